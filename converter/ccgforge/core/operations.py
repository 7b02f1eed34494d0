"""Corrections: the one table of operations that the editor, `fix` and patch files share.

>>> str(Operation.of("role", "PP@12-15", "adjunct"))
'role PP@12-15 adjunct'
>>> attach = Operation.of("attach", "PP@5-6", "VP@2-6")
>>> attach.address.label, attach.address.span, str(attach.parsed.target)
('PP', (4, 6), 'VP@2-6')
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto
from functools import lru_cache
from typing import NamedTuple

from ccgforge.core.addresses import WORD, Address
from ccgforge.core.errors import CcgforgeError

NONE = "none"
WORD_EDITS = ("split", "join", "respell")
_POSITION = re.compile(WORD)


class OperationError(CcgforgeError):
    """An operation is malformed, or cannot apply to this sentence."""


class Layer(IntEnum):
    """Where an operation enters the pipeline. An earlier layer outlives more converter changes."""

    TREE = 1
    DECISION = 2
    CONSTRAINT = 3
    REVIEW = 4


class Kind(Enum):
    """What an operation's argument holds."""

    NODE = auto()
    NODE_OR_NONE = auto()
    SPAN = auto()
    POSITION = auto()
    COUNT = auto()
    SPELLING = auto()
    LABEL = auto()
    CATEGORY = auto()
    CHOICE = auto()
    TEXT = auto()

    @property
    def is_address(self) -> bool:
        return self in (Kind.NODE, Kind.NODE_OR_NONE, Kind.SPAN)


@dataclass(frozen=True, slots=True)
class Parameter:
    name: str
    kind: Kind
    choices: tuple[str, ...] = ()
    optional: bool = False


@dataclass(frozen=True, slots=True)
class Signature:
    """An operation's layer and parameters. One that `makes_node` can be addressed as `+N`."""

    layer: Layer
    summary: str
    parameters: tuple[Parameter, ...] = ()
    makes_node: bool = False


def _choice(*choices: str) -> Parameter:
    return Parameter("value", Kind.CHOICE, choices)


_NODE = Parameter("node", Kind.NODE)
_SPAN = Parameter("span", Kind.SPAN)
_TARGET = Parameter("target", Kind.NODE)
_TARGET_OR_NONE = Parameter("target", Kind.NODE_OR_NONE)
_LABEL = Parameter("value", Kind.LABEL)
_CATEGORY = Parameter("value", Kind.CATEGORY)
NULL_ELEMENTS = ("*T*", "*", "0", "*RNR*", "*ICH*", "*EXP*", "*?*", "*U*", "*NOT*", "*PPA*")

