"""Gives a constituent another category, by changing its head word and adapting the rest."""

from collections.abc import Iterator
from functools import cache

from ccgforge.syntax.ccg.category import (
    BACKWARD,
    DETERMINER,
    FORWARD,
    NP,
    VP,
    Category,
    N,
    S,
    atom,
    functor,
    with_conj,
)
from ccgforge.syntax.ccg.chart.builder import StepBuilder
from ccgforge.syntax.ccg.chart.costs import is_noun
from ccgforge.syntax.ccg.combinators import Rule, Schema
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.features import passed_arguments, without_features
from ccgforge.syntax.ccg.heads import is_adjunct

_MAX_DEPTH = 80
_ADJECTIVE = functor(atom("S", "adj"), BACKWARD, NP)


@cache
def modifier_of_result(head: Category, slash: str) -> Category:
    """A modifier of what `head` gives once it has all its complements, less features (3.3)."""
    core = head.plain
    while core.slash and not is_adjunct(core) and without_features(core) is not VP:
        core = core.result
    core = core if core is _ADJECTIVE or is_adjunct(core) else without_features(core)
    return functor(core, slash, core)


@cache
def with_target(category: Category, target: Category) -> Category:
    if not category.slash:
        return target
    return functor(with_target(category.result, target), category.slash, category.argument)


def taking(result: Category, slash: str, argument: Category) -> Category:
    is_determiner = (result, slash, argument) == (NP, FORWARD, N)
    return DETERMINER if is_determiner else functor(result, slash, argument)


class Retargeter:
    """A cached function that rebuilds a constituent with another category."""

    def __init__(self, builder: StepBuilder) -> None:
        self.builder = builder
        self._known: dict[tuple[Derivation, Category], Derivation | None] = {}
        self._depth = 0

    def __call__(self, node: Derivation, goal: Category) -> Derivation | None:
        """The cheapest constituent of category `goal` with the brackets of `node`."""
        if node.category is goal:
            return node
        if node.category.conj != goal.conj or self._depth > _MAX_DEPTH:
            return None
        if (node, goal) not in self._known:
            self._depth += 1
            found = [option for option in self._options(node, goal) if option]
            self._depth -= 1
            self._known[node, goal] = min(found, key=self._rank, default=None)
        return self._known[node, goal]

    def as_argument(self, node: Derivation, wanted: Category) -> Derivation | None:
        """Where an S with no feature is wanted, a clause or verb keeps its own feature."""
        own = node.category.target
        if wanted.target is S and own.base == "S" and not is_adjunct(wanted):
            wanted = with_target(wanted, own)
        return self(node, wanted)

    def _rank(self, node: Derivation) -> tuple[bool, int]:
        return not self.builder.meets_constraints(node), self.builder.cost[node]

    def _options(self, node: Derivation, goal: Category) -> Iterator[Derivation | None]:
        step = self.builder.step
        yield step(goal, node)
        if not node.children:
            is_bare_noun = goal is NP and is_noun(node)
            word = self.builder.word(self.builder.span(node)[0], N if is_bare_noun else goal)
            yield step(NP, word) if word and is_bare_noun else word
            return
        yield step(goal, *node.children)
        if self.builder.keeps_words and len(node.children) == 2:
            return
        if goal is NP and _is_compound(node) and (noun := self(node, N)):
            yield step(NP, noun)
        if len(node.children) == 2:
            for left, right in self._children(node, self.builder.rule[node], goal):
                yield step(goal, left, right) if left and right else None
            return
        yield self(node.children[0], goal)
        if passed_arguments(goal) == 1 and (
            inner := self(node.children[0], goal.argument.argument)
        ):
            yield step(goal, inner)

    def _children(
        self, node: Derivation, rule: Rule, goal: Category
    ) -> Iterator[tuple[Derivation | None, ...]]:
        primary, other = node.children[rule.primary], node.children[1 - rule.primary]
        pairs: list[tuple[Derivation | None, Derivation | None]] = []
        if rule.schema is Schema.COORDINATION:
            pairs = [(self(primary, goal), self(other, with_conj(goal)))]
        elif rule.schema in (Schema.APPLICATION, Schema.COMPOSITION):
            pairs = list(self._functor_and_argument(primary, other, rule, goal))
        elif rule.schema is not Schema.SUBSTITUTION:
            pairs = [(self(primary, goal if primary.category.conj else goal.plain), other)]
        for pair in pairs:
            yield pair[::-1] if rule.primary else pair

    def _functor_and_argument(
        self, primary: Derivation, other: Derivation, rule: Rule, goal: Category
    ) -> Iterator[tuple[Derivation | None, Derivation | None]]:
        category = primary.category
        if is_adjunct(category):
            head = self(other, goal)
            yield self(primary, modifier_of_result(goal, category.slash)), head
            return
        for degree in dict.fromkeys((rule.degree, 0)):
            if goal.arity < degree:
                continue
            core = goal
            for _ in range(degree):
                core = core.result
            if passed := passed_arguments(category):
                wanted, kept = _rebase(category.argument, passed, core), primary
                yield kept, self(other, _rebase(goal, degree, wanted))
            else:
                changed = self(primary, taking(core, category.slash, category.argument))
                wanted = other.category
                for _ in range(rule.degree):
                    wanted = wanted.result
                yield changed, self(other, _rebase(goal, degree, wanted))


def _rebase(category: Category, count: int, result: Category) -> Category:
    """The outer `count` arguments of `category`, with another result."""
    if not count:
        return result
    return functor(_rebase(category.result, count - 1, result), category.slash, category.argument)


def _is_compound(node: Derivation) -> bool:
    """Whether this is a noun with modifiers and no determiner."""
    while len(node.children) == 2 and is_adjunct(node.children[0].category):
        node = node.children[1]
    return not node.children and is_noun(node)
