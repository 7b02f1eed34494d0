"""The inner brackets of flat compounds, which the Penn Treebank leaves out (manual 2.5.8, 5.1)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import cache

from ccgforge.convert.trees.annotation_errors import edit
from ccgforge.core.statements import Statement
from ccgforge.review.questions import readings
from ccgforge.review.questions.calibration import Measures, odds_of, shares
from ccgforge.review.questions.noun_groups import NOUNS, NounGroup, noun_groups
from ccgforge.review.questions.question import Answer, Question, in_order, keeping
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.questions.usage import Bracketing, Grouping, steps_of
from ccgforge.review.solve.candidates import Candidate
from ccgforge.syntax.ccg.derivation import Span
from ccgforge.syntax.penn.printed import as_printed

SOURCE = "compound"
# The rest of the corpus may yet make a bracket likely.
_LEAST_PROBABILITY = 0.015
_MOST_CHANGES = 3


@cache
def bracketings(length: int) -> tuple[Bracketing, ...]:
    """All that a compound of this length can have.

    >>> bracketings(4)
    ((), ((1, 3),), ((0, 2),), ((0, 3),), ((0, 3), (0, 2)))
    """

    def inside(start: int, end: int) -> list[Bracketing]:
        if end - start < 3:
            return [()]
        found = inside(start + 1, end)
        for split in range(start + 2, end):
            lefts, rights = inside(start, split), inside(split, end)
            found += [((start, split), *left, *right) for left in lefts for right in rights]
        return found

    return tuple(inside(0, length))


def flat_compounds(asked: AskedSentence) -> list[NounGroup]:
    tree = asked.result.edited if asked.problem.has_tree else None
    groups = (group for group in (noun_groups(tree) if tree else ()) if group.is_flat_compound)
    return [g for g in groups if all(word.start in asked.detailed_places for word in g.words)]


def measures(asked: AskedSentence, group: NounGroup) -> dict[Bracketing, Measures]:
    """For each bracketing, its tags' measures, and how far the model prefers it to a flat one."""
    prediction, length = asked.detailed, len(group.words)
    if prediction is None:
        return {}
    first = asked.detailed_places[group.span[0]]

    def edges(bracketing: Bracketing) -> float:
        return sum(
            prediction.starts.item(first + split, first + start)
            + prediction.ends.item(first + split, first + end)
            for start, split, end in steps_of(bracketing, 0, length)
        )

    flat = edges(())
    return {
        each: {**tag_measures(group, each), "edges": edges(each) - flat}
        for each in bracketings(length)[1:]
    }


def tag_measures(group: NounGroup, bracketing: Bracketing) -> Measures:
    """How many brackets have each shape. A name is a unit, and an adjective is seldom in one."""
    tags, found = [word.label for word in group.words], Counter[str]()
    is_name = [tag.startswith("NNP") for tag in tags]
    for start, end in bracketing:
        shapes = {
            "brackets": True,
            "adjective-first": tags[start] not in NOUNS,
            "adjective-last": tags[end - 1] not in NOUNS,
            "plural-last": tags[end - 1] in ("NNS", "NNPS"),
            "name-and-other": len(set(is_name[start:end])) > 1,
            "inside-name": all(is_name[start : end + 1]),
            "name-before-noun": all(is_name[start:end]) and not is_name[end],
            "noun-before-name": is_name[end] and not is_name[end - 1],
        }
        found.update(name for name, holds in shapes.items() if holds)
    return found


def compound_questions(asked: AskedSentence) -> Iterator[Question]:
    """In a treebank that has inner brackets, a flat compound branches to the right on purpose."""
    for group in () if asked.habits.inner_brackets else flat_compounds(asked):
        if asked.decided.settles("compound", group.span):
            continue
        present = _present_brackets(asked, group)
        changes, as_it_is = _changes(asked, group, present)
        if not changes:
            continue
        (start, end), change = changes[0]
        kept = keeping(
            _marked(group, present) if present else _all_modify_head(asked, group),
            Statement.of("bracket", change.statement.arguments[0], "forbidden"),
            as_it_is,
            readings.of_bracket(group.spelling[start:end], is_wanted=False),
        )
        kept = replace(kept, grouping=Grouping(group.spelling, present))
        yield Question(
            "compound",
            f"Which words of {asked.name(group.span)} go together?",
            (group.span,),
            f"compound {change.reading}",
            change.reading,
            in_order([kept, *(answer for _, answer in changes)]),
            SOURCE,
        )


def _present_brackets(asked: AskedSentence, group: NounGroup) -> Bracketing:
    """The left brackets that a profile gives a flat compound, as in "[harbour pilot] Bo Lund"."""
    first, length = group.span[0], len(group.words)
    spans = ((start - first, end - first) for start, end in asked.now.extents)
    inner = {(start, end) for start, end in spans if 0 <= start < end - 1 and end < length}
    return next((each for each in bracketings(length) if _inner_spans(each, length) == inner), ())


def _inner_spans(bracketing: Bracketing, length: int) -> set[Span]:
    """Its phrases that end before the compound's last word."""
    return {(start, end) for start, _, end in steps_of(bracketing, 0, length) if end < length}


def _changes(
    asked: AskedSentence, group: NounGroup, present: Bracketing
) -> tuple[list[tuple[Span, Answer]], float]:
    """The likeliest changes, each with its first new bracket, and the probability of none.

    Under a profile's rules, several bracketings of the tree may give one derivation.
    """
    measured = measures(asked, group)
    probabilities = shares([odds_of(SOURCE, each) for each in measured.values()])
    ranked = sorted(zip(probabilities, measured, strict=True), reverse=True)
    as_it_is, old_spans = 1 - sum(probabilities), _inner_spans(present, len(group.words))
    found: dict[Hashable, tuple[Span, Answer]] = {}
    for probability, bracketing in ranked:
        if probability < _LEAST_PROBABILITY or len(found) == _MOST_CHANGES:
            break
        bracket = next((each for each in bracketing if each not in old_spans), None)
        if not bracket or not (answer := _answer(asked, group, bracketing, bracket, probability)):
            as_it_is += probability
        elif (links := (answer.gains, answer.loses)) in found:
            bracket, same = found[links]
            found[links] = bracket, replace(same, probability=same.probability + probability)
        else:
            found[links] = bracket, answer
    return sorted(found.values(), key=lambda each: -each[1].probability), as_it_is


def _answer(
    asked: AskedSentence,
    group: NounGroup,
    bracketing: Bracketing,
    stated: Span,
    probability: float,
) -> Answer | None:
    words = group.words
    wraps = tuple(edit("wrap", words[start], words[end - 1], "NML") for start, end in bracketing)
    start, end = (group.span[0] + edge for edge in stated)
    statement = Statement.of("bracket", asked.address((start, end)), "wanted")
    attempt = asked.problem.attempt(Candidate(wraps))
    reading = readings.of_bracket(group.spelling[slice(*stated)])
    answer = asked.change(_marked(group, bracketing), statement, attempt, probability, reading)
    return answer and replace(answer, grouping=Grouping(group.spelling, bracketing))


def _all_modify_head(asked: AskedSentence, group: NounGroup) -> str:
    head = asked.now.leaves[asked.now.heads_of(group.span)[-1]]
    return f"Each word modifies “{as_printed(head.word)}”"


def _marked(group: NounGroup, bracketing: Bracketing) -> str:
    words = [as_printed(word.word) for word in group.words]
    for start, end in bracketing:
        words[start], words[end - 1] = f"[{words[start]}", f"{words[end - 1]}]"
    return " ".join(words)
