r"""Feature unification (manual 2.5.1): an atom with no feature matches one with any.

>>> from ccgforge.syntax.ccg.category import parse_category
>>> unify(parse_category(r"S\NP[thr]"), parse_category(r"S[dcl]\NP"))
S[dcl]\NP[thr]
>>> unify(parse_category("S[b]"), parse_category("S[dcl]")) is None
True
"""

from functools import cache, lru_cache

from ccgforge.syntax.ccg.category import NP, Category, atom, functor, with_conj

_NON_BARE = atom("NP", "nb")


@lru_cache(maxsize=1 << 17)
def unify(first: Category, second: Category) -> Category | None:
    """The category with the features of both, or None if they do not match."""
    if first is second:
        return first
    if first.slash != second.slash or first.conj or second.conj:
        return None
    if not first.slash:
        if first.base != second.base or (first.feature and second.feature):
            return None
        return first if first.feature else second
    result, argument = unify(first.result, second.result), unify(first.argument, second.argument)
    return functor(result, first.slash, argument) if result and argument else None


@cache
def without_features(category: Category) -> Category:
    if category.conj:
        return with_conj(without_features(category.plain))
    if not category.slash:
        return atom(category.base)
    result, argument = without_features(category.result), without_features(category.argument)
    return functor(result, category.slash, argument)


@cache
def without_nb(category: Category) -> Category:
    """[nb] marks only a determiner's own category: what it yields is a plain NP."""
    if category.conj:
        return with_conj(without_nb(category.plain))
    if not category.slash:
        return NP if category is _NON_BARE else category
    return functor(without_nb(category.result), category.slash, without_nb(category.argument))


@cache
def passed_arguments(category: Category) -> int | None:
    r"""For X|(X$), how many arguments $ has; None for any other category.

    Such a functor hands on the features of what it takes. It is a modifier (0), a raised
    category (1), or an argument cluster such as (S\NP)\(((S\NP)/NP)/NP).
    """
    if not category.slash:
        return None
    inner, count = category.argument, 0
    while inner is not category.result:
        if not inner.slash:
            return None
        inner, count = inner.result, count + 1
    return count
