"""The relations of TGrep2 and Tregex. Each gives, for a node A, the nodes B of `A relation B`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from ccgforge.syntax.patterns.view import Node

AnyNode = Node[Any]
Relation = Callable[[AnyNode], Iterable[AnyNode]]

_NUMBERED = re.compile(r"([<>])(-?[1-9][0-9]{0,5})")
_LEAF = re.compile(r"<<<(-?[1-9][0-9]{0,5})?")
LINK = re.compile(r"<->|(?:-->|<--)[1-9]?[BU]?")


def children(node: AnyNode) -> Sequence[AnyNode]:
    return node.children


def parent(node: AnyNode) -> Sequence[AnyNode]:
    return () if node.parent is None else (node.parent,)


def descendants(node: AnyNode) -> Sequence[AnyNode]:
    return node.view.nodes[node.order + 1 : node.stop]


def child_at(index: int, node: AnyNode) -> Sequence[AnyNode]:
    count = len(node.children)
    return (node.children[index],) if -count <= index < count else ()


def only_child(node: AnyNode) -> Sequence[AnyNode]:
    return node.children if len(node.children) == 1 else ()


def head_child(node: AnyNode) -> Sequence[AnyNode]:
    head = node.view.head(node)
    return () if head is None else (head,)


def upward(down: Relation, node: AnyNode) -> Sequence[AnyNode]:
    """The converse of a relation from a parent to some of its children."""
    return (node.parent,) if node.parent is not None and node in down(node.parent) else ()


def repeated(step: Relation, node: AnyNode) -> Iterator[AnyNode]:
    """One or more steps of a relation that gives at most one node."""
    while found := next(iter(step(node)), None):
        node = found
        yield node


def left_sisters(node: AnyNode) -> Sequence[AnyNode]:
    return () if node.parent is None else node.parent.children[: node.place][::-1]


def right_sisters(node: AnyNode) -> Sequence[AnyNode]:
    return () if node.parent is None else node.parent.children[node.place + 1 :]


def following(node: AnyNode) -> Sequence[AnyNode]:
    return node.view.nodes[node.stop :]


def preceding(node: AnyNode) -> Sequence[AnyNode]:
    return [other for other in node.view.nodes[: node.order] if other.stop <= node.order]


def next_to(node: AnyNode) -> Iterator[AnyNode]:
    for other in node.view.nodes[node.stop : node.stop + 1]:
        yield other
        yield from repeated(_FIRST, other)


def previous_to(node: AnyNode) -> Iterator[AnyNode]:
    while node.parent is not None and not node.place:
        node = node.parent
    if node.order:
        other: AnyNode | None = node.view.nodes[node.order - 1]
        while other is not None and other.stop == node.order:
            yield other
            other = other.parent


_FIRST, _LAST = partial(child_at, 0), partial(child_at, -1)
_SPELLINGS: dict[str, Relation] = {
    "<": children,
    ">": parent,
    "<<": descendants,
    ">>": partial(repeated, parent),
    ".": next_to,
    ",": previous_to,
    "..": following,
    ",,": preceding,
    "$ %": lambda node: (*left_sisters(node), *right_sisters(node)),
    "$. %. $+": lambda node: right_sisters(node)[:1],
    "$, %, $-": lambda node: left_sisters(node)[:1],
    "$.. %.. $++": right_sisters,
    "$,, %,, $--": left_sisters,
    "<=": lambda node: (node, *node.children),
    "= ==": lambda node: (node,),
}
RELATIONS = {name: each for names, each in _SPELLINGS.items() for name in names.split()}
for _marks, _down in ((",", _FIRST), ("-'`", _LAST), (":", only_child), ("#", head_child)):
    for _mark in _marks:
        RELATIONS[f"<{_mark}"] = _down
        RELATIONS[f">{_mark}"] = partial(upward, _down)
        RELATIONS[f"<<{_mark}"] = partial(repeated, _down)
        RELATIONS[f">>{_mark}"] = partial(repeated, partial(upward, _down))
RELATIONS["<<1"] = RELATIONS["<<,"]
CHAINS = ("<+", ">+", ".+", ",+")


def relation(name: str) -> Relation | None:
    """The relation that is written so, if there is one."""
    if LINK.fullmatch(name):
        return lambda node: node.view.linked(node, name)
    if leaf := _LEAF.fullmatch(name):
        return partial(leaves, int(leaf[1] or 0))
    if numbered := _NUMBERED.fullmatch(name):
        number = int(numbered[2])
        down = partial(child_at, number - 1 if number > 0 else number)
        return down if numbered[1] == "<" else partial(upward, down)
    return RELATIONS.get(name)


def leaves(number: int, node: AnyNode) -> Sequence[AnyNode]:
    """The words below a node, or with a `number` only that one. -1 is the last."""
    words = [other for other in descendants(node) if not other.children]
    if not number:
        return words
    return [words[number - 1 if number > 0 else number]] if abs(number) <= len(words) else []


def with_wrapper(name: str, step: Relation, node: AnyNode) -> Iterator[AnyNode]:
    """A relation that may end at the root wrapper. An upward one does if its converse holds."""
    yield from step(node)
    if converse := name.startswith(">") and relation(name.replace(">", "<")):
        yield from (wrapper for wrapper in node.view.wrappers if node in converse(wrapper))


def having_children(count: int, node: AnyNode) -> Sequence[AnyNode]:
    return (node,) if len(node.children) == count else ()


def chain(step: Relation, passes: Callable[[AnyNode], bool], node: AnyNode) -> Iterator[AnyNode]:
    """Tregex's `A <+(C) B`: any number of steps, through nodes that are C."""
    todo, seen = [node], {node}
    while todo:
        for other in step(todo.pop()):
            if other not in seen:
                seen.add(other)
                yield other
                if passes(other):
                    todo.append(other)
