r"""Gapping (manual 3.10.4): the remnants of a gapped conjunct, and their correlates.

The step `conj Y\X -> Y[conj]` would join almost anything, so it holds only if Y\X is a cluster of
remnants and the left conjunct has constituents of their categories, in order.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from ccgforge.syntax.ccg.category import FORWARD, PUNCTUATION, Category
from ccgforge.syntax.ccg.combinators import Schema
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.features import unify
from ccgforge.syntax.ccg.heads import is_adjunct
from ccgforge.syntax.ccg.rules import RuleTable

# In an inferred alignment a correlate costs its depth, and these are added.
_WRONG_SIDE = 3
_UNALIGNED = 50


@dataclass(frozen=True, slots=True)
class Remnant:
    """A constituent of a gapped conjunct. `slash` is that of its raised category, if it has one."""

    node: Derivation
    slash: str = ""

    @property
    def is_optional(self) -> bool:
        return is_adjunct(self.node.category)


@dataclass(frozen=True, slots=True)
class Gap:
    """A gapping step, the conjunct that supplies its verb, and each remnant with its correlate.

    An adjunct may have no correlate. An invalid step has a `problem` instead.
    """

    step: Derivation
    antecedent: Derivation
    pairs: tuple[tuple[Derivation, Derivation | None], ...] = ()
    problem: str = ""


def find_gaps(derivation: Derivation, rules: RuleTable) -> list[Gap]:
    """The gaps of a derivation, inner ones first."""
    gaps = []
    for node in derivation.walk():
        if _schema(node, rules) is Schema.COORDINATION:
            left, right = node.children
            if step := _gapping_step(right, rules):
                gaps.append(_align(step, _antecedent(left, rules), rules))
    return gaps[::-1]


def _schema(node: Derivation, rules: RuleTable) -> Schema | None:
    rule = rules.rule(node.category, *(child.category for child in node.children))
    return rule.schema if rule else None


def _gapping_step(node: Derivation, rules: RuleTable) -> Derivation | None:
    while inner := [child for child in node.children if child.category.conj]:
        node = inner[0]
    return node if _schema(node, rules) is Schema.GAPPING else None


def _antecedent(node: Derivation, rules: RuleTable) -> Derivation:
    """Gapped conjuncts stack to the left, and all take the verb of the full one before them."""
    while len(node.children) == 2:
        left, right = node.children
        is_gapped = right.category.conj and _gapping_step(right, rules)
        if not (is_gapped or (right.category in PUNCTUATION and left.category is node.category)):
            break
        node = left
    return node


def remnants_of(cluster: Derivation, rules: RuleTable) -> list[Remnant] | None:
    """The remnants that were raised and composed into a cluster. None if it is no cluster."""
    remnants = []
    stack = [cluster]
    while stack:
        node = stack.pop()
        schema = _schema(node, rules)
        if schema is Schema.RAISING:
            remnants.append(Remnant(node.children[0], node.category.slash))
        elif schema is Schema.COMPOSITION or schema is Schema.ABSORPTION:
            stack += [c for c in reversed(node.children) if c.category not in PUNCTUATION]
        elif is_adjunct(node.category):
            remnants.append(Remnant(node))
        else:
            return None
    return remnants


def _align(step: Derivation, antecedent: Derivation, rules: RuleTable) -> Gap:
    cluster = step.children[1]
    remnants = remnants_of(cluster, rules)
    if not remnants:
        problem = f"{cluster.quoted()} is no cluster of raised remnants and adjuncts"
        return Gap(step, antecedent, problem=problem)
    if step.alignment:
        correlates = _given_correlates(step, remnants, antecedent)
    else:
        correlates = infer_correlates(remnants, antecedent)
    pairs = tuple(zip((remnant.node for remnant in remnants), correlates, strict=True))
    found = [correlate for correlate in correlates if correlate]
    lacking = [
        r.node for r, c in zip(remnants, correlates, strict=True) if not (c or r.is_optional)
    ]
    if lacking or not found:
        node = lacking[0] if lacking else remnants[0].node
        problem = (
            f"the remnant {node.quoted()} ({node.category}) has no correlate of its category "
            f"in {antecedent.quoted()}"
        )
    elif any(a.end > b.start for a, b in pairwise(found)):
        problem = f"the remnants of {cluster.quoted()} are not in the order of their correlates"
    else:
        problem = ""
    return Gap(step, antecedent, () if problem else pairs, problem)


def _given_correlates(
    step: Derivation, remnants: list[Remnant], antecedent: Derivation
) -> list[Derivation | None]:
    """Spans may come from the Penn tree, so punctuation at their edges does not count."""
    spans = {_words(step, remnant): _words(antecedent, span) for remnant, span in step.alignment}
    correlates = []
    for remnant in remnants:
        words = spans.get(_words(remnant.node, remnant.node.span))
        nodes = (
            node
            for node in antecedent.walk()
            if words
            and node.start <= words[0]
            and unify(node.category, remnant.node.category)
            and _words(node, node.span) == words
        )
        correlates.append(next(nodes, None))
    return correlates


def _words(node: Derivation, span: Span) -> tuple[int, ...]:
    return tuple(
        leaf.start
        for leaf in node.leaves()
        if span[0] <= leaf.start < span[1] and leaf.category not in PUNCTUATION
    )


def infer_correlates(
    remnants: list[Remnant],
    antecedent: Derivation,
    extra_cost: Callable[[Derivation, Derivation], int] = lambda remnant, correlate: 0,
) -> list[Derivation | None]:
    """The least embedded correlates that are in order; of equals, the rightmost."""
    options = [sorted(_options(r, antecedent), key=lambda o: -o[1].start) for r in remnants]

    @cache
    def best(index: int, start: int) -> tuple[int, tuple[Derivation | None, ...]]:
        if index == len(remnants):
            return 0, ()
        choices: list[tuple[int, tuple[Derivation | None, ...]]] = []
        for cost, node in options[index]:
            if node.start >= start:
                later, rest = best(index + 1, node.end)
                extra = extra_cost(remnants[index].node, node)
                choices.append((cost + extra + later, (node, *rest)))
        later, rest = best(index + 1, start)
        skipping = _UNALIGNED if remnants[index].is_optional else _UNALIGNED**3
        return min([*choices, (later + skipping, (None, *rest))], key=lambda choice: choice[0])

    return list(best(0, antecedent.start)[1])


def _options(remnant: Remnant, antecedent: Derivation) -> Iterator[tuple[int, Derivation]]:
    """Maximal constituents of the remnant's category. Each non-head above one makes it deeper."""
    wanted: Category = remnant.node.category
    stack = [(antecedent, 0, 0)]
    while stack:
        node, depth, side = stack.pop()
        for place, child in enumerate(node.children):
            is_head = place == node.head
            child_side = place if len(node.children) == 2 else side
            stack.append((child, depth + (not is_head), child_side))
            if unify(child.category, wanted) and not (is_head and child.category is node.category):
                misplaced = bool(remnant.slash) and (remnant.slash == FORWARD) != (child_side == 0)
                yield depth + (not is_head) + _WRONG_SIDE * misplaced, child
