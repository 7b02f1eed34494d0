"""A derivation with its words on the left and its root on the right.

Each step is a bracket that joins the lines of its two parts. Its rule and its category stand inside
the bracket, between the two rows where the parts meet. No other step divides the words there, so
no line crosses a label and no two labels meet. Steps keep clear of the lexical categories.
A unary step follows its child on the same line.
"""

import math
from collections.abc import Container, Mapping, Sequence
from math import fsum
from typing import NamedTuple

from ccgforge.formats.drawing.category_text import with_vp
from ccgforge.formats.drawing.figure import Box, Face, Measure, Pen, Point
from ccgforge.formats.drawing.outline import Outline, top_down
from ccgforge.formats.drawing.rows.density import Density
from ccgforge.formats.drawing.rows.grid import ROW_HEIGHT, Column, Grid, middle_of

_GAP = 4
_STUB = 12
_TYPE_CHANGES = ("lex", "tc")
_Piece = tuple[str, Face, Outline]


class Reference(NamedTuple):
    """Some words that stand for a node elsewhere in the sentence."""

    text: str
    key: object


class DerivationSide(Column):
    """The column that draws a derivation: the lexical categories, and then the steps.

    `fillers` are written on the rows of null elements. If only some nodes are `emphasized`, the
    other words' categories are grey and the other steps have no label.
    """

    def __init__(
        self,
        roots: Sequence[Outline],
        grid: Grid,
        measure: Measure,
        density: Density,
        fillers: Mapping[int, Reference],
        emphasized: Container[object] | None = None,
    ) -> None:
        super().__init__(measure)
        self._grid, self._emphasized, self._density = grid, emphasized, density
        self._row_ends = [0.0] * len(grid.rows)
        # Where the line of each node starts, on its way to the parent.
        self._starts: dict[Outline, Point] = {}
        for number, (text, key) in fillers.items():
            self._row_ends[number] = self.write(text, Face.NULL, 0, middle_of(number), key).right
        chains = _unary_chains(roots)
        words = [chain for chain in chains if not chain[0].children]
        widths = (measure(self._label(chain[0]), Face.CATEGORY) for chain in words)
        self.steps_left = max(density.steps_left, max(widths, default=0) + 2 * _GAP)
        for chain in words:
            self._draw_word(chain)
        for chain in chains:
            if chain[0].children:
                self._draw_step(chain)

    def _is_told(self, node: Outline) -> bool:
        return self._emphasized is None or node.key in self._emphasized

    def _width(self, pieces: Sequence[_Piece]) -> float:
        return fsum(self.measure(text, face) + _GAP for text, face, _ in pieces)

    def _label(self, node: Outline) -> str:
        return with_vp(node.label) if self._density.writes_vp else node.label

    def _pieces(self, steps: Sequence[Outline], room: float) -> list[_Piece]:
        """The rules and categories of some steps. To fit the room, the longest keep only a rule."""
        labels = {step: self._label(step) for step in steps if self._is_told(step)}
        while self._width(pieces := _labelled(labels)) > room and any(labels.values()):
            longest = max(labels, key=lambda step: len(labels[step]))
            self.figure.tips[longest.key] = f"{longest.rule} {longest.label}"
            labels[longest] = ""
        return pieces if self._density.reach or all(labels.values()) else []

    def _draw_word(self, chain: list[Outline]) -> None:
        leaf, *steps = chain
        row = self._grid.first_row(leaf)
        y, face = middle_of(row), Face.CATEGORY if self._is_told(leaf) else Face.FAINT
        box = self.figure.labels[leaf.key] = self.write(self._label(leaf), face, 0, y, leaf.key)
        self.figure.labels.update({step.key: box for step in steps})
        room = self.steps_left + (self._density.reach or math.inf) - box.right
        for text, face, step in self._pieces(steps, room):
            box = self.write(text, face, box.right + _GAP, y, step.key)
            self.figure.labels[step.key] = box
        self._row_ends[row] = box.right
        self._starts[chain[-1]] = box.right + _GAP + 1, y

    def _draw_step(self, chain: list[Outline]) -> None:
        step = chain[0]
        row = self._grid.first_row(step.children[1])
        y = middle_of(row) - ROW_HEIGHT / 2
        left = max(self.steps_left, max(self._row_ends[row - 1 : row + 1]) + 2 * _GAP)
        nearest = max(self._starts[each][0] for each in step.children) + self._density.nesting
        pieces = self._pieces(
            chain, max(nearest, left, self.steps_left + self._density.reach) - left
        )
        x = round(max(left + self._width(pieces), nearest - 0.5)) + 0.5
        for node in chain:
            self.figure.labels[node.key] = Box(x - 2, y - 5, x + 2, y + 5)
        right = x - _GAP
        for text, face, node in reversed(pieces):
            box = self.write(text, face, right, y, node.key, "end")
            right = box.left - _GAP
            if face is not Face.RULE or node.key in self.figure.tips:
                self.figure.labels[node.key] = box
        for child in step.children:
            self._draw_branch(step, child, (x, y))
        self._starts[chain[-1]] = x, y
        self.width = max(self.width, x + _GAP)

    def _draw_branch(self, step: Outline, child: Outline, end: Point) -> None:
        """Draw a branch. A word's is faint until it nears the bracket, so that labels stand out."""
        x, y = self._starts[child]
        first, last = self._grid.ranges[child]
        if first == last and x < end[0] - _STUB:
            self.figure.draw(Pen.LEADER, (x, y), (end[0] - _STUB, y))
            x = end[0] - _STUB
        pen = Pen.BROKEN if step.problem else Pen.SPINE if child.is_head else Pen.TWIG
        # Drawn from the joint, the dashes of branches that share a stretch fall together.
        self.figure.draw(pen, end, (end[0], y), (x, y), key=step.key)


def _labelled(labels: Mapping[Outline, str]) -> list[_Piece]:
    return [
        piece
        for step, label in labels.items()
        for piece in ((_rule(step), Face.RULE, step), (label, _face(step), step))
        if piece[0]
    ]


def _unary_chains(roots: Sequence[Outline]) -> list[list[Outline]]:
    """Each word and branching step, followed by the unary steps over it. Children come first."""
    chains: dict[Outline, list[Outline]] = {}
    found = []
    for node in reversed(list(top_down(roots))):
        if len(node.children) == 1:
            chains[node] = chains[node.children[0]]
            chains[node].append(node)
        else:
            chains[node] = [node]
            found.append(chains[node])
    return found


def _rule(step: Outline) -> str:
    return "→" if step.rule in _TYPE_CHANGES and len(step.children) == 1 else step.rule


def _face(step: Outline) -> Face:
    return Face.PROBLEM if step.problem else Face.STEP
