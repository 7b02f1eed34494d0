"""The nodes that an attachment, an index or an alignment can point at."""

from collections.abc import Iterable

from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.syntax.penn.gap_indices import indexed_correlates
from ccgforge.syntax.penn.tree import Role, Tree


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


def controllers(alignment: NodeAlignment, clause: Tree) -> list[Tree]:
    """The noun phrases that are children of a phrase above the clause, from the nearest out."""
    sisters = (child for above in clause.ancestors() for child in reversed(above.children))
    return _outside(clause, (node for node in sisters if node.label in ("NP", "WHNP")))


def remnants(alignment: NodeAlignment) -> dict[Tree, Tree | None]:
    """The remnants of gapped conjuncts, each with its correlate if it has one."""
    pairs: dict[Tree, Tree | None] = {}
    if prepared := alignment.result.prepared:
        correlates = indexed_correlates(prepared)
        conjuncts = (node for node in prepared.walk() if node.label == "GAP")
        for child in (child for conjunct in conjuncts for child in conjunct.children):
            if child.role is not Role.PUNCTUATION and (shown := alignment.shown(child)):
                correlate = correlates.get(child)
                pairs[shown] = alignment.shown(correlate) if correlate else None
    if alignment.tree:
        for remnant, correlate in indexed_correlates(alignment.tree).items():
            pairs.setdefault(remnant, correlate)
    return pairs


def correlates(alignment: NodeAlignment, remnant: Tree) -> list[Tree]:
    """The phrases of the conjuncts before a remnant's own, those with its label first."""
    conjunct = remnant.parent
    coordination = conjunct and conjunct.parent
    if conjunct is None or coordination is None:
        return []
    earlier = [
        node
        for node in coordination.walk()
        if node.children and not node.is_wordless and node.end <= conjunct.start
        if node.label == remnant.label
        or (node.label != "VP" and alignment.role_of(node) in (Role.COMPLEMENT, Role.ADJUNCT))
    ]
    return sorted(earlier, key=lambda node: node.label != remnant.label)


def _outside(node: Tree, others: Iterable[Tree], above: bool = False) -> list[Tree]:
    """Those of `others` that are not within the node, nor above it unless `above` allows that."""
    barred = {*node.walk(), *(() if above else node.ancestors())}
    return [other for other in others if other not in barred]
