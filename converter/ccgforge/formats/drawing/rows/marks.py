"""Marks: something to say about some words, shown at the end of their rows."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from ccgforge.formats.drawing.figure import Box, Face, Figure, Measure, Shade
from ccgforge.formats.drawing.rows.grid import Column, Grid, middle_of, top_of
from ccgforge.syntax.ccg.derivation import Span

SIGN_WIDTH = 22
"""The room that a mark needs when its label is left out."""
_PADDING = 6


class MarkKind(StrEnum):
    """The kinds of mark, from the most serious to the least."""

    FAULT = "fault"
    DIFFERENCE = "difference"
    UNUSUAL = "unusual"
    QUESTION = "question"


@dataclass(frozen=True, slots=True)
class RowMark:
    """A remark on some words: a short `label` for their row, and a `reason` that explains it."""

    span: Span
    kind: MarkKind
    label: str
    reason: str

    @property
    def sign(self) -> str:
        return _STYLES[self.kind][0]


_STYLES = {
    MarkKind.FAULT: ("×", Face.PROBLEM, Shade.FAULT),
    MarkKind.DIFFERENCE: ("≠", Face.WARNING, Shade.WARNING),
    MarkKind.UNUSUAL: ("!", Face.WARNING, Shade.WARNING),
    MarkKind.QUESTION: ("?", Face.WARNING, Shade.WARNING),
}


def gravest_first(marks: Sequence[RowMark]) -> list[RowMark]:
    return sorted(marks, key=lambda mark: list(MarkKind).index(mark.kind))


def draw_marks(
    figure: Figure,
    marks: Sequence[RowMark],
    grid: Grid,
    row_ends: Sequence[float],
    words: tuple[float, float],
    measure: Measure,
) -> None:
    """Shade the marked words, which lie between the two x of `words`, and label each mark.

    A label goes at the right edge of the first of its rows that has none yet. If the row's text,
    which reaches to `row_ends`, leaves no room for the label, only its sign is shown.
    """
    column, taken, right = Column(measure, figure), set[int](), figure.width - 2 * _PADDING
    shades = []
    for mark in gravest_first(marks):
        rows = grid.rows_over(mark.span)
        if not rows:
            continue
        sign, face, shade = _STYLES[mark.kind]
        top, bottom = top_of(rows[0]), top_of(rows[-1] + 1)
        figure.extents[mark] = Box(0, top, figure.width, bottom)
        # A question's phrase may be long and well be right, so it has only a bar beside its words.
        if mark.kind is MarkKind.QUESTION:
            shades.append((Box(words[0] - 6, top + 1, words[0] - 3, bottom - 1), Shade.QUESTION))
        else:
            shades.append((Box(words[0] - 4, top + 1, words[1] + 4, bottom - 1), shade))
        row = next((row for row in rows if row not in taken), None)
        if row is not None:
            taken.add(row)
            text = f"{sign} {mark.label}"
            if right - measure(text, face) - 2 * _PADDING < row_ends[row]:
                text = sign
            box = figure.labels[mark] = column.write(text, face, right, middle_of(row), mark, "end")
            shades.append((box._replace(left=box.left - _PADDING, right=right + _PADDING), shade))
    figure.shades += reversed(shades)
