"""Reading one large Penn file a block at a time, so that memory does not grow with the file.

A block ends before a line that opens with a root wrapper. The reader lets no tree run past such
a line, damaged or not, so the blocks hold the trees that the whole file holds.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ccgforge.core.digests import digest_of
from ccgforge.core.errors import AttentionError
from ccgforge.syntax.penn import limits
from ccgforge.syntax.penn.decoding import common_encoding, decode, read_head
from ccgforge.syntax.penn.dialects import dialect_of
from ccgforge.syntax.penn.splitting import Piece, split_trees

BLOCK_BYTES = 128_000
_BOUNDARY = re.compile(rb"\)\s*\n(?=\((?:ROOT|TOP)?\s*\(\s*[^\s()]*\s*\()")
_COMMENTS = ((b"/*", b"*/"), (b"<!--", b"-->"))
_CONFLICT = (b"\n<<<<<<<", b"\n>>>>>>>")
_LONGEST_COMMENT = 80_000


class Block(NamedTuple):
    """A run of whole trees: `size` bytes from `offset`. `first` is the first tree's number."""

    offset: int
    size: int
    lines_before: int
    first: int
    trees: int
    digest: str
    encoding: str

    def text(self, path: Path) -> str:
        with path.open("rb") as stream:
            stream.seek(self.offset)
            data = stream.read(self.size)
        if digest_of(data) != self.digest:
            raise AttentionError(f"{path} changed while it was being read; try again")
        return decode(data, self.encoding).text

    def pieces(self, path: Path) -> list[Piece]:
        return list(split_trees(self.text(path), self.lines_before))


def has_root_wrappers(path: Path) -> bool:
    """Whether a file is large, plain text whose first block shows where blocks can end."""
    with suppress(OSError):
        if BLOCK_BYTES < path.stat().st_size <= limits.MAX_FILE_BYTES:
            with path.open("rb") as stream:
                head = stream.read(BLOCK_BYTES)
            if b"\0" not in head and _BOUNDARY.search(head):
                return not dialect_of(read_head(path, BLOCK_BYTES))
    return False


def encoding_of_blocks(path: Path) -> str:
    """The encoding that the file would get if it were read whole."""
    return common_encoding(_cut(path))


def read_blocks(path: Path) -> Iterator[tuple[Block, list[Piece]]]:
    """Each block with the text of its trees, which must be counted to number the next block's."""
    offset, lines, first, encoding = 0, 0, 1, encoding_of_blocks(path)
    for data in _cut(path):
        text = decode(data, encoding).text
        pieces = list(split_trees(text, lines))
        yield Block(offset, len(data), lines, first, len(pieces), digest_of(data), encoding), pieces
        offset, lines, first = offset + len(data), lines + text.count("\n"), first + len(pieces)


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
    """A merge conflict counts as a comment: no block ends inside one."""
    start = max(end - _LONGEST_COMMENT, 0)
    lines = b"\n" + data[:end]
    return lines.rfind(_CONFLICT[0]) > lines.rfind(_CONFLICT[1]) or any(
        data.rfind(opener, start, end) > data.rfind(closer, start, end)
        for opener, closer in _COMMENTS
    )
