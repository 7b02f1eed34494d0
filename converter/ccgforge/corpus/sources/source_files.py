"""One source file, and the chunks of it that workers read on their own."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path

from ccgforge.convert.sentence import Sentence
from ccgforge.core.digests import digest_of
from ccgforge.core.failures import Failure, Reason
from ccgforge.core.flags import Flag
from ccgforge.core.ids import SentenceId
from ccgforge.core.names import composed
from ccgforge.corpus.sources.bases import align
from ccgforge.corpus.sources.blocks import Block
from ccgforge.corpus.sources.exported_links import parg_beside, read_links, with_exported_links
from ccgforge.formats.auto import AutoError, AutoLine, parse_derivation, read_line, split_auto
from ccgforge.formats.originals import StoredText, read_originals
from ccgforge.formats.parg import PargEntry
from ccgforge.syntax.penn.decoding import (
    COMPRESSED_SUFFIXES,
    FileError,
    FileTooLargeError,
    read_text,
)
from ccgforge.syntax.penn.limits import MAX_WORDS
from ccgforge.syntax.penn.reader import ReadTree, RefusedTreeError, TreeError, read_tree
from ccgforge.syntax.penn.recognition import is_prolog
from ccgforge.syntax.penn.splitting import Piece, split_trees

PART_SIZE = 200


@dataclass(frozen=True, slots=True)
class Entry:
    """A sentence as text: its tree, its imported derivation or both, or else the file's fault."""

    number: int
    piece: Piece | None = None
    base: AutoLine | None = None
    problem: Failure | None = None
    original: StoredText | None = None
    links: PargEntry | None = None


@dataclass(frozen=True, slots=True)
class Chunk:
    """Consecutive sentences of a file, not yet parsed: the unit of work of every scan.

    Their text is `held` here, or lies in a `block` of the file, or else is the whole file.
    """

    file: SourceFile
    digest: str
    """A hash of everything that the sentences depend on."""
    size: int
    """Its share of the file's bytes."""
    numbers: range | None = None
    """The sentences' numbers, unless the chunk is the whole file."""
    held: tuple[Entry, ...] | None = None
    block: Block | None = None
    is_first: bool = True
    is_last: bool = True

    @property
    def name(self) -> str:
        return self.file.name

    @property
    def label(self) -> str:
        return self.file.label

    @property
    def first(self) -> int:
        return self.numbers.start if self.numbers else 1

    @property
    def entries(self) -> tuple[Entry, ...]:
        if self.held is not None:
            return self.held
        if self.block is not None:
            return _numbered(self.block.pieces(self.file.path), self.first)
        return tuple(self.file.entries().values())

    def unsplit_text(self) -> str | None:
        """The text of all the trees, if that is quicker to get than `entries`."""
        if self.held is None and self.file.has_trees:
            if self.block is not None:
                return self.block.text(self.file.path)
            with suppress(FileError):
                return read_text(self.file.path, self.file.encoding, self.file.content).text
        return None

    def only(self, numbers: Collection[int]) -> Chunk:
        """The chunk narrowed to some of its sentences. Its `digest` is still that of all."""
        return replace(self, held=tuple(each for each in self.entries if each.number in numbers))

    def sentences(self) -> list[Sentence]:
        return [self._sentence(entry) for entry in self.entries]

    def _sentence(self, entry: Entry) -> Sentence:
        id, piece = SentenceId.of(self.name, entry.number), entry.piece
        if piece is None:
            return (
                self._imported(id, entry.base, entry.original, entry.links)
                if entry.base
                else Sentence(id, None, None, entry.problem)
            )
        try:
            if self.file.foreign_scheme:
                cause = f"this is not a Penn treebank: it looks like {self.file.foreign_scheme}"
                raise RefusedTreeError(f"{piece.line}:{piece.column}: {cause}")
            return self._with_tree(id, entry, piece, read_tree(piece))
        except TreeError as error:
            problem = Failure(error.reason, printable(f"{self.label}:{error}; {id} was skipped"))
            refused = None
            if isinstance(error, RefusedTreeError):
                with suppress(TreeError):
                    refused = self._with_tree(id, entry, piece, read_tree(piece, as_it_stands=True))
            return Sentence(id, None, None, problem, piece.text, line=piece.line, refused=refused)

    def _with_tree(self, id: str, entry: Entry, piece: Piece, read: ReadTree) -> Sentence:
        (tree, flags), base = read, None
        if entry.base:
            imported = read_line(entry.base).derivation
            base = imported and align(imported, tree)
            base = base and with_exported_links(base, entry.links)
            if base is None:
                flags += (Flag.BASE_HAS_OTHER_WORDS if imported else Flag.BASE_UNREADABLE,)
        return Sentence(id, tree, base, flags=flags, line=piece.line)

    def _imported(
        self, id: str, line: AutoLine, stored: StoredText | None, links: PargEntry | None
    ) -> Sentence:
        if stored and len(stored.words) > MAX_WORDS:
            cause = f"has more than {MAX_WORDS:,} words. Divide it, and parse the text again"
            return Sentence(id, None, None, Failure(Reason.TOO_LARGE, f"{id} {cause}"), stored.text)
        entry = read_line(line)
        if entry.derivation:
            original = stored.original_of(entry.derivation) if stored else None
            base = with_exported_links(entry.derivation, links)
            return Sentence(id, None, base, line=line.line, original=original)
        problem = Failure(
            entry.reason, printable(f"{self.label}:{entry.problem}; {id} was skipped")
        )
        refused = None
        if entry.reason is Reason.NO_PARSE:
            with suppress(AutoError):
                refused = Sentence(id, None, parse_derivation(line.text), line=line.line)
        return Sentence(id, None, None, problem, line.text, line=line.line, refused=refused)


