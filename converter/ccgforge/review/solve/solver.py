"""The solver's front: statements, a failure's fixes, alternatives, and the choices behind keys.

>>> from ccgforge import Sentence, parse_tree
>>> tree = parse_tree('''(S (NP-SBJ (PRP We)) (VP (VBD ate)
...     (NP (NP (NN rice)) (PP (IN with) (NP (NNS spoons))))))''')
>>> best = solve(Sentence("example.1", tree), (), Statement.of("link", 4, 2))[0]
>>> best.headline
'“with spoons” modifies “ate”'
>>> best.result.edited.children[1]
(VP (VBD ate) (NP (NN rice)) (PP (IN with) (NP (NNS spoons))))
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import astuple, replace
from itertools import combinations
from math import exp, inf
from pathlib import Path
from typing import TYPE_CHECKING

from ccgforge.convert.grammars import CCG, TargetGrammar
from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.pipeline import derive
from ccgforge.convert.sentence import Result, Sentence
from ccgforge.core.addresses import Address
from ccgforge.core.failures import Reason
from ccgforge.core.garbage import collection_paused
from ccgforge.core.operations import Operation, OperationError, is_correction
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.core.signatures import SIGNATURES, Layer
from ccgforge.core.statements import Statement, grouped
from ccgforge.core.statuses import Status
from ccgforge.corpus.patches.replay import Outcome, refusal, run
from ccgforge.corpus.patches.stored import Nodes
from ccgforge.review.solve import candidates
from ccgforge.review.solve.candidates import Candidate
from ccgforge.review.solve.claims import Claim, Demands
from ccgforge.review.solve.direct import direct_edits, without_search
from ccgforge.review.solve.headlines import Focus, Headlines
from ccgforge.review.solve.locks import claim_of
from ccgforge.review.solve.mending import node_over
from ccgforge.review.solve.problem import Attempt, Problem
from ccgforge.review.solve.scale import Scale
from ccgforge.review.solve.search import FAR_BEHIND, Ranked, Search, demands_of
from ccgforge.review.solve.solution import APPROVE, Solution, described
from ccgforge.review.solve.structure import Structure
from ccgforge.syntax.ccg.derivation import Span
from ccgforge_resources import MODEL

if TYPE_CHECKING:
    from ccgforge.parser.supertagger import Supertagger

__all__ = ["LIMIT", "Solution", "Solver", "solve"]

LIMIT = 3
_BEYOND_FIXING = (Reason.UNREADABLE, Reason.TOO_LARGE, Reason.OPERATION)
# How many sets of earlier statements are set aside in turn, to find one that a new one replaces.
_MOST_REPLACEMENTS = 3


def solve(
    sentence: Sentence,
    corrections: Iterable[Operation],
    statement: Statement,
    settings: Settings = DEFAULTS,
    model: Supertagger | str | os.PathLike[str] | None = MODEL,
    *,
    limit: int = LIMIT,
    should_stop: Callable[[], bool] = lambda: False,
) -> list[Solution]:
    """The ways to make a statement true of a sentence that has these corrections, best first.

    There are none if no way is plausible. `model` is a loaded model or its folder. With None,
    the grammar's own costs rank the solutions.
    """
    result = derive(sentence, corrections, settings)
    model = Path(model) if isinstance(model, str | os.PathLike) else model
    return Solver(result, settings, model, should_stop=should_stop).solve(statement, limit)


class Solver:
    """The search for the changes to one result. It saves nothing, and may run in any thread.

    The model reads the sentence once for all requests. Once `should_stop` says so, a request
    raises `CancelledError`. A patched sentence may have a `pinned` derivation: use `of`.
    """

    def __init__(
        self,
        result: Result,
        settings: Settings = DEFAULTS,
        model: Supertagger | Path | None = MODEL,
        grammar: TargetGrammar = CCG,
        pinned: Nodes = (),
        should_stop: Callable[[], bool] = lambda: False,
    ) -> None:
        def derived(operations: Sequence[Operation]) -> Result:
            if pinned and grammar.is_annotated:
                return run(result.sentence, operations, pinned, settings)
            return grammar.derive(result.sentence, operations, settings)

        self.problem = Problem(result, settings, grammar, derived, model, should_stop)
        self.result = result

    @classmethod
    def of(
        cls,
        outcome: Outcome,
        settings: Settings,
        model: Path | None = None,
        grammar: TargetGrammar = CCG,
        should_stop: Callable[[], bool] = lambda: False,
    ) -> Solver:
        """The solver for a workspace's sentence. With no `model` of its own, the bundled one."""
        pinned = outcome.patch.version.pinned if outcome.patch else ()
        # A patch may show its stored result, but new operations build on what is derived today.
        result = outcome.replayed if grammar.is_annotated else outcome.result
        return cls(result, settings, model or MODEL, grammar, pinned, should_stop)

    @property
    def locks(self) -> list[Statement]:
        """What people have said of the sentence that every solution keeps true, oldest first."""
        return [claim.statement for claim in self.problem.locks]

    def unlocked(self, statement: Statement) -> tuple[Operation, ...]:
        """The sentence's operations without a statement, for `Workspace.set_operations`.

        What solved it goes too. Later statements that relied on that are solved again.
        """
        problem, is_changed = self.problem, False
        kept: tuple[Operation, ...] = ()
        for group in grouped(self.result.operations):
            first = group[0]
            said = Statement.stored_as(first) if first.signature.is_statement else None
            if said == statement or (first.name, first.arguments) == astuple(statement):
                is_changed = is_changed or any(map(is_correction, group))
            elif not is_changed or said is None:
                is_stale = is_changed and first.signature.approves
                kept += () if is_stale or refusal(problem.derive(kept + group)) else group
            elif said in self.locks:
                again = copy(self)
                again.result = problem.derive(kept)
                again.problem = replace(problem, result=again.result)
                solutions = again.solve(said, 1)
                kept += solutions[0].operations if solutions else ()
        return kept

    @collection_paused()
    def solve(self, statement: Statement, limit: int = LIMIT) -> list[Solution]:
        """The solutions of a statement, best first. One that is malformed raises an error."""
        claim = self._claim(statement)
        found = self._solved(claim, limit)
        return described(self.problem, found, [claim] * len(found), self._focus_on([claim]))

    def solve_at_once(self, statement: Statement) -> Solution | None:
        """The one solution of a statement that takes no search and no model, if it is such."""
        claim = self._claim(statement)
        attempt = without_search(self.problem, claim)
        found = [Ranked(attempt, 0.0, 1.0)] if attempt else []
        solutions = described(self.problem, found, [claim] * len(found), self._focus_on([claim]))
        return next(iter(solutions), None)

    def about_heads(self, statement: Statement) -> Statement:
        """A statement about two words, with the head word in place of any phrase that it names."""
        if statement.kind in SIGNATURES:
            return statement
        now, word_edits = self.problem.now, self.result.sentence.word_edits
        heads = [now.heads_of(word_edits.span(each)) for each in statement.parsed.addresses]
        if not all(heads):
            raise OperationError(f"{statement}: it names no word of the derivation")
        words = (now.leaves[each[0]].address for each in heads)
        return Statement.of(statement.kind, *words, *statement.arguments[2:])

    def why_unsolved(self, statement: Statement) -> str:
        """What to tell a person whose statement has no solution."""
        headlines = Headlines(self.result.sentence.words, self.problem.now, Focus((0, 0)))
        names = " and ".join(map(headlines.name, self._claim(statement).spans))
        return f"no plausible derivation makes `{statement}` true of {names}"

    def choices(self, statements: Iterable[Statement]) -> list[Solution]:
        """The best solution of each of some rival statements, the likeliest first."""
        scale = Scale(self.problem)
        found: dict[object, tuple[Ranked, Claim]] = {}
        for claim in map(self._claim, statements):
            for best in self._solved(claim, 1):
                ranked = best._replace(score=scale.score(best.attempt))
                structure = best.attempt.structure
                found.setdefault((structure.shape, structure.pairs), (ranked, claim))
        rivals = sorted(found.values(), key=lambda each: -each[0].score)
        shares = [exp(each.score - rivals[0][0].score) for each, _ in rivals]
        return [
            solution
            for (each, claim), share in zip(rivals, shares, strict=True)
            for solution in described(
                self.problem,
                [each._replace(probability=share / sum(shares))],
                [claim],
                self._focus_on([claim]),
            )
        ]

    @collection_paused()
    def fixes(self, limit: int = LIMIT) -> list[Solution]:
        """The ways to give a failed or proposed sentence a derivation that waits for no one."""
        problem, result = self.problem, self.result
        if not result.status.needs_attention or not result.failure:
            return []
        if result.failure.reason in _BEYOND_FIXING:
            return []
        address, whole = result.failure.address, (0, len(result.sentence.words))
        fault = result.sentence.word_edits.whole_words(Address.parse(address)) if address else whole
        scale = Scale(problem, fault=fault)
        search = Search(problem, scale, problem.locks, scale.keeps_most)
        if result.derivation:
            search.offer(Attempt(Candidate(()), result, problem.now))
        search.try_repairs()
        if not candidates.is_sound_proposal(result):
            search.try_parsing([demands_of(problem.locks)], limit)
        search.try_the_links_of_the_tree(demands_of(problem.locks), limit)
        found = [each._replace(attempt=self._accepted(each.attempt)) for each in search.best(limit)]
        focus = Focus(fault, (), scale.origin.evidence.attachments)
        before = (
            scale.before
            if result.repair or not result.derivation
            else Structure((), problem.settings)
        )
        return described(self.problem, found, [None] * len(found), focus, before)

    @collection_paused()
    def alternatives(self, span: Span | None = None, limit: int = LIMIT) -> list[Solution]:
        """Other readings of a derived sentence: of the phrase at `span`, or of any part of it."""
        problem, now = self.problem, self.problem.now
        if self.result.derivation is None:
            return []
        span = now.trimmed(span) if span else None
        words = now.heads_of(span) if span else []
        scale = Scale(problem, words if span else now.leaves)
        joins = {each for each in now.governors if each[0] in words}
        links = [p for w, g, _ in sorted(joins) for p in ((w, g), (g, w)) if p in now.pairs]

        def is_other(after: Structure) -> bool:
            if scale.meaning(after) == scale.meaning(now) or not scale.keeps_most(after):
                return False
            is_kept = span is None or span in after.extents
            return (
                is_kept
                and not (joins and joins <= after.governors and set(links) <= after.pairs)
                and scale.is_plausible(after)
            )

        search = Search(problem, scale, problem.locks, is_other)
        alignment = NodeAlignment(self.result)
        node = node_over(alignment, now, span) if span else None
        if problem.has_tree and (node or not span):
            search.try_edits(candidates.alternatives(alignment, node))
        margin = inf if span else FAR_BEHIND
        if span or not problem.has_tree:
            demands = demands_of(problem.locks) + Demands(forbidden_links=tuple(links[:1]))
            search.try_parsing([demands], limit, 2 * FAR_BEHIND)
        found = list(search.best(limit, margin))
        focus = Focus(span or (0, len(self.result.sentence.words)), words)
        return described(self.problem, found, [None] * len(found), focus)

    def _claim(self, statement: Statement) -> Claim:
        if cause := refusal(self.result):
            raise OperationError(cause)
        if not self.problem.now.pieces:
            raise OperationError(f"{statement}: this sentence has no words to derive")
        return claim_of(statement, self.result, self.problem.now)

    def _solved(self, claim: Claim, limit: int) -> list[Ranked]:
        problem = self.problem
        if attempt := without_search(problem, claim):
            return [Ranked(attempt, 0.0, 1.0)]
        for locks in self._locks_to_keep(claim):
            for reading in claim.readings():
                if found := self._search(reading, locks, limit):
                    return found
        return []

    def _locks_to_keep(self, claim: Claim) -> Iterator[list[Claim]]:
        """All that the statement does not contradict, and then fewer of those near its words."""
        locks = [lock for lock in self.problem.locks if not claim.contradicts(lock)]
        yield locks
        start, end = self._focus_on([claim]).span
        shared = [lock for lock in locks if not set(lock.words).isdisjoint(claim.words)]
        near = [c for c in locks if c in shared or any(start <= w < end for w in c.words)]
        singles = [*shared[::-1], *(lock for lock in near[::-1] if lock not in shared)]
        sets = [*combinations(singles, 1)][: _MOST_REPLACEMENTS - 1]
        for gone in dict.fromkeys([*sets, tuple(singles)] if singles else []):
            yield [lock for lock in locks if lock not in gone]

    def _search(self, claim: Claim, locks: list[Claim], limit: int) -> list[Ranked]:
        problem = self.problem
        edges = [edge for start, end in claim.spans for edge in (start, end - 1)]
        scale = Scale(problem, {*claim.words, *edges})
        # Whoever types a category or a bracket means it, however odd the result is.
        is_wanted = (lambda structure: True) if claim.is_operation else scale.is_plausible
        search = Search(problem, scale, [*locks, claim], is_wanted)
        search.offer(problem.start)
        is_filled = search.has_cheap_solution
        search.try_edits(direct_edits(problem, claim))
        if self.result.derivation is None:
            search.try_repairs()
        ways = [demands_of(locks) + way for way in claim.demands()]
        search.try_parsing(ways, limit, is_solved=is_filled)
        found = list(search.best(limit))
        if not found and claim.is_operation and claim.operation.layer is Layer.CONSTRAINT:
            search.try_edits([Candidate((claim.operation,))])
            found = list(search.best(limit))
        return found

    def _accepted(self, attempt: Attempt) -> Attempt:
        """A fix that is or leaves a proposal accepts it too."""
        if attempt.result.status is not Status.PROPOSED:
            return attempt
        candidate = attempt.candidate.then(Candidate((APPROVE,)))
        return Attempt(candidate, self.problem.trial(candidate.operations), attempt.structure)

    def _focus_on(self, claims: Sequence[Claim]) -> Focus:
        edges = [edge for claim in claims for span in claim.spans for edge in span]
        return Focus((min(edges), max(edges)), [w for claim in claims for w in claim.words])
