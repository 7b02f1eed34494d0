"""Which child of a step is its head, by CCGbank's conventions."""

from functools import cache

from ccgforge.syntax.ccg.category import FORWARD, PP, Category, N, functor
from ccgforge.syntax.ccg.combinators import Rule, Schema
from ccgforge.syntax.ccg.features import passed_arguments

POSSESSED_NOUN = functor(N, FORWARD, PP)
_COMBINATORS = (Schema.APPLICATION, Schema.COMPOSITION, Schema.SUBSTITUTION)


@cache
def is_adjunct(category: Category) -> bool:
    r"""Whether this X|X modifies. (S[b]\NP)/(S[b]\NP) and S[dcl]\S[dcl] are verbs, and do not."""
    if not category.is_modifier:
        return False
    return category.result.arity > 1 or category.target.feature in ("", "adj", "num", "nb")


def usual_head(rule: Rule, *children: Category) -> int:
    """The functor is the head, unless it is a modifier, a determiner or a raised argument."""
    if rule.schema not in _COMBINATORS:
        return rule.primary
    primary = children[rule.primary]
    if rule.schema is Schema.SUBSTITUTION:
        primary = primary.result
    takes_noun = primary.slash == FORWARD and primary.argument in (N, POSSESSED_NOUN)
    is_determiner = takes_noun and primary.result.base == "NP"
    if is_adjunct(primary) or is_determiner or passed_arguments(primary):
        return 1 - rule.primary
    return rule.primary
