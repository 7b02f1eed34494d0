"""A Penn tree node."""

from __future__ import annotations

from collections.abc import Iterator
from enum import StrEnum

from ccgforge.core.abridging import abridged
from ccgforge.syntax.penn.labels import NULL


class Role(StrEnum):
    """The role of a node in its parent phrase (manual 3.14)."""

    HEAD = "head"
    COMPLEMENT = "complement"
    ADJUNCT = "adjunct"
    CONJUNCT = "conjunct"
    CONJUNCTION = "conjunction"
    PUNCTUATION = "punctuation"
    SHARED = "shared"
    FILLER = "filler"


# Looking a member up on an Enum is slow in Python 3.11, so code that runs for each node uses these.
HEAD, COMPLEMENT, ADJUNCT = Role.HEAD, Role.COMPLEMENT, Role.ADJUNCT
CONJUNCT, SHARED = Role.CONJUNCT, Role.SHARED
MARK = Role.PUNCTUATION
_new = object.__new__


class Tree:
    """A phrase, or a leaf with its tag as `label` and a `word`.

    A null element is a leaf labelled -NONE- whose word is its kind (`*T*`) and whose `index` is
    that of its filler. `start` and `end` count the source's words from 0, end excluded.

    A source tree is never changed. The converter works on a copy, whose nodes also have an
    `origin` (the source node, or None for a new one), the names of the rules and corrections that
    made or changed them (`changes`), a `role`, and a person's `decisions`.
    """

    __slots__ = (
        "changes",
        "children",
        "decisions",
        "end",
        "gap",
        "index",
        "label",
        "origin",
        "parent",
        "role",
        "start",
        "tags",
        "word",
    )

    def __init__(
        self,
        label: str,
        children: list[Tree],
        word: str = "",
        tags: tuple[str, ...] = (),
        index: int = 0,
        gap: int = 0,
        start: int = 0,
        end: int = 0,
    ) -> None:
        self.label = label
        self.children = children
        self.word = word
        self.tags = tags
        self.index = index
        self.gap = gap
        self.start = start
        self.end = end
        self.parent: Tree | None = None
        self.origin: Tree | None = None
        self.role: Role | None = None
        self.changes: tuple[str, ...] = ()
        self.decisions: dict[str, str] | None = None
        for child in children:
            child.parent = self

    @property
    def is_null(self) -> bool:
        return self.label == NULL

    @property
    def is_wordless(self) -> bool:
        return self.start == self.end

    @property
    def full_label(self) -> str:
        """The label as a treebank writes it, with function tags and indices."""
        if self.is_null:
            return NULL
        text = "-".join((self.label, *self.tags))
        if self.gap:
            text += f"={self.gap}"
        return f"{text}-{self.index}" if self.index else text

    @property
    def full_word(self) -> str:
        """The word as a treebank writes it: a trace has its index."""
        return f"{self.word}-{self.index}" if self.is_null and self.index else self.word

    def walk(self) -> Iterator[Tree]:
        """This node and all below it, parents first, from left to right."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            if node.children:
                stack += node.children[::-1]

    def ancestors(self) -> Iterator[Tree]:
        node = self.parent
        while node is not None:
            yield node
            node = node.parent

    def words(self) -> list[Tree]:
        """The leaves that are not null elements."""
        return [node for node in self.walk() if node.word and node.label != NULL]

    def text(self) -> str:
        return " ".join(leaf.word for leaf in self.words())

    def copy(self) -> Tree:
        """A working copy, whose nodes know their source nodes."""
        twin = _new(Tree)
        twin.label = self.label
        twin.word = self.word
        twin.tags = self.tags
        twin.index = self.index
        twin.gap = self.gap
        twin.start = self.start
        twin.end = self.end
        twin.parent = twin.role = None
        twin.changes = self.changes
        twin.decisions = self.decisions
        twin.origin = self.origin if self.changes else self.origin or self
        twin.children = children = []
        for child in self.children:
            copy = child.copy()
            copy.parent = twin
            children.append(copy)
        return twin

    def release(self) -> None:
        """Cut the links to parents in a tree that is done with, so that it is freed at once."""
        nodes = [self]
        for node in nodes:
            node.parent = None
            nodes += node.children

    def __str__(self) -> str:
        inside = self.full_word or " ".join(map(str, self.children))
        return f"({self.full_label} {inside})"

    def __repr__(self) -> str:
        return abridged(str(self), self.full_label, [leaf.word for leaf in self.words()])

    def _repr_svg_(self) -> str | None:
        from ccgforge.formats.notebook import svg_of

        return svg_of(self)
