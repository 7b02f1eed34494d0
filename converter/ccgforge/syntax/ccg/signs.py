"""Signs: the manual's category objects (2.5.1), with numbers in place of words.

A sign says, for each position of a category, which words head it and which functors wait for its
head. Words appear only as numbers into a list that is kept beside the sign. Thousands of phrases
therefore share one sign, and what a rule does to it is worked out once.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.ccg.indexed import Term

# A functor's word, its slot, and the kind of the dependency.
Slot = tuple[int, int, str]
# An argument's word, and the slot that it fills.
Filled = tuple[int, int, int, str]


@dataclass(slots=True, eq=False)
class Variable:
    """The heads of a phrase, or the slots that wait for them."""

    heads: list[int] = field(default_factory=list)
    slots: list[Slot] = field(default_factory=list)
    merged_into: Variable | None = None


@dataclass(slots=True, eq=False)
class Position:
    """A category or one of its parts, while a rule works on it. `parts` are result and argument."""

    first_variable: Variable = field(default_factory=Variable)
    parts: tuple[Position, ...] = ()
    mark: str = ""

    @property
    def variable(self) -> Variable:
        variable = self.first_variable
        while variable.merged_into:
            variable = variable.merged_into
        return variable

    def walk(self) -> list[Position]:
        return [self, *(position for part in self.parts for position in part.walk())]


def unfilled(category: Category, head: Variable | None = None) -> Position:
    """Positions for a category, all unknown, or with `head` as the head of it and its results."""
    parts = (unfilled(category.result, head), unfilled(category.argument)) if category.slash else ()
    return Position(head or Variable(), parts)


def mark_slots(variable: Variable, mark: str) -> None:
    """Make waiting dependencies long-range. One that is unbounded stays so."""
    if mark:
        variable.slots = [(word, slot, max(kind, mark)) for word, slot, kind in variable.slots]


def unify(first: Position, second: Position, filled: list[Filled] | None) -> None:
    """Unify (2.5.3), and add the slots that this fills to `filled`.

    Coordination passes None: it only joins the conjuncts' lists.
    """
    kept, other = first.variable, second.variable
    if kept is not other:
        if filled is not None:
            mark_slots(other, first.mark)
            mark_slots(kept, second.mark)
            for argument, functor in ((kept, other), (other, kept)):
                filled += [(head, *slot) for head in argument.heads for slot in functor.slots]
        kept.heads += other.heads
        kept.slots = [] if kept.heads and filled is not None else kept.slots + other.slots
        other.merged_into = kept
    for pair in zip(first.parts, second.parts, strict=False):
        unify(*pair, filled)


class _Frozen(NamedTuple):
    """An immutable `Position`, whose variable is given by its number."""

    variable: int
    mark: str
    parts: tuple[_Frozen, ...]


_Lists = tuple[tuple[tuple[int, ...], tuple[Slot, ...]], ...]


@dataclass(frozen=True, slots=True, eq=False)
class HeadedSign:
    """An immutable sign: the heads and the unfilled slots at each position of a category.

    It usually has one reading. Coordinated argument clusters keep one for each conjunct.
    """

    readings: tuple[_Frozen, ...]
    variables: _Lists
    size: int

    def thaw(self, offset: int = 0, reading: int = 0) -> Position:
        """A fresh copy to work on, with word numbers from `offset`."""
        variables = [
            Variable([h + offset for h in heads], [(w + offset, n, kind) for w, n, kind in slots])
            for heads, slots in self.variables
        ]
        return _thaw(self.readings[reading], variables)


def _thaw(frozen: _Frozen, variables: list[Variable]) -> Position:
    parts = frozen.parts
    if parts:
        result = _thaw(parts[0], variables)
        argument = result if parts[0] == parts[1] else _thaw(parts[1], variables)
        return Position(variables[frozen.variable], (result, argument), frozen.mark)
    return Position(variables[frozen.variable], (), frozen.mark)


_shared_sign = lru_cache(maxsize=1 << 16)(HeadedSign)


def freeze(readings: list[Position]) -> tuple[HeadedSign, tuple[int, ...]]:
    """The sign, and the words that it refers to, in the order of their new numbers."""
    numbers: dict[Variable, int] = {}
    frozen = tuple([_freeze(reading, numbers) for reading in readings])
    words: dict[int, int] = {}
    variables = tuple(
        (
            tuple([words.setdefault(head, len(words)) for head in dict.fromkeys(v.heads)]),
            tuple([(words.setdefault(w, len(words)), n, k) for w, n, k in dict.fromkeys(v.slots)]),
        )
        for v in numbers
    )
    return _shared_sign(frozen, variables, len(words)), tuple(words)


def _freeze(position: Position, numbers: dict[Variable, int]) -> _Frozen:
    number = numbers.setdefault(position.variable, len(numbers))
    return _Frozen(number, position.mark, tuple([_freeze(p, numbers) for p in position.parts]))


def lexical_sign(term: Term) -> HeadedSign:
    """The sign of word 0 with this indexed category (2.5.2).

    The indices inside a complex argument or a modifier's side make it look like an ordinary
    functor, whose result has its own head. It may be a modifier, so they count only where they
    link it to another part of the category.
    """
    spine, core = [], term
    while core.slash and not _is_identity(core):
        spine.append(core)
        core = core.result
    parts = [core, *(layer.argument for layer in spine)]
    uses = Counter(index for part in parts for index in {t.index for t in part.walk()})
    variables = {"": Variable([0])}

    def build(part: Term, inner: bool, is_side: bool) -> Position:
        is_free = inner and uses[part.index] == 1
        variable = Variable() if is_free else variables.setdefault(part.index, Variable())
        if not part.slash:
            return Position(variable, (), part.mark)
        below = build(part.result, True, is_side), build(part.argument, is_side, is_side)
        return Position(variable, below, part.mark)

    if core.slash:
        side = build(core.argument, False, True)
        arity = _arity(core)
        side.variable.slots.append((0, arity, ""))
        position = Position(variables.setdefault(core.index, Variable()), (side, side))
    else:
        position, arity = build(core, False, False), 0
    for slot, layer in enumerate(reversed(spine), arity + 1):
        argument = build(layer.argument, False, False)
        argument.variable.slots.append((0, slot, ""))
        position = Position(variables.setdefault(layer.index, Variable()), (position, argument))
    return freeze([position])[0]


def _is_identity(term: Term) -> bool:
    return bool(term.result.index) and str(term.result) == str(term.argument)


def _arity(term: Term) -> int:
    return _arity(term.result) + 1 if term.slash else 0
