"""The columns of the rows view, side by side under their headings."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from math import fsum
from typing import NamedTuple

from ccgforge.convert.sentence import Result
from ccgforge.formats.drawing.figure import Box, Face, Figure, Measure, Pen, Shade
from ccgforge.formats.drawing.outline import Link, Outline, abbreviate, top_down
from ccgforge.formats.drawing.rows.arguments import ArgumentColumn
from ccgforge.formats.drawing.rows.density import FOR_ONE_DERIVATION, FOR_TWO_DERIVATIONS, ROOMY
from ccgforge.formats.drawing.rows.derivation_side import DerivationSide, Reference
from ccgforge.formats.drawing.rows.grid import HEADING_HEIGHT, Column, Grid, printed, top_of
from ccgforge.formats.drawing.rows.marks import SIGN_WIDTH, RowMark, draw_marks
from ccgforge.formats.drawing.rows.penn_side import PennSide, WordColumn
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.penn.tree import Tree

_PUNCTUATION = (",", ".", ":", "``", "''")
_ABOUT_VP = r", VP = S\NP"
_GUTTER = 12
# The root's label needs room on its left for the key that chooses it as a target.
_LEFT_MARGIN, _RIGHT_MARGIN = 15, 5
# The share of a page's width that each column has, unless a sentence needs more. This keeps the
# words in one place from sentence to sentence.
_PENN_SHARE, _WORD_SHARE, _DERIVATION_SHARE = 0.25, 0.135, 0.375
_WIDEST_PAGE = 1400


class TitledDerivation(NamedTuple):
    """A derivation or its fragments. If `emphasized` is given, only the nodes in it stand out."""

    title: str
    roots: list[Outline]
    emphasized: Container[object] | None = None


@dataclass(frozen=True, slots=True)
class Sheet:
    """The content of a rows view. The arguments are those of `result`, compared with `baseline`."""

    penn: list[Outline]
    links: Sequence[Link]
    derivations: Sequence[TitledDerivation]
    result: Result
    baseline: Result | None = None
    marks: Sequence[RowMark] = ()
    folded: Sequence[Span] = ()


def rows_figure(sheet: Sheet, measure: Measure, page_width: float = 0.0) -> Figure:
    """Lay out the rows. They fill `page_width`, and are wider only if they have to be."""
    grid = Grid([sheet.penn, *(each.roots for each in sheet.derivations)], sheet.folded)
    if not grid.rows:
        return Figure()
    fillers, correlates = _references(sheet, grid)
    penn = PennSide(sheet.penn, grid, measure)
    words = WordColumn(grid, bool(sheet.penn), _derived_rows(sheet, grid), measure)
    # Room for a sign is always kept, so that a question which comes later moves nothing.
    room = page_width - _LEFT_MARGIN - _RIGHT_MARGIN - SIGN_WIDTH
    page = min(page_width, _WIDEST_PAGE)
    for density in FOR_TWO_DERIVATIONS if len(sheet.derivations) > 1 else FOR_ONE_DERIVATION:
        arguments = ArgumentColumn(sheet.result, sheet.baseline, grid, correlates, measure, density)
        sides = [
            DerivationSide(roots, grid, measure, density, {} if place else fillers, emphasized)
            for place, (_, roots, emphasized) in enumerate(sheet.derivations)
        ]
        columns = [penn, words, *sides, arguments]
        titles = _titles(sheet, words, arguments, sides[0].steps_left, density.writes_vp)
        needs = [
            max(column.width, *(x + measure(text, Face.HEADING) for text, x in own)) + _GUTTER
            for column, own in zip(columns, titles, strict=True)
        ]
        # The roomiest way is not worth moving the words from their usual place.
        usual = page * _PENN_SHARE if sheet.penn else 0
        spare = max(usual - needs[0], 0) if density is ROOMY else 0
        if not page_width or fsum(needs) + spare - _GUTTER <= room:
            break
    lefts = _column_lefts(needs, page, room + _GUTTER, bool(sheet.penn))
    needed = lefts[-1] + needs[-1] - _GUTTER + _RIGHT_MARGIN
    needed += _room_for_marks(sheet, measure, page_width)
    figure = Figure(pinned=(0, HEADING_HEIGHT))
    penn.lead_to(figure, lefts[0], lefts[1] - 4)
    for column, own, left in zip(columns, titles, lefts, strict=True):
        for text, x in own:
            column.write(text, Face.HEADING, x, HEADING_HEIGHT / 2, None)
        figure.paste(column.figure, left)
    figure.width, figure.height = max(page_width, needed), top_of(len(grid.rows)) + 1
    _add_stripes_and_extents(figure, grid)
    word_edges = lefts[1] + words.word_left, lefts[1] + words.width
    row_ends = [lefts[-1] + end for end in arguments.row_ends]
    draw_marks(figure, sheet.marks, grid, row_ends, word_edges, measure)
    return figure


def _titles(
    sheet: Sheet, words: WordColumn, arguments: Column, steps_left: float, writes_vp: bool
) -> list[list[tuple[str, float]]]:
    """The headings of each column, with their distances from its left edge."""
    derivations = [[(each.title, 0.0)] for each in sheet.derivations]
    if len(derivations) == 1:
        title = sheet.derivations[0].title + (_ABOUT_VP if writes_vp else "")
        derivations = [[("Category", 0.0), (title, steps_left)]]
    return [
        [("Penn tree" if sheet.penn else "", 0.0)],
        [("Word", words.word_left)],
        *derivations,
        [("Arguments" if arguments.width else "", 0.0)],
    ]


def _column_lefts(needs: list[float], page: float, room: float, has_tree: bool) -> list[float]:
    """Start each column at its usual place, or as near to that as the others allow."""
    count = len(needs) - 3
    shares = [_PENN_SHARE if has_tree else 0, _WORD_SHARE, *[_DERIVATION_SHARE / count] * count]
    lefts = [0.0]
    for place in range(1, len(needs)):
        usual = min(page * fsum(shares[:place]), room - fsum(needs[place:]))
        lefts.append(max(usual, lefts[-1] + needs[place - 1]))
    return [_LEFT_MARGIN + int(left) for left in lefts]


def _room_for_marks(sheet: Sheet, measure: Measure, page_width: float) -> float:
    """The width kept for marks. It includes their labels only if there is no page to fit."""
    if not sheet.marks:
        return 0.0
    labels = (measure(mark.label, Face.WARNING) + 2 * _GUTTER for mark in sheet.marks)
    return SIGN_WIDTH + (0.0 if page_width else max(labels))


def _derived_rows(sheet: Sheet, grid: Grid) -> Container[int]:
    """The rows of the words that a derivation has. A failed sentence leaves no word out."""
    if sheet.result.derivation is None:
        return range(len(grid.rows))
    return {
        number
        for number, row in enumerate(grid.rows)
        if any(isinstance(leaf.key, Derivation) for leaf in row.leaves)
    }


def _references(sheet: Sheet, grid: Grid) -> tuple[dict[int, Reference], dict[int, Reference]]:
    """By row: the filler of each null element, and the correlate of each gapping remnant."""
    rows = {node.key: grid.first_row(node) for node in top_down(sheet.penn)}
    traces = {link.source: link.target for link in sheet.links if link.pen is Pen.TRACE}
    fillers, correlates = {}, {}
    for source, target, pen in sheet.links:
        if source in rows and isinstance(target, Tree):
            if pen is Pen.TRACE:
                filler = _end_of_chain(target, traces)
                fillers[rows[source]] = Reference(f"= {_words_of(filler)}", filler)
            elif sheet.result.derivation is None:
                correlates[rows[source]] = Reference(f"↔ {_words_of(target)}", target)
    derivation = sheet.result.derivation
    steps = list(derivation.walk()) if derivation else []
    for remnant, (start, end) in (pair for step in steps for pair in step.alignment):
        leaves = [s for s in steps if s.word and start <= s.start < end]
        key = next((step for step in steps if step.span == (start, end)), next(iter(leaves), None))
        for row in grid.rows_over(remnant)[:1]:
            correlates[row] = Reference(f"↔ {printed(abbreviate([s.word for s in leaves]))}", key)
    return fillers, correlates


def _end_of_chain(filler: Tree, traces: Mapping[object, object]) -> Tree:
    """The final filler, following any filler that is itself a trace, as in nested control."""
    for _ in traces:
        further = (traces[node] for node in filler.walk() if node in traces)
        target = next(further, None) if filler.is_wordless else None
        if not isinstance(target, Tree):
            break
        filler = target
    return filler


def _words_of(node: Tree) -> str:
    words = [leaf.word for leaf in node.words() if leaf.label not in _PUNCTUATION]
    return printed(abbreviate(words)) if words else node.full_label


def _add_stripes_and_extents(figure: Figure, grid: Grid) -> None:
    def band(first: int, last: int) -> Box:
        return Box(0, top_of(first), figure.width, top_of(last + 1))

    figure.shades += [(band(row, row), Shade.STRIPE) for row in range(1, len(grid.rows), 2)]
    figure.extents.update({node.key: band(*rows) for node, rows in grid.ranges.items()})
