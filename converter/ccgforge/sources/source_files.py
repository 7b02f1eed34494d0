"""One source file, and the runs of its sentences that workers read on their own."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from ccgforge.formats.auto import AutoLine, read_line, split_auto
from ccgforge.model.failures import Failure, Reason
from ccgforge.model.flags import Flag
from ccgforge.penn.decoding import COMPRESSED_SUFFIXES, FileError, FileTooLargeError, read_text
from ccgforge.penn.reader import TreeError, read_tree
from ccgforge.penn.splitting import Piece, split_trees
from ccgforge.sentence import Sentence
from ccgforge.sources.bases import align

PART_SIZE = 200


@dataclass(frozen=True, slots=True)
class Entry:
    """A sentence as text: its tree, its imported derivation or both, or else the file's fault."""

    number: int
    piece: Piece | None = None
    base: AutoLine | None = None
    problem: Failure | None = None


@dataclass(frozen=True, slots=True)
class SourcePart:
    """Some sentences of a file, not yet parsed. `label` names the file in messages."""

    name: str
    label: str
    entries: tuple[Entry, ...]

    @property
    def first(self) -> int:
        return self.entries[0].number if self.entries else 1

    @property
    def digest(self) -> str:
        """A hash of all that the sentences depend on."""
        digest = hashlib.sha256(ascii((self.name, self.label)).encode())
        for entry in self.entries:
            text, *place = entry.piece or ("",)
            digest.update(ascii((entry.number, place, entry.base, entry.problem)).encode())
            digest.update(text.encode("utf-8", "surrogatepass"))
        return digest.hexdigest()

    def sentences(self) -> list[Sentence]:
        return [self._sentence(entry) for entry in self.entries]

    def _sentence(self, entry: Entry) -> Sentence:
        id, piece = f"{self.name}.{entry.number}", entry.piece
        if piece is None:
            return (
                self._imported(id, entry.base)
                if entry.base
                else Sentence(id, None, None, entry.problem)
            )
        try:
            tree, flags = read_tree(piece)
        except TreeError as error:
            problem = Failure(error.reason, printable(f"{self.label}:{error}; {id} was skipped"))
            return Sentence(id, None, problem=problem, text=piece.text, line=piece.line)
        base = None
        if entry.base:
            imported = read_line(entry.base).derivation
            base = imported and align(imported, tree)
            if base is None:
                flags += (Flag.BASE_HAS_OTHER_WORDS if imported else Flag.BASE_UNREADABLE,)
        return Sentence(id, tree, base, flags=flags, line=piece.line)

    def _imported(self, id: str, line: AutoLine) -> Sentence:
        entry = read_line(line)
        if entry.derivation:
            return Sentence(id, None, entry.derivation, line=line.line)
        problem = Failure(
            Reason.UNREADABLE, printable(f"{self.label}:{entry.problem}; {id} was skipped")
        )
        return Sentence(id, None, problem=problem, text=line.text, line=line.line)


@dataclass(frozen=True, slots=True)
class SourceFile:
    """The sentences whose ids start with `name`. They are exported as `stem` in `section`.

    `bases` pairs each AUTO file that has derivations for them with the name that its bare ids get.
    `content` holds what came from standard input. A file that `has_trees` is a Penn file.
    """

    name: str
    path: Path
    section: str = ""
    encoding: str | None = None
    has_trees: bool = True
    bases: tuple[tuple[Path, str], ...] = ()
    content: bytes | None = field(default=None, repr=False)

    @property
    def stem(self) -> str:
        return self.name.rpartition("/")[2]

    @property
    def label(self) -> str:
        """The file as messages name it, the same wherever the corpus lies."""
        folder, slash, _ = self.name.rpartition("/")
        return folder + slash + printable(self.path.name)

    def count(self) -> int:
        """How many sentences there are. No tree is built."""
        return len(self._entries())

    def parts(self, size: int = PART_SIZE) -> Iterator[SourcePart]:
        """The file in runs of `size` sentences; always at least one run."""
        entries = tuple(self._entries().values())
        for start in range(0, len(entries) or 1, size):
            yield SourcePart(self.name, self.label, entries[start : start + size])

    def sentences(self) -> list[Sentence]:
        return [sentence for part in self.parts() for sentence in part.sentences()]

    def sentence(self, number: int) -> Sentence | None:
        entry = self._entries().get(number)
        return SourcePart(self.name, self.label, (entry,)).sentences()[0] if entry else None

    def _entries(self) -> dict[int, Entry]:
        return _entries(self, tuple(_stamp(path) for path, _ in ((self.path, ""), *self.bases)))


def plain_name(path: Path) -> Path:
    """The path without the suffix that compression added."""
    return path.with_suffix("") if path.suffix.lower() in COMPRESSED_SUFFIXES else path


def printable(name: str) -> str:
    """Text without the control characters and stray bytes that no export could hold."""
    if name.isprintable():
        return name
    return "".join(character if character.isprintable() else "_" for character in name)


def auto_lines(
    path: Path, name: str, encoding: str | None = None, content: bytes | None = None
) -> dict[str, dict[int, AutoLine]]:
    """An AUTO file's lines by the two halves of their ids. Of an n-best list, the first is kept."""
    return _auto_lines(path, name, encoding, content, _stamp(path))


@lru_cache(maxsize=2)
def _auto_lines(
    path: Path, name: str, encoding: str | None, content: bytes | None, stamp: object
) -> dict[str, dict[int, AutoLine]]:
    lines: dict[str, dict[int, AutoLine]] = {}
    for line in split_auto(read_text(path, encoding, content).text, name):
        lines.setdefault(line.id.file, {}).setdefault(line.id.number, line)
    return lines


@lru_cache(maxsize=4)
def _entries(file: SourceFile, stamps: object) -> dict[int, Entry]:
    try:
        bases: dict[int, AutoLine] = {}
        for path, name in file.bases:
            own = () if file.has_trees else (file.encoding, file.content)
            bases = auto_lines(path, name, *own).get(file.name, {}) | bases
        if not file.has_trees:
            return {number: Entry(number, None, bases[number]) for number in sorted(bases)}
        pieces = split_trees(read_text(file.path, file.encoding, file.content).text)
        return {n: Entry(n, piece, bases.get(n)) for n, piece in enumerate(pieces, 1)}
    except FileError as error:
        reason = Reason.TOO_LARGE if isinstance(error, FileTooLargeError) else Reason.UNREADABLE
        message = str(error).replace(str(file.path), file.label, 1)
        return {1: Entry(1, problem=Failure(reason, printable(message)))}


def _stamp(path: Path) -> tuple[int, int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
