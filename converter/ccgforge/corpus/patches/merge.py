"""Joining several people's patches for a sentence. The order of the sides never matters."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ccgforge.core.ids import SentenceId
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import Layer
from ccgforge.core.statuses import Status
from ccgforge.corpus.patches.acceptance import acceptances
from ccgforge.corpus.patches.patch import Adjudication, Identity, Patch, Version, identity
from ccgforge.corpus.patches.patch_writer import write_patch
from ccgforge.corpus.patches.renumbering import detached


def merge_patches(patches: Sequence[Patch]) -> Patch:
    """One patch for the sentence that these are all for. A disagreement keeps every side.

    A version is dropped if another continues it, or if a judge has already weighed it. Versions
    with equal results become one, with everybody's acceptances. All notes are kept.
    """
    current: list[Version] = []
    outdated: list[Version] = []
    for patch in patches:
        for version in patch.versions:
            is_outdated = any(_supersedes(other, version, patch) for other in patches)
            (outdated if is_outdated else current).append(version)
    groups: list[list[Version]] = []
    for version in sorted(current or outdated, key=_preference):
        if group := next((group for group in groups if _covers(group[0], version)), None):
            group.append(version)
        else:
            groups.append([version])
    sides = tuple(_joined(group, outdated) for group in groups)
    first = min(patches, key=lambda patch: (patch.key, patch.twins))
    comments = tuple(sorted({comment for patch in patches for comment in patch.comments}))
    return replace(first, versions=sides, comments=comments, adjudications=all_records(patches))


def all_records(patches: Iterable[Patch]) -> tuple[Adjudication, ...]:
    """Each adjudication of some patches once, oldest first."""
    records: dict[str, tuple[int, Adjudication]] = {}
    for patch in patches:
        for place, record in enumerate(patch.adjudications):
            key = _record_key(record)
            if key not in records or len(record.taken) > len(records[key][1].taken):
                records[key] = place, record
    return tuple(records[key][1] for key in sorted(records, key=lambda k: (records[k][0], k)))


def decisions(version: Version) -> list[Identity]:
    """The corrections and verdicts: all operations but remarks."""
    return [identity(step) for step in version.operations if not step.signature.is_remark]


def with_remarks(version: Version, remarks: Iterable[Operation]) -> Version:
    """The version with those of the remarks that it does not have yet."""
    own = {identity(detached(step)) for step in version.operations}
    given = {identity(detached(step)): detached(step) for step in remarks}
    added = (given[key] for key in sorted(given.keys() - own))
    return replace(version, operations=(*version.operations, *added))


def with_verdicts(version: Version, others: Iterable[Version]) -> Version:
    """The version with the acceptances and exclusions of others that have the same result."""
    own = set(map(identity, _verdicts(version)))
    given = {identity(step): step for other in others for step in _verdicts(other)}
    added = [replace(given[key], old_replay="") for key in sorted(given.keys() - own)]
    result = version.result
    if added and result.status in (Status.PROPOSED, Status.CONVERTED):
        status = Status.CORRECTED if _own_decisions(version) else Status.APPROVED
        result = replace(result, status=status)
    return replace(version, operations=(*version.operations, *added), result=result)


def has_same_result(first: Version, second: Version) -> bool:
    """Failed versions have no result to compare, so theirs are equal only if their work is."""
    if first.result.status is Status.FAILED and _corrections(first) != _corrections(second):
        return False
    return first.result.analysis == second.result.analysis


def _supersedes(other: Patch, version: Version, patch: Patch) -> bool:
    """Whether `other` has something later than this version of `patch`."""
    own_records, records = (set(map(_record_key, each.adjudications)) for each in (patch, other))
    if own_records - records:
        return False
    weighed = (
        side
        for record in other.adjudications
        if _record_key(record) not in own_records
        for side in record.sides
    )
    if any(decisions(side) == decisions(version) or _continues(side, version) for side in weighed):
        return True
    # In a disagreement, one side may have taken back what another went on from.
    rivals = [side for side in patch.versions if _continues(side, version)]
    return any(
        _continues(later, version)
        and not any(decisions(r) == decisions(later) or _continues(later, r) for r in rivals)
        for later in other.versions
    )


def _continues(later: Version, version: Version) -> bool:
    """Whether `later` starts with the very decisions of `version`, and has more."""
    steps, later_steps = _own_decisions(version), _own_decisions(later)
    if steps == later_steps:  # Suggestions count only if people's work is the same.
        steps, later_steps = decisions(version), decisions(later)
    if len(later_steps) > len(steps) and later_steps[: len(steps)] == steps:
        return True
    steps = decisions(version)
    return len(later.earlier) > len(version.earlier) and any(
        decisions(earlier)[: len(steps)] == steps for earlier in later.earlier
    )


def _covers(kept: Version, version: Version) -> bool:
    """Whether nothing that is exported would be lost if `kept` stood for `version` too."""
    if not (_own_decisions(kept) or _own_decisions(version)):
        return True
    if not has_same_result(kept, version):
        return False
    return (
        kept.result.status is Status.EXCLUDED
        or _tree_edits(kept) >= _tree_edits(version)
        or kept.result.edited == version.result.edited != ""
    )


def _joined(group: Sequence[Version], outdated: Sequence[Version]) -> Version:
    """The first version, with the verdicts of its group and the remarks of all.

    A correction or verdict clears other annotators' `later` marks.
    """
    kept = with_verdicts(group[0], group[1:])
    steps = (step for version in (*group[1:], *outdated) for step in version.operations)
    remarks = [step for step in steps if step.signature.is_remark]
    if _own_decisions(kept):
        remarks = [step for step in remarks if not step.signature.postpones]
    return with_remarks(kept, remarks)


def _preference(version: Version) -> tuple[object, ...]:
    """Sort key: more tree edits first, then exported results, fewer operations and older ones."""
    steps = decisions(version)
    text = write_patch(Patch(SentenceId(), "", "", (version,)))
    is_exported = version.result.status.is_exported()
    corrections = len(_corrections(version))
    return -len(_tree_edits(version)), not is_exported, corrections, -len(steps), steps, text


def _verdicts(version: Version) -> list[Operation]:
    if version.result.status is Status.EXCLUDED:
        return [step for step in version.operations if step.signature.excludes]
    return acceptances(version)


def _own_decisions(version: Version) -> list[Identity]:
    """The corrections and verdicts that are no suggestions."""
    steps = (step for step in version.operations if not step.suggested)
    return [identity(step) for step in steps if not step.signature.is_remark]


def _corrections(version: Version) -> list[Operation]:
    return [step for step in version.operations if step.layer is not Layer.REVIEW]


def _tree_edits(version: Version) -> set[Operation]:
    return {step for step in version.operations if step.layer is Layer.TREE}


def _record_key(record: Adjudication) -> str:
    return repr((record.at, record.by, record.choice, list(map(decisions, record.sides))))
