"""Corrections: the one table of operations that the editor, `fix` and patch files share.

>>> str(Operation.of("role", "PP@12-15", "adjunct"))
'role PP@12-15 adjunct'
"""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto

from ccgforge.model.addresses import Address
from ccgforge.model.errors import CcgforgeError

NONE = "none"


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
    LABEL = auto()
    CATEGORY = auto()
    CHOICE = auto()
    TEXT = auto()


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
}


@dataclass(frozen=True, slots=True)
class Operation:
    """One correction. `was` is the value that it replaced, `by` and `at` say who and when."""

    name: str
    arguments: tuple[str, ...] = ()
    was: str = field(default="", compare=False)
    by: str = field(default="", compare=False)
    at: str = field(default="", compare=False)

    @classmethod
    def of(cls, name: str, *given: str | int) -> Operation:
        """An operation whose name and arguments are well formed, or an error that says why not."""
        if name not in SIGNATURES:
            raise OperationError(f"{name!r} is no operation. There are: {', '.join(SIGNATURES)}")
        parameters, arguments = SIGNATURES[name].parameters, tuple(map(str, given))
        if not sum(not p.optional for p in parameters) <= len(arguments) <= len(parameters):
            raise OperationError(f"wrong number of arguments. Write: {usage(name)}")
        for parameter, argument in zip(parameters, arguments, strict=False):
            _check(name, parameter, argument)
        return cls(name, arguments)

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


def _check(name: str, parameter: Parameter, argument: str) -> None:
    kind = parameter.kind
    if kind is Kind.TEXT or (kind is Kind.NODE_OR_NONE and argument == NONE):
        return
    if kind in (Kind.NODE, Kind.NODE_OR_NONE, Kind.SPAN):
        Address.parse(argument)
        return
    if kind is Kind.CHOICE:
        fits = argument in parameter.choices
    elif kind is Kind.POSITION:
        fits = argument.isascii() and argument.isdigit() and len(argument) < 7
    else:
        forbidden = " ()" if kind is Kind.LABEL else " "
        fits = argument.isprintable() and bool(argument) and set(argument).isdisjoint(forbidden)
    if not fits:
        what = "position" if kind is Kind.POSITION else parameter.name
        raise OperationError(f"{argument!r} cannot be the {what} here. Write: {usage(name)}")
