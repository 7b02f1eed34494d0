"""The steps that the parser may take, each with its cost.

A step is allowed if the grammar's verifier accepts it and the model's training data has its rule.
A step that the training data has with these very categories costs less the commoner it is. The
same rule on other categories costs more, and a type change is made only as it was seen.

Costs are in nats: a cost of 1 counts as much as dividing a probability by e.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import log
from typing import NamedTuple

from ccgforge.convert.grammars import grammar_named
from ccgforge.core.settings import Settings
from ccgforge.parser.supertagger import Repertoire
from ccgforge.syntax.ccg.category import Category

# The weight of a step's relative frequency, beside the model's own scores.
BINARY_WEIGHT = 0.2
UNARY_WEIGHT = 0.3
ROOT_WEIGHT = 0.3
UNSEEN_STEP = 3.0
# For a parent that has no column of its own among the model's step categories.
RARE_PARENT = 1.0
# A pair of categories that is not remembered is worked out again.
_MOST_PAIRS = 400_000

# Eisner's normal form: what composition or type-raising has made is not used as the functor in a
# step that application alone could have taken. The key is a step's rule. The value is the child
# that is its functor, and the rules that may not have made that child.
_FORWARD = ("forward-composition", "forward-crossed-composition")
_BACKWARD = ("backward-composition", "backward-crossed-composition")
_NOT_NORMAL = {
    "forward-application": (0, (*_FORWARD, "forward-type-raising")),
    "backward-application": (1, (*_BACKWARD, "backward-type-raising")),
    "forward-composition": (0, _FORWARD[:1]),
    "backward-composition": (1, _BACKWARD[:1]),
}
_RESTRICTED = frozenset(rule for _, rules in _NOT_NORMAL.values() for rule in rules)


class Symbol:
    """A category, with the rule that made it where that limits what it may combine with.

    `joins` remembers the productions that it has with each symbol on its right.
    """

    __slots__ = ("category", "changes", "joins", "made_by")

    def __init__(self, category: Category, made_by: str) -> None:
        self.category, self.made_by = category, made_by
        self.joins: dict[Symbol, tuple[Production, ...]] = {}
        self.changes: tuple[Production, ...] | None = None


class Production(NamedTuple):
    """One way to make a parent. `column` is the parent's place among the model's step scores."""

    parent: Symbol
    cost: float
    column: int
    head: int
    rule: str


class Productions:
    """The steps that a model allows under some settings. They are cached by pair of symbols."""

    def __init__(self, repertoire: Repertoire, settings: Settings) -> None:
        self.grammar, self.settings = grammar_named(repertoire.grammar), settings
        self._columns = repertoire.step_column
        self._symbols: dict[tuple[Category, str], Symbol] = {}
        self._pairs = 0
        inventory, read = repertoire.inventory, self.grammar.read_category
        self.lexical = [self.symbol(read(text)) for text in inventory.categories[1:]]
        sentences = sum(inventory.roots.values())
        self.roots = {
            read(text): ROOT_WEIGHT * log(sentences / count)
            for text, count in inventory.roots.items()
        }
        steps: list[tuple[str, tuple[str, ...], int, int]] = [
            (parent, (left, right), head, count)
            for (parent, left, right, head), count in inventory.binary.items()
        ]
        steps += [(parent, (child,), 0, n) for (parent, child), n in inventory.unary.items()]
        totals: Counter[str] = Counter(inventory.lexical)
        for parent, _, _, count in steps:
            totals[parent] += count
        # For each tuple of children, the parents that they were seen under, with cost and head.
        self._seen: dict[tuple[Category, ...], dict[Category, tuple[float, int]]]
        self._seen = defaultdict(dict)
        for parent, children, head, count in sorted(steps, key=lambda step: step[-1]):
            if len(children) == 2:
                cost = BINARY_WEIGHT * log(totals[parent] / count)
            else:
                cost = UNARY_WEIGHT * log(max(totals[children[0]] / count, 1))
            self._seen[tuple(map(read, children))][read(parent)] = cost, head
        self._rules = {
            rule
            for children, parents in self._seen.items()
            for parent in parents
            for rule in self.grammar.parser_rules(parent, children, settings).values()
        }

    def symbol(self, category: Category, rule: str = "") -> Symbol:
        key = category, rule if rule in _RESTRICTED else ""
        return self._symbols.get(key) or self._symbols.setdefault(key, Symbol(*key))

    def joins(self, left: Symbol, right: Symbol) -> tuple[Production, ...]:
        """The binary steps of two symbols. The search looks in `left.joins` before it asks."""
        self._pairs += 1
        if self._pairs > _MOST_PAIRS:
            self._pairs = 0
            for symbol in list(self._symbols.values()):
                symbol.joins.clear()
        pair = left.category, right.category
        parents = [*self._seen.get(pair, ()), *self.grammar.possible_parents(*pair, self.settings)]
        found = left.joins[right] = tuple(
            production
            for production in self.making(dict.fromkeys(parents), left, right)
            if production.rule in self._rules and _is_normal(production.rule, left, right)
        )
        return found

    def changes(self, child: Symbol) -> tuple[Production, ...]:
        """The unary steps of a symbol."""
        if child.changes is None:
            child.changes = tuple(self.making(self._seen.get((child.category,), ()), child))
        return child.changes

    def making(self, parents: Iterable[Category], *children: Symbol) -> Iterator[Production]:
        """The steps from these children to any of the parents that the verifier accepts."""
        categories = tuple(child.category for child in children)
        seen = self._seen.get(categories, {})
        for parent in parents:
            rules = self.grammar.parser_rules(parent, categories, self.settings)
            if rules:
                cost, head = seen.get(parent, (UNSEEN_STEP, 0))
                head = head if head in rules else next(iter(rules))
                column = self._columns.get(parent.text, 0)
                cost += 0 if column or len(children) == 1 else RARE_PARENT
                yield Production(self.symbol(parent, rules[head]), cost, column, head, rules[head])


def _is_normal(rule: str, *children: Symbol) -> bool:
    functor, banned = _NOT_NORMAL.get(rule, (0, ()))
    return children[functor].made_by not in banned


@lru_cache(maxsize=4)
def productions_of(repertoire: Repertoire, settings: Settings) -> Productions:
    return Productions(repertoire, settings)
