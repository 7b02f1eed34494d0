"""The features of a word that the network reads, in training and in prediction alike."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache

from ccgforge.parser.styles import Style

# The places of a word's features. The first two say which word it is, and the rest how it is spelt.
WORD, STEM, TAG, STYLE, SHAPE = 0, 1, 2, 3, 4
SPELLING = slice(4, 11)
FEATURES_PER_WORD = 11
# A vocabulary starts with these. The empty feature stands for all that it lacks.
START, END = "<start>", "<end>"
RESERVED_FEATURES = ("", START, END)

_SPELLINGS = {
    "-lrb-": "(", "-rrb-": ")", "-lsb-": "(", "-rsb-": ")", "-lcb-": "(", "-rcb-": ")",
    "[": "(", "]": ")", "{": "(", "}": ")", "—": "--", "…": "...",
}  # fmt: skip
_DIGIT = re.compile(r"\d")
_YEAR = re.compile(r"(1[5-9]|20)\d\d")
_REPEATS = re.compile(r"(.)\1{2,}")
_ENDING = re.compile(r"(?<=...)(ies|ied|ing|ed|es|(?<!s)s|e|y)$")
_DOUBLED = re.compile(r"(.)\1$")


@lru_cache(maxsize=100_000)
def features_of(word: str) -> tuple[str, ...]:
    """A word's features, with the places for its tag and the style left empty.

    >>> features_of("Stopped")
    ('w stopped', 'l stop', '', '', 'x Xxx', '1 d', '2 ed', '3 ped', '4 pped', 'p st', 'q stop')
    """
    lower = word.lower().replace("\\", "").replace("’", "'")
    if lower in _SPELLINGS:
        word = lower = _SPELLINGS[lower]
    lower = "<year>" if _YEAR.fullmatch(lower) else _DIGIT.sub("0", lower)
    # A compound such as "tax-free" behaves more like its last part than like any other word.
    last_part = lower.rpartition("-")[2] or lower
    stem = _DOUBLED.sub(r"\1", _ENDING.sub("", last_part))
    suffixes = (f"{size} {lower[-size:]}" for size in (1, 2, 3, 4))
    prefixes = f"p {lower[:2]}", f"q {lower[:4]}"
    return f"w {lower}", f"l {stem}", "", "", f"x {_shape(word)}", *suffixes, *prefixes


def tag_feature(tag: str) -> str:
    return f"t {tag}"


def _shape(word: str) -> str:
    kinds = (
        "X" if each.isupper() else "x" if each.isalpha() else "0" if each.isdigit() else each
        for each in word.replace("\\", "")
    )
    return _REPEATS.sub(r"\1\1", "".join(kinds))[:10]


class Vocabulary:
    """The numbering of the features that a network has a vector for."""

    def __init__(self, features: Sequence[str]) -> None:
        self.features = features
        self._numbers = {feature: number for number, feature in enumerate(features)}

    def encode(
        self, words: Sequence[str], tags: Sequence[str] | None, style: Style
    ) -> list[list[int]]:
        """A row of feature numbers for each word, between rows for the sentence's two ends."""
        number = self._numbers.get
        rows = [[number(feature, 0) for feature in features_of(word)] for word in words]
        if tags is not None:
            for row, tag in zip(rows, tags, strict=True):
                row[TAG] = number(tag_feature(tag), 0)
        style_number = number(style.feature, 0)
        for row in rows:
            row[STYLE] = style_number
        start, end = ([number(edge, 0)] * FEATURES_PER_WORD for edge in (START, END))
        return [start, *rows, end]
