"""Names for the nodes of a source tree that use none of its words.

>>> node = Address.parse("VP@22-33#2")
>>> node.label, node.span, node.nth
('VP', (21, 33), 2)
>>> words = Address.parse("7.2-9")
>>> words.span, words.first_part, words.last_part
((6, 9), 2, 0)
>>> str(Address.parse("NP@7^1")), str(Address.parse("9")), str(Address.parse("+1"))
('NP@7^1', '9', '+1')
"""

from __future__ import annotations

import re
from dataclasses import dataclass

from ccgforge.core.errors import CcgforgeError

# A word's number, and perhaps that of one of its parts.
WORD = r"([0-9]{1,6})(?:\.([1-9][0-9]{0,2}))?"
_MADE = re.compile(r"\+([1-9][0-9]{0,5})")
_WORDLESS = re.compile(rf"([^\s@]+)@{WORD}\^([1-9][0-9]{{0,5}})")
_OVER_WORDS = re.compile(
    rf"(?:([^\s@]+)@)?{WORD}(?:-{WORD})?(?:#([1-9][0-9]{{0,5}}))?(?:/([a-z][a-z0-9-]*))?"
)


class AddressError(CcgforgeError):
    """An error for an address that is malformed, or names nothing in this tree."""


@dataclass(frozen=True, slots=True)
class Address:
    """A word, a span or a node. `start` and `end` count source words from 0, end excluded.

    `nth` tells apart nodes with the same label and words. `rule` is the preprocessing rule that
    made the node. `made` is N for the Nth node that the sentence's operations made.
    `first_part` and `last_part` name a part of a split word at either edge, counted from 1. They
    are 0 for a whole word. `WordEdits.span` gives the positions in a sentence with edited words.
    """

    label: str = ""
    start: int = 0
    end: int = 0
    nth: int = 1
    wordless: bool = False
    rule: str = ""
    made: int = 0
    first_part: int = 0
    last_part: int = 0

    @classmethod
    def parse(cls, text: str) -> Address:
        if match := _MADE.fullmatch(text):
            return cls(made=int(match[1]))
        if match := _WORDLESS.fullmatch(text):
            after, part = int(match[2]), int(match[3] or 0)
            if after or not part:
                return cls(match[1], after, after, int(match[4]), wordless=True, last_part=part)
        if match := _OVER_WORDS.fullmatch(text):
            label, nth, rule = match[1] or "", int(match[6] or 1), match[7] or ""
            first, first_part = int(match[2]), int(match[3] or 0)
            last, last_part = (
                (int(match[4]), int(match[5] or 0)) if match[4] else (first, first_part)
            )
            in_order = 1 <= first <= last and not (first == last and 0 < last_part < first_part)
            if in_order and (label or not (match[6] or rule)):
                return cls(label, first - 1, last, nth, False, rule, 0, first_part, last_part)
        raise AddressError(
            f"{text!r} is not an address. Write a word (9), a span (12-15), a node (PP@12-15) "
            "or a part of a split word (7.2); words count from 1"
        )

    @property
    def span(self) -> tuple[int, int]:
        return self.start, self.end

    def __str__(self) -> str:
        if self.made:
            return f"+{self.made}"
        text = word_number(self.end, self.last_part)
        if self.wordless:
            return f"{self.label}@{text}^{self.nth}"
        if self.end - self.start > 1 or self.first_part != self.last_part:
            text = f"{word_number(self.start + 1, self.first_part)}-{text}"
        if self.label:
            text = f"{self.label}@{text}"
        if self.nth > 1:
            text += f"#{self.nth}"
        return f"{text}/{self.rule}" if self.rule else text


def word_number(number: int, part: int = 0) -> str:
    """A word as addresses write it: 7, or 7.2 for its second part."""
    return f"{number}.{part}" if part else str(number)
