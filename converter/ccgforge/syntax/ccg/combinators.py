r"""The combinatory rules (manual 2.2, 2.3), as functions from categories to categories.

>>> from ccgforge.syntax.ccg.category import parse_category
>>> [(result, rule.symbol) for result, rule in combine(*map(parse_category, ("S/S", "S[q]/NP")))]
[(S[q]/NP, '>B')]
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache, lru_cache
from itertools import product

from ccgforge.syntax.ccg.category import BACKWARD, FORWARD, Category, functor
from ccgforge.syntax.ccg.features import passed_arguments, unify, without_nb

MAX_DEGREE = 4


class Schema(Enum):
    """The family of a rule, which says how it passes heads and arguments on."""

    APPLICATION = auto()
    COMPOSITION = auto()
    SUBSTITUTION = auto()
    RAISING = auto()
    TOPICALIZATION = auto()
    TYPE_CHANGE = auto()
    ABSORPTION = auto()
    CONJUNCTION = auto()
    UNLIKE = auto()
    GAPPING = auto()
    COORDINATION = auto()


@dataclass(frozen=True, slots=True, eq=False)
class Rule:
    """A rule of the grammar, which licenses a step.

    `primary` is the child that does the work: the primary functor, or the one that is changed or
    kept. An `irregular` rule is found in CCGbank but not in its manual. A rule that `links_heads`
    makes the head of what it changes depend on the head of what that modifies.
    """

    name: str
    symbol: str
    schema: Schema
    primary: int = 0
    degree: int = 0
    crossed: bool = False
    irregular: bool = False
    beyond_ccgbank: bool = False
    links_heads: bool = False


FORWARD_RAISING = Rule("forward-type-raising", ">T", Schema.RAISING)
BACKWARD_RAISING = Rule("backward-type-raising", "<T", Schema.RAISING)


@cache
def combinator(schema: Schema, primary: int, degree: int = 0, crossed: bool = False) -> Rule:
    direction, arrow = (("forward", ">"), ("backward", "<"))[primary]
    name = f"{direction}{'-crossed' if crossed else ''}-{schema.name.lower()}"
    letter = {Schema.APPLICATION: "", Schema.COMPOSITION: "B", Schema.SUBSTITUTION: "S"}[schema]
    symbol = f"{arrow}{letter}{degree if degree > 1 else ''}{'x' if crossed else ''}"
    # English needs one substitution rule, the backward crossed one of parasitic gaps.
    beyond = schema is Schema.SUBSTITUTION and not (primary and crossed)
    return Rule(name, symbol, schema, primary, degree, crossed, beyond_ccgbank=beyond)


def all_combinators() -> list[Rule]:
    kinds = [(Schema.COMPOSITION, degree) for degree in range(1, MAX_DEGREE + 1)]
    rules = [combinator(Schema.APPLICATION, side) for side in (0, 1)]
    for (schema, degree), side in product([*kinds, (Schema.SUBSTITUTION, 1)], (0, 1)):
        rules += [combinator(schema, side, degree, crossed) for crossed in (False, True)]
    return [*rules, FORWARD_RAISING, BACKWARD_RAISING]


@lru_cache(maxsize=1 << 16)
def combine(left: Category, right: Category) -> tuple[tuple[Category, Rule], ...]:
    """All that application, composition and substitution make of two categories, simplest first."""
    if left.conj or right.conj:
        return ()
    found = [
        *_compositions(left, right, 0),
        *_compositions(right, left, 1),
        *_substitutions(left, right, 0),
        *_substitutions(right, left, 1),
    ]
    return tuple(sorted(found, key=lambda item: (item[1].schema.value, item[1].degree)))


def raising(parent: Category, child: Category) -> Rule | None:
    r"""The rule by which X becomes T/(T\X) or T\(T/X), if `parent` is that."""
    if parent.conj or child.conj or passed_arguments(parent) != 1:
        return None
    wanted = parent.argument
    if wanted.slash == parent.slash or unify(wanted.argument, child) is not child:
        return None
    return FORWARD_RAISING if parent.slash == FORWARD else BACKWARD_RAISING


def raised(category: Category, slash: str, result: Category) -> Category:
    inner = BACKWARD if slash == FORWARD else FORWARD
    return functor(result, slash, functor(result, inner, category))


def _apply(primary: Category, argument: Category) -> Category | None:
    unified = unify(primary.argument, argument)
    if unified is None:
        return None
    passed = passed_arguments(primary)
    if passed is None:
        return primary.result
    for _ in range(passed):
        unified = unified.result
    return unified


def _compositions(
    primary: Category, secondary: Category, side: int
) -> Iterator[tuple[Category, Rule]]:
    """Application is composition of degree 0."""
    slash = (FORWARD, BACKWARD)[side]
    if primary.slash != slash:
        return
    peeled: list[Category] = []
    core = secondary
    while True:
        if result := _apply(primary, core):
            for outer in reversed(peeled):
                result = functor(result, outer.slash, outer.argument)
            if peeled:
                crossed = peeled[-1].slash != slash
                yield result, combinator(Schema.COMPOSITION, side, len(peeled), crossed)
            else:
                result = result if result.slash else without_nb(result)
                yield result, combinator(Schema.APPLICATION, side)
        if not core.slash or len(peeled) == MAX_DEGREE:
            return
        peeled.append(core)
        core = core.result


def _substitutions(
    primary: Category, secondary: Category, side: int
) -> Iterator[tuple[Category, Rule]]:
    slash = (FORWARD, BACKWARD)[side]
    if not primary.slash or primary.slash != secondary.slash or primary.result.slash != slash:
        return
    shared = unify(primary.argument, secondary.argument)
    result = _apply(primary.result, secondary.result)
    if shared and result:
        rule = combinator(Schema.SUBSTITUTION, side, 1, primary.slash != slash)
        yield functor(result, primary.slash, shared), rule
