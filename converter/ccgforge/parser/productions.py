"""The steps that the parser may take, each with its cost.

A step is allowed if the grammar's verifier accepts it and the model's training data has its rule.
A step that the training data has with these very categories costs less the commoner it is. The
same rule on other categories costs more, and so do the steps of `rare_steps.py`. A type change is
made only as it was seen.

Costs are in nats: a cost of 1 counts as much as dividing a probability by e.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from math import log
from typing import NamedTuple

from ccgforge.convert.grammars import CCG, grammar_named
from ccgforge.core.settings import Settings
from ccgforge.parser.rare_steps import COMMON_VERBS, is_cluster, rare_parents, remnant_raisings
from ccgforge.parser.supertagger import Repertoire
from ccgforge.syntax.ccg.category import BACKWARD, CONJ, FORWARD, PUNCTUATION, Category
from ccgforge.syntax.ccg.combinators import raising
from ccgforge.syntax.ccg.features import unify, without_features
from ccgforge.syntax.ccg.heads import usual_head
from ccgforge.syntax.ccg.rules import grammar

# The weight of a step's relative frequency, beside the model's own scores.
BINARY_WEIGHT = 0.2
UNARY_WEIGHT = 0.3
ROOT_WEIGHT = 0.3
# With no network to speak against them, rare type changes and roots must cost their full price.
_WEIGHT_WITH_NO_NETWORK = 1.0
UNSEEN_STEP = 3.0
# A cluster takes several steps, and has paid for its rarity when its remnants were raised.
UNSEEN_CLUSTER_STEP = 1.5
# For a parent that has no column of its own among the model's step categories.
RARE_PARENT = 1.0
# A pair of categories that is not remembered is worked out again.
_MOST_PAIRS = 400_000

# Eisner's normal form: what composition or type-raising has made is not used as the functor in a
# step that application alone could have taken. The key is a step's rule. The value is the child
# that is its functor, and the rules that may not have made that child. Backward composition may
# branch either way, since the converter composes the remnants of a cluster from the right.
_FORWARD = ("forward-composition", "forward-crossed-composition")
_BACKWARD = ("backward-composition", "backward-crossed-composition")
# This joins the remnants of a gapped clause, which never looks for its verb as a functor does.
_GAPPED = "forward-crossed-composition"
_NOT_NORMAL = {
    "forward-application": (0, (*_FORWARD, "forward-type-raising")),
    "backward-application": (1, (*_BACKWARD, "backward-type-raising", _GAPPED)),
    "backward-composition": (1, (_GAPPED,)),
    "backward-crossed-composition": (1, (_GAPPED,)),
    "forward-composition": (0, _FORWARD[:1]),
}
# A punctuation mark does not hide how its neighbour was made.
_PUNCTUATION = ("left-punctuation", "right-punctuation")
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
        self.is_ccg = self.grammar is CCG
        self._columns = repertoire.step_column
        self._symbols: dict[tuple[Category, str], Symbol] = {}
        self._pairs = 0
        self.changes_with = lru_cache(maxsize=1 << 14)(self._changes_with)
        inventory, read = repertoire.inventory, self.grammar.read_category
        self.lexical = [self.symbol(read(text)) for text in inventory.categories[1:]]
        sentences = sum(inventory.roots.values())
        weights = (
            (UNARY_WEIGHT, ROOT_WEIGHT) if repertoire.is_learnt else (_WEIGHT_WITH_NO_NETWORK,) * 2
        )
        change_weight, root_weight = weights
        self.roots = {
            read(text): root_weight * log(sentences / count)
            for text, count in inventory.roots.items()
        }
        self._rare_root = root_weight * log(sentences + 1)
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
                is_raising = self.is_ccg and raising(read(parent), read(children[0]))
                weight = UNARY_WEIGHT if is_raising else change_weight
                cost = weight * log(max(totals[children[0]] / count, 1))
            self._seen[tuple(map(read, children))][read(parent)] = cost, head
        self._rules = {
            rule
            for children, parents in self._seen.items()
            for parent in parents
            for rule in self.grammar.parser_rules(parent, children, settings).values()
        }
        self._raisings = remnant_raisings(COMMON_VERBS) if self.is_ccg else {}

    def root_cost(self, category: Category) -> float:
        return self.roots.get(category, self._rare_root)

    def is_instance(self, category: Category, wanted: Category) -> bool:
        """Whether a category is the wanted one, or in CCG that with more features."""
        return category is wanted or (self.is_ccg and unify(wanted, category) is category)

    def column(self, parent: Category) -> int:
        """The place of a binary step's category among the model's step scores."""
        return self._columns.get(parent.text, 0)

    def cost(self, parent: Category, children: tuple[Category, ...]) -> float:
        """The cost of any step, apart from the model's scores for it."""
        seen = self._seen.get(children, {}).get(parent)
        if not seen and self.is_ccg and len(children) == 2 and is_cluster(children[1]):
            return UNSEEN_CLUSTER_STEP
        cost = seen[0] if seen else UNSEEN_STEP
        return cost if len(children) == 1 or self.column(parent) else cost + RARE_PARENT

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
        if self.is_ccg and pair not in self._seen and not _may_combine(*pair):
            left.joins[right] = ()
            return ()
        is_composed = right.made_by in (*_FORWARD, *_BACKWARD)
        rare = rare_parents(*pair, is_composed, grammar(self.settings)) if self.is_ccg else []
        usual = [*self._seen.get(pair, ()), *self.grammar.possible_parents(*pair, self.settings)]
        found = left.joins[right] = tuple(
            step
            for step in self.making(dict.fromkeys(usual + rare), (left, right))
            if (step.rule in self._rules or step.parent.category in rare)
            and is_normal(step.rule, left, right)
        )
        return found

    def changes(self, child: Symbol) -> tuple[Production, ...]:
        """The unary steps of a symbol."""
        if child.changes is None:
            category = child.category
            parents = [*self._seen.get((category,), ()), *self._raisings.get(category, ())]
            child.changes = tuple(self.making(dict.fromkeys(parents), (child,)))
        return child.changes

    def _changes_with(
        self, child: Symbol, parents: tuple[Category, ...], irregular: bool
    ) -> tuple[Production, ...]:
        """The unary steps of a symbol, with those to these parents if they are valid."""
        steps = self.changes(child)
        unseen = [c for c in parents if all(c is not step.parent.category for step in steps)]
        return (*steps, *self.making(dict.fromkeys(unseen), (child,), irregular))

    def making(
        self, parents: Iterable[Category], children: tuple[Symbol, ...], irregular: bool = False
    ) -> Iterator[Production]:
        """The steps from these children to any of the parents that the verifier accepts.

        `irregular` admits CCGbank's irregular steps, for keeping those of an imported derivation.
        """
        categories = tuple(child.category for child in children)
        seen = self._seen.get(categories, {})
        for parent in parents:
            rules = self.grammar.parser_rules(parent, categories, self.settings)
            if not rules and irregular and self.is_ccg:
                rule = grammar(self.settings).rule(parent, *categories)
                rules = {usual_head(rule, *categories): rule.name} if rule else {}
            if rules:
                _, head = seen.get(parent, (0.0, 0))
                head = head if head in rules else next(iter(rules))
                made_by = children[head].made_by if rules[head] in _PUNCTUATION else rules[head]
                symbol, cost = self.symbol(parent, made_by), self.cost(parent, categories)
                yield Production(symbol, cost, self.column(parent), head, rules[head])


