"""Holding a search to links, coordinations and gaps while it builds its chart.

Each item has a trace (`traces.py`), and a mask of the demands that its derivations have met. An
item is dropped as soon as it can no longer meet one: for a link, when it holds the functor with no
slot left, or the argument under another head, or both words unlinked. Only an argument cluster may
hold both, since its verb can yet link them. So the beams are spent on the items that still can.
"""

from __future__ import annotations

from collections.abc import Container, Sequence
from enum import Enum, auto
from typing import NamedTuple

from ccgforge.core.settings import Settings
from ccgforge.parser.forest import Item
from ccgforge.parser.guidance import Guidance, Link
from ccgforge.parser.rare_steps import RAISED_SUBJECT, cluster_places, is_cluster
from ccgforge.parser.traces import OTHER, State, Trace, traces_of
from ccgforge.syntax.ccg.category import NP, Category
from ccgforge.syntax.ccg.dependencies import word_sign
from ccgforge.syntax.ccg.derivation import Derivation, Span


class _Kind(Enum):
    LINK = auto()
    CONJUNCTS = auto()
    GAP = auto()
    LINK_BY_GAPPING = auto()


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
    """The judge of a search's items, by the demands of a `Guidance` on pairs of words.

    No step makes the links of a gapped conjunct. So for a link `by_gapping`, it demands that the
    later word be a remnant, and the earlier one in the conjunct before.
    """

    def __init__(
        self,
        words: Sequence[Derivation],
        guidance: Guidance,
        settings: Settings,
        by_gapping: Link | None = None,
    ) -> None:
        self._words, self._settings, self._traces = words, settings, traces_of(settings)
        gapped = [(max(by_gapping[:2]), min(by_gapping[:2]))] if by_gapping else []
        self.expects_remnants = bool(guidance.gaps or gapped)
        watched = dict.fromkeys(word for pair in (*guidance.pairs, *gapped) for word in pair)
        self.numbers = numbers = {word: number for number, word in enumerate(watched, 1)}
        self._in_clusters: Container[int] = range(len(words))
        if not guidance.gaps and (0, len(words)) in guidance.categories:
            self._in_clusters = cluster_places([word.tag for word in words], numbers)
        wanted = [
            *((_Kind.LINK, *link) for link in guidance.links),
            *((_Kind.CONJUNCTS, min(pair), max(pair), None) for pair in guidance.conjuncts),
            *((_Kind.GAP, *pair, None) for pair in guidance.gaps),
            *((_Kind.LINK_BY_GAPPING, *pair, None) for pair in gapped),
        ]
        self._demands = [_Demand(1 << n, *each) for n, each in enumerate(dict.fromkeys(wanted))]
        # Above the demands' bits, a mask also says which words of the gaps head a subject.
        self._gap_words = sum({1 << numbers[word] for pair in guidance.gaps for word in pair})
        self._subject_shift = len(self._demands)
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
        self.is_open = False
        """Whether the span has just one of the two words of some demand."""
        self.may_be_remnant = True
        """Whether the demands could call for a new argument cluster with the span as a part."""

    def enter(self, span: Span) -> None:
        """Say which span the next items are for."""
        self._span, self._needs, inside = span, {}, range(*span)
        self.is_open = any((d.first in inside) != (d.second in inside) for d in self._demands)
        self.may_be_remnant = inside[0] in self._in_clusters or inside[-1] in self._in_clusters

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
        if left.heads & self._gap_words and _is_subject(parent, left, right):
            met |= (left.heads & self._gap_words) << self._subject_shift
        if move.coordinates and right:
            met |= self._met_by_coordination(left, right, middle, met >> self._subject_shift)
        return (move.trace, met) if self._is_alive(move.trace, met) else None

    def is_settled(self, state: State | None) -> bool:
        """Whether a living item has done all that its span could do for the demands."""
        assert state
        trace, met = state
        needs = self._needs[met]
        assert needs is not None
        return not needs.is_due and not needs.remnants & ~trace.remnants

    def _met_by_coordination(self, left: Trace, right: Trace, middle: int, subjects: int) -> int:
        met = 0
        for each in self._coordinated:
            first, second = 1 << self.numbers[each.first], 1 << self.numbers[each.second]
            if each.kind is _Kind.CONJUNCTS:
                conditions = [
                    first & (left.heads | left.remnants),
                    second & (right.heads | right.remnants),
                ]
            else:
                conditions = [
                    first & right.remnants,
                    self._span[0] <= each.second < middle,
                    second & left.remnants or not is_cluster(left.category),
                    each.kind is not _Kind.GAP or bool(first & subjects) == bool(second & subjects),
                ]
            met |= each.bit if all(conditions) else 0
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
            or (needs[4] and not is_cluster(trace.category))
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


def _is_subject(parent: Category, first: Trace, second: Trace | None) -> bool:
    """Whether a step takes its first child as a subject."""
    if second is None:
        return parent is RAISED_SUBJECT
    return first.category is NP and parent is second.category.result and parent.base == "S"
