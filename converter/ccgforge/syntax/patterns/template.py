"""An operation with placeholders, which a match fills: `role {} adjunct`, `attach {pp} {verb}`."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from ccgforge.core.addresses import word_number
from ccgforge.core.operations import NONE, Operation, OperationError
from ccgforge.core.signatures import (
    ALL_SIGNATURES,
    SIGNATURES,
    STATEMENT_PREFIX,
    STATEMENTS,
    Attribute,
    Kind,
)
from ccgforge.syntax.patterns.pattern import Match
from ccgforge.syntax.patterns.sides import Sides
from ccgforge.syntax.patterns.view import Node
from ccgforge.syntax.penn.addressing import address_of
from ccgforge.syntax.penn.tree import Tree
from ccgforge.syntax.penn.word_edits import word_edits_of_tree

_FILLABLE = (Kind.NODE, Kind.NODE_OR_NONE, Kind.SPAN, Kind.POSITION)
_PLACEHOLDER = re.compile(r"\{(\w*)\}")


@dataclass(frozen=True, slots=True)
class Template:
    """An operation with placeholders.

    `{}` is the node that matched, and `{name}` one that the pattern names.
    """

    name: str
    arguments: tuple[str, ...]

    @classmethod
    def parse(cls, text: str, names: Collection[str], statements: bool = False) -> Template:
        """The template, or an error that says what is wrong. A note takes the rest as its text.

        With `statements`, it may also be one of those that are no operation, such as `link`.
        """
        name, *arguments = text.split() or [""]
        if statements and name in STATEMENTS and name not in SIGNATURES:
            name = STATEMENT_PREFIX + name
        signature = ALL_SIGNATURES.get(name)
        kinds = [each.kind for each in signature.parameters] if signature else []
        if kinds[:1] == [Kind.TEXT] and arguments:
            hole = (
                arguments[-1:] if _PLACEHOLDER.fullmatch(arguments[-1]) and arguments[:-1] else []
            )
            arguments = [" ".join(arguments[: len(arguments) - len(hole)]), *hole]
        examples = list(arguments)
        for at, (argument, kind) in enumerate(zip(arguments, kinds, strict=False)):
            if kind not in _FILLABLE or (kind is Kind.NODE_OR_NONE and argument == NONE):
                continue
            found = _PLACEHOLDER.fullmatch(argument)
            if not found or found[1] not in ("", *names):
                holes = " or ".join(f"{{{each}}}" for each in ("", *names))
                raise OperationError(
                    f"{argument} is no node of the match; write {holes}. "
                    "{} is the pattern's first node, and NP=x names a node {x}"
                )
            examples[at] = "1"
        Operation.of(name, *examples)
        return cls(name, tuple(arguments))

    def fill(self, match: Match[Any], sides: Sides) -> Operation:
        """Raises OperationError if the match lacks a node that is needed."""
        arguments = list(self.arguments)
        for at, parameter in enumerate(ALL_SIGNATURES[self.name].parameters[: len(arguments)]):
            if parameter.kind in _FILLABLE and (hole := _PLACEHOLDER.fullmatch(arguments[at])):
                node = match.names.get(hole[1]) if hole[1] else match.node
                if node is None:
                    raise OperationError(f"this match has no node {hole[0]}")
                arguments[at] = self._argument(node, parameter.kind, sides)
        return Operation(self.name, tuple(arguments))

    def _argument(self, node: Node[Any], kind: Kind, sides: Sides) -> str:
        item = node.item
        word_edits = word_edits_of_tree(item) if isinstance(item, Tree) else item.word_edits
        if kind is Kind.POSITION:
            return word_number(*word_edits.number_before(item.end))
        if kind is Kind.SPAN:
            if item.start == item.end:
                raise OperationError(f"this {node.label} has no words")
            return str(word_edits.address((item.start, item.end)))
        if not isinstance(item, Tree):
            phrases = sides.phrases(item)
            if not phrases and self.name in STATEMENTS:  # A statement needs no Penn tree.
                return str(item.address)
            if not phrases:
                raise OperationError(f"no Penn node has the words of this {node.label}")
            item = phrases[-1 if ALL_SIGNATURES[self.name].sets is Attribute.TAG else 0]
        return address_in(item)

    def __str__(self) -> str:
        return " ".join((self.name, *self.arguments))


def address_in(node: Tree) -> str:
    """A null element is named by the phrase that holds nothing else."""
    if node.is_null and node.parent and len(node.parent.children) == 1:
        node = node.parent
    return str(address_of(node))
