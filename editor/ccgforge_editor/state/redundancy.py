"""Whether a correction only asks for what already holds."""

from collections.abc import Sequence

from ccgforge.convert.sentence import Result, pieces_of
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import Layer
from ccgforge.corpus.patches.stored import flatten, hash_of_tree


def already_holds(operations: Sequence[Operation], before: Result, after: Result) -> bool:
    """Whether the operations change nothing that the user can see.

    A constraint on a failed sentence is always kept: it may work together with the next one.
    """
    layers = {operation.layer for operation in operations}
    if Layer.REVIEW in layers or (Layer.CONSTRAINT in layers and after.derivation is None):
        return False
    return _all_that_shows(before) == _all_that_shows(after)


def _all_that_shows(result: Result) -> tuple[object, ...]:
    tree = result.prepared
    return (
        [flatten(piece) for piece in pieces_of(result)],
        result.dependencies,
        None if result.derivation else result.failure,
        result.sentence.words,
        hash_of_tree(result.edited),
        [(node.label, node.role, len(node.children)) for node in tree.walk()] if tree else None,
    )
