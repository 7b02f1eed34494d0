"""Joining derivations that may have gaps: trace percolation, bottom up (manual 3.9, 3.10.1).

A node is assigned the category that it would have if its traces were words. Each trace is then cut
out and left as one more forward argument, which composition carries up to the filler.
"""

from typing import NamedTuple

from ccgforge.convert.assign.categories import raised_to_bare
from ccgforge.convert.trees.faults import Fault, misplaced_trace, two_gaps
from ccgforge.core.provenance import declare
from ccgforge.syntax.ccg.category import (
    BACKWARD,
    DETERMINER,
    FORWARD,
    NP,
    PUNCTUATION,
    Category,
    N,
    functor,
)
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.addressing import source_of
from ccgforge.syntax.penn.tree import Tree

RAISING = declare("raised-for-gap", "3.9.1", "Type-raised, so that a gap can be passed up")
GAP = declare("passes-gap", "3.9.1", "Still lacks an extracted or shared argument")


class OpenTrace(NamedTuple):
    """A trace whose filler has not been reached yet. `filler` is the index of the two."""

    filler: int
    category: Category
    trace: Tree


class Steps:
    """A builder of derivation steps, which keeps their gaps and the steps that failed."""

    def __init__(self) -> None:
        self.gaps: dict[Derivation, tuple[OpenTrace, ...]] = {}
        self.faults: list[Fault] = []
        self.broken: set[Derivation] = set()

    def trace(self, node: Tree, index: int, category: Category) -> Derivation:
        """A derivation of no words, which `join` cuts out."""
        empty = Derivation(category, ())
        self.gaps[empty] = (OpenTrace(index, category, node),)
        return empty

    def bind(self, derivation: Derivation, index: int) -> OpenTrace | None:
        """Stop passing up the outermost gap, if it has this index. Its slash stays."""
        gaps = self.gaps.get(derivation)
        if not gaps or gaps[-1].filler != index or _is_trace(derivation):
            return None
        self._set_gaps(derivation, gaps[:-1])
        return gaps[-1]

    def without_gaps(self, derivation: Derivation) -> Category:
        """The category of a derivation, less the gaps that it still passes up."""
        category = derivation.category
        if derivation.children or derivation.word:
            for _ in self.gaps.get(derivation, ()):
                category = NP if category is DETERMINER else category.result
        return category

    def _step(
        self,
        category: Category,
        children: tuple[Derivation, ...],
        head: int,
        source: Tree | None,
        why: tuple[str, ...],
        gaps: tuple[OpenTrace, ...],
    ) -> Derivation:
        for gap in gaps:
            category = functor(category, FORWARD, gap.category)
        first = children[children[0].category in PUNCTUATION]
        if first.category is DETERMINER and category is functor(NP, FORWARD, N):
            category = DETERMINER
        derivation = Derivation(category, children, head, source, (*why, GAP) if gaps else why)
        self._set_gaps(derivation, gaps)
        return derivation

    def fail(self, fault: Fault, category: Category, *children: Derivation) -> Derivation:
        """Record a fault, and go on with a step that only holds its parts together."""
        self.faults.append(fault)
        parts = tuple(child for child in children if child.children or child.word)
        derivation = Derivation(category, parts)
        self.broken.add(derivation)
        return derivation

    def join(
        self,
        category: Category,
        head: Derivation,
        dependent: Derivation,
        on_right: bool,
        is_argument: bool,
        node: Tree,
        why: tuple[str, ...],
    ) -> Derivation:
        """Combine a head with a dependent, where either may have gaps or be a trace."""
        head_gaps, own_gaps = self.gaps.get(head, ()), self.gaps.get(dependent, ())
        if _is_trace(head) or _is_trace(dependent):
            return self._cut_trace(category, head, dependent, on_right, is_argument, node)
        if head_gaps and own_gaps:
            is_subject = is_argument and not on_right
            if is_subject or len(head_gaps) > 1 or _keys(head_gaps) != _keys(own_gaps):
                fault = two_gaps(node, head_gaps[-1].trace, own_gaps[-1].trace)
                parts = (head, dependent) if on_right else (dependent, head)
                return self.fail(fault, category, *parts)
        elif head_gaps and is_argument:
            dependent = self._raise(
                dependent, raised_to_bare(dependent.category, category, on_right)
            )
        elif own_gaps and not is_argument:
            inner = functor(category, BACKWARD if on_right else FORWARD, category)
            head = self._raise(head, functor(category, FORWARD if on_right else BACKWARD, inner))
        children = (head, dependent) if on_right else (dependent, head)
        gaps = head_gaps or own_gaps
        return self._step(category, children, 0 if on_right else 1, source_of(node), why, gaps)

    def _cut_trace(
        self,
        category: Category,
        head: Derivation,
        dependent: Derivation,
        on_right: bool,
        is_argument: bool,
        node: Tree,
    ) -> Derivation:
        head_gaps, own_gaps = self.gaps.get(head, ()), self.gaps.get(dependent, ())
        if not _is_trace(head) and on_right:
            self._set_gaps(head, own_gaps + head_gaps)
            return head
        modifies_trace = not (is_argument or on_right or own_gaps or _is_trace(dependent))
        if modifies_trace and dependent.category.argument is head.category:
            self._set_gaps(dependent, head_gaps)
            return dependent
        is_subject = is_argument and not on_right and dependent.category is NP and not own_gaps
        if is_subject and head_gaps[0].trace.label == "VP" and not category.slash:
            raised = self._raise(dependent, functor(category, FORWARD, head.category))
            self._set_gaps(raised, head_gaps)
            return raised
        trace = (head_gaps if _is_trace(head) else own_gaps)[0].trace
        parts = (head, dependent) if on_right else (dependent, head)
        return self.fail(misplaced_trace(node, trace), category, *parts)

    def _raise(self, derivation: Derivation, category: Category) -> Derivation:
        return Derivation(category, (derivation,), 0, derivation.source, (RAISING,))

    def _set_gaps(self, derivation: Derivation, gaps: tuple[OpenTrace, ...]) -> None:
        if gaps:
            self.gaps[derivation] = gaps
        else:
            self.gaps.pop(derivation, None)

    def same_gaps(self, left: Derivation, right: Derivation) -> bool:
        return _keys(self.gaps.get(left, ())) == _keys(self.gaps.get(right, ()))


def _is_trace(derivation: Derivation) -> bool:
    return not derivation.children and not derivation.word


def _keys(gaps: tuple[OpenTrace, ...]) -> list[tuple[int, Category]]:
    return [(gap.filler, gap.category) for gap in gaps]
