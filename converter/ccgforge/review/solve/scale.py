"""The one ranking: how likely a result is, less how far it departs from what was there.

Everything is counted in nats, the unit of the model's log-probabilities.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from operator import mul

from ccgforge.review.solve.candidates import is_sound_proposal
from ccgforge.review.solve.constructions import undone
from ccgforge.review.solve.evidence import Departures
from ccgforge.review.solve.problem import Attempt, Problem
from ccgforge.review.solve.structure import Structure
from ccgforge.syntax.ccg.category import CONJ, PUNCTUATION, Category, N, parse_category
from ccgforge.syntax.ccg.combinators import Schema
from ccgforge.syntax.ccg.derivation import Span


@dataclass(frozen=True, slots=True)
class Weights:
    """What each part of a score counts for."""

    model: float
    departures: Departures
    unusual_part: float
    type_change: float
    constraints: float
    """For a solution that needs constraints, which leave the Penn tree wrong."""
    fill: float
    firmness: tuple[float, ...]
    """What the parser pays to change a word or a bracket, in each of its searches."""
    doubtful_loss: float
    """A parse that scores so much below the present derivation is worth a wider search."""


# People made the tree or the derivation. The model knows nothing of it, and is least sure of
# itself in the rare constructions that fail, so what they wrote outweighs it.
ANNOTATED = Weights(
    model=0.25,
    departures=Departures(
        lost_attachments=3.0,
        other_roles=5.0,
        changed_links=0.1,
        changed_categories=0.4,
        lost_gaps=8.0,
    ),
    unusual_part=1.5,
    type_change=3.0,
    constraints=4.0,
    fill=0.3,
    firmness=(5.0, 12.0),
    doubtful_loss=15.0,
)
# A tree that fails has a fault somewhere, and its fragments' categories are partly guesses.
FAILED = replace(
    ANNOTATED,
    departures=Departures(
        lost_attachments=2.5,
        other_roles=4.0,
        changed_links=0.15,
        changed_categories=0.15,
        new_arguments=1.5,
        lost_conjuncts=0.6,
        new_conjuncts=1.0,
        lost_gaps=6.0,
    ),
    unusual_part=1.0,
)
# The parser made it, and its first guess only breaks ties.
PARSED = Weights(
    model=1.0,
    departures=Departures(0.3, 0.3, 0.1, 0.0),
    unusual_part=1.0,
    type_change=2.0,
    constraints=0.0,
    fill=2.5,
    firmness=(0.1,),
    doubtful_loss=30.0,
)

# What a person states takes as many edits as it takes, but a slip in a tree is mostly a small one.
_EDIT_OF_A_STATEMENT = 0.1
_EDIT_OF_A_FIX = 0.4
# What an earlier solution did unasked is only a guess, so what people wrote counts for more.
_SHARE_OF_SOURCE = 0.6
# How much a change of type counts, beside one to a noun phrase.
_TO_A_MODIFIER = 0.25
_FINITE_TO_A_MODIFIER = 2.0
_TO_A_NOUN = 2.5
_FINITE_VERB_PHRASE = parse_category(r"S[dcl]\NP")
_UNLIKE_REMNANT = 2.5
# What it costs to take a construction apart. The model prefers nearly anything to gapping.
_UNDONE = 2.0
_UNDONE_GAPPING = 10.0
_KINDS = {
    "NNP": "name",
    "NNPS": "name",
    "PRP": "name",
    "$": "CD",
    "TO": "IN",
    "VBN": "JJ",
    "VBG": "JJ",
}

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
        self.origin = problem.unrepaired if fault else problem
        """The sentence that the parser starts from, and that changes are measured against."""
        self._result, self.before = self.origin.result, self.origin.now
        self.per_edit = _EDIT_OF_A_FIX if fault else _EDIT_OF_A_STATEMENT

    @cached_property
    def weights(self) -> Weights:
        parser = self.origin.parser
        if parser and parser.made_the_derivation:
            return PARSED
        return ANNOTATED if self._result.derivation else FAILED

    @cached_property
    def starting_points(self) -> dict[Problem, float]:
        """The analyses that a solution should keep to, each with its share of the say."""
        source = self.origin if self.weights is PARSED else self.origin.source
        if source is self.origin:
            return {source: 1.0}
        return {self.origin: 1 - _SHARE_OF_SOURCE, source: _SHARE_OF_SOURCE}

    def admits(self, attempt: Attempt) -> bool:
        """Whether an attempt gives a derivation of the same words."""
        if not (attempt.is_unspelt or attempt.result.derivation):
            return False
        return (
            not self.before.leaves or attempt.structure.leaves.keys() == self.before.leaves.keys()
        )

    def is_local(self, after: Structure) -> bool:
        """Whether a derivation moves nothing but what a statement is about."""
        lost = self.origin.evidence.lost(after)
        return all(not set(pair).isdisjoint(self.words) for pair in lost)

    def keeps_most(self, after: Structure) -> bool:
        evidence = self.origin.evidence
        allowed = max(_FREELY_LOST, _SHARE_FREELY_LOST * len(evidence.attachments))
        return self.weights is PARSED or len(evidence.lost(after)) <= allowed

    def is_plausible(self, after: Structure) -> bool:
        """Whether a derivation is worth offering for a statement that may be a slip."""
        if _makes_a_word_of_a_stop(self.before, after):
            return False
        parser, now = self.origin.parser, self._problem.result.derivation
        if parser is None or now is None:
            return True
        surprise = parser.score(now) - parser.score(after.pieces[0])
        unusual = after.unusual - self._problem.now.unusual
        # The model has met little gapping, and is surprised by any.
        surprise -= _SURPRISE_OF_GAPPING if after.paired - self._problem.now.paired else 0
        return surprise + _SURPRISE_OF_UNUSUAL_PART * max(unusual, 0) <= _MOST_SURPRISE

    def score(self, attempt: Attempt) -> float:
        after, before, weights = attempt.structure, self.before, self.weights
        parser = self.origin.parser
        if self._fault and before.verbless and is_sound_proposal(self._result):
            parser = None  # Only alignments compete, and the model has met little gapping.
        return (
            weights.model * (parser.score(after.pieces[0]) if parser else 0.0)
            - attempt.candidate.cost
            - self._departure(after)
            - self._undoing(after)
            - weights.type_change * max(_type_changes(after) - _type_changes(before), 0)
            - weights.unusual_part * after.unusual
            - _UNLIKE_REMNANT * _unlike_remnants(after)
        )

    def _departure(self, after: Structure) -> float:
        fault = self._fault or (0, max(after.leaves) + 1)
        cost = 0.0
        for start, share in self.starting_points.items():
            weights = self.weights if start.result.derivation or start is self.origin else FAILED
            counts = start.evidence.departures(after, self.words, fault)
            cost += share * sum(map(mul, weights.departures, counts))
        return cost

    def _undoing(self, after: Structure) -> float:
        """A tree that is being fixed may have been misread, but otherwise people meant all this."""
        if self._fault or self.weights is not ANNOTATED:
            return 0.0
        lost = undone(self.before, after)
        return sum(_UNDONE_GAPPING if each.is_verbless else _UNDONE for each in lost)

    def overdoes(self, attempt: Structure, better: Structure) -> bool:
        """Whether a solution makes all the changes of a better one, and more besides."""
        if self.weights is PARSED or not self._result.derivation:
            return False
        own, other = (self.before.governors ^ each.governors for each in (attempt, better))
        return bool(other) and own > other and attempt.conjoined >= better.conjoined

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
        _type_change(structure.head_child[node].category, node.category)
        for node in structure.nodes
        if structure.schema(node) in (Schema.TYPE_CHANGE, Schema.GAPPING)
        if structure.head_child[node].category is not N
    )


def _type_change(old: Category, new: Category) -> float:
    """Participles and clauses often modify, but a finite verb phrase needs its subject."""
    if new.is_modifier:
        return _FINITE_TO_A_MODIFIER if old is _FINITE_VERB_PHRASE else _TO_A_MODIFIER
    return _TO_A_NOUN if new is N else 1.0


def _unlike_remnants(structure: Structure) -> int:
    """A remnant mostly resembles its correlate: a name a name, and an amount an amount."""
    kinds = {word: _KINDS.get(leaf.tag, leaf.tag[:2]) for word, leaf in structure.leaves.items()}
    return sum(kinds[remnant] != kinds[correlate] for remnant, correlate in structure.paired)
