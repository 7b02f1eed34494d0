"""Expressing a derivation as the constraints that make `derive` reach it.

The model proposes and never decides: what the parser finds becomes ordinary operations, which
replay to the same result with any model or with none.
"""

from collections.abc import Sequence
from dataclasses import replace

from ccgforge.core.operations import Operation
from ccgforge.review.solve.problem import Attempt, Problem
from ccgforge.review.solve.structure import Structure
from ccgforge.syntax.ccg.chart.constraints import crosses
from ccgforge.syntax.ccg.combinators import Schema
from ccgforge.syntax.ccg.constraints import nearest_derivation
from ccgforge.syntax.ccg.derivation import Derivation, Span

# How often the constraints are added to before every step that is new is constrained.
_MOST_ADDITIONS = 4
# Every replay repeats the chart's search, so constraints that make it long are added to.
_EFFORT_FOR_ONE = 8_000
_EFFORT_FOR_ALL = 60_000
_UNASKED_RULES = (Schema.GAPPING, Schema.UNLIKE, Schema.SUBSTITUTION)


def spell(problem: Problem, unspelt: Attempt) -> tuple[Operation, ...] | None:
    """The constraints that lead from an attempt's result to its goal, or None if none do."""
    return _Speller(problem, unspelt, unspelt.structure).run()


class _Speller:
    """A search for few constraints that lead the chart of `derive` to a given derivation."""

    def __init__(self, problem: Problem, start: Attempt, goal: Structure) -> None:
        self.problem, self.goal = problem, goal
        self.tree = start.result.edited
        self.shown = Structure.of(start.result, problem.settings)
        # Of the steps over one span, the highest is the one that its neighbours combine with.
        self.steps = {node.span: node for node in reversed(goal.nodes) if node.end - node.start > 1}
        self.steps = {span: n for span, n in self.steps.items() if len(n.leaves()) > 1}

    def run(self) -> tuple[Operation, ...] | None:
        added: list[Operation] = []
        found: Structure | None = None
        for addition in range(_MOST_ADDITIONS):
            differences = self._differences(found or self.shown, as_brackets=not addition)
            if more := [each for each in differences if each not in added]:
                added += more
                found = self._derive(added)
                if found and found.shape == self.goal.shape:
                    return tuple(added)
        everything = [*map(_category, self.goal.leaves.values()), *self._steps(self.steps)]
        everything += self._pairings(None)
        found = self._derive(everything, _EFFORT_FOR_ALL)
        return tuple(everything) if found and found.shape == self.goal.shape else None

    def _differences(self, found: Structure, as_brackets: bool) -> list[Operation]:
        """Constraints for the words, and for the phrases, that the goal has and `found` lacks."""
        goal = self.goal
        words = [
            _category(leaf)
            for word, leaf in goal.leaves.items()
            if leaf.category is not found.leaves[word].category
        ]
        old = {(found.extent(node), node.category) for node in found.nodes}
        new = {
            span: node
            for span, node in self.steps.items()
            if (goal.extent(node), node.category) not in old
        }
        if not as_brackets:
            changed = {
                span: below
                for span, node in self.steps.items()
                if (goal.extent(node), (below := _unchanged(node)).category) not in old
            }
            return words + self._steps(changed | new) + self._pairings(found)
        # A bracket is needed only to undo one that is there now.
        spans = [goal.extent(node) for node in new.values() if not node.category.conj]
        brackets = [
            Operation("bracket", (new[span].address, "wanted"))
            for span in new
            if span in spans and any(crosses(span, other) for other in found.extents)
        ]
        rare = {span: node for span, node in new.items() if self._is_rare(node)}
        return words + brackets + self._steps(rare)

    def _is_rare(self, step: Derivation) -> bool:
        """The chart takes these steps only when it is asked to."""
        is_cluster = len(self.goal.cluster_parts(step)) > 1
        return is_cluster or self.goal.schema(step) in _UNASKED_RULES

    def _steps(self, steps: dict[Span, Derivation]) -> list[Operation]:
        gapping = [node for node in steps.values() if self.goal.schema(node) is Schema.GAPPING]
        return [
            *map(_category, steps.values()),
            *(Operation("rule", (node.address, "gapping")) for node in gapping),
        ]

    def _pairings(self, found: Structure | None) -> list[Operation]:
        if found and found.paired == self.goal.paired:
            return []
        gapped = [node for node in self.goal.nodes if self.goal.schema(node) is Schema.GAPPING]
        return [
            Operation("pair", (remnant.address, correlate.address))
            for remnant, correlate in self.goal.remnants
            if any(step.start <= remnant.start < step.end for step in gapped)
        ]

    def _derive(self, added: Sequence[Operation], most: int = _EFFORT_FOR_ONE) -> Structure | None:
        problem = self.problem
        problem.check_stop()
        operations = [replace(each, solves_statement=True) for each in added]
        found = nearest_derivation(self.shown.pieces, operations, self.tree, problem.settings, most)
        return Structure((found,), problem.settings) if found else None


def _unchanged(node: Derivation) -> Derivation:
    """A phrase as it is before any unary step. Another analysis may end in the same category."""
    while len(node.children) == 1:
        node = node.children[0]
    return node


def _category(node: Derivation) -> Operation:
    return Operation("category", (node.address, node.category.text))
