"""The inner brackets of flat compounds, which the Penn Treebank leaves out (manual 2.5.8, 5.1)."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from ccgforge.convert.trees.annotation_errors import edit
from ccgforge.core.statements import Statement
from ccgforge.review.questions import readings
from ccgforge.review.questions.calibration import Measures, log_odds, odds_of, shares
from ccgforge.review.questions.noun_groups import NounGroup, noun_groups
from ccgforge.review.questions.question import Answer, Question, in_order, keeping
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.solve.candidates import Candidate
from ccgforge.syntax.ccg.derivation import Span

Bracketing = tuple[Span, ...]
SOURCE = "compound"
_LEAST_PROBABILITY = 0.02
_MOST_CHANGES = 3


@cache
def bracketings(length: int) -> tuple[Bracketing, ...]:
    """Each set of left brackets, outer ones first. What is not bracketed branches to the right.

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


def _steps(bracketing: Bracketing, start: int, end: int) -> Iterator[tuple[int, int, int]]:
    """The start, split and end of each step."""
    if end - start > 1:
        split = max((j for i, j in bracketing if i == start and j < end), default=start + 1)
        yield start, split, end
        yield from _steps(bracketing, start, split)
        yield from _steps(bracketing, split, end)


def flat_compounds(asked: AskedSentence) -> list[NounGroup]:
    tree = asked.result.edited if asked.problem.has_tree else None
    groups = (group for group in (noun_groups(tree) if tree else ()) if group.is_flat_compound)
    return [g for g in groups if all(word.start in asked.detailed_places for word in g.words)]


def measures(asked: AskedSentence, group: NounGroup) -> dict[Bracketing, Measures]:
    """For each bracketing, how far the model prefers its steps and links to those of a flat one."""
    prediction, length = asked.detailed, len(group.words)
    if prediction is None:
        return {}
    first = asked.detailed_places[group.span[0]]

    def scores(bracketing: Bracketing) -> tuple[float, float]:
        edges = links = 0.0
        for step in _steps(bracketing, 0, length):
            start, split, end = (first + edge for edge in step)
            edges += prediction.starts.item(split, start) + prediction.ends.item(split, end)
            if prediction.links is not None:
                links += log_odds(prediction.links.item(split - 1, end - 1))
        return edges, links

    flat_edges, flat_links = scores(())
    return {
        each: {"brackets": len(each), "edges": edges - flat_edges, "links": links - flat_links}
        for each in bracketings(length)[1:]
        for edges, links in [scores(each)]
    }


def reading_of(group: NounGroup, bracketing: Bracketing, is_wanted: bool = True) -> str:
    start, end = bracketing[0]
    return readings.of_bracket((word.word for word in group.words[start:end]), is_wanted)


def compound_questions(asked: AskedSentence) -> Iterator[Question]:
    """In a treebank that has inner brackets, a flat compound branches to the right on purpose."""
    for group in () if asked.habits.inner_brackets else flat_compounds(asked):
        if asked.decided.settles("compound", group.span):
            continue
        measured = measures(asked, group)
        probabilities = shares([odds_of(SOURCE, each) for each in measured.values()])
        ranked = sorted(zip(probabilities, measured, strict=True), reverse=True)[:_MOST_CHANGES]
        changes = {
            bracketing: answer
            for probability, bracketing in ranked
            if probability >= _LEAST_PROBABILITY
            if (answer := _answer(asked, group, bracketing, probability))
        }
        if not changes:
            continue
        best, change = next(iter(changes.items()))
        kept = keeping(
            _marked(group, ()),
            Statement.of("bracket", change.statement.arguments[0], "forbidden"),
            1 - sum(probabilities),
            reading_of(group, best, is_wanted=False),
        )
        yield Question(
            "compound",
            f"Which words of {asked.name(group.span)} go together?",
            (group.span,),
            f"compound {change.reading}",
            change.reading,
            in_order([kept, *changes.values()]),
            SOURCE,
        )


def _answer(
    asked: AskedSentence, group: NounGroup, bracketing: Bracketing, probability: float
) -> Answer | None:
    words = group.words
    wraps = tuple(edit("wrap", words[start], words[end - 1], "NML") for start, end in bracketing)
    start, end = (group.span[0] + edge for edge in bracketing[0])
    statement = Statement.of("bracket", asked.address((start, end)), "wanted")
    attempt = asked.problem.attempt(Candidate(wraps))
    text, reading = _marked(group, bracketing), reading_of(group, bracketing)
    return asked.change(text, statement, attempt, probability, reading)


def _marked(group: NounGroup, bracketing: Bracketing) -> str:
    words = [word.word for word in group.words]
    if not bracketing:
        return f"Each word modifies “{words[-1]}”"
    for start, end in bracketing:
        words[start], words[end - 1] = f"[{words[start]}", f"{words[end - 1]}]"
    return " ".join(words)
