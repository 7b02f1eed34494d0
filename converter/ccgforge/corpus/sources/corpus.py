"""Finding the treebank files of a source, and naming their sentences."""

from __future__ import annotations

import os
import re
import shlex
import sys
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from ccgforge.convert.sentence import Sentence
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.names import composed
from ccgforge.corpus.sources.blocks import encoding_of_blocks, has_root_wrappers
from ccgforge.corpus.sources.folders import is_export, walk
from ccgforge.corpus.sources.source_files import SourceFile, auto_lines, plain_name, printable
from ccgforge.formats.originals import originals_beside, read_originals
from ccgforge.syntax.penn import limits
from ccgforge.syntax.penn.decoding import (
    FileError,
    check_encoding,
    guess_name,
    read_head,
    read_text,
)
from ccgforge.syntax.penn.recognition import AUTO, PENN, TAGGED, TEXT, TREEBANK_SUFFIXES, recognise
from ccgforge.syntax.penn.tagsets import is_foreign_scheme

__all__ = [
    "Corpus",
    "PlainTextError",
    "SourceFile",
    "open_corpus",
    "open_derivations",
    "open_patched_corpus",
    "open_texts",
]

STDIN = "-"
_HEAD_BYTES = 32_768
_WSJ = re.compile(r"wsj_([0-9]{2})[0-9]{2}")


class PlainTextError(CcgforgeError):
    """The error for plain text that was given where trees or derivations are needed."""


class Corpus:
    """The files of a source, in order. `notes` say what was skipped or guessed."""

    def __init__(
        self,
        source: Path,
        files: Sequence[SourceFile],
        notes: Sequence[str] = (),
        base: Path | None = None,
    ) -> None:
        self.source = source
        self.base = base
        self.files = list(files)
        self.notes = list(notes)
        self._by_name = {file.name: file for file in files}

    def __iter__(self) -> Iterator[Sentence]:
        for file in self.files:
            for part in file.parts():
                yield from part.sentences()

    def file_of(self, id: str) -> SourceFile:
        """The file that a sentence id names."""
        id = SentenceId(id)
        if id.file not in self._by_name or not id.has_number:
            example = f"; ids look like {self.files[0].name}.1" if self.files else ""
            raise CcgforgeError(f"{self.source} has no sentence {id!r}{example}")
        return self._by_name[id.file]

    def sentence(self, id: str) -> Sentence:
        file = self.file_of(id)
        sentence = file.sentence(SentenceId(id).number)
        if sentence is None:
            raise CcgforgeError(f"there is no sentence {id}: {file.label} has {file.count()}")
        return sentence


class _ListedFile(NamedTuple):
    """A file under the source, and the `kind` of text that it seems to hold."""

    path: Path
    relative: PurePosixPath
    kind: str
    content: bytes | None = None

    @property
    def scheme(self) -> str:
        return self.kind if is_foreign_scheme(self.kind) else ""

    @property
    def skipped(self) -> str:
        return f"{self.relative}: skipped: it looks like {self.kind}"


@dataclass(slots=True)
class _Listing:
    """The files under a path, each with its kind. Those that are not `wanted` get a note."""

    root: Path
    encoding: str | None
    found: list[_ListedFile]
    notes: list[str]
    wanted: tuple[str, ...] = (PENN, AUTO)

    def of_kind(self, kind: str) -> list[_ListedFile]:
        return [file for file in self.found if file.kind == kind]


def open_corpus(
    source: str | os.PathLike[str],
    base: str | os.PathLike[str] | None = None,
    encoding: str | None = None,
) -> Corpus:
    """Open a file, a folder or `-` of Penn trees, or of `.auto` files. Nothing is parsed yet.

    `base` is an AUTO file or folder whose derivations are used where it has them.
    """
    return open_patched_corpus(source, base, encoding, lambda: ())


