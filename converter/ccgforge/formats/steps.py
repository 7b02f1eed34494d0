"""A derivation's steps in the orders that writers need, without recursion."""

from collections.abc import Iterator

from ccgforge.syntax.ccg.derivation import Derivation, Span


def with_ends(derivation: Derivation) -> Iterator[Derivation | None]:
    """The nodes in the order of bracketed text, with None where a step closes."""
    stack: list[Derivation | None] = [derivation]
    while stack:
        node = stack.pop()
        yield node
        if node is not None and node.children:
            stack.append(None)
            stack += node.children[::-1]


def bottom_up(derivation: Derivation) -> list[Derivation]:
    """Children before their parents, from left to right."""
    nodes, stack = [], [derivation]
    while stack:
        nodes.append(stack.pop())
        stack += nodes[-1].children
    return nodes[::-1]


def exported_spans(derivation: Derivation) -> dict[Derivation, Span]:
    """Each node's span in exported words, which have no holes for quotation marks. Bottom up."""
    spans: dict[Derivation, Span] = {}
    position = 0
    for node in bottom_up(derivation):
        position += not node.children
        spans[node] = (spans[node.children[0]][0] if node.children else position - 1, position)
    return spans
