"""Finding a file's sentences and their fingerprints, with as little reading as possible."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ccgforge.convert.sentence import Sentence
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.chunks import block_chunks, chunks, has_blocks
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.index.workers import Task
from ccgforge.corpus.patches.fingerprints import Fingerprint, fingerprint, in_context
from ccgforge.corpus.patches.matching import FileFingerprints
from ccgforge.corpus.sources.source_files import Chunk, SourceFile


class SentenceLookup:
    """A lazy view of one file's sentences and fingerprints: each is read when first needed."""

    def __init__(self, file: SourceFile, cache: Cache) -> None:
        self.file = file
        self._cache = cache
        self._without_context: dict[int, Fingerprint | None] = {}
        self._all: list[Fingerprint] | None = None
        self._prints: FileFingerprints | None = None
        self._unread = block_chunks(file, cache) if has_blocks(file) else None
        self._passed: list[Chunk] = []
        self._open: Chunk | None = None

    def sentence(self, number: int) -> Sentence | None:
        """A large file is read only as far as this sentence."""
        if self._unread is None:
            return self.file.sentence(number)
        if self._open is None or number not in (self._open.numbers or ()):
            chunk = next((c for c in self._chunks() if number in (c.numbers or ())), None)
            if chunk is None:
                return None
            self._open = replace(chunk, held=chunk.entries)
        entry = self._open.entries[number - self._open.first]
        return replace(self._open, held=(entry,)).sentences()[0]

    def at(self, number: int) -> Fingerprint | None:
        """The fingerprint of one sentence, with its context."""
        known = self._all[number - 1 : number] if self._all else ()
        if known and known[0].id.number == number:
            return known[0]
        if self._one(number) is None:
            return None
        near = [found for at in (number - 1, number, number + 1) if (found := self._one(at))]
        return next(f for f in in_context(near) if f.id == SentenceId.of(self.file.name, number))

    def all(self) -> list[Fingerprint]:
        if self._all is None:
            runs = scan(fingerprint_tasks(self.file, self._cache), self._cache)
            self._all = list(in_context(found for run in runs for found in run))
        return self._all

    def prints(self) -> FileFingerprints:
        if self._prints is None:
            self._prints = FileFingerprints(self.all())
        return self._prints

    def _chunks(self) -> Iterator[Chunk]:
        yield from self._passed
        for chunk in self._unread or ():
            self._passed.append(replace(chunk, held=None))
            yield chunk

    def _one(self, number: int) -> Fingerprint | None:
        if number not in self._without_context:
            sentence = self.sentence(number)
            self._without_context[number] = fingerprint(sentence) if sentence else None
        return self._without_context[number]


def fingerprint_tasks(file: SourceFile, cache: Cache) -> Iterator[Task[list[Fingerprint]]]:
    """Tasks whose results, joined, are the file's fingerprints without their contexts."""
    for chunk in chunks(file, cache):
        yield Task(file.label, f"fingerprints {chunk.digest}", partial(_fingerprints, chunk))


def _fingerprints(chunk: Chunk) -> list[Fingerprint]:
    return [fingerprint(sentence) for sentence in chunk.sentences()]
