"""Which sentence each patch belongs to, after sentences have moved and files have been renamed.

A patch looks for its sentence in its own source file first. One that does not find it there is a
stray, and looks in all files. One that finds it nowhere is an orphan.
"""

from __future__ import annotations

import re
import threading
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from typing import NamedTuple

from ccgforge.core.digests import digest_of
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.chunks import file_digest
from ccgforge.corpus.index.lookup import SentenceLookup, fingerprint_tasks
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.index.workers import Task
from ccgforge.corpus.patches.fingerprints import Fingerprint, in_context
from ccgforge.corpus.patches.matching import (
    FileFingerprints,
    is_unmoved,
    match_elsewhere,
    match_in_file,
)
from ccgforge.corpus.patches.merge import merge_patches
from ccgforge.corpus.patches.patch import FORMAT_VERSION, Patch
from ccgforge.corpus.patches.patch_reader import PatchFileError, read_patches
from ccgforge.corpus.patches.patch_writer import write_patch
from ccgforge.corpus.patches.store import PatchStore
from ccgforge.corpus.sources.corpus import Corpus, SourceFile

_EARLIER_WORDS = re.compile('<earlier words="([0-9a-f]+)"')


class SerializedPatch(NamedTuple):
    """A patch of the patch file `home`. As text, a corpus's patches take little memory."""

    home: str
    xml: str
    is_empty: bool = False

    @classmethod
    def of(cls, home: str, patch: Patch) -> SerializedPatch:
        return cls(home, write_patch(patch), patch.is_empty)

    @property
    def digest(self) -> str:
        return digest_of(self.xml.encode())

    @property
    def patch(self) -> Patch:
        text = f'<patches version="{FORMAT_VERSION}" source="_">{self.xml}</patches>'
        return read_patches(text.encode(), self.home).patches[0]


class _HomePlacement(NamedTuple):
    """The patches of one patch file, matched with its own source file."""

    name: str
    placed: dict[str, list[SerializedPatch]]
    strays: list[SerializedPatch]
    problem: str = ""


@dataclass(slots=True)
class Placement:
    """A map of where every patch of a corpus belongs now.

    `placed` has the patches by source file and sentence id, and `problems` the damaged patch files
    by name.

    `records` has each sentence's own patch, even one of which all was taken back. It is made of
    the stored `parts`, which are several if two branches each made one.

    An orphan is also placed on the sentence that now stands between its neighbours, unless that has
    a patch or the same words. `twins` has, for an orphan, the sentences with its words that it did
    not follow. `dormant` are the orphans that need no attention.
    """

    placed: dict[str, dict[str, SerializedPatch]] = field(default_factory=lambda: defaultdict(dict))
    strays: list[SerializedPatch] = field(default_factory=list)
    orphans: list[SerializedPatch] = field(default_factory=list)
    problems: dict[str, str] = field(default_factory=dict)
    parts: dict[str, list[SerializedPatch]] = field(default_factory=dict)
    twins: dict[SerializedPatch, list[SentenceId]] = field(default_factory=dict)
    records: dict[SentenceId, SerializedPatch] = field(default_factory=dict)
    dormant: list[SerializedPatch] = field(default_factory=list)

    def add(self, id: SentenceId, parts: Sequence[SerializedPatch]) -> None:
        every = self.parts[id] = [*self.parts.get(id, ()), *parts]
        record = self.records[id] = _joined(every)
        if record.is_empty:
            self.placed[id.file].pop(id, None)
        else:
            self.placed[id.file][id] = record

    def describe_orphan(self, orphan: SerializedPatch) -> str:
        id, twins = orphan.patch.id, self.twins.get(orphan)
        if not twins:
            return (
                f"{id}: orphaned: the words of this patch are no longer in the source. "
                "It is kept until `ccgforge prune --orphans`"
            )
        more = f" and {len(twins) - 1:,} more" if twins[1:] else ""
        return (
            f"{id}: orphaned: its words stand at {twins[0]}{more}, but nothing shows that this is "
            f"the same sentence. If it is, run `ccgforge fix` on it with `--adopt {id}`"
        )


def match_own(patches: Sequence[Patch], lookup: SentenceLookup) -> dict[int, Fingerprint]:
    """Match patches in their own file. While all are where they were, the rest is not parsed."""
    unmoved = {}
    for at, patch in enumerate(patches):
        found = lookup.at(patch.number)
        if not (found and is_unmoved(patch, found)):
            return match_in_file(patches, lookup.prints())
        unmoved[at] = found
    return unmoved


