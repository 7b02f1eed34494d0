"""Which of a verb's PPs Treebank II would mark -CLR, in treebanks that mark more or fewer."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from ccgforge.convert.trees.labels import VERBS, child_labelled, first_word, labels
from ccgforge.syntax.penn.lemmas import lemma
from ccgforge.syntax.penn.tree import Tree

# A verb's lemma, and a preposition.
_Pair = tuple[str, str]
# These tags are given in place of -CLR, however much the verb needs the phrase.
_CIRCUMSTANCES = labels("DIR LOC TMP EXT")
# A treebank that is sparing with -CLR gives some complements one of these tags, or none.
_VAGUE_TAGS = labels("MNR PRP ADV")
# Trees mark complements in full if they have so many for each PP of a verb that has no tag.
_MARKED_FOR_EACH_UNTAGGED = 2
_FEWEST_CASES = 2


def marks_all_complements(trees: Iterable[Tree]) -> bool:
    """Treebank II leaves few of a verb's PPs with no function tag. Later treebanks leave many."""
    phrases = [phrase for tree in trees for phrase, (_, word) in _verb_pps(tree) if word != "by"]
    marked = sum("CLR" in phrase.tags for phrase in phrases)
    return marked > _MARKED_FOR_EACH_UNTAGGED * sum(not phrase.tags for phrase in phrases)


class RoleHabits:
    """How treebanks tag the PP of each verb and preposition.

    The `marking` trees have all their complements marked, in Treebank II's way or in PropBank's.
    The `tagging` trees have Treebank II's adverbial tags.
    """

    def __init__(self, marking: Iterable[Tree], tagging: Iterable[Tree]) -> None:
        self._complements, self._adjuncts = Counter[_Pair](), Counter[_Pair]()
        self._circumstances, self._others = Counter[_Pair](), Counter[_Pair]()
        for tree in marking:
            for phrase, pair in _verb_pps(tree):
                self._complements[pair] += "CLR" in phrase.tags
                self._adjuncts[pair] += _VAGUE_TAGS.issuperset(phrase.tags)
        for tree in tagging:
            for phrase, pair in _verb_pps(tree):
                is_plain = _CIRCUMSTANCES.isdisjoint(phrase.tags)
                (self._others if is_plain else self._circumstances)[pair] += 1

    def unmark_circumstances(self, tree: Tree) -> None:
        """PropBank has an argument in "go to" or "live in", where Treebank II has -DIR or -LOC."""
        for phrase, pair in _verb_pps(tree):
            is_usual = self._circumstances[pair] > max(self._others[pair], _FEWEST_CASES - 1)
            if "CLR" in phrase.tags and is_usual:
                phrase.tags = ("ADV",)

    def mark_complements(self, tree: Tree) -> bool:
        """Add the -CLR that a sparing treebank left out. Gives whether every role is now known."""
        is_known = True
        for phrase, pair in _verb_pps(tree):
            if not _VAGUE_TAGS.issuperset(phrase.tags) or pair[1] == "by" or _is_set_off(phrase):
                continue
            complements, adjuncts = self._complements[pair], self._adjuncts[pair]
            if self._circumstances[pair] > self._others[pair]:
                continue
            if complements + adjuncts < _FEWEST_CASES:
                is_known = is_known and bool(phrase.tags)
            elif complements > adjuncts * (_FEWEST_CASES if phrase.tags else 1):
                phrase.tags = ("CLR",)
        return is_known


def _is_set_off(phrase: Tree) -> bool:
    assert phrase.parent is not None
    return any(each.label == "," and each.end == phrase.start for each in phrase.parent.children)


def _verb_pps(tree: Tree) -> Iterator[tuple[Tree, _Pair]]:
    """Each PP that follows its verb, with the verb's lemma and the preposition."""
    for node in tree.walk():
        if node.label == "PP" and node.parent and node.parent.label == "VP":
            verb = child_labelled(node.parent, VERBS)
            if verb and verb.word and verb.end <= node.start < node.end:
                yield node, (lemma(verb.word, verb.label), first_word(node))
