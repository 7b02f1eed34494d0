"""One sentence as the solver sees it, and an attempt to change it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ccgforge.convert.conversion import convert
from ccgforge.convert.grammars import TargetGrammar
from ccgforge.convert.pins import after_last_pin, keeps_base
from ccgforge.convert.sentence import Result
from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.core.signatures import Layer
from ccgforge.core.statements import Statement
from ccgforge.corpus.index.workers import CancelledError
from ccgforge.review.solve.candidates import Candidate
from ccgforge.review.solve.claims import Claim
from ccgforge.review.solve.evidence import Evidence
from ccgforge.review.solve.locks import locked_claims
from ccgforge.review.solve.structure import Structure

if TYPE_CHECKING:
    from ccgforge.parser.supertagger import Supertagger
    from ccgforge.review.solve.parsing import SentenceParser

# `derive` reads no statement. It only needs to know where a solution begins.
_ANY_STATEMENT = Statement.of("link", 1, 2)


class Attempt(NamedTuple):
    """A candidate with the result that it gives.

    One that `is_unspelt` has the parser's derivation in `structure`. It still lacks the constraints
    that lead there from `result`.
    """

    candidate: Candidate
    result: Result
    structure: Structure
    is_unspelt: bool = False


@dataclass(frozen=True, eq=False)
class Problem:
    """A result to be changed, with all that trying a change takes."""

    result: Result
    settings: Settings
    grammar: TargetGrammar
    derive: Callable[[Sequence[Operation]], Result]
    """Derives the sentence with these operations in place of its own."""
    model: Supertagger | Path | None
    should_stop: Callable[[], bool]

    @cached_property
    def now(self) -> Structure:
        return Structure.of(self.result, self.settings)

    @cached_property
    def evidence(self) -> Evidence:
        return Evidence.of(self.result, self.now)

    @cached_property
    def unrepaired(self) -> Problem:
        """The sentence as it failed, if the converter has proposed a repair."""
        result = self.result
        if not result.repair or result.sentence.tree is None or not self.grammar.is_annotated:
            return self
        failed = convert(result.sentence.tree, result.operations, self.settings)
        unrepaired = replace(
            result,
            derivation=None,
            dependencies=(),
            fragments=failed.fragments,
            prepared=failed.prepared,
            repair=(),
        )
        return replace(self, result=unrepaired) if failed.fragments and failed.prepared else self

    @cached_property
    def source(self) -> Problem:
        """The sentence as people made it: with no proposed repair, and no statement's solution."""
        operations = self.result.operations
        own = [op for op in operations if not op.solves_statement or op.layer is Layer.LINK]
        if len(own) == len(operations):
            return self.unrepaired
        source = replace(self, result=self.derive(own)).unrepaired
        return source if source.now.leaves.keys() == self.now.leaves.keys() else self

    @property
    def has_tree(self) -> bool:
        """Whether the derivation comes from a Penn tree. An imported or pinned one does not."""
        return self.result.prepared is not None

    @cached_property
    def operations_in_force(self) -> Sequence[Operation]:
        result = self.result
        is_pinned = not self.has_tree and keeps_base(result.sentence, result.operations)
        return after_last_pin(result.operations) if is_pinned else result.operations

    @cached_property
    def locks(self) -> list[Claim]:
        """A pin makes earlier constraints part of the base, but statements outlast it."""
        in_force = self.operations_in_force
        pinned = self.result.operations[: len(self.result.operations) - len(in_force)]
        said = [*(each for each in pinned if each.signature.is_statement), *in_force]
        return locked_claims(self.result, self.now, said) if self.now.pieces else []

    @cached_property
    def parser(self) -> SentenceParser | None:
        """None for a grammar other than CCG, and for a sentence with no words or too many."""
        # The parser is imported on first use, so that it slows no start.
        from ccgforge.review.solve.parsing import parser_for

        return parser_for(self)

    def check_stop(self) -> None:
        if self.should_stop():
            raise CancelledError("the search was stopped")

    def trial(self, operations: Sequence[Operation]) -> Result:
        """The result with more operations, as it would be if they solved a statement."""
        self.check_stop()
        corrections = [each for each in operations if each.signature.is_correction]
        group = _ANY_STATEMENT.with_solution(corrections) if corrections else ()
        return self.derive((*self.result.operations, *group, *operations[len(corrections) :]))

    def attempt(self, candidate: Candidate, after: Result | None = None) -> Attempt:
        after = after or self.trial(candidate.operations)
        return Attempt(candidate, after, Structure.of(after, self.settings))

    def unspelt(self, goal: Structure) -> Attempt:
        """A derivation of the parser, before any edit or constraint leads there."""
        return Attempt(self.start.candidate, self.result, goal, is_unspelt=True)

    @cached_property
    def start(self) -> Attempt:
        """The sentence as it is shown. What builds on a proposed repair takes that repair."""
        return Attempt(Candidate(self.result.repair), self.result, self.now)
