"""A sentence as its plain text has it, and where each of its words stands there."""

from __future__ import annotations

import re
from typing import NamedTuple

from ccgforge.core.word_edits import Cut, WordEdits

Offsets = tuple[int, int]
"""Where some characters start and end in a text file, counted from 0 with the end excluded."""

INVISIBLE = re.compile(
    r"\x1b\[[0-9;]*[mK]|(?<!\S)[\u200c\u200d]+(?!\S)"
    r"|[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]"
)
"""What is no part of any word: colour codes, soft hyphens, and marks of direction or no width."""


class OriginalText(NamedTuple):
    """A sentence's `text`, which begins at `start` in its file, and the offsets of its `words`.

    In text that `is_tagged`, what stands between the words is their tags.
    """

    text: str
    start: int
    words: tuple[Offsets, ...]
    is_tagged: bool = False

    @property
    def offsets(self) -> Offsets:
        return self.start, self.start + len(self.text)

    def between(self, start: int, end: int) -> str:
        """The characters between two offsets of the file."""
        return self.text[start - self.start : end - self.start]

    def offsets_of(self, position: int, word_edits: WordEdits) -> Offsets:
        """The offsets of a word, which may have been split from a source word or joined."""
        start, end, _ = word_edits.extent(position)
        first = self._inside(start, word_edits) if start.offset else self.words[start.word][0]
        return first, self._inside(end, word_edits) if end.offset else self.words[end.word - 1][1]

    def _inside(self, cut: Cut, word_edits: WordEdits) -> int:
        """Past a place where the word is spelt otherwise, as in -LRB-, count back from its end."""
        word, (start, end) = word_edits.source[cut.word], self.words[cut.word]
        if self.between(start, end).startswith(word[: cut.offset]):
            return start + cut.offset
        return max(start, end - len(word) + cut.offset)
