"""The constituents that a search has found, packed, and the derivations among them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from operator import itemgetter

from ccgforge.core.provenance import declare
from ccgforge.parser.productions import Production, Symbol
from ccgforge.parser.traces import State
from ccgforge.syntax.ccg.derivation import Derivation

PARSED = declare("parser", "", "The statistical parser found this the most likely analysis.")

# The cost of the best derivation that ends in a step, the step, and its children.
Edge = tuple[float, Production, tuple["Item", ...]]
# The cost of the best derivation of a whole sentence that ends in an item, and the item.
Root = tuple[float, "Item"]
by_cost = itemgetter(0)


class Item:
    """All the ways to make one symbol over one span, cheapest first. A word has no edges.

    In a search that watches some words, the ways also agree in their `state`.
    """

    __slots__ = ("cost", "edges", "state", "symbol")

    def __init__(
        self, symbol: Symbol, state: State | None, cost: float, edges: Sequence[Edge] = ()
    ) -> None:
        self.symbol, self.state, self.cost, self.edges = symbol, state, cost, edges

    @classmethod
    def of(cls, symbol: Symbol, state: State | None, edges: list[Edge]) -> Item:
        edges.sort(key=by_cost)
        return cls(symbol, state, edges[0][0], edges)

    def restricted(self, is_wanted: Callable[[Production], bool]) -> Item | None:
        """Only the ways that have a wanted step, either last or under unary steps."""
        edges: list[Edge] = []
        for cost, production, children in self.edges:
            if is_wanted(production):
                edges.append((cost, production, children))
            elif len(children) == 1 and (child := children[0].restricted(is_wanted)):
                edges.append((cost - children[0].cost + child.cost, production, (child,)))
        return Item.of(self.symbol, self.state, edges) if edges else None


def best_first(
    roots: Sequence[Root], words: Sequence[Derivation]
) -> Iterator[tuple[float, Derivation]]:
    """Every derivation of the roots, cheapest first. `words` give the leaves all but a category.

    A derivation is a root and the choice of an edge for each item. Its successors take the next
    edge at one item, no earlier in preorder than its own last choice, so each is reached once.
    """
    order = count()
    agenda: list[tuple[float, int, Item, dict[Item, int], int]] = []
    for cost, root in roots:
        heappush(agenda, (cost, next(order), root, {}, 0))
    while agenda:
        cost, _, root, choices, last_chosen = heappop(agenda)
        items = _preorder(root, choices)
        yield cost, _build(items, choices, words)
        for place, item in enumerate(items[last_chosen:], last_chosen):
            choice = choices.get(item, 0) + 1
            if choice < len(item.edges):
                worse = cost + item.edges[choice][0] - item.edges[choice - 1][0]
                heappush(agenda, (worse, next(order), root, choices | {item: choice}, place))


def best_with_each_step(
    roots: Sequence[Root], words: Sequence[Derivation], most_regret: float
) -> Iterator[tuple[float, Derivation]]:
    """For each edge, the best derivation that has it, cheapest first and each only once.

    An item is first reached by the best way down to it, and each of its other edges is tried there.
    """
    order = count()
    agenda: list[tuple[float, int, Item, dict[Item, int]]] = []
    for cost, root in roots:
        heappush(agenda, (cost, next(order), root, {}))
    limit = agenda[0][0] + most_regret if agenda else 0
    reached: set[Item] = set()
    while agenda and agenda[0][0] <= limit:
        cost, _, root, choices = heappop(agenda)
        items = _preorder(root, choices)
        yield cost, _build(items, choices, words)
        for item in items:
            if item not in reached:
                reached.add(item)
                for choice, edge in enumerate(item.edges[1:], 1):
                    if (worse := cost + edge[0] - item.cost) <= limit:
                        heappush(agenda, (worse, next(order), root, choices | {item: choice}))


def _preorder(root: Item, choices: dict[Item, int]) -> list[Item]:
    items, stack = [], [root]
    while stack:
        item = stack.pop()
        items.append(item)
        if item.edges:
            stack += reversed(item.edges[choices.get(item, 0)][2])
    return items


def _build(items: list[Item], choices: dict[Item, int], words: Sequence[Derivation]) -> Derivation:
    node_type, why = type(words[0]), (PARSED,)
    remaining = list(words)
    built: list[Derivation] = []
    for item in reversed(items):
        category = item.symbol.category
        if item.edges:
            _, production, below = item.edges[choices.get(item, 0)]
            children = tuple(built.pop() for _ in below)
            built.append(node_type(category, children, production.head, None, why))
            continue
        word = remaining.pop()
        indexed = word.indexed if word.category is category else ""
        fields = word.word, word.start, word.tag, word.original_tag, indexed, word.source
        built.append(node_type.leaf(category, *fields, why))
    return built[0]
