"""The order in which a head combines with its dependents (manual 3.3)."""

from ccgforge.syntax.penn.tree import HEAD, MARK, SHARED, Tree


def binarize(node: Tree) -> tuple[Tree, list[tuple[Tree, bool]]]:
    """The head, and its dependents from the outermost in, each with whether it is on the right.

    A head takes what follows it, nearest first, and then what precedes it. The marks that end a
    sentence and a phrase shared by right node raising attach to the whole (3.5.1, 3.10.1).
    """
    children = node.children
    if len(children) == 2:
        left, right = children
        return (left, [(right, True)]) if left.role is HEAD else (right, [(left, False)])
    position = 0
    while children[position].role is not HEAD:
        position += 1
    end = len(children)
    if position:
        end = _start_of_outer_part(node, position)
    order = [(child, True) for child in children[: end - 1 : -1]]
    order += [(child, False) for child in children[:position]]
    order += [(child, True) for child in children[end - 1 : position : -1]]
    return children[position], order


def _start_of_outer_part(node: Tree, head: int) -> int:
    children = node.children
    end = len(children)
    if node.label != "SINV" and children[0].label != "LRB":
        while children[end - 1].role is MARK and (
            children[end - 1].label == "." or not node.parent
        ):
            end -= 1
    for position in range(head + 1, end):
        if children[position].role is SHARED and node.label != "S":
            return position
    return end
