"""Turning answers into operations: a person's for a group, or the likelier ones as suggestions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ccgforge.convert.plausibility.unusual import unusual_parts
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import Layer
from ccgforge.corpus.patches.renumbering import appended
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.questions.corpus import CorpusQuestions, QuestionLine
from ccgforge.review.questions.question import Answer
from ccgforge.review.solve.solver import Solver
from ccgforge.review.solve.structure import Structure

Choice = tuple[QuestionLine, Answer]


def likeliest_changes(lines: Iterable[QuestionLine]) -> list[Choice]:
    """Each question's likeliest answer, if that is a change.

    It need not be likelier than not, since a compound that is surely wrong has several rivals.
    """
    best = ((line, line.question.answers[0]) for line in lines)
    return [(line, answer) for line, answer in best if not answer.keeps]


def suggestions(questions: CorpusQuestions) -> dict[str, list[Operation]]:
    """For `export`: the best that the tool can do alone, once `questions` are scanned."""
    chosen = [
        (line, answer)
        for line, answer in likeliest_changes(questions.lines())
        if not answer.is_unusual and not questions.has_persons_work(line.hit.id)
    ]
    return operations_by_sentence(questions.workspace, chosen, as_suggested=True)


def operations_by_sentence(
    workspace: Workspace, chosen: Iterable[Choice], stamp: str = "", as_suggested: bool = False
) -> dict[str, list[Operation]]:
    """The operations of some answers, as the batch that has this stamp.

    An answer is left out if it clashes with a likelier one in its sentence.
    """
    operations: dict[str, list[Operation]] = defaultdict(list)
    for (line, _), own in compatible(workspace, chosen, as_suggested):
        operations[line.hit.id] += (replace(each, at=stamp, batch=stamp) for each in own)
    return dict(operations)


def compatible(
    workspace: Workspace, chosen: Iterable[Choice], as_suggested: bool = False
) -> list[tuple[Choice, Sequence[Operation]]]:
    """The answers that can be taken together, each with its operations after the earlier ones."""
    by_sentence: dict[str, list[tuple[Choice, Sequence[Operation]]]] = defaultdict(list)
    for line, answer in chosen:
        own = _as_suggestion(line, answer) if as_suggested else answer.operations
        by_sentence[line.hit.id].append(((line, answer), own))
    return [
        each
        for id, own in by_sentence.items()
        for each in (_together(workspace, id, own) if own[1:] else own)
    ]


def _as_suggestion(line: QuestionLine, answer: Answer) -> list[Operation]:
    """Nobody has stated it, so the statement stays only where constraints need it for a group."""
    operations = answer.operations
    if all(each.layer <= Layer.DECISION for each in answer.corrections):
        operations = tuple(replace(each, solves_statement=False) for each in answer.corrections)
    kind, probability = line.question.kind, round(answer.probability, 3)
    return [replace(each, suggested=kind, probability=probability) for each in operations]


def _together(
    workspace: Workspace, id: str, chosen: list[tuple[Choice, Sequence[Operation]]]
) -> list[tuple[Choice, Sequence[Operation]]]:
    """Each answer must still bring its own links about, and make nothing unusual."""
    settings = workspace.settings
    problem = Solver.of(workspace.outcome(id), settings).problem
    first = so_far = problem.result.operations
    unusual = len(unusual_parts(problem.result.derivation, settings))
    taken: list[tuple[Choice, Sequence[Operation]]] = []
    for choice, own in sorted(chosen, key=lambda each: -each[0][1].probability):
        joined = appended(so_far, (*first, *own), range(len(first), len(first) + len(own)))
        if joined is None or (result := problem.derive(joined)).derivation is None:
            continue
        answers = [choice[1], *(answer for (_, answer), _ in taken)]
        links = Structure.of(result, settings).pairs
        allowed = unusual + sum(answer.is_unusual for answer in answers)
        if len(unusual_parts(result.derivation, settings)) <= allowed and all(
            links.issuperset(answer.gains) and links.isdisjoint(answer.loses) for answer in answers
        ):
            taken.append((choice, joined[len(so_far) :]))
            so_far = joined
    return taken
