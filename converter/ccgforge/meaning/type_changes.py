"""The meanings of the rules that give a phrase another category.

They go by the two categories and not by the rule's name, so a workspace's own rules have them too.
"""

from collections.abc import Callable
from functools import partial

from ccgforge.meaning import phrases
from ccgforge.meaning.expressions import (
    NOBODY,
    Expression,
    Value,
    at,
    both,
    equals,
    role,
)
from ccgforge.meaning.phrases import (
    abstracted,
    applied,
    closed,
    description_of,
    holds,
    is_nominal,
    is_np,
    layers,
    restricted,
    restricting,
    unasserted,
)
from ccgforge.syntax.ccg.category import BACKWARD, Category, S
from ccgforge.syntax.ccg.heads import is_adjunct

_PREDICATES = ("adj", "ng", "pss")
_UNASSERTED = ("to", "b", "for", "q", "wq", "qem")


def _with_subject(value: Value, category: Category, subject: Expression) -> Value:
    last = len(layers(category)) - 1
    has_subject = last >= 0 and layers(category)[last].slash == BACKWARD
    return description_of(value, category, {last: subject} if has_subject else {})


def as_modifier(value: Value, old: Category, new: Category, words: tuple[int, ...]) -> Value:
    """A reduced relative, an adjunct clause, a parenthetical or an adverbial noun phrase."""
    if old.target.base != "S":
        thing = description_of(value, old)
        return restricting(
            new, lambda x, subject: closed(thing, lambda y: role("related", x, y, words))
        )
    if old.slash and old.argument.base == "S" and not is_nominal(new):
        # "Prices, she said, will fall": what is modified is what was said.
        def report(formula: Value, subject: Expression) -> Value:
            return closed(description_of(value(lambda k: formula), old.result))

        return phrases.operating(new, report)
    has_gap = bool(old.slash) and is_np(old.argument)
    is_asserted = old.target.feature not in _UNASSERTED and (old.slash or not is_nominal(new))

    def said(x: Expression, subject: Expression) -> Value:
        if is_nominal(new) and has_gap:
            clause = description_of(value, old, {0: x})
        else:
            clause = _with_subject(value, old, subject)
        if is_asserted:
            return closed(clause)
        name = "purpose" if old.target.feature == "to" else "content"
        return unasserted(clause, lambda w: role(name, x, w, words))

    if is_nominal(new) or not is_asserted:
        return restricting(new, said)
    return lambda modified: abstracted(
        new.result,
        lambda arguments, subject: _beside(applied(modified, arguments), new, said, subject),
    )


def _beside(
    phrase: Value, new: Category, said: Callable[[Value, Value], Value], subject: Expression
) -> Value:
    """An adjunct clause is asserted beside the main one, outside its negation."""
    if subject == NOBODY and new.result.slash:
        # In "there is no sailor singing", it is about the one who is said to be.
        return restricted(phrase, S, lambda x: said(x, x))
    if new.slash == BACKWARD:
        return lambda k: both(phrase(k), said(NOBODY, subject))
    return lambda k: both(said(NOBODY, subject), phrase(k))


def as_conjunct(value: Value, old: Category, new: Category) -> Value:
    """A conjunct of unlike coordination, in the category of the whole."""
    if old.slash and old.slash == new.slash and old.argument is new.argument:
        return lambda shared: as_conjunct(value(shared), old.result, new.result)
    if new.target.base != "S" and old.slash and old.target.feature in _PREDICATES:
        # "A bargain and cheap": the copula will say that its subject is such a thing.
        return _as_atom(lambda x: closed(_with_subject(value, old, x)), new)
    return recast(value, old, new, ())


def recast(value: Value, old: Category, new: Category, words: tuple[int, ...]) -> Value:
    """A clause as a noun phrase stands for a world. A noun phrase as a predicate is its subject."""
    is_clause = old.target.base == "S"
    if is_clause and new.target.base != "S":
        return _as_atom(lambda w: at(w, closed(description_of(value, old))), new)
    if new.target.base != "S":
        return _as_atom(partial(holds, description_of(value, old)), new)

    def predicate(arguments: list[Value], subject: Expression) -> Value:
        if is_clause:
            return _with_subject(value, old, subject)
        return restricted(description_of(value, old), S, lambda x: equals(x, subject, words))

    return abstracted(new, predicate)


def _as_atom(wanted: phrases.Property, category: Category) -> Value:
    phrase = phrases.describing(wanted)
    if is_np(category.target):
        phrase = phrases.determined(phrases.indefinite, phrase)
    return phrases.curried(category.arity, lambda arguments: phrase)


def modified(value: Value, category: Category, adjunct: Value, adjunct_category: Category) -> Value:
    """A clause with an adjunct of any category, as gapping may leave one over."""

    def modify(arguments: list[Value], subject: Expression) -> Value:
        phrase, inner = applied(value, arguments), adjunct_category.result
        if inner.target.base != "S" or is_adjunct(inner):
            return phrases.intersected(phrase, description_of(adjunct, adjunct_category))
        return _with_subject(
            adjunct(phrases.curried(inner.arity, lambda _: phrase)), inner, subject
        )

    return abstracted(category, modify)
