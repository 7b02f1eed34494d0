"""Constraints, the third layer of corrections. The chart meets them with the least change."""

import copy
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import combinations

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.failures import Failure, Reason
from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.core.signatures import Layer
from ccgforge.core.statements import grouped
from ccgforge.syntax.ccg.chart.builder import CONSTRAINED, StartingPoint, StepBuilder
from ccgforge.syntax.ccg.chart.constraints import Constraints, crosses
from ccgforge.syntax.ccg.chart.costs import CHANGED_WORD, NO_BOUND
from ccgforge.syntax.ccg.chart.parser import Chart
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.gapping import find_gaps
from ccgforge.syntax.ccg.indexed import parse_indexed
from ccgforge.syntax.ccg.rules import grammar
from ccgforge.syntax.ccg.verifier import verify
from ccgforge.syntax.penn.tree import Tree

# For each round: how many word boundaries around a violation may be bracketed anew, and in how
# many attempts.
_Rounds = tuple[tuple[int, int], ...]
_ROUNDS = ((2, 60_000), (5, 10_000), (8, 20_000), (13, 30_000))
_MAX_TRIALS = 8


def apply_constraints(
    pieces: Sequence[Derivation],
    operations: Iterable[Operation],
    tree: Tree | None,
    settings: Settings,
) -> Derivation | Failure:
    """The valid derivation nearest to `pieces` that meets the constraints among `operations`.

    `pieces` is one derivation, or a failure's fragments, and covers all exported words.

    The constraints that solve one statement are met by themselves, starting from what the earlier
    ones gave. So they are few, and never stand in the way of a later statement.
    """
    if not pieces:
        return Failure(Reason.OPERATION, "this sentence has no words for constraints to apply to")
    start = tuple(pieces)
    *earlier, last = _stages(operations) or [()]
    for stage in earlier:
        found = _meet(start, stage, stage[0].solves_statement, tree, settings)
        if isinstance(found, Derivation):
            start = (found,)
        elif found.reason is Reason.OPERATION:
            return found
    return _meet(start, last, any(each.solves_statement for each in last), tree, settings)


def _stages(operations: Iterable[Operation]) -> list[tuple[Operation, ...]]:
    """The constraints of each solution, and each run of those that were given by themselves."""
    stages: list[tuple[Operation, ...]] = []
    for group in grouped(tuple(operations)):
        if own := tuple(each for each in group if each.layer is Layer.CONSTRAINT):
            if stages and not (own[0].solves_statement or stages[-1][0].solves_statement):
                own = stages.pop() + own
            stages.append(own)
    return stages


@lru_cache(maxsize=32)
def _meet(
    pieces: tuple[Derivation, ...],
    operations: tuple[Operation, ...],
    is_solution: bool,
    tree: Tree | None,
    settings: Settings,
) -> Derivation | Failure:
    """Cached, because each trial of one more statement repeats the stages before it."""
    initial = StartingPoint(pieces, tree)
    for operation in operations:
        try:
            Constraints.of([operation], initial.words, grammar(settings))
        except CcgforgeError as error:
            return Failure(Reason.OPERATION, f"{operation}: {error}", operation.arguments[0])
    constraints = Constraints.of(operations, initial.words, grammar(settings))
    if contradiction := _contradiction(constraints, initial.words.whole):
        return contradiction
    found, chart = _search(initial, constraints, settings, _ROUNDS, keeps_words=is_solution)
    if found is None and is_solution:
        # The solver named every word that had to change, but an edit may since have changed others.
        found, chart = _search(initial, constraints, settings, _ROUNDS)
    if found is None:
        return _name_conflict(initial, list(constraints.operations.values()), settings, chart)
    return _annotate(found, initial, constraints, settings)


def nearest_derivation(
    pieces: Sequence[Derivation],
    operations: Iterable[Operation],
    tree: Tree | None,
    settings: Settings,
    most_effort: int,
) -> Derivation | None:
    """What `apply_constraints` gives for a solution that names every word that is to change.

    It is None if that fails, or takes over `most_effort` attempts.
    """
    initial = StartingPoint(pieces, tree)
    constraints = Constraints.of(operations, initial.words, grammar(settings))
    if _contradiction(constraints, initial.words.whole):
        return None
    found, _ = _search(initial, constraints, settings, _ROUNDS, most_effort, keeps_words=True)
    annotated = found and _annotate(found, initial, constraints, settings)
    return annotated if isinstance(annotated, Derivation) else None


