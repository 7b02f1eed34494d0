"""Bytes as people save them, to text with LF line ends."""

import bz2
import gzip
import io
import lzma
import zlib
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from ccgforge.core.errors import CcgforgeError
from ccgforge.syntax.penn import limits

COMPRESSED_SUFFIXES = (".gz", ".bz2", ".xz")
_COMPRESSIONS: dict[bytes, Callable[[BinaryIO], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
# Where the same bytes are text in several of these, the first is meant.
_EIGHT_BIT = ("ascii", "utf_8", "cp1252", "latin_1")
_WIDE = ("utf_16", "utf_16_le", "utf_16_be", "utf_32", "utf_32_le", "utf_32_be")
# The encodings that the bytes cannot prove, as messages name them.
_GUESSES = {"cp1252": "Windows-1252", "latin_1": "Latin-1"} | {
    name: name.replace("_", "-") for name in _WIDE if name.endswith("e")
}
# Brackets and tags look like noise to charset-normalizer, so its usual 0.2 would refuse treebanks.
# The zero bytes of a wide encoding, read as a narrower one, score 4 or more.
_MOST_NOISE = 3.0
_BLOCK_BYTES = 2**17
_PRINTABLE = bytes(range(32, 127)) + b"\t\n\r"


class FileError(CcgforgeError):
    """A file that cannot be read at all."""


class FileTooLargeError(FileError):
    """A file that is past the size limit, as it is or once decompressed."""


class Decoded(NamedTuple):
    """A file's text. `guess` names its encoding if the bytes did not settle that."""

    text: str
    guess: str = ""


def read_text(path: Path, encoding: str | None = None, content: bytes | None = None) -> Decoded:
    """The text of a file, which may be compressed. `content` stands in for the file's bytes."""
    data = read_bytes(path, content, limits.MAX_FILE_BYTES + 1)
    if len(data) > limits.MAX_FILE_BYTES:
        raise FileTooLargeError(
            f"{path}: holds more than {limits.MAX_FILE_BYTES // 2**20} MiB of text, "
            "which is the limit for one file. Split it into several"
        )
    try:
        return decode(data, encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(error.encoding, "replace").count("\n") + 1
        raise FileError(
            f"{path}:{line}: is not {error.encoding} text ({error.reason}). "
            "Name its encoding with --encoding"
        ) from error
    except UnicodeError as error:
        raise FileError(f"{path}: is not {encoding} text ({error})") from error


def read_head(
    path: Path, size: int, encoding: str | None = None, content: bytes | None = None
) -> str:
    """The text of about the first `size` bytes, to recognise a file by. It need not be text."""
    data = read_bytes(path, content, size)
    if len(data) == size:
        # No character of any encoding runs on past four aligned ASCII bytes.
        ends = (end for end in range(size - size % 4, 0, -4) if data[end - 4 : end].isascii())
        data = data[: next(ends, size)]
    return decode(data, encoding, "replace").text


def read_bytes(path: Path, content: bytes | None, most: int) -> bytes:
    """At most so many of a file's bytes, decompressed."""
    try:
        with path.open("rb") if content is None else io.BytesIO(content) as stream:
            magic = stream.read(6)
            stream.seek(0)
            for start, opener in _COMPRESSIONS.items():
                if magic.startswith(start):
                    return _read_at_most(opener(stream), most)
            return _read_at_most(stream, most)
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        cause = getattr(error, "strerror", None) or f"its compression is damaged ({error})"
        raise FileError(f"{path}: cannot be read: {cause}") from error


def _read_at_most(stream: BinaryIO, most: int) -> bytes:
    """In blocks, since `read(most)` sets aside all that memory first, which is slow on Windows."""
    blocks = []
    while most and (block := stream.read(min(most, _BLOCK_BYTES))):
        blocks.append(block)
        most -= len(block)
    return b"".join(blocks)


def decode(data: bytes, encoding: str | None = None, errors: str = "strict") -> Decoded:
    r"""The text in `encoding`, or else in the one that the bytes have.

    >>> decode(b"caf\xe9\r\n")
    Decoded(text='café\n', guess='Windows-1252')
    """
    detected = "" if encoding else detect_encoding(data)
    text = data.decode(encoding or detected, errors)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # Files that were joined keep their marks in the middle, and DOS ends a file with Ctrl+Z.
    return Decoded(text.replace("\ufeff", "").rstrip("\x1a\0"), guess_name(detected))


def detect_encoding(data: bytes) -> str:
    """The encoding of some bytes. Those that are text in none get UTF-8, for its error."""
    if data and not data.translate(None, _PRINTABLE):
        return "ascii"  # Most treebanks are, and have thousands of files to look at on opening.
    from charset_normalizer import from_bytes

    matches = from_bytes(
        data,
        steps=1,
        threshold=_MOST_NOISE,
        cp_isolation=[*_EIGHT_BIT, *_WIDE],
        preemptive_behaviour=False,  # A sentence that mentions an encoding declares nothing.
    )
    return min((match.encoding for match in matches), key=_rank, default="utf_8")


def common_encoding(parts: Iterable[bytes]) -> str:
    """The one encoding for a file that is read in parts: that of its least plain part."""
    return max(map(detect_encoding, parts), key=_rank)


def guess_name(encoding: str) -> str:
    """What to tell the user about a detected encoding. Nothing, if it is certain."""
    return _GUESSES.get(encoding, "")


def check_encoding(name: str) -> None:
    try:
        b"    ".decode(name, "replace")
    except (LookupError, ValueError) as error:
        raise CcgforgeError(
            f"{name!r} is no text encoding. Usual ones: utf-8, utf-16, cp1252, latin-1, mac-roman"
        ) from error


def _rank(encoding: str) -> int:
    return _EIGHT_BIT.index(encoding) if encoding in _EIGHT_BIT else len(_EIGHT_BIT)
