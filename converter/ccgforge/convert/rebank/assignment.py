"""Category assignment for the few nodes that only the switches make."""

from ccgforge.convert.assign.assignment import FLAT, Assignment
from ccgforge.convert.assign.deriver import Why
from ccgforge.convert.assign.steps import OpenTrace
from ccgforge.convert.rebank.switch import ABSORBED, HOST, SENTENTIAL
from ccgforge.syntax.ccg.category import BACKWARD, CONJ, NP, Category, N, S, functor
from ccgforge.syntax.ccg.combinators import raised
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.addressing import source_of
from ccgforge.syntax.penn.tree import Tree

_AFTER_NOUN_PHRASE, _AFTER_SENTENCE = functor(NP, BACKWARD, NP), functor(S, BACKWARD, S)
_BEFORE_NOUN = functor(N, "/", N)


class SwitchedAssignment(Assignment):
    """Category assignment that also knows the nodes that the switches make."""

    def phrase(self, node: Tree, category: Category, why: Why) -> Derivation:
        if node.label == HOST:
            return self._raised_host(node, category, why)
        if node.label == SENTENTIAL and category.target is S:
            category = _AFTER_SENTENCE
        elif node.label == ABSORBED:
            return self._absorbing_modifier(node, category, why)
        return super().phrase(node, category, why)

    def _raised_host(self, node: Tree, category: Category, why: Why) -> Derivation:
        host, trace = node.children
        inner = self.phrase(host, category, why)
        derivation = Derivation(raised(NP, "/", NP), (inner,), 0, inner.source, node.changes)
        gap = OpenTrace(trace.children[0].index, _AFTER_NOUN_PHRASE, trace)
        self.steps.gaps[derivation] = (gap,)
        return derivation

    def _absorbing_modifier(self, node: Tree, category: Category, why: Why) -> Derivation:
        """Only a noun's own modifier absorbs a conjunction. Any other is modified by it."""
        conjunction, modifier = node.children
        own = CONJ if category is _BEFORE_NOUN else functor(category, "/", category)
        parts = self.phrase(conjunction, own, FLAT), self.phrase(modifier, category, why)
        return Derivation(category, parts, 1, source_of(node), why)
