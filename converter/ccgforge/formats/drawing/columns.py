"""The horizontal room of each node. Every subtree has a strip of its own, so no labels meet."""

import textwrap
from collections.abc import Callable, Sequence
from math import fsum

from ccgforge.formats.drawing.figure import FONTS, MARGIN, Face, Figure, Measure
from ccgforge.formats.drawing.outline import Outline, top_down

_PROBLEM_COLUMNS = 36


def horizontal_extents(
    roots: Sequence[Outline], own_width: Callable[[Outline], float], gap: float
) -> dict[Outline, tuple[float, float]]:
    """The left and right edge of each node. Children share what their parent needs beyond them."""
    nodes = list(top_down(roots))
    widths: dict[Outline, float] = {}
    for node in reversed(nodes):
        below = fsum(widths[child] + gap for child in node.children) - gap
        widths[node] = max(own_width(node), below)
    edges: dict[Outline, tuple[float, float]] = {}
    x = MARGIN
    for root in roots:
        edges[root] = x, x + widths[root]
        x += widths[root] + 2 * gap
    for node in nodes:
        if node.children:
            x, right = edges[node]
            needed = fsum(widths[child] + gap for child in node.children) - gap
            share = (right - x - needed) / len(node.children)
            for child in node.children:
                edges[child] = x, x + widths[child] + share
                x += widths[child] + share + gap
    return edges


def problem_lines(node: Outline) -> list[str]:
    return textwrap.wrap(node.problem, _PROBLEM_COLUMNS) if node.problem else []


def problem_width(node: Outline, measure: Measure) -> float:
    return max((measure(line, Face.PROBLEM) for line in problem_lines(node)), default=0.0)


def problem_height(node: Outline) -> float:
    return len(problem_lines(node)) * FONTS[Face.PROBLEM].height


def write_problem(figure: Figure, node: Outline, x: float, top: float, measure: Measure) -> float:
    """Write what is wrong with a node, and return the y below it."""
    for line in problem_lines(node):
        top = figure.write(line, Face.PROBLEM, x, top, measure(line, Face.PROBLEM), node.key).bottom
    return top
