"""Joining several patches for one sentence.

Neither their order nor their age matters, so an old copy can be merged any number of times.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ccgforge.core.ids import SentenceId
from ccgforge.core.operations import Operation, is_correction
from ccgforge.core.signatures import Layer
from ccgforge.core.statements import grouped
from ccgforge.core.statuses import Status
from ccgforge.corpus.patches.acceptance import acceptances
from ccgforge.corpus.patches.candidates import Candidate, decision_keys, is_outdated
from ccgforge.corpus.patches.history import adjudication_key, by_key, covering, operation_keys
from ccgforge.corpus.patches.patch import Adjudication, History, Patch, Version, identity
from ccgforge.corpus.patches.patch_writer import write_patch
from ccgforge.corpus.patches.renumbering import detached, made_nodes


def merge_patches(patches: Sequence[Patch]) -> Patch:
    """One patch for the sentence that these are all for. A disagreement keeps every side.

    A version is dropped if another continues it, or if a judge has already weighed it. Versions
    with equal results become one, with everybody's acceptances. What any patch records as withdrawn
    goes, and work that was built on it disagrees with the version that lacks it. Other notes stay.
    """
    history = History.of(each for patch in patches for each in patch.history.withdrawals)
    withdrawn = history.withdrawn
    patches = [replace(each, adjudications=_records([each], withdrawn)) for each in patches]
    candidates = [
        Candidate.of(patch, version, withdrawn) for patch in patches for version in patch.versions
    ]
    outdated = [each for each in candidates if is_outdated(each, candidates)]
    current = [each for each in candidates if each not in outdated] or candidates
    groups: list[list[Candidate]] = []
    for candidate in sorted(current, key=_preference):
        if group := next((group for group in groups if _covers(group[0], candidate)), None):
            group.append(candidate)
        else:
            groups.append([candidate])
    in_a_side = {key for each in current for key in operation_keys(each.version.operations)}
    merged = replace(
        min(patches, key=lambda patch: (patch.key, patch.twins)),
        versions=tuple(_joined(group, outdated, in_a_side) for group in groups),
        comments=tuple(sorted({comment for patch in patches for comment in patch.comments})),
        adjudications=_records(patches, withdrawn),
        history=history,
    )
    return covering(merged, (key for each in candidates for key in each.known))


def has_same_work(first: Patch | None, second: Patch | None) -> bool:
    """Whether two patches have the same sides and adjudications, whatever their histories."""

    def work(patch: Patch | None) -> object:
        if patch is None or patch.is_empty:
            return None
        sides = {frozenset(operation_keys(side.operations)) for side in patch.versions}
        return sides, patch.adjudications

    return work(first) == work(second)


def with_remarks(version: Version, remarks: Iterable[Operation]) -> Version:
    """The version with those of the remarks that it does not have yet."""
    own = {identity(detached(step)) for step in version.operations if step.signature.is_remark}
    given = {identity(detached(step)): detached(step) for step in remarks}
    added = (given[key] for key in sorted(given.keys() - own))
    return replace(version, operations=(*version.operations, *added))


def _records(patches: Iterable[Patch], withdrawn: frozenset[str]) -> tuple[Adjudication, ...]:
    """Each adjudication that stands, once, oldest first."""
    records: dict[str, tuple[int, Adjudication]] = {}
    for patch in patches:
        for place, record in enumerate(patch.adjudications):
            key = adjudication_key(record)
            if key not in records or len(record.taken) > len(records[key][1].taken):
                records[key] = place, record
    in_order = sorted(records.keys() - withdrawn, key=lambda key: (records[key][0], key))
    return tuple(records[key][1] for key in in_order)


def _covers(kept: Candidate, other: Candidate) -> bool:
    """Whether nothing that is exported would be lost if `kept` stood for `other` too."""
    first, second = kept.version, other.version
    if not kept.withdrawn <= other.withdrawn:
        return False
    if not (_has_own_decisions(first) or _has_own_decisions(second)):
        return True
    if decision_keys(first) == decision_keys(second) and _edits(first) == _edits(second):
        return True
    if first.result.analysis != second.result.analysis:
        return False
    if first.result.status is Status.FAILED:  # There is no result to compare, only the work.
        return _edits(first) == _edits(second)
    still_wanted = (step for key, step in by_key(second).items() if key not in other.withdrawn)
    return (
        _tree_edits(first.operations) >= _tree_edits(still_wanted)
        or first.result.edited == second.result.edited != ""
    )


def _joined(
    group: Sequence[Candidate], outdated: Sequence[Candidate], in_a_side: set[str]
) -> Version:
    """The first version, with the verdicts, statements and remarks of its group.

    It also gets the remarks of the `outdated` versions, unless they are `in_a_side` already.
    """
    kept = _with_verdicts(group[0].version, [each.version for each in group[1:]])
    decided, covered = decision_keys(kept), group[0].patch.history.covered
    remarks = [
        step
        for each in (*group[1:], *outdated)
        for key, step in by_key(each.version).items()
        if step.signature.is_remark
        and key not in covered
        and (each in group or key not in in_a_side)
        and (not step.signature.postpones or _still_postpones(step, each.version, decided))
    ]
    return with_remarks(kept, remarks)


def _still_postpones(mark: Operation, version: Version, decided: set[str]) -> bool:
    """A `later` mark is cleared by its annotator's verdict, and by decisions that they lack."""
    steps = version.operations
    since = steps[next(at for at, step in enumerate(steps) if step is mark) :]
    return decided <= decision_keys(version) and not any(s.signature.is_verdict for s in since)


