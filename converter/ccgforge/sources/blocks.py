"""Reading one large Penn file a block at a time, so that memory does not grow with the file.

A block ends before a line that opens with a root wrapper. The reader lets no tree run past such
a line, damaged or not, so the blocks hold the trees that the whole file holds.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ccgforge.model.digests import digest_of
from ccgforge.model.errors import AttentionError
from ccgforge.penn import limits
from ccgforge.penn.decoding import decode
from ccgforge.penn.splitting import split_trees
from ccgforge.sentence import Sentence
from ccgforge.sources.source_files import Entry, SourceFile, SourcePart

BLOCK_BYTES = 128_000
_BOUNDARY = re.compile(rb"\)\s*\n(?=\((?:ROOT|TOP)?\s*\(\s*[^\s()]*\s*\()")
_COMMENTS = ((b"/*", b"*/"), (b"<!--", b"-->"))
_LONGEST_COMMENT = 80_000


@dataclass(frozen=True, slots=True)
class Block:
    """`size` bytes of a file from `offset`, which hold the sentences with these `numbers`."""

    name: str
    label: str
    path: Path
    offset: int
    size: int
    lines_before: int
    numbers: range
    content_digest: str

    @property
    def digest(self) -> str:
        return digest_of(
            self.name, self.label, self.lines_before, self.numbers, self.content_digest
        )

    def part(self) -> SourcePart:
        with self.path.open("rb") as stream:
            stream.seek(self.offset)
            data = stream.read(self.size)
        if digest_of(data) != self.content_digest:
            raise AttentionError(f"{self.path} changed while it was being read; try again")
        entries = _entries(decode(data).text, self.numbers.start, self.lines_before)
        return SourcePart(self.name, self.label, entries)

    def sentences(self) -> list[Sentence]:
        return self.part().sentences()


def has_blocks(file: SourceFile) -> bool:
    """Whether a file is plain text that is seen to have root wrappers, and stands on its own."""
    if file.has_trees and not (file.bases or file.encoding) and file.content is None:
        with suppress(OSError), file.path.open("rb") as stream:
            head = stream.read(BLOCK_BYTES)
            fits = file.path.stat().st_size <= limits.MAX_FILE_BYTES
            return fits and b"\0" not in head and bool(_BOUNDARY.search(head))
    return False


def read_blocks(file: SourceFile) -> Iterator[tuple[Block, SourcePart]]:
    """Each block with its trees, which had to be told apart to number the next block's."""
    offset, lines, first = 0, 0, 1
    for data in _cut(file.path):
        text = decode(data).text
        entries = _entries(text, first, lines)
        numbers = range(first, first + len(entries))
        place = file.name, file.label, file.path, offset, len(data), lines
        yield Block(*place, numbers, digest_of(data)), SourcePart(file.name, file.label, entries)
        offset, lines, first = offset + len(data), lines + text.count("\n"), numbers.stop


def _entries(text: str, first: int, lines_before: int) -> tuple[Entry, ...]:
    pieces = (piece._replace(line=piece.line + lines_before) for piece in split_trees(text))
    return tuple(Entry(number, piece) for number, piece in enumerate(pieces, first))


def _cut(path: Path) -> Iterator[bytes]:
    offset, data = 0, b""
    while True:
        # The file is not held open between blocks, so that it can be replaced on Windows.
        with path.open("rb") as stream:
            stream.seek(offset)
            more = stream.read(max(BLOCK_BYTES, len(data)))
        if not more:
            yield data
            return
        offset, data = offset + len(more), data + more
        ends = (match.end() for match in _BOUNDARY.finditer(data, BLOCK_BYTES))
        if end := next((end for end in ends if not _is_in_comment(data, end)), 0):
            yield data[:end]
            offset, data = offset - len(data) + end, b""


def _is_in_comment(data: bytes, end: int) -> bool:
    start = max(end - _LONGEST_COMMENT, 0)
    return any(
        data.rfind(opener, start, end) > data.rfind(closer, start, end)
        for opener, closer in _COMMENTS
    )
