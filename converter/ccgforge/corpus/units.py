"""The pieces of a corpus that are converted and cached on their own, and their fingerprints."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from pathlib import Path

from ccgforge.corpus.cache import Cache, digest_of
from ccgforge.corpus.source_files import SourceFile, SourcePart
from ccgforge.corpus.workers import Task, Workers
from ccgforge.corrections.fingerprints import Fingerprint, fingerprint, in_context

SMALL_BYTES = 250_000


@dataclass(frozen=True, slots=True)
class Unit:
    """A small file, or a run of a large one's sentences. `numbers` is None for a whole file."""

    source: SourceFile | SourcePart
    digest: str
    numbers: range | None = None
    is_first: bool = True
    is_last: bool = True


def units(file: SourceFile) -> Iterator[Unit]:
    """A small file is not even split here: a worker does that, unless the cache has the answer."""
    if small := _snapshot(file):
        yield Unit(small, file_digest(small))
        return
    parts = file.parts()
    part: SourcePart | None = next(parts)
    is_first = True
    while part is not None:
        following = next(parts, None)
        numbers = range(part.first, part.entries[-1].number + 1 if part.entries else 0)
        yield Unit(part, part.digest, numbers, is_first, following is None)
        part, is_first = following, False


def file_digest(file: SourceFile) -> str:
    """A hash of all that a file's sentences depend on."""
    own = file.content if file.content is not None else _content_digest(file.path)
    bases = [(_content_digest(path), name) for path, name in file.bases]
    return digest_of(file.name, file.label, file.encoding, file.has_trees, own, bases)


def print_tasks(file: SourceFile) -> Iterator[Task[list[Fingerprint]]]:
    """Tasks whose results, joined, are the file's fingerprints without their contexts."""
    for unit in units(file):
        yield Task(file.label, f"fingerprints {unit.digest}", partial(_fingerprints, unit))


class FileIndex:
    """The fingerprints of a file's sentences, each worked out when it is first needed."""

    def __init__(self, file: SourceFile, cache: Cache) -> None:
        self.file = file
        self._cache = cache
        self._bare: dict[int, Fingerprint | None] = {}
        self._all: list[Fingerprint] | None = None

    def at(self, number: int) -> Fingerprint | None:
        if self._one(number) is None:
            return None
        near = [found for at in (number - 1, number, number + 1) if (found := self._one(at))]
        return next(f for f in in_context(near) if f.id == f"{self.file.name}.{number}")

    def all(self) -> list[Fingerprint]:
        if self._all is None:
            runs = Workers(self._cache).map(print_tasks(self.file))
            self._all = list(in_context(found for run in runs for found in run))
        return self._all

    def _one(self, number: int) -> Fingerprint | None:
        if number not in self._bare:
            sentence = self.file.sentence(number)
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
