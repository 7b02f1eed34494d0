"""How far a change takes a derivation from the initial one. The chart minimizes the sum."""

from functools import cache

from ccgforge.syntax.ccg.category import BACKWARD, FORWARD, NP, PUNCTUATION, Category, N
from ccgforge.syntax.ccg.combinators import Rule, Schema
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.heads import is_adjunct

NO_BOUND = 1 << 30
NEW_BRACKET = 3
NEW_PENN_BRACKET = 1
CROSSED_PENN_BRACKET = 2
CHANGED_WORD = 14
CHANGED_ROOT = 45
NOT_NORMAL_FORM = 30
RAISED_WITH_FEATURE = 2
# A new step of these kinds costs extra, which also keeps derivations in normal form.
_NEW_STEP = {
    Schema.COMPOSITION: 2,
    Schema.RAISING: 3,
    Schema.SUBSTITUTION: 6,
    Schema.TYPE_CHANGE: 7,
    Schema.TOPICALIZATION: 10,
    Schema.UNLIKE: 8,
    Schema.GAPPING: 8,
}
# Two phrases that only a comma joins are seldom a coordination, unless they were one already.
_NEW_COMMA_COORDINATION = 8

_MAX_ATOMS = 17
_UNLIKELY = 16
_VERBS = ("VB", "MD")
_NOUNS = ("NN", "PRP", "CD")


def is_noun(leaf: Derivation) -> bool:
    return leaf.tag.startswith(("NN", "CD"))


def step_cost(rule: Rule, parent: Category, children: list[Category], is_new: bool) -> int:
    """The cost of a step with a new category, or of one that `is_new` at its span altogether."""
    changed = children[rule.primary]
    if rule.schema is Schema.TYPE_CHANGE and changed is N:
        return 1
    cost = 1 + (_NEW_STEP.get(rule.schema, 0) if is_new else 0)
    if rule.schema is Schema.TYPE_CHANGE and not _is_usual_change(changed, parent):
        cost += 2 * _UNLIKELY
    if rule.schema is Schema.CONJUNCTION and is_new and children[0] in PUNCTUATION:
        cost += _NEW_COMMA_COORDINATION
    return cost


def _is_usual_change(clause: Category, parent: Category) -> bool:
    """Participles, infinitives, adjectives and contact relatives: the manual's list (54)."""
    if parent.slash and parent.result.arity > 1:
        return False
    if clause.slash == FORWARD:
        return (
            parent.slash == BACKWARD
            and clause.arity == 1
            and clause.argument is NP is parent.result
        )
    if clause.target.feature in ("pss", "ng", "to", "adj") and clause.arity == 1:
        return parent.target.base == "S" or (parent.result is NP and parent.slash == BACKWARD)
    return clause is NP


def word_cost(leaf: Derivation, category: Category) -> int | None:
    """The cost of another category for a word that no constraint names; None if it is too large."""
    if _atoms(category) > _MAX_ATOMS:
        return None
    arguments, core = [], category
    while core.slash and not is_adjunct(core):
        arguments.append(core.argument)
        core = core.result
    is_verbal = not core.slash and core.base == "S" and bool(core.feature)
    was_verbal = leaf.category.target.base == "S" and bool(leaf.category.target.feature)
    oddities = [
        leaf.tag.startswith(_VERBS) and was_verbal and not is_verbal,
        leaf.tag.startswith(_VERBS) and core.feature != leaf.category.target.feature,
        leaf.tag.startswith(_NOUNS) and len(arguments) > 0,
        is_verbal and not was_verbal,
        not core.slash and core.base == "S" and not core.feature,
        any(a.slash and (is_adjunct(a) or a.arity > 1 or a.target.base != "S") for a in arguments),
        core.base not in ("N", "NP") and N in arguments and not is_adjunct(core),
        core.base in ("N", "NP") and any(argument is not N for argument in arguments),
        _backward_arguments(category) > max(_backward_arguments(leaf.category), is_verbal),
    ]
    growth = max(0, _atoms(category) - _atoms(leaf.category))
    return CHANGED_WORD + growth // 2 + _UNLIKELY * sum(oddities)


def _backward_arguments(category: Category) -> int:
    if not category.slash or is_adjunct(category):
        return 0
    return _backward_arguments(category.result) + (category.slash == BACKWARD)


@cache
def _atoms(category: Category) -> int:
    return _atoms(category.result) + _atoms(category.argument) if category.slash else 1
