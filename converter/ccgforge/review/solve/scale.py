"""The one ranking: how likely a result is, less how far it departs from what was there.

Everything is counted in nats, the unit of the model's log-probabilities.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

from ccgforge.convert.conversion import convert
from ccgforge.convert.plausibility.unusual import unusual_parts
from ccgforge.review.solve.problem import Attempt, Problem
from ccgforge.review.solve.structure import Pair, Structure
from ccgforge.review.solve.tree_links import tree_links
from ccgforge.syntax.ccg.category import CONJ, PUNCTUATION, N
from ccgforge.syntax.ccg.combinators import Schema
from ccgforge.syntax.ccg.derivation import Span


@dataclass(frozen=True, slots=True)
class Weights:
    """What each part of a score counts for."""

    model: float
    lost_attachment: float
    changed_link: float
    changed_category: float
    unusual_part: float
    type_change: float
    constraints: float
    """For a solution that needs constraints, which leave the Penn tree wrong."""
    fill: float
    firmness: tuple[float, ...]
    """What the parser pays to change a word or a bracket, in each of its searches."""


# People made the tree or the derivation. The model knows nothing of it, and is least sure of
# itself in the rare constructions that fail, so what they wrote outweighs it.
ANNOTATED = Weights(0.3, 3.0, 0.1, 0.5, 1.5, 3.0, 4.0, 0.3, (5.0, 12.0))
# The parser made it, and its first guess only breaks ties.
PARSED = Weights(1.0, 0.3, 0.1, 0.0, 1.0, 2.0, 0.0, 2.5, (0.1,))

# What a person states takes as many edits as it takes, but a slip in a tree is mostly a small one.
_EDIT_OF_A_STATEMENT = 0.1
_EDIT_OF_A_FIX = 0.4
# The share of its cost that the loss of an attachment has, if a statement is about either word.
_IN_QUESTION = 0.4
# How much a change of type counts, beside one to a noun phrase.
_TO_A_MODIFIER = 0.25
_TO_A_NOUN = 2.5
_UNLIKE_REMNANT = 2.5
_KINDS = {
    "NNP": "name",
    "NNPS": "name",
    "PRP": "name",
    "$": "CD",
    "TO": "IN",
    "VBN": "JJ",
    "VBG": "JJ",
}
# A fix corrects the fault, and leaves alone what else the model would have done otherwise.
_AWAY_FROM_FAULT = 3.0

# A result that loses more attachments than both of these is another sentence, and no solution.
_FREELY_LOST = 4
_SHARE_FREELY_LOST = 0.25
# A result that the model finds so much less likely than the present one is not English.
_MOST_SURPRISE = 45.0
_SURPRISE_OF_UNUSUAL_PART = 10.0
_SURPRISE_OF_GAPPING = 50.0
_STOPS = (".", "?", "!", ",")


class Scale:
    """The scorer of the attempts on one sentence.

    `words` are those whose analysis is in question. With a `fault`, the attempts are fixes. A
    proposed repair is one fix among others, so all are measured against the tree as it failed.
    """

    def __init__(
        self, problem: Problem, words: Collection[int] = (), fault: Span | None = None
    ) -> None:
        self._problem, self.words, self._fault = problem, words, fault
        self.origin = _unrepaired(problem) if fault else problem
        """The sentence that the parser starts from, and that changes are measured against."""
        self._result, self.before = self.origin.result, self.origin.now
        self.per_edit = _EDIT_OF_A_FIX if fault else _EDIT_OF_A_STATEMENT

    @cached_property
    def weights(self) -> Weights:
        parser = self.origin.parser
        return PARSED if parser and parser.made_the_derivation else ANNOTATED

    @cached_property
    def attachments(self) -> set[Pair]:
        """The words that belong together now. Between fragments, the tree is the witness."""
        before, prepared = self.before, self._result.prepared
        pairs = {(governor, word) for word, governor, _ in before.governors}
        if prepared and not self._result.derivation:
            pairs |= {
                link
                for link in tree_links(prepared)
                if not any(p.start <= min(link) and max(link) < p.end for p in before.pieces)
            }
        return pairs

    def lost(self, after: Structure) -> list[Pair]:
        """The attachments that a derivation lacks, as governor and dependent.

        A failed tree's heads are in doubt, so there any link between the two words will do.
        """
        if self._result.derivation:
            kept = frozenset((governor, word) for word, governor, _ in after.governors)
            # The parts of a cluster join their verb together, so only links show their places.
            if after.verbless:
                kept |= after.pairs | {pair[::-1] for pair in after.pairs}
            return sorted(self.attachments - kept)
        kept = after.pairs | after.conjoined | {each[:2] for each in after.governors}
        return sorted(p for p in self.attachments if p not in kept and p[::-1] not in kept)

    def admits(self, attempt: Attempt) -> bool:
        """Whether an attempt gives a derivation of the same words."""
        if not (attempt.is_unspelt or attempt.result.derivation):
            return False
        return (
            not self.before.leaves or attempt.structure.leaves.keys() == self.before.leaves.keys()
        )

    def is_local(self, after: Structure) -> bool:
        """Whether a derivation moves nothing but what a statement is about."""
        return all(not set(pair).isdisjoint(self.words) for pair in self.lost(after))

    def keeps_most(self, after: Structure) -> bool:
        allowed = max(_FREELY_LOST, _SHARE_FREELY_LOST * len(self.attachments))
        return self.weights is PARSED or len(self.lost(after)) <= allowed

    def is_plausible(self, after: Structure) -> bool:
        """Whether a derivation is worth offering for a statement that may be a slip."""
        if _makes_a_word_of_a_stop(self.before, after):
            return False
        parser, now = self.origin.parser, self._problem.result.derivation
        if parser is None or now is None:
            return True
        surprise = parser.score(now) - parser.score(after.pieces[0])
        unusual = self._unusual(after) - self._unusual(self._problem.now)
        # The model has met little gapping, and is surprised by any.
        surprise -= _SURPRISE_OF_GAPPING if after.paired - self._problem.now.paired else 0
        return surprise + _SURPRISE_OF_UNUSUAL_PART * max(unusual, 0) <= _MOST_SURPRISE

    def score(self, attempt: Attempt) -> float:
        after, before, weights = attempt.structure, self.before, self.weights
        parser = self.origin.parser
        if self._fault and self._result.derivation:
            parser = None  # Only alignments compete, and the model has met little gapping.
        start, end = self._fault or (0, inf)
        categories = sum(
            1.0 if start <= word < end else _AWAY_FROM_FAULT
            for word, leaf in before.leaves.items()
            if leaf.category is not after.leaves[word].category
        )
        lost = sum(
            1.0 if set(pair).isdisjoint(self.words) else _IN_QUESTION for pair in self.lost(after)
        )
        links = (
            before.pairs ^ after.pairs if self._result.derivation else before.pairs - after.pairs
        )
        return (
            weights.model * (parser.score(after.pieces[0]) if parser else 0.0)
            - attempt.candidate.cost
            - weights.lost_attachment * (lost + self._other_roles(after))
            - weights.type_change * max(_type_changes(after) - _type_changes(before), 0)
            - weights.changed_link * len(links)
            - weights.changed_category * categories
            - weights.unusual_part * self._unusual(after)
            - _UNLIKE_REMNANT * _unlike_remnants(after)
        )

    def _other_roles(self, after: Structure) -> int:
        """How many phrases that no statement is about stay with their word, in another role."""
        if not (self.words and self._result.derivation):
            return 0
        moved = {(word, host) for word, host, _ in self.before.governors - after.governors}
        kept = {(word, host) for word, host, _ in after.governors}
        return sum(set(pair).isdisjoint(self.words) for pair in moved & kept)

    def overdoes(self, attempt: Structure, better: Structure) -> bool:
        """Whether a solution makes all the changes of a better one, and more besides."""
        if self.weights is PARSED or not self._result.derivation:
            return False
        own, other = (self.before.governors ^ each.governors for each in (attempt, better))
        return bool(other) and own > other and attempt.conjoined >= better.conjoined

    def _unusual(self, structure: Structure) -> int:
        return len(unusual_parts(structure.pieces[0], self._problem.settings))

    def meaning(self, structure: Structure) -> Hashable:
        """What two solutions must differ in. For a failure, a phrase's role alone is too little."""
        if self._problem.result.derivation:
            slots = {link[:3] for link in structure.links if structure.paired}
            return structure.pairs, structure.governors, structure.conjoined, frozenset(slots)
        pairs = (*structure.pairs, *(each[:2] for each in structure.governors))
        return frozenset(map(frozenset, pairs)), structure.conjoined, structure.paired


