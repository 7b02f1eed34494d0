"""The one search. It tries the earliest layer first, and puts all it finds on one scale.

1. Decisions and small edits: those that the statement names, and those near a failure's fault.
2. Open slots, for a link.
3. The parser under all statements. The tree is mended to give its derivation, or else that
   derivation is spelt as constraints.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from math import exp
from typing import NamedTuple

from ccgforge.review.solve.candidates import Candidate
from ccgforge.review.solve.claims import Claim, Demands
from ccgforge.review.solve.filling import filled, fills_for
from ccgforge.review.solve.mending import distance_to, mended
from ccgforge.review.solve.problem import Attempt, Problem
from ccgforge.review.solve.repairs import affordable, repair_attempts
from ccgforge.review.solve.scale import Scale
from ccgforge.review.solve.spelling import spell
from ccgforge.review.solve.structure import Structure

# A solution that scores this many nats below the best one is not worth a person's time.
FAR_BEHIND = 5.0
_WORDS_FOR_EDITS = 4000
# So many more derivations are asked for than are offered, since some turn out alike.
_SPARE = 1
_MOST_TREE_LINKS = 3


class Ranked(NamedTuple):
    """An attempt that solves the problem, with its score and its share of all that were found."""

    attempt: Attempt
    score: float
    probability: float


class Search:
    """A search for derivations of which all the `claims` are true.

    `is_wanted` turns down derivations for a reason that is no statement.
    """

    def __init__(
        self,
        problem: Problem,
        scale: Scale,
        claims: Sequence[Claim],
        is_wanted: Callable[[Structure], bool] = lambda structure: True,
    ) -> None:
        self.problem, self.scale, self.claims = problem, scale, claims
        self._is_wanted = is_wanted
        self._found: list[tuple[float, Attempt]] = []

    def solves(self, attempt: Attempt) -> bool:
        """The slots that a derivation of the parser leaves open may yet be filled."""
        structure, result = attempt.structure, None if attempt.is_unspelt else attempt.result
        return (
            self.scale.admits(attempt)
            and all(
                claim.holds(structure, result) or (result is None and fills_for(claim, structure))
                for claim in self.claims
            )
            and self._is_wanted(attempt.structure)
        )

    def offer(self, attempt: Attempt) -> None:
        """Keep an attempt if it is a solution, as it is or with open slots filled."""
        if not attempt.is_unspelt and self.scale.admits(attempt):
            attempt = self._filled(attempt)
        if self.solves(attempt):
            self._found.append((self.scale.score(attempt), attempt))

    def _filled(self, attempt: Attempt) -> Attempt:
        return filled(self.problem, attempt, self.claims, self.scale.weights.fill)

    def try_edits(self, candidates: Iterable[Candidate]) -> None:
        problem = self.problem
        for candidate in affordable(candidates, problem.result, problem.grammar, _WORDS_FOR_EDITS):
            self.offer(problem.attempt(problem.start.candidate.then(candidate)))

    def try_repairs(self) -> None:
        for attempt in repair_attempts(self.problem):
            self.offer(attempt)

    @property
    def has_cheap_solution(self) -> bool:
        """Whether a solution is known that a rival from far down the parser's list cannot beat."""
        return any(attempt.candidate.cost < FAR_BEHIND for _, attempt in self._found)

    def try_parsing(
        self,
        ways: Sequence[Demands],
        limit: int,
        margin: float = FAR_BEHIND,
        is_solved: bool = False,
    ) -> None:
        """Parse under each of the `ways` to meet the newest statement, and under all the locks.

        If the statement `is_solved` already, the parser only looks for rivals.
        """
        problem, parser, weights = self.problem, self.scale.origin.parser, self.scale.weights
        if parser is None:
            return
        goals: dict[object, tuple[float, Attempt]] = {}
        for demands, start in product(ways, self.scale.starting_points):
            for firmness in weights.firmness:
                # Once there is a solution, a rival to it is worth only the narrowest beam.
                count, may_widen = limit + _SPARE, not (goals or is_solved)
                parses = parser.parses(
                    start, demands, self.scale.words, firmness, count, may_widen, self._doubt
                )
                for goal in parses:
                    attempt = problem.unspelt(goal)
                    if goal.shape not in goals and self.solves(attempt):
                        goals[goal.shape] = self.scale.score(attempt), attempt
                if not parses or (self.scale.words and self.scale.is_local(parses[0])):
                    break
        ranked = sorted(goals.values(), key=_lowest_last)
        best = max((score for score, _ in (*self._found, *ranked)), default=0.0)
        reached: list[Structure] = []
        for score, (_, _, goal, _) in ranked[: limit + _SPARE]:
            if score >= best - margin and not any(self.scale.overdoes(goal, g) for g in reached):
                self._reach(goal)
                reached.append(goal)

    def _doubt(self, goal: Structure) -> int:
        """How many wider beams it is worth trying, to better a derivation of the parser."""
        problem, score = self.problem, self.scale.score
        if problem.result.derivation is None or not self.scale.words:
            return 0
        if not self._is_wanted(goal):
            return 2
        loss = score(problem.start) - score(problem.unspelt(goal))
        return 1 if loss > self.scale.weights.doubtful_loss else 0

    def try_the_links_of_the_tree(self, demands: Demands, limit: int) -> None:
        """Parse under the links to arguments that a failed tree has, and the best fix lacks."""
        evidence = self.scale.origin.evidence
        _, best = min(self._found, key=_lowest_last, default=(0.0, self.scale.origin.start))
        if missing := evidence.missing_arguments(best.structure)[:_MOST_TREE_LINKS]:
            links = tuple((*pair, None) for pair in missing)
            self.try_parsing([demands + Demands(links=links)], limit)

    def _reach(self, goal: Structure) -> None:
        """Offer the trees that lead toward a derivation, and constraints for the rest."""
        start, scale = self.problem.start, self.scale
        for attempt in mended(scale.origin, goal, scale.per_edit) if self.problem.has_tree else ():
            # However many edits it takes, a mended tree is no worse than one that stays wrong.
            cost = min(attempt.candidate.cost, scale.weights.constraints)
            attempt = attempt._replace(candidate=attempt.candidate._replace(cost=cost))
            self.offer(attempt)
            if not attempt.result.derivation:
                continue
            own = attempt.structure
            # The converter may spell the same links otherwise, as a cluster in place of gapping.
            is_alike = (own.pairs, own.paired) == (goal.pairs, goal.paired) and self.solves(attempt)
            if own.shape == goal.shape or (is_alike and own.pairs != self.problem.now.pairs):
                return
            start = min(start, attempt, key=lambda each: distance_to(each, goal))
        candidate = start.candidate._replace(cost=self.scale.weights.constraints)
        self.offer(Attempt(candidate, start.result, goal, is_unspelt=True))

    def best(self, limit: int, margin: float = FAR_BEHIND) -> Iterator[Ranked]:
        """The best solution for each meaning. Constraints are worked out only when they are due."""
        ranked = sorted(self._found, key=_lowest_last)
        meanings = [self.scale.meaning(attempt.structure) for _, attempt in ranked]
        scores = {
            meaning: score for meaning, (score, _) in zip(meanings[::-1], ranked[::-1], strict=True)
        }
        given: dict[object, Structure] = {}
        top, tries = None, limit + _SPARE
        for meaning, (score, found) in zip(meanings, ranked, strict=True):
            if len(given) == limit or (top is not None and score < top - margin):
                return
            if meaning in given or any(
                self.scale.overdoes(found.structure, g) for g in given.values()
            ):
                continue
            if found.is_unspelt and (tries := tries - 1) < 0:
                continue
            if attempt := self._spelt(found) if found.is_unspelt else found:
                given[meaning] = attempt.structure
                top = score if top is None else top
                total = sum(exp(other - top) for other in scores.values() if other <= top)
                yield Ranked(attempt, score, exp(score - top) / max(total, 1.0))

    def _spelt(self, unspelt: Attempt) -> Attempt | None:
        constraints = spell(self.problem, unspelt)
        if constraints is None:
            return None
        attempt = self.problem.attempt(unspelt.candidate.then(Candidate(constraints)))
        attempt = self._filled(attempt)
        return attempt if self.solves(attempt) else None


def demands_of(locks: Iterable[Claim]) -> Demands:
    """What the parser is told of earlier statements."""
    return sum((lock.demands()[0] for lock in locks), Demands())


def _lowest_last(scored: tuple[float, Attempt]) -> float:
    return -scored[0]
