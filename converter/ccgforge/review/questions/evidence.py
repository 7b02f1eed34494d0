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
from ccgforge.review.questions.calibration import weights
from ccgforge.review.questions.compounds import flat_compounds
from ccgforge.review.questions.noun_groups import noun_groups
from ccgforge.review.questions.question import Answer, Question
from ccgforge.review.questions.roles import verbs_pps
from ccgforge.review.questions.sentence import AskedSentence

ANSWERS = "answers"


class Testimony(NamedTuple):
    """What one sentence adds to the evidence."""

    confirmed: tuple[str, ...] = ()
    """The readings that a person has stated or accepted."""
    used: tuple[str, ...] = ()
    """The readings of the noun groups that stand alone in its tree."""
    traits: tuple[str, ...] = ()
    """Its rare categories and steps, if it can make them usual elsewhere."""


def testimony_of(asked: AskedSentence, is_accepted: bool) -> Testimony:
    """What was only suggested is no evidence, or else the model would confirm itself."""
    result, now = asked.result, asked.now
    tree = result.edited if asked.problem.has_tree else None
    groups = list(noun_groups(tree)) if tree else []
    units = [readings.of_bracket(word.word for word in group.words) for group in groups]
    confirmed = set(asked.decided.readings())
    inner = [unit for unit, g in zip(units, groups, strict=True) if g.phrase.label == "NML"]
    is_suggested = any(each.suggested for each in result.operations)
    if is_accepted:
        roles = (readings.of_attachment(now, pp.head) for pp in verbs_pps(asked))
        confirmed.update(roles, inner, _unbracketed(asked))
    elif not is_suggested and any(each.signature.makes_node for each in result.operations):
        confirmed.update(inner)
    return Testimony(
        tuple(sorted(confirmed)),
        () if is_suggested else tuple(units),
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
        self._confirmed, self._used = Counter[str](), Counter[str]()
        self._traits = CorpusCounts()

    def record(self, id: str, testimony: Testimony) -> None:
        """Count a sentence, in place of whatever was counted for it before."""
        old = self._by_sentence.get(id, Testimony())
        self._by_sentence[id] = testimony
        self._confirmed.subtract(old.confirmed)
        self._confirmed.update(testimony.confirmed)
        self._used.subtract(old.used)
        self._used.update(testimony.used)
        self._traits.record(id, testimony.traits)

    def weighed(self, id: str, question: Question, settings: Settings) -> Question | None:
        """A question with the other sentences' evidence, or None if they make its part usual."""
        if question.kind == "unusual":
            is_usual = self._traits.vouches_for(question.kept.reading, id, counts_for(settings))
            return None if is_usual else question
        own = self._by_sentence.get(id, Testimony())
        by_corpus = weights().get(question.source, {}).get("corpus", 0.0)
        by_answers = weights()[ANSWERS]["people"]
        answers = question.answers
        confirmed = [self._confirmed[a.reading] - own.confirmed.count(a.reading) for a in answers]
        used = [self._used[a.reading] - own.used.count(a.reading) for a in answers]
        if not any(confirmed) and not (by_corpus and any(used)):
            return question
        scaled = [
            answer.probability * exp(by_answers * support(people) + by_corpus * support(uses))
            for answer, people, uses in zip(answers, confirmed, used, strict=True)
        ]
        # The analyses that are too unlikely to be listed keep their share.
        total = sum(scaled) + max(1 - sum(answer.probability for answer in answers), 0.0)
        question = question.with_answers(
            replace(answer, probability=value / total)
            for answer, value in zip(answers, scaled, strict=True)
        )
        reasons = [question.evidence]
        if change := question.change:
            reasons += _reasons(answers, change, confirmed, used if by_corpus else None)
        return replace(question, evidence="; ".join(filter(None, reasons)))


def _reasons(
    answers: tuple[Answer, ...],
    change: Answer,
    confirmed: list[int],
    used: list[int] | None,
) -> Iterator[str]:
    """Only what speaks for the change."""
    place = [answer.reading for answer in answers].index(change.reading)
    kept = [answer.keeps for answer in answers].index(True)
    for counts, who in ((confirmed, "people have confirmed"), (used, "the corpus has")):
        if counts and counts[place] > counts[kept]:
            own, whole = counts[place], counts[place] + counts[kept]
            share = f"in {own:,} of {whole:,} cases" if own < whole else _times(own)
            yield f"elsewhere {who} {change.reading} {share}"


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count:,} times")
