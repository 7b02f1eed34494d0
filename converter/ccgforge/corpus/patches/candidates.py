"""The versions that a merge chooses among, and which of them a later one makes needless."""

from __future__ import annotations

from collections.abc import Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, replace

from ccgforge.core.operations import Operation
from ccgforge.core.statements import grouped
from ccgforge.core.statuses import Status
from ccgforge.corpus.patches.history import adjudication_key, by_key, operation_keys
from ccgforge.corpus.patches.patch import Patch, Version, is_choice
from ccgforge.corpus.patches.stored import UNKNOWN_RESULT


@dataclass(frozen=True, slots=True, eq=False)
class Candidate:
    """One version of a patch that is being merged. All its sets hold keys.

    Its decisions are its operations but the remarks, and the judge's choice if it was chosen.
    """

    patch: Patch
    version: Version
    """The version without the withdrawn operations that leave its derivation as it is."""
    decisions: frozenset[str]
    """The decisions that nobody has withdrawn."""
    suggestions: frozenset[str]
    """The `decisions` that are a program's."""
    withdrawn: frozenset[str]
    """The withdrawn decisions that its result rests on."""
    known: frozenset[str]
    """Its `decisions`, and those that it has replaced or stands for."""
    is_whole: bool
    """Whether none of its decisions was withdrawn."""

    @classmethod
    def of(cls, patch: Patch, version: Version, withdrawn: AbstractSet[str]) -> Candidate:
        steps = {key: step for key, step in by_key(version).items() if not step.signature.is_remark}
        judged = () if patch.is_disputed else map(adjudication_key, patch.adjudications)
        decisions = frozenset({*steps, *judged} - withdrawn)
        suggestions = frozenset(key for key in decisions & steps.keys() if steps[key].suggested)
        rest = _without(version, withdrawn)
        if steps and not decisions:
            remarks = tuple(step for step in rest.operations if step.signature.is_remark)
            rest = Version(version.tree, remarks, UNKNOWN_RESULT)
        needed = frozenset(decision_keys(rest) & withdrawn)
        replaced = (key for earlier in rest.earlier for key in decision_keys(earlier))
        known = decisions.union(replaced, () if needed or not decisions else patch.history.covered)
        if not steps:  # Whoever took back all of a merged patch took back what it stood for.
            known = known.union(patch.history.covered)
        is_whole = withdrawn.isdisjoint(steps)
        return cls(patch, rest, decisions, suggestions, needed, known, is_whole)

    def includes(self, other: Candidate) -> bool:
        """Whether this has all the work of another, and rests on no more that was withdrawn.

        Suggestions count only where people's work is the same.
        """
        own, theirs = self.decisions - self.suggestions, other.decisions - other.suggestions
        wanted = other.decisions if own == theirs else theirs
        return wanted <= self.known and self.withdrawn <= other.withdrawn

    def continues(self, other: Candidate) -> bool:
        """Whether this is a later state of another's work."""
        if not self.includes(other):
            return False
        return not other.includes(self) or (self.is_whole and not other.is_whole)


def decision_keys(version: Version) -> set[str]:
    return {key for key, step in by_key(version).items() if not step.signature.is_remark}


def is_outdated(candidate: Candidate, candidates: Sequence[Candidate]) -> bool:
    """Whether another version continues this one, or a judge has weighed it."""
    # Sides that disagree stay apart, even where one has gone on from the other.
    rivals = [
        side
        for side in candidates
        if side.patch is candidate.patch and candidate.is_whole and side.continues(candidate)
    ]
    return any(
        _has_weighed(other, candidate)
        or (
            other.continues(candidate)
            and not any(other.decisions >= rival.decisions for rival in rivals)
        )
        for other in candidates
    )


def _has_weighed(judged: Candidate, candidate: Candidate) -> bool:
    own, records = (
        {adjudication_key(record): record for record in each.patch.adjudications}
        for each in (candidate, judged)
    )
    if not own.keys() < records.keys() or not judged.withdrawn <= candidate.withdrawn:
        return False
    sides = (side for key in records.keys() - own.keys() for side in records[key].sides)
    return any(decision_keys(candidate.version) <= decision_keys(side) for side in sides)


def _without(version: Version, withdrawn: AbstractSet[str]) -> Version:
    """The version without the withdrawn remarks, approvals and statements that need no solution."""
    keys = iter(operation_keys(version.operations))
    kept: list[Operation] = []
    for first, *solution in grouped(version.operations):
        key, *_ = (next(keys) for _ in (first, *solution))
        signature = first.signature
        may_go = signature.is_remark or signature.approves or signature.is_statement
        if key not in withdrawn or solution or is_choice(first) or not may_go:
            kept += (first, *solution)
    result = version.result
    if result.status is Status.APPROVED and not any(step.signature.approves for step in kept):
        result = replace(result, status=Status.PROPOSED)  # It may be a gapping, which must wait.
    return replace(version, operations=tuple(kept), result=result)
