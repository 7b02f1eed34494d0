"""Finding one sentence's patch without placing all patches of the corpus."""

from __future__ import annotations

import filecmp
import threading
from collections import defaultdict
from collections.abc import Collection
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ccgforge.convert.sentence import Sentence
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.lookup import SentenceLookup
from ccgforge.corpus.index.placement import Placement, match_own, place_at_home, place_strays
from ccgforge.corpus.patches.fingerprints import Fingerprint
from ccgforge.corpus.patches.matching import is_unmoved
from ccgforge.corpus.patches.merge import merge_patches
from ccgforge.corpus.patches.patch import Patch, PatchKey, Twins
from ccgforge.corpus.patches.store import PatchStore, PatchTable
from ccgforge.corpus.sources.corpus import Corpus, SourceFile
from ccgforge.corpus.sources.source_files import stamp

_KEPT_LOOKUPS = 8
# Counting a sentence's twins means reading its whole file, which must not delay a key press.
_COUNTED_BYTES = 1_000_000


class LocatedPatch(NamedTuple):
    """A sentence's fingerprint and its patch.

    `parts` are the stored patches behind it, each with the name of its patch file. There is more
    than one if a merge by lines has left several for this sentence.
    """

    place: Fingerprint
    patch: Patch | None = None
    parts: tuple[tuple[str, Patch], ...] = ()

    @classmethod
    def of(cls, place: Fingerprint, parts: list[tuple[str, Patch]]) -> LocatedPatch:
        patches = [patch for _, patch in parts]
        patch = merge_patches(patches) if patches[1:] else next(iter(patches), None)
        return cls(place, patch, tuple(parts))


class _FileMatches:
    """The pairing of a source file's sentences with the patches in its own patch file."""

    def __init__(self, table: PatchTable, lookup: SentenceLookup) -> None:
        self.table, self.lookup = table, lookup
        patches = list(table.patches.values())
        matched = match_own(patches, lookup)
        self.keys: dict[str, list[PatchKey]] = {}
        for at, found in sorted(matched.items()):
            self.keys.setdefault(found.id, []).append(patches[at].key)
        self.strays = [patch for at, patch in enumerate(patches) if at not in matched]
        self._displaced_words = {
            patch.words
            for at, patch in enumerate(patches)
            if at not in matched or not is_unmoved(patch, matched[at])
        }

    def follow(self, found: LocatedPatch, new: Patch | None) -> bool:
        """Record a sentence's new patch. False if other patches might now match differently."""
        place = found.place
        if self.keys.pop(place.id, []) != [patch.key for _, patch in found.parts]:
            return False
        if new is not None:
            self.keys[place.id] = [new.key]
        is_displaced = new is not None and not is_unmoved(new, place)
        return not is_displaced and place.words not in self._displaced_words