def _search(
    initial: StartingPoint,
    constraints: Constraints,
    settings: Settings,
    rounds: _Rounds,
    most_effort: int = NO_BOUND,
    keeps_words: bool = False,
) -> tuple[Derivation | None, Chart]:
    """Widen the search until it finds a derivation that changes only constrained words.

    The solver has seen what its own constraints give, so with those the first derivation stands.
    """
    chart = Chart(StepBuilder(initial, constraints, grammar(settings), keeps_words))
    best: tuple[int, Derivation] | None = None
    for free_boundaries, effort in rounds:
        roots = chart.parse(free_boundaries, min(effort, most_effort - chart.builder.effort))
        if chart.builder.effort > most_effort:
            return None, chart
        for cost, root in roots:
            if best and cost >= best[0]:
                break
            if not verify(root, settings, irregular=True).problems:
                best = cost, root
                chart.builder.bound = cost
        if best and (constraints.solve_statement or best[0] < CHANGED_WORD):
            break
    return best[1] if best else None, chart


def _contradiction(constraints: Constraints, whole: Span) -> Failure | None:
    """Brackets that no derivation can have, whatever its categories."""
    operations = constraints.operations.items()
    by_span = {span: op for (_, span), op in operations if op.parsed.value != "forbidden"}
    for span in sorted(constraints.forbidden):
        ban = constraints.operations["bracket", span]
        if span == whole or span[1] - span[0] == 1:
            return _conflict([ban], "a word and the whole sentence are always constituents")
        if span in constraints.wanted:
            return _conflict([by_span[span], ban], "the span is both needed and forbidden")
    for first, second in combinations(sorted(constraints.wanted), 2):
        if crosses(first, second):
            return _conflict([by_span[first], by_span[second]], "their brackets cross")
    return None


def _name_conflict(
    initial: StartingPoint, operations: list[Operation], settings: Settings, chart: Chart
) -> Failure:
    """Name only the constraints that conflict, found by leaving each out in turn."""
    if chart.is_cut_short:
        cause = "the search reached its limit; add brackets or categories to narrow it"
        return _conflict(operations, cause)
    needed = list(operations)
    for operation in operations[:_MAX_TRIALS]:
        others = [other for other in needed if other is not operation]
        if others:
            constraints = Constraints.of(others, initial.words, grammar(settings))
            found, trial = _search(initial, constraints, settings, _ROUNDS[:3])
            if found is None and not trial.is_cut_short:
                needed = others
    if len(initial.pieces) > 1:
        return _conflict(needed, "the parts of the sentence do not join; constrain more of them")
    return _conflict(needed, "no derivation near the present one does")


def _conflict(operations: list[Operation], cause: str) -> Failure:
    if not operations:
        return Failure(Reason.CONSTRAINTS, f"cannot complete the derivation: {cause}")
    names = " together with ".join(f"`{operation}`" for operation in operations)
    message = f"cannot meet {names}: {cause}"
    return Failure(Reason.CONSTRAINTS, message, str(operations[-1].address))


def _annotate(
    root: Derivation, initial: StartingPoint, constraints: Constraints, settings: Settings
) -> Derivation | Failure:
    """Set the constrained heads, indices and correlates. The chart has no use for them."""
    if constraints.correlates:
        root = _paired(root, initial, constraints, settings)
        if problems := verify(root, settings, irregular=True).problems:
            pairs = [op for (name, _), op in constraints.operations.items() if name == "pair"]
            return _conflict(pairs, problems[0].message)
    if not constraints.heads and not constraints.indices:
        return root
    built: dict[Derivation, Derivation] = {}
    for node in reversed(list(root.walk())):
        span = initial.words.span(node.start, node.end)
        twin = built[node] = copy.copy(node)
        twin.children = tuple(built[child] for child in node.children)
        if len(node.children) == 2 and span in constraints.heads:
            twin.head, twin.why = constraints.heads[span], (*node.why, CONSTRAINED)
        elif not node.children and span in constraints.indices:
            twin.indexed, twin.why = constraints.indices[span], (*node.why, CONSTRAINED)
            if not parse_indexed(twin.indexed).fits(node.category):
                cause = f"the word's category is {node.category}"
                return _conflict([constraints.operations["indices", span]], cause)
    return built[root]


def _paired(
    root: Derivation, initial: StartingPoint, constraints: Constraints, settings: Settings
) -> Derivation:
    """The derivation in which each remnant that `pair` names has that correlate."""
    words, aligned = initial.words.leaves, {}
    asked = {
        remnant: (words[start].start, words[end - 1].end)
        for remnant, (start, end) in constraints.correlates.items()
    }
    for gap in find_gaps(root, grammar(settings)):
        pairs = [
            (remnant.span, asked.get(initial.words.span(*remnant.span), own and own.span))
            for remnant, own in gap.pairs
        ]
        aligned[gap.step] = step = copy.copy(gap.step)
        step.alignment = tuple((remnant, correlate) for remnant, correlate in pairs if correlate)
    return root.with_leaves(aligned)
