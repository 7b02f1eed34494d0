"""The nodes that an attachment or an index can point at."""

from collections.abc import Iterable

from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.syntax.penn.tree import Tree


def hosts(alignment: NodeAlignment, node: Tree) -> list[Tree]:
    """The phrases that touch a node: only they can take it with the words in the same order."""
    touching = [
        other
        for other in alignment.nodes
        if other.children and not other.is_wordless and other is not node.parent
        if other.start <= node.end and node.start <= other.end
    ]
    touching.sort(key=lambda other: (other.start >= node.end, other.end - other.start))
    return _outside(node, touching, above=True)


def fillers(alignment: NodeAlignment, null: Tree) -> list[Tree]:
    """The phrases that a null element may stand for: those of its kind first, then the nearest."""
    label = (null.parent if null.is_null and null.parent else null).label
    wants_wh = any(leaf.word == "*T*" for leaf in null.walk())
    phrases = _outside(null, (node for node in alignment.nodes if node.children))

    def rank(node: Tree) -> tuple[bool, bool, int]:
        is_fronted = node.label.startswith("WH") or "TPC" in node.tags
        distance = min(abs(node.end - null.start), abs(node.start - null.start))
        return node.label.removeprefix("WH") != label, is_fronted != wants_wh, distance

    return sorted(phrases, key=rank)


def _outside(node: Tree, others: Iterable[Tree], above: bool = False) -> list[Tree]:
    """Those of `others` that are not within the node, nor above it unless `above` allows that."""
    barred = {*node.walk(), *(() if above else node.ancestors())}
    return [other for other in others if other not in barred]
