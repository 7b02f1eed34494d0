"""A compiled pattern, and its matches.

>>> from ccgforge.syntax.patterns.penn import PennView
>>> from ccgforge.syntax.penn.reader import parse_tree
>>> view = PennView(parse_tree("(VP (VB rely) (PP-CLR (IN on) (NP (NN luck))))"))
>>> [match.names["p"].item.text() for match in Pattern("VP < (@PP=p <, IN)").matches(view)]
['on luck']
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from typing import Any, Generic, NamedTuple, TypeVar

from ccgforge.syntax.patterns.conditions import All, Names, TextTest
from ccgforge.syntax.patterns.parser import Parser
from ccgforge.syntax.patterns.view import Node, View

T = TypeVar("T")


class Match(NamedTuple, Generic[T]):
    """The node that the pattern's first node matched, and the nodes that it names."""

    node: Node[T]
    names: Mapping[str, Node[Any]]


class Pattern:
    """A compiled pattern.

    `attributes` are those that `{name=value}` may test. Bad text raises PatternError. `names` lists
    the named nodes, `uses` the attributes and relations, and `needs` what every matching tree must
    contain. `ambiguity` is set if TGrep2 and Tregex would read it differently. A match that takes
    too much work raises MatchLimitError.
    """

    def __init__(self, text: str, attributes: Collection[str] = ()) -> None:
        parser = Parser(text, attributes)
        self.text = text
        self._condition = parser.pattern()
        self.names, self.uses = tuple(parser.names), frozenset(parser.uses)
        self.ambiguity = parser.ambiguity
        self.needs = self._condition.needs()

    def matches(self, view: View[T], every_way: bool = False) -> Iterator[Match[T]]:
        """Each matching node, once, or once for `every_way` of choosing the named nodes."""
        condition, nodes = self._condition, view.nodes
        view.start_match()
        if condition.fits_wrapper:
            nodes = [*view.wrappers, *nodes]
        first = condition.parts[0] if isinstance(condition, All) else condition
        if isinstance(first, TextTest):
            nodes = [node for node in nodes if first.holds(node, {})]
        for node in nodes:
            for names in condition.solve(node, {}):
                yield _match(node, names)
                if not every_way:
                    break

    def match(self, node: Node[T]) -> Match[T] | None:
        """Try the pattern at one node."""
        node.view.start_match()
        names = next(self._condition.solve(node, {}), None)
        return None if names is None else _match(node, names)


def _match(node: Node[T], names: Names) -> Match[T]:
    return Match(node, {name: each for name, each in names.items() if isinstance(each, Node)})
