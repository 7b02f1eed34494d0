"""A derivation as linguists print it: words on top, and a line with its rule under each step."""

from collections.abc import Sequence

from ccgforge.formats.drawing.columns import horizontal_extents, problem_width, write_problem
from ccgforge.formats.drawing.figure import (
    FONTS,
    MARGIN,
    Box,
    Face,
    Figure,
    Measure,
    Pen,
    estimate_width,
)
from ccgforge.formats.drawing.outline import Outline, top_down

_GAP = 10.0
_PADDING = 3.0
_RULE_HEIGHT = FONTS[Face.RULE].height


def proof_figure(roots: Sequence[Outline], measure: Measure = estimate_width) -> Figure:
    """Lay out a derivation, or the fragments of one side by side."""

    def own_width(node: Outline) -> float:
        return 2 * _PADDING + max(
            measure(node.label, node.face),
            measure(node.word, node.word_face),
            measure(node.rule, Face.RULE) + 12,
            problem_width(node, measure),
        )

    lexical_height = FONTS[Face.WORD].height + _RULE_HEIGHT + FONTS[Face.CATEGORY].height
    figure = Figure(pinned=(MARGIN, MARGIN + lexical_height))
    edges = horizontal_extents(roots, own_width, _GAP)
    bottoms: dict[Outline, float] = {}
    for node in reversed(list(top_down(roots))):
        left, right = edges[node]
        x, end = (left + right) / 2, right
        if node.children:
            top = max(bottoms[child] for child in node.children)
        else:
            width = measure(node.word, node.word_face)
            top = figure.write(node.word, node.word_face, x, MARGIN, width, node.key).bottom
        if node.rule:
            width = measure(node.rule, Face.RULE)
            figure.write(node.rule, Face.RULE, right - width / 2, top, width, node.key)
            end = right - width - 2
        y = top + _RULE_HEIGHT / 2
        figure.draw(Pen.BROKEN if node.problem else Pen.STEP, (left, y), (end, y))
        if node.folded:
            figure.draw(Pen.STEP, (left, y + 3), (end, y + 3))
        width = measure(node.label, node.face)
        label = figure.write(node.label, node.face, x, top + _RULE_HEIGHT, width, node.key)
        bottoms[node] = write_problem(figure, node, x, label.bottom, measure)
        figure.labels[node.key] = label
        figure.extents[node.key] = Box(left, MARGIN, right, bottoms[node])
    return figure
