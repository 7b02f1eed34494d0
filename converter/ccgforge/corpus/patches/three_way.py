"""Joining two changes to the same patches, given what both started from.

The start shows which patches are for one sentence, and which comments were removed. What was taken
back is on record in the patches themselves.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from ccgforge.corpus.patches.history import by_key, describe_left_out, keys_in_force, recorded
from ccgforge.corpus.patches.matching import are_for_one_sentence
from ccgforge.corpus.patches.merge import merge_patches
from ccgforge.corpus.patches.patch import Patch, PatchFile, PatchKey
from ccgforge.corpus.patches.patch_writer import write_patch

_FIRST_FORMAT_WITH_HISTORY = 3


def merge_files(base: PatchFile, ours: PatchFile, theirs: PatchFile) -> tuple[PatchFile, list[str]]:
    """Join two branches' patch files for git, with messages that name what was left out."""
    by_words: dict[str, tuple[list[Patch], ...]] = defaultdict(lambda: ([], [], []))
    for at, file in enumerate((base, ours, theirs)):
        for patch in file.patches:
            by_words[patch.words][at].append(patch)
    merged: dict[PatchKey, Patch] = {}
    notices = []
    for start, *sides in (triple for each in by_words.values() for triple in _triples(*each)):
        # A branch in an older format could not record an undo, so only its commits show one.
        first, second = (
            recorded(start, side)
            if max(file.format_version, base.format_version) < _FIRST_FORMAT_WITH_HISTORY
            else side
            for file, side in zip((ours, theirs), sides, strict=True)
        )
        if joined := _joined(start, first, second):
            notices += describe_left_out(joined.id, [side for side in sides if side], joined)
            twin = merged.get(joined.key)
            merged[joined.key] = merge_patches((twin, joined)) if twin else joined
    comments = _merge_comments(base.comments, ours.comments, theirs.comments)
    return PatchFile(ours.source or theirs.source, tuple(merged.values()), comments), notices


def merge_changes(old: Patch | None, new: Patch | None, stored: Patch | None) -> Patch | None:
    """What to store in the place of `old`, if another program has left `stored` there by now."""
    if stored is old or (stored and old and write_patch(stored) == write_patch(old)):
        return new
    return _joined(old, new, stored)


def _joined(base: Patch | None, ours: Patch | None, theirs: Patch | None) -> Patch | None:
    if ours is None or theirs is None:
        return ours or theirs
    # The side that has filed the patch anew knows best where its sentence is.
    place = min(ours, theirs, key=lambda p: (bool(base and p.key == base.key), p.key, p.twins))
    comments = _merge_comments(base.comments if base else (), ours.comments, theirs.comments)
    merged = ours if write_patch(ours) == write_patch(theirs) else merge_patches((ours, theirs))
    return replace(merged, id=place.id, context=place.context, twins=place.twins, comments=comments)


def _triples(
    base: list[Patch], ours: list[Patch], theirs: list[Patch]
) -> list[tuple[Patch | None, ...]]:
    """The patches with the same words, lined up by their sentence."""
    in_ours, in_theirs = _pairs(base, ours), _pairs(base, theirs)
    new_ours = [patch for at, patch in enumerate(ours) if at not in in_ours.values()]
    new_theirs = [patch for at, patch in enumerate(theirs) if at not in in_theirs.values()]
    shared = _pairs(new_ours, new_theirs)

    def partner(pairs: dict[int, int], at: int, others: list[Patch]) -> Patch | None:
        return others[pairs[at]] if at in pairs else None

    return [
        *(
            (p, partner(in_ours, at, ours), partner(in_theirs, at, theirs))
            for at, p in enumerate(base)
        ),
        *((None, p, partner(shared, at, new_theirs)) for at, p in enumerate(new_ours)),
        *((None, None, p) for at, p in enumerate(new_theirs) if at not in shared.values()),
    ]


def _pairs(firsts: Sequence[Patch], seconds: Sequence[Patch]) -> dict[int, int]:
    """For patches of the first list, by index, the one of the second for the same sentence."""

    def shares_work(first: Patch, second: Patch) -> bool:
        return not _keys(first).isdisjoint(_keys(second))

    tests: tuple[Callable[[Patch, Patch], bool], ...] = (
        lambda first, second: first.key == second.key,
        lambda first, second: are_for_one_sentence(first, second) and shares_work(first, second),
        are_for_one_sentence,
        lambda first, second: len(firsts) == len(seconds) == 1 and _is_refiled(first, second),
    )
    pairs: dict[int, int] = {}
    free = dict(enumerate(seconds))
    for test in tests:
        for at, first in enumerate(firsts):
            if at not in pairs:
                found = next((n for n, second in free.items() if test(first, second)), None)
                if found is not None:
                    pairs[at] = found
                    del free[found]
    return pairs


def _is_refiled(first: Patch, second: Patch) -> bool:
    """Whether two patches share an operation, which no batch can have given to two twins."""
    own = {key for side in first.versions for key, step in by_key(side).items() if not step.batch}
    are_twins = first.twins.total == second.twins.total and first.twins.nth != second.twins.nth
    return not are_twins and not own.isdisjoint(_keys(second))


def _merge_comments(
    base: Sequence[str], ours: Sequence[str], theirs: Sequence[str]
) -> tuple[str, ...]:
    removed = {*base} - ({*ours} & {*theirs})
    return tuple(text for text in dict.fromkeys((*ours, *theirs)) if text not in removed)


def _keys(patch: Patch) -> set[str]:
    """The keys of all that a patch has or had."""
    return keys_in_force(patch) | patch.history.withdrawn
