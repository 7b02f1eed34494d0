"""Rewriting a tree of a newer treebank in the conventions of Treebank II, which CCGbank follows."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from ccgforge.convert.trees.labels import VERBS, child_labelled
from ccgforge.syntax.penn.lemmas import lemma
from ccgforge.syntax.penn.tree import Tree

_SPELLINGS = {"—": "--", "–": "--", "…": "...", "[": "-LRB-", "]": "-RRB-"}
_INITIALS = re.compile(r"([A-Z]\.)+")
_JOINERS = ("-", "/", "–", "‐")
_NOUN_TAGS = ("NN", "NNS", "NNP", "NNPS", "CD")
# A listed pair of a verb and a preposition counts as much as this many complements in a treebank.
_LISTED_COUNT = 3
# How many cases the preposition's general habit is worth beside those of the verb itself.
_GENERAL_COUNT = 1.5


def renumbered(tree: Tree, start: int = 0) -> Tree:
    """A new source tree like this one, with its words counted afresh."""
    children, end = [], start
    for child in tree.children:
        children.append(renumbered(child, end))
        end = children[-1].end
    if tree.word and not tree.is_null:
        end += 1
    return Tree(tree.label, children, tree.word, tree.tags, tree.index, tree.gap, start, end)


def follow_treebank_ii(tree: Tree) -> None:
    """Change a tree in place. It needs renumbering afterwards."""
    for node in reversed(list(tree.walk())):
        if node.children:
            _join_split_words(node)
            _flatten_compounds(node)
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


def _flatten_compounds(node: Tree) -> None:
    """Treebank II has no brackets inside a compound noun, and none around a single modifier."""
    if node.label not in ("NP", "NML", "NX", "WHNP"):
        return
    children = []
    for child in node.children:
        is_compound = child.label == "NML" and all(
            each.word or each.label == "ADJP" for each in child.children
        )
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


class ComplementMarker:
    """A tagger of the PP complements of verbs.

    Gives -CLR to the PPs of treebanks that do not use that tag, as those that use it would. Without
    it a verb never takes a PP complement, and most of the training data would teach that.
    """

    def __init__(self, marked_trees: Iterable[Tree], listed: Iterable[tuple[str, str]]) -> None:
        self._cases = Counter[tuple[object, str]]()
        self._complements = Counter[tuple[object, str]]()
        for pair in listed:
            self._cases[pair] = self._complements[pair] = _LISTED_COUNT
        for tree in marked_trees:
            for phrase, verb, follows_verb, preposition in _candidates(tree):
                for key in ((verb, preposition), (follows_verb, preposition)):
                    self._cases[key] += 1
                    self._complements[key] += "CLR" in phrase.tags

    def mark(self, tree: Tree) -> None:
        for phrase, verb, follows_verb, preposition in _candidates(tree):
            general, own = (follows_verb, preposition), (verb, preposition)
            habit = self._complements[general] / (self._cases[general] + 1)
            complements = self._complements[own] + _GENERAL_COUNT * habit
            if complements > (self._cases[own] + _GENERAL_COUNT) / 2:
                phrase.tags = ("CLR",)


def marks_complements(tree: Tree) -> bool:
    return any(node.label == "PP" and "CLR" in node.tags for node in tree.walk())


def brackets_compounds(tree: Tree) -> bool:
    return any(node.label == "NML" for node in tree.walk())


def words_that_show_roles(tree: Tree) -> set[int]:
    """Where the verbs and prepositions start whose categories depend on whether a PP has -CLR."""
    places = set()
    for phrase, *_ in _candidates(tree):
        verb = phrase.parent and child_labelled(phrase.parent, VERBS)
        places |= {phrase.start, verb.start if verb else phrase.start}
    return places


def _candidates(tree: Tree) -> Iterator[tuple[Tree, str, bool, str]]:
    """Each PP after a verb that has no other function: with the verb's lemma, whether it comes
    straight after the verb, and its preposition."""
    for node in tree.walk():
        verb = child_labelled(node, VERBS) if node.label == "VP" else None
        if verb is None:
            continue
        follows_verb = True
        for child in node.children[node.children.index(verb) + 1 :]:
            if child.label == ",":
                break
            words = child.words()
            if child.label == "PP" and child.tags in ((), ("CLR",)) and words:
                yield child, lemma(verb.word, verb.label), follows_verb, words[0].word.lower()
            if words and child.label not in ("ADVP", "PRT"):
                follows_verb = False
