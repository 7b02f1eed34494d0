"""From a derivation of the chart to a parse: its understood links, and the exact last check."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from ccgforge.core.operations import OperationError
from ccgforge.parser.conjuncts import coordinated_heads, paired_heads, with_gaps_aligned
from ccgforge.parser.guidance import Guidance, Link
from ccgforge.parser.scores import Scorer
from ccgforge.parser.supertagger import Prediction
from ccgforge.syntax.ccg.category import Category, parse_category
from ccgforge.syntax.ccg.dependencies import Dependency, find_dependencies
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.fillers import with_filler
from ccgforge.syntax.ccg.understood.settling import with_true_links

_NON_FINITE = ("b", "to", "ng", "pt", "pss", "adj")


class Finished(NamedTuple):
    """A derivation as a result would have it, and how it does by the guidance."""

    derivation: Derivation
    dependencies: tuple[Dependency, ...]
    link_cost: float
    failed_links: set[Link]
    is_accepted: bool

    @property
    def analysis(self) -> tuple[tuple[Category, ...], tuple[Dependency, ...]]:
        """What two parses must differ in."""
        return tuple(leaf.category for leaf in self.derivation.leaves()), self.dependencies


class Finisher:
    """The last stage of one search, for each derivation that it takes from its chart."""

    def __init__(self, scorer: Scorer, guidance: Guidance) -> None:
        self.scorer, self.guidance, self.settings = scorer, guidance, scorer.settings
        self.grammar = scorer.productions.grammar

    def analysis(self, derivation: Derivation) -> object:
        """What tells an unfinished derivation from one that only attaches a comma elsewhere."""
        categories = tuple(leaf.category for leaf in derivation.leaves())
        is_ccg = self.scorer.productions.is_ccg
        return categories, find_dependencies(derivation, self.settings) if is_ccg else derivation

    def finish(self, derivation: Derivation) -> Finished:
        guidance, settings = self.guidance, self.settings
        derivation = with_gaps_aligned(derivation, self._gap_pairs(), settings)
        if self.grammar.invalid_steps(derivation, settings):
            return Finished(derivation, (), 0.0, set(), False)
        if self.scorer.productions.is_ccg:
            fixed = {start for start, _ in guidance.constraints.indices}
            derivation = with_true_links(
                derivation, settings, guidance.tree, fixed, guidance.earlier
            )
            derivation = self._filled(derivation)
        dependencies = self.grammar.dependencies(derivation, settings)
        failed: set[Link] = set()
        if guidance.links or guidance.forbidden_links:
            has = {(d.functor, d.argument, slot) for d in dependencies for slot in (d.slot, None)}
            failed = {link for link in guidance.links if link not in has}
            failed |= {link for link in guidance.forbidden_links if link in has}
        is_accepted = not failed and self._has_conjuncts(derivation)
        cost = self.scorer.link_cost(dependencies)
        return Finished(derivation, dependencies, cost, failed, is_accepted)

    def _gap_pairs(self) -> list[tuple[int, int]]:
        """The stated pairs, and the kept ones that share no word with them."""
        stated = {word for pair in self.guidance.gaps for word in pair}
        kept = (pair for pair in self.guidance.kept_gaps if stated.isdisjoint(pair))
        return [*self.guidance.gaps, *kept]

    def _filled(self, derivation: Derivation) -> Derivation:
        """The derivation with each filler whose slot it leaves open."""
        for (word, slot), arguments in self.guidance.fillers.items():
            with suppress(OperationError):
                derivation = with_filler(derivation, word, slot, arguments, self.settings)
        return derivation

    def _has_conjuncts(self, derivation: Derivation) -> bool:
        conjuncts = {(min(pair), max(pair)) for pair in self.guidance.conjuncts}
        if conjuncts and not conjuncts <= coordinated_heads(derivation, self.settings):
            return False
        gaps = set(self.guidance.gaps)
        return not gaps or gaps <= paired_heads(derivation, self.settings)


def is_understood(
    link: Link, words: Sequence[Derivation], prediction: Prediction, guidance: Guidance
) -> bool:
    """Whether something other than the steps of a derivation may settle this link.

    That is a filler, the copying of a correlate's links to its remnant, or a rule for the subject
    of a verb that is likely not to be finite.
    """
    if any(word == link.functor and link.slot in (slot, None) for word, slot in guidance.fillers):
        return True
    if any(remnant in link[:2] for remnant, _ in (*guidance.gaps, *guidance.kept_gaps)):
        return True
    functors, arguments = (_likely_categories(word, words, prediction) for word in link[:2])
    return (
        link.slot in (1, None)
        and any(each.slash and each.target.feature in _NON_FINITE for each in functors)
        and any(each.target.base in ("N", "NP") for each in arguments)
    )


def _likely_categories(
    word: int, words: Sequence[Derivation], prediction: Prediction
) -> tuple[Category, Category]:
    column = int(prediction.categories[word, 1:].argmax()) + 1
    return parse_category(prediction.repertoire.inventory.categories[column]), words[word].category
