"""An operation: one correction, verdict or remark. `signatures.py` says which there are.

>>> str(Operation.of("role", "PP@12-15", "adjunct"))
'role PP@12-15 adjunct'
>>> attach = Operation.of("attach", "PP@5-6", "VP@2-6")
>>> attach.address.label, attach.address.span, str(attach.parsed.target)
('PP', (4, 6), 'VP@2-6')
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ccgforge.core.addresses import WORD, Address
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.signatures import (
    ALL_SIGNATURES,
    SIGNATURES,
    Kind,
    Layer,
    Parameter,
    Signature,
    usage,
)

NONE = "none"
_POSITION = re.compile(WORD)


class OperationError(CcgforgeError):
    """An error for an operation that is malformed, or cannot apply to this sentence."""


class ParsedArguments(NamedTuple):
    """An operation's arguments as values. What it does not have is empty."""

    addresses: tuple[Address, ...] = ()
    """The nodes and spans that it names, in order. An argument `none` is left out."""
    value: str = ""
    """The tag, label, category, rule or choice that it sets, or its text, count or doubt's kind."""
    position: int = 0
    """For `add-null`: the number of words before the new phrase."""
    label: str = ""
    """For `add-null`: the label of the new phrase."""
    part: int = 0
    """For `add-null`: the part of a split word that the new phrase follows, or else 0."""

    @property
    def target(self) -> Address | None:
        """The second node that it names."""
        return self.addresses[1] if len(self.addresses) > 1 else None


@dataclass(frozen=True, slots=True)
class Operation:
    """One correction, verdict or remark. Two are equal if their names and arguments are."""

    name: str
    arguments: tuple[str, ...] = ()
    """The arguments as they are typed and stored. `parsed` has their values."""
    was: str = field(default="", compare=False)
    """The tag, label, role or category that it replaced."""
    by: str = field(default="", compare=False)
    """The annotator who made it."""
    at: str = field(default="", compare=False)
    """When it was made, in UTC."""
    old_replay: str = field(default="", compare=False, repr=False, kw_only=True)
    """For `pin` and `approve`: the patch's `Replay` outcome when the annotator made this choice."""
    batch: str = field(default="", compare=False, repr=False, kw_only=True)
    """The stamp of the batch that made it."""
    is_standing: bool = field(default=False, compare=False, repr=False, kw_only=True)
    """Whether a standing rule made it, and no person."""
    accepts: str = field(default="", compare=False, repr=False, kw_only=True)
    """For `approve`: the hash of the result that the annotator saw."""
    is_repair: bool = field(default=False, compare=False, repr=False, kw_only=True)
    """Whether the converter proposed it as a repair, which the annotator then took."""
    suggested: str = field(default="", compare=False, repr=False, kw_only=True)
    """If it is a program's suggestion and no person's work: the kind of suggestion."""
    probability: float | None = field(default=None, compare=False, repr=False, kw_only=True)
    """For a suggestion: how likely it is to be right."""
    solves_statement: bool = field(default=False, compare=False, repr=False, kw_only=True)
    """Whether it is a part of the solution of the statement before it."""

    @classmethod
    def of(cls, name: str, *given: str | int) -> Operation:
        """An operation whose name and arguments are well formed, or an error that says why not."""
        if name not in ALL_SIGNATURES:
            raise OperationError(f"{name!r} is no operation. There are: {', '.join(SIGNATURES)}")
        arguments = tuple(map(str, given))
        _parse(name, arguments)
        for parameter, argument in zip(ALL_SIGNATURES[name].parameters, arguments, strict=False):
            _check(name, parameter, argument)
        return cls(name, arguments)

    @property
    def parsed(self) -> ParsedArguments:
        return _parse(self.name, tuple(self.arguments))

    @property
    def address(self) -> Address:
        """The node or span that a correction is about. A review operation may have none."""
        return self.parsed.addresses[0]

    @property
    def named_parts(self) -> list[tuple[int, int]]:
        """Each part of a split word that it names: the word, counted from 0, and the part."""
        given = self.parsed
        edges = [(given.position - 1, given.part)]
        for address in given.addresses:
            edges += (address.start, address.first_part), (address.end - 1, address.last_part)
        return [(word, part) for word, part in edges if part]

    @property
    def signature(self) -> Signature:
        return ALL_SIGNATURES[self.name]

    @property
    def layer(self) -> Layer:
        return ALL_SIGNATURES[self.name].layer

    def __str__(self) -> str:
        return " ".join((self.name, *self.arguments))


def is_correction(operation: Operation) -> bool:
    """Whether an operation shapes the derivation. Verdicts and remarks do not."""
    return operation.signature.is_correction


def last_verdict(operations: Sequence[Operation]) -> Signature | None:
    """The signature of the verdict that counts, if there is one."""
    return next((op.signature for op in reversed(operations) if op.signature.is_verdict), None)


@lru_cache(maxsize=4096)
def _parse(name: str, arguments: tuple[str, ...]) -> ParsedArguments:
    parameters = ALL_SIGNATURES[name].parameters
    if not sum(not each.optional for each in parameters) <= len(arguments) <= len(parameters):
        raise OperationError(f"wrong number of arguments. Write: {usage(name)}")
    addresses, value, position, label, part = [], "", 0, "", 0
    for parameter, argument in zip(parameters, arguments, strict=False):
        if parameter.kind.is_address:
            if (parameter.kind, argument) != (Kind.NODE_OR_NONE, NONE):
                addresses.append(Address.parse(argument))
        elif parameter.kind is Kind.POSITION:
            _check(name, parameter, argument)
            number, _, rest = argument.partition(".")
            position, part = int(number), int(rest or 0)
        elif parameter.name == "label":
            label = argument
        else:
            value = argument
    return ParsedArguments(tuple(addresses), value, position, label, part)


def _check(name: str, parameter: Parameter, argument: str) -> None:
    """Refuse a choice, position, label or category that is not well formed."""
    kind = parameter.kind
    if kind is Kind.TEXT or kind.is_address:
        return
    if kind is Kind.CHOICE:
        fits = argument in parameter.choices
    elif kind is Kind.POSITION:
        fits = bool(_POSITION.fullmatch(argument))
    elif kind is Kind.COUNT:
        fits = argument.isascii() and argument.isdigit() and len(argument) < 7
    else:
        forbidden = " " if kind is Kind.CATEGORY else " ()"
        fits = argument.isprintable() and bool(argument) and set(argument).isdisjoint(forbidden)
    if not fits and kind is Kind.SPELLING:
        raise OperationError(
            f"{argument!r} cannot be a word. A word has at least one character and no spaces, "
            "and round brackets are written -LRB- and -RRB-"
        )
    if not fits:
        what = {Kind.POSITION: "position", Kind.COUNT: "count"}.get(kind, parameter.name)
        raise OperationError(f"{argument!r} cannot be the {what} here. Write: {usage(name)}")
