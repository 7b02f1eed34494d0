"""The spans that the chart tries: the present brackets, and all spans near the trouble.

Nearness is counted in brackets, not words. Two word boundaries are neighbours if a present
constituent runs from one to the other, so a long phrase is passed in one move and stays whole.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from ccgforge.ccg.chart.builder import Builder
from ccgforge.ccg.derivation import Span

# More loose pieces than this under one bracket are joined only from the right, or near neighbours.
_MAX_LOOSE = 12


def open_cells(builder: Builder, reach: int) -> tuple[list[Span], list[Span]]:
    """The spans to parse, shortest first, and the troubles: the smallest spans that must change.

    `reach` is how many word boundaries each trouble sets free.
    """
    present, demands = builder.present, builder.demands
    kept = {span for span, nodes in present.nodes.items() if nodes and demands.allows(span)}
    kept |= demands.wanted | {present.words.whole}
    sound = {
        span
        for span in kept
        if (nodes := present.nodes.get(span))
        and nodes[-1] in builder.cost
        and builder.is_finished(nodes[-1])
    }
    cells = kept - sound
    troubles = []
    for span, parts in _parts(kept).items():
        if span not in sound and (len(parts) > 2 or all(part in sound for part in parts)):
            troubles.append(span)
        if len(parts) > 2:
            cells.update(_loose(parts))
    troubles += demands.forbidden
    neighbours: dict[int, set[int]] = defaultdict(set)
    for start, end in (*present.nodes, *kept):
        neighbours[start].add(end)
        neighbours[end].add(start)
    for trouble in troubles:
        cells.update(combinations(sorted(_nearest(trouble, neighbours, reach)), 2))
    return sorted(filter(demands.allows, cells), key=lambda s: (s[1] - s[0], s)), troubles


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


def _loose(parts: list[Span]) -> Iterator[Span]:
    for first, last in combinations(range(len(parts)), 2):
        is_near = last - first < (_MAX_LOOSE if len(parts) <= _MAX_LOOSE else 3)
        if is_near or last >= len(parts) - 2:
            yield parts[first][0], parts[last][1]


def _nearest(trouble: Span, neighbours: dict[int, set[int]], count: int) -> list[int]:
    start, end = trouble
    found, frontier = [start, end], [start, end]
    while frontier and len(found) < count:
        reached = {other for place in frontier for other in neighbours[place]}.difference(found)
        frontier = sorted(reached, key=lambda p: (min(abs(p - start), abs(p - end)), p))
        found += frontier
    return found[:count]