class Locator:
    """A finder of single sentences and their patches.

    It follows every change to a sentence's own patch file, and remembers the patches of other files
    that match none of their own sentences.
    """

    def __init__(self, corpus: Corpus, store: PatchStore, cache: Cache, whole: Path | None) -> None:
        self._corpus, self._store, self._cache, self._whole = corpus, store, cache, whole
        self._lookups: dict[str, tuple[object, SentenceLookup]] = {}
        self._last: tuple[SentenceLookup, Sentence] | None = None
        self._matches: _FileMatches | None = None
        self._strays: list[Patch] | None = None
        self._placement: Placement | None = None
        self._files_by_size: dict[int, list[SourceFile]] = defaultdict(list)

    def over(self, store: PatchStore) -> Locator:
        return Locator(self._corpus, store, self._cache, self._whole)

    def place_all(
        self,
        store: PatchStore,
        cache: Cache,
        jobs: int = 1,
        executor: Executor | None = None,
        cancel: threading.Event | None = None,
    ) -> Placement:
        """Place every patch of a store."""
        placement = place_at_home(self._corpus, store, cache, jobs, executor, cancel)
        place_strays(placement, self._corpus, self._is_elsewhere, cache, jobs, executor, cancel)
        return placement

    def sentence(self, id: str) -> Sentence:
        """The same object while a sentence is worked on, so that its results can be reused."""
        lookup = self._lookup(self._corpus.file_of(id))
        if self._last is None or self._last[0] is not lookup or self._last[1].id != id:
            number = SentenceId(id).number
            # The corpus has the message for a number that the file lacks.
            self._last = lookup, lookup.sentence(number) or self._corpus.sentence(id)
        return self._last[1]

    def find(self, id: str) -> LocatedPatch:
        """Raises PatchFileError if the patch file of the sentence's source file cannot be read."""
        file = self._corpus.file_of(id)
        lookup = self._lookup(file)
        place = lookup.at(SentenceId(id).number)
        if place is None:
            raise CcgforgeError(f"there is no sentence {id}")
        table, matches = self._store.read(file.name), self._matches
        if matches is None or matches.table is not table or matches.lookup is not lookup:
            matches = self._matches = _FileMatches(table, lookup)
        if id in matches.keys:
            return LocatedPatch.of(
                place, [(file.name, table.patches[key]) for key in matches.keys[id]]
            )
        strays = matches.strays + self._others()
        if any(stray.id == id or stray.words == place.words for stray in strays):
            if self._placement is None:
                self._placement = self.place_all(self._store, self._cache)
            serialized = self._placement.placed.get(file.name, {}).get(id)
            parts = self._placement.parts.get(id, [serialized] if serialized else [])
            # Another program may have changed or taken a patch since it was placed.
            stored = ((p.home, self._store.read(p.home).patches.get(p.patch.key)) for p in parts)
            return LocatedPatch.of(place, [(home, patch) for home, patch in stored if patch])
        return LocatedPatch(place)

    def twins(self, place: Fingerprint) -> Twins:
        """Which other sentences have the same words as this one."""
        file = self._corpus.file_of(place.id)
        if file.size > _COUNTED_BYTES:
            return Twins()
        ids = [twin.id for twin in self._lookup(file).prints().by_words.get(place.words, ())]
        if place.id not in ids:
            return Twins()
        return Twins(ids.index(place.id) + 1, len(ids), self._count_copies(file))

    def put(self, found: LocatedPatch, new: Patch | None) -> None:
        """Change the patch that `find` has just found.

        A patch from another file is written to the sentence's own file, then removed from there.
        """
        id, name = found.place.id, self._corpus.file_of(found.place.id).name
        if found.patch is new:
            return
        if new is not None and is_unmoved(new, found.place):
            new = replace(new, twins=self.twins(found.place))
        if self._matches and not self._matches.follow(found, new):
            self._matches = None
        own = [patch for home, patch in found.parts if home == name]
        for extra in own[1:]:
            self._store.change(name, extra, None)
        self._store.change(name, own[0] if own else None, new)
        for home, patch in found.parts:
            if home != name:
                self._store.change(home, patch, None)
        if any(home != name or new is None or new.key != old.key for home, old in found.parts):
            self._placement = None
        if new is not None and new.id != id:
            self.forget(())

    def forget(self, changed: Collection[str]) -> list[str]:
        """Note that patch files have changed, and name the source files that this may affect."""
        had_strays = bool(self._strays)
        self._matches = self._strays = self._placement = None
        names = [file.name for file in self._corpus.files]
        if changed and (had_strays or not set(changed) <= set(names)):
            changed = {*changed, *self._hosts()}
        return [name for name in names if name in changed]

    def _hosts(self) -> set[str]:
        """The source files that have patches from other files."""
        self._placement = self.place_all(self._store, self._cache)
        return {
            name
            for name, placed in self._placement.placed.items()
            if any(serialized.home != name for serialized in placed.values())
        }

    def _count_copies(self, file: SourceFile) -> int:
        if not self._files_by_size:
            for each in self._corpus.files:
                self._files_by_size[each.size].append(each)
        others = (each for each in self._files_by_size[file.size] if each.path != file.path)
        with suppress(OSError):
            return sum(filecmp.cmp(file.path, each.path, shallow=False) for each in others)
        return 0

    def _others(self) -> list[Patch]:
        if self._strays is None:
            placement = place_at_home(self._corpus, self._store, self._cache)
            self._strays = [stray.patch for stray in placement.strays]
        return self._strays

    def _lookup(self, file: SourceFile) -> SentenceLookup:
        now = stamp(file.path)
        then, lookup = self._lookups.pop(file.name, (None, None))
        if lookup is None or then != now:
            if lookup is not None:
                self._files_by_size.clear()
                self.forget(())
            lookup = SentenceLookup(file, self._cache)
        self._lookups[file.name] = now, lookup
        if len(self._lookups) > _KEPT_LOOKUPS:
            del self._lookups[next(iter(self._lookups))]
        return lookup

    def _is_elsewhere(self, name: str) -> bool:
        """Whether a patch file is for a source file that exists, outside the opened source."""
        source = self._corpus.source.resolve()
        if self._whole is not None and self._whole.resolve() in source.parents:
            return True
        return source.is_file() and any(path.stem == name for path in source.parent.iterdir())
