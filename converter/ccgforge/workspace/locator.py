"""Finding one sentence's patch without placing all patches of the corpus."""

from __future__ import annotations

import threading
from collections.abc import Collection
from concurrent.futures import Executor
from pathlib import Path
from typing import NamedTuple

from ccgforge.model.errors import CcgforgeError
from ccgforge.model.ids import SentenceId
from ccgforge.patches.fingerprints import BEST, Fingerprint, likeness
from ccgforge.patches.patch import Patch, PatchKey
from ccgforge.patches.store import PatchStore, PatchTable
from ccgforge.sentence import Sentence
from ccgforge.sources.corpus import Corpus, SourceFile
from ccgforge.sources.source_files import stamp
from ccgforge.workspace.cache import Cache
from ccgforge.workspace.lookup import SentenceLookup
from ccgforge.workspace.placement import Placement, match_own, place_at_home, place_strays

_KEPT_LOOKUPS = 8


class Found(NamedTuple):
    """A sentence's fingerprint, and its patch with the name of the patch file that holds it."""

    place: Fingerprint
    home: str
    patch: Patch | None


class _FileMatches:
    """Which sentence of a source file has which patch of its own patch file."""

    def __init__(self, table: PatchTable, lookup: SentenceLookup) -> None:
        self.table, self.lookup = table, lookup
        patches = list(table.patches.values())
        matched = match_own(patches, lookup)
        self.keys: dict[str, PatchKey] = {matched[at].id: patches[at].key for at in matched}
        self.strays = [patch for at, patch in enumerate(patches) if at not in matched]
        self._displaced_words = {
            patch.words
            for at, patch in enumerate(patches)
            if at not in matched or likeness(patch, matched[at]) != BEST
        }

    def follow(self, found: Found, new: Patch | None) -> bool:
        """Record a sentence's new patch. False if other patches might now match differently."""
        place, _, old = found
        if self.keys.pop(place.id, None) != (old.key if old else None):
            return False
        if new is None:
            return place.words not in self._displaced_words
        self.keys[place.id] = new.key
        return new.words == place.words and likeness(new, place) == BEST


class Locator:
    """Follows every change to a sentence's own patch file, and remembers the strays of others."""

    def __init__(self, corpus: Corpus, store: PatchStore, cache: Cache, whole: Path | None) -> None:
        self._corpus, self._store, self._cache, self._whole = corpus, store, cache, whole
        self._lookups: dict[str, tuple[object, SentenceLookup]] = {}
        self._last: tuple[SentenceLookup, Sentence] | None = None
        self._matches: _FileMatches | None = None
        self._strays: list[Patch] | None = None
        self._placement: Placement | None = None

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

    def find(self, id: str) -> Found:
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
            return Found(place, file.name, table.patches[matches.keys[id]])
        strays = matches.strays + self._others()
        if any(stray.id == id or stray.words == place.words for stray in strays):
            if self._placement is None:
                self._placement = self.place_all(self._store, self._cache)
            packed = self._placement.placed.get(file.name, {}).get(id)
            # Another program may have changed or taken the patch since it was placed.
            if packed and (patch := self._store.read(packed.home).patches.get(packed.patch.key)):
                return Found(place, packed.home, patch)
        return Found(place, file.name, None)

    def put(self, found: Found, new: Patch | None) -> None:
        """Change the patch that `find` has just found.

        A patch from another file is written to the sentence's own file, then removed from there.
        """
        id, home, old = found.place.id, found.home, found.patch
        name = self._corpus.file_of(id).name
        if old is new:
            return
        if self._matches and not self._matches.follow(found, new):
            self._matches = None
        if home == name:
            self._store.change(name, old, new)
        else:
            self._store.change(name, None, new)
            self._store.change(home, old, None)
        if old is not None and (home != name or new is None or new.key != old.key):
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
            if any(packed.home != name for packed in placed.values())
        }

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
