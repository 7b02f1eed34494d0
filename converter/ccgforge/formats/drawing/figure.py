"""A figure: placed text and strokes that SVG and the editor draw alike.

Lengths are pixels at 100% zoom. y grows downwards.
"""

from __future__ import annotations

import math
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from functools import lru_cache
from itertools import pairwise
from math import fsum
from typing import Literal, NamedTuple

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]
MARGIN = 10.0
CORNER = 5.0


class Face(StrEnum):
    """The kind of a piece of text, which decides its font and colour."""

    WORD = "word"
    TAG = "tag"
    PHRASE = "phrase"
    CATEGORY = "category"
    NULL = "null"
    RULE = "rule"
    NOTE = "note"
    PROBLEM = "problem"
    # These are for the rows view.
    HEADING = "heading"
    ROLE = "role"
    STEP = "step"
    FAINT = "faint"
    ARGUMENT = "argument"
    BOUNDED = "bounded"
    UNBOUNDED = "unbounded"
    GAINED = "gained"
    LOST = "lost"
    WARNING = "warning"


class Font(NamedTuple):
    """The size and style of a face."""

    size: int
    bold: bool = False
    italic: bool = False

    @property
    def height(self) -> float:
        return round(self.size * 1.3)


FONTS = {
    Face.WORD: Font(13, bold=True),
    Face.TAG: Font(12),
    Face.PHRASE: Font(12, bold=True),
    Face.CATEGORY: Font(12),
    Face.NULL: Font(12, italic=True),
    Face.RULE: Font(12),
    Face.NOTE: Font(10),
    Face.PROBLEM: Font(12, italic=True),
    Face.HEADING: Font(12, bold=True),
    Face.ROLE: Font(12, italic=True),
    Face.STEP: Font(12),
    Face.FAINT: Font(12),
    Face.ARGUMENT: Font(12),
    Face.BOUNDED: Font(12, italic=True),
    Face.UNBOUNDED: Font(12, bold=True, italic=True),
    Face.GAINED: Font(12, bold=True),
    Face.LOST: Font(12),
    Face.WARNING: Font(12),
}


class Pen(StrEnum):
    """The kind of a stroke. No two in one figure differ by colour alone."""

    BRANCH = "branch"
    HEAD = "head"
    STEP = "step"
    BROKEN = "broken"
    TRACE = "trace"
    GAP = "gap"
    LOCAL = "local"
    LONG_RANGE = "long-range"
    GAINED = "gained"
    LOST = "lost"
    # These are for the rows view.
    LEADER = "leader"
    TWIG = "twig"
    SPINE = "spine"


class Shade(StrEnum):
    """The kind of a filled area behind the text."""

    STRIPE = "stripe"
    QUESTION = "question"
    WARNING = "warning"
    FAULT = "fault"


class Line(NamedTuple):
    """The width and dash pattern of a pen."""

    width: float
    dashes: tuple[float, ...] = ()


LINES = {
    Pen.BRANCH: Line(1),
    Pen.HEAD: Line(2),
    Pen.STEP: Line(1),
    Pen.BROKEN: Line(2, (4, 3)),
    Pen.TRACE: Line(1.2),
    Pen.GAP: Line(1.2, (5, 3)),
    Pen.LOCAL: Line(1),
    Pen.LONG_RANGE: Line(1.2, (5, 3)),
    Pen.GAINED: Line(2.2),
    Pen.LOST: Line(1.4, (2, 3)),
    Pen.LEADER: Line(1),
    Pen.TWIG: Line(1),
    Pen.SPINE: Line(1.6),
}

Measure = Callable[[str, Face], float]
"""The width of a text in a face."""


@lru_cache(maxsize=8192)
def estimate_width(text: str, face: Face) -> float:
    """A width that is enough for the common sans-serif fonts, for when no font is at hand."""
    font = FONTS[face]
    return fsum(map(_ems, text)) * font.size * (1.1 if font.bold else 1.0)


def _ems(character: str) -> float:
    if character in "ijlIft.,:;'`!|/\\()[] -":
        return 0.37
    if character in "mwMW%@&" or unicodedata.east_asian_width(character) in "WF":
        return 0.98
    return 0.72 if character.isupper() or character in "<>=+×#" else 0.62


