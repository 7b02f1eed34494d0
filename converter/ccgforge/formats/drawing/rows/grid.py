"""The rows that a Penn tree and its derivations share."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from ccgforge.formats.drawing.figure import FONTS, Anchor, Box, Face, Figure, Measure, Text
from ccgforge.formats.drawing.outline import Outline, abbreviate, top_down
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.penn.printed import as_printed
from ccgforge.syntax.penn.tree import Tree

ROW_HEIGHT = 18
HEADING_HEIGHT = 18
TOP = HEADING_HEIGHT + 1
_LONGEST_WORD = 40


@dataclass(slots=True, eq=False)
class Row:
    """A word, a null element or a folded phrase. `key` is its node, in the tree if there is one."""

    start: int
    end: int
    word: str
    key: object
    leaves: list[Outline] = field(default_factory=list)

    @property
    def is_null(self) -> bool:
        return self.start == self.end


@dataclass(slots=True)
class Column:
    """A part of the rows view, drawn from x = 0, and the width that it needs."""

    measure: Measure
    figure: Figure = field(default_factory=Figure)
    width: float = 0.0

    def write(
        self, text: str, face: Face, x: float, y: float, key: object, anchor: Anchor = "start"
    ) -> Box:
        """Place text with its middle at the height y, and its start or its end at x."""
        width, half = self.measure(text, face), FONTS[face].height / 2
        left = x - width if anchor == "end" else x
        box = Box(left, y - half, left + width, y + half)
        if text:
            self.figure.texts.append(Text(text, face, box, key, anchor))
        self.width = max(self.width, box.right)
        return box


class Grid:
    """The rows for the leaves of some outlines, of which the Penn tree's come first.

    The outlines are changed so that each of the `folded` spans is one leaf in all of them.
    """

    def __init__(self, sides: Sequence[list[Outline]], folded: Collection[Span] = ()) -> None:
        spans = [s for s in folded if not any(s != t and _is_within(s, t) for t in folded)]
        self.rows: list[Row] = []
        rows_at: dict[int, list[Row]] = defaultdict(list)
        for roots in sides:
            folds = {leaf: span for span in sorted(spans) if (leaf := _fold(roots, span))}
            free = {start: list(rows) for start, rows in rows_at.items()}
            for leaf in (node for node in top_down(roots) if not node.children):
                start, end = folds.get(leaf) or span_of(leaf) or (0, 0)
                if free.get(start):
                    free[start].pop(0).leaves.append(leaf)
                    continue
                self.rows.append(Row(start, end, printed(leaf.word), leaf.key, [leaf]))
                if start < end:
                    rows_at[start].append(self.rows[-1])
        self.rows.sort(key=lambda row: (row.start, not row.is_null))
        self.ranges = {leaf: (n, n) for n, row in enumerate(self.rows) for leaf in row.leaves}
        """The numbers of the first and the last row of each node."""
        for roots in sides:
            for node in reversed(list(top_down(roots))):
                if node.children:
                    first, last = self.ranges[node.children[0]], self.ranges[node.children[-1]]
                    self.ranges[node] = first[0], last[1]

    def first_row(self, node: Outline) -> int:
        return self.ranges[node][0]

    def rows_over(self, span: Span) -> list[int]:
        """The numbers of the rows that have some of these words, or the null elements there."""
        start, end = span
        return [
            number
            for number, row in enumerate(self.rows)
            if (row.start < end and start < row.end) or (row.start, row.end) == span
        ]


def top_of(row: int) -> float:
    return TOP + row * ROW_HEIGHT


def middle_of(row: int) -> float:
    """The y of a row's middle, half a pixel off the grid so that a thin line is sharp."""
    return top_of(row) + ROW_HEIGHT / 2 + 0.5


def printed(word: str) -> str:
    """A word as a reader knows it. A very long one, such as an address, is cut short."""
    word = " ".join(map(as_printed, word.split(" ")))
    return word if len(word) <= _LONGEST_WORD else word[: _LONGEST_WORD - 1] + "…"


def span_of(node: Outline) -> Span | None:
    """A node's span. A step that could not be made has none."""
    key = node.key
    return (key.start, key.end) if isinstance(key, Tree | Derivation) else None


def _is_within(inner: Span | None, outer: Span) -> bool:
    if inner is None:
        return False
    if inner[0] == inner[1]:
        return outer[0] < inner[0] < outer[1]
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def _fold(roots: list[Outline], span: Span) -> Outline | None:
    """Turn all that lies in a span into one leaf, and return that."""
    tops: list[Outline] = []
    stack = roots[::-1]
    while stack:
        node = stack.pop()
        if _is_within(span_of(node), span):
            tops.append(node)
        else:
            stack.extend(reversed(node.children))
    if not tops:
        return None
    leaf, *others = tops
    words = [n.word for n in top_down(tops) if n.word and n.word_face is not Face.NULL]
    while not others and len(leaf.children) == 1 and leaf.children[0].children:
        leaf = leaf.children[0]
    leaf.children, leaf.word, leaf.folded = (), abbreviate(words), True
    if others:
        # On this side the words are no constituent, so they have no one label.
        leaf.label = "…"
        for node in list(top_down(roots)):
            node.children = [child for child in node.children if child not in others]
        roots[:] = [root for root in roots if root not in others]
    return leaf
