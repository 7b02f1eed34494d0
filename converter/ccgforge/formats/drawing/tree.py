"""A tree over its sentence: the words on one line, and each phrase just above its children.

Arrows run below the words, where they cross no label.
"""

from collections.abc import Sequence

from ccgforge.formats.drawing.columns import (
    horizontal_extents,
    problem_height,
    problem_width,
    write_problem,
)
from ccgforge.formats.drawing.figure import (
    FONTS,
    MARGIN,
    Box,
    Face,
    Figure,
    Measure,
    Pen,
    estimate_width,
    stack,
)
from ccgforge.formats.drawing.outline import Link, Outline, top_down

_GAP = 9.0
_LABEL = FONTS[Face.PHRASE].height
_STEM = FONTS[Face.NOTE].height + 1
_STEM_HEIGHT = 5.0
# A parent this near to being above a child stands exactly above it.
_SNAP = 14.0
_LINK_LEVEL = 9.0


def tree_figure(
    roots: Sequence[Outline], measure: Measure = estimate_width, links: Sequence[Link] = ()
) -> Figure:
    """Lay out a tree, or several side by side."""

    def own_width(node: Outline) -> float:
        rule = 2 * (measure(node.rule, Face.RULE) + 3) if node.rule else 0.0
        return max(
            measure(node.label, node.face),
            measure(node.word, node.word_face),
            2 * (measure(node.mark, Face.NOTE) + 3),
            rule,
            problem_width(node, measure),
        )

    nodes = list(top_down(roots))
    edges = horizontal_extents(roots, own_width, _GAP)
    heights = _label_heights(nodes)
    baseline = MARGIN + max(heights.values(), default=0.0)
    figure = Figure(pinned=(baseline, baseline + FONTS[Face.WORD].height))
    middles: dict[Outline, float] = {}
    for node in reversed(nodes):
        left, right = edges[node]
        x = (left + right) / 2
        if node.children:
            half = own_width(node) / 2
            x = (middles[node.children[0]] + middles[node.children[-1]]) / 2
            nearest = min((middles[child] for child in node.children), key=lambda m: abs(m - x))
            x = min(max(nearest if abs(nearest - x) < _SNAP else x, left + half), right - half)
        middles[node], top = x, baseline - heights[node]
        label = figure.write(
            node.label, node.face, x, top, measure(node.label, node.face), node.key
        )
        below = write_problem(figure, node, x, label.bottom, measure)
        if node.children:
            _draw_branches(figure, node, x, below, measure)
        else:
            width = measure(node.word, node.word_face)
            figure.write(node.word, node.word_face, x, baseline, width, node.key)
            if node.folded:
                for corner in (left, right):
                    figure.draw(Pen.BRANCH, (x, below), (corner, baseline - 2))
                figure.draw(Pen.BRANCH, (left, baseline - 2), (right, baseline - 2))
        figure.labels[node.key] = label
        figure.extents[node.key] = Box(left, top, right, baseline + FONTS[Face.WORD].height)
    _link(figure, links)
    return figure


def _stem_height(node: Outline) -> float:
    return FONTS[Face.RULE].height + 1 if node.rule else _STEM_HEIGHT


def _label_heights(nodes: list[Outline]) -> dict[Outline, float]:
    """How far above the words each label starts."""
    heights: dict[Outline, float] = {}
    for node in reversed(nodes):
        rise = _LABEL + problem_height(node) + (_STEM if node.folded else 1)
        if node.children:
            stem = _STEM if any(child.mark for child in node.children) else _STEM / 2
            rise += _stem_height(node) + stem + max(heights[child] for child in node.children)
        heights[node] = rise
    return heights


def _draw_branches(figure: Figure, node: Outline, x: float, top: float, measure: Measure) -> None:
    bar = top + _stem_height(node)
    if node.rule:
        width = measure(node.rule, Face.RULE)
        figure.write(node.rule, Face.RULE, x + 3 + width / 2, top, width, node.key)
    ends = [figure.labels[child.key].centre[0] for child in node.children]
    is_headed = any(child.is_head for child in node.children)
    figure.draw(Pen.HEAD if is_headed else Pen.BRANCH, (x, top), (x, bar + 0.5))
    for child in node.children:
        box = figure.labels[child.key]
        end = box.centre[0]
        pen = Pen.BROKEN if node.problem else Pen.HEAD if child.is_head else Pen.BRANCH
        if end in (ends[0], ends[-1]) and abs(end - x) > 0.5:
            figure.draw(pen, (x, bar), (end, bar), (end, box.top))
        else:
            figure.draw(pen, (end, bar), (end, box.top))
            if child.is_head and end != x:
                figure.draw(pen, (x, bar), (end, bar))
        if child.mark:
            width = measure(child.mark, Face.NOTE)
            y = box.top - FONTS[Face.NOTE].height
            figure.write(child.mark, Face.NOTE, end + 3 + width / 2, y, width, child.key)


def _link(figure: Figure, links: Sequence[Link]) -> None:
    """An arrow ends under its target's words, or at the label of a target around its source."""
    drawn = [k for k in links if k.source in figure.extents and k.target in figure.extents]
    ends = [(figure.extents[link.source], figure.extents[link.target]) for link in drawn]
    # A remnant's arrow leaves to the right of its middle, so that it can be the target of another.
    xs = [(source.centre[0] + 3, _arrow_end_x(source, target)) for source, target in ends]
    levels = stack([(min(pair), max(pair)) for pair in xs])
    for link, (_, target), (start, end), level in zip(drawn, ends, xs, levels, strict=True):
        y = target.bottom + 3
        low = y + 6 + level * _LINK_LEVEL
        way = (start, y), (start, low), (end, low)
        if target.left < end < target.right:
            figure.draw(link.pen, (target.left, y), (target.right, y))
            figure.draw(link.pen, *way, (end, y + 1), arrow=True)
        else:
            label = figure.labels[link.target]
            height, tip = label.centre[1], min(max(end, label.left - 3), label.right + 3)
            figure.draw(link.pen, *way, (end, height), (tip, height), arrow=True)


def _arrow_end_x(source: Box, target: Box) -> float:
    if not source.overlaps(target):
        return target.centre[0] - 3
    is_left = source.centre[0] < target.centre[0]
    return target.left - _GAP / 2 if is_left else target.right + _GAP / 2
