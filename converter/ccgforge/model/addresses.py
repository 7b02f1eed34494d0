"""Names for the nodes of a source tree that use none of its words.

>>> Address.parse("VP@22-33#2")
Address(label='VP', start=21, end=33, nth=2, wordless=False, rule='', made=0)
>>> str(Address.parse("NP@7^1")), str(Address.parse("9")), str(Address.parse("+1"))
('NP@7^1', '9', '+1')
"""

from __future__ import annotations

import re
from dataclasses import dataclass

from ccgforge.model.errors import CcgforgeError

_NUMBER = "[0-9]{1,6}"
_MADE = re.compile(r"\+([1-9][0-9]{0,5})")
_WORDLESS = re.compile(rf"([^\s@]+)@({_NUMBER})\^([1-9][0-9]{{0,5}})")
_OVER_WORDS = re.compile(
    rf"(?:([^\s@]+)@)?({_NUMBER})(?:-({_NUMBER}))?(?:#([1-9][0-9]{{0,5}}))?(?:/([a-z][a-z0-9-]*))?"
)


class AddressError(CcgforgeError):
    """An address is malformed, or names nothing in this tree."""


@dataclass(frozen=True, slots=True)
class Address:
    """A word, a span or a node. `start` and `end` count source words from 0, end excluded.

    `nth` tells apart nodes with the same label and words. `rule` is the preprocessing rule that
    made the node. `made` is N for the Nth node that the sentence's operations made.
    """

    label: str = ""
    start: int = 0
    end: int = 0
    nth: int = 1
    wordless: bool = False
    rule: str = ""
    made: int = 0

    @classmethod
    def parse(cls, text: str) -> Address:
        if match := _MADE.fullmatch(text):
            return cls(made=int(match[1]))
        if match := _WORDLESS.fullmatch(text):
            return cls(match[1], int(match[2]), int(match[2]), int(match[3]), wordless=True)
        if match := _OVER_WORDS.fullmatch(text):
            label, first, last = match[1] or "", int(match[2]), int(match[3] or match[2])
            if 1 <= first <= last and (label or not (match[4] or match[5])):
                return cls(label, first - 1, last, int(match[4] or 1), rule=match[5] or "")
        raise AddressError(
            f"{text!r} is not an address. Write a word (9), a span (12-15) or a node (PP@12-15); "
            "words count from 1"
        )

    @property
    def span(self) -> tuple[int, int]:
        return self.start, self.end

    def __str__(self) -> str:
        if self.made:
            return f"+{self.made}"
        if self.wordless:
            return f"{self.label}@{self.start}^{self.nth}"
        text = f"{self.start + 1}-{self.end}" if self.end - self.start > 1 else str(self.end)
        if self.label:
            text = f"{self.label}@{text}"
        if self.nth > 1:
            text += f"#{self.nth}"
        return f"{text}/{self.rule}" if self.rule else text
