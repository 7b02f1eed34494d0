"""What each rule does to signs (manual 2.5.3 to 2.5.5): the slots it fills, the heads it passes."""

from itertools import product
from typing import NamedTuple

from ccgforge.syntax.ccg.category import BACKWARD, FORWARD, NP, VP, Category
from ccgforge.syntax.ccg.combinators import Rule, Schema
from ccgforge.syntax.ccg.features import passed_arguments, without_features
from ccgforge.syntax.ccg.relations import APPOSITION_SLOT
from ccgforge.syntax.ccg.signs import (
    Filled,
    HeadedSign,
    Position,
    Variable,
    freeze,
    mark_slots,
    unfilled,
    unify,
)

_MAX_READINGS = 32
_BY_SIGNS_ALONE = (
    Schema.APPLICATION,
    Schema.COMPOSITION,
    Schema.SUBSTITUTION,
    Schema.ABSORPTION,
    Schema.CONJUNCTION,
)


class Projection(NamedTuple):
    """The result of applying a rule to signs.

    The parent's sign, its words and the filled slots. Numbers run over the children's words.
    """

    sign: HeadedSign
    words: tuple[int, ...]
    filled: tuple[Filled, ...]


def project(
    rule: Rule | None,
    parent: Category,
    children: tuple[Category, ...],
    signs: tuple[HeadedSign, ...],
) -> Projection:
    """Apply a step's rule to signs. A step with no rule, and a gapped conjunct, pass nothing on."""
    filled: list[Filled] = []
    offsets = (0, signs[0].size)
    if rule is None or rule.schema is Schema.GAPPING:
        readings = [unfilled(parent)]
    elif rule.schema is Schema.COORDINATION:
        left, right = (
            [sign.thaw(offset, n) for n in range(len(sign.readings))]
            for sign, offset in zip(signs, offsets, strict=True)
        )
        if not passed_arguments(parent):
            _mark_shared(left[0], parent, FORWARD)
            _mark_shared(right[0], parent, BACKWARD)
        readings = left + right
    else:
        readings = []
        for choice in product(*(range(len(sign.readings)) for sign in signs)):
            below = [sign.thaw(offsets[i], choice[i]) for i, sign in enumerate(signs)]
            readings.append(_step(rule, parent, children, below, filled))
    # Each argument cluster meets its own copy of the verb, so that control stays inside it.
    if not passed_arguments(parent.plain) or len(readings) > _MAX_READINGS:
        while len(readings) > 1:
            unify(readings[0], readings.pop(1), None)
    return Projection(*freeze(readings), tuple(dict.fromkeys(filled)))


def ignores_categories(rule: Rule | None, signs: tuple[HeadedSign, ...]) -> bool:
    """Whether `project` gives the same for all the steps that have this rule and these signs."""
    if rule is None or rule.schema not in _BY_SIGNS_ALONE or rule.links_heads:
        return False
    return len(signs[0].readings) == len(signs[-1].readings) == 1


def _step(
    rule: Rule,
    parent: Category,
    children: tuple[Category, ...],
    below: list[Position],
    filled: list[Filled],
) -> Position:
    primary = below[rule.primary]
    if rule.schema in (Schema.APPLICATION, Schema.COMPOSITION):
        return _compose(primary, below[1 - rule.primary], rule.degree, filled)
    if rule.schema is Schema.SUBSTITUTION:
        secondary = below[1 - rule.primary]
        unify(secondary.parts[1], primary.parts[1], None)
        return _compose(primary.parts[0], secondary, 1, filled)
    if rule.schema in (Schema.RAISING, Schema.TOPICALIZATION):
        result = unfilled(parent.result)
        primary.mark = "U" if rule.schema is Schema.TOPICALIZATION else ""
        return Position(primary.variable, (result, Position(Variable(), (result, primary))))
    if rule.links_heads:
        side = unfilled(parent.result)
        side.variable.slots += [(head, APPOSITION_SLOT, "") for head in primary.variable.heads]
        return Position(primary.variable, (side, side))
    if rule.schema is Schema.TYPE_CHANGE and parent.is_modifier:
        return _change_to_modifier(primary, children[rule.primary], parent, filled)
    if rule.schema in (Schema.TYPE_CHANGE, Schema.UNLIKE):
        return _recast(primary, children[rule.primary], parent.plain)
    return primary


def _compose(primary: Position, secondary: Position, degree: int, filled: list[Filled]) -> Position:
    if degree:
        result = _compose(primary, secondary.parts[0], degree - 1, filled)
        # In "all the", the result's head is a noun that is still to come. The functor has none.
        head = result.variable if result.variable.heads else Variable()
        return Position(head, (result, secondary.parts[1]))
    if not primary.parts:
        return primary
    result, argument = primary.parts
    unify(argument, secondary, filled)
    return secondary if result is argument else result


def _mark_shared(position: Position, category: Category, slash: str) -> None:
    """An argument that a conjunct finds beyond the other conjunct is a long-range one (2.5.7)."""
    while category.slash and position.parts:
        if category.slash == slash:
            mark_slots(position.parts[1].variable, "U")
        position, category = position.parts[0], category.result


def _change_to_modifier(
    clause: Position, category: Category, modifier: Category, filled: list[Filled]
) -> Position:
    """What the clause lacks is the phrase that it modifies, or that verb phrase's subject."""
    side = unfilled(modifier.result)
    modified = without_features(modifier.result)
    if category.slash and clause.parts:
        lacking = clause.parts[1]
        is_subject = category.slash == BACKWARD and category.argument is NP
        mark_slots(lacking.variable, "B" if is_subject else "U")
        if category.argument is NP and modified.base in ("N", "NP"):
            unify(side, lacking, filled)
        elif is_subject and modified is VP:
            unify(side.parts[1], lacking, filled)
        elif category.argument.base == "S" and (modified is VP or modified.base == "S"):
            unify(side, lacking, filled)
    return Position(clause.variable, (side, side))


def _recast(phrase: Position, old: Category, new: Category) -> Position:
    """Another category with the same head, and with the outer arguments that both have."""
    if old.slash and old.slash == new.slash and old.argument is new.argument and phrase.parts:
        result = _recast(phrase.parts[0], old.result, new.result)
        return Position(phrase.variable, (result, phrase.parts[1]))
    return unfilled(new, phrase.variable)
