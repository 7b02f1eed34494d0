"""Which sentence a patch is for, after the source has changed.

Equal words are not enough, because corpora repeat sentences. A sentence with the same words as
another is its twin. A patch follows its words only with evidence that it has not found a twin.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from ccgforge.corpus.patches.fingerprints import EDGE, Fingerprint
from ccgforge.corpus.patches.patch import Patch

# How well a sentence fits a patch, the patch's index, and the sentence.
_Pair = tuple[tuple[int, ...], int, Fingerprint]


class FileFingerprints:
    """The fingerprints of one source file, arranged for finding sentences and their neighbours."""

    def __init__(self, prints: Sequence[Fingerprint]) -> None:
        self.by_words: dict[str, list[Fingerprint]] = defaultdict(list)
        self._by_context: dict[str, list[Fingerprint]] = defaultdict(list)
        for each in prints:
            self.by_words[each.words].append(each)
            self._by_context[each.context].append(each)
        halves = [EDGE, *(each.words[:8] for each in prints), EDGE]
        self.halves = set(halves[1:-1])
        self._adjacent = {before + after for before, after in pairwise(halves)}

    def shows_loss(self, patch: Patch) -> bool:
        """Whether the patch's neighbours now have other words between them, or none."""
        return self.shows_replacement(patch) or patch.context in self._adjacent

    def shows_replacement(self, patch: Patch) -> bool:
        return any(each.words != patch.words for each in self._by_context.get(patch.context, ()))

    def in_place_of(self, patch: Patch) -> Fingerprint | None:
        """The sentence with other words that now stands between the patch's two neighbours.

        A sentence that has only come by the patch's id, after a deletion, has other neighbours.
        """
        between = self._by_context.get(patch.context, ())
        others = [each for each in between if each.words != patch.words]
        own_id = (each for each in others if each.id == patch.id)
        is_certain = len(between) == len(others) == 1 and patch.context not in self._adjacent
        return next(own_id, others[0] if is_certain else None)


def is_unmoved(patch: Patch, sentence: Fingerprint) -> bool:
    """Whether a sentence has the patch's id, words and neighbours."""
    return patch.key == (sentence.id, sentence.words, sentence.context)


def match_in_file(patches: Sequence[Patch], file: FileFingerprints) -> dict[int, Fingerprint]:
    """The sentence of each patch, by its index, in the file that it was made for.

    Several patches can be for one sentence, if two branches of a repository each made one.
    """
    pairs = [
        (_likeness(patch, twin, nth), index, twin)
        for index, patch in enumerate(patches)
        for nth, twin in enumerate(file.by_words.get(patch.words, ()), 1)
        if _follows_in_file(patch, twin, file)
    ]
    return _best_first(patches, pairs)


def match_elsewhere(
    patches: Sequence[Patch],
    homes: Sequence[FileFingerprints | None],
    files: Mapping[str, FileFingerprints],
    taken: Iterable[str],
) -> dict[int, Fingerprint]:
    """The sentences, in other files, of patches that found none in their `homes`.

    A home is None if that source file is gone. The sentences in `taken` have patches already.
    """
    by_words: dict[str, list[tuple[int, Fingerprint]]] = defaultdict(list)
    for file in files.values():
        for words, twins in file.by_words.items():
            by_words[words] += enumerate(twins, 1)
    unavailable = set(taken)
    pairs: list[_Pair] = []
    for index, (patch, home) in enumerate(zip(patches, homes, strict=True)):
        candidates = [
            (nth, twin)
            for nth, twin in by_words.get(patch.words, ())
            if files[twin.id.file] is not home and _follows_elsewhere(patch, twin, home)
        ]
        # The copies of its file have the same neighbours, so one more file must have them now.
        if len({twin.id.file for _, twin in candidates}) > patch.twins.copies:
            pairs += (
                (_likeness(patch, twin, nth), index, twin)
                for nth, twin in candidates
                if twin.id not in unavailable
            )
    return _best_first(patches, pairs)


