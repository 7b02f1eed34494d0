"""The `=` indices that pair the remnants of a gapped conjunct with their correlates."""

from ccgforge.syntax.penn.tree import Tree


def indexed_correlates(root: Tree) -> dict[Tree, Tree]:
    """Each remnant that has an `=` index, with its correlate."""
    nodes = list(root.walk())
    # Treebank II gives a correlate a plain index; later styles give it the first `=` index.
    firsts = {node.gap: node for node in reversed(nodes) if node.gap}
    indexed = {node.index: node for node in nodes if node.index and not node.is_null}
    pairs = {}
    for node in nodes:
        if node.gap:
            first, plain = firsts[node.gap], indexed.get(node.gap)
            correlate = plain if plain and plain.start < first.start else first
            if correlate is not node:
                pairs[node] = correlate
    return pairs