def _with_verdicts(version: Version, others: Sequence[Version]) -> Version:
    """The version with what others with the same result said about it."""
    own = set(map(identity, _said_of_result(version)))
    alike = (other for other in others if other.result.analysis == version.result.analysis)
    given = {identity(step): step for other in alike for step in _said_of_result(other)}
    added = [replace(given[key], old_replay="") for key in sorted(given.keys() - own)]
    result = version.result
    is_approved = any(step.signature.approves for step in added)
    if is_approved and result.status in (Status.PROPOSED, Status.CONVERTED):
        is_corrected = any(is_correction(s) and not s.suggested for s in version.operations)
        result = replace(result, status=Status.CORRECTED if is_corrected else Status.APPROVED)
    return replace(version, operations=(*version.operations, *added), result=result)


def _said_of_result(version: Version) -> list[Operation]:
    """The verdicts that count, and the statements that needed no operation."""
    statements = [
        first
        for first, *solution in grouped(version.operations)
        if first.signature.is_statement and not (solution or made_nodes(first) or first.named_parts)
    ]
    if version.result.status is Status.EXCLUDED:
        return statements + [step for step in version.operations if step.signature.excludes]
    return statements + acceptances(version)


def _preference(candidate: Candidate) -> tuple[object, ...]:
    """Sort key: nothing withdrawn, more tree edits, exported, fewer corrections, and older."""
    version = candidate.version
    steps = [identity(step) for step in version.operations if not step.signature.is_remark]
    return (
        len(candidate.withdrawn),
        -len(_tree_edits(version.operations)),
        not version.result.status.is_exported(),
        len(_edits(version)),
        -len(steps),
        steps,
        -len(candidate.known),
        -len(candidate.patch.history.covered),
        -len(version.operations),
        write_patch(Patch(SentenceId(), "", "", (version,))),
    )


def _has_own_decisions(version: Version) -> bool:
    return any(not (step.suggested or step.signature.is_remark) for step in version.operations)


def _edits(version: Version) -> list[Operation]:
    return [step for step in version.operations if step.layer is not Layer.REVIEW]


def _tree_edits(operations: Iterable[Operation]) -> set[Operation]:
    return {step for step in operations if step.layer is Layer.TREE}