def _may_combine(left: Category, right: Category) -> bool:
    """A quick test that most pairs of CCG categories fail, and none that has a productive rule."""
    if right.conj or left is CONJ or left in PUNCTUATION or right in PUNCTUATION:
        return True
    _, wanted_after, left_gives = _sides(left)
    wanted_before, _, right_gives = _sides(right)
    return wanted_after in right_gives or not left_gives.isdisjoint(wanted_before)


@cache
def _sides(category: Category) -> tuple[list[Category], Category | None, frozenset[Category]]:
    """Without features: what it may take on its left and on its right, and what it may yield."""
    layers = [without_features(category)]
    while layers[-1].slash:
        layers.append(layers[-1].result)
    # Substitution takes the second argument.
    before = [layer.argument for layer in layers[:2] if layer.slash == BACKWARD]
    return before, layers[0].argument if category.slash == FORWARD else None, frozenset(layers)


def is_normal(rule: str, *children: Symbol) -> bool:
    """Whether a step on these children keeps to the normal form."""
    functor, banned = _NOT_NORMAL.get(rule, (0, ()))
    return children[functor].made_by not in banned


@lru_cache(maxsize=4)
def productions_of(repertoire: Repertoire, settings: Settings) -> Productions:
    return Productions(repertoire, settings)
