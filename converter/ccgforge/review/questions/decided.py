"""What has been decided about a sentence: it is not asked again, and is evidence for its like."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from ccgforge.convert.sentence import Result
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import Layer
from ccgforge.core.statements import Statement
from ccgforge.core.statuses import Status
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.review.questions import readings
from ccgforge.review.questions.question import NARROWER_KINDS
from ccgforge.review.solve import claims
from ccgforge.review.solve.phrase_claims import PhraseClaim
from ccgforge.review.solve.problem import Problem
from ccgforge.review.solve.structure import Structure
from ccgforge.syntax.ccg.derivation import Span

Place = tuple[str, int, int]
"""A kind of question, or nothing for every kind, and the start and end of its words."""
# A doubt about a word's category was dismissed whatever would have changed it.
_DISMISSED = NARROWER_KINDS | {"category": NARROWER_KINDS["context"]}
# The kinds of question about its first phrase that each kind of statement answers.
_SETTLED_BY = {
    "role": ("role",),
    "attach": ("attachment",),
    "bracket": ("compound",),
    "category": ("tag", "category", "unusual"),
}


def is_open_to_questions(outcome: Outcome) -> bool:
    """Nothing is asked about a result that a person has accepted, or whose tree needs repair.

    A gapping proposal is open: whoever accepts it looks at the gap, and ends its other questions.
    """
    result = outcome.result
    is_proposal = result.status is Status.PROPOSED and not result.repair
    is_derived = is_proposal or result.status in (Status.CONVERTED, Status.CORRECTED)
    last = [op for op in result.operations if op.signature.is_correction or op.signature.approves]
    is_approved = not outcome.patch and any(op.signature.approves for op in last[-1:])
    return is_derived and not (outcome.accepted or is_approved or outcome.needs_look)


def has_persons_work(operations: Sequence[Operation]) -> bool:
    """A note, a mark or an answer that keeps what is there says nothing of the rest."""
    return any(
        not each.suggested and (each.signature.is_correction or each.signature.approves)
        for each in operations
    )


def is_settled(places: Sequence[Place], kind: str, span: Span) -> bool:
    """Whether one of `Decided.places` answers a question. A bracket is on a part of a compound."""
    spans = [(start, end) for own, start, end in places if own in ("", kind)]
    if kind == "compound":
        return any(span[0] <= start < end - 1 < span[1] for start, end in spans)
    return span in spans


class Decided:
    """The decisions among a sentence's operations."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem

    @cached_property
    def places(self) -> tuple[Place, ...]:
        """The words that were corrected, stated to be right, or had a doubt dismissed."""
        found: list[Place] = []
        word_edits = self._problem.result.sentence.word_edits
        for each in self._problem.result.operations:
            signature, given = each.signature, each.parsed
            if signature.settles_doubt:
                kinds = _DISMISSED.get(given.value, (given.value,))
            elif signature.is_statement:
                kinds = _SETTLED_BY.get(Statement.stored_as(each).kind, ())
            else:
                is_own = each.layer is not Layer.REVIEW and not each.solves_statement
                kinds = ("",) if is_own and not signature.edits_words else ()
            addresses = given.addresses if signature.makes_node else given.addresses[:1]
            if kinds and not any(address.made for address in addresses):
                edges = [edge for a in addresses for edge in word_edits.whole_words(a)]
                found += ((kind, min(edges), max(edges)) for kind in kinds)
        return tuple(found)

    def settles(self, kind: str, span: Span) -> bool:
        return is_settled(self.places, kind, span)

    @cached_property
    def statements(self) -> set[Statement]:
        """All that were made, by a person or as a suggestion, whether or not they still hold."""
        operations = self._problem.result.operations
        return {Statement.stored_as(each) for each in operations if each.signature.is_statement}

    def allows(self, structure: Structure, result: Result | None = None) -> bool:
        """Whether a derivation keeps true all that people have said."""
        return all(lock.holds(structure, result) for lock in self._problem.locks)

    def readings(self) -> Iterator[str]:
        """The reading of each thing that a person has said."""
        now = self._problem.now
        for lock in self._problem.locks:
            if reading := _reading_of(lock, now):
                yield reading


def _reading_of(lock: claims.Claim, now: Structure) -> str:
    (start, end), kind = lock.spans[0], lock.statement.kind
    if isinstance(lock, PhraseClaim):
        return readings.of_attachment(now, lock.words[0]) if lock.words else ""
    if isinstance(lock, claims.Conjoin):
        return readings.of_coordination(now, *sorted(lock.pair))
    if isinstance(lock, claims.Link | claims.Unlink):
        joined = {(word, governor) for word, governor, _ in now.governors}
        for pair in (lock.pair, lock.pair[::-1]):
            if pair in joined:
                return readings.of_attachment(now, pair[0])
        return readings.of_subject(now, start, subjects_of(now, start))
    if kind == "bracket":
        words = (leaf.word for word, leaf in now.leaves.items() if start <= word < end)
        return readings.of_bracket(words, lock.statement.parsed.value == "wanted")
    is_word = kind == "category" and end - start == 1 and start in now.leaves
    return readings.of_category(now.leaves[start]) if is_word else ""


def subjects_of(structure: Structure, verb: int) -> tuple[int, ...]:
    slot = verb, readings.SUBJECT
    return tuple(link.argument for link in structure.links if (link.functor, link.slot) == slot)
