"""A solution as people get it: worded, and with its operations as the patch is to have them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ccgforge.convert.comparison import Changes, compare
from ccgforge.convert.sentence import Result
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import Layer
from ccgforge.core.statements import Statement
from ccgforge.review.solve.claims import Claim
from ccgforge.review.solve.headlines import Fact, Focus, Headlines
from ccgforge.review.solve.problem import Attempt, Problem
from ccgforge.review.solve.search import Ranked
from ccgforge.review.solve.structure import Pair, Structure
from ccgforge.review.solve.summaries import summarize_edit

APPROVE = Operation("approve")


@dataclass(frozen=True, slots=True)
class Solution:
    """Operations to add to a sentence, with the result that they give.

    `operations` begin with the `statement`, if there is one, and are ready for `Workspace.apply`.
    `headline` says what they mean, and `edit` what they do to the tree or the derivation.
    `probability` is this solution's share among all that were found for the same request.
    `replaces` has the earlier statements that it makes false.
    """

    statement: Statement | None
    operations: tuple[Operation, ...]
    result: Result
    headline: str
    edit: str
    changes: Changes
    probability: float
    replaces: tuple[Statement, ...] = ()

    @property
    def gains(self) -> list[Pair]:
        """The new links as functor and argument, by their positions in the sentence from 0."""
        return sorted(self.changes.new.unlabelled() - self.changes.old.unlabelled())

    @property
    def loses(self) -> list[Pair]:
        return sorted(self.changes.old.unlabelled() - self.changes.new.unlabelled())

    @property
    def summary(self) -> str:
        return f"{self.headline} ({self.edit})"


def described(
    problem: Problem,
    found: Sequence[Ranked],
    claims: Sequence[Claim | None],
    focus: Focus,
    before: Structure | None = None,
) -> list[Solution]:
    """Rival solutions, each of its claim, with headlines about what is new since `before`."""
    result = problem.result
    if not found:
        return []
    headlines = Headlines(result.sentence.words, before or problem.now, focus)
    lines = headlines.of([each.attempt.structure for each in found])
    solutions: list[Solution] = []
    for (attempt, _, probability), claim, (line, fact) in zip(found, claims, lines, strict=True):
        added, after, structure = (
            attempt.candidate.operations,
            attempt.result,
            attempt.structure,
        )
        statement, operations = _stored(problem, claim, attempt, fact)
        after = replace(after, operations=(*result.operations, *operations))
        replaced = (c.statement for c in problem.locks if not c.holds(structure, after))
        edit = summarize_edit(added, result)
        if any(each.headline == line for each in solutions):
            line += f": {edit}"
        changes = compare(result, after)
        solutions.append(
            Solution(statement, operations, after, line, edit, changes, probability, (*replaced,))
        )
    return solutions


def _stored(
    problem: Problem, claim: Claim | None, attempt: Attempt, fact: Fact | None
) -> tuple[Statement | None, tuple[Operation, ...]]:
    """A solution's statement and operations, as the patch is to have them.

    An operation that says just what its statement says stands alone, and so does a fix of one
    tree edit.
    """
    added = attempt.candidate.operations
    corrections = [each for each in added if each is not APPROVE]
    if claim and claim.is_operation and added == (claim.operation,):
        if claim.operation.layer is not Layer.CONSTRAINT:
            return claim.statement, added
        alone = problem.derive((*problem.result.operations, *added))
        if (
            alone.derivation
            and Structure.of(alone, problem.settings).shape == attempt.structure.shape
        ):
            return claim.statement, added
    is_small = len(corrections) < 2 and all(op.layer <= Layer.DECISION for op in corrections)
    if claim is None and is_small:
        return None, added
    statement = claim.statement if claim else _main_statement(fact, attempt.structure)
    return statement, statement.with_solution(corrections) + added[len(corrections) :]


def _main_statement(fact: Fact | None, structure: Structure) -> Statement:
    """What a person says by taking a fix or an alternative. Its other effects stay open."""
    if fact and fact.statement:
        words = (structure.leaves[word].address for word in fact.words)
        return Statement.of(fact.statement, *words)
    root = structure.pieces[0]
    if fact and (own := structure.attachment_of(fact.words[0])):
        host = structure.leaves[structure.heads[own.host][0]]
        return Statement.of("attach", own.phrase.address, host.address)
    return Statement.of("category", root.address, root.category.text)
