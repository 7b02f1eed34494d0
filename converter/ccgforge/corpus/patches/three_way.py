"""Joining two changes to the same patches, given what both started from.

What one side has taken back does not return, and what one side has added is not lost. Where the two
cannot both hold, the sentence has a disagreement.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from ccgforge.core.ids import SentenceId
from ccgforge.core.operations import Operation, is_correction
from ccgforge.core.signatures import Signature
from ccgforge.corpus.patches.matching import are_for_one_sentence
from ccgforge.corpus.patches.merge import (
    all_records,
    decisions,
    has_same_result,
    merge_patches,
    with_remarks,
    with_verdicts,
)
from ccgforge.corpus.patches.patch import (
    Identity,
    Patch,
    PatchFile,
    PatchKey,
    Twins,
    Version,
    identity,
    is_choice,
)
from ccgforge.corpus.patches.patch_writer import write_patch
from ccgforge.corpus.patches.renumbering import detached
from ccgforge.corpus.patches.stored import UNKNOWN_RESULT


def merge_files(base: PatchFile, ours: PatchFile, theirs: PatchFile) -> PatchFile:
    """Join two changes to a patch file, sentence by sentence, as git asks of a merge driver."""
    by_words: dict[str, tuple[list[Patch], ...]] = defaultdict(lambda: ([], [], []))
    for at, file in enumerate((base, ours, theirs)):
        for patch in file.patches:
            by_words[patch.words][at].append(patch)
    merged: dict[PatchKey, Patch] = {}
    for sides in by_words.values():
        for patch in filter(None, (merge_changes(*triple) for triple in _triples(*sides))):
            twin = merged.get(patch.key)
            merged[patch.key] = merge_patches((twin, patch)) if twin else patch
    comments = _merge_comments(base.comments, ours.comments, theirs.comments)
    return PatchFile(ours.source or theirs.source, tuple(merged.values()), comments)


def merge_changes(base: Patch | None, ours: Patch | None, theirs: Patch | None) -> Patch | None:
    """Join two changes to one sentence's patch. None stands for no patch."""
    if theirs is base:
        return ours
    present = [patch for patch in (ours, theirs) if patch]
    if not present:
        return None
    if _content(ours) == _content(base):
        merged = theirs
    elif _content(theirs) in (_content(base), _content(ours)):
        merged = ours
    elif base is None:
        merged = merge_patches(present)
    else:
        merged = _merge_both_changed(base, ours or _emptied(base), theirs or _emptied(base))
    if merged is None:
        return None
    # The side that has filed the patch anew knows best where its sentence is.
    place = min(present, key=lambda p: (base is not None and p.key == base.key, p.key, p.twins))
    comments = _merge_comments(*(patch.comments if patch else () for patch in (base, ours, theirs)))
    return replace(merged, id=place.id, context=place.context, twins=place.twins, comments=comments)


def _merge_both_changed(base: Patch, ours: Patch, theirs: Patch) -> Patch | None:
    steps = (*ours.all_operations, *theirs.all_operations)
    removed = _withdrawn(base, ours, theirs)
    remarks = [
        step for step in steps if step.signature.is_remark and _identity(step) not in removed
    ]
    if _decided(ours) == _decided(base):
        merged = theirs
    elif _decided(theirs) in (_decided(base), _decided(ours)):
        merged = ours
    else:
        merged = _merge_decisions(base, ours, theirs)
    kept = {_identity(step) for step in merged.all_operations}
    missing = [step for step in remarks if _identity(step) not in kept]
    versions = tuple(
        with_remarks(_without(side, removed, lambda each: each.is_remark), missing)
        for side in merged.versions
    )
    if not (versions[0].operations or versions[1:] or merged.adjudications):
        return None
    return replace(merged, versions=versions)


def _merge_decisions(base: Patch, ours: Patch, theirs: Patch) -> Patch:
    """Both sides have changed the corrections or the verdicts."""
    if any(patch.is_disputed for patch in (base, ours, theirs)):
        old = list(map(decisions, base.versions))
        kept = [list(map(decisions, patch.versions)) for patch in (ours, theirs)]
        gone = [steps for steps in old if not all(steps in each for each in kept)]
        rest = [
            replace(patch, versions=tuple(v for v in patch.versions if decisions(v) not in gone))
            if patch.is_disputed
            else patch
            for patch in (ours, theirs)
        ]
        return merge_patches([patch for patch in rest if patch.versions] or (ours, theirs))
    withdrawn = _withdrawn(base, ours, theirs)
    ours, theirs = (
        replace(patch, versions=(_without(patch.version, withdrawn, lambda each: each.approves),))
        for patch in (ours, theirs)
    )
    undone = [_undone(base, ours, theirs), _undone(base, theirs, ours)]
    if not any(undone):
        return merge_patches((ours, theirs))
    records = all_records((ours, theirs))
    for undoer, other, is_alone in ((ours, theirs, not undone[1]), (theirs, ours, not undone[0])):
        added = _identities(other) - _identities(base) - _identities(undoer)
        only_verdicts = not any(
            is_correction(step) for step in other.all_operations if _identity(step) in added
        )
        if is_alone and only_verdicts and has_same_result(undoer.version, other.version):
            version = with_verdicts(undoer.version, [other.version])
            return replace(undoer, versions=(version,), adjudications=records)
    sides = sorted((ours.version, theirs.version), key=decisions)
    return replace(ours, versions=tuple(sides), adjudications=records)


def _withdrawn(base: Patch, ours: Patch, theirs: Patch) -> set[Identity]:
    """The operations that either side has taken back."""
    return _identities(base) - (_identities(ours) & _identities(theirs))


def _undone(base: Patch, undoer: Patch, other: Patch) -> bool:
    """Whether one side has taken back a correction or verdict that the other still has."""
    shared = set(decisions(base.version)) & set(decisions(other.version))
    return bool(shared - set(decisions(undoer.version)))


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
        return not _identities(first).isdisjoint(_identities(second))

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
    own = {_identity(step) for step in first.all_operations if not step.batch}
    are_twins = first.twins.total == second.twins.total and first.twins.nth != second.twins.nth
    return not are_twins and not own.isdisjoint(_identities(second))


def _merge_comments(
    base: Sequence[str], ours: Sequence[str], theirs: Sequence[str]
) -> tuple[str, ...]:
    removed = {*base} - ({*ours} & {*theirs})
    return tuple(text for text in dict.fromkeys((*ours, *theirs)) if text not in removed)


def _without(
    version: Version, removed: set[Identity], may_go: Callable[[Signature], bool]
) -> Version:
    kept = (
        step
        for step in version.operations
        if not may_go(step.signature) or is_choice(step) or _identity(step) not in removed
    )
    return replace(version, operations=tuple(kept))


def _emptied(base: Patch) -> Patch:
    """A patch that says: nothing is to be done to this sentence."""
    return replace(
        base, versions=(Version(base.version.tree, (), UNKNOWN_RESULT),), adjudications=()
    )


def _decided(patch: Patch) -> object:
    return list(map(decisions, patch.versions)), patch.adjudications


def _content(patch: Patch | None) -> str:
    """All that a patch says, whatever it is filed under."""
    if patch is None:
        return ""
    return write_patch(replace(patch, id=SentenceId(), context="", twins=Twins(), comments=()))


def _identity(step: Operation) -> Identity:
    return identity(detached(step) if step.signature.is_remark else step)


def _identities(patch: Patch) -> set[Identity]:
    return set(map(_identity, patch.all_operations))
