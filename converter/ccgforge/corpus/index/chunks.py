"""Cutting a source file into the chunks that are converted and cached on their own."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from ccgforge.core.digests import digest_of
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.sources.blocks import Block, has_root_wrappers, read_blocks
from ccgforge.corpus.sources.source_files import Chunk, SourceFile, stamp

SMALL_BYTES = 250_000


def chunks(file: SourceFile, cache: Cache) -> Iterator[Chunk]:
    """A small file is one chunk, and is not split into trees until its sentences are needed."""
    if small := _with_content(file):
        yield Chunk(small, file_digest(small), len(small.content or b""))
        return
    following = block_chunks(file, cache) if has_blocks(file) else file.parts()
    chunk = next(following)
    for after in following:
        yield replace(chunk, is_last=False)
        chunk = replace(after, is_first=False)
    yield chunk


def has_blocks(file: SourceFile) -> bool:
    """Whether a file is large, and can be read a block at a time."""
    is_special = file.bases or file.encoding or file.foreign_scheme
    is_plain = file.has_trees and not is_special and file.content is None
    return is_plain and file.size > SMALL_BYTES and has_root_wrappers(file.path)


def block_chunks(file: SourceFile, cache: Cache) -> Iterator[Chunk]:
    """Once a file has been read to its end, the cache knows where its blocks are."""
    before = stamp(file.path)
    key = f"blocks {file_digest(file)}" if cache.folder else ""
    if known := cache.get(key, list[Block]):
        yield from (file.chunk_of(block) for block in known)
        return
    blocks = []
    for block, pieces in read_blocks(file.path):
        blocks.append(block)
        yield file.chunk_of(block, pieces)
    if stamp(file.path) == before:
        cache.put({key: blocks})


def file_digest(file: SourceFile) -> str:
    """A hash of everything that a file's sentences depend on."""
    own = file.content if file.content is not None else _digest(file.path, stamp(file.path))
    bases = [(_digest(path, stamp(path)), name) for path, name in file.bases]
    if file.originals:
        bases.append((_digest(file.originals, stamp(file.originals)), file.name))
    kind = file.has_trees, file.foreign_scheme
    return digest_of(ascii((file.name, file.label, file.encoding, kind, bases)), own)


def _with_content(file: SourceFile) -> SourceFile | None:
    """A small file with its bytes, so that a worker converts exactly what the cache key covers."""
    if file.content is None and not file.bases and file.size <= SMALL_BYTES:
        with suppress(OSError), file.path.open("rb", buffering=0) as stream:
            return replace(file, content=stream.read())
    return None


@lru_cache(maxsize=8)
def _digest(path: Path, stamp: object) -> str:
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError as error:
        return str(error.strerror)
