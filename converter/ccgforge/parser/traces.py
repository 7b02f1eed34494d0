"""Traces: what the search must remember of a constituent to know the links of a few words.

A trace is the constituent's sign (`syntax/ccg/signs.py`) in which only the watched words are told
apart. They are numbered from 1, and all others are word 0 and wait for no argument. So few traces
differ, and what a step does to them is worked out once for all searches.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from functools import lru_cache
from typing import NamedTuple

from ccgforge.core.settings import Settings
from ccgforge.parser.rare_steps import is_cluster
from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.ccg.combinators import Schema
from ccgforge.syntax.ccg.projection import Projection, ignores_categories, project
from ccgforge.syntax.ccg.rules import grammar
from ccgforge.syntax.ccg.signs import HeadedSign, freeze

OTHER = 0
_MOST_MOVES = 300_000


class Trace:
    """A category and its sign. The masks have the bit `1 << n` for watched word n.

    `heads` head the constituent, and `arguments` are anywhere in its sign, so that they can still
    fill a slot. `functors` have a slot that waits. `remnants` head a part of an argument cluster
    or a gapped conjunct. `moves` remembers the steps in which this is the first child.
    """

    __slots__ = ("arguments", "category", "functors", "heads", "moves", "remnants", "sign", "words")

    def __init__(self, category: Category, sign: HeadedSign, words: tuple[int, ...]) -> None:
        self.category, self.sign, self.words = category, sign, words
        self.heads, self.arguments, self.functors = _masks(sign, words)
        self.remnants = 0
        self.moves: dict[tuple[Category, Trace | None], Move] = {}


# An item's trace, and the mask of the demands that it has met.
State = tuple[Trace, int]


class Move(NamedTuple):
    """What a step makes of its children's traces.

    `links` are those that it makes between watched words, as functor, argument and slot.
    """

    trace: Trace
    links: tuple[tuple[int, int, int], ...]
    coordinates: bool


class _Effect(NamedTuple):
    """The part of a move that many categories share: the parent's sign and words, and the links."""

    sign: HeadedSign
    words: tuple[int, ...]
    links: tuple[tuple[int, int, int], ...]


class Traces:
    """All traces under some settings. Two equal ones are one object."""

    def __init__(self, settings: Settings) -> None:
        self._rules = grammar(settings)
        self._links_heads = any(entry.rule.links_heads for entry in self._rules.table)
        self._known: dict[tuple[Category, HeadedSign, tuple[int, ...], int], Trace] = {}
        self._effects: dict[Hashable, _Effect] = {}
        self._moves = 0

    def word(self, category: Category, sign: HeadedSign, number: int, is_functor: bool) -> Trace:
        """The trace of a word. Only one that `is_functor` keeps its slots."""
        sign, picks = _blurred(sign, (number != OTHER,) * sign.size, is_functor)
        return self._trace(category, sign, (number,) * len(picks), 0)

    def move(self, parent: Category, first: Trace, second: Trace | None) -> Move:
        """Take a step. The search looks in `first.moves` before it asks."""
        self._moves += 1
        if self._moves > _MOST_MOVES:
            self._moves, self._known, self._effects = 0, {}, {}
        categories = (first.category, second.category) if second else (first.category,)
        signs = (first.sign, second.sign) if second else (first.sign,)
        rule = self._rules.rule(parent, *categories)
        schema = rule.schema if rule else None
        below = first.words + second.words if second else first.words
        key = rule, signs, below, ignores_categories(rule, signs) or (parent, categories)
        if (effect := self._effects.get(key)) is None:
            effect = self._effects[key] = _effect(project(rule, parent, categories, signs), below)
        sign, words, links = effect
        remnants = 0
        if second and schema is Schema.COMPOSITION and (is_cluster(parent) or parent.is_modifier):
            remnants = first.heads | first.remnants | second.heads | second.remnants
        elif second and (parent.conj or schema in (Schema.ABSORPTION, Schema.COORDINATION)):
            remnants = first.remnants | second.remnants
        move = Move(
            self._trace(parent, sign, words, remnants), links, schema is Schema.COORDINATION
        )
        first.moves[parent, second] = move
        return move

    def _trace(
        self, category: Category, sign: HeadedSign, words: tuple[int, ...], remnants: int
    ) -> Trace:
        key = category, sign, words, remnants
        if (trace := self._known.get(key)) is None:
            trace = Trace(category, sign, words)
            trace.remnants = remnants
            # An appositive's head gets its slot only when the noun phrase becomes a modifier.
            if self._links_heads and category.target.base in ("N", "NP"):
                trace.functors |= trace.heads
            self._known[key] = trace
        return trace


def _effect(projection: Projection, below: tuple[int, ...]) -> _Effect:
    """A projection as a trace has it. `below` has the numbers of the children's words."""
    sign, kept, filled = projection
    sign, picks = _blurred(sign, tuple([below[n] != OTHER for n in kept]), True)
    links = tuple(
        (below[functor], below[argument], slot)
        for argument, functor, slot, _ in filled
        if below[functor] and below[argument]
    )
    return _Effect(sign, tuple([below[kept[pick]] for pick in picks]), links)


@lru_cache(maxsize=1 << 14)
def _masks(sign: HeadedSign, words: tuple[int, ...]) -> tuple[int, int, int]:
    """A trace's `heads`, `arguments` and `functors`."""
    return (
        _mask(words[head] for head in sign.variables[0][0]),
        _mask(words[head] for heads, _ in sign.variables for head in heads),
        _mask(words[slot[0]] for _, slots in sign.variables for slot in slots),
    )


def _mask(numbers: Iterable[int]) -> int:
    return sum(1 << number for number in set(numbers) if number != OTHER)


@lru_cache(maxsize=1 << 16)
def _blurred(
    sign: HeadedSign, is_watched: tuple[bool, ...], keeps_slots: bool
) -> tuple[HeadedSign, tuple[int, ...]]:
    """The sign with its unwatched words as one, and which of the old words the new ones are."""
    other = is_watched.index(False) if False in is_watched else 0
    readings = [sign.thaw(0, reading) for reading in range(len(sign.readings))]
    for variable in {position.variable for reading in readings for position in reading.walk()}:
        variable.heads = [head if is_watched[head] else other for head in variable.heads]
        variable.slots = [(w, n, "") for w, n, _ in variable.slots if keeps_slots and is_watched[w]]
    return freeze(readings)


@lru_cache(maxsize=4)
def traces_of(settings: Settings) -> Traces:
    return Traces(settings)
