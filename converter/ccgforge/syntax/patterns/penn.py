"""Penn trees as patterns see them: with the labels and null elements that the file has."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ccgforge.syntax.patterns.view import Node, View
from ccgforge.syntax.penn.spelling import source_spelling
from ccgforge.syntax.penn.tree import Role, Tree


class PennView(View[Tree]):
    """A Penn tree as patterns see it.

    Roles and heads are those of the tree's own nodes, which only a preprocessed tree has.
    """

    ATTRIBUTES = frozenset(("function", "role", "word"))

    def read(self, item: Tree) -> tuple[str, str, Sequence[Tree]]:
        label = item.full_label if item.tags or item.index or item.gap else item.label
        if not item.is_null:
            return label, item.word, item.children
        word = source_spelling(item.word)
        return label, f"{word}-{item.index}" if item.index else word, ()

    def basic(self, node: Node[Tree]) -> str:
        return node.item.word if node.is_word else node.item.label

    def role(self, item: Tree) -> Role | None:
        return item.role

    def head(self, node: Node[Tree]) -> Node[Tree] | None:
        heads = (child for child in node.children if self.role(child.item) is Role.HEAD)
        return super().head(node) or next(heads, None)

    def values(self, node: Node[Tree], attribute: str) -> Iterable[str]:
        if attribute == "function":
            return node.item.tags
        if attribute == "word":
            return [leaf.word for leaf in node.item.words()]
        role = self.role(node.item) if attribute == "role" else None
        return (role.value,) if role else ()
