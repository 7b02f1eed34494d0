"""The spans that the chart tries: the initial brackets, and those near a violated constraint.

Nearness is counted in brackets, not words. Two word boundaries are neighbours if an initial
constituent runs from one to the other, so a long phrase is passed in one move and stays whole.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from ccgforge.syntax.ccg.chart.builder import StepBuilder
from ccgforge.syntax.ccg.derivation import Span

# If a bracket has more unjoined parts than this, only short runs and final runs of them are tried.
_MAX_LOOSE = 12


def open_cells(builder: StepBuilder, free_boundaries: int) -> tuple[list[Span], list[Span]]:
    """The spans to parse, shortest first, and the smallest spans that violate a constraint.

    `free_boundaries` is how many word boundaries around each violation may be bracketed anew.
    """
    initial, constraints = builder.initial, builder.constraints
    kept = {span for span, nodes in initial.nodes.items() if nodes and constraints.allows(span)}
    kept |= constraints.wanted | {initial.words.whole}
    sound = {
        span
        for span in kept
        if (nodes := initial.nodes.get(span))
        and nodes[-1] in builder.cost
        and builder.meets_constraints(nodes[-1])
    }
    cells = kept - sound
    violations = []
    for span, parts in _parts(kept).items():
        if span not in sound and (len(parts) > 2 or all(part in sound for part in parts)):
            violations.append(span)
        if len(parts) > 2:
            cells.update(_runs_of(parts))
    violations += constraints.forbidden
    neighbours: dict[int, set[int]] = defaultdict(set)
    for start, end in (*initial.nodes, *kept):
        neighbours[start].add(end)
        neighbours[end].add(start)
    for violation in violations:
        cells.update(combinations(sorted(_nearest(violation, neighbours, free_boundaries)), 2))
    return sorted(filter(constraints.allows, cells), key=lambda s: (s[1] - s[0], s)), violations


def _parts(brackets: set[Span]) -> dict[Span, list[Span]]:
    """The largest brackets inside each bracket."""
    parts: dict[Span, list[Span]] = {}
    around: list[Span] = []
    for span in sorted(brackets, key=lambda span: (span[0], -span[1])):
        while around and around[-1][1] <= span[0]:
            around.pop()
        if around:
            parts[around[-1]].append(span)
        parts[span] = []
        around.append(span)
    return parts


def _runs_of(parts: list[Span]) -> Iterator[Span]:
    for first, last in combinations(range(len(parts)), 2):
        is_near = last - first < (_MAX_LOOSE if len(parts) <= _MAX_LOOSE else 3)
        if is_near or last >= len(parts) - 2:
            yield parts[first][0], parts[last][1]


def _nearest(violation: Span, neighbours: dict[int, set[int]], count: int) -> list[int]:
    start, end = violation
    found, frontier = [start, end], [start, end]
    while frontier and len(found) < count:
        reached = {other for place in frontier for other in neighbours[place]}.difference(found)
        frontier = sorted(reached, key=lambda p: (min(abs(p - start), abs(p - end)), p))
        found += frontier
    return found[:count]
