"""One round of the search: a chart over the likely spans, with a beam in each cell."""

from __future__ import annotations

from bisect import insort
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from math import inf
from operator import attrgetter
from typing import NamedTuple

from ccgforge.parser.brackets import Split
from ccgforge.parser.forest import Edge, Item, Root
from ccgforge.parser.guidance import Guidance
from ccgforge.parser.productions import Production, Symbol, is_normal
from ccgforge.parser.rare_steps import remnant_raisings
from ccgforge.parser.scores import Scorer
from ccgforge.parser.traces import State
from ccgforge.parser.watcher import Watcher
from ccgforge.syntax.ccg.category import Category, N
from ccgforge.syntax.ccg.combinators import BACKWARD_RAISING
from ccgforge.syntax.ccg.derivation import Span
from ccgforge.syntax.ccg.features import passed_arguments

# Once a round has used up its pairs, it finishes with only so many items of each cell.
_ITEMS_IN_A_HURRY = 6
# Remnants can be raised and composed in many ways, which the model hardly tells apart.
_ROOM_FOR_REMNANTS = 4
_FRAMES_OF_A_VERB = 4
_LINKED = 0.5
_item_cost = attrgetter("cost")

_Found = dict[tuple[Symbol, State | None], list[Edge]]


class Beam(NamedTuple):
    """The limits of one round. A margin is a cost above that of the best rival.

    A watched word, one that a link, a coordination or a gap names, has limits of its own. So may
    its neighbours: the words beside it, and those that the model links to it. A cell with one word
    of such a pair cannot tell which item the other word needs, so it adds the `open_margin`.
    """

    word_margin: float
    word_categories: int
    regret: float
    steps_per_word: int
    cell_margin: float
    cell_items: int
    pairs_per_word: int
    watched_margin: float = 0
    watched_categories: int = 0
    open_margin: float = 0
    neighbour_margin: float = 0
    neighbour_categories: int = 0


