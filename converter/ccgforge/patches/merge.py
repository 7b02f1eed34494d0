"""Joining several people's patches for a sentence. The order of the sides never matters."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ccgforge.model.ids import SentenceId
from ccgforge.patches.patch import REMARKS, Patch, PatchFile, Stamped, Version, stamped
from ccgforge.patches.patch_writer import write_patch
from ccgforge.patches.renumbering import detached


def merge_patches(patches: Sequence[Patch]) -> Patch:
    """One patch for the sentence that these are all for. A disagreement keeps every side.

    A version that another one continues is superseded. Versions with equal results become one,
    which keeps everybody's notes. One that has only remarks takes no side.
    """
    versions = sorted((side for patch in patches for side in patch.versions), key=_preference)
    latest: list[Version] = []
    for version in versions:
        superseded = any(_continues(other, version) for other in versions)
        if not superseded and all(_record(version) != _record(other) for other in latest):
            latest.append(version)
    groups: dict[object, list[Version]] = defaultdict(list)
    bystanders = []
    for version in latest:
        if _opinions(version):
            groups[version.result.analysis].append(version)
        else:
            bystanders.append(version)
    if groups:
        sides = tuple(_with_remarks(group, bystanders) for group in groups.values())
    else:
        sides = (_with_remarks(bystanders, ()),)
    comments = sorted({comment for patch in patches for comment in patch.comments})
    return Patch(*min(patch.key for patch in patches), sides, tuple(comments))


def merge_changes(base: Patch | None, ours: Patch | None, theirs: Patch | None) -> Patch | None:
    """Join two changes to the same patch. Work wins over the removal of a patch."""
    if _text(ours) == _text(base):
        return theirs
    if _text(theirs) in (_text(base), _text(ours)):
        return ours
    return merge_patches((ours, theirs)) if ours and theirs else ours or theirs


def merge_files(base: PatchFile, ours: PatchFile, theirs: PatchFile) -> PatchFile:
    """Join two changes to a patch file, sentence by sentence, as git asks of a merge driver."""
    sides = [{patch.key: patch for patch in file.patches} for file in (base, ours, theirs)]
    for side in sides[1:]:
        _follow_renaming(side, sides)
    keys = sorted({key for side in sides for key in side})
    merged = (merge_changes(*(side.get(key) for side in sides)) for key in keys)
    comments = tuple(sorted({*ours.comments, *theirs.comments}))
    return PatchFile(ours.source or theirs.source, tuple(filter(None, merged)), comments)


def _follow_renaming(
    side: dict[tuple[SentenceId, str, str], Patch],
    sides: Sequence[dict[tuple[SentenceId, str, str], Patch]],
) -> None:
    """Where one side saved a patch under a new id or context, give the others the same."""
    base = sides[0]
    for key, patch in list(side.items()):
        if key in base:
            continue
        former = [old for old in base.values() if old.words == patch.words and old.key not in side]
        if len(former) == 1:
            for other in sides:
                if former[0].key in other and key not in other:
                    moved = other.pop(former[0].key)
                    other[key] = replace(moved, id=patch.id, context=patch.context)


def _text(patch: Patch | None) -> str:
    return write_patch(patch) if patch else ""


def _record(version: Version) -> tuple[list[Stamped], object]:
    return [stamped(step) for step in version.operations], version.result


def _opinions(version: Version) -> list[Stamped]:
    return [stamped(step) for step in version.operations if step.name not in REMARKS]


def _preference(version: Version) -> tuple[object, ...]:
    """Among equal results: an accepted one, then the shortest way to it, then the oldest."""
    opinions = _opinions(version)
    text = _text(Patch(SentenceId(), "", "", (version,)))
    return not version.result.status.is_exported(), len(opinions), opinions, text


def _continues(later: Version, version: Version) -> bool:
    """Whether `later` is `version` with more work on top, by who did what when."""
    steps = _record(version)[0]
    if len(later.operations) > len(steps) and _record(later)[0][: len(steps)] == steps:
        return True
    return len(later.earlier) > len(version.earlier) and any(
        _record(earlier)[0][: len(steps)] == steps for earlier in later.earlier
    )


def _with_remarks(group: Sequence[Version], bystanders: Iterable[Version]) -> Version:
    """The first version, with the notes of all. An opinion answers another person's `later`."""
    kept = group[0]
    names = ("note",) if _opinions(kept) else REMARKS
    own = {stamped(detached(step)) for step in kept.operations if step.name in names}
    remarks = {
        stamped(detached(step)): detached(step)
        for version in (*group[1:], *bystanders)
        for step in version.operations
        if step.name in names
    }
    added = (remarks[stamp] for stamp in sorted(remarks.keys() - own))
    return replace(kept, operations=(*kept.operations, *added))
