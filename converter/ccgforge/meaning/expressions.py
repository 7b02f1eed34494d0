"""The expressions of the logic, and the functions that build them.

While a meaning is composed, a λ-abstraction is a Python function of one argument, so Python does
the β-reduction. `reified` turns such a function into an `Expression` that can be printed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from ccgforge.core.errors import CcgforgeError

# An untyped λ-term: an Expression, or a Python function from a Value to a Value.
Value = Any

MAX_STEPS = 5_000
MAX_NESTING = 100


class MeaningError(CcgforgeError):
    """The error for a derivation that has no formula."""


class Expression:
    """A term or a formula. Calling one gives an application that cannot be reduced."""

    __slots__ = ()

    def __call__(self, argument: Value) -> Expression:
        return Compound(Operator.APPLY, (self, argument))


@dataclass(frozen=True, slots=True, eq=False)
class Variable(Expression):
    """A variable. Each is equal only to itself, and is printed as its letter with a number."""

    letter: str = "x"


@dataclass(frozen=True, slots=True)
class Constant(Expression):
    """What a name or a pronoun stands for. `words` has the `start` of each of its words."""

    name: str
    words: tuple[int, ...] = field(default=(), compare=False)


@dataclass(frozen=True, slots=True)
class Reference(Expression):
    """The individual that a MARK with this key is about, which `tidying` finds."""

    key: str


class Kind(Enum):
    """What the predicate of a condition is."""

    WORD = auto()
    VERB = auto()
    NAME = auto()
    ROLE = auto()
    EQUALS = auto()
    MARK = auto()


@dataclass(frozen=True, slots=True)
class Condition(Expression):
    """An atomic formula. `words` has the `start` of each word that it comes from."""

    kind: Kind
    name: str
    arguments: tuple[Expression, ...]
    words: tuple[int, ...] = field(default=(), compare=False)


class Operator(Enum):
    """What makes a compound. AT has a world and what holds there; ASIDE is outside all scope."""

    AND = auto()
    OR = auto()
    NOT = auto()
    IF = auto()
    EXISTS = auto()
    ALL = auto()
    AT = auto()
    ASIDE = auto()
    LAMBDA = auto()
    APPLY = auto()


@dataclass(frozen=True, slots=True)
class Compound(Expression):
    """An operator with its operands, and with the variables that it binds."""

    operator: Operator
    parts: tuple[Expression, ...]
    variables: tuple[Variable, ...] = ()


TRUE = Compound(Operator.AND, ())
# Fills a slot that no word fills, and is what an expletive stands for.
NOBODY = Constant("")


def operands(expression: Expression, operator: Operator) -> tuple[Expression, ...] | None:
    """The parts of an expression, if it has this operator."""
    if isinstance(expression, Compound) and expression.operator is operator:
        return expression.parts
    return None


def conjuncts(formula: Expression) -> tuple[Expression, ...]:
    parts = operands(formula, Operator.AND)
    return (formula,) if parts is None else parts


def both(*formulas: Expression) -> Expression:
    parts = tuple(part for formula in formulas for part in conjuncts(formula))
    return parts[0] if len(parts) == 1 else Compound(Operator.AND, parts)


def negated(formula: Expression) -> Expression:
    return Compound(Operator.NOT, (formula,))


def at(world: Expression, formula: Expression) -> Expression:
    return Compound(Operator.AT, (world, formula))


def exists(body: Callable[[Variable], Expression], letter: str = "x") -> Expression:
    variable = Variable(letter)
    return Compound(Operator.EXISTS, (body(variable),), (variable,))


def condition(
    kind: Kind, name: str, *arguments: Expression, words: tuple[int, ...] = ()
) -> Expression:
    """A condition, in which NOBODY is something or other."""
    if NOBODY not in arguments:
        return Condition(kind, name, arguments, words)
    if kind in (Kind.EQUALS, Kind.MARK):
        return TRUE
    return exists(
        lambda x: Condition(kind, name, tuple(x if a == NOBODY else a for a in arguments), words)
    )


def equals(left: Expression, right: Expression, words: tuple[int, ...] = ()) -> Expression:
    return condition(Kind.EQUALS, "=", left, right, words=words)


def role(name: str, owner: Expression, filler: Expression, words: tuple[int, ...]) -> Expression:
    return condition(Kind.ROLE, name, owner, filler, words=words)


def mark(key: str, individual: Expression) -> Expression:
    """Says nothing, but lets a `Reference` with the key find the individual."""
    return condition(Kind.MARK, key, individual)


def walk(expression: Expression) -> Iterator[Expression]:
    """An expression and all that is in it, from left to right."""
    stack = [expression]
    while stack:
        yield (found := stack.pop())
        if isinstance(found, Compound):
            stack += reversed((*found.variables, *found.parts))
        elif isinstance(found, Condition):
            stack += reversed(found.arguments)


def reified(value: Value, letters: str = "") -> Expression:
    """A value with its functions written out. `letters` name the leading λs' variables.

    The property that everything has is written as TRUE.
    """
    if not isinstance(value, Expression):
        variable = Variable(letters[:1])
        body = reified(value(variable), letters[1:])
        if body == TRUE:
            return TRUE
        if isinstance(body, Compound) and body.operator is Operator.LAMBDA:
            return Compound(Operator.LAMBDA, body.parts, (variable, *body.variables))
        return Compound(Operator.LAMBDA, (body,), (variable,))
    if not isinstance(value, Compound):
        return value
    parts = [reified(part) for part in value.parts]
    if value.operator is Operator.AND:
        return both(*(p for p in parts if not (isinstance(p, Condition) and p.kind is Kind.MARK)))
    return Compound(value.operator, tuple(parts), value.variables)


class Budget:
    """The count of one evaluation's steps. Coordination copies its scope, so terms can explode."""

    def __init__(self) -> None:
        self.steps = self.nesting = 0

    def counted(self, function: Callable[[Value], Value]) -> Callable[[Value], Value]:
        """The same function, with each call counted as a step."""

        def call(argument: Value) -> Value:
            self.steps += 1
            self.nesting += 1
            if self.steps > MAX_STEPS:
                raise MeaningError(f"its term is not reduced after {MAX_STEPS:,} steps")
            if self.nesting > MAX_NESTING:
                raise MeaningError(f"its term is nested more than {MAX_NESTING} deep")
            result = function(argument)
            self.nesting -= 1
            return result

        return call