def are_for_one_sentence(first: Patch, second: Patch) -> bool:
    """Whether two patches of one file are for the same sentence, as far as they tell themselves."""
    if first.words != second.words:
        return False
    if first.key == second.key or first.twins.total == second.twins.total == 1:
        return True
    if _are_for_twins(first, second):
        return False
    shared = _shared_neighbours(first.context, second.context)
    if first.twins.total and first.twins.total == second.twins.total:
        return first.id == second.id or bool(set(shared) - {EDGE})
    return first.id == second.id and bool(shared) and first.words[:8] not in shared


def _follows_in_file(patch: Patch, twin: Fingerprint, file: FileFingerprints) -> bool:
    then, now = patch.twins.total, len(file.by_words[patch.words])
    shared = _shared_neighbours(patch.context, twin.context)
    if is_unmoved(patch, twin) or then == now == 1:
        return True
    if len(shared) == 2 and 0 < then <= now:
        return True
    if not then and now == 1 and _is_only_renumbered(patch, twin, file):
        return True
    if file.shows_loss(patch):
        return False
    if now < then:
        return len(shared) == 2
    own = patch.words[:8]
    if not then and own in _neighbours(patch.context) and own not in shared:
        return False  # It stood next to a twin, and one of the two is gone.
    return patch.id == twin.id or len(shared) == 2 or bool(set(shared) - {EDGE})


def _is_only_renumbered(patch: Patch, twin: Fingerprint, file: FileFingerprints) -> bool:
    """Whether a patch that did not count its twins is for the file's one tree like its own.

    Version 0.1 skipped a parser's failures, and took each tree of an n-best list or of a merge
    conflict for a sentence. So the neighbours that its patches name may all be gone. An exclusion
    never follows in this way, since it may have been meant for a duplicate.
    """
    steps = (step for version in patch.versions for step in version.operations)
    if patch.version.tree != twin.tree or any(step.signature.excludes for step in steps):
        return False
    if patch.words[:8] in _neighbours(patch.context):
        return not file.shows_replacement(patch)
    return not file.shows_loss(patch)


def _follows_elsewhere(patch: Patch, twin: Fingerprint, home: FileFingerprints | None) -> bool:
    """A neighbour is evidence if it has left the patch's own file too."""
    shared = _shared_neighbours(patch.context, twin.context)
    if home is None:
        return len(shared) == 2 or bool(set(shared) - {EDGE})
    return bool(set(shared) - {EDGE} - home.halves)


def _best_first(patches: Sequence[Patch], pairs: list[_Pair]) -> dict[int, Fingerprint]:
    matched: dict[int, Fingerprint] = {}
    holders: dict[str, list[Patch]] = defaultdict(list)
    for _, index, twin in sorted(pairs, key=lambda pair: pair[0], reverse=True):
        patch = patches[index]
        if index not in matched and not any(_are_for_twins(patch, p) for p in holders[twin.id]):
            matched[index] = twin
            holders[twin.id].append(patch)
    return matched


def _are_for_twins(first: Patch, second: Patch) -> bool:
    """Whether two patches with the same words are known to be for different sentences."""
    if first.twins.total and second.twins.total:
        return first.twins.total == second.twins.total and first.twins.nth != second.twins.nth
    return first.context == second.context and first.id != second.id


def _likeness(patch: Patch, twin: Fingerprint, nth: int) -> tuple[int, ...]:
    """Sort key: by neighbours, tree, place among the twins, id and number."""
    return (
        len(_shared_neighbours(patch.context, twin.context)),
        any(version.tree == twin.tree for version in patch.versions),
        is_unmoved(patch, twin) and not patch.twins.total,
        patch.twins.nth == nth,
        patch.id == twin.id,
        patch.number == twin.id.number,
    )


def _neighbours(context: str) -> tuple[str, str]:
    return context[:8], context[8:]


def _shared_neighbours(first: str, second: str) -> list[str]:
    pairs = zip(_neighbours(first), _neighbours(second), strict=True)
    return [ours for ours, theirs in pairs if ours == theirs]