def open_patched_corpus(
    source: str | os.PathLike[str],
    base: str | os.PathLike[str] | None,
    encoding: str | None,
    patched: Callable[[], Collection[str]],
) -> Corpus:
    """`open_corpus`, but a file in a foreign scheme is kept if its name is among the `patched`.

    Version 0.1 converted such files, and what people accepted then is still exported.
    """
    listing = _list_files(Path(source), encoding)
    trees, derivations = _trees_to_read(listing, patched), listing.of_kind(AUTO)
    if not trees:
        if base is None and is_export(listing.root):
            return _derivation_corpus(_list_derivations(listing.root, encoding), with_text=True)
        if base is None and any(f.content or not _is_named_treebank(f.path) for f in derivations):
            return _derivation_corpus(listing, with_text=True)
        advice = ". To open derivations, name the file .auto or give it as --base"
        hint = advice if derivations else ""
        if listing.of_kind(TEXT) and not hint:
            hint = f". Run: ccgforge parse {shlex.quote(str(source))} -o OUT"
            raise PlainTextError(_refusal(listing, "a Penn treebank") + hint)
        raise CcgforgeError(_refusal(listing, "a Penn treebank") + hint)
    notes = listing.notes + [f"{f.relative}: skipped: it looks like {AUTO}" for f in derivations]
    names = _names(trees)
    sections = _sections(names, trees)
    files = [
        SourceFile(name, found.path, section, encoding, True, (), found.content, found.scheme)
        for name, section, found in zip(names, sections, trees, strict=True)
    ]
    if base is None:
        return Corpus(listing.root, files, notes)
    imported = open_derivations(base)
    bases = {file.name: file.bases for file in imported.files}
    if bases.keys().isdisjoint(names):
        raise CcgforgeError(
            f"{base} has no derivation for this source: its ids start with "
            f"{imported.files[0].name}, and the source's with {names[0]}"
        )
    files = [replace(file, bases=bases.get(file.name, ())) for file in files]
    return Corpus(listing.root, files, notes + imported.notes, Path(base))


def open_derivations(source: str | os.PathLike[str], encoding: str | None = None) -> Corpus:
    """Open the AUTO files of a file, a folder, an export or `-`, whatever their suffix."""
    return _derivation_corpus(_list_derivations(Path(source), encoding))


def _list_derivations(path: Path, encoding: str | None) -> _Listing:
    exported = path / "data" / "AUTO"
    if not exported.is_dir() and is_export(path):
        raise CcgforgeError(f"{path}: this export has no AUTO files. Export CCG with --format auto")
    listing = _list_files(exported if exported.is_dir() else path, encoding, unreadable=AUTO)
    if not listing.of_kind(AUTO):
        raise CcgforgeError(_refusal(listing, AUTO))
    return listing


def open_texts(source: str | os.PathLike[str], encoding: str | None = None) -> Corpus:
    """Find and name the plain text files of a file, a folder or `-`. They are for the parser."""
    listing = _list_files(Path(source), encoding, unreadable=TEXT)
    texts = listing.of_kind(TEXT)
    if not texts:
        is_treebank = listing.of_kind(PENN) or listing.of_kind(AUTO)
        hint = f". Run: ccgforge convert {shlex.quote(str(source))} -o OUT" if is_treebank else ""
        raise CcgforgeError(_refusal(listing, "plain text") + hint)
    names = _names(texts)
    files = [
        SourceFile(name, found.path, section, encoding, content=found.content)
        for name, section, found in zip(names, _sections(names, texts), texts, strict=True)
    ]
    return Corpus(listing.root, files, listing.notes)


def _trees_to_read(listing: _Listing, patched: Callable[[], Collection[str]]) -> list[_ListedFile]:
    trees = [file for file in listing.found if file.kind == PENN or file.scheme]
    if not any(file.scheme for file in trees):
        return trees
    wanted, names = patched(), _names(trees)
    trees = [f for f, name in zip(trees, names, strict=True) if not f.scheme or name in wanted]
    kept = {file.skipped for file in trees}
    listing.notes = [note for note in listing.notes if note not in kept]
    return trees


def _derivation_corpus(listing: _Listing, with_text: bool = False) -> Corpus:
    """One SourceFile for each id prefix, since an AUTO file may hold several.

    `with_text` adds what an export of plain text keeps beside its AUTO files.
    """
    found = listing.of_kind(AUTO)
    files: dict[str, SourceFile] = {}
    for name, each in zip(_names(found), found, strict=True):
        originals = originals_beside(each.path) if with_text else None
        try:
            prefixes = list(auto_lines(each.path, name, listing.encoding, each.content))
            if originals and not prefixes:
                prefixes = [*{SentenceId(stored.id).file for stored in read_originals(originals)}]
        except FileError:
            prefixes = [name]
        for prefix in prefixes:
            if prefix != _id_prefix(prefix) or {"", ".", ".."} & set(prefix.split("/")):
                raise CcgforgeError(f"{each.path}: {prefix!r} cannot be the start of a sentence id")
            section = _wsj_section(prefix) or prefix.rpartition("/")[0] or _folder(each)
            first = SourceFile(
                prefix, each.path, section, listing.encoding, False, (), each.content
            )
            file = files.get(prefix, first)
            files[prefix] = replace(
                file, bases=(*file.bases, (each.path, name)), originals=originals
            )
    repeats = [
        f"{name} is in {len(file.bases)} files; where an id repeats, the first derivation is used"
        for name, file in files.items()
        if len(file.bases) > 1
    ]
    return Corpus(listing.root, list(files.values()), listing.notes + repeats)


