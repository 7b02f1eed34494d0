"""GCG categories: a primitive and a list of arguments. They are interned, so compare with `is`.

>>> copula = parse_category("V-aN-b{A-aN}")
>>> copula.primitive, copula.arguments[-1].operator, copula.arguments[-1].category
('V', 'b', A-aN)
>>> gapped = parse_category("V-aN-gN")
>>> gapped.local, gapped.nonlocals
(V-aN, {'g': N})
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

from ccgforge.syntax.ccg import category as ccg

PRIMITIVES = {
    "V": "finite verbal",
    "I": "infinitive verbal",
    "B": "base-form verbal",
    "L": "participial verbal",
    "A": "adjectival or predicative",
    "R": "adverbial",
    "G": "gerund",
    "N": "nominal",
    "D": "determiner",
    "O": "genitive",
    "E": "embedded infinitive",
    "C": "complementized finite",
    "Q": "interrogative",
    "S": "complete utterance",
}
OPERATORS = {
    "a": "initial argument",
    "b": "final argument",
    "c": "initial conjunct",
    "d": "final conjunct",
    "g": "filler-gap argument",
    "h": "held argument",
    "i": "interrogative pronoun argument",
    "r": "relative pronoun argument",
}
NONLOCAL = "ghir"
MARKS = (",", ".", ":", "LRB", "RRB")
_PRIMITIVE = re.compile(f"[{''.join(PRIMITIVES)}]")
_OPERATOR = re.compile(f"-([{''.join(OPERATORS)}])")
_CLOSERS = {"{": "}", "(": ")"}


class Argument(NamedTuple):
    """An argument of a category, with the operator that takes it, as in -aN."""

    operator: str
    category: GcgCategory


class GcgCategory(ccg.Category):
    """A GCG category: a primitive with local and non-local arguments.

    The last of the `arguments` is taken first. `local` is the category less its `nonlocals`.
    To code that only walks or draws derivations, a GCG category is an atom with a `text`.
    """

    __slots__ = ("arguments", "local", "nonlocals", "primitive")
    arguments: tuple[Argument, ...]

    def __init__(self, primitive: str, arguments: tuple[Argument, ...]) -> None:
        parts = (
            f"-{op}{{{each.text}}}" if each.arguments else f"-{op}{each.text}"
            for op, each in arguments
        )
        super().__init__(primitive + "".join(parts))
        self.base, self.primitive, self.arguments = self.text, primitive, arguments
        end = len(arguments)
        while end and arguments[end - 1].operator in NONLOCAL:
            end -= 1
        self.nonlocals: dict[str, GcgCategory] = dict(arguments[end:])
        self.local: GcgCategory = category(primitive, arguments[:end]) if self.nonlocals else self

    @property
    def is_mark(self) -> bool:
        return self.primitive in MARKS

    @property
    def can_modify(self) -> bool:
        """Whether the local part has the form u-ad."""
        return [argument.operator for argument in self.local.arguments] == ["a"]

    @property
    def rest(self) -> GcgCategory:
        """What is left when the last argument is taken."""
        return category(self.primitive, self.arguments[:-1])

    def taking(self, operator: str, argument: GcgCategory) -> GcgCategory:
        return category(self.primitive, (*self.arguments, Argument(operator, argument)))

    def holding(self, nonlocals: Mapping[str, GcgCategory]) -> GcgCategory:
        """The local part with these non-local arguments, in the order -g -h -i -r."""
        held = tuple(Argument(op, nonlocals[op]) for op in sorted(nonlocals))
        return category(self.primitive, self.local.arguments + held)

    def __reduce__(self) -> tuple[Callable[[str], GcgCategory], tuple[str]]:
        return parse_category, (self.text,)


_INTERNED: dict[tuple[str, tuple[Argument, ...]], GcgCategory] = {}


def category(primitive: str, arguments: tuple[Argument, ...] = ()) -> GcgCategory:
    key = primitive, arguments
    return _INTERNED.get(key) or _INTERNED.setdefault(key, GcgCategory(primitive, arguments))


@cache
def parse_category(text: str) -> GcgCategory:
    """Read a category. Complex arguments stand in braces or, as in the paper, in brackets."""
    if text in MARKS:
        return category(text)
    if len(text) > ccg.MAX_LENGTH:
        raise ccg.CategoryError(f"a category of {len(text)} characters is too long")
    found, end = _parse(text, 0, 0)
    if end < len(text):
        raise _error(text, end)
    return found


def _parse(text: str, position: int, depth: int) -> tuple[GcgCategory, int]:
    found, position = _parse_part(text, position, depth)
    while operator := _OPERATOR.match(text, position):
        if operator[1] in found.nonlocals:
            raise ccg.CategoryError(f'"{text}" has two -{operator[1]} arguments in a row')
        argument, position = _parse_part(text, operator.end(), depth)
        found = found.taking(operator[1], argument)
    return found, position


def _parse_part(text: str, position: int, depth: int) -> tuple[GcgCategory, int]:
    if depth > ccg.MAX_NESTING:
        raise ccg.CategoryError(f"{text[:40]}... is nested more than {ccg.MAX_NESTING} deep")
    if closer := _CLOSERS.get(text[position : position + 1]):
        found, position = _parse(text, position + 1, depth + 1)
        if not text.startswith(closer, position):
            raise _error(text, position)
        return found, position + 1
    if not _PRIMITIVE.match(text, position):
        raise _error(text, position)
    return category(text[position]), position + 1


def _error(text: str, position: int) -> ccg.CategoryError:
    return ccg.CategoryError(
        f'"{text}" is not a GCG category such as V-aN-b{{A-aN}}: '
        f"it goes wrong at character {position + 1}"
    )


N = category("N")
S = category("S")
ADVERBIAL = category("R").taking("a", N)
