"""A CKY parser over the open cells, which keeps the cheapest constituents of each."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product

from ccgforge.syntax.ccg.category import NP, PUNCTUATION, VP, Category, N
from ccgforge.syntax.ccg.chart import costs
from ccgforge.syntax.ccg.chart.builder import StepBuilder
from ccgforge.syntax.ccg.chart.cells import open_cells
from ccgforge.syntax.ccg.chart.joining import Pair, adjusted_pairs, cluster_pairs, raised_pairs
from ccgforge.syntax.ccg.chart.retargeting import Retargeter
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.features import without_features

# A cell keeps this many constituents, whose costs exceed the lowest by at most the margin.
_BEAM = 10
_MARGIN = 60
# Only this many of them are tried with another category.
_ADJUSTED = 2

_Cell = list[Derivation]


class Chart:
    """The chart of one search. `is_cut_short` says that it ran out of attempts."""

    def __init__(self, builder: StepBuilder) -> None:
        self.builder = builder
        self.retarget = Retargeter(builder)
        self.is_cut_short = False
        self._violations: list[Span] = []

    def parse(self, free_boundaries: int, effort: int) -> list[tuple[int, Derivation]]:
        """Derivations of the whole sentence with their costs, cheapest first."""
        builder, initial = self.builder, self.builder.initial
        limit = builder.effort + effort
        cells: dict[Span, _Cell] = {}
        ends: dict[int, set[int]] = defaultdict(set)
        for span, nodes in initial.nodes.items():
            if usable := [node for node in reversed(nodes) if node in builder.cost]:
                cells[span] = usable
                ends[span[0]].add(span[1])
        spans, self._violations = open_cells(builder, free_boundaries)
        for span in spans:
            if builder.effort > limit:
                self.is_cut_short = True
                return []
            start, end = span
            splits = [
                (cells[start, middle], cells[middle, end])
                for middle in sorted(ends[start])
                if middle < end and (middle, end) in cells
            ]
            if cell := self._fill(span, cells.get(span, []), splits):
                cells[span] = cell
                ends[start].add(end)
        roots = cells.get(initial.words.whole, [])
        if len(initial.pieces) == 1:
            usual = initial.pieces[0].category
            roots = roots + [node for root in roots if (node := self.retarget(root, usual))]
        priced = [(self._root_cost(root), root) for root in dict.fromkeys(roots)]
        return sorted(((c, root) for c, root in priced if c is not None), key=lambda item: item[0])

    def _root_cost(self, root: Derivation) -> int | None:
        """The root keeps its category if it can, and becomes a functor only by a constraint."""
        builder, category = self.builder, root.category
        pieces = builder.initial.pieces
        if category.conj or not builder.meets_constraints(root):
            return None
        asked = builder.constraints.categories.get(builder.span(root))
        if category is asked or (len(pieces) == 1 and category is pieces[0].category):
            return builder.cost[root]
        if category is N or category in PUNCTUATION:
            return None
        if category.slash and without_features(category) is not VP:
            return None
        is_expected = len(pieces) > 1 and category.base == "S" and bool(category.feature)
        return builder.cost[root] + (0 if is_expected else costs.CHANGED_ROOT)

    def _fill(self, span: Span, kept: _Cell, splits: list[tuple[_Cell, _Cell]]) -> _Cell:
        builder = self.builder
        asked = builder.constraints.categories.get(span)
        olds = builder.initial.nodes.get(span, [])
        found: list[Derivation | None] = [*kept]
        if span[1] - span[0] == 1:
            found.append(builder.word(span[0], asked or olds[0].category))
            asked = None
        goals = [old.category for old in olds if len(old.children) == 2]
        goals += [asked] if asked else []
        for lefts, rights in splits:
            found += self._join(span, lefts, rights, goals)
        cell = self._best(found)
        cell += [step for n in cell if n.category is N and (step := builder.step(NP, n))]
        for category in (old.category for old in olds if len(old.children) == 1):
            cell += [step for node in cell if (step := builder.step(category, node))]
        if asked:
            cell += [step for node in cell if (step := self.retarget(node, asked))]
            cell += [step for n in cell if n.category is N and (step := builder.step(NP, n))]
        return self._best(cell)

    def _join(
        self, span: Span, lefts: _Cell, rights: _Cell, goals: list[Category]
    ) -> Iterator[Derivation | None]:
        builder = self.builder
        asked = builder.constraints.categories.get(span)
        direct = builder.step(asked, lefts[0], rights[0]) if asked else None
        if direct and builder.meets_constraints(direct):
            yield direct
            return
        cost = builder.cost
        room = builder.bound - builder.initial.bracket_cost(span)
        if min(map(cost.__getitem__, lefts)) + min(map(cost.__getitem__, rights)) >= room:
            return
        pairs: list[Pair] = list(product(lefts, rights))
        # A constituent that a person asked for is worth a wider search.
        count = _BEAM if span in builder.constraints.wanted else _ADJUSTED
        for left, right in product(lefts[:count], rights[:count]):
            pairs += raised_pairs(left, right, self.retarget)
            if self._touches_violation(span) and cost[left] + cost[right] < room:
                pairs += adjusted_pairs(left, right, goals, self.retarget)
        if span in builder.constraints.wanted or builder.may_gap(span):
            for left, right in product(lefts[:_ADJUSTED], rights[:_ADJUSTED]):
                pairs += cluster_pairs(left, right, asked, self.retarget)
        results = builder.rules.results
        builder.effort += len(pairs) // 4
        for first, second in dict.fromkeys(pairs):
            if first and second:
                for category, _ in results(first.category, second.category):
                    yield builder.step(category, first, second)
        for goal, left, right in product(goals, lefts, rights):
            yield builder.step(goal, left, right)

    def _touches_violation(self, span: Span) -> bool:
        """Whether a span overlaps a violated constraint, so that its words may change category."""
        return any(start < span[1] and span[0] < end for start, end in self._violations)

    def _best(self, nodes: Iterable[Derivation | None]) -> _Cell:
        """The cheapest of each category. Those that meet their span's constraints come first."""
        cost, is_met = self.builder.cost, self.builder.meets_constraints
        ranked = [(not is_met(node), cost[node], node) for node in dict.fromkeys(nodes) if node]
        ranked.sort(key=lambda item: item[:2])
        best: dict[Category, Derivation] = {}
        for _, price, node in ranked:
            if len(best) < _BEAM and price <= ranked[0][1] + _MARGIN:
                best.setdefault(node.category, node)
        return list(best.values())
