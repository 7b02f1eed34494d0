"""data/TEXT: what an export of plain text has that AUTO cannot hold.

A line of JSON has a sentence's original text, its words with their offsets, and the tagged words of
one that has no derivation. With these, the export is a whole corpus that can be corrected.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path

import msgspec

from ccgforge.convert.sentence import Result, pieces_of
from ccgforge.core.original_text import Offsets, OriginalText
from ccgforge.core.settings import Settings
from ccgforge.formats.auto import AUTO, format_derivation
from ccgforge.formats.format import Format
from ccgforge.syntax.ccg.category import UNPARSED
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.decoding import FileError, read_text

ORIGINALS = Format("text", "the original text of parsed sentences", "TEXT", ".jsonl")


class StoredText(msgspec.Struct, frozen=True, omit_defaults=True):
    """One sentence's line. `unparsed` is an AUTO line with its words under invalid steps."""

    id: str
    text: str
    start: int
    words: tuple[str, ...]
    offsets: tuple[Offsets, ...]
    is_tagged: bool = False
    unparsed: str = ""

    def original_of(self, derivation: Derivation) -> OriginalText | None:
        """The text, unless someone has changed the derivation's words in its file."""
        words = tuple(leaf.word for leaf in derivation.leaves())
        if words != self.words or len(words) != len(self.offsets):
            return None
        return OriginalText(self.text, self.start, self.offsets, self.is_tagged)


def word_offsets(result: Result) -> list[Offsets]:
    """Where each exported word stands in the plain text. A treebank's sentence has no offsets."""
    original, word_edits = result.sentence.original, result.sentence.word_edits
    return [original.offsets_of(w.start, word_edits) for w in _words(result)] if original else []


def original_line(result: Result, settings: Settings) -> bytes:
    original, words = result.sentence.original, _words(result)
    if original is None:
        return b""
    is_unparsed = words and result.derivation is None
    stored = StoredText(
        str(result.sentence.id),
        original.text.encode(errors="replace").decode(),
        original.start,
        tuple(str(leaf.word) for leaf in words),
        tuple(word_offsets(result)),
        original.is_tagged,
        format_derivation(_unparsed(words), settings) if is_unparsed else "",
    )
    return msgspec.json.encode(stored) + b"\n"


def _words(result: Result) -> list[Derivation]:
    return [leaf for piece in pieces_of(result) for leaf in piece.leaves()]


def _unparsed(words: Sequence[Derivation]) -> Derivation:
    half = len(words) // 2
    halves = (words[:half], words[half:]) if half else (words,)
    return Derivation(UNPARSED, tuple(h[0] if len(h) == 1 else _unparsed(h) for h in halves))


def originals_beside(auto: Path) -> Path | None:
    """The file of an export's data/TEXT that belongs to a file of its data/AUTO."""
    auto = auto.absolute()
    for folder in auto.parents:
        if folder.parts[-2:] == ("data", AUTO.folder):
            relative = auto.relative_to(folder).with_suffix(ORIGINALS.suffix)
            path = folder.with_name(ORIGINALS.folder) / relative
            return path if path.is_file() else None
    return None


def read_originals(path: Path) -> Iterator[StoredText]:
    for number, line in enumerate(read_text(path, "utf-8").text.split("\n"), 1):
        try:
            if line.strip():
                yield msgspec.json.decode(line, type=StoredText)
        except msgspec.DecodeError as error:
            raise FileError(
                f"{path}:{number}: this line is damaged ({error}). Restore the file, or delete it "
                "to go on without the original text"
            ) from None
