"""A derivation: a tree of categories over the exported words."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Mapping

from ccgforge.core.abridging import abridged
from ccgforge.core.word_edits import WordEdits
from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.penn.printed import excerpt
from ccgforge.syntax.penn.tree import Tree
from ccgforge.syntax.penn.word_edits import word_edits_of_word

Span = tuple[int, int]
# For some slots of a word, in order: the slot, and the `start` of each word that fills it.
Fillers = tuple[tuple[int, tuple[int, ...]], ...]


class Derivation:
    """A word with its lexical category, or a step with one or two children.

    Nothing changes a derivation once it is built. Spans count the sentence's words from 0 with the
    end excluded, as Penn nodes do. Where words were split or joined they count the edited words,
    so use `address` to name a step. Quotation marks are not exported and leave holes in the
    numbering; a word's place in AUTO and PARG is its place in `leaves()`.

    Provenance is `source`, the node of the source tree that this came from, and `why`, the names
    of the rules and corrections behind its category, with the deciding one last.

    A word's `indexed` is its co-indexed category, or empty for the usual one of its category.
    Its `fillers` name the words that fill some of its slots, or nobody, whatever the indices give.
    The `alignment` of a gapping step pairs the span of each remnant with that of its correlate.
    """

    __slots__ = (
        "alignment",
        "category",
        "children",
        "end",
        "fillers",
        "head",
        "indexed",
        "original_tag",
        "source",
        "start",
        "tag",
        "why",
        "word",
    )

    def __init__(
        self,
        category: Category,
        children: tuple[Derivation, ...],
        head: int = 0,
        source: Tree | None = None,
        why: tuple[str, ...] = (),
        alignment: tuple[tuple[Span, Span], ...] = (),
    ) -> None:
        self.category = category
        self.children: tuple[Derivation, ...] = children
        self.head = head
        self.source = source
        self.why = why
        self.alignment = alignment
        self.word = self.tag = self.original_tag = self.indexed = ""
        self.fillers: Fillers = ()
        self.start: int = children[0].start if children else 0
        self.end: int = children[-1].end if children else 0

    @classmethod
    def leaf(
        cls,
        category: Category,
        word: str,
        position: int,
        tag: str,
        original_tag: str = "",
        indexed: str = "",
        source: Tree | None = None,
        why: tuple[str, ...] = (),
        fillers: Fillers = (),
    ) -> Derivation:
        node = object.__new__(cls)
        node.category = category
        node.children = node.alignment = ()
        node.head = 0
        node.source = source
        node.why = why
        node.word = word
        node.tag = tag
        node.original_tag = original_tag or tag
        node.indexed = indexed
        node.fillers = fillers
        node.start = position
        node.end = position + 1
        return node

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def word_edits(self) -> WordEdits:
        """How the words of its sentence differ from the source's."""
        node = self
        while node.children:
            node = node.children[0]
        return word_edits_of_word(node.word)

    @property
    def address(self) -> str:
        """Its words, as operations name them: 9, 12-15, or 7.2 for a part of a split word."""
        return str(self.word_edits.address(self.span))

    def walk(self) -> Iterator[Derivation]:
        """This node and all below it, parents first, from left to right."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(node.children[::-1])

    def leaves(self) -> list[Derivation]:
        found, stack = [], [self]
        while stack:
            node = stack.pop()
            if node.children:
                stack += node.children
            else:
                found.append(node)
        found.reverse()
        return found

    def with_leaves(self, new: Mapping[Derivation, Derivation]) -> Derivation:
        """This derivation with some leaves replaced. The steps above no such leaf are shared."""
        if not new:
            return self
        built, starts, above = dict(new), [each.start for each in new], [self]
        for node in above:
            for child in node.children:
                if child.children and any(child.start <= start < child.end for start in starts):
                    above.append(child)
        for node in reversed(above):
            if any(child in built for child in node.children):
                built[node] = twin = copy.copy(node)
                twin.children = tuple(built.get(child, child) for child in node.children)
        return built.get(self, self)

    def text(self) -> str:
        return " ".join(leaf.word for leaf in self.leaves())

    def quoted(self) -> str:
        """The words as a message cites them."""
        return f'"{excerpt([leaf.word for leaf in self.leaves()])}"'

    def __str__(self) -> str:
        inside = self.word or " ".join(map(str, self.children))
        return f"{{{self.category} {inside}}}"

    def __repr__(self) -> str:
        return abridged(str(self), str(self.category), [leaf.word for leaf in self.leaves()])

    def _repr_svg_(self) -> str | None:
        from ccgforge.formats.notebook import svg_of

        return svg_of(self)
