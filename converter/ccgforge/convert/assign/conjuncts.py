"""Deriving coordination: like and unlike conjuncts, argument clusters and gapping (3.7, 3.10)."""

from ccgforge.convert.assign import gapping
from ccgforge.convert.assign.categories import bare_except_adj, raised_to_bare
from ccgforge.convert.assign.deriver import Deriver, Why
from ccgforge.convert.trees.alignment import ARGUMENT_CLUSTER
from ccgforge.convert.trees.faults import Fault, gap_in_cluster, unequal_gaps
from ccgforge.convert.trees.labels import CLAUSES, quote
from ccgforge.core.failures import Reason
from ccgforge.core.provenance import declare
from ccgforge.syntax.ccg.category import (
    BACKWARD,
    CONJ,
    FORWARD,
    NP,
    Category,
    N,
    functor,
    parse_category,
    with_conj,
)
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.features import unify, without_nb
from ccgforge.syntax.penn.addressing import source_of
from ccgforge.syntax.penn.tree import Role, Tree

COORDINATION = (declare("coordination", "3.7.1", "Conjuncts share the category of the whole"),)
UNLIKE = (declare("unlike-coordination", "3.7.2", "An unlike conjunct keeps its own category"),)
CLUSTER = (ARGUMENT_CLUSTER,)

_MAY_BE_UNLIKE = CLAUSES | {"UCP", "NP", "FRAG", "SBAR"}


def chosen_category(node: Tree) -> Category | None:
    """The category that a person chose for an unlike coordination."""
    text = node.decisions and node.decisions.get("unlike")
    return parse_category(text) if text else None


def coordinate(deriver: Deriver, node: Tree, category: Category, why: Why) -> Derivation:
    """A right-branching list. Gapped conjuncts each join all that stands before them."""
    first, rest = _split(node)
    left = deriver.phrase(first, category, why)
    if rest[0][1].label == "GAP":
        for separators, conjunct in rest:
            right, alignment = gapping.derive_remnants(deriver, conjunct, first, left, category)
            left = _conjoin(deriver, node, left, separators, right, why, alignment)
        return left
    # Only a phrase in its own category can have unlike conjuncts: a modifier's all modify alike.
    decided = chosen_category(node) is not None
    may_differ = node.label in _MAY_BE_UNLIKE and (decided or deriver.own.of(node) is category)
    derived = [left]
    for _, conjunct in rest:
        own = _own_category(deriver, conjunct, node, category) if may_differ else category
        derived.append(deriver.phrase(conjunct, own, why if own is category else UNLIKE))
    return _conjoin_all(deriver, node, derived, [s for s, _ in rest], why)


def _own_category(deriver: Deriver, conjunct: Tree, node: Tree, whole: Category) -> Category:
    """A conjunct's category. Nominal clauses, and verb forms that differ, get the whole's."""
    if "NOM" in conjunct.tags and node.label in ("NP", "UCP") and not whole.slash:
        return whole
    if node.label == "NP" and conjunct.label not in ("PP", "ADJP", "ADVP", "SBAR"):
        return whole
    own = deriver.own.of(conjunct)
    if whole is NP and chosen_category(node) and _is_nominal_clause(deriver, own):
        return whole
    if own.target.base == whole.target.base and own.slash == whole.slash:
        is_verbal = {own.target.feature, whole.target.feature} <= {"dcl", "b", "pt", "pss", "ng"}
        if is_verbal and node.label != "UCP":
            return whole
    if own is N or (own is NP and whole is N):
        return whole if whole is N else NP
    return own


def _is_nominal_clause(deriver: Deriver, category: Category) -> bool:
    rule = deriver.grammar.rule(NP, category)
    return category is not N and rule is not None and not rule.irregular


def _split(node: Tree) -> tuple[Tree, list[tuple[list[Tree], Tree]]]:
    """The first conjunct, and each later one with the separators before it."""
    rest: list[tuple[list[Tree], Tree]] = []
    separators: list[Tree] = []
    for child in node.children[1:]:
        if child.role is Role.CONJUNCT:
            rest.append((separators, child))
            separators = []
        else:
            separators.append(child)
    return node.children[0], rest


def _conjoin_all(
    deriver: Deriver,
    node: Tree,
    conjuncts: list[Derivation],
    separators: list[list[Tree]],
    why: Why,
) -> Derivation:
    right = conjuncts[-1]
    for left, between in zip(conjuncts[-2::-1], reversed(separators), strict=True):
        right = _conjoin(deriver, node, left, between, right, why)
    return right