@dataclass(frozen=True, slots=True)
class SourceFile:
    """One file of a corpus. Its sentences' ids start with `name`.

    It is exported as `stem` in `section`.

    `bases` pairs each AUTO file that has derivations for them with the name that its bare ids get.
    `content` holds what came from standard input. A file that `has_trees` is a Penn file. One in a
    `foreign_scheme` is listed only for the sake of its patches, and its trees are refused.
    `originals` is the file with the plain text that the derivations were parsed from.
    """

    name: str
    path: Path
    section: str = ""
    encoding: str | None = None
    has_trees: bool = True
    bases: tuple[tuple[Path, str], ...] = ()
    content: bytes | None = field(default=None, repr=False)
    foreign_scheme: str = ""
    originals: Path | None = None

    @property
    def stem(self) -> str:
        return self.name.rpartition("/")[2]

    @property
    def label(self) -> str:
        """The file as messages name it, the same wherever the corpus lies."""
        folder, slash, _ = self.name.rpartition("/")
        return folder + slash + printable(composed(self.path.name))

    @property
    def size(self) -> int:
        """The number of bytes, or 0 if the file cannot be read."""
        with suppress(OSError):
            return len(self.content) if self.content else self.path.stat().st_size
        return 0

    def count(self) -> int:
        """How many sentences there are. No tree is built."""
        return len(self.entries())

    def parts(self, size: int = PART_SIZE) -> Iterator[Chunk]:
        """The file in chunks of `size` sentences. There is always at least one."""
        entries = tuple(self.entries().values())
        file, bytes_each = replace(self, content=None), self.size / max(len(entries), 1)
        for start in range(0, len(entries) or 1, size):
            held = entries[start : start + size]
            numbers = range(held[0].number, held[-1].number + 1) if held else range(0)
            digest = digest_of(self.name, self.label, self.foreign_scheme, held)
            yield Chunk(file, digest, round(bytes_each * len(held)), numbers, held)

    def chunk_of(self, block: Block, pieces: Sequence[Piece] | None = None) -> Chunk:
        """The chunk in a block. `pieces` are its trees, if they have just been read."""
        numbers = range(block.first, block.first + block.trees)
        digest = digest_of(
            self.name, self.label, block.lines_before, numbers, block.digest, block.encoding
        )
        held = None if pieces is None else _numbered(pieces, block.first)
        return Chunk(self, digest, block.size, numbers, held, block)

    def sentences(self) -> list[Sentence]:
        return Chunk(self, "", 0).sentences()

    def sentence(self, number: int) -> Sentence | None:
        entry = self.entries().get(number)
        return Chunk(self, "", 0, held=(entry,)).sentences()[0] if entry else None

    def entries(self) -> dict[int, Entry]:
        """The text of each sentence, by its number."""
        autos = [path for path, _ in self.bases]
        paths = self.path, self.originals, *autos, *map(parg_beside, autos)
        return _entries(self, tuple(stamp(path) for path in paths if path))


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
    """A file's derivations by the two halves of their ids. Of an n-best list, the first is kept."""
    return _auto_lines(path, name, encoding, content, stamp(path))


@lru_cache(maxsize=2)
def _auto_lines(
    path: Path, name: str, encoding: str | None, content: bytes | None, stamp: object
) -> dict[str, dict[int, AutoLine]]:
    from ccgforge.formats.prolog_reader import split_prolog  # A treebank opens sooner without it.

    lines: dict[str, dict[int, AutoLine]] = {}
    text = read_text(path, encoding, content).text
    for line in (split_prolog if is_prolog(text) else split_auto)(text, name):
        lines.setdefault(line.id.file, {}).setdefault(line.id.number, line)
    return lines


@lru_cache(maxsize=4)
def _entries(file: SourceFile, stamps: object) -> dict[int, Entry]:
    try:
        bases: dict[int, AutoLine] = {}
        links: dict[int, PargEntry] = {}
        for path, name in file.bases:
            links = read_links(path, file.name) | links
            own = () if file.has_trees else (file.encoding, file.content)
            bases = auto_lines(path, name, *own).get(file.name, {}) | bases
        if not file.has_trees:
            entries = _imported_entries(file, bases).items()
            return {n: replace(entry, links=links.get(n)) for n, entry in entries}
        pieces = split_trees(read_text(file.path, file.encoding, file.content).text)
        return {
            n: Entry(n, piece, bases.get(n), links=links.get(n))
            for n, piece in enumerate(pieces, 1)
        }
    except FileError as error:
        reason = Reason.TOO_LARGE if isinstance(error, FileTooLargeError) else Reason.UNREADABLE
        message = str(error).replace(str(file.path), file.label, 1)
        return {1: Entry(1, problem=Failure(reason, printable(message)))}


def _imported_entries(file: SourceFile, lines: dict[int, AutoLine]) -> dict[int, Entry]:
    """The derivations with their original text, and the sentences that only that text has."""
    entries = {number: Entry(number, None, line) for number, line in lines.items()}
    for stored in read_originals(file.originals) if file.originals else ():
        id = SentenceId(stored.id)
        line = lines.get(id.number) or AutoLine(id, 0, stored.unparsed)
        if id.file == file.name and (id.number in lines or stored.unparsed):
            entries[id.number] = Entry(id.number, None, line, original=stored)
    return dict(sorted(entries.items()))


def _numbered(pieces: Sequence[Piece], first: int) -> tuple[Entry, ...]:
    return tuple(Entry(number, piece) for number, piece in enumerate(pieces, first))


def stamp(path: Path) -> tuple[int, ...]:
    """A value that changes when a file does."""
    with suppress(OSError):
        status = path.stat()
        return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
    return ()
