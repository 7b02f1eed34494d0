"""An imported or pinned derivation with its words edited, where there is no tree to convert."""

from __future__ import annotations

from functools import reduce

from ccgforge.core.provenance import declare
from ccgforge.core.word_edits import WordEdits
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.penn.word_edits import edited_tag, edited_word, host_word

SPLIT = declare("split-word", "", "The parts of a split word, which still need their categories")


def edit_derivation_words(base: Derivation, word_edits: WordEdits) -> Derivation:
    """The same steps over the edited words. They may no longer follow.

    Words that were one constituent keep its category when they are joined. Each part of a split
    word has the word's category, under a step that is marked `SPLIT`.
    """
    old = base.word_edits
    hosted: dict[int, list[int]] = {}
    for position, extent in enumerate(word_edits.extents):
        host = host_word(word_edits, position)
        at = old.position_at(extent.start) if host == extent.start.word else old.parts(host)[0]
        hosted.setdefault(at, []).append(position)

    def moved(span: Span) -> Span:
        first, last = old.extent(span[0]).start, old.extent(span[1] - 1).end
        return word_edits.position_at(first), sum(
            extent.start < last for extent in word_edits.extents
        )

    def word(leaf: Derivation, position: int) -> Derivation:
        tags = (
            edited_tag(word_edits, position, [tag] * len(word_edits.source))
            for tag in (leaf.tag, leaf.original_tag)
        )
        spelling = edited_word(word_edits, position)
        made = Derivation.leaf(
            leaf.category, spelling, position, next(tags), next(tags), leaf.indexed, why=leaf.why
        )
        made.fillers = tuple(
            (slot, tuple(moved((at, at + 1))[0] for at in words)) for slot, words in leaf.fillers
        )
        return made

    def copy(node: Derivation) -> Derivation | None:
        if not node.children:
            parts = [word(node, position) for position in hosted.get(node.start, ())]
            return reduce(_split_step, parts) if parts else None
        children = tuple(filter(None, map(copy, node.children)))
        if len(children) == len(node.children):
            pairs = tuple((moved(one), moved(other)) for one, other in node.alignment)
            return Derivation(node.category, children, node.head, None, node.why, pairs)
        if not children:
            return None
        first, *others = children[0].leaves()
        if others or moved(node.span) != first.span or node.category.conj:
            return children[0]
        first.category, first.indexed, first.fillers = node.category, "", ()
        return first

    return copy(base) or base


def _split_step(left: Derivation, right: Derivation) -> Derivation:
    return Derivation(left.category, (left, right), why=(SPLIT,))


def retagged(node: Derivation, tags: dict[int, str]) -> Derivation:
    """A copy in which the words at some positions have other tags."""
    if node.children:
        children = tuple(retagged(child, tags) for child in node.children)
        return Derivation(node.category, children, node.head, node.source, node.why, node.alignment)
    if node.start not in tags:
        return node
    tag = tags[node.start]
    made = Derivation.leaf(
        node.category, node.word, node.start, tag, node.original_tag, node.indexed, why=node.why
    )
    made.fillers = node.fillers
    return made
