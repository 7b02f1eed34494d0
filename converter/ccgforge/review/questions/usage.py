"""How a corpus uses the words of its compounds elsewhere, which shows how they group."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from math import log1p
from typing import NamedTuple

from ccgforge.review.questions.calibration import Measures
from ccgforge.syntax.ccg.derivation import Span

Words = tuple[str, ...]
Bracketing = tuple[Span, ...]
"""A compound's left brackets, outer ones first. What is not bracketed branches to the right."""


class Grouping(NamedTuple):
    """One analysis of a compound, whose words are in lower case."""

    words: Words
    brackets: Bracketing


def steps_of(brackets: Bracketing, start: int, end: int) -> Iterator[tuple[int, int, int]]:
    """The start, split and end of each step."""
    if end - start > 1:
        split = max((j for i, j in brackets if i == start and j < end), default=start + 1)
        yield start, split, end
        yield from steps_of(brackets, start, split)
        yield from steps_of(brackets, split, end)


class Usage:
    """The noun groups of a corpus. A group counts once, however often it is repeated.

    >>> usage = Usage()
    >>> usage.add([("the", "reed", "bed"), ("reed", "bed"), ("reed", "bed")])
    >>> usage.endings(("reed", "bed"))
    2
    """

    def __init__(self) -> None:
        self._groups, self._endings = Counter[Words](), Counter[Words]()
        self._next_words: dict[Words, Counter[str]] = defaultdict(Counter)

    def add(self, groups: Iterable[Words], times: int = 1) -> None:
        """With `times` -1, they are taken out again."""
        for group in groups:
            was_known = self._groups[group] > 0
            self._groups[group] += times
            if was_known == (self._groups[group] > 0):
                continue
            for start in range(len(group) - 1):
                self._endings[group[start:]] += times
                for end in range(start + 2, len(group)):
                    self._next_words[group[start:end]][group[end]] += times

    def endings(self, words: Words) -> int:
        """How many groups end in these words."""
        return self._endings[words]

    def measures(self, grouping: Grouping) -> Measures:
        """What speaks for some brackets against none.

        A unit ends other groups, and modifies other nouns. A modifier stands right before its head
        in other groups.
        """
        words, brackets = grouping
        units = [(words[start:end], words[end]) for start, end in brackets]
        others = (
            sum(count > 0 for word, count in self._next_words.get(unit, {}).items() if word != own)
            for unit, own in units
        )
        return {
            "unit-ends": sum(log1p(self.endings(unit)) for unit, _ in units),
            "unit-modifies": sum(map(log1p, others)),
            "pairs": self._pairs(words, brackets) - self._pairs(words, ()),
        }

    def _pairs(self, words: Words, brackets: Bracketing) -> float:
        pairs = [(words[j - 1], words[k - 1]) for _, j, k in steps_of(brackets, 0, len(words))]
        own = words[-2:] if self._groups[words] else None
        return sum(log1p(self.endings(pair) - (pair == own)) for pair in pairs)
