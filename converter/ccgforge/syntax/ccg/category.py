r"""Categories. They are interned: two equal categories are one object, so compare with `is`.

>>> verb = parse_category(r"(S[dcl]\NP)/NP")
>>> verb.result, verb.slash, verb.argument
(S[dcl]\NP, '/', NP)
>>> verb is functor(verb.result, "/", NP)
True
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache

from ccgforge.core.errors import CcgforgeError

FORWARD = "/"
BACKWARD = "\\"
MAX_LENGTH = 2000
MAX_NESTING = 40
_ATOM = re.compile(r"([A-Za-z]+|[,.:;])(?:\[([a-z]+)\])?")
_CONJ = "[conj]"


class CategoryError(CcgforgeError):
    """The error for text that is not a category."""


class Category:
    """A CCG category: an atom (`base`, `feature`), or a functor (`result`, `slash`, `argument`).

    An atom has no slash, and is its own result and argument. A category marked `[conj]` has the
    parts of its `plain` form. Make categories with `atom`, `functor` and `parse_category`.
    """

    __slots__ = ("argument", "base", "conj", "feature", "plain", "result", "slash", "text")
    text: str
    base: str
    feature: str
    result: Category
    slash: str
    argument: Category
    conj: bool
    plain: Category

    def __init__(self, text: str) -> None:
        self.text = text
        self.base = self.feature = self.slash = ""
        self.result = self.argument = self.plain = self
        self.conj = False

    @property
    def target(self) -> Category:
        """The atom that is left when all arguments are taken."""
        category = self.plain
        while category.slash:
            category = category.result
        return category

    @property
    def arity(self) -> int:
        return self.result.arity + 1 if self.slash else 0

    @property
    def is_modifier(self) -> bool:
        """Whether this is X/X or X\\X."""
        return bool(self.slash) and self.result is self.argument

    def __repr__(self) -> str:
        return self.text

    def __reduce__(self) -> tuple[Callable[[str], Category], tuple[str]]:
        return parse_category, (self.text,)


# setdefault is atomic, so threads that build the same category at once get one object.
_INTERNED: dict[str, Category] = {}


def atom(base: str, feature: str = "") -> Category:
    text = f"{base}[{feature}]" if feature else base
    if text not in _INTERNED:
        category = Category(text)
        category.base, category.feature = base, feature
        _INTERNED.setdefault(text, category)
    return _INTERNED[text]


@cache
def functor(result: Category, slash: str, argument: Category) -> Category:
    left = f"({result.text})" if result.slash else result.text
    right = f"({argument.text})" if argument.slash else argument.text
    category = Category(left + slash + right)
    category.result, category.slash, category.argument = result, slash, argument
    return _INTERNED.setdefault(category.text, category)


@cache
def with_conj(plain: Category) -> Category:
    """X[conj], the category of a conjunction with its right conjunct (manual 3.7.1)."""
    plain = plain.plain
    category = Category(plain.text + _CONJ)
    category.base, category.feature, category.slash = plain.base, plain.feature, plain.slash
    category.result, category.argument = plain.result, plain.argument
    category.conj, category.plain = True, plain
    return _INTERNED.setdefault(category.text, category)


def parse_category(text: str) -> Category:
    r"""Read a category. Slashes without brackets group to the left.

    >>> parse_category(r"S\NP/NP")
    (S\NP)/NP
    """
    if known := _INTERNED.get(text):
        return known
    if len(text) > MAX_LENGTH:
        raise CategoryError(f"a category of {len(text)} characters is too long")
    body = text.removesuffix(_CONJ)
    category, end = _parse_slashes(body, 0, 0)
    if end < len(body):
        raise _error(body, end, "a slash")
    return category if body == text else with_conj(category)


def _parse_slashes(text: str, position: int, depth: int) -> tuple[Category, int]:
    category, position = _parse_part(text, position, depth)
    while text[position : position + 1] in (FORWARD, BACKWARD):
        depth += 1
        argument, end = _parse_part(text, position + 1, depth)
        category, position = functor(category, text[position], argument), end
    return category, position


def _parse_part(text: str, position: int, depth: int) -> tuple[Category, int]:
    if depth > MAX_NESTING:
        raise CategoryError(f"{text[:40]}... is nested more than {MAX_NESTING} deep")
    if text.startswith("(", position):
        category, position = _parse_slashes(text, position + 1, depth + 1)
        if not text.startswith(")", position):
            raise _error(text, position, "a closing bracket")
        return category, position + 1
    match = _ATOM.match(text, position)
    if not match or match[2] == "conj":
        raise _error(text, position, "a category such as NP or S[dcl]")
    return atom(match[1], match[2] or ""), match.end()


def _error(text: str, position: int, wanted: str) -> CategoryError:
    place = "at its end" if position >= len(text) else f"at character {position + 1}"
    return CategoryError(f'"{text}" is not a category: expected {wanted} {place}')


S = atom("S")
NP = atom("NP")
N = atom("N")
PP = atom("PP")
CONJ = atom("conj")
# No rule makes this. It holds together the words of a stored sentence that has no parse.
UNPARSED = atom("UNPARSED")
VP = functor(S, BACKWARD, NP)
DETERMINER = functor(atom("NP", "nb"), FORWARD, N)
# CCGbank has no quotation marks. CCGrebank and the C&C parser give them these categories.
QUOTES = frozenset((atom("LQU"), atom("RQU")))
PUNCTUATION = frozenset(atom(mark) for mark in (",", ".", ":", ";", "LRB", "RRB")) | QUOTES
