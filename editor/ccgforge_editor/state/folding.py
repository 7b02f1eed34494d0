"""Which phrases to fold, so that a very long sentence fits the window at a legible size."""

from collections.abc import Sequence

from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.syntax.ccg.derivation import Span

# A fold stands for no more than a reader can take in from its first and last words.
_WORDS_IN_A_FOLD = range(3, 17)


def count_rows(alignment: NodeAlignment) -> int:
    return sum(not node.children for node in alignment.nodes) or len(alignment.leaves)


def finished_phrases(alignment: NodeAlignment, open_spans: Sequence[Span], rows: int) -> list[Span]:
    """Phrases that, folded, leave at most `rows` rows, or as few as folding can.

    A phrase is finished if it is a constituent of both trees, and holds no edge of the `open_spans`
    that a person still has to look at. Small phrases are folded before those around them.
    """
    in_tree = {(node.start, node.end) for node in alignment.nodes}
    edges = {word for start, end in open_spans for word in (start, end - 1)}
    nulls = [node.start for node in alignment.nodes if node.is_null]
    spans = {
        step.span
        for step in alignment.steps
        if step.end - step.start in _WORDS_IN_A_FOLD and step in alignment.parents
        if (step.span in in_tree or not in_tree) and edges.isdisjoint(range(*step.span))
    }
    excess, saved = count_rows(alignment) - rows, dict[Span, int]()
    for start, end in sorted(spans, key=lambda span: (span[1] - span[0], span)):
        if sum(saved.values()) >= excess:
            break
        saved = {span: n for span, n in saved.items() if not start <= span[0] < span[1] <= end}
        saved[start, end] = end - start - 1 + sum(start < place < end for place in nulls)
    return list(saved)