def place_at_home(
    corpus: Corpus,
    store: PatchStore,
    cache: Cache,
    jobs: int = 1,
    executor: Executor | None = None,
    cancel: threading.Event | None = None,
) -> Placement:
    """Place the patches whose words are in their own files, and list the strays."""
    placement = Placement(problems=store.listing().unused)
    files = {file.name: file for file in corpus.files}

    def tasks() -> Iterator[Task[_HomePlacement]]:
        for name in store.names():
            try:
                data = store.content(name)
            except PatchFileError as error:
                placement.problems[name] = str(error)
                continue
            if data is not None:
                file, place = files.get(name), store.place(name)
                key = digest_of("placement", name, place, data, file and file_digest(file))
                yield Task(place, key, partial(_place_own, name, data, place, file, cache))

    for own in scan(tasks(), cache, jobs, executor, cancel):
        for id, parts in own.placed.items():
            placement.add(SentenceId(id), parts)
        placement.strays += own.strays
        if own.problem:
            placement.problems[own.name] = own.problem
    return placement


def place_strays(
    placement: Placement,
    corpus: Corpus,
    is_elsewhere: Callable[[str], bool],
    cache: Cache,
    jobs: int = 1,
    executor: Executor | None = None,
    cancel: threading.Event | None = None,
) -> None:
    """Look for the strays' words in the whole corpus.

    A patch file `is_elsewhere` if its source file exists but was not opened. Its patches are
    no orphans, and stay strays.
    """
    names = {file.name for file in corpus.files}
    homes = {stray.home for stray in placement.strays}
    away = {home for home in homes - names if is_elsewhere(home)}
    strays = [stray for stray in placement.strays if stray.home not in away]
    placement.strays = [stray for stray in placement.strays if stray.home in away]
    if not strays:
        return
    patches = [stray.patch for stray in strays]
    files = files_to_search(patches, homes, corpus, cache, jobs, executor, cancel)
    usable = {name: file for name, file in files.items() if name not in placement.problems}
    taken = [id for placed in placement.placed.values() for id in placed]
    matched = match_elsewhere(patches, [files.get(stray.home) for stray in strays], usable, taken)
    for at, found in sorted(matched.items()):
        placement.add(found.id, [strays[at]])
    # Whoever chose `pin` or `approve` for the new words has dealt with the orphan. It stays, in
    # case its own words come back.
    replaced = {
        (home, words)
        for home in homes
        for each in placement.placed[home].values()
        for words in _EARLIER_WORDS.findall(each.xml)
    }
    for at, (stray, patch) in enumerate(zip(strays, patches, strict=True)):
        if at in matched:
            continue
        if patch.is_empty or (stray.home, patch.words) in replaced:
            placement.dormant.append(stray)
        else:
            _add_orphan(placement, stray, files)


def files_to_search(
    patches: Sequence[Patch],
    homes: Collection[str],
    corpus: Corpus,
    cache: Cache,
    jobs: int = 1,
    executor: Executor | None = None,
    cancel: threading.Event | None = None,
) -> dict[str, FileFingerprints]:
    """The source files that are among the patches' `homes`, or have the words of one of them."""
    wanted = {patch.words for patch in patches}
    tasks = (task for file in corpus.files for task in fingerprint_tasks(file, cache))
    prints = (found for run in scan(tasks, cache, jobs, executor, cancel) for found in run)
    files = {}
    for name, of_file in groupby(prints, key=lambda found: found.id.file):
        in_order = list(in_context(of_file))
        if name in homes or any(found.words in wanted for found in in_order):
            files[name] = FileFingerprints(in_order)
    return files


def _add_orphan(
    placement: Placement, orphan: SerializedPatch, files: dict[str, FileFingerprints]
) -> None:
    patch, placed = orphan.patch, placement.placed[orphan.home]
    placement.orphans.append(orphan)
    twins = (twin for file in files.values() for twin in file.by_words.get(patch.words, ()))
    placement.twins[orphan] = [twin.id for twin in twins]
    if orphan.home in files and (successor := files[orphan.home].in_place_of(patch)):
        placed.setdefault(successor.id, orphan)


def _joined(parts: Sequence[SerializedPatch]) -> SerializedPatch:
    if len(parts) == 1:
        return parts[0]
    return SerializedPatch.of(parts[0].home, merge_patches([part.patch for part in parts]))


def _place_own(
    name: str, data: bytes, place: str, file: SourceFile | None, cache: Cache
) -> _HomePlacement:
    try:
        patches = read_patches(data, place).patches
    except PatchFileError as error:
        return _HomePlacement(name, {}, [], str(error))
    matched = match_own(patches, SentenceLookup(file, cache)) if file else {}
    serialized = [SerializedPatch.of(name, patch) for patch in patches]
    placed: dict[str, list[SerializedPatch]] = {}
    for at, found in sorted(matched.items()):
        placed.setdefault(found.id, []).append(serialized[at])
    return _HomePlacement(
        name, placed, [each for at, each in enumerate(serialized) if at not in matched]
    )
