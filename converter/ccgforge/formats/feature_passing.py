r"""Filling in the features that a derivation leaves open.

CCGbank writes a verb's modifier as (S\NP)\(S\NP), whatever it modifies. The C&C parser gives it the
feature of its verb, and Boxer relies on that: it reads a bare S as S[dcl].
"""

from __future__ import annotations

from ccgforge.core.settings import Settings
from ccgforge.formats.steps import bottom_up
from ccgforge.syntax.ccg.category import Category, S, atom, functor, with_conj
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.rules import Rule, Schema, rule_of

_COMBINATORS = (Schema.APPLICATION, Schema.COMPOSITION, Schema.SUBSTITUTION)
_TYPE_CHANGES = (Schema.RAISING, Schema.TOPICALIZATION, Schema.TYPE_CHANGE)


class _Feature:
    """The feature of one or more S atoms. Features that must be equal are linked to one another."""

    def __init__(self, value: str = "") -> None:
        self.value = value
        self.link: _Feature | None = None

    def representative(self) -> _Feature:
        feature = self
        while feature.link:
            feature = feature.link
        return feature


class _OpenCategory:
    """A category whose bare S atoms can still get a feature. With `shared`, all get the same."""

    def __init__(self, category: Category, shared: _Feature | None) -> None:
        self.category = category = category.plain
        self.feature = shared if shared and category is S else _Feature(category.feature)
        sides = (category.result, category.argument) if category.slash else ()
        self.sides = [_OpenCategory(side, shared) for side in sides]

    def unify(self, other: _OpenCategory) -> None:
        if self.category.base == "S" == other.category.base:
            first, second = self.feature.representative(), other.feature.representative()
            if first is not second and not first.value:
                first.link = second
            elif first is not second and not second.value:
                second.link = first
        for ours, theirs in zip(self.sides, other.sides, strict=False):
            ours.unify(theirs)

    def filled(self) -> Category:
        if self.sides:
            return functor(self.sides[0].filled(), self.category.slash, self.sides[1].filled())
        return (
            atom("S", self.feature.representative().value) if self.category is S else self.category
        )


def with_features(derivation: Derivation, settings: Settings) -> dict[Derivation, Category]:
    """Each node's category, with the features that reach it from the rest of the derivation."""
    opened: dict[Derivation, _OpenCategory] = {}
    for node in bottom_up(derivation):
        rule = rule_of(node, settings) if node.children else None
        is_new = rule is None or rule.schema in _TYPE_CHANGES
        parent = opened[node] = _OpenCategory(node.category, _Feature() if is_new else None)
        if rule:
            _unify_step(rule, parent, [opened[child] for child in node.children])
    return {
        node: with_conj(each.filled()) if node.category.conj else each.filled()
        for node, each in opened.items()
    }


def _unify_step(rule: Rule, parent: _OpenCategory, children: list[_OpenCategory]) -> None:
    primary = children[rule.primary]
    if rule.schema in _COMBINATORS and primary.sides:
        secondary = children[1 - rule.primary]
        if rule.schema is Schema.SUBSTITUTION:
            primary.sides[1].unify(secondary.sides[1])
            primary = primary.sides[0]
        for _ in range(rule.degree):
            parent.sides[1].unify(secondary.sides[1])
            parent, secondary = parent.sides[0], secondary.sides[0]
        primary.sides[1].unify(secondary)
        parent.unify(primary.sides[0])
    elif rule.schema is Schema.RAISING:
        parent.sides[1].sides[1].unify(primary)
    elif rule.schema is Schema.COORDINATION:
        for child in children:
            parent.unify(child)
    elif rule.schema in (Schema.ABSORPTION, Schema.CONJUNCTION):
        parent.unify(primary)
