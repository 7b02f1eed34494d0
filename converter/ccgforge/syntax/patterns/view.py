"""A tree as patterns see it. A subclass of View says how to read one kind of tree."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class Node(Generic[T]):
    """A node of a view: a label over an `item` of the tree.

    As in TGrep2, a word is a node below its tag. A word and its tag share one item. The node's
    descendants are `view.nodes[order + 1 : stop]`.
    """

    __slots__ = ("children", "is_word", "item", "label", "order", "parent", "place", "stop", "view")

    def __init__(self, view: View[T], item: T, label: str, parent: Node[T] | None) -> None:
        self.view, self.item, self.label, self.parent = view, item, label, parent
        self.children: list[Node[T]] = []
        self.is_word = False
        self.order = len(view.nodes)
        self.stop = self.order + 1
        self.place = 0
        view.nodes.append(self)
        if parent is not None:
            self.place = len(parent.children)
            parent.children.append(self)

    @classmethod
    def above(cls, top: Node[T]) -> Node[T]:
        """The root wrapper that the reader dropped. It is not in `view.nodes`, nor `top.parent`."""
        wrapper = cls(top.view, top.item, "ROOT", None)
        top.view.nodes.pop()
        wrapper.children, wrapper.order, wrapper.stop = [top], -1, top.stop
        return wrapper

    def __repr__(self) -> str:
        return f"<{self.label}>"


class View(ABC, Generic[T]):
    """A tree as patterns see it. Each kind of tree has a subclass.

    `nodes` lists a tree's nodes, parents first, from left to right. `steps` counts the nodes that
    the present pattern has tried, and `known` has its answers.
    """

    def __init__(self, *roots: T) -> None:
        self.steps = 0
        self.known: dict[tuple[object, Node[T]], bool] = {}
        self.nodes: list[Node[T]] = []
        self.node_of: dict[int, Node[T]] = {}
        stack: list[tuple[T, Node[T] | None]] = [(root, None) for root in reversed(roots)]
        while stack:
            item, parent = stack.pop()
            label, word, children = self.read(item)
            node = self.node_of[id(item)] = Node(self, item, label, parent)
            if word:
                Node(self, item, word, node).is_word = True
            for child in reversed(children):
                stack.append((child, node))
        for node in reversed(self.nodes):
            if node.children:
                node.stop = node.children[-1].stop

    def start_match(self) -> None:
        self.steps = 0
        self.known.clear()

    @cached_property
    def wrappers(self) -> list[Node[T]]:
        """The node ROOT above the tree, if there is a tree."""
        return [Node.above(top) for top in self.nodes[:1]]

    @abstractmethod
    def read(self, item: T) -> tuple[str, str, Sequence[T]]:
        """An item's label, its word if it is a leaf, and its children."""

    def basic(self, node: Node[T]) -> str:
        """What `@NP` is compared with: the label without its decorations."""
        return node.label

    def head(self, node: Node[T]) -> Node[T] | None:
        """The head child, for `<#`."""
        return node.children[0] if len(node.children) == 1 else None

    def values(self, node: Node[T], attribute: str) -> Iterable[str]:
        """What `{attribute=value}` is compared with. Any one of the values may match."""
        return ()

    def linked(self, node: Node[T], link: str) -> Iterable[Node[Any]]:
        """The nodes at the far end of `<->`, `-->` or `<--`, in this view or in another."""
        return ()
