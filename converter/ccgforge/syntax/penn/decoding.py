"""Bytes as people save them, to text with LF line ends."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import zlib
from collections.abc import Callable
from contextlib import suppress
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
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Which of the first four bytes are zero, when the text starts with two ASCII characters.
_UNMARKED = {"1000": "utf-32-le", "0001": "utf-32-be", "1010": "utf-16-le", "0101": "utf-16-be"}
_PIECE_BYTES = 65_536
_AS_WINDOWS = "ccgforge-windows-1252"


class FileError(CcgforgeError):
    """A file that cannot be read at all."""


class FileTooLargeError(FileError):
    """A file, or what it decompresses to, is past the limit."""


class Decoded(NamedTuple):
    """`guess` names the encoding where the bytes did not settle it."""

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


def guessed_encoding(path: Path, encoding: str | None = None, content: bytes | None = None) -> str:
    """The `guess` of `read_text`, and its errors. Plain UTF-8 is checked a piece at a time."""
    if not encoding and content is None:
        with suppress(OSError, UnicodeError), path.open("rb") as stream:
            data = stream.read(_PIECE_BYTES)
            fits = os.fstat(stream.fileno()).st_size <= limits.MAX_FILE_BYTES
            if fits and b"\0" not in data[:4] and not data.startswith(tuple(_COMPRESSIONS)):
                decoder = codecs.getincrementaldecoder("utf-8")()
                while data:
                    decoder.decode(data)
                    data = stream.read(_PIECE_BYTES)
                decoder.decode(b"", final=True)
                return ""
    return read_text(path, encoding, content).guess


def read_bytes(path: Path, content: bytes | None, most: int) -> bytes:
    """At most so many of a file's bytes, decompressed."""
    try:
        with path.open("rb") if content is None else io.BytesIO(content) as stream:
            magic = stream.read(6)
            stream.seek(0)
            for start, opener in _COMPRESSIONS.items():
                if magic.startswith(start):
                    return bytes(opener(stream).read(most))
            return stream.read(most)
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        cause = getattr(error, "strerror", None) or f"its compression is damaged ({error})"
        raise FileError(f"{path}: cannot be read: {cause}") from error


def decode(data: bytes, encoding: str | None = None, errors: str = "strict") -> Decoded:
    r"""Decode by `encoding`, by byte order mark, or else as UTF-8 or Windows-1252.

    >>> decode(b"caf\xe9\r\n")
    Decoded(text='café\n', guess='Windows-1252')
    """
    guess = ""
    encoding = encoding or next(
        (name for mark, name in _MARKS.items() if data.startswith(mark)), ""
    )
    if not encoding:
        guess = encoding = _UNMARKED.get("".join("1" if byte else "0" for byte in data[:4]), "")
    try:
        text = data.decode(encoding or "utf-8", errors)
    except UnicodeDecodeError:
        if encoding:
            raise
        text = data.decode("utf-8", _AS_WINDOWS)
        guess = "Windows-1252" if len(text) == len(data) else "a mix of UTF-8 and Windows-1252"
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # Files that were joined keep their marks in the middle, and DOS ends a file with Ctrl+Z.
    return Decoded(text.replace("\ufeff", "").rstrip("\x1a\0"), guess)


def check_encoding(name: str) -> None:
    try:
        b"    ".decode(name, "replace")
    except (LookupError, ValueError) as error:
        raise CcgforgeError(
            f"{name!r} is no text encoding. Usual ones: utf-8, utf-16, cp1252, latin-1, mac-roman"
        ) from error


def _read_as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start : error.start + 1]
    return byte.decode("cp1252", "ignore") or byte.decode("latin-1"), error.start + 1


codecs.register_error(_AS_WINDOWS, _read_as_windows)
