"""Joining several people's patches for a sentence. The order of the sides never matters."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ccgforge.model.ids import SentenceId
from ccgforge.patches.patch import REMARKS, Identity, Patch, PatchFile, PatchKey, Version, identity
from ccgforge.patches.patch_writer import write_patch
from ccgforge.patches.renumbering import detached


def merge_patches(patches: Sequence[Patch]) -> Patch:
    """One patch for the sentence that these are all for. A disagreement keeps every side.

    A version is dropped if another has all its operations and more. Versions with equal results
    become one, which keeps everybody's notes. A version that has only notes and `later` marks
    disagrees with no other.
    """
    versions = sorted((side for patch in patches for side in patch.versions), key=_preference)
    latest: list[Version] = []
    for version in versions:
        superseded = any(_continues(other, version) for other in versions)
        if not superseded and all(_history(version) != _history(other) for other in latest):
            latest.append(version)
    groups: dict[object, list[Version]] = defaultdict(list)
    remarks_only = []
    for version in latest:
        if _decisions(version):
            groups[version.result.analysis].append(version)
        else:
            remarks_only.append(version)
    if groups:
        sides = tuple(_with_remarks(group, remarks_only) for group in groups.values())
    else:
        sides = (_with_remarks(remarks_only, ()),)
    comments = sorted({comment for patch in patches for comment in patch.comments})
    return Patch(*min(patch.key for patch in patches), sides, tuple(comments))


def merge_changes(base: Patch | None, ours: Patch | None, theirs: Patch | None) -> Patch | None:
    """Join two changes to the same patch. If one removes it and one edits it, the edit stays."""
    if theirs is base:
        return ours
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
    side: dict[PatchKey, Patch],
    sides: Sequence[dict[PatchKey, Patch]],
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


def _history(version: Version) -> tuple[list[Identity], object]:
    return [identity(step) for step in version.operations], version.result


def _decisions(version: Version) -> list[Identity]:
    """The corrections and verdicts: all operations but notes and `later` marks."""
    return [identity(step) for step in version.operations if step.name not in REMARKS]


def _preference(version: Version) -> tuple[object, ...]:
    """Sort key: accepted results first, then those with fewer operations, then older ones."""
    decisions = _decisions(version)
    text = _text(Patch(SentenceId(), "", "", (version,)))
    return not version.result.status.is_exported(), len(decisions), decisions, text


def _continues(later: Version, version: Version) -> bool:
    """Whether `later` starts with the very operations of `version`, and has more."""
    steps = _history(version)[0]
    if len(later.operations) > len(steps) and _history(later)[0][: len(steps)] == steps:
        return True
    return len(later.earlier) > len(version.earlier) and any(
        _history(earlier)[0][: len(steps)] == steps for earlier in later.earlier
    )


def _with_remarks(group: Sequence[Version], remarks_only: Iterable[Version]) -> Version:
    """The first version, with the notes of all.

    A correction or verdict clears other annotators' `later` marks.
    """
    kept = group[0]
    names = ("note",) if _decisions(kept) else REMARKS
    own = {identity(detached(step)) for step in kept.operations if step.name in names}
    remarks = {
        identity(detached(step)): detached(step)
        for version in (*group[1:], *remarks_only)
        for step in version.operations
        if step.name in names
    }
    added = (remarks[key] for key in sorted(remarks.keys() - own))
    return replace(kept, operations=(*kept.operations, *added))
