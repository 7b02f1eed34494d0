"""Which words a Penn tree relates to which, even where it cannot be converted."""

from __future__ import annotations

from itertools import combinations, product
from typing import NamedTuple

from ccgforge.convert.trees.labels import MOVEMENT, PUNCTUATION, WH_PHRASES, null_of
from ccgforge.syntax.penn.tree import Role, Tree

_Heads = tuple[int, ...]


class TreeLinks(NamedTuple):
    """What a tree that has its roles says of its words, by their source positions.

    A trace stands for its filler.
    """

    complements: set[tuple[int, int]]
    """Each head word with the head of one of its complements."""
    adjuncts: set[tuple[int, int]]
    conjuncts: dict[tuple[int, int], bool]
    """The heads of each two conjuncts, and whether their coordination has a conjunction."""
    extracted: set[tuple[int, int]]
    """Those of the complements that are the fillers of traces."""
    frames: dict[int, int]
    """For each word that has a trace among the complements after it, how many those are."""
    gapped: set[int]
    """The words that have a trace as a complement, even one with no filler."""


def tree_links(prepared: Tree | None) -> TreeLinks:
    links = TreeLinks(set(), set(), {}, set(), {}, set())
    if prepared is None:
        return links
    finder = _HeadFinder(prepared)
    for node in prepared.walk():
        by_role = {role: [c for c in node.children if c.role is role] for role in Role}
        if node.label == "GAP":
            links.adjuncts.update(finder.pairs(finder.heads(node.parent or node), node.children))
        elif by_role[Role.HEAD]:
            heads, head = finder.own_heads(node), by_role[Role.HEAD][0]
            links.complements.update(finder.pairs(heads, by_role[Role.COMPLEMENT]))
            links.adjuncts.update(finder.pairs(heads, by_role[Role.ADJUNCT]))
            gaps = list(filter(_is_trace, by_role[Role.COMPLEMENT]))
            links.gapped.update(heads if gaps else ())
            links.extracted.update(finder.pairs(heads, gaps))
            later = [
                c for c in node.children[node.children.index(head) :] if c.role is Role.COMPLEMENT
            ]
            if head.word and not head.is_null and any(map(finder.has_filler, later)):
                links.frames[head.start] = len(later)
        for one, other in combinations(by_role[Role.CONJUNCT], 2):
            pairs = product(finder.heads(one), finder.heads(other))
            links.conjuncts.update(dict.fromkeys(pairs, bool(by_role[Role.CONJUNCTION])))
    return links


def head_words(prepared: Tree) -> dict[Tree, _Heads]:
    """The words that stand for each phrase of a tree that has its roles."""
    finder = _HeadFinder(prepared)
    return {node: finder.heads(node) for node in prepared.walk()}


def is_moved_object(source: Tree, verb: int, noun: int) -> bool:
    """Whether a verb has an object trace whose filler has the noun, or is in a clause on it."""
    phrase = next((word.parent for word in source.words() if word.start == verb), None)
    if phrase is None or phrase.label != "VP":
        return False
    sisters = [
        *phrase.children,
        *(n for c in phrase.children if c.label == "PRT" for n in c.children),
    ]
    nulls = (null_of(each) for each in sisters if each.label == "NP" and _is_trace(each))
    indices = {null.index for null in nulls if null} - {0}
    for filler in (node for node in source.walk() if node.children and node.index in indices):
        clause = filler.parent
        host = clause.parent if clause and filler.label in WH_PHRASES else None
        start = host.start if host and host.label == "NP" else filler.start
        if start <= noun < filler.end:
            return True
    return False


def _is_trace(node: Tree) -> bool:
    null = null_of(node)
    return null is not None and null.word in MOVEMENT


class _HeadFinder:
    """A finder of the head words of a Penn tree's phrases."""

    def __init__(self, root: Tree) -> None:
        self._fillers = {n.index: n for n in root.walk() if n.index and not n.is_null}
        self._heads: dict[Tree, _Heads] = {}

    def has_filler(self, node: Tree) -> bool:
        null = null_of(node)
        return null is not None and null.word in MOVEMENT and null.index in self._fillers

    def pairs(self, heads: _Heads, dependents: list[Tree]) -> list[tuple[int, int]]:
        words = (word for dependent in dependents for word in self.heads(dependent))
        return [(head, word) for head, word in product(heads, words) if head != word]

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
        heads = self.own_heads(node)
        nouns = [c for c in node.children if c.role is Role.COMPLEMENT and c.label == "NOUN"]
        # A determiner takes its noun as an argument, but the noun stands for the phrase.
        return self.heads(nouns[0]) if nouns and node.label == "NP" else heads

    def own_heads(self, node: Tree) -> _Heads:
        parts = [c for c in node.children if c.role in (Role.HEAD, Role.CONJUNCT)]
        if node.label == "CLUSTER" or not parts:
            parts = [c for c in node.children if c.role is not Role.CONJUNCTION]
        return tuple(word for part in parts for word in self.heads(part))

    def _filler_heads(self, node: Tree) -> _Heads:
        null = null_of(node)
        filler = self._fillers.get(null.index) if null and null.word in MOVEMENT else None
        if filler is None or node.role is Role.ADJUNCT:
            return ()
        clause = filler.parent
        # A relative pronoun stands for its noun, and so does "than".
        is_operator = filler.label in (*WH_PHRASES, "IN")
        if is_operator and clause and clause.parent and clause.role is Role.ADJUNCT:
            is_relative = filler.label in ("WHNP", "IN") and clause.parent.label in ("NP", "NOUN")
            return self.heads(clause.parent) if is_relative else ()
        # CCGbank gives no link to the wh-word of a question.
        return () if filler.is_wordless or filler.label in WH_PHRASES else self.heads(filler)
