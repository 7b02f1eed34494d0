"""A Penn tree with its words edited. The converter takes it in the place of the source tree."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from ccgforge.core.word_edits import NO_WORD_EDITS, WordEdits
from ccgforge.syntax.penn.spelling import Respelt, source_spelling
from ccgforge.syntax.penn.tree import Tree

# A part of a split word keeps the word's tag, unless it is one of these marks.
_MARK_TAGS = {
    **dict.fromkeys((".", "?", "!"), "."),
    **dict.fromkeys((":", ";", "--", "..."), ":"),
    **{mark: mark for mark in (",", "$", "#", "``", "''", "-LRB-", "-RRB-")},
    **{"“": "``", "”": "''", '"': "''", "-": "HYPH"},
}
_LETTER_OR_DIGIT = re.compile(r"\w")


class EditedWord(Respelt):
    """A word of an edited sentence. Through it, any tree or derivation finds its `word_edits`."""

    word_edits: WordEdits


class EditedNode(Tree):
    """A node of an edited tree. A phrase or null element has its node in the `source` tree."""

    __slots__ = ("source",)
    source: Tree | None


def edited_word(word_edits: WordEdits, position: int) -> EditedWord:
    word, extent = EditedWord(word_edits.words[position]), word_edits.extents[position]
    is_unchanged = extent.is_unchanged
    word.source = (
        source_spelling(word_edits.source[extent.start.word]) if is_unchanged else str(word)
    )
    word.word_edits = word_edits
    return word


def word_edits_of_word(word: str) -> WordEdits:
    return word.word_edits if isinstance(word, EditedWord) else NO_WORD_EDITS


def word_edits_of_tree(node: Tree) -> WordEdits:
    """The word edits of the sentence that a node of any version of its tree belongs to."""
    root = [node, *node.ancestors()][-1]
    words = (each.word for each in root.walk() if each.word and not each.is_null)
    return word_edits_of_word(next(words, ""))


def edited_tag(word_edits: WordEdits, position: int, source_tags: list[str]) -> str:
    """The tag that a word starts with: that of the first source word with a letter or digit."""
    extent = word_edits.extents[position]
    if (extent.start.offset or extent.end.offset) and word_edits.words[position] in _MARK_TAGS:
        return _MARK_TAGS[word_edits.words[position]]
    return source_tags[host_word(word_edits, position)]


def host_word(word_edits: WordEdits, position: int) -> int:
    """The source word whose place in the tree a word takes.

    For a joined word it is the first that is no punctuation, so that a word which is joined to a
    quotation mark is still exported.
    """
    words = word_edits.extents[position].source_words
    return next((n for n in words if _LETTER_OR_DIGIT.search(word_edits.source[n])), words[0])


@lru_cache(maxsize=32)
def edit_tree_words(source: Tree, word_edits: WordEdits) -> Tree:
    """The parts of a split word are sisters. A phrase that loses all its words to a join goes.

    It is cached so that the results of one sentence share their nodes, as they share the source's.
    """
    tags = [leaf.label for leaf in source.words()]
    hosted: dict[int, list[int]] = {}
    for position in range(len(word_edits.extents)):
        hosted.setdefault(host_word(word_edits, position), []).append(position)
    count = 0

    def copies(node: Tree) -> Iterator[Tree]:
        nonlocal count
        if node.word and not node.is_null:
            for position in hosted.get(node.start, ()):
                tag, word = (
                    edited_tag(word_edits, position, tags),
                    edited_word(word_edits, position),
                )
                count = position + 1
                leaf = EditedNode(tag, [], word, node.tags, node.index, node.gap, position, count)
                leaf.source = None
                yield leaf
            return
        start = count
        children = [copy for child in node.children for copy in copies(child)]
        if children or not node.children:
            twin = EditedNode(
                node.label, children, node.word, node.tags, node.index, node.gap, start, count
            )
            twin.source = node
            yield twin

    roots = list(copies(source))
    if len(roots) == 1:
        return roots[0]
    # The tree was one word with no phrase above it.
    root = EditedNode("X", roots, end=count)
    root.source = None
    return root
