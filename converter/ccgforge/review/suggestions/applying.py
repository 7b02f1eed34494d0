"""Trying suggestions on their sentences, and saving them as patches."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ccgforge.core.operations import Operation
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.batch import Applicability, try_operations
from ccgforge.review.suggestions.finding import DoubtInContext


def try_suggestions(
    workspace: Workspace, lines: Sequence[DoubtInContext], unseen: bool = False
) -> list[tuple[Applicability, str]]:
    """What each suggestion would do, after the ready ones before it in the same sentence.

    If nobody will see them (`unseen`), a sentence that a person has worked on takes none.
    """
    found = []
    ready: dict[str, tuple[Operation, ...]] = {}
    for hit, doubt in lines:
        outcome, earlier = workspace.outcome(hit.id), ready.get(hit.id, ())
        if unseen and has_persons_work(outcome):
            found.append((Applicability.REVIEWED, "a person has worked on this sentence"))
            continue
        found.append(try_operations(outcome, earlier, doubt.operations, workspace.settings))
        if found[-1][0] is Applicability.READY:
            ready[hit.id] = earlier + doubt.operations
    return found


def has_persons_work(outcome: Outcome) -> bool:
    """A note, a mark or a dismissed doubt says nothing about the rest of the sentence."""
    return any(
        not each.suggested and (each.signature.is_correction or each.signature.approves)
        for each in outcome.operations
    )


def operations_by_sentence(
    lines: Iterable[DoubtInContext], stamp: str, as_suggested: bool
) -> dict[str, list[Operation]]:
    """The operations of one batch. Those that a person has seen and chosen are that person's."""
    operations: dict[str, list[Operation]] = {}
    for hit, doubt in lines:
        for operation in doubt.operations:
            operation = replace(operation, at=stamp, batch=stamp)
            if as_suggested:
                operation = replace(
                    operation, suggested=doubt.kind, probability=round(doubt.score, 3)
                )
            operations.setdefault(hit.id, []).append(operation)
    return operations


def dismissal(line: DoubtInContext, outcome: Outcome) -> Operation:
    """The operation that says "this is fine", for the line's sentence as `outcome` has it."""
    hit, doubt = line
    address = outcome.result.sentence.word_edits.address((hit.start, hit.end))
    return Operation.of("dismiss", doubt.kind, str(address))
