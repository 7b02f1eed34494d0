"""Repairs: the edits that `derive` itself proposes for a failing tree. None is checked here."""

from ccgforge.convert.trees.annotation_errors import find_annotation_errors
from ccgforge.core.addresses import Address
from ccgforge.core.failures import Failure
from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.syntax.penn.tree import Tree
from ccgforge.syntax.penn.word_edits import word_edits_of_tree

Repair = tuple[Operation, ...]


def evident_repairs(edited: Tree, failure: Failure, settings: Settings) -> list[Repair]:
    """Edits that repair a visible annotation error, those near the fault first."""
    distance = distances_from(node_at_fault(edited, failure))
    errors = sorted(
        find_annotation_errors(edited, settings),
        key=lambda error: (error.rank + distance[error.node] / 8, error.rank),
    )
    return list(dict.fromkeys((error.operation,) for error in errors))


def node_at_fault(tree: Tree, failure: Failure) -> Tree:
    """The node that a failure names, or the smallest around its words if edits have removed it."""
    if not failure.address:
        return tree
    address = Address.parse(failure.address)
    (start, end), best = word_edits_of_tree(tree).whole_words(address), tree
    for node in tree.walk():
        if node.start <= start and end <= node.end:
            is_named = (node.origin or node).label == address.label
            if is_named and (node.start, node.end) == (start, end):
                return node
            best = node if node.end - node.start <= best.end - best.start else best
    return best


def distances_from(start: Tree) -> dict[Tree, int]:
    """How many branches away each node of the tree is, nearest first."""
    distance, queue = {start: 0}, [start]
    for node in queue:
        for other in (*node.children, node.parent):
            if other and other not in distance:
                distance[other] = distance[node] + 1
                queue.append(other)
    return distance
