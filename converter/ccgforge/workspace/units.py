"""The pieces of a corpus that are converted and cached on their own, and their fingerprints."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from pathlib import Path
from typing import cast

from ccgforge.model.digests import digest_of
from ccgforge.patches.fingerprints import Fingerprint, fingerprint, in_context
from ccgforge.sentence import Sentence
from ccgforge.sources.blocks import Block, has_blocks, read_blocks
from ccgforge.sources.source_files import SourceFile, SourcePart
from ccgforge.workspace.cache import Cache
from ccgforge.workspace.workers import Task, Workers

SMALL_BYTES = 250_000


@dataclass(frozen=True, slots=True)
class Unit:
    """A small file, or the sentences of a large one that have these `numbers`.

    `size` is its share of the file's bytes.
    """

    source: SourceFile | SourcePart | Block
    digest: str
    size: int
    numbers: range | None = None
    is_first: bool = True
    is_last: bool = True


def units(file: SourceFile, cache: Cache) -> Iterator[Unit]:
    """A small file is not even split here: a worker does that, unless the cache has the answer."""
    if small := _snapshot(file):
        yield Unit(small, file_digest(small), len(small.content or b""))
        return
    runs = _block_units(file, cache) if has_blocks(file) else _part_units(file)
    unit = next(runs)
    for following in runs:
        yield replace(unit, is_last=False)
        unit = replace(following, is_first=False)
    yield unit


def _part_units(file: SourceFile) -> Iterator[Unit]:
    share = size_of(file) / max(file.count(), 1)
    for part in file.parts():
        numbers = range(part.first, part.entries[-1].number + 1 if part.entries else 0)
        yield Unit(part, part.digest, round(share * len(part.entries)), numbers)


def _block_units(file: SourceFile, cache: Cache) -> Iterator[Unit]:
    for block, part in _blocks(file, cache):
        yield Unit(part or block, block.digest, block.size, block.numbers)


def _blocks(file: SourceFile, cache: Cache) -> Iterator[tuple[Block, SourcePart | None]]:
    """Once a file has been read to its end, the cache knows where its blocks are."""
    before = stamp(file.path)
    key = f"blocks {file_digest(file)}" if cache.folder else ""
    if known := cast(list[Block] | None, cache.get(key)):
        yield from ((replace(block, path=file.path), None) for block in known)
        return
    blocks = []
    for block, part in read_blocks(file):
        blocks.append(block)
        yield block, part
    if stamp(file.path) == before:
        cache.put(key, blocks)


def size_of(file: SourceFile) -> int:
    with suppress(OSError):
        return len(file.content) if file.content else file.path.stat().st_size
    return 0


def file_digest(file: SourceFile) -> str:
    """A hash of all that a file's sentences depend on."""
    own = file.content if file.content is not None else _content_digest(file.path)
    bases = [(_content_digest(path), name) for path, name in file.bases]
    return digest_of(file.name, file.label, file.encoding, file.has_trees, own, bases)


def print_tasks(file: SourceFile, cache: Cache) -> Iterator[Task[list[Fingerprint]]]:
    """Tasks whose results, joined, are the file's fingerprints without their contexts."""
    for unit in units(file, cache):
        yield Task(file.label, f"fingerprints {unit.digest}", partial(_fingerprints, unit))


class FileIndex:
    """A file's sentences and their fingerprints, each worked out when it is first needed."""

    def __init__(self, file: SourceFile, cache: Cache) -> None:
        self.file = file
        self._cache = cache
        self._bare: dict[int, Fingerprint | None] = {}
        self._all: list[Fingerprint] | None = None
        is_large = size_of(file) > SMALL_BYTES and has_blocks(file)
        self._unread = _blocks(file, cache) if is_large else None
        self._blocks: list[Block] = []
        self._open: tuple[Block, SourcePart] | None = None

    def sentence(self, number: int) -> Sentence | None:
        """Of a large file, no more is read than up to this sentence."""
        if self._unread is None:
            return self.file.sentence(number)
        while not self._blocks or self._blocks[-1].numbers.stop <= number:
            following = next(self._unread, None)
            if following is None:
                return None
            self._blocks.append(following[0])
        block = next((block for block in self._blocks if number in block.numbers), None)
        if block is None:
            return None
        if self._open is None or self._open[0] is not block:
            self._open = block, block.part()
        entry = self._open[1].entries[block.numbers.index(number)]
        return replace(self._open[1], entries=(entry,)).sentences()[0]

    def at(self, number: int) -> Fingerprint | None:
        if self._one(number) is None:
            return None
        near = [found for at in (number - 1, number, number + 1) if (found := self._one(at))]
        return next(f for f in in_context(near) if f.id == f"{self.file.name}.{number}")

    def all(self) -> list[Fingerprint]:
        if self._all is None:
            runs = Workers(self._cache).map(print_tasks(self.file, self._cache))
            self._all = list(in_context(found for run in runs for found in run))
        return self._all

    def _one(self, number: int) -> Fingerprint | None:
        if number not in self._bare:
            sentence = self.sentence(number)
            self._bare[number] = fingerprint(sentence) if sentence else None
        return self._bare[number]


def stamp(path: Path) -> tuple[int, ...]:
    """A value that changes when a file does."""
    with suppress(OSError):
        status = path.stat()
        return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
    return ()


def _snapshot(file: SourceFile) -> SourceFile | None:
    """A small file with its bytes, so that a worker converts just what the cache key covers."""
    if file.content is None and not file.bases:
        with suppress(OSError):
            if file.path.stat().st_size <= SMALL_BYTES:
                return replace(file, content=file.path.read_bytes())
    return None


def _content_digest(path: Path) -> str:
    return _stamped_digest(path, stamp(path))


@lru_cache(maxsize=8)
def _stamped_digest(path: Path, stamp: object) -> str:
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError as error:
        return str(error.strerror)


def _fingerprints(unit: Unit) -> list[Fingerprint]:
    return [fingerprint(sentence) for sentence in unit.source.sentences()]