SIGNATURES: dict[str, Signature] = {
    "split": Signature(
        Layer.TREE,
        "Split a word after this many characters. The parts of word 7 are 7.1 and 7.2",
        (Parameter("word", Kind.SPAN), Parameter("after", Kind.COUNT)),
    ),
    "join": Signature(Layer.TREE, "Make one word of several", (_SPAN,)),
    "respell": Signature(
        Layer.TREE,
        "Give a word another spelling",
        (Parameter("word", Kind.SPAN), Parameter("text", Kind.SPELLING)),
    ),
    "tag": Signature(Layer.TREE, "Give a word another part-of-speech tag", (_NODE, _LABEL)),
    "label": Signature(
        Layer.TREE, "Give a phrase another label and function tags, as in PP-CLR", (_NODE, _LABEL)
    ),
    "wrap": Signature(
        Layer.TREE,
        "Put the sisters from one node to another under a new phrase",
        (_NODE, Parameter("last", Kind.NODE), _LABEL),
        makes_node=True,
    ),
    "unwrap": Signature(Layer.TREE, "Remove a phrase and keep its children", (_NODE,)),
    "attach": Signature(Layer.TREE, "Make a node a child of another phrase", (_NODE, _TARGET)),
    "add-null": Signature(
        Layer.TREE,
        "Add a phrase that holds a null element to a node, after the given word (0: before all)",
        (
            _NODE,
            Parameter("after", Kind.POSITION),
            Parameter("label", Kind.LABEL),
            _choice(*NULL_ELEMENTS),
        ),
        makes_node=True,
    ),
    "remove-null": Signature(Layer.TREE, "Remove a node that has no words", (_NODE,)),
    "coindex": Signature(
        Layer.TREE, "Link a null element to its filler, or to none", (_NODE, _TARGET_OR_NONE)
    ),
    "role": Signature(
        Layer.DECISION,
        "Make a node a complement or an adjunct",
        (_NODE, _choice("complement", "adjunct")),
    ),
    "head": Signature(Layer.DECISION, "Make a node the head of its parent", (_NODE,)),
    "coordination": Signature(
        Layer.DECISION,
        "Take a phrase's children as conjuncts, or the later ones as appositives of the first",
        (_NODE, _choice("coordination", "apposition")),
    ),
    "unlike": Signature(
        Layer.DECISION, "Choose the category of an unlike coordination", (_NODE, _CATEGORY)
    ),
    "align": Signature(
        Layer.DECISION,
        "Pair a gapping remnant with its correlate, or with none",
        (_NODE, _TARGET_OR_NONE),
    ),
    "controller": Signature(
        Layer.DECISION,
        "Choose the noun phrase that a subjectless clause takes as its subject",
        (_NODE, _TARGET),
    ),
    "category": Signature(Layer.CONSTRAINT, "Give a word or span a category", (_SPAN, _CATEGORY)),
    "bracket": Signature(
        Layer.CONSTRAINT,
        "Require or forbid a span as a constituent",
        (_SPAN, _choice("wanted", "forbidden")),
    ),
    "rule": Signature(
        Layer.CONSTRAINT,
        "Require the rule that builds a span",
        (_SPAN, Parameter("value", Kind.LABEL)),
    ),
    "step-head": Signature(
        Layer.CONSTRAINT, "Choose the head child of a step", (_SPAN, _choice("left", "right"))
    ),
    "indices": Signature(
        Layer.CONSTRAINT,
        "Give a word its co-indexation, as an indexed category",
        (_SPAN, _CATEGORY),
    ),
    "approve": Signature(Layer.REVIEW, "Accept the derivation"),
    "exclude": Signature(Layer.REVIEW, "Leave the sentence out of exports"),
    "later": Signature(Layer.REVIEW, "Mark the sentence to come back to"),
    "pin": Signature(Layer.REVIEW, "Keep the stored derivation as the base for later constraints"),
    "note": Signature(
        Layer.REVIEW,
        "Add a note to the sentence or to a node",
        (Parameter("text", Kind.TEXT), Parameter("node", Kind.NODE, optional=True)),
    ),
    "dismiss": Signature(
        Layer.REVIEW,
        "Say that a doubt of this kind about these words is unfounded",
        (Parameter("kind", Kind.LABEL), _SPAN),
    ),
}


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
    """One correction. Two are equal if they have the same name and arguments."""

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

    @classmethod
    def of(cls, name: str, *given: str | int) -> Operation:
        """An operation whose name and arguments are well formed, or an error that says why not."""
        if name not in SIGNATURES:
            raise OperationError(f"{name!r} is no operation. There are: {', '.join(SIGNATURES)}")
        arguments = tuple(map(str, given))
        _parse(name, arguments)
        for parameter, argument in zip(SIGNATURES[name].parameters, arguments, strict=False):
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
        return SIGNATURES[self.name]

    @property
    def layer(self) -> Layer:
        return SIGNATURES[self.name].layer

    def __str__(self) -> str:
        return " ".join((self.name, *self.arguments))


def usage(name: str) -> str:
    """How an operation is written.

    >>> usage("role")
    'role NODE complement|adjunct'
    """
    words = [name]
    for parameter in SIGNATURES[name].parameters:
        word = "|".join(parameter.choices) or parameter.name.upper()
        words.append(f"[{word}]" if parameter.optional else word)
    return " ".join(words)


@lru_cache(maxsize=4096)
def _parse(name: str, arguments: tuple[str, ...]) -> ParsedArguments:
    parameters = SIGNATURES[name].parameters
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
