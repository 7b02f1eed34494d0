"""The parser: a beam search over the chart, which widens until it finds a derivation.

It minimizes a cost: the model's negative log-probabilities, and the costs of `productions.py`.
Every limit counts steps and none counts time, so a sentence always gets the same parses.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, product
from math import inf
from operator import attrgetter
from typing import NamedTuple

from ccgforge.core.settings import Settings
from ccgforge.parser.brackets import Bracketings, Split
from ccgforge.parser.forest import Edge, Item, best_first
from ccgforge.parser.productions import Productions, Symbol, productions_of
from ccgforge.parser.supertagger import STEP_WEIGHT, Prediction
from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.ccg.chart.constraints import Constraints
from ccgforge.syntax.ccg.derivation import Derivation, Span

MAX_WORDS = 250
# How many derivations are looked at for each parse that is asked for. Many differ only in where
# a comma attaches, and those count as one.
_TRIES_PER_PARSE = 12
# Once a round has used up its pairs, it finishes with only so many items of each cell.
_ITEMS_IN_A_HURRY = 6
_item_cost = attrgetter("cost")


class Beam(NamedTuple):
    """The limits of one round. A margin is a cost above that of the best rival."""

    word_margin: float
    word_categories: int
    regret: float
    steps_per_word: int
    cell_margin: float
    cell_items: int
    pairs_per_word: int


BEAMS = (
    Beam(7, 8, 7, 12, 9, 10, 4_000),
    Beam(10, 20, 12, 30, 14, 20, 8_000),
    Beam(14, 50, 25, 60, 24, 40, 20_000),
)


class Parse(NamedTuple):
    """A valid derivation, and the log-probability that the model gives it."""

    derivation: Derivation
    score: float


@dataclass(frozen=True, slots=True)
class Guidance:
    """What is known of a sentence beforehand. Spans count its words from 0.

    The `constraints` must hold. The rest is kept unless the model prefers something else by more
    than `firmness` for each change: the `brackets`, and the `categories` of spans, of which a
    word's first is its lexical one.
    """

    constraints: Constraints = field(default_factory=Constraints)
    brackets: Collection[Span] = ()
    categories: Mapping[Span, Sequence[Category]] = field(default_factory=dict)
    firmness: float = 0.0


def best_parses(
    words: Sequence[Derivation],
    prediction: Prediction,
    settings: Settings,
    count: int = 1,
    guidance: Guidance | None = None,
) -> list[Parse]:
    """Up to `count` parses that differ in a word's category or a dependency, the best first.

    `words` are the leaves to build on, whatever their present categories.
    """
    if len(words) > MAX_WORDS:
        return []
    # A completion takes what the first beam has. A caller who asks for runners-up gets a wider one.
    enough, guidance = 1 if guidance else count, guidance or Guidance()
    found: list[Derivation] = []
    productions = productions_of(prediction.repertoire, settings)
    bracketings = Bracketings(
        prediction, guidance.constraints, guidance.brackets, guidance.firmness
    )
    for beam in BEAMS:
        splits = bracketings.splits(beam.regret, beam.steps_per_word * len(words))
        roots = _BeamChart(prediction, productions, guidance, beam).fill(splits)
        derivations = islice(best_first(roots, words), count * _TRIES_PER_PARSE)
        found = _distinct(derivations, productions, count) or found
        if len(found) >= enough:
            break
    return [Parse(derivation, prediction.score(derivation)) for derivation in found]


def _distinct(
    derivations: Iterable[Derivation], productions: Productions, count: int
) -> list[Derivation]:
    grammar, settings = productions.grammar, productions.settings
    found: dict[object, Derivation] = {}
    for derivation in derivations:
        if grammar.invalid_steps(derivation, settings):
            continue
        categories = tuple(leaf.category for leaf in derivation.leaves())
        links = grammar.dependencies(derivation, settings) if count > 1 else ()
        found.setdefault((categories, links), derivation)
        if len(found) == count:
            break
    return list(found.values())


class _BeamChart:
    """One round of the search. Each cell holds its items, cheapest first."""

    def __init__(
        self, prediction: Prediction, productions: Productions, guidance: Guidance, beam: Beam
    ) -> None:
        self.prediction, self.productions = prediction, productions
        self.guidance, self.beam = guidance, beam
        self.size = len(prediction.categories)
        self.cells: dict[Span, list[Item]] = {}
        self.pairs_left = beam.pairs_per_word * self.size
        self.step_costs: list[list[float]] = (-STEP_WEIGHT * prediction.steps).tolist()

    def fill(self, splits: dict[Span, list[Split]]) -> list[tuple[float, Item]]:
        """The items that can be the whole sentence, with their costs as such."""
        for position in range(self.size):
            self._close((position, position + 1), self._word_items(position))
        for span, places in splits.items():
            self._close(span, self._joined_items(span, places))
        whole = 0, self.size
        roots = self.productions.roots | dict.fromkeys(self._expected(whole), 0.0)
        return [
            (item.cost + roots[item.symbol.category], item)
            for item in self.cells.get(whole, ())
            if item.symbol.category in roots
        ]

    def _expected(self, span: Span) -> Sequence[Category]:
        """The categories that a constraint or an earlier derivation gives a span."""
        asked = self.guidance.constraints.categories.get(span)
        kept = self.guidance.categories.get(span, ())
        return (*kept, asked) if asked else kept

    def _word_items(self, position: int) -> list[Item]:
        span, symbol = (position, position + 1), self.productions.symbol
        if asked := self.guidance.constraints.categories.get(span):
            return [Item(symbol(asked), 0.0)]
        scores = self.prediction.categories[position, 1:]
        best = (-scores).argsort(kind="stable")[: self.beam.word_categories]
        best = best[scores[best] >= scores[best[0]] - self.beam.word_margin]
        costs = {self.productions.lexical[column]: -float(scores[column]) for column in best}
        if kept := self.guidance.categories.get(span):
            costs = {other: cost + self.guidance.firmness for other, cost in costs.items()}
            costs[symbol(kept[0])] = -self.prediction.category_score(position, kept[0].text)
        return [Item(each, cost) for each, cost in costs.items()]

    def _joined_items(self, span: Span, splits: list[Split]) -> list[Item]:
        """The binary steps over a span. This is the parser's inner loop."""
        start, end = span
        cells, joins = self.cells, self.productions.joins
        expected = self._expected(span)
        is_free = not expected and end - start < self.size
        margin = self.beam.cell_margin if is_free else 2 * self.beam.cell_margin
        limit, pairs = inf, 0
        found: dict[Symbol, list[Edge]] = defaultdict(list)
        for _, middle, own in splits:
            lefts, rights = cells.get((start, middle)), cells.get((middle, end))
            if not lefts or not rights:
                continue
            if self.pairs_left < 0:
                lefts, rights = lefts[:_ITEMS_IN_A_HURRY], rights[:_ITEMS_IN_A_HURRY]
            step_costs = self.step_costs[middle]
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
                        if cost <= limit:
                            found[option.parent].append((cost, option, (left, right)))
                            if cost + margin < limit:
                                limit = cost + margin
        self.pairs_left -= pairs
        for parent in expected:
            if not any(symbol.category is parent for symbol in found):
                self._add_expected_steps(span, splits, parent, found)
        items = sorted((Item.of(*entry) for entry in found.items()), key=_item_cost)
        if end - start == self.size:
            return items
        if expected:
            most = 2 * self.beam.cell_items
            return items[:most] + [i for i in items[most:] if i.symbol.category in expected]
        return [item for item in items[: self.beam.cell_items] if item.cost <= limit]

    def _add_expected_steps(
        self, span: Span, splits: list[Split], parent: Category, found: dict[Symbol, list[Edge]]
    ) -> None:
        """Reach an expected category by any valid step, even one that the training data lacks."""
        for _, middle, own in splits[:2]:
            sides = (self.cells.get(side, ()) for side in ((span[0], middle), (middle, span[1])))
            for left, right in product(*(side[: self.beam.cell_items] for side in sides)):
                for step in self.productions.making([parent], left.symbol, right.symbol):
                    cost = own + left.cost + right.cost + step.cost
                    cost += self.step_costs[middle][step.column]
                    found[step.parent].append((cost, step, (left, right)))

    def _close(self, span: Span, items: list[Item]) -> None:
        """Add the unary steps, keep what meets the span's constraints, and store the cell."""
        if not items:
            return
        expected = self._expected(span)
        limit = min(map(_item_cost, items)) + self.beam.cell_margin
        newest = items
        # Two levels: a noun becomes a noun phrase, and that is raised.
        for _ in range(2):
            changed: dict[Symbol, list[Edge]] = defaultdict(list)
            for child in newest:
                steps = self.productions.changes(child.symbol)
                if expected:
                    unseen = [c for c in expected if all(c is not s.parent.category for s in steps)]
                    steps = (*steps, *self.productions.making(unseen, child.symbol))
                for step in steps:
                    cost = child.cost + step.cost
                    if cost <= limit or step.parent.category in expected:
                        changed[step.parent].append((cost, step, (child,)))
            newest = [Item.of(*entry) for entry in changed.items()]
            items = items + newest
        self.cells[span] = sorted(self._constrained(span, items), key=_item_cost)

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
