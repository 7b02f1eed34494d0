"""Which words a Penn tree relates to which, even where it cannot be converted.

A fix should keep what the tree says. These links are the measure of that: they have no direction
and no label, so they do not depend on how a derivation divides complements from adjuncts.
"""

from __future__ import annotations

from typing import NamedTuple

from ccgforge.convert.trees.labels import CLAUSES, MOVEMENT, PUNCTUATION, WH_PHRASES, null_of
from ccgforge.syntax.penn.tree import Role, Tree

_Heads = tuple[int, ...]


class TreeLink(NamedTuple):
    """The source positions of a head word and of the head of one of its dependents."""

    head: int
    dependent: int


def tree_links(prepared: Tree) -> set[TreeLink]:
    """The links of a tree that has its roles. A trace stands for its filler."""
    return _LinkFinder(prepared).links


def head_words(prepared: Tree) -> dict[Tree, _Heads]:
    """The words that stand for each phrase of a tree that has its roles."""
    finder = _LinkFinder(prepared)
    return {node: finder.heads(node) for node in prepared.walk()}


def _has_link(child: Tree, parent: Tree) -> bool:
    """CCGbank makes an adjunct of a clause by changing its type, which leaves no dependency."""
    if child.role is not Role.ADJUNCT:
        return child.role is Role.COMPLEMENT
    while child.label in ("PRN", "XNP") and child.children:
        child = next((each for each in child.children if each.role is Role.HEAD), child.children[0])
    if child.label in CLAUSES:
        return False
    return child.label != "VP" or parent.label in ("NP", "NOUN")


class _LinkFinder:
    """A finder of the head words of a Penn tree, and of the links between them."""

    def __init__(self, root: Tree) -> None:
        self._fillers = {n.index: n for n in root.walk() if n.index and not n.is_null}
        self._heads: dict[Tree, _Heads] = {}
        self.links: set[TreeLink] = set()
        for node in root.walk():
            if node.label == "GAP":
                self._link(self.heads(node.parent or node), node.children)
            elif any(child.role is Role.HEAD for child in node.children):
                dependents = [child for child in node.children if _has_link(child, node)]
                self._link(self._own_heads(node), dependents)

    def _link(self, heads: _Heads, dependents: list[Tree]) -> None:
        for dependent in dependents:
            self.links.update(
                TreeLink(head, word)
                for head in heads
                for word in self.heads(dependent)
                if head != word
            )

    def heads(self, node: Tree) -> _Heads:
        """The words that stand for a phrase: one for each conjunct."""
        if node not in self._heads:
            # A quotation may contain its own trace.
            self._heads[node] = ()
            self._heads[node] = self._find_heads(node)
        return self._heads[node]

    def _find_heads(self, node: Tree) -> _Heads:
        if node.is_wordless:
            return self._filler_heads(node)
        if node.word:
            return () if node.label in PUNCTUATION else (node.start,)
        if node.label == "GAP":
            return ()
        heads = self._own_heads(node)
        nouns = [c for c in node.children if c.role is Role.COMPLEMENT and c.label == "NOUN"]
        # A determiner takes its noun as an argument, but the noun stands for the phrase.
        return self.heads(nouns[0]) if nouns and node.label == "NP" else heads

    def _own_heads(self, node: Tree) -> _Heads:
        parts = [c for c in node.children if c.role in (Role.HEAD, Role.CONJUNCT)]
        if node.label == "CLUSTER" or not parts:
            parts = [c for c in node.children if c.role is not Role.CONJUNCTION]
        return tuple(word for part in parts for word in self.heads(part))

    def _filler_heads(self, node: Tree) -> _Heads:
        null = null_of(node)
        filler = self._fillers.get(null.index) if null and null.word in MOVEMENT else None
        if filler is None or node.role is Role.ADJUNCT:
            return ()
        if filler.label not in WH_PHRASES:
            return self.heads(filler)
        clause = filler.parent
        if clause and clause.parent and clause.role is Role.ADJUNCT and filler.label == "WHNP":
            return self.heads(clause.parent) if clause.parent.label in ("NP", "NOUN") else ()
        return ()