def _conjoin(
    deriver: Deriver,
    node: Tree,
    left: Derivation,
    separators: list[Tree],
    right: Derivation,
    why: Why,
    alignment: tuple[tuple[Span, Span], ...] = (),
) -> Derivation:
    steps, category = deriver.steps, left.category
    marks = [
        deriver.mark(mark)
        if mark.role is Role.PUNCTUATION
        else deriver.phrase(mark, CONJ, COORDINATION)
        for mark in separators
    ]
    if not alignment and (fault := _mismatch(deriver, node, left, right)):
        return steps.fail(fault, steps.without_gaps(left), left, *marks, right)
    marked = with_conj(category)
    if _differ_in_nb(category, right.category):
        marked, category = with_conj(right.category), unify(category, right.category) or category
    for mark in reversed(marks):
        right = Derivation(marked, (mark, right), 1, source_of(node), COORDINATION, alignment)
        alignment = ()
    head = int(category.base == "N")
    whole = Derivation(category, (left, right), head, source_of(node), why + COORDINATION)
    if left in steps.gaps:
        steps.gaps[whole] = steps.gaps[left]
    return whole


def _mismatch(deriver: Deriver, node: Tree, left: Derivation, right: Derivation) -> Fault | None:
    steps = deriver.steps
    if not (left.children or left.word) or not (right.children or right.word):
        return Fault(Reason.COORDINATION, f"a conjunct of {quote(node)} has no words", node)
    if steps.gaps and not steps.same_gaps(left, right):
        one, other = (left, right) if left in steps.gaps else (right, left)
        conjuncts = _conjunct_at(node, one), _conjunct_at(node, other)
        return unequal_gaps(*conjuncts, steps.gaps[one][0].trace, other in steps.gaps)
    if left.category is right.category or _differ_in_nb(left.category, right.category):
        return None
    if deriver.grammar.unlike(left.category, right.category):
        return None
    message = (
        f"cannot coordinate {quote(_conjunct_at(node, left))} ({left.category}) "
        f"with {quote(_conjunct_at(node, right))} ({right.category})"
    )
    return Fault(Reason.UNLIKE_COORDINATION, message, node)


def _differ_in_nb(left: Category, right: Category) -> bool:
    """A determiner, NP[nb]/N, is like any other phrase that lacks its noun, NP/N."""
    return left is not right and without_nb(left) is without_nb(right)


def _conjunct_at(coordination: Tree, derivation: Derivation) -> Tree:
    """The conjunct with which a derivation of one or more conjuncts begins."""
    children = coordination.children
    return next((c for c in children if c.start <= derivation.start < c.end), coordination)


def coordinate_clusters(
    deriver: Deriver, node: Tree, result: Category
) -> tuple[Derivation, Category]:
    """The conjoined clusters, and the category of the head that takes the arguments of each."""
    first, rest = _split(node)
    arguments = [deriver.own.of(c) for c in first.children if c.role is Role.COMPLEMENT]
    clusters = [
        _cluster(deriver, cluster, list(arguments), result)
        for cluster in (first, *(conjunct for _, conjunct in rest))
    ]
    whole = _conjoin_all(deriver, node, clusters, [s for s, _ in rest], ())
    shared = node.children[-1]
    if shared.role is Role.SHARED and (gap := deriver.steps.bind(whole, shared.index)):
        parts = whole, deriver.phrase(shared, gap.category, CLUSTER)
        whole = Derivation(whole.category.result, parts, 0, source_of(node))
    whole.why = CLUSTER
    for argument in reversed(arguments):
        result = functor(result, FORWARD, argument)
    return whole, result


def _cluster(
    deriver: Deriver, node: Tree, arguments: list[Category], result: Category
) -> Derivation:
    """Compose from the right. `frame` is the category of what is still needed on the left."""
    whole = frame = bare_except_adj(result)
    derivation: Derivation | None = None
    for child in reversed(node.children):
        if child.role is Role.PUNCTUATION:
            part = deriver.mark(child)
        elif child.role is Role.COMPLEMENT:
            argument = deriver.phrase(child, arguments.pop(), CLUSTER)
            category = raised_to_bare(argument.category, frame, True)
            part = Derivation(category, (argument,), 0, source_of(child), CLUSTER)
            frame = category.argument
            if gaps := deriver.steps.gaps.get(argument):
                deriver.steps.faults.append(gap_in_cluster(node, gaps[0].trace))
        else:
            part = deriver.phrase(child, functor(frame, BACKWARD, frame), CLUSTER)
        if derivation is None:
            derivation = part
        else:
            category = functor(whole, BACKWARD, frame)
            head = int(child.role is Role.PUNCTUATION)
            if derivation in deriver.steps.gaps:
                fault = gap_in_cluster(node, deriver.steps.gaps[derivation][0].trace)
                deriver.steps.faults.append(fault)
            derivation = Derivation(category, (part, derivation), head, source_of(node), CLUSTER)
    assert derivation is not None
    return derivation
