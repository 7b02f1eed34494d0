"""The parts that a pattern is made of. Each holds or fails at a node, and may name nodes."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ccgforge.syntax.patterns.limits import MAX_STEPS, Expression, too_many_steps
from ccgforge.syntax.patterns.relations import AnyNode, Relation
from ccgforge.syntax.patterns.view import Node

# The named nodes, and the text of each variable under its name with a % before it.
Names = Mapping[str, AnyNode | str]
# One of these strings, in some case, is part of a label or value in every tree that matches. The
# first item says where: "" for a label, "@" for a basic label, or the name of an attribute.
Need = tuple[str, frozenset[str]]
_PLAIN = re.compile(r"\^?(\w+)\$?")
_CHEAP = ("", "@", "word", "function", "lemma")


class Condition:
    """A part of a pattern, which holds or fails at a node.

    One that `binds` names can hold in several ways, which `solve` lists. One that `is_costly` may
    make a view convert its sentence, so it is tried last. One that `fits_wrapper` names the root
    wrapper, which is no node to any other.
    """

    binds = is_costly = fits_wrapper = False

    def holds(self, node: AnyNode, names: Names) -> bool:
        return next(self.solve(node, names), None) is not None

    def solve(self, node: AnyNode, names: Names) -> Iterator[Names]:
        if self.holds(node, names):
            yield names

    def needs(self) -> list[Need]:
        return []


class Anything(Condition):
    """The condition that every node meets."""

    def holds(self, node: AnyNode, names: Names) -> bool:
        return True


class Wrapper(Condition):
    """The condition `_ROOT_` of Tregex. A tree with several roots keeps its wrapper, as TOP."""

    fits_wrapper = True

    def holds(self, node: AnyNode, names: Names) -> bool:
        if node.order < 0:
            return node.children[0].label != "TOP"
        return node.order == 0 and node.label == "TOP"


class TextTest(Condition):
    """A test that a label or an attribute is one of some strings, or fits an expression.

    An expression's variable groups must have the text that they had earlier in the pattern.
    """

    def __init__(self, where: str, exact: frozenset[str], loose: Sequence[Expression]) -> None:
        self.where, self.exact, self.loose = where, exact, loose
        self.is_costly = where not in _CHEAP
        self.binds = any(each.variables for each in loose)

    def fits(self, text: str) -> bool:
        if text in self.exact:
            return True
        return bool(self.loose) and any(each.search(text) for each in self.loose)

    def holds(self, node: AnyNode, names: Names) -> bool:
        if self.binds:
            return super().holds(node, names)
        return any(map(self.fits, self._texts(node))) if self.where else self.fits(node.label)

    def solve(self, node: AnyNode, names: Names) -> Iterator[Names]:
        if not self.binds:
            yield from super().solve(node, names)
            return
        for text in self._texts(node):
            if text in self.exact:
                yield names
            for expression in self.loose:
                groups, bound = expression.search(text), dict(names)
                if groups and all(
                    bound.setdefault(f"%{name}", groups[number]) == groups[number]
                    for number, name in expression.variables
                ):
                    yield bound

    def _texts(self, node: AnyNode) -> Iterable[str]:
        if self.where == "@":
            return (node.view.basic(node),)
        return node.view.values(node, self.where) if self.where else (node.label,)

    def needs(self) -> list[Need]:
        plain = [_PLAIN.fullmatch(each.pattern) for each in self.loose]
        strings = self.exact.union(found[1] for found in plain if found)
        return [(self.where, strings)] if all(plain) else []


class Name(Condition):
    """The condition `=name` after a node, which gives the node that name."""

    binds = True

    def __init__(self, name: str) -> None:
        self.name = name

    def solve(self, node: AnyNode, names: Names) -> Iterator[Names]:
        yield {**names, self.name: node}


class SameAsNamed(Condition):
    """A back-reference: `=name` alone is the named node, and `~name` any node with its label."""

    def __init__(self, name: str, by_label: bool) -> None:
        self.name, self.by_label = name, by_label

    def holds(self, node: AnyNode, names: Names) -> bool:
        other = names.get(self.name)
        if not isinstance(other, Node):
            return False
        return other is node or (self.by_label and other.label == node.label)


class AtNamed(Condition):
    """A segment after `:`, which is tested at a named node."""

    def __init__(self, name: str, condition: Condition) -> None:
        self.name, self.condition, self.binds = name, condition, condition.binds

    def solve(self, node: AnyNode, names: Names) -> Iterator[Names]:
        if isinstance(named := names.get(self.name), Node):
            yield from self.condition.solve(named, names)


class Related(Condition):
    """The condition that some node in a relation to this one meets the `target`."""

    def __init__(self, relation: Relation, target: Condition, stays: bool = True) -> None:
        self.relation, self.target, self.binds = relation, target, target.binds
        self.stays, self.is_costly = stays, target.is_costly or not stays

    def holds(self, node: AnyNode, names: Names) -> bool:
        if names:
            return any(self.target.holds(other, names) for other in self._others(node))
        # With no named node to depend on, the answer is kept, so nested relations stay fast.
        known = node.view.known
        if (self, node) not in known:
            known[self, node] = any(self.target.holds(other, names) for other in self._others(node))
        return known[self, node]

    def _others(self, node: AnyNode) -> Iterator[AnyNode]:
        view = node.view
        for other in self.relation(node):
            view.steps += 1
            if view.steps > MAX_STEPS:
                raise too_many_steps()
            yield other

    def solve(self, node: AnyNode, names: Names) -> Iterator[Names]:
        if self.binds:
            for other in self._others(node):
                yield from self.target.solve(other, names)
        elif self.holds(node, names):
            yield names

    def needs(self) -> list[Need]:
        return self.target.needs() if self.stays else []


class Not(Condition):
    """The negation of a condition."""

    def __init__(self, condition: Condition) -> None:
        self.condition, self.is_costly = condition, condition.is_costly

    def holds(self, node: AnyNode, names: Names) -> bool:
        return not self.condition.holds(node, names)


class All(Condition):
    """A conjunction of conditions."""

    parts: list[Condition]

    def __init__(self, parts: Sequence[Condition]) -> None:
        self.parts = [p for part in parts for p in (part.parts if type(part) is All else [part])]
        self.parts.sort(key=lambda part: part.is_costly and not part.binds)
        self.binds = any(part.binds for part in parts)
        self.is_costly = any(part.is_costly for part in parts)
        self.fits_wrapper = any(part.fits_wrapper for part in parts)

    def holds(self, node: AnyNode, names: Names) -> bool:
        if self.binds:
            return super().holds(node, names)
        return all(part.holds(node, names) for part in self.parts)

    def solve(self, node: AnyNode, names: Names, start: int = 0) -> Iterator[Names]:
        for index in range(start, len(self.parts)):
            part = self.parts[index]
            if part.binds:
                for more in part.solve(node, names):
                    yield from self.solve(node, more, index + 1)
                return
            if not part.holds(node, names):
                return
        yield names

    def needs(self) -> list[Need]:
        return [need for part in self.parts for need in part.needs()]


class Either(Condition):
    """A disjunction of conditions."""

    def __init__(self, parts: Sequence[Condition]) -> None:
        self.parts, self.binds = parts, any(part.binds for part in parts)
        self.is_costly = any(part.is_costly for part in parts)
        self.fits_wrapper = any(part.fits_wrapper for part in parts)

    def holds(self, node: AnyNode, names: Names) -> bool:
        return any(part.holds(node, names) for part in self.parts)

    def solve(self, node: AnyNode, names: Names) -> Iterator[Names]:
        for part in self.parts:
            yield from part.solve(node, names)
