"""What a sentence's tree or derivation says of its words, and how far another analysis departs."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property
from typing import NamedTuple

from ccgforge.convert.sentence import Result
from ccgforge.convert.trees.labels import PUNCTUATION, labels, trace_phrases
from ccgforge.convert.trees.repairs import node_at_fault
from ccgforge.core.failures import Reason
from ccgforge.review.solve.structure import Pair, Relation, Structure
from ccgforge.review.solve.tree_links import TreeLinks, tree_links
from ccgforge.syntax.ccg.category import FORWARD, NP, Category
from ccgforge.syntax.ccg.derivation import Span

# The share of its cost that the loss of an attachment has, if a statement is about either word.
_IN_QUESTION = 0.4
# A fix corrects the fault, and leaves alone what else the model would have done otherwise.
_AWAY_FROM_FAULT = 3.0
# Treebanks disagree on whether these words head complements.
_OF_DOUBTFUL_ROLE = ("IN", "TO", "RB", "RP")
_DOUBTFUL_ROLE = 0.3
_JOINERS = PUNCTUATION | labels("CC WDT WP WP$ WRB")
# The share of its cost that a lost attachment has, if the adjunct stays with another conjunct.
_NARROWER_SCOPE = 0.3
# Phrases with only a comma between them may as well be an aside and its host.
_WITH_NO_CONJUNCTION = 0.2
# Whatever restores right node raising has to attach several phrases anew.
_UNSHARED = 1.5
# An invented gap gets any conjunct through, and hides that it has none.
_SECOND_OBJECT = 1.5


class Departures(NamedTuple):
    """How much of each kind an analysis changes. The last four concern a tree that failed."""

    lost_attachments: float
    other_roles: float
    changed_links: float
    changed_categories: float
    new_arguments: float = 0
    lost_conjuncts: float = 0
    new_conjuncts: float = 0
    lost_gaps: float = 0


class Evidence:
    """A derivation that a solution should keep, and the links of its tree that it is `lacking`."""

    def __init__(self, structure: Structure, lacking: Collection[Pair] = ()) -> None:
        self.structure, self._lacking = structure, set(lacking)

    @staticmethod
    def of(result: Result, structure: Structure) -> Evidence:
        if result.derivation:
            return Evidence(structure, _unshared(result, structure))
        return FailureEvidence(structure, tree_links(result.prepared))

    @cached_property
    def attachments(self) -> set[Pair]:
        """The words that belong together, as governor and dependent."""
        return _attached(self.structure)

    def lost(self, after: Structure) -> list[Pair]:
        """The attachments that a derivation lacks."""
        kept = _attached(after)
        # The parts of a cluster join their verb together, so only links show their places.
        if after.verbless:
            kept |= _either_way(after.pairs)
        return sorted(self.attachments - kept)

    def departures(self, after: Structure, words: Collection[int], fault: Span) -> Departures:
        """`words` are those whose analysis is in question, and `fault` is where to change."""
        before = self.structure
        moved = {(word, host) for word, host, _ in before.governors - after.governors}
        kept = {(word, host) for word, host, _ in after.governors}
        return Departures(
            _weighed(self.lost(after), words),
            sum(set(pair).isdisjoint(words) for pair in moved & kept) if words else 0,
            len(before.pairs ^ after.pairs),
            self._changed_categories(after, fault),
            lost_gaps=_UNSHARED * len(self.missing_arguments(after)),
        )

    def missing_arguments(self, after: Structure) -> list[Pair]:
        """The links to arguments that could not be derived before, and that `after` lacks too."""
        missing = self._lacking - after.pairs - _attached(after, Relation.COMPLEMENT)
        return sorted(pair for pair in missing if set(pair) <= after.leaves.keys())

    def _changed_categories(self, after: Structure, fault: Span) -> float:
        return sum(
            1.0 if fault[0] <= word < fault[1] else _AWAY_FROM_FAULT
            for word, leaf in self.structure.leaves.items()
            if leaf.category is not after.leaves[word].category
        )


class FailureEvidence(Evidence):
    """A failure's fragments, and between them what its Penn tree says."""

    def __init__(self, structure: Structure, links: TreeLinks) -> None:
        unbound = links.extracted - structure.pairs
        super().__init__(structure, _between_pieces(structure, links.complements) | unbound)
        self._tree = links
        self._complements = self._lacking | _attached(structure, Relation.COMPLEMENT)
        self._known = self._complements | links.complements | structure.pairs

    @cached_property
    def attachments(self) -> set[Pair]:
        adjuncts = _between_pieces(self.structure, self._tree.adjuncts)
        return _attached(self.structure) | self._lacking | adjuncts

    def lost(self, after: Structure) -> list[Pair]:
        """A failed tree's heads are in doubt, so any link between the two words will do."""
        kept = _either_way(after.pairs | after.conjoined | _attached(after))
        return sorted(self.attachments - kept)

    def departures(self, after: Structure, words: Collection[int], fault: Span) -> Departures:
        before, lost = self.structure, self.lost(after)
        complements = _attached(after, Relation.COMPLEMENT)
        # An adjunct may be its host's understood subject, which does not make it an argument.
        linked = after.pairs - _attached(after, Relation.ADJUNCT)
        demoted = self._complements.difference(lost, complements, linked)
        extracted = {
            (link.functor, link.argument)
            for link in after.links
            if link.kind == "U" and link.functor not in self._tree.gapped
            # A verb under an auxiliary only shares the subject that the tree gives the auxiliary.
            if link.slot > 1 or len(after.function_words_above(link.functor)) == 1
        }
        conjuncts = dict.fromkeys(before.conjoined, True) | self._tree.conjuncts
        parted: dict[int, float] = {
            later: 1.0 if has_conjunction else _WITH_NO_CONJUNCTION
            for (earlier, later), has_conjunction in conjuncts.items()
            if (earlier, later) not in after.conjoined
        }
        staying = {word for _, word in self.attachments.difference(lost)}
        narrowed = {pair for pair in lost if pair[1] in staying and pair not in self._complements}
        # A conjunction, a wh-word or a mark that takes a phrase only joins it to the rest.
        taken = {p for p in complements | extracted if after.leaves[p[0]].tag not in _JOINERS}
        return Departures(
            _weighed(set(lost) - narrowed, words) + _NARROWER_SCOPE * len(narrowed),
            self._by_role(demoted),
            len(before.pairs - after.pairs),
            self._changed_categories(after, fault),
            self._by_role(taken - self._known - self._across_the_board(extracted)),
            sum(parted.values()),
            len({later for _, later in after.conjoined.difference(conjuncts)}),
            self._lost_gaps(after, lost) + _SECOND_OBJECT * self._second_objects(extracted),
        )

    def _across_the_board(self, extracted: set[Pair]) -> set[Pair]:
        """The new gaps whose filler has a trace elsewhere. Such a phrase is an argument already."""
        fillers = {filler for _, filler in self._tree.extracted}
        return {(word, filler) for word, filler in extracted if filler in fillers}

    def _second_objects(self, extracted: set[Pair]) -> int:
        """How many words are given a gap that the tree lacks, beside the object that they have."""
        leaves = self.structure.leaves
        words = {word for word, _ in extracted - self._known}
        return sum(
            leaves[word].category.slash == FORWARD and leaves[word].category.argument is NP
            for word in words
            if any(host == word < own for host, own in self._complements)
        )

    def _by_role(self, pairs: Iterable[Pair]) -> float:
        """How many phrases these are. One whose role is often in doubt counts for less."""
        words = {word for _, word in pairs if self.structure.is_ccg}  # GCG's steps have no roles.
        return sum(
            _DOUBTFUL_ROLE
            if leaf.tag in _OF_DOUBTFUL_ROLE and not leaf.category.target.feature
            else 1
            for word, leaf in self.structure.leaves.items()
            if word in words
        )

    def _lost_gaps(self, after: Structure, lost: Collection[Pair]) -> float:
        """1 for each word that has no slot for its trace, and a half if the filler is not in it."""
        cost = dict.fromkeys((word for word, _ in self._tree.extracted.intersection(lost)), 0.5)
        with_fillers = {word for word, _ in self._tree.extracted}
        for word, wanted in self._tree.frames.items():
            filled = {link.slot for link in after.links if link.functor == word}
            slots = _later_slots(after.leaves[word].category) if after.is_ccg else filled - {1}
            if len(slots) < wanted or (slots - filled and word in with_fillers):
                cost[word] = 1.0 if len(slots) < wanted else 0.5
        return sum(cost.values())


