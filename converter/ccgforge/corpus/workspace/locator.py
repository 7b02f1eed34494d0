"""Finding one sentence's patch without placing all patches of the corpus."""

from __future__ import annotations

import filecmp
import threading
from collections import defaultdict
from collections.abc import Collection, Iterable
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ccgforge.convert.sentence import Sentence
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.names import composed
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.lookup import SentenceLookup
from ccgforge.corpus.index.placement import (
    Placement,
    SerializedPatch,
    match_own,
    place_at_home,
    place_strays,
)
from ccgforge.corpus.patches.fingerprints import Fingerprint
from ccgforge.corpus.patches.history import recorded
from ccgforge.corpus.patches.matching import is_unmoved
from ccgforge.corpus.patches.merge import merge_patches
from ccgforge.corpus.patches.patch import Patch, PatchKey, Twins
from ccgforge.corpus.patches.store import PatchStore, PatchTable
from ccgforge.corpus.sources.corpus import Corpus, SourceFile
from ccgforge.corpus.sources.source_files import stamp

_KEPT_LOOKUPS = 8
# The editor looks at the next few sentences while one is worked on.
_KEPT_SENTENCES = 6
# Counting a sentence's twins means reading its whole file, which must not delay a key press.
_COUNTED_BYTES = 1_000_000


StoredPatch = tuple[str, Patch]
"""A patch with the name of its patch file."""


class LocatedPatch(NamedTuple):
    """A sentence's fingerprint and its patch.

    `record` is the patch for its words, even if all of that was taken back. `parts` are the stored
    patches behind it: more than one if a merge by lines has left several. If it has no operations,
    an `orphan` for the words that stood in its place may be shown instead.
    """

    place: Fingerprint
    record: Patch | None = None
    parts: tuple[StoredPatch, ...] = ()
    orphan: StoredPatch | None = None

    @classmethod
    def of(cls, place: Fingerprint, parts: list[StoredPatch]) -> LocatedPatch:
        patches = [patch for _, patch in parts]
        record = merge_patches(patches) if patches[1:] else next(iter(patches), None)
        return cls(place, record, tuple(parts))

    @property
    def patch(self) -> Patch | None:
        if self.record and not self.record.is_empty:
            return self.record
        return self.orphan[1] if self.orphan else None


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
        self._sentences: dict[str, tuple[SentenceLookup, Sentence]] = {}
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
        read_by, sentence = self._sentences.pop(id, (None, None))
        if sentence is None or read_by is not lookup:
            # The corpus has the message for a number that the file lacks.
            sentence = lookup.sentence(SentenceId(id).number) or self._corpus.sentence(id)
        self._sentences[id] = lookup, sentence
        if len(self._sentences) > _KEPT_SENTENCES:
            del self._sentences[next(iter(self._sentences))]
        return sentence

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
        own = [(file.name, table.patches[key]) for key in matches.keys.get(place.id, ())]
        found = LocatedPatch.of(place, own)
        strays = () if found.patch else matches.strays + self._others()
        if not any(each.context == place.context or each.words == place.words for each in strays):
            return found
        if self._placement is None:
            self._placement = self.place_all(self._store, self._cache)
        parts = self._placement.parts.get(place.id, ())
        found = LocatedPatch.of(place, own + self._stored(p for p in parts if p.home != file.name))
        shown = self._placement.placed[file.name].get(place.id)
        orphans = self._stored([shown] if shown and shown in self._placement.twins else [])
        return found._replace(orphan=next(iter(orphans), None))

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
        """Make a person's change to the patch that `find` has just found.

        What it takes back is recorded. An orphan stays a patch of its own, unless it is cleared.
        """
        if found.patch is new:
            return
        is_orphan = new is not None and new.words != found.place.words
        if new is None and found.orphan and found.patch is found.orphan[1]:
            self._store.change(*found.orphan, recorded(found.patch, None))
        elif found.record or not is_orphan:
            self._put_record(found, recorded(found.record, None if is_orphan else new))
        if new is not None and is_orphan:  # An undo has gone back to it.
            stored = self._store.read(new.id.file).patches.get(new.key)
            self._store.change(new.id.file, stored, recorded(stored, new))
        if found.orphan or is_orphan:
            self.forget(())

    def put_merged(self, found: LocatedPatch, merged: Patch) -> None:
        """Store a patch that has its own history as that of the sentence."""
        self._put_record(found, replace(merged, id=found.place.id, context=found.place.context))

    def _put_record(self, found: LocatedPatch, new: Patch | None) -> None:
        """A patch from another file is written to the sentence's own, then removed from there."""
        place = found.place
        if new is not None and is_unmoved(new, place):
            new = replace(new, twins=self.twins(place))
        if self._matches and not self._matches.follow(found, new):
            self._matches = None
        name = place.id.file
        own = [patch for home, patch in found.parts if home == name]
        for extra in own[1:]:
            self._store.change(name, extra, None)
        self._store.change(name, own[0] if own else None, new)
        for home, patch in found.parts:
            if home != name:
                self._store.change(home, patch, None)
        is_filed_as_before = new and all((name, new.key) == (h, p.key) for h, p in found.parts)
        if not is_filed_as_before or found.orphan or (new and new.is_empty):
            self._placement = None
        if new is not None and new.id != place.id:
            self.forget(())

    def forget(self, changed: Collection[str]) -> list[str]:
        """Note that patch files have changed, and name the source files that this may affect."""
        had_strays = bool(self._strays)
        self._matches = self._strays = self._placement = None
        names = [file.name for file in self._corpus.files]
        if changed and (had_strays or not set(changed) <= set(names)):
            changed = {*changed, *self._hosts()}
        return [name for name in names if name in changed]

    def _stored(self, placed: Iterable[SerializedPatch]) -> list[StoredPatch]:
        """Patches as they are now. Another program may have changed them since they were placed."""
        stored = ((p.home, self._store.read(p.home).patches.get(p.patch.key)) for p in placed)
        return [(home, patch) for home, patch in stored if patch]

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
        return source.is_file() and any(
            composed(path.stem) == name for path in source.parent.iterdir()
        )
