"""What other sentences say about a question: people's answers to its like, and the corpus's use."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from math import exp, log
from typing import NamedTuple

from ccgforge.convert.plausibility.counts import CorpusCounts
from ccgforge.convert.plausibility.unusual import counts_for, is_witness, rare_traits
from ccgforge.core.settings import Settings
from ccgforge.review.questions import readings
from ccgforge.review.questions.calibration import odds_of, weights
from ccgforge.review.questions.compounds import flat_compounds
from ccgforge.review.questions.noun_groups import noun_groups, units_of
from ccgforge.review.questions.question import Question
from ccgforge.review.questions.roles import verbs_pps
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.questions.usage import Usage, Words

ANSWERS = "answers"


class Testimony(NamedTuple):
    """What one sentence adds to the evidence."""

    confirmed: tuple[str, ...] = ()
    """The readings that a person has stated or accepted."""
    units: tuple[Words, ...] = ()
    """The words that its tree has as a unit."""
    traits: tuple[str, ...] = ()
    """Its rare categories and steps, if it can make them usual elsewhere."""


def testimony_of(asked: AskedSentence, is_accepted: bool) -> Testimony:
    """What was only suggested is no evidence, or else the model would confirm itself."""
    result, now = asked.result, asked.now
    tree = result.edited if asked.problem.has_tree else None
    groups = (group for group in (noun_groups(tree) if tree else ()) if group.phrase.label == "NML")
    inner = [readings.of_bracket(group.spelling) for group in groups]
    confirmed = set(asked.decided.readings())
    is_suggested = any(each.suggested for each in result.operations)
    if is_accepted:
        roles = (readings.of_attachment(now, pp.head) for pp in verbs_pps(asked))
        confirmed.update(roles, inner, _unbracketed(asked))
    elif not is_suggested and any(each.signature.makes_node for each in result.operations):
        confirmed.update(inner)
    return Testimony(
        tuple(sorted(confirmed)),
        tuple(units_of(tree)) if tree and not is_suggested else (),
        rare_traits(result.derivation, asked.settings) if is_witness(result) else (),
    )


def _unbracketed(asked: AskedSentence) -> Iterator[str]:
    for group in flat_compounds(asked):
        words = [word.word for word in group.words]
        for start in range(len(words) - 2):
            yield readings.of_bracket(words[start : start + 2], is_wanted=False)


def support(count: int) -> float:
    """The measure for an answer whose reading has so many witnesses."""
    return log(1 + count)


class Evidence:
    """The testimony of the sentences that have been read so far."""

    def __init__(self) -> None:
        self._by_sentence: dict[str, Testimony] = {}
        self._confirmed, self._usage = Counter[str](), Usage()
        self._traits = CorpusCounts()

    def record(self, id: str, testimony: Testimony) -> None:
        """Count a sentence, in place of whatever was counted for it before."""
        old = self._by_sentence.get(id, Testimony())
        self._by_sentence[id] = testimony
        self._confirmed.subtract(old.confirmed)
        self._confirmed.update(testimony.confirmed)
        self._usage.add(old.units, -1)
        self._usage.add(testimony.units)
        self._traits.record(id, testimony.traits)

    def weighed(self, id: str, question: Question, settings: Settings) -> Question | None:
        """A question with the other sentences' evidence, or None if they make its part usual."""
        if question.kind == "unusual":
            is_usual = self._traits.vouches_for(question.kept.reading, id, counts_for(settings))
            return None if is_usual else question
        own, answers = self._by_sentence.get(id, Testimony()), question.answers
        confirmed = {
            a.reading: self._confirmed[a.reading] - own.confirmed.count(a.reading) for a in answers
        }
        factors = [
            exp(weights()[ANSWERS]["people"] * support(confirmed[answer.reading]))
            * (odds_of(question.source, self._usage.measures(a)) if (a := answer.grouping) else 1)
            for answer in answers
        ]
        if all(factor == 1 for factor in factors):
            return question
        scaled = [a.probability * factor for a, factor in zip(answers, factors, strict=True)]
        # The analyses that are too unlikely to be listed keep their share.
        total = sum(scaled) + max(1 - sum(answer.probability for answer in answers), 0.0)
        question = question.with_answers(
            replace(answer, probability=value / total)
            for answer, value in zip(answers, scaled, strict=True)
        )
        reasons = [question.evidence, *self._reasons(question, confirmed)]
        return replace(question, evidence="; ".join(filter(None, reasons)))

    def _reasons(self, question: Question, confirmed: dict[str, int]) -> Iterator[str]:
        """Only what speaks for the change."""
        if (change := question.change) is None:
            return
        own, kept = confirmed[change.reading], confirmed[question.kept.reading]
        if own > kept:
            share = f"in {own:,} of {own + kept:,} cases" if kept else _times(own)
            yield f"elsewhere people have confirmed {change.reading} {share}"
        if change.grouping:
            words, brackets = change.grouping
            for unit in (words[start:end] for start, end in brackets):
                if readings.of_bracket(unit) == change.reading and self._usage.endings(unit):
                    yield f"elsewhere the corpus has {change.reading}"


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count:,} times")
