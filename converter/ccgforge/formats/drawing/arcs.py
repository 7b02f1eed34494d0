"""Dependencies as arcs from functor to argument: local ones above the words, long-range below."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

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
from ccgforge.formats.drawing.outline import Outline
from ccgforge.syntax.ccg.dependencies import Dependency

_GAP = 14.0
_ANCHOR = 7.0
_NOTE = FONTS[Face.NOTE].height
_LEVEL = _NOTE + 3


class Arc(NamedTuple):
    """An arrow between two words, given by their places in the row."""

    source: int
    target: int
    label: str
    pen: Pen = Pen.LOCAL
    below: bool = False


def dependency_arcs(dependencies: Iterable[Dependency]) -> list[Arc]:
    """Arcs labelled with their slot, and with B or U if they are long-range."""
    return [
        Arc(d.functor, d.argument, f"{d.slot} {d.kind}", Pen.LONG_RANGE, below=True)
        if d.kind
        else Arc(d.functor, d.argument, str(d.slot))
        for d in dependencies
    ]


def arc_figure(
    words: Sequence[Outline], arcs: Sequence[Arc], measure: Measure = estimate_width
) -> Figure:
    """Lay out a row of words, each with its label under it, and the arcs between them."""
    ends = _ends(len(words), arcs)
    widest = max((measure(arc.label, Face.NOTE) for arc in arcs), default=0.0)
    columns: list[tuple[float, float]] = []
    left = MARGIN
    for word, sides in zip(words, ends, strict=True):
        feet = max(map(len, sides)) * _ANCHOR + widest
        width = max(measure(word.word, word.word_face), measure(word.label, word.face), feet)
        columns.append((left, left + width))
        left += width + _GAP
    xs = [[0.0, 0.0] for _ in arcs]
    for (left, right), sides in zip(columns, ends, strict=True):
        for side in sides:
            for place, (_, _, index, end) in enumerate(side):
                xs[index][end] = (left + right) / 2 + (place - (len(side) - 1) / 2) * _ANCHOR
    levels: dict[int, int] = {}
    for below in (False, True):
        chosen = [i for i, arc in enumerate(arcs) if arc.below == below]
        reach = [(min(xs[i]), max(xs[i])) for i in chosen]
        levels.update(zip(chosen, stack(reach), strict=True))
    above = max((levels[i] for i, arc in enumerate(arcs) if not arc.below), default=0)
    top = bottom = MARGIN + above * _LEVEL + (_NOTE if above else 0)
    figure = Figure(pinned=(top, top + FONTS[Face.WORD].height))
    for word, (left, right) in zip(words, columns, strict=True):
        x, width = (left + right) / 2, measure(word.word, word.word_face)
        box = figure.write(word.word, word.word_face, x, top, width, word.key)
        width = measure(word.label, word.face)
        bottom = figure.write(word.label, word.face, x, box.bottom, width, word.key).bottom
        figure.labels[word.key] = box
        figure.extents[word.key] = Box(left, top, right, bottom)
    for index, arc in enumerate(arcs):
        start, stop = xs[index]
        foot, sign = (bottom, 1) if arc.below else (top, -1)
        y = foot + sign * levels[index] * _LEVEL
        figure.draw(arc.pen, (start, foot), (start, y), (stop, y), (stop, foot), arrow=True)
        width = measure(arc.label, Face.NOTE)
        label_top = y if arc.below else y - _NOTE
        figure.write(arc.label, Face.NOTE, (start + stop) / 2, label_top, width, None)
    return figure


def _ends(count: int, arcs: Sequence[Arc]) -> list[list[list[tuple[bool, int, int, int]]]]:
    """The arc ends above and below each word, in the order that keeps nested arcs apart."""
    ends: list[list[list[tuple[bool, int, int, int]]]] = [[[], []] for _ in range(count)]
    for index, arc in enumerate(arcs):
        for end, (here, there) in enumerate(((arc.source, arc.target), (arc.target, arc.source))):
            ends[here][arc.below].append((there > here, -there, index, end))
    for sides in ends:
        for side in sides:
            side.sort()
    return ends
