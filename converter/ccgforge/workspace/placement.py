"""Which sentence each patch belongs to, after sentences have moved and files have been renamed.

A patch looks for its words in its own source file first. One that does not find them there is a
stray, and looks in all files. One that finds them nowhere is an orphan.
"""

from __future__ import annotations

import threading
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from typing import NamedTuple

from ccgforge.model.digests import digest_of
from ccgforge.patches.fingerprints import BEST, Fingerprint, in_context, likeness, match
from ccgforge.patches.patch import FORMAT_VERSION, Patch
from ccgforge.patches.patch_reader import PatchFileError, read_patches
from ccgforge.patches.patch_writer import write_patch
from ccgforge.patches.store import PatchStore
from ccgforge.sources.corpus import Corpus, SourceFile
from ccgforge.workspace.cache import Cache
from ccgforge.workspace.chunks import file_digest
from ccgforge.workspace.lookup import SentenceLookup, fingerprint_tasks
from ccgforge.workspace.scan import scan
from ccgforge.workspace.workers import Task


class Packed(NamedTuple):
    """A patch of the patch file `home`. As text, a corpus's patches take little memory."""

    home: str
    xml: str

    @classmethod
    def of(cls, home: str, patch: Patch) -> Packed:
        return cls(home, write_patch(patch))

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
    placed: dict[str, Packed]
    strays: list[Packed]
    problem: str = ""


@dataclass(slots=True)
class Placement:
    """Patches by source file and sentence id, and the damaged patch files by name.

    An orphan is also placed on the sentence that now has its id, unless that has a patch.
    """

    placed: dict[str, dict[str, Packed]] = field(default_factory=lambda: defaultdict(dict))
    strays: list[Packed] = field(default_factory=list)
    orphans: list[Packed] = field(default_factory=list)
    problems: dict[str, str] = field(default_factory=dict)


def match_own(patches: Sequence[Patch], lookup: SentenceLookup) -> dict[int, Fingerprint]:
    """Match patches in their own file. While all are where they were, the rest is not parsed."""
    unmoved = {}
    for at, patch in enumerate(patches):
        found = lookup.at(patch.number)
        if not (found and found.words == patch.words and likeness(patch, found) == BEST):
            return match(patches, lookup.all())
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
    placement = Placement()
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
        placement.placed[own.name] = own.placed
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
    wanted = {patch.words for patch in patches}
    tasks = (task for file in corpus.files for task in fingerprint_tasks(file, cache))
    prints = (found for run in scan(tasks, cache, jobs, executor, cancel) for found in run)
    free = [
        found
        for name, of_file in groupby(prints, key=lambda found: found.id.file)
        for found in in_context(of_file)
        if found.words in wanted
        and found.id not in placement.placed[name]
        and name not in placement.problems
    ]
    matched = match(patches, free)
    for at, found in matched.items():
        placement.placed[found.id.file][found.id] = strays[at]
    for at, stray in enumerate(strays):
        if at not in matched:
            placement.orphans.append(stray)
            placement.placed[stray.home].setdefault(patches[at].id, stray)


def _place_own(
    name: str, data: bytes, place: str, file: SourceFile | None, cache: Cache
) -> _HomePlacement:
    try:
        patches = read_patches(data, place).patches
    except PatchFileError as error:
        return _HomePlacement(name, {}, [], str(error))
    matched = match_own(patches, SentenceLookup(file, cache)) if file else {}
    packed = [Packed.of(name, patch) for patch in patches]
    placed: dict[str, Packed] = {found.id: packed[at] for at, found in matched.items()}
    return _HomePlacement(
        name, placed, [each for at, each in enumerate(packed) if at not in matched]
    )
