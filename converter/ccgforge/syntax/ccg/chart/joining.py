"""Changes of category that let two neighbouring constituents combine."""

from collections.abc import Iterator
from itertools import product

from ccgforge.syntax.ccg.category import (
    BACKWARD,
    CONJ,
    FORWARD,
    NP,
    PUNCTUATION,
    VP,
    Category,
    N,
    S,
    functor,
    with_conj,
)
from ccgforge.syntax.ccg.chart.retargeting import (
    Retargeter,
    modifier_of_result,
    taking,
    with_target,
)
from ccgforge.syntax.ccg.combinators import raised
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.features import passed_arguments, unify
from ccgforge.syntax.ccg.heads import is_adjunct

Pair = tuple[Derivation | None, Derivation | None]
_TOPIC = functor(S, FORWARD, functor(S, FORWARD, NP))


def adjusted_pairs(
    left: Derivation, right: Derivation, goals: list[Category], retarget: Retargeter
) -> Iterator[Pair]:
    """One of the two gets another category. `goals` are those that the whole has or should have."""
    first, second = left.category, right.category
    if first.conj or first is CONJ or first in PUNCTUATION or second in PUNCTUATION:
        return
    if second.conj:
        yield left, retarget(right, with_conj(first))
        yield retarget(left, second.plain), right
        return
    for changed, kept in _retargeted_pairs(left, right, FORWARD, goals, retarget):
        yield changed, kept
    for changed, kept in _retargeted_pairs(right, left, BACKWARD, goals, retarget):
        yield kept, changed


def _retargeted_pairs(
    node: Derivation, other: Derivation, slash: str, goals: list[Category], retarget: Retargeter
) -> Iterator[Pair]:
    """`node` as the argument of `other`, as its modifier, or as a functor that takes it."""
    theirs = other.category
    if theirs.slash and theirs.slash != slash:
        yield retarget.as_argument(node, theirs.argument), other
    if theirs is CONJ:
        return
    yield retarget(node, modifier_of_result(theirs, slash)), other
    if not retarget.builder.keeps_words and not passed_arguments(theirs) and theirs.arity < 3:
        own = node.category
        results = [own, own.result] if own.slash == slash else [own]
        for result in dict.fromkeys([*results, *goals]):
            if not result.conj:
                yield retarget(node, taking(result, slash, theirs)), other


def raised_pairs(left: Derivation, right: Derivation, retarget: Retargeter) -> Iterator[Pair]:
    """Raise one of the two: the subject of a verb with a gap, a topic, or by a constraint."""
    builder = retarget.builder
    verb = right.category
    while verb.slash == FORWARD:
        verb = verb.result
    is_incomplete = verb is not right.category
    if verb.slash and (is_incomplete or builder.span(left) in builder.constraints.rules):
        subject = retarget(left, NP) if verb.argument is NP else left
        if subject and unify(verb.argument, subject.category):
            wanted = raised(subject.category, FORWARD, _any_clause(verb.result))
            yield builder.step(wanted, subject), right
    if left.category is NP and unify(right.category, _TOPIC.argument):
        yield builder.step(_TOPIC, left), right
    if left.category.slash == FORWARD and builder.span(right) in builder.constraints.rules:
        wanted = raised(right.category, BACKWARD, _any_clause(left.category.result))
        yield left, builder.step(wanted, right)


def cluster_pairs(
    left: Derivation, right: Derivation, goal: Category | None, retarget: Retargeter
) -> Iterator[Pair]:
    """Raise both, as in an argument cluster or a gapped conjunct (3.10.3, 3.10.4)."""
    ways = [(FORWARD, S), (BACKWARD, VP), (BACKWARD, functor(VP, FORWARD, right.category.plain))]
    for part in (goal.plain, goal.argument) if goal else ():
        results = [_any_clause(part)]
        while part.slash:
            part = part.result
            results += (_any_clause(part), part)
        ways += product((FORWARD, BACKWARD), results)
    if not goal and any(_is_incomplete(node.category) for node in (left, right)):
        return iter(())
    step = retarget.builder.step
    lefts, rights = (
        [node, *(step(raised(node.category.plain, *way), node) for way in dict.fromkeys(ways))]
        for node in (left, right)
    )
    return product(lefts, rights)


def _is_incomplete(category: Category) -> bool:
    return category is N or (category.slash == FORWARD and not is_adjunct(category))


def _any_clause(category: Category) -> Category:
    return with_target(category, S) if category.target.base == "S" else category
