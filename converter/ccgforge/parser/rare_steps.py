"""Steps of CCG's rarer constructions, which the parser may take even if training never showed them.

They build argument clusters, gapped conjuncts, unlike coordination and parasitic gaps.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from itertools import groupby

from ccgforge.syntax.ccg.category import (
    BACKWARD,
    CONJ,
    FORWARD,
    NP,
    VP,
    Category,
    S,
    atom,
    functor,
    parse_category,
    with_conj,
)
from ccgforge.syntax.ccg.combinators import Schema, raised
from ccgforge.syntax.ccg.features import passed_arguments
from ccgforge.syntax.ccg.heads import is_adjunct
from ccgforge.syntax.ccg.rules import COORDINATORS, RuleTable

RAISED_SUBJECT = raised(NP, FORWARD, S)
# The verbs whose complements form clusters in any parse. A stated gap adds the sentence's own.
COMMON_VERBS = tuple(map(parse_category, (r"((S[dcl]\NP)/NP)/NP", r"((S[dcl]\NP)/PP)/NP")))
_FINITE_TAGS = ("VBD", "VBP", "VBZ", "MD")
_GAPPED_CLAUSES = ("dcl", "b", "ng", "pss", "pt", "to")


def remnant_raisings(verbs: Iterable[Category]) -> dict[Category, list[Category]]:
    """For each complement of these verbs, and for a subject, what it is raised to as a remnant."""
    raisings: dict[Category, dict[Category, None]] = defaultdict(dict)
    raisings[NP][RAISED_SUBJECT] = None
    for verb in verbs:
        complements = []
        while verb.slash == FORWARD:
            complements.append(verb.argument)
            verb = verb.result
        if verb.argument is NP and verb.result.base == "S" and verb.result.feature:
            frame = VP
            for complement in reversed(complements):
                raisings[complement][raised(complement, BACKWARD, frame)] = None
                frame = functor(frame, FORWARD, complement)
    return {complement: list(parents) for complement, parents in raisings.items()}


@cache
def is_cluster(category: Category) -> bool:
    """Whether this is made of raised remnants, and lacks their verb on its left."""
    if category.slash != BACKWARD or is_adjunct(category.plain):
        return False
    if category.result is S and category.argument.target is S:
        return bool(category.argument.slash)
    return category.target is S and bool(passed_arguments(category.plain))


def cluster_places(tags: Sequence[str], words: Collection[int]) -> set[int]:
    """The places where an argument cluster with one of these words could stand.

    They are the runs that have no finite verb, but have a conjunction and one of the words.
    """
    found: set[int] = set()
    for is_finite, group in groupby(range(len(tags)), lambda place: tags[place] in _FINITE_TAGS):
        run = set(group)
        if not is_finite and not run.isdisjoint(words) and any(tags[at] == "CC" for at in run):
            found |= run
    return found


def rare_parents(
    left: Category, right: Category, is_composed: bool, rules: RuleTable
) -> list[Category]:
    """What two categories make in one of these constructions.

    A gapped conjunct has several remnants, so it needs a right child that `is_composed`.
    """
    parents = [
        parent
        for parent, rule in rules.results(left, right)
        if (rule.schema is Schema.SUBSTITUTION and not rule.beyond_ccgbank)
        or (rule.schema is Schema.COMPOSITION and is_cluster(parent) and _is_remnant(left, right))
    ]
    if left is CONJ and not right.conj:
        parents += map(with_conj, rules.unlike_partners(right))
    if left in COORDINATORS and is_composed and is_cluster(right) and right.result in (S, VP):
        clauses = [atom("S", feature) for feature in _GAPPED_CLAUSES]
        parents += (
            with_conj(c if right.result is S else functor(c, BACKWARD, NP)) for c in clauses
        )
    return parents


def _is_remnant(left: Category, right: Category) -> bool:
    return (left is RAISED_SUBJECT or is_cluster(left)) and right.slash == BACKWARD
