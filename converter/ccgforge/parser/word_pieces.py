"""Cutting words into the pieces that a pretrained encoder reads."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ccgforge.core.errors import CcgforgeError

# Encoders read 512 pieces at most, so a longer sentence is read in several windows.
_WORDS_PER_WINDOW, _PIECES_PER_WORD = 80, 6
_SPELLINGS = {
    "-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}",
    "``": '"', "''": '"', "“": '"', "”": '"',
}  # fmt: skip


class Windows(NamedTuple):
    """Rows of piece numbers, and the row and the columns of each word's first and last piece."""

    rows: list[list[int]]
    places: list[tuple[int, int, int]]


class PieceCutter:
    """An encoder's own tokenizer, made from the text of its tokenizer.json."""

    def __init__(self, description: str) -> None:
        try:
            from tokenizers import Tokenizer
        except ImportError:
            raise CcgforgeError(
                "a model with a pretrained encoder needs one more library: pip install tokenizers"
            ) from None
        self.description = description
        try:
            self._tokenizer = Tokenizer.from_str(description)
        except Exception as error:  # The library raises nothing more specific.
            raise ValueError(error) from None
        self._pieces = lru_cache(maxsize=100_000)(self._cut)
        self._tokenizer.no_padding()
        self._tokenizer.no_truncation()
        framed = self._tokenizer.encode("a")
        inside = [place for place, added in enumerate(framed.special_tokens_mask) if not added]
        self._opening, self._closing = framed.ids[: inside[0]], framed.ids[inside[-1] + 1 :]

    def windows(self, words: Sequence[str]) -> Windows:
        found = Windows([], [])
        for start in range(0, len(words), _WORDS_PER_WINDOW):
            row = list(self._opening)
            for word in words[start : start + _WORDS_PER_WINDOW]:
                first = len(row)
                row += self._pieces(word)
                found.places.append((len(found.rows), first, len(row) - 1))
            found.rows.append(row + self._closing)
        return found

    def count(self, words: Sequence[str]) -> int:
        return sum(len(self._pieces(word)) for word in words)

    def _cut(self, word: str) -> list[int]:
        word = _SPELLINGS.get(word, word)
        # The space matters to tokenizers such as RoBERTa's, and the others ignore it.
        pieces: list[int] = self._tokenizer.encode(f" {word}", add_special_tokens=False).ids
        return pieces[:_PIECES_PER_WORD] if pieces or word == "?" else self._cut("?")


def encoder_inputs(sentences: Sequence[Windows], length: int) -> dict[str, list[list[int]]]:
    """The network's inputs, by name, for sentences that are padded to `length` words."""
    width = max(len(row) for sentence in sentences for row in sentence.rows)
    rows: list[list[int]] = []
    first_pieces, last_pieces = [], []
    for sentence in sentences:
        opening = len(rows) * width
        padding = [opening] * (length + 1 - len(sentence.places))
        places = [(opening + row * width, first, last) for row, first, last in sentence.places]
        first_pieces.append([opening, *(row + first for row, first, _ in places), *padding])
        last_pieces.append([opening, *(row + last for row, _, last in places), *padding])
        rows += sentence.rows
    return {
        "pieces": [row + [0] * (width - len(row)) for row in rows],
        "piece_mask": [[1] * len(row) + [0] * (width - len(row)) for row in rows],
        "first_pieces": first_pieces,
        "last_pieces": last_pieces,
    }
