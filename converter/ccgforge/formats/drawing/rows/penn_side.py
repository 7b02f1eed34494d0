"""The Penn tree with its root on the left, and the tags and words that its branches end in.

A phrase's label is on its first row. Its first child follows on that row, and the others hang
from a line below the label.
"""

from collections.abc import Container, Sequence

from ccgforge.formats.drawing.figure import Face, Figure, Measure, Pen
from ccgforge.formats.drawing.outline import Outline, top_down
from ccgforge.formats.drawing.rows.grid import ROW_HEIGHT, Column, Grid, middle_of

_INDENT = 8
_LINK = 7
_GAP = 4
_TAG_WIDTH = 44


class PennSide(Column):
    """The column that draws the Penn tree's phrases and roles. A head has a thick line."""

    def __init__(self, roots: Sequence[Outline], grid: Grid, measure: Measure) -> None:
        super().__init__(measure)
        # Where the branch to each word has got to, before it is led on to the word's tag.
        self._loose_ends: list[tuple[float, float, Outline]] = []
        lefts = dict.fromkeys(roots, 0.0)
        for node in top_down(roots):
            x, y = lefts[node], middle_of(grid.first_row(node))
            stem = round(x) + 3.5
            if node.mark and not node.is_head and node.children:
                x = self.write(node.mark, Face.ROLE, x, y, node.key).right + _GAP
            if not node.children:
                self._loose_ends.append((x - 3, y, node))
                self.width = max(self.width, x)
                continue
            label = self.figure.labels[node.key] = self.write(node.label, node.face, x, y, node.key)
            first, *others = node.children
            lefts[first] = label.right + _GAP + _LINK + 2
            link = (label.right + _GAP, y), (lefts[first] - 3, y)
            self.figure.draw(_pen(first), *link, key=node.key)
            for child in others:
                lefts[child], end = stem + _INDENT, middle_of(grid.first_row(child))
                corner = (stem, y + ROW_HEIGHT / 2 - 2), (stem, end), (stem + _INDENT - 2, end)
                self.figure.draw(_pen(child), *corner, key=node.key)

    def lead_to(self, figure: Figure, left: float, right: float) -> None:
        """Draw each word's branch on to `right`, in a figure that has this column at `left`."""
        for x, y, leaf in self._loose_ends:
            pen = Pen.TWIG if leaf.is_head else Pen.LEADER
            figure.draw(pen, (left + x, y), (right, y))


def _pen(child: Outline) -> Pen:
    return Pen.SPINE if child.is_head else Pen.TWIG


class WordColumn(Column):
    """The column of each word's role, tag and spelling. Words that are not `derived` are grey."""

    def __init__(
        self, grid: Grid, has_tree: bool, derived: Container[int], measure: Measure
    ) -> None:
        super().__init__(measure)
        self.word_left = 0.0
        for number, row in enumerate(grid.rows):
            leaf, y = row.leaves[0], middle_of(number)
            is_in_tree = has_tree and leaf.face is not Face.CATEGORY
            if is_in_tree and leaf.mark:
                self.write(leaf.mark, Face.ROLE, 0, y, leaf.key)
            if not row.is_null:
                tag = leaf.label if is_in_tree else getattr(leaf.key, "tag", "")
                box = self.write(tag, leaf.face if is_in_tree else Face.TAG, 12, y, leaf.key)
                self.word_left = max(self.word_left, box.right + 8)
                if is_in_tree:
                    self.figure.labels[leaf.key] = box
        self.word_left = max(self.word_left, 12 + _TAG_WIDTH)
        for number, row in enumerate(grid.rows):
            face = Face.NULL if row.is_null else Face.WORD if number in derived else Face.FAINT
            box = self.write(row.word, face, self.word_left, middle_of(number), row.key)
            if row.is_null:
                self.figure.labels[row.key] = box
