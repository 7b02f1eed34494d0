"""Which sentence each patch belongs to, after sentences have moved and files have been renamed.

A patch looks for its words in its own source file first. One that does not find them there is a
stray, and looks in all files. One that finds them nowhere is an orphan.
"""

from __future__ import annotations

import pickle
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby, tee
from typing import NamedTuple, cast

from ccgforge.model.digests import digest_of
from ccgforge.patches.fingerprints import BEST, Fingerprint, in_context, likeness, match
from ccgforge.patches.patch import Patch
from ccgforge.patches.patch_reader import PatchFileError, read_patches
from ccgforge.patches.patch_writer import write_patch
from ccgforge.patches.store import PatchStore
from ccgforge.sources.corpus import Corpus, SourceFile
from ccgforge.workspace.cache import Cache
from ccgforge.workspace.units import FileIndex, file_digest, print_tasks
from ccgforge.workspace.workers import Task, Workers


class Packed(NamedTuple):
    """A patch of the patch file `home`. Pickled, a corpus's worth takes little memory."""

    home: str
    digest: str
    data: bytes

    @classmethod
    def of(cls, home: str, patch: Patch) -> Packed:
        return cls(home, digest_of(write_patch(patch)), pickle.dumps(patch, -1))

    @property
    def patch(self) -> Patch:
        return cast(Patch, pickle.loads(self.data))


class _Own(NamedTuple):
    """A patch file against its own source file."""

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


def match_own(patches: Sequence[Patch], index: FileIndex) -> dict[int, Fingerprint]:
    """Match patches in their own file. While all are where they were, the rest is not parsed."""
    unmoved = {}
    for at, patch in enumerate(patches):
        found = index.at(patch.number)
        if not (found and found.words == patch.words and likeness(patch, found) == BEST):
            return match(patches, index.all())
        unmoved[at] = found
    return unmoved


def place_at_home(corpus: Corpus, store: PatchStore, workers: Workers) -> Placement:
    """Place the patches whose words are in their own files, and list the strays."""
    placement = Placement()
    files = {file.name: file for file in corpus.files}

    def tasks() -> Iterator[Task[_Own]]:
        for name in store.names():
            try:
                data = store.content(name)
            except PatchFileError as error:
                placement.problems[name] = str(error)
                continue
            if data is not None:
                file, place = files.get(name), store.place(name)
                key = digest_of("placement", name, place, data, file and file_digest(file))
                yield Task(place, key, partial(_place_own, name, data, place, file, workers.cache))

    for own in workers.map(tasks()):
        placement.placed[own.name] = own.placed
        placement.strays += own.strays
        if own.problem:
            placement.problems[own.name] = own.problem
    return placement


def place_strays(
    placement: Placement, corpus: Corpus, workers: Workers, is_elsewhere: Callable[[str], bool]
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
    free = [
        found
        for name, found in _all_prints(corpus, workers)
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


def _all_prints(corpus: Corpus, workers: Workers) -> Iterator[tuple[str, Fingerprint]]:
    labels, tasks = tee(
        (file.name, task) for file in corpus.files for task in print_tasks(file, workers.cache)
    )
    runs = zip((name for name, _ in labels), workers.map(task for _, task in tasks), strict=True)
    for name, group in groupby(runs, key=lambda pair: pair[0]):
        for found in in_context(found for _, run in group for found in run):
            yield name, found


def _place_own(name: str, data: bytes, place: str, file: SourceFile | None, cache: Cache) -> _Own:
    try:
        patches = read_patches(data, place).patches
    except PatchFileError as error:
        return _Own(name, {}, [], str(error))
    matched = match_own(patches, FileIndex(file, cache)) if file else {}
    packed = [Packed.of(name, patch) for patch in patches]
    placed: dict[str, Packed] = {found.id: packed[at] for at, found in matched.items()}
    return _Own(name, placed, [each for at, each in enumerate(packed) if at not in matched])
