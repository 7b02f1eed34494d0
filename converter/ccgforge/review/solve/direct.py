"""The edits that a statement suggests by itself, before any parsing."""

from collections.abc import Iterator

from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.trees.annotation_errors import edit
from ccgforge.core.operations import Operation, OperationError
from ccgforge.core.statuses import Status
from ccgforge.corpus.patches.replay import refusal
from ccgforge.review.solve import candidates
from ccgforge.review.solve.candidates import Candidate, single
from ccgforge.review.solve.claims import Claim, Constraint, Gap, Link
from ccgforge.review.solve.mending import node_over
from ccgforge.review.solve.phrase_claims import PhraseClaim
from ccgforge.review.solve.problem import Attempt, Problem
from ccgforge.review.solve.reshaping import alignments
from ccgforge.review.solve.structure import Relation
from ccgforge.syntax.penn.tree import Tree

# A role is better written into the tree as a function tag, where that gives the same.
_UNTAGGED = 1.0


def without_search(problem: Problem, claim: Claim) -> Attempt | None:
    """The one solution of a statement that needs no search, and so no model.

    Either it holds already, or it is a role or an attachment that the tree takes as it is given.
    """
    result = problem.result
    locks = [lock for lock in problem.locks if not claim.contradicts(lock)]
    holds = result.derivation is not None and claim.holds(problem.now, result)
    is_in_tree = isinstance(claim, PhraseClaim) and claim.names_nodes
    if is_in_tree or (holds and isinstance(claim, Constraint)):
        for earlier in dict.fromkeys([(), result.repair]):
            attempt = problem.attempt(Candidate((*earlier, claim.operation)))
            after = attempt.result
            if after.derivation and all(c.holds(attempt.structure, after) for c in (*locks, claim)):
                return attempt
        if (cause := refusal(after)) and not holds:
            raise OperationError(cause)
    if not holds:
        return None
    if isinstance(claim, Gap) and result.status is Status.PROPOSED and result.edited:
        attempt = problem.attempt(
            Candidate((*result.repair, *alignments(result.edited, problem.now)))
        )
        if attempt.result.derivation and attempt.structure.shape == problem.now.shape:
            return attempt
    return Attempt(Candidate(()), result, problem.now)


def direct_edits(problem: Problem, claim: Claim) -> Iterator[Candidate]:
    """Decisions and single edits on the phrases that a statement is about."""
    if not problem.has_tree:
        return
    alignment, now = NodeAlignment(problem.result), problem.now
    phrases = [_phrase_of(alignment, problem, word) for word in claim.words]
    if isinstance(claim, Gap) and phrases[0] and phrases[1]:
        yield single(edit("align", phrases[0], phrases[1]))
    elif isinstance(claim, Constraint) and claim.statement.kind == "category":
        node = node_over(alignment, now, now.trimmed(claim.spans[0]))
        if node and len(node.children) > 2:
            yield single(edit("unlike", node, claim.statement.parsed.value))
    elif problem.parser is None:
        for node in filter(None, phrases):
            yield from candidates.alternatives(alignment, node)
    elif (
        isinstance(claim, Link)
        and phrases[0]
        and (*claim.pair, Relation.COMPLEMENT) in now.governors
    ):
        # The model has met few of the categories that an adjunct's own modifiers need.
        yield single(edit("role", phrases[0], "adjunct"), _UNTAGGED)
    if isinstance(claim, PhraseClaim) and claim.names_nodes:
        yield from _with_a_repair(problem, claim.operation)


def _phrase_of(alignment: NodeAlignment, problem: Problem, word: int) -> Tree | None:
    now = problem.now
    parts = (
        part
        for _, conjuncts in now.verbless
        for c in conjuncts[1:]
        for part in now.cluster_parts(c)
    )
    phrase = next((part for part in parts if word in now.heads[part]), None)
    attachment = now.attachment_of(word)
    phrase = phrase or (attachment.phrase if attachment else now.phrase_of(word))
    return node_over(alignment, now, now.extent(phrase))


def _with_a_repair(problem: Problem, operation: Operation) -> Iterator[Candidate]:
    """An edit that leaves the tree failing may convert with one more."""
    after = problem.trial([operation])
    if after.derivation is None:
        for candidate in candidates.edits_near_fault(after, problem.settings):
            yield single(operation).then(candidate)