def _makes_a_word_of_a_stop(before: Structure, after: Structure) -> bool:
    """A dash or a bracket may take a phrase, but a full stop or a comma at most coordinates."""
    return any(
        leaf.word in _STOPS
        and leaf.category in PUNCTUATION
        and after.leaves[word].category not in (*PUNCTUATION, CONJ)
        for word, leaf in before.leaves.items()
    )


def _type_changes(structure: Structure) -> float:
    """A change of type lets nearly any phrase stand anywhere, above all in the place of a noun.

    Gapping is as free, so it counts too.
    """
    return sum(
        _TO_A_MODIFIER if node.category.is_modifier else _TO_A_NOUN if node.category is N else 1.0
        for node in structure.nodes
        if structure.schema(node) in (Schema.TYPE_CHANGE, Schema.GAPPING)
        if structure.head_child[node].category is not N
    )


def _unlike_remnants(structure: Structure) -> int:
    """A remnant mostly resembles its correlate: a name a name, and an amount an amount."""
    kinds = {word: _KINDS.get(leaf.tag, leaf.tag[:2]) for word, leaf in structure.leaves.items()}
    return sum(kinds[remnant] != kinds[correlate] for remnant, correlate in structure.paired)


def _unrepaired(problem: Problem) -> Problem:
    result = problem.result
    if not result.repair or result.sentence.tree is None or not problem.grammar.is_annotated:
        return problem
    failed = convert(result.sentence.tree, result.operations, problem.settings)
    unrepaired = replace(
        result,
        derivation=None,
        dependencies=(),
        fragments=failed.fragments,
        prepared=failed.prepared,
        repair=(),
    )
    return replace(problem, result=unrepaired) if failed.fragments and failed.prepared else problem
