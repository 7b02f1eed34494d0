"""A derivation, spelt as the constraints that make `derive` reach it.

The model proposes and never decides: what the parser finds becomes ordinary operations, which
replay to the same result with any model or with none.
"""

from collections.abc import Callable, Iterator, Sequence

from ccgforge.ccg.constraints import nearest_derivation
from ccgforge.ccg.dependencies import find_dependencies
from ccgforge.ccg.derivation import Derivation
from ccgforge.model.operations import Layer, Operation
from ccgforge.model.settings import Settings
from ccgforge.parsing.completion import constraints_in_force
from ccgforge.pipeline import derive
from ccgforge.sentence import Result, pieces_of

# How many times the chart is asked whether it reaches the derivation with fewer constraints.
_MOST_TRIALS = 12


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
    earlier = constraints_in_force(result)
    others = [op for op in result.operations if op.layer is not Layer.CONSTRAINT]
    start = derive(result.sentence, others, settings) if earlier else result
    pieces = pieces_of(start)

    def reaches(added: Sequence[Operation]) -> bool:
        found = nearest_derivation(pieces, [*earlier, *added], start.edited, settings)
        return found is not None and _analysis(found, settings) == goal

    for spelling in _spellings(pieces, derivation):
        added = [operation for operation in spelling if operation not in earlier]
        if added and reaches(added):
            fewest = tuple(_thinned(added, reaches))
            # Standing rules may add constraints of their own, which only `derive` knows.
            found = derive(result.sentence, (*result.operations, *fewest), settings).derivation
            return fewest if found and _analysis(found, settings) == goal else None
    return None


def _analysis(derivation: Derivation, settings: Settings) -> object:
    categories = [leaf.category for leaf in derivation.leaves()]
    return categories, find_dependencies(derivation, settings)


def _spellings(pieces: Sequence[Derivation], goal: Derivation) -> Iterator[list[Operation]]:
    """Ever fuller lists of what the goal has and the pieces lack. The most telling come first."""
    old = {(node.span, node.category) for piece in pieces for node in piece.walk()}
    old_words = {(leaf.span, leaf.category) for piece in pieces for leaf in piece.leaves()}
    old_spans = {span for span, _ in old}
    leaves = goal.leaves()
    words = [_category(leaf) for leaf in leaves if (leaf.span, leaf.category) not in old_words]
    # Of the steps over one span, the highest is the one that its neighbours combine with.
    phrases = {node.span: node for node in reversed(list(goal.walk())) if node.children}
    steps = [node for node in phrases.values() if len(node.leaves()) > 1]
    brackets = [
        Operation("bracket", (node.address, "wanted"))
        for node in steps
        if node.span not in old_spans
    ]
    categories = [_category(node) for node in steps if (node.span, node.category) not in old]
    if brackets:
        yield words + brackets
    elif words:
        yield words
    if categories:
        yield words + categories
    yield [*map(_category, leaves), *map(_category, steps)]


def _thinned(
    operations: list[Operation], reaches: Callable[[Sequence[Operation]], bool]
) -> list[Operation]:
    """Leave out runs of operations from the last on, first long runs and then single ones."""
    trials, length = _MOST_TRIALS, len(operations)
    while trials and length > 1:
        length = (min(length, len(operations)) + 1) // 2
        for end in range(len(operations), 0, -length):
            rest = operations[: max(end - length, 0)] + operations[end:]
            if trials and rest:
                trials -= 1
                operations = rest if reaches(rest) else operations
    return operations


def _category(node: Derivation) -> Operation:
    return Operation("category", (node.address, node.category.text))
