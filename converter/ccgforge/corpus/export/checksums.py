"""Checksums of an export's files, in the format of `sha256sum`, and of a source's trees."""

import hashlib
import re
from collections.abc import Mapping
from pathlib import Path

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.sources.source_files import SourceFile
from ccgforge.syntax.penn.decoding import read_text

CHECKSUMS = "SHA256SUMS"
_LINE = re.compile("([0-9a-f]{64})  (.+)")


def checksum(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def checksums_text(files: Mapping[str, Path]) -> bytes:
    lines = (f"{checksum(files[name])}  {name}\n" for name in sorted(files))
    return "".join(lines).encode(errors="replace")


def read_checksums(folder: Path, name: str = CHECKSUMS) -> dict[str, str]:
    """The checksum of each file, by its path within the export."""
    path = folder / name
    lines = read_text(path).text.removesuffix("\n").split("\n")
    found = {}
    for number, line in enumerate(lines, 1):
        match = _LINE.fullmatch(line)
        if not match:
            raise CcgforgeError(f"{path}:{number}: this is not a checksum and a file name")
        found[match[2]] = match[1]
    return found


def source_checksum(file: SourceFile) -> str:
    """A checksum of a source file's trees and imported derivations.

    It is the same whatever the encoding, line ends, indentation and comments of a copy.
    """
    digest = hashlib.sha256()
    for entry in file.entries().values():
        text = " ".join(part.text for part in (entry.piece, entry.base) if part)
        tokens = text.replace("(", " ( ").replace(")", " ) ").split()
        digest.update(f"{entry.number} {' '.join(tokens)}\n".encode(errors="replace"))
    return digest.hexdigest()
