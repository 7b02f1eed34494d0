"""Holding a search to links, coordinations and gaps while it builds its chart.

Each item has a trace (`traces.py`), and a mask of the demands that its derivations have met. An
item is dropped as soon as it can no longer meet one: for a link, when it holds the functor with no
slot left, or the argument under another head. So the beams are spent on the items that still can.
"""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from ccgforge.core.settings import Settings
from ccgforge.parser.forest import Item
from ccgforge.parser.guidance import Guidance
from ccgforge.parser.traces import OTHER, State, Trace, traces_of
from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.ccg.dependencies import word_sign
from ccgforge.syntax.ccg.derivation import Derivation, Span


class _Kind(Enum):
    LINK = auto()
    CONJUNCTS = auto()
    GAP = auto()


class _Demand(NamedTuple):
    """Something that two words must have, with its bit in the masks of met demands."""

    bit: int
    kind: _Kind
    first: int
    second: int
    slot: int | None = None


class _Needs(NamedTuple):
    """What an item over some span must have to meet the demands that it has not met yet.

    The first four are masks of watched words. `is_due` says that both words of a link are inside.
    """

    functors: int
    arguments: int
    conjuncts: int
    remnants: int
    is_due: bool


class Watcher:
    """The judge of a search's items, by the demands of a `Guidance` on pairs of words."""

    def __init__(self, words: Sequence[Derivation], guidance: Guidance, settings: Settings) -> None:
        self._words, self._settings, self._traces = words, settings, traces_of(settings)
        watched = dict.fromkeys(word for pair in guidance.pairs for word in pair)
        self.numbers = numbers = {word: number for number, word in enumerate(watched, 1)}
        wanted = [
            *((_Kind.LINK, *link) for link in guidance.links),
            *((_Kind.CONJUNCTS, min(pair), max(pair), None) for pair in guidance.conjuncts),
            *((_Kind.GAP, *pair, None) for pair in guidance.gaps),
        ]
        self._demands = [_Demand(1 << n, *each) for n, each in enumerate(dict.fromkeys(wanted))]
        self._functors = {link.functor for link in (*guidance.links, *guidance.forbidden_links)}
        self._coordinated = [each for each in self._demands if each.kind is not _Kind.LINK]
        self._forbidden = {(numbers[f], numbers[a], n) for f, a, n in guidance.forbidden_links}
        self._link_bits = {
            (numbers[each.first], numbers[each.second], each.slot): each.bit
            for each in self._demands
            if each.kind is _Kind.LINK
        }
        self._span: Span = (0, 0)
        self._needs: dict[int, _Needs | None] = {}

    def enter(self, span: Span) -> None:
        """Say which span the next items are for."""
        self._span, self._needs = span, {}

    def word(self, position: int, category: Category) -> State | None:
        """The state of a word with this category, or None if that cannot meet the demands."""
        for each in self._demands:
            if each.first == position and (each.slot or 0) > category.arity:
                return None
        word = self._words[position]
        if word.category is not category:
            word = Derivation.leaf(category, word.word, word.start, word.tag)
        number, sign = self.numbers.get(position, OTHER), word_sign(word, self._settings)
        trace = self._traces.word(category, sign, number, position in self._functors)
        return (trace, 0) if self._is_alive(trace, 0) else None

    def step(self, parent: Category, first: Item, second: Item | None, middle: int) -> State | None:
        """The state after a step whose children meet at `middle`, or None as for `word`."""
        assert first.state
        left, met = first.state
        right = None
        if second and second.state:
            right = second.state[0]
            met |= second.state[1]
        move = left.moves.get((parent, right)) or self._traces.move(parent, left, right)
        for functor, argument, slot in move.links:
            for link in ((functor, argument, slot), (functor, argument, None)):
                if link in self._forbidden:
                    return None
                met |= self._link_bits.get(link, 0)
        if move.coordinates and right:
            met |= self._met_by_coordination(left, right, middle)
        return (move.trace, met) if self._is_alive(move.trace, met) else None

    def is_settled(self, state: State | None) -> bool:
        """Whether a living item has done all that its span could do for the demands."""
        assert state
        trace, met = state
        needs = self._needs[met]
        assert needs is not None
        return not needs.is_due and not needs.remnants & ~trace.remnants

    def _met_by_coordination(self, left: Trace, right: Trace, middle: int) -> int:
        met = 0
        for each in self._coordinated:
            first, second = 1 << self.numbers[each.first], 1 << self.numbers[each.second]
            if each.kind is _Kind.GAP:
                is_met = first & right.remnants and self._span[0] <= each.second < middle
            else:
                is_met = first & (left.heads | left.remnants)
                is_met = is_met and second & (right.heads | right.remnants)
            met |= each.bit if is_met else 0
        return met

    def _is_alive(self, trace: Trace, met: int) -> bool:
        try:
            needs = self._needs[met]
        except KeyError:
            needs = self._needs[met] = self._needs_after(met)
        return needs is not None and not (
            needs[0] & ~trace.functors
            or needs[1] & ~trace.arguments
            or needs[2] & ~(trace.heads | trace.remnants)
        )

    def _needs_after(self, met: int) -> _Needs | None:
        """None if it is too late: two conjuncts meet in the lowest step that holds them both."""
        start, end = self._span
        functors = arguments = conjuncts = remnants = 0
        is_due = False
        for each in self._demands:
            if each.bit & met:
                continue
            first, second = (
                1 << self.numbers[word] if start <= word < end else 0
                for word in (each.first, each.second)
            )
            if (
                first
                and second
                and (each.kind is not _Kind.LINK or end - start == len(self._words))
            ):
                return None
            if each.kind is _Kind.LINK:
                functors, arguments = functors | first, arguments | second
                is_due = is_due or bool(first and second)
            elif each.kind is _Kind.CONJUNCTS:
                conjuncts |= first | second
            else:
                conjuncts, remnants = conjuncts | first, remnants | first | second
        return _Needs(functors, arguments, conjuncts, remnants, is_due)
