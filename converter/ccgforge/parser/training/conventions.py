"""Rewriting a tree of a newer treebank in the conventions of Treebank II, which CCGbank follows."""

from __future__ import annotations

import re

from ccgforge.convert.rebank.noun_clauses import adjoins_complement_clause
from ccgforge.convert.trees.labels import VERBS
from ccgforge.convert.trees.tables import tables
from ccgforge.core.settings import DEFAULTS
from ccgforge.syntax.penn.tree import Tree

_SPELLINGS = {"—": "--", "–": "--", "…": "...", "[": "-LRB-", "]": "-RRB-"}
_INITIALS = re.compile(r"([A-Z]\.)+")
_JOINERS = ("-", "/", "–", "‐")
_NOUN_TAGS = ("NN", "NNS", "NNP", "NNPS", "CD")
_LONG_COMPOUND = re.compile("(JJ|NN|CD) (JJ|NN) NN")


def renumbered(tree: Tree, start: int = 0) -> Tree:
    """A new source tree like this one, with its words counted afresh."""
    children, end = [], start
    for child in tree.children:
        children.append(renumbered(child, end))
        end = children[-1].end
    if tree.word and not tree.is_null:
        end += 1
    return Tree(tree.label, children, tree.word, tree.tags, tree.index, tree.gap, start, end)


def follow_treebank_ii(tree: Tree, keeps_brackets: bool = False) -> None:
    """Give a tree Treebank II's words and flat compounds. It needs renumbering afterwards."""
    for node in reversed(list(tree.walk())):
        if node.children:
            _join_split_words(node)
            _flatten_compounds(node, keeps_brackets)
            if adjoins_complement_clause(node, tables(DEFAULTS).words):
                # Treebank II mostly has the clause beside its noun.
                node.children[:1] = node.children[0].children
        elif node.label == "IN" and node.word.lower() == "to":
            node.label = "TO"
        elif node.label not in ("HYPH", "SYM"):
            node.word = _SPELLINGS.get(node.word, node.word.replace("’", "'"))


def _join_split_words(node: Tree) -> None:
    """(NML (JJ long) (HYPH -) (NN term))  ->  (NML (JJ long-term)), and likewise U. and S."""
    children = node.children
    position = 0
    while position < len(children) - 1:
        first, second = children[position : position + 2]
        if second.label == "HYPH" and _is_compound(first):
            # Treebank II has "New" and "York-based".
            children[position : position + 1] = first.children
            continue
        size = 2 if _is_initial(first) and _is_initial(second) else 0
        if second.label in ("HYPH", "SYM") and second.word in _JOINERS:
            size = 3
        parts = [_only_word(part) for part in children[position : position + size]]
        words = [part for part in parts if part is not None]
        if size and len(words) == size:
            text = "".join("-" if word.word in "–‐" else word.word for word in words)
            is_last = position + size == len(children)
            children[position : position + size] = [Tree(_tag(words, node, is_last), [], text)]
        else:
            position += 1


def _is_compound(node: Tree) -> bool:
    is_flat = all(child.word and not child.is_null for child in node.children)
    return node.label in ("NML", "NP") and len(node.children) > 1 and is_flat and not node.index


def _is_initial(node: Tree) -> bool:
    return _INITIALS.fullmatch(node.word) is not None


def _only_word(node: Tree) -> Tree | None:
    """The word that is all there is to a node, apart from null elements."""
    if node.label in ("HYPH", "SYM") or _is_initial(node):
        return node
    words = node.words()
    has_index = any(each.index and each.children for each in node.walk())
    return words[0] if len(words) == 1 and words[0].word[-1].isalnum() and not has_index else None


def _tag(parts: list[Tree], parent: Tree, is_last: bool) -> str:
    last = parts[-1].label
    if parts[0].label.startswith("NNP") and last in _NOUN_TAGS:
        return "NNP"
    if parent.label == "VP":
        return last if last in VERBS else parts[0].label
    if parent.label == "ADVP":
        return "RB"
    if parent.label in ("NP", "NX", "QP") and is_last:
        return last if last in _NOUN_TAGS else "NN"
    return "JJ"


def _flatten_compounds(node: Tree, keeps_brackets: bool) -> None:
    """Treebank II has no brackets inside a compound noun, and none around a single modifier."""
    if node.label not in ("NP", "NML", "NX", "WHNP"):
        return
    children = []
    for child in node.children:
        if child.label == "NML" and child is not node.children[-1] and _is_amount(child):
            child.label = "ADJP"
        is_compound = child.label == "NML" and all(
            each.word or each.label == "ADJP" for each in child.children
        )
        is_compound = is_compound and not (keeps_brackets and len(child.children) > 1)
        is_one_word = (
            child.label in ("ADJP", "VP", "PP")
            and child is not node.children[-1]
            and node.children[-1].label in _NOUN_TAGS
            and len(child.words()) == 1
        )
        if child.index or child.gap or not (is_compound or is_one_word):
            children.append(child)
        else:
            children += child.children if is_compound else child.words()
    node.children = children


def _is_amount(node: Tree) -> bool:
    """ "5 %" and "$ 5" keep their brackets before a noun."""
    words = [each.word for each in node.words()]
    return len(words) > 1 and (words[-1] == "%" or words[0] == "$")


def brackets_compounds(tree: Tree) -> bool:
    return any(node.label == "NML" for node in tree.walk())


def has_long_compound(tree: Tree) -> bool:
    """Whether some noun has two modifiers, which could be bracketed in two ways."""
    tags = " ".join(word.label[:2] for word in tree.words())
    return brackets_compounds(tree) or _LONG_COMPOUND.search(tags) is not None
