r"""Reading the λ-terms of the table, which are written as NLTK writes them.

    \R S. all x.(R(x) -> S(x))

The connectives are `-`, `&`, `|`, `->` and `=`. `word` is the word's own predicate, `at(w, p)`
says that p is true in the world w, and `the` is `phrases.definite`. Any other free name is a
predicate, spelt as that word would be.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from ccgforge.core.errors import CcgforgeError
from ccgforge.meaning.expressions import (
    Budget,
    Compound,
    Expression,
    Kind,
    Operator,
    Value,
    Variable,
    at,
    both,
    condition,
    equals,
    negated,
)
from ccgforge.meaning.phrases import applied, definite


class Use(NamedTuple):
    """One use of a term: the word's name and positions, and the evaluation's budget."""

    name: str
    words: tuple[int, ...]
    budget: Budget


# A term that has been read. Given a use and the values of its free variables, it has a value.
Template = Callable[[Use, dict[str, Value]], Value]

_TOKEN = re.compile(r"->|\w+|\S")
# From the loosest to the tightest.
_CONNECTIVES: dict[str, Callable[[Expression, Expression], Expression]] = {
    "->": lambda left, right: Compound(Operator.IF, (left, right)),
    "|": lambda left, right: Compound(Operator.OR, (left, right)),
    "&": both,
    "=": equals,
}
_QUANTIFIERS = {"exists": Operator.EXISTS, "all": Operator.ALL}


def read_term(text: str) -> Template:
    reader = _Reader(text)
    term = reader.term(frozenset())
    reader.expect("")
    return term


class _Reader:
    """A recursive-descent parser. Each method is given the variables that are bound there."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = ["", *reversed(_TOKEN.findall(text))]

    def accept(self, token: str) -> bool:
        found = self.tokens[-1] == token
        if found and token:
            self.tokens.pop()
        return found

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise self.error(f'"{token}"' if token else "its end")

    def error(self, wanted: str) -> CcgforgeError:
        found = f'"{self.tokens[-1]}"' if self.tokens[-1] else "its end"
        return CcgforgeError(f"the term '{self.text}' has {found} in place of {wanted}")

    def name(self) -> str:
        if not self.tokens[-1].isidentifier():
            raise self.error("a name")
        return self.tokens.pop()

    def term(self, bound: frozenset[str], level: int = 0) -> Template:
        if level == len(_CONNECTIVES):
            return self.operand(bound)
        symbol, join = list(_CONNECTIVES.items())[level]
        left = self.term(bound, level + 1)
        if not self.accept(symbol):
            return left
        right = self.term(bound, level)
        return lambda use, values: join(left(use, values), right(use, values))

    def operand(self, bound: frozenset[str]) -> Template:
        if self.accept("-"):
            inner = self.operand(bound)
            return lambda use, values: negated(inner(use, values))
        for binder in ("\\", *_QUANTIFIERS):
            if self.accept(binder):
                return self.binding(binder, bound)
        if self.accept("("):
            inner = self.term(bound)
            self.expect(")")
            return inner
        return self.application(bound)

    def binding(self, binder: str, bound: frozenset[str]) -> Template:
        name = self.name()
        bound |= {name}
        if not self.accept("."):
            body = self.binding(binder, bound)
        else:
            body = self.operand(bound) if binder in _QUANTIFIERS else self.term(bound)

        def bind(use: Use, values: dict[str, Value]) -> Value:
            if binder not in _QUANTIFIERS:
                return use.budget.counted(lambda value: body(use, {**values, name: value}))
            variable = Variable(name[0] if name[0] in "ew" else "x")
            inside = body(use, {**values, name: variable})
            return Compound(_QUANTIFIERS[binder], (inside,), (variable,))

        return bind

    def application(self, bound: frozenset[str]) -> Template:
        name, arguments = self.name(), []
        if self.accept("("):
            arguments.append(self.term(bound))
            while self.accept(","):
                arguments.append(self.term(bound))
            self.expect(")")
        if name not in bound and name != "the" and not arguments:
            raise CcgforgeError(f"the term '{self.text}' does not bind its variable {name}")

        def apply(use: Use, values: dict[str, Value]) -> Value:
            given = [argument(use, values) for argument in arguments]
            if name in bound or name == "the":
                return applied(values.get(name, definite), given)
            if name == "at" and len(given) == 2:
                return at(*given)
            predicate = use.name if name == "word" else name
            return condition(Kind.WORD, predicate, *given, words=use.words)

        return apply
