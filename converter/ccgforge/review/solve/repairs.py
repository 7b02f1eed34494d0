"""The search for edits that make a failing sentence convert, in one step or in a few."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ccgforge.convert.grammars import TargetGrammar
from ccgforge.convert.sentence import Result
from ccgforge.core.failures import Reason
from ccgforge.review.solve.candidates import Candidate, edits_near_fault, is_sound_proposal
from ccgforge.review.solve.problem import Attempt, Problem

# For each step of a fix: how many still failing results are taken further, and how many words are
# converted for each of them. A long sentence always gets a few trials.
_ROUNDS = ((1, 6000), (4, 1500), (2, 1000))
_FEWEST_TRIALS = 20


def repair_attempts(problem: Problem) -> Iterator[Attempt]:
    """The edits near the fault that convert. One that only moves the fault gets further edits."""
    result, settings, grammar, trial = (
        problem.result,
        problem.settings,
        problem.grammar,
        problem.trial,
    )
    frontier = [Attempt(Candidate(()), result, problem.now)]
    # Another alignment that breaks a gapping proposal is no step toward a better one.
    for width, words in _ROUNDS[:1] if is_sound_proposal(result) else _ROUNDS:
        still_failing = []
        for start in frontier[:width]:
            steps = affordable(edits_near_fault(start.result, settings), result, grammar, words)
            for candidate in map(start.candidate.then, steps):
                after = trial(candidate.operations)
                if after.derivation:
                    yield problem.attempt(candidate, after)
                elif _is_progress(start.result, after):
                    still_failing.append(problem.attempt(candidate, after))
        frontier = _most_promising(still_failing)


def affordable(
    candidates: Iterable[Candidate], result: Result, grammar: TargetGrammar, words: int
) -> list[Candidate]:
    """The first candidates that apply to the grammar, as many as convert this many words."""
    trials = max(_FEWEST_TRIALS, words // max(len(result.sentence.words), 1))
    return [each for each in candidates if all(map(grammar.applies, each.operations))][:trials]


def _is_progress(before: Result, after: Result) -> bool:
    """Whether the fault is now another one, or fewer parts of the sentence are left apart."""
    if after.failure is None or after.failure.reason in (Reason.OPERATION, Reason.INTERNAL):
        return False
    if before.derivation or not before.fragments:
        return True
    growth = len(after.fragments) - len(before.fragments)
    return growth < 0 or (growth <= 1 and after.failure != before.failure)


def _most_promising(attempts: list[Attempt]) -> list[Attempt]:
    """Those with few fragments and cheap edits first, and only one for each state."""
    states: dict[object, Attempt] = {}
    for attempt in sorted(attempts, key=lambda a: len(a.result.fragments) + a.candidate.cost):
        parts = tuple((part.span, part.category) for part in attempt.result.fragments)
        states.setdefault((parts, attempt.result.failure), attempt)
    return list(states.values())
