"""An imported derivation, laid over the words and nodes of its Penn tree."""

from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.penn.tree import Tree

_OPTIONAL_TAGS = frozenset({"``", "''", "CODE", "SU"})
_OPTIONAL_PHRASES = frozenset({"EDITED", "CODE"})
_QUOTES = "`'\"“”‘’"


def align(derivation: Derivation, tree: Tree) -> Derivation | None:
    """The derivation with the source's word positions and nodes, or None for other words."""
    leaves = derivation.leaves()
    words = _match(leaves, tree.words())
    if words is None:
        return None
    by_leaf = dict(zip(leaves, words, strict=True))
    nodes = _nodes_by_span(tree, set(words))
    built: dict[Derivation, Derivation] = {}
    for node in reversed(list(derivation.walk())):
        if node.children:
            children = tuple(built[child] for child in node.children)
            source = nodes.get((children[0].start, children[-1].end))
            built[node] = Derivation(node.category, children, node.head, source)
        else:
            word = by_leaf[node]
            built[node] = Derivation.leaf(
                node.category,
                node.word,
                word.start,
                node.tag,
                node.original_tag,
                node.indexed,
                word,
            )
    return built[derivation]


def _match(leaves: list[Derivation], words: list[Tree]) -> list[Tree] | None:
    """The source word of each leaf. Only quotation marks and speech markup may be left out."""
    reached: dict[int, tuple[Tree, ...]] = {0: ()}
    for word in words:
        matched = {
            count + 1: (*chosen, word)
            for count, chosen in reached.items()
            if count < len(leaves) and unescaped(leaves[count].word) == unescaped(word.word)
        }
        reached = matched | reached if _is_optional(word) else matched
    return list(reached[len(leaves)]) if len(leaves) in reached else None


def unescaped(word: str) -> str:
    """A word in a spelling that does not depend on which escapes its writer used."""
    return word.replace("\\", "").replace("(", "-LRB-").replace(")", "-RRB-")


def _is_optional(word: Tree) -> bool:
    return (
        word.label in _OPTIONAL_TAGS
        or not word.word.strip(_QUOTES)
        or any(node.label in _OPTIONAL_PHRASES for node in word.ancestors())
    )


def _nodes_by_span(tree: Tree, kept: set[Tree]) -> dict[Span, Tree]:
    """The highest phrase over each span, with the words that were left out trimmed off."""
    nodes: dict[Span, Tree] = {}
    for node in tree.walk():
        if node.children and (inside := [word for word in node.words() if word in kept]):
            nodes.setdefault((inside[0].start, inside[-1].end), node)
    return nodes