class Box(NamedTuple):
    """A rectangle, given by its four edges."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def moved(self, dx: float) -> Box:
        return Box(self.left + dx, self.top, self.right + dx, self.bottom)

    def overlaps(self, other: Box) -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )


class Text(NamedTuple):
    """Text in its box. `key` is the node that it belongs to.

    `anchor` is the part of the box that it keeps to when another font makes it narrower.
    """

    text: str
    face: Face
    box: Box
    key: object = None
    anchor: Anchor = "middle"

    @property
    def origin(self) -> Point:
        """The point of the baseline that is at the anchor."""
        x, y = self.box.centre
        x = {"start": self.box.left, "middle": x, "end": self.box.right}[self.anchor]
        return x, y + FONTS[self.face].size * 0.35


class Stroke(NamedTuple):
    """A line through points, with rounded corners, and perhaps an arrowhead at the last.

    `key` is the node that it belongs to, if it is lit with that node.
    """

    points: tuple[Point, ...]
    pen: Pen
    arrow: bool = False
    key: object = None

    def path(self) -> Iterator[tuple[Point, ...]]:
        """After the first point: (end,) for a straight piece, (control, end) for a curve."""
        for (before, corner), (_, after) in pairwise(pairwise(self.points)):
            yield (_towards(corner, before),)
            yield corner, _towards(corner, after)
        yield (self.points[-1],)

    def arrowhead(self) -> tuple[Point, Point, Point]:
        (x0, y0), (x, y) = self.points[-2:]
        length = math.hypot(x - x0, y - y0) or 1.0
        dx, dy = (x - x0) / length, (y - y0) / length
        back_x, back_y = x - 6 * dx, y - 6 * dy
        return (x, y), (back_x - 3 * dy, back_y + 3 * dx), (back_x + 3 * dy, back_y - 3 * dx)


def _towards(corner: Point, other: Point) -> Point:
    length = math.dist(corner, other)
    share = min(CORNER / length, 0.5) if length else 0.0
    return corner[0] + (other[0] - corner[0]) * share, corner[1] + (other[1] - corner[1]) * share


@dataclass(slots=True)
class Figure:
    """A finished layout: texts, strokes and shades at their positions.

    `labels` has the box of each node's own label, `extents` that of all it covers. `pinned` is the
    top and bottom of what stays in view while the rest scrolls: the words, or the headings of the
    rows view. `tips` say in full what is shortened or left out of a node.
    """

    width: float = 2 * MARGIN
    height: float = 2 * MARGIN
    texts: list[Text] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    labels: dict[object, Box] = field(default_factory=dict)
    extents: dict[object, Box] = field(default_factory=dict)
    pinned: tuple[float, float] = (0.0, 0.0)
    shades: list[tuple[Box, Shade]] = field(default_factory=list)
    tips: dict[object, str] = field(default_factory=dict)

    def write(self, text: str, face: Face, x: float, top: float, width: float, key: object) -> Box:
        """Place text of a known width with its middle at x."""
        box = Box(x - width / 2, top, x + width / 2, top + FONTS[face].height)
        if text:
            self.texts.append(Text(text, face, box, key))
        self._grow_to(box.right, box.bottom)
        return box

    def draw(self, pen: Pen, *points: Point, arrow: bool = False, key: object = None) -> None:
        self.strokes.append(Stroke(points, pen, arrow, key))
        for x, y in points:
            self._grow_to(x, y)

    def paste(self, part: Figure, dx: float) -> None:
        """Add the texts, strokes and labels of another figure, moved to the right."""
        # The editor does this at every key, and the classes' own constructors take twice as long.
        new = tuple.__new__
        self.texts += [
            new(Text, (text, face, new(Box, (left + dx, top, right + dx, bottom)), key, anchor))
            for text, face, (left, top, right, bottom), key, anchor in part.texts
        ]
        self.strokes += [
            new(Stroke, (tuple([(x + dx, y) for x, y in points]), pen, arrow, key))
            for points, pen, arrow, key in part.strokes
        ]
        self.labels.update({key: box.moved(dx) for key, box in part.labels.items()})
        self.tips.update(part.tips)

    def _grow_to(self, x: float, y: float) -> None:
        if x + MARGIN > self.width:
            self.width = x + MARGIN
        if y + MARGIN > self.height:
            self.height = y + MARGIN


def stack(intervals: list[tuple[float, float]]) -> list[int]:
    """A level from 1 for each interval, above all the shorter ones that it meets.

    >>> stack([(0, 9), (1, 2), (3, 4)])
    [2, 1, 1]
    """
    levels = [0] * len(intervals)
    placed: list[tuple[float, float, int]] = []
    for index in sorted(range(len(intervals)), key=lambda i: intervals[i][1] - intervals[i][0]):
        left, right = intervals[index]
        below = (level for start, end, level in placed if start <= right and left <= end)
        levels[index] = max(below, default=0) + 1
        placed.append((left, right, levels[index]))
    return levels
