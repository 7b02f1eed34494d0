"""Expressing a derivation as the constraints that make `derive` reach it.

The model proposes and never decides: what the parser finds becomes ordinary operations, which
replay to the same result with any model or with none.
"""

from collections.abc import Sequence

from ccgforge.convert.pins import constraints_in_force
from ccgforge.convert.pipeline import derive
from ccgforge.convert.sentence import Result, pieces_of
from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.core.signatures import Layer
from ccgforge.syntax.ccg.constraints import nearest_derivation
from ccgforge.syntax.ccg.dependencies import find_dependencies
from ccgforge.syntax.ccg.derivation import Derivation

# The chart is asked whether it reaches the derivation with fewer constraints until it has made so
# many attempts in all. Each question counts as some more, for setting the chart up.
_MOST_EFFORT = 120_000
_EFFORT_TO_START = 2_000
# How often the constraints are added to before every word and step is constrained.
_MOST_ADDITIONS = 3


def spell(
    result: Result, derivation: Derivation, settings: Settings
) -> tuple[Operation, ...] | None:
    """Constraints to add to a result's operations, or None if none lead to the derivation.

    With them, `derive` gives the derivation's lexical categories and dependencies. They are as
    few as a bounded search finds, and there are none if the result has these already.
    """
    goal = _analysis(derivation, settings)
    if result.derivation and _analysis(result.derivation, settings) == goal:
        return ()
    search = _ConstraintSearch(result, derivation, settings)
    sufficient = search.sufficient_constraints()
    if not sufficient:
        return None
    fewest = tuple(search.without_needless(sufficient))
    # Standing rules may add constraints of their own, which only `derive` knows.
    found = derive(result.sentence, (*result.operations, *fewest), settings).derivation
    return fewest if _analysis(found, settings) == goal else None


class _ConstraintSearch:
    """A search for few constraints that lead the chart of `derive` to a given derivation."""

    def __init__(self, result: Result, goal: Derivation, settings: Settings) -> None:
        self.goal, self.settings = goal, settings
        self.wanted = _analysis(goal, settings)
        self.earlier = constraints_in_force(result.sentence, result.operations)
        others = [op for op in result.operations if op.layer is not Layer.CONSTRAINT]
        self.start = derive(result.sentence, others, settings) if self.earlier else result
        self.effort = 0

    def sufficient_constraints(self) -> list[Operation]:
        """Constraints that reach the goal: those that each wrong derivation breaks, or else all."""
        words: list[Operation] = []
        phrases: list[Operation] = []
        pieces = pieces_of(self.start)
        for addition in range(_MOST_ADDITIONS):
            more_words, more_phrases = _differences(pieces, self.goal, as_brackets=not addition)
            words, phrases = words + more_words, phrases + more_phrases
            added = self._new(words + phrases)
            found = self._derive(added)
            if _analysis(found, self.settings) == self.wanted:
                return added
            pieces = (found,) if found else pieces
        words, phrases = _differences((), self.goal, as_brackets=False)
        added = self._new(words + phrases)
        return added if self._reaches(added) else []

    def without_needless(self, operations: list[Operation]) -> list[Operation]:
        """Leave out runs of operations from the last on, first long runs and then single ones."""
        limit, length = self.effort + _MOST_EFFORT, len(operations)
        while self.effort < limit and length > 1:
            length = (min(length, len(operations)) + 1) // 2
            for end in range(len(operations), 0, -length):
                rest = operations[: max(end - length, 0)] + operations[end:]
                if self.effort < limit and rest and self._reaches(rest):
                    operations = rest
        return operations

    def _new(self, operations: list[Operation]) -> list[Operation]:
        return [each for each in dict.fromkeys(operations) if each not in self.earlier]

    def _derive(self, added: list[Operation]) -> Derivation | None:
        pieces, tree = pieces_of(self.start), self.start.edited
        found, effort = nearest_derivation(pieces, self.earlier + added, tree, self.settings)
        self.effort += effort + _EFFORT_TO_START
        return found

    def _reaches(self, added: list[Operation]) -> bool:
        return _analysis(self._derive(added), self.settings) == self.wanted


def _analysis(derivation: Derivation | None, settings: Settings) -> object:
    if derivation is None:
        return None
    categories = [leaf.category for leaf in derivation.leaves()]
    return categories, find_dependencies(derivation, settings)


def _differences(
    pieces: Sequence[Derivation], goal: Derivation, as_brackets: bool
) -> tuple[list[Operation], list[Operation]]:
    """Constraints for the words, and for the phrases, that the goal has and the pieces lack."""
    old = {(node.span, node.category) for piece in pieces for node in piece.walk()}
    old_words = {(leaf.span, leaf.category) for piece in pieces for leaf in piece.leaves()}
    words = [leaf for leaf in goal.leaves() if (leaf.span, leaf.category) not in old_words]
    # Of the steps over one span, the highest is the one that its neighbours combine with.
    highest = {node.span: node for node in reversed(list(goal.walk()))}
    steps = [node for node in highest.values() if len(node.leaves()) > 1]
    if as_brackets:
        spans = {span for span, _ in old}
        phrases = [
            Operation("bracket", (n.address, "wanted")) for n in steps if n.span not in spans
        ]
    else:
        phrases = [_category(node) for node in steps if (node.span, node.category) not in old]
    return [*map(_category, words)], phrases


def _category(node: Derivation) -> Operation:
    return Operation("category", (node.address, node.category.text))
