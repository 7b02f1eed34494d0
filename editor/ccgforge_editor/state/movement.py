"""Where the arrow keys lead in a tree or a derivation."""

from collections.abc import Sequence
from enum import Enum, auto

from ccgforge.formats.drawing.outline import Outline, top_down


class Move(Enum):
    """A direction in which the selection moves through a tree."""

    PARENT = auto()
    CHILD = auto()
    PREVIOUS = auto()
    NEXT = auto()


def move(roots: Sequence[Outline], key: object, direction: Move) -> object:
    """The next node's key. Sideways, a word leads to a word and a phrase to what adjoins it."""
    nodes = list(top_down(roots))
    leaves = [node for node in nodes if not node.children]
    here = next((node for node in nodes if node.key is key), None)
    if here is None:
        starts = {Move.PREVIOUS: leaves[-1:], Move.NEXT: leaves[:1]}.get(direction, nodes)
        return starts[0].key if starts else None
    parents = {child: node for node in nodes for child in node.children}
    if direction is Move.PARENT:
        return parents.get(here, here).key
    if direction is Move.CHILD:
        return here.children[0].key if here.children else key
    step = 1 if direction is Move.NEXT else -1
    node: Outline | None = here
    while node is not None:
        row = parents[node].children if node in parents else roots
        if not here.children:
            row = leaves if node is here else ()
        if row and 0 <= (place := row.index(node) + step) < len(row):
            return row[place].key
        node = parents.get(node)
    return key