class BeamChart:
    """One round of the search. Each cell holds its items, cheapest first."""

    def __init__(
        self, scorer: Scorer, guidance: Guidance, beam: Beam, watcher: Watcher | None
    ) -> None:
        self.scorer, self.productions, self.size = scorer, scorer.productions, scorer.size
        self.guidance, self.beam, self.watcher = guidance, beam, watcher
        self.margin = beam.cell_margin + guidance.firmness
        self.cells: dict[Span, list[Item]] = {}
        self._kept_steps: set[tuple[Span, Symbol]] = set()
        self.room, self.raisings = 1, dict[Category, list[Category]]()
        if watcher and watcher.expects_remnants:
            self.room, self.raisings = (
                _ROOM_FOR_REMNANTS,
                remnant_raisings(self._likely_categories()),
            )
        self.pairs_left = self.room * beam.pairs_per_word * self.size
        watched = watcher.numbers if watcher and beam.neighbour_categories else ()
        self.neighbours = self._neighbours_of(watched)

    def fill(self, splits: dict[Span, list[Split]]) -> list[Root]:
        """The items that can be the whole sentence, with their costs as such."""
        words: dict[Span, list[Split]] = {(at, at + 1): [] for at in range(self.size)}
        for span, places in (words | splits).items():
            if self.guidance.should_stop():
                return []
            if self.watcher:
                self.watcher.enter(span)
            self._close(span, self._joined_items(span, places) if places else self._word(span[0]))
        return [
            (item.cost + self.productions.root_cost(item.symbol.category), item)
            for item in self.cells.get((0, self.size), ())
            if self._may_be_root(item.symbol.category)
        ]

    def _neighbours_of(self, words: Collection[int]) -> set[int]:
        found = {word + side for word in words for side in (-1, 1)}
        if (links := self.scorer.prediction.links) is not None:
            for word in words:
                found.update((links[word] + links[:, word] > _LINKED).nonzero()[0].tolist())
        return found

    def _likely_categories(self) -> list[Category]:
        """The few likeliest categories of every word, and those that the guidance names."""
        ranks = (-self.scorer.prediction.categories[:, 1:]).argsort(axis=1, kind="stable")
        columns = ranks[:, :_FRAMES_OF_A_VERB].ravel().tolist()
        named = (each for at in range(self.size) for each in self._expected((at, at + 1)))
        return [*(self.productions.lexical[column].category for column in columns), *named]

    def _may_be_root(self, category: Category) -> bool:
        if root := self.guidance.root:
            return self.productions.is_instance(category, root)
        return category in self.productions.roots or category in self._expected((0, self.size))

    def _expected(self, span: Span) -> Sequence[Category]:
        """The categories that a constraint or an earlier derivation gives a span."""
        asked = self.guidance.constraints.categories.get(span)
        kept = self.guidance.categories.get(span, ())
        return (*kept, asked) if asked else kept

    def _word(self, position: int) -> list[Item]:
        span, symbol = (position, position + 1), self.productions.symbol
        score, firmness = self.scorer.prediction.category_score, self.guidance.firmness
        asked = self.guidance.constraints.categories.get(span)
        kept = self.guidance.categories.get(span, ())
        first = asked or (kept[0] if kept else None)
        given = (
            self._word_item(position, symbol(first), -score(position, first.text))
            if first
            else None
        )
        items = [given] if given else []
        if not asked:
            others = (
                self._word_item(position, symbol(category), -score(position, category.text))
                for category in self.guidance.other_categories.get(span, ())
            )
            known = {first}
            for item in filter(None, (*self._likely_words(position), *others)):
                if item.symbol.category not in known:
                    known.add(item.symbol.category)
                    item.cost += firmness if kept else 0
                    items.append(item)
        return items

    def _likely_words(self, position: int) -> Iterator[Item]:
        """The best categories of a word, among those that can meet the demands on it."""
        margin, most = self.beam.word_margin, self.beam.word_categories
        if self.watcher and position in self.watcher.numbers:
            margin, most = self.beam.watched_margin, self.beam.watched_categories
        elif position in self.neighbours:
            margin, most = self.beam.neighbour_margin, self.beam.neighbour_categories
        costs, limit = -self.scorer.prediction.categories[position, 1:], inf
        for column in costs.argsort(kind="stable"):
            cost = costs.item(column)
            if cost > limit or not most:
                break
            if item := self._word_item(position, self.productions.lexical[column], cost):
                limit, most = min(limit, cost + margin), most - 1
                yield item

    def _word_item(self, position: int, symbol: Symbol, cost: float) -> Item | None:
        if self.watcher is None:
            return Item(symbol, None, cost)
        state = self.watcher.word(position, symbol.category)
        return Item(symbol, state, cost) if state else None

    def _joined_items(self, span: Span, splits: list[Split]) -> list[Item]:
        """The binary steps over a span. This is the parser's inner loop."""
        start, end = span
        cells, joins, watcher = self.cells, self.productions.joins, self.watcher
        margin, most = self._limits()
        is_capped = most == self.beam.cell_items
        if end - start == self.size or span in self.guidance.constraints.categories:
            margin, is_capped = inf if self.guidance.root else 2 * margin, False
        limit, pairs, state = inf, 0, None
        found: _Found = defaultdict(list)
        settled: list[float] = []
        for _, middle, own in splits:
            lefts, rights = cells.get((start, middle)), cells.get((middle, end))
            if not lefts or not rights:
                continue
            if self.pairs_left < 0:
                lefts, rights = lefts[:_ITEMS_IN_A_HURRY], rights[:_ITEMS_IN_A_HURRY]
            step_costs = self.scorer.steps[middle]
            for left in lefts:
                known, so_far = left.symbol.joins, own + left.cost
                for right in rights:
                    below = so_far + right.cost
                    if below > limit:
                        break
                    pairs += 1
                    options = known.get(right.symbol)
                    for option in joins(left.symbol, right.symbol) if options is None else options:
                        cost = below + option.cost + step_costs[option.column]
                        if cost > limit:
                            continue
                        if watcher:
                            state = watcher.step(option.parent.category, left, right, middle)
                            if state is None:
                                continue
                            if is_capped and (option.parent, state) not in found:
                                limit = min(limit, self._cutoff(settled, cost, state))
                        found[option.parent, state].append((cost, option, (left, right)))
                        if cost + margin < limit and (not watcher or watcher.is_settled(state)):
                            limit = cost + margin
        self.pairs_left -= pairs
        return self._items(span, splits, found, limit)

    def _items(self, span: Span, splits: list[Split], found: _Found, limit: float) -> list[Item]:
        """What a cell keeps of the steps that were found, with those that the guidance expects."""
        expected = (*self._expected(span), *self.guidance.other_categories.get(span, ()))
        if expected:
            self._add_expected_steps(span, splits, found)
        items = sorted((Item.of(*key, edges) for key, edges in found.items()), key=_item_cost)
        return items if span == (0, self.size) else self._within_beam(items, limit, expected)

    def _cutoff(self, settled: list[float], cost: float, state: State) -> float:
        """Count a cell's new item among its `settled` ones. Once it is full, none may cost more."""
        if self.watcher and self.watcher.is_settled(state):
            insort(settled, cost)
        most = self.beam.cell_items
        return settled[most - 1] if len(settled) >= most else inf

    def _limits(self) -> tuple[float, int]:
        """The margin and the number of items for the cell that is being filled."""
        margin, most, watcher = self.margin, self.beam.cell_items, self.watcher
        if watcher is None:
            return margin, most
        margin += self.beam.open_margin if watcher.is_open else 0
        return margin, self.room * most if watcher.may_be_remnant else most

    def _within_beam(
        self, items: list[Item], limit: float, expected: Sequence[Category]
    ) -> list[Item]:
        """Items compete only with those that have done as much for the demands."""
        watcher, (_, most) = self.watcher, self._limits()
        if not watcher and not expected:
            return [item for item in items[:most] if item.cost <= limit]
        kept = []
        counts: Counter[tuple[int, bool] | None] = Counter()
        for item in items:
            rivals = (
                (item.state[1], watcher.is_settled(item.state)) if watcher and item.state else None
            )
            counts[rivals] += 1
            if (item.cost <= limit and counts[rivals] <= most) or item.symbol.category in expected:
                kept.append(item)
        return kept

    def _add_expected_steps(self, span: Span, splits: list[Split], found: _Found) -> None:
        """Reach the expected categories by valid steps that the beam or the training data lacks."""
        start, end = span
        asked = self.guidance.constraints.categories.get(span)
        kept, others = self.guidance.categories.get(span, ()), self.guidance.other_categories
        is_missing = asked and all(symbol.category is not asked for symbol, _ in found)
        for rank, (_, middle, own) in enumerate(splits):
            sides = (start, middle), (middle, end)
            old = [self.guidance.categories.get(side, ())[-1:] for side in sides]
            tasks = []
            if kept and all(old):
                tasks += [(kept[:1], True, pair) for pair in self._pairs(sides, old)]
            if span in others and any(side in others for side in sides):
                new = [others.get(side, each) for side, each in zip(sides, old, strict=True)]
                tasks += [(others[span], False, pair) for pair in self._pairs(sides, new)]
            if asked and is_missing and rank < 2:
                best = (self.cells.get(side, [])[: self.beam.cell_items] for side in sides)
                tasks += [([asked], False, pair) for pair in product(*best)]
            for parents, is_kept, (left, right) in tasks:
                for step in self.productions.making(parents, (left.symbol, right.symbol), is_kept):
                    if is_kept and not self._may_keep(step, sides, (left, right)):
                        continue
                    if is_kept:
                        self._kept_steps.add((span, step.parent))
                    cost = own + left.cost + right.cost + step.cost
                    cost += self.scorer.steps[middle][step.column]
                    self._add(found, (cost, step, (left, right)), middle)

    def _may_keep(self, step: Production, sides: Sequence[Span], items: Sequence[Item]) -> bool:
        """A present step may break the normal form, but not for a part that is newly composed."""
        return is_normal(step.rule, *(item.symbol for item in items)) or all(
            not item.symbol.made_by
            or len(item.edges[0][2]) == 1
            or (side, item.symbol) in self._kept_steps
            for side, item in zip(sides, items, strict=True)
        )

    def _pairs(
        self, sides: Sequence[Span], categories: Sequence[Sequence[Category]]
    ) -> Iterator[tuple[Item, ...]]:
        """Each two items of two cells that have one of the categories given for their side."""
        cells = (
            [item for item in self.cells.get(side, ()) if item.symbol.category in wanted]
            for side, wanted in zip(sides, categories, strict=True)
        )
        return product(*cells)

    def _add(self, found: _Found, edge: Edge, middle: int) -> None:
        """Add a step that is new and that can meet the demands."""
        _, step, children = edge
        state = None
        if self.watcher:
            second = children[1] if len(children) == 2 else None
            state = self.watcher.step(step.parent.category, children[0], second, middle)
            if state is None:
                return
        edges = found[step.parent, state]
        if all(children != other for _, _, other in edges):
            edges.append(edge)

    def _close(self, span: Span, items: list[Item]) -> None:
        """Add the unary steps, keep what meets the span's constraints, and store the cell."""
        if not items:
            return
        expected, watcher = self._expected(span), self.watcher
        settled = [i for i in items if watcher.is_settled(i.state)] if watcher else items
        limit = min(map(_item_cost, settled), default=inf) + self._limits()[0]
        raisings = self.raisings if watcher and watcher.may_be_remnant else {}
        is_guided, usual = expected or raisings, self.productions.changes
        newest = items
        # Two levels: a noun becomes a noun phrase, and that is raised.
        for _ in range(2):
            changed: _Found = defaultdict(list)
            for child in newest:
                symbol = child.symbol
                steps = self._changes(symbol, expected, raisings) if is_guided else usual(symbol)
                for step in _of_use(steps, child, expected, watcher) if watcher else steps:
                    cost = child.cost + step.cost
                    if cost > limit and step.parent.category not in expected:
                        continue
                    state = watcher.step(step.parent.category, child, None, 0) if watcher else None
                    if state or not watcher:
                        changed[step.parent, state].append((cost, step, (child,)))
            newest = [Item.of(*key, edges) for key, edges in changed.items()]
            items = items + newest
        self.cells[span] = sorted(self._constrained(span, items), key=_item_cost)

    def _changes(
        self, child: Symbol, expected: Sequence[Category], raisings: dict[Category, list[Category]]
    ) -> Sequence[Production]:
        """A symbol's usual unary steps, and any others that the guidance calls for."""
        others = (*expected, *raisings.get(child.category, ()))
        return self.productions.changes_with(child, others, child.category in expected)

    def _constrained(self, span: Span, items: list[Item]) -> list[Item]:
        constraints = self.guidance.constraints
        asked, rule = constraints.categories.get(span), constraints.rules.get(span)
        if asked and span[1] - span[0] > 1:
            kept = (item.restricted(lambda step: step.parent.category is asked) for item in items)
            items = [item for item in kept if item]
        if rule:
            kept = (item.restricted(lambda step: step.rule == rule) for item in items)
            items = [item for item in kept if item]
        return items


def _of_use(
    steps: Sequence[Production], child: Item, expected: Sequence[Category], watcher: Watcher
) -> Sequence[Production]:
    """The unary steps that can help to meet demands.

    A phrase whose type is changed already, other than a bare noun, can only be raised, since no
    constraint could ask for more. A span that has such a chain now may keep it.
    """
    if not watcher.may_be_remnant:
        raising = BACKWARD_RAISING.name
        steps = [each for each in steps if each.rule != raising or each.parent.category in expected]
    below = child.edges[0][2] if child.edges else ()
    if len(below) == 1 and below[0].symbol.category is not N and len(expected) < 3:
        steps = [each for each in steps if passed_arguments(each.parent.category)]
    return steps
