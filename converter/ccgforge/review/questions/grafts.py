"""Taking one place at a time from another derivation of the same words.

A constituent that both derivations have, with the same category, is a joint. What lies between
one joint and the next ones below it can be exchanged, and all the rest stays as it is.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from copy import copy

from ccgforge.syntax.ccg.derivation import Derivation


def grafts(present: Derivation, others: Iterable[Derivation]) -> Iterator[Derivation]:
    """The present derivation with each difference of the others, and with nothing else changed."""
    joints = {_key(node): node for node in present.walk()}
    parents = {child: node for node in present.walk() for child in node.children}
    seen: set[Hashable] = set()

    def rebuilt(node: Derivation, outline: list[Hashable], is_top: bool = False) -> Derivation:
        outline.append(_key(node))
        if not is_top and _key(node) in joints:
            return joints[_key(node)]
        return with_children(node, [rebuilt(child, outline) for child in node.children])

    for other in others:
        for node in other.walk():
            old = present if node is other else joints.get(_key(node))
            if old is None or _top_step(old) == _top_step(node):
                continue
            outline: list[Hashable] = []
            new = rebuilt(node, outline, is_top=True)
            if tuple(outline) not in seen:
                seen.add(tuple(outline))
                yield exchanged(parents, old, new)


def exchanged(
    parents: Mapping[Derivation, Derivation], old: Derivation, new: Derivation
) -> Derivation:
    """The whole derivation, with a new constituent in the place of an old one."""
    while parent := parents.get(old):
        children = [new if child is old else child for child in parent.children]
        old, new = parent, with_children(parent, children)
    return new


def _key(node: Derivation) -> Hashable:
    return node.start, node.end, node.category


def _top_step(node: Derivation) -> list[Hashable]:
    return [_key(each) for each in (node, *node.children)]


def with_children(node: Derivation, children: list[Derivation]) -> Derivation:
    twin = copy(node)
    twin.children = tuple(children)
    return twin
