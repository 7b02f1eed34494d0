r"""The traits of a derivation that are counted: its categories, and its steps of the freer kinds.

A trait is a line of text, so that it is cheap to count, to store and to send between processes.

>>> from ccgforge.syntax.ccg.category import parse_category
>>> print(*word_traits("VBD", parse_category(r"(S[dcl]\NP)/PP")), sep="; ")
atom S[dcl]; atom NP; atom PP; category (S[v]\NP)/PP; tag VBZ S[dcl]\NP
>>> print(*word_traits("IN", parse_category(r"(PP\PP)/NP")), sep="; ")
atom PP; atom NP; category (X\X)/NP; tag IN (X\X)/NP
"""

from __future__ import annotations

from collections.abc import Iterator
from enum import StrEnum

from ccgforge.syntax.ccg.category import FORWARD, PP, Category, atom, functor
from ccgforge.syntax.ccg.combinators import Schema
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.features import without_features, without_nb
from ccgforge.syntax.ccg.rules import COORDINATORS, RuleTable


class TraitKind(StrEnum):
    """The kind of a trait, which is also the first word of its text."""

    ATOM = "atom"
    CATEGORY = "category"
    TAG = "tag"
    TYPE_CHANGE = "type-change"
    UNLIKE = "unlike"
    RAISING = "raising"
    CROSSED = "crossed"
    COORDINATOR = "coordinator"
    PUNCTUATION = "punctuation"


# Tags that differ in number, degree or tense take the same categories, so they are counted as one.
_TAG_CLASSES = {
    **dict.fromkeys(("NNS", "NNP", "NNPS"), "NN"),
    **dict.fromkeys(("JJR", "JJS"), "JJ"),
    **dict.fromkeys(("RBR", "RBS"), "RB"),
    **dict.fromkeys(("VBD", "VBP"), "VBZ"),
    "TO": "IN",
}
# A verb has the same frames in each of these forms.
_VERB_FORMS = frozenset(atom("S", feature) for feature in ("dcl", "b", "ng", "pt"))
_ANY_FORM, _ANYTHING = atom("S", "v"), atom("X")


def kind_of(trait: str) -> TraitKind:
    return TraitKind(trait.partition(" ")[0])


def word_traits(tag: str, category: Category) -> tuple[str, ...]:
    """A word's traits, the most general first."""
    plain = without_nb(category)
    return (
        *(f"{TraitKind.ATOM} {each}" for each in dict.fromkeys(_atoms(plain))),
        f"{TraitKind.CATEGORY} {_frame(plain)}",
        f"{TraitKind.TAG} {_TAG_CLASSES.get(tag, tag)} {_part_of_speech(plain)}",
    )


def step_trait(step: Derivation, rules: RuleTable) -> str:
    """A step's trait. Application, harmonic composition and like coordination have none."""
    rule = rules.rule(step.category, *(child.category for child in step.children))
    if rule is None:
        return ""
    parent = without_nb(step.category.plain)
    children = [without_nb(child.category) for child in step.children]
    if rule.schema is Schema.CONJUNCTION:
        is_free = children[0] in COORDINATORS or children[1].conj
        return "" if is_free else f"{TraitKind.COORDINATOR} {children[0]}"
    if rule.crossed:
        # What is composed into decides whether the step is English; the rest is passed along.
        return f"{TraitKind.CROSSED} {rule.symbol} {_crossing(children[rule.primary])}"
    if rule.schema is Schema.RAISING:
        return f"{TraitKind.RAISING} {rule.symbol} {children[0]}"
    if rule.schema is Schema.UNLIKE:
        return " ".join((TraitKind.UNLIKE, *sorted((parent.text, children[1].text))))
    if rule.schema is Schema.TYPE_CHANGE:
        result = _frame(parent) if parent.is_modifier else parent
        return f"{TraitKind.TYPE_CHANGE} {children[rule.primary]} {result}"
    return ""


def traits_of(derivation: Derivation, rules: RuleTable) -> set[str]:
    """Every trait that the bundled counts keep. None of them holds a word."""
    found: set[str] = set()
    for node in derivation.walk():
        if node.children:
            found.add(step_trait(node, rules))
        else:
            found.update(word_traits(node.tag, node.category))
    return found - {""}


def _frame(category: Category) -> Category:
    """A category without what varies freely: a verb's form, and the host of a modifier phrase."""
    if category.is_modifier:
        return _any_modifier(category) if category.result.is_modifier else category
    if not category.slash:
        return _ANY_FORM if category in _VERB_FORMS else category
    result = category.result
    result = functor(_ANYTHING, result.slash, _ANYTHING) if result.is_modifier else _frame(result)
    argument = category.argument
    if _takes_pp(category) and _takes_pp(category.result) and not _takes_pp(category.result.result):
        # A source and a goal, as in "rose 2 % from 3 to 5", are one path.
        return result
    if argument.is_modifier:
        argument = functor(_ANYTHING, argument.slash, _ANYTHING)
    return functor(result, category.slash, argument)


def _takes_pp(category: Category) -> bool:
    return category.slash == FORWARD and category.argument is PP


def _any_modifier(category: Category) -> Category:
    """A modifier of a modifier, whichever that is."""
    modifier = functor(_ANYTHING, "/", _ANYTHING)
    return functor(modifier, category.slash, modifier)


def _part_of_speech(category: Category) -> Category:
    """As much of a category as a tag can predict: not the complements of a verb or an adjective."""
    target = category.target
    if target.base != "S" or not target.feature:
        return _frame(category)
    core = category
    while core.result.slash and not core.is_modifier:
        core = core.result
    if core.is_modifier:
        return _frame(category)
    return functor(target, core.slash, without_features(core.argument)) if core.slash else core


def _crossing(primary: Category) -> str:
    """An argument cluster is built by crossed composition, whatever its raised parts are."""
    return _frame(primary).text if primary.is_modifier else "raised"


def _atoms(category: Category) -> Iterator[Category]:
    if category.slash:
        yield from _atoms(category.result)
        yield from _atoms(category.argument)
    else:
        yield category.plain