def _later_slots(category: Category) -> set[int]:
    """The slots for what follows a word."""
    if category.slash != FORWARD or category.is_modifier:
        return set()
    return {category.arity, *_later_slots(category.result)}


def _unshared(result: Result, structure: Structure) -> set[Pair]:
    """The links to a right-node-raised phrase, if the converter gave it to one conjunct only."""
    tree, failure = result.edited, result.failure
    if not (tree and failure and failure.reason is Reason.RIGHT_NODE_RAISING) or result.repair:
        return set()
    filler = node_at_fault(tree, failure)
    shared = structure.heads_of((filler.start, filler.end))[:1]
    holders = (gap.parent for gap in trace_phrases(tree, filler.index) if gap.label == "NP")
    heads = (each.parent if each.label == "PRT" else each for each in holders if each)
    return {
        (head.children[0].start, word)
        for head in heads
        if head and head.label in ("VP", "PP") and head.children[0].word
        for word in shared
    } - structure.pairs


def _between_pieces(structure: Structure, pairs: Iterable[Pair]) -> set[Pair]:
    piece = {leaf.start: each for each in structure.pieces for leaf in each.leaves()}
    return {(one, other) for one, other in pairs if piece.get(one) is not piece.get(other)}


def _attached(structure: Structure, relation: Relation | None = None) -> set[Pair]:
    return {(host, word) for word, host, own in structure.governors if relation in (own, None)}


def _either_way(pairs: Collection[Pair]) -> set[Pair]:
    return {*pairs, *((second, first) for first, second in pairs)}


def _weighed(pairs: Iterable[Pair], words: Collection[int]) -> float:
    return sum(1.0 if set(pair).isdisjoint(words) else _IN_QUESTION for pair in pairs)
