"""The name of a sentence.

>>> id = SentenceId("news/a.b.2")
>>> id.file, id.number
('news/a.b', 2)
>>> SentenceId.of("story_01", 7)
'story_01.7'
"""

from __future__ import annotations

from ccgforge.core.names import composed

_MOST_DIGITS = 9


class SentenceId(str):
    """A sentence's id, `<file>.<tree number>`. It is a string, so programs may use plain text."""

    __slots__ = ()

    def __new__(cls, text: str = "") -> SentenceId:
        return super().__new__(cls, composed(text))

    @classmethod
    def of(cls, file: str, number: int) -> SentenceId:
        return cls(f"{file}.{number}")

    @property
    def file(self) -> str:
        """The source file's name as ids have it: its stem, or its path if stems are shared."""
        return self.rpartition(".")[0]

    @property
    def last_part(self) -> str:
        """What stands after the file's name, whether or not it is a number."""
        return self.rpartition(".")[2]

    @property
    def has_number(self) -> bool:
        digits = self.last_part
        return digits.isascii() and digits.isdigit() and len(digits) <= _MOST_DIGITS

    @property
    def number(self) -> int:
        """The tree's place in its file, counted from 1. An id without a number has 0."""
        return int(self.last_part) if self.has_number else 0
