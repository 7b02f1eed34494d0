"""Newswire's versions of real trees, and whole sentences of newswire with real phrases in them."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ccgforge.convert.trees.labels import child_labelled, is_adverbial
from ccgforge.parser.training.newswire.conventions import (
    ComplementMarker,
    brackets_compounds,
    follow_treebank_ii,
    marks_complements,
    renumbered,
    words_that_show_roles,
)
from ccgforge.parser.training.newswire.real_phrases import reusable_phrases
from ccgforge.parser.training.newswire.templates import PhraseMaker, sections, word_list
from ccgforge.syntax.penn.tree import Tree

# The word list that replaces words with each tag, and how often it replaces an ordinary word.
_REPLACEMENTS = {
    "NN": ("any-noun", 0.12),
    "NNS": ("noun", 0.12),
    "JJ": ("adjective", 0.08),
    "NNP": ("surname", 0.05),
}
# Words such as "Sox2" or "mRNAs" are replaced far more often: no other genre has use for them.
_JARGON_REPLACED = 0.7
_NAME_REPLACED, _NUMBER_REPLACED, _CITATION_DROPPED = 0.25, 0.3, 0.85
_CLOSING_MARKS = (",", ".", ":", "-RRB-")
# How often a sentence is written as people write messages, and a short one as they write headlines.
_IN_LOWER_CASE, _IN_TITLE_CASE, _LONGEST_HEADLINE = 0.03, 0.06, 12
_LONGEST_MINOR_WORD = 3


class SourceTree(NamedTuple):
    """A real tree, its file, and how often an epoch reads it."""

    tree: Tree
    path: str
    weight: float


class NewswireRewriter:
    """A rewriter of trees in newswire's style. Its output depends only on the trees and `seed`."""

    def __init__(self, sources: Sequence[SourceTree], seed: int) -> None:
        self._chance = random.Random(seed)
        self._marking_files = {each.path for each in sources if marks_complements(each.tree)}
        self._bracketing_files = {each.path for each in sources if brackets_compounds(each.tree)}
        marked = (each.tree for each in sources if each.path in self._marking_files)
        self._marker = ComplementMarker(marked, _listed_complements())
        real: dict[str, list[str]] = defaultdict(list)
        for source in sources:
            if self._chance.random() < source.weight**2:
                for name, phrase in reusable_phrases(self.restyled(source)):
                    real[name].append(phrase)
        self._maker = PhraseMaker(self._chance, real)

    def has_flat_compounds(self, source: SourceTree) -> bool:
        """Whether the tree's file is like Treebank II in giving compounds no inner brackets."""
        return source.path not in self._bracketing_files

    def unsettled_words(self, source: SourceTree) -> set[int]:
        """The words that would show a PP to be an adjunct only because their file has no -CLR."""
        return set() if source.path in self._marking_files else words_that_show_roles(source.tree)

    def restyled(self, source: SourceTree) -> Tree:
        """The same words, annotated as Treebank II would."""
        tree = renumbered(source.tree)
        follow_treebank_ii(tree)
        if source.path not in self._marking_files:
            self._marker.mark(tree)
        return renumbered(tree)

    def varied(self, restyled: Tree) -> Tree:
        """A tree with newswire's words, names and amounts in place of some of its own."""
        tree = renumbered(restyled)
        for node in list(tree.walk()):
            node.children = [child for child in node.children if not self._drops(child, node)]
            if node.label == "NP" and (template := self._template_for(node)):
                node.children = self._maker.tree(template).children
            elif node.label in _REPLACEMENTS and node.parent and node.parent.label == "NP":
                self._replace_word(node, node.parent)
        self._vary_capitals(tree)
        return renumbered(tree)

    def sentence(self) -> Tree:
        """A new sentence, made from the templates."""
        tree = self._maker.tree("<sentence>")
        first = next(word for word in tree.words() if word.label != "-LRB-")
        first.word = first.word[0].upper() + first.word[1:]
        _tidy_punctuation(tree)
        self._vary_capitals(tree)
        return renumbered(tree)

    def _vary_capitals(self, tree: Tree) -> None:
        """Now and then, write a sentence as a message or a headline, with no period at its end."""
        draw, words = self._chance.random(), tree.words()
        is_headline = draw > 1 - _IN_TITLE_CASE and len(words) <= _LONGEST_HEADLINE
        if not is_headline and draw >= _IN_LOWER_CASE:
            return
        for word in words:
            is_minor = len(word.word) <= _LONGEST_MINOR_WORD and word.label[0] not in "NVJ"
            if not word.word[0].isalpha() or (is_headline and is_minor):
                continue
            word.word = word.word[0].upper() + word.word[1:] if is_headline else word.word.lower()
        if len(tree.children) > 1 and tree.children[-1].word == ".":
            tree.children.pop()

    def _drops(self, node: Tree, parent: Tree) -> bool:
        """Whether to leave out a citation: brackets around little but numbers and names."""
        if node.label not in ("PRN", "CIT") or len(parent.children) < 2:
            return False
        is_citation = any(word.label == "CD" for word in node.words())
        has_index = any(each.index for each in node.walk())
        return is_citation and not has_index and self._chance.random() < _CITATION_DROPPED

    def _template_for(self, phrase: Tree) -> str:
        tags = {child.label for child in phrase.children}
        if set(phrase.tags) - {"SBJ", "LGS"}:
            return ""
        if tags == {"NNP"} and self._chance.random() < _NAME_REPLACED:
            return "(NP <name>)"
        is_amount = tags == {"CD", "NN"} and phrase.children[0].label == "CD"
        return "(NP <amount>)" if is_amount and self._chance.random() < _NUMBER_REPLACED else ""

    def _replace_word(self, word: Tree, phrase: Tree) -> None:
        if word.word.lower() in word_list("never-replaced") or is_adverbial(phrase):
            return
        name, share = _REPLACEMENTS[word.label]
        is_jargon = word.label != "NNP" and not word.word[1:].replace("-", "a").islower()
        is_jargon |= any(map(str.isdigit, word.word))
        takes_clause = child_labelled(phrase, ("S", "SBAR")) is not None
        if not takes_clause and self._chance.random() < (_JARGON_REPLACED if is_jargon else share):
            new = self._maker.tree(f"(NP <{word.label}:{name}>)").words()[0].word
            word.word = new[0].upper() + new[1:] if word.start == 0 else new


def _tidy_punctuation(tree: Tree) -> None:
    """Close with a comma what a comma set off, and drop a comma or dash before another mark."""
    words = tree.words()
    closed = {position for position, word in enumerate(words) if word.label in _CLOSING_MARKS}
    for node in list(tree.walk()):
        is_set_off = node.label == "NP" and [each.label for each in node.children[1:-1]] == [","]
        if is_set_off and node.end not in closed:
            node.children.append(Tree(",", [], ","))
            closed.add(node.end)
        elif node.children and node.children[-1].word in (",", "--") and node.end in closed:
            node.children.pop()


def _listed_complements() -> Iterator[tuple[str, str]]:
    """The verbs of lists such as `[verb-on]` and `[verb-object-on]`, with that preposition."""
    for name, lines in sections("words.txt").items():
        if name.startswith("verb-"):
            for verb in " ".join(lines).split():
                yield verb, name.rpartition("-")[2]
