r"""Indexed categories, the last field of an AUTO leaf (manual D.2), and patterns over them.

>>> term = parse_indexed(r"(S[dcl]\NP_3)/(S[pt]_4\NP_3:B)_4")
>>> term.argument.index, term.argument.argument.mark
('4', 'B')
>>> str(term)
'(S[dcl]\\NP_3)/(S[pt]_4\\NP_3:B)_4'
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ccgforge.syntax.ccg.category import MAX_LENGTH, MAX_NESTING, Category, CategoryError

_ATOM = re.compile(r"([A-Za-z]+|[,.:;])(?:\[([a-z|.]+)\])?")
_SUFFIX = re.compile(r"(?:_([0-9a-z]+))?(?::([BU]))?(\$?)")
_NOMINAL = {"N", "NP"}


@dataclass(slots=True, eq=False)
class Term:
    """A category or one of its parts. With no `index`, its head is the word itself.

    Parts with one index have one head. A `mark` makes the dependencies that arrive there
    long-range. Only patterns have `spread`, the manual's $: further arguments may follow.
    """

    base: str = ""
    feature: str = ""
    slash: str = ""
    parts: tuple[Term, ...] = ()
    index: str = ""
    mark: str = ""
    spread: bool = False

    @property
    def result(self) -> Term:
        return self.parts[0]

    @property
    def argument(self) -> Term:
        return self.parts[1]

    def walk(self) -> Iterator[Term]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def fits(self, category: Category) -> bool:
        """Whether this spells the category. CCGbank writes N for an NP that is linked to an N."""
        if self.slash != category.slash or self.spread:
            return False
        if self.slash:
            return self.result.fits(category.result) and self.argument.fits(category.argument)
        same_base = self.base == category.base or {self.base, category.base} == _NOMINAL
        return same_base and self.feature == category.feature

    def _text(self, nested: bool) -> str:
        suffix = (f"_{self.index}" if self.index else "") + (f":{self.mark}" if self.mark else "")
        if not self.slash:
            return (f"{self.base}[{self.feature}]" if self.feature else self.base) + suffix
        body = self.slash.join(part._text(True) for part in self.parts)
        return f"({body}){suffix}" if nested or suffix else body

    def __str__(self) -> str:
        return self._text(False)


def parse_indexed(text: str) -> Term:
    if len(text) > 4 * MAX_LENGTH:
        raise CategoryError(f"an indexed category of {len(text)} characters is too long")
    term, end = _parse_slashes(text, 0, 0)
    if end < len(text):
        raise _error(text, end)
    return term


def _parse_slashes(text: str, position: int, depth: int) -> tuple[Term, int]:
    term, position = _parse_part(text, position, depth)
    while (slash := text[position : position + 1]) in ("/", "\\", "|"):
        depth += 1
        argument, position = _parse_part(text, position + 1, depth)
        term = Term(slash=slash, parts=(term, argument))
    return term, position


def _parse_part(text: str, position: int, depth: int) -> tuple[Term, int]:
    if depth > MAX_NESTING:
        raise CategoryError(f"{text[:40]}... is nested more than {MAX_NESTING} deep")
    if text.startswith("(", position):
        term, position = _parse_slashes(text, position + 1, depth + 1)
        if not text.startswith(")", position):
            raise _error(text, position)
        position += 1
    elif atom := _ATOM.match(text, position):
        term, position = Term(atom[1], atom[2] or ""), atom.end()
    else:
        raise _error(text, position)
    if (suffix := _SUFFIX.match(text, position)) and suffix[0]:
        term.index, term.mark, term.spread = suffix[1] or "", suffix[2] or "", bool(suffix[3])
        position = suffix.end()
    return term, position


def _error(text: str, position: int) -> CategoryError:
    return CategoryError(
        f'"{text}" is not an indexed category such as (S[dcl]\\NP_1)/(S[b]_2\\NP_1:B)_2: '
        f"it goes wrong at character {position + 1}"
    )