def _list_files(root: Path, encoding: str | None, unreadable: str = PENN) -> _Listing:
    if encoding:
        check_encoding(encoding)
    listing = _Listing(root, encoding, [], [], (TEXT,) if unreadable == TEXT else (PENN, AUTO))
    if str(root) == STDIN:
        content = sys.stdin.buffer.read(limits.MAX_FILE_BYTES + 1) if sys.stdin else b""
        _look_at(listing, Path("stdin"), PurePosixPath("stdin"), content)
    elif root.is_dir():
        for path, relative in walk(root, listing.notes):
            try:
                _look_at(listing, path, relative)
            except FileError:
                kind = AUTO if _is_named_auto(path) else unreadable
                listing.found.append(_ListedFile(path, relative, kind))
    elif root.is_file():
        _look_at(listing, root, PurePosixPath(root.name))
    elif root.exists():
        # A pipe can be read only once.
        with root.open("rb") as stream:
            content = stream.read(limits.MAX_FILE_BYTES + 1)
        _look_at(listing, root, PurePosixPath(root.name), content)
    else:
        raise CcgforgeError(f"{root}: there is no such file or folder")
    return listing


def _look_at(
    listing: _Listing, path: Path, relative: PurePosixPath, content: bytes | None = None
) -> None:
    head = read_head(path, _HEAD_BYTES, listing.encoding, content)
    kind = recognise(head, plain_name(path).suffix)
    if not head and originals_beside(path):
        kind = AUTO  # No sentence of this text had a parse.
    elif kind in TAGGED and TEXT in listing.wanted:
        kind = TEXT
    found = _ListedFile(path, relative, kind, content)
    if found.kind not in listing.wanted:
        listing.notes.append(found.skipped)
    elif guess := _guessed_encoding(path, listing.encoding, content):
        listing.notes.append(f"{relative}: read as {guess}; if that is wrong, give --encoding")
    listing.found.append(found)


def _guessed_encoding(path: Path, encoding: str | None, content: bytes | None) -> str:
    """Raises FileError if the file cannot be read. A large treebank is never held whole."""
    if not encoding and content is None and has_root_wrappers(path):
        return guess_name(encoding_of_blocks(path))
    return read_text(path, encoding, content).guess


def _refusal(listing: _Listing, wanted: str) -> str:
    if not listing.root.is_dir():
        return (
            f"{listing.found[0].path}: this is not {wanted}: it looks like {listing.found[0].kind}"
        )
    seen = "".join(f"; {file.relative} looks like {file.kind}" for file in listing.found[:5])
    return f"{listing.root}: no file in this folder holds {wanted}{seen}"


def _names(files: Sequence[_ListedFile]) -> list[str]:
    """Each file's stem. Files that share one use their path, and if need be their suffix too."""
    names = [_id_prefix(plain_name(file.path).stem) for file in files]
    for with_suffix in (False, True):
        uses = Counter(names)
        for at, file in enumerate(files):
            if uses[names[at]] > 1:
                path = file.relative if with_suffix else file.relative.parent / names[at]
                names[at] = _id_prefix(str(path))
    for name, count in Counter(names).items():
        if count > 1:
            paths_ = [str(f.path) for f, own in zip(files, names, strict=True) if own == name]
            raise CcgforgeError(f"{' and '.join(paths_)} would share the ids {name}.N: rename one")
    return names


def _sections(names: Sequence[str], files: Sequence[_ListedFile]) -> list[str]:
    return [_wsj_section(name) or _folder(file) for name, file in zip(names, files, strict=True)]


def _wsj_section(name: str) -> str:
    match = _WSJ.fullmatch(name)
    return match[1] if match else ""


def _folder(file: _ListedFile) -> str:
    return printable(composed("/".join(file.relative.parts[:-1])))


def _id_prefix(name: str) -> str:
    return printable(re.sub(r"[\s\\]", "_", composed(name)))


def _is_named_auto(path: Path) -> bool:
    return plain_name(path).suffix.lower() == ".auto"


def _is_named_treebank(path: Path) -> bool:
    return plain_name(path).suffix.lower() in TREEBANK_SUFFIXES
