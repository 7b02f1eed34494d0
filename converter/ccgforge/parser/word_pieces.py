"""Cutting words into the pieces that a pretrained encoder reads."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ccgforge.core.errors import CcgforgeError

# Encoders read 512 pieces at most, so a longer sentence is read in several windows.
_WORDS_PER_WINDOW, _PIECES_PER_WORD = 80, 6
_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}


class Windows(NamedTuple):
    """Rows of piece numbers, and the row and column of each word's first piece."""

    rows: list[list[int]]
    places: list[tuple[int, int]]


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
                found.places.append((len(found.rows), len(row)))
                row += self._pieces(_BRACKETS.get(word, word)) or self._pieces("?")
            found.rows.append(row + self._closing)
        return found

    def _pieces(self, word: str) -> list[int]:
        # The space matters to tokenizers such as RoBERTa's, and the others ignore it.
        pieces: list[int] = self._tokenizer.encode(f" {word}", add_special_tokens=False).ids
        return pieces[:_PIECES_PER_WORD]


def encoder_inputs(sentences: Sequence[Windows], length: int) -> dict[str, list[list[int]]]:
    """The network's inputs, by name, for sentences that are padded to `length` words."""
    width = max(len(row) for sentence in sentences for row in sentence.rows)
    rows: list[list[int]] = []
    first_pieces = []
    for sentence in sentences:
        places = [(len(rows) + row) * width + column for row, column in sentence.places]
        opening = len(rows) * width
        first_pieces.append([opening, *places] + [opening] * (length + 1 - len(places)))
        rows += sentence.rows
    return {
        "pieces": [row + [0] * (width - len(row)) for row in rows],
        "piece_mask": [[1] * len(row) + [0] * (width - len(row)) for row in rows],
        "first_pieces": first_pieces,
    }
