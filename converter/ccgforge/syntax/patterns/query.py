"""A pattern over one side of a sentence."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ccgforge.core.errors import CcgforgeError
from ccgforge.syntax.patterns.lemmas import required_substrings
from ccgforge.syntax.patterns.pattern import Match, Pattern
from ccgforge.syntax.patterns.sides import ATTRIBUTES, CCG, PENN, Sides

_RUN = re.compile("[a-z0-9]+")
# Anything else on the derivation's side could be a part of a category.
_SURELY_WORD = re.compile("[A-Za-z0-9'.-]*[a-z0-9][A-Za-z0-9'.-]*")
_IN_CATEGORIES = "conj dcl adj pss qem bem frg intj inv expl thr num asup poss for wq to ng pt nb"


@dataclass(frozen=True, slots=True)
class Query:
    """A pattern, and the side of a sentence that it searches: the Penn tree or the derivation.

    Raises PatternError if the text is no pattern, or is ambiguous. One that `is_stored` in a
    standing rule may be ambiguous, and keeps its TGrep2 meaning.
    """

    text: str
    side: str = PENN
    is_stored: bool = False

    def __post_init__(self) -> None:
        if self.side not in (PENN, CCG):
            raise CcgforgeError(f'a pattern is over "{PENN}" or "{CCG}", not {self.side!r}')
        if (ambiguity := self.pattern.ambiguity) and not self.is_stored:
            raise ambiguity

    @property
    def pattern(self) -> Pattern:
        return _compiled(self.text)

    def matches(self, sides: Sides, every_way: bool = False) -> Iterator[Match[Any]]:
        return self.pattern.matches(sides.view(self.side), every_way)

    def could_match(self, source: str) -> bool:
        """A quick test on the lower-cased source text of trees. If false, none matches."""
        return all(any(sign in source for sign in signs) for signs in _signs(self))


@lru_cache(maxsize=256)
def _compiled(text: str) -> Pattern:
    return Pattern(text, ATTRIBUTES)


@lru_cache(maxsize=256)
def _signs(query: Query) -> list[set[str]]:
    found = []
    for where, strings in query.pattern.needs:
        if where == "lemma":
            strings = frozenset(sign for lemma in strings for sign in required_substrings(lemma))
        elif where in ("", "@"):
            if query.side == CCG and not all(map(is_word, strings)):
                continue
        elif where not in ("word", "head", "function", "penn"):
            continue
        # The reader respells spaces and reorders indices, but keeps every run of letters.
        found.append({max(_RUN.findall(text.lower()), key=len, default="") for text in strings})
    return found


def is_word(label: str) -> bool:
    """Whether a label that is sought in derivations can only be part of a word."""
    return bool(_SURELY_WORD.fullmatch(label)) and label.lower() not in f"np pp {_IN_CATEGORIES}"
