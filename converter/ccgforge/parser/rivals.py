"""The parser's uncertainties: the analyses of a sentence that rival its best parse."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from math import exp
from typing import NamedTuple

from ccgforge.core.settings import Settings
from ccgforge.parser.forest import best_with_each_step
from ccgforge.parser.guidance import Guidance, WordPair
from ccgforge.parser.search import MAX_WORDS, Parse, Search
from ccgforge.parser.supertagger import Prediction
from ccgforge.syntax.ccg.derivation import Derivation

# A word's category and the brackets around it are largely the same evidence, which a score counts
# twice. So a difference of scores is divided by this before it is read as log-odds.
TEMPERATURE = 2.0
_MOST_REGRET = 9.0
_TRIES_PER_RIVAL = 4


class Rival(NamedTuple):
    """Another parse, with the links that it gains and loses against the best one.

    `probability` is that of its analysis of the place where the two differ. Rivals for one place
    share it with the best parse, and those for other places do not lower it.
    """

    parse: Parse
    gains: frozenset[WordPair]
    loses: frozenset[WordPair]
    probability: float


class _Change(NamedTuple):
    """A parse, its links, what it lacks of the best's links and categories, and its odds."""

    parse: Parse
    links: frozenset[WordPair]
    undone: frozenset[object]
    odds: float


def rivals(
    words: Sequence[Derivation],
    prediction: Prediction,
    settings: Settings,
    guidance: Guidance | None = None,
    limit: int = 20,
) -> tuple[Parse | None, list[Rival]]:
    """The best parse, and for each likely other step the best parse that has it, likeliest first.

    All come from one chart. Each has a link or a word's category that no better one has, or lacks
    a link that they all have.
    """
    if not 0 < len(words) <= MAX_WORDS:
        return None, []
    search = Search(words, prediction, settings, guidance or Guidance())
    if not search.run(1, is_broad=True):
        return None, []
    others = best_with_each_step(search.roots, words, _MOST_REGRET)
    for cost, derivation in islice(others, limit * _TRIES_PER_RIVAL):
        if search.guidance.should_stop():
            return None, []
        search.offer(derivation, cost)
    best, *runners_up = search.parses()
    links, categories = _analysis(best, search)
    changes, seen = [], set[object]()
    for parse in runners_up:
        own_links, own_categories = _analysis(parse, search)
        differences = (own_links ^ links) | (own_categories - categories)
        if not differences <= seen:
            seen |= differences
            undone = (links - own_links) | (categories - own_categories)
            odds = exp((parse.score - best.score) / TEMPERATURE)
            changes.append(_Change(parse, own_links, undone, odds))
    found = []
    for change in changes:
        against = sum(
            other.odds for other in changes if other is change or other.undone & change.undone
        )
        gains, loses = change.links - links, links - change.links
        found.append(Rival(change.parse, gains, loses, change.odds / (1 + against)))
    return best, sorted(found, key=lambda rival: -rival.probability)[:limit]


def _analysis(
    parse: Parse, search: Search
) -> tuple[frozenset[WordPair], frozenset[tuple[int, str]]]:
    dependencies = search.scorer.productions.grammar.dependencies(parse.derivation, search.settings)
    leaves = parse.derivation.leaves()
    return (
        frozenset((each.functor, each.argument) for each in dependencies),
        frozenset((place, leaf.category.text) for place, leaf in enumerate(leaves)),
    )
