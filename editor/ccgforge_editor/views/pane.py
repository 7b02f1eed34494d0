"""A drawing on screen. All panes show the document's selection and hover."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent

from ccgforge.convert.node_alignment import Selection
from ccgforge.formats.drawing.drawings import Drawing
from ccgforge.formats.drawing.figure import Figure
from ccgforge.formats.drawing.outline import top_down
from ccgforge.formats.drawing.rows.arguments import ShownLink
from ccgforge.formats.drawing.rows.marks import RowMark
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.tree import Tree
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.movement import Move, move
from ccgforge_editor.state.prompt import Words
from ccgforge_editor.views.canvas import Canvas
from ccgforge_editor.views.painting import rectangle

_ARROWS: dict[int, Move] = {
    Qt.Key.Key_Left: Move.PREVIOUS,
    Qt.Key.Key_Right: Move.NEXT,
    Qt.Key.Key_Up: Move.PARENT,
    Qt.Key.Key_Down: Move.CHILD,
}
_UPSIDE_DOWN = {Move.PARENT: Move.CHILD, Move.CHILD: Move.PARENT}


def shows_penn(side: Drawing) -> bool:
    return bool(side.roots) and isinstance(side.roots[0].key, Tree)


class Pane(Canvas):
    """A canvas that selects nodes by mouse and by arrow keys.

    Its `sides` are the trees in it: one, or in the rows view several. The arrows move in `side`.
    While it shows hints, a hover, a click or a drop picks a target and the selection stays. A drag
    along the words selects them. `node_dragged` tells of one that starts on a label or an argument.
    """

    tabbed = Signal()
    target_hovered = Signal(object)
    target_chosen = Signal(object)
    node_dragged = Signal()

    def __init__(self, document: Document, name: str) -> None:
        super().__init__(name)
        self.drawing: Drawing | None = None
        self.sides: Sequence[Drawing] = ()
        self._document = document
        self._side_number = 0
        self._anchor: Selection | None = None
        self._cursor: object = None
        self._extended: Selection | None = None
        self._swept_from: Words | None = None
        self.drag_started.connect(self._start_drag)
        self.dropped.connect(self._drop)
        self.pressed.connect(self._press_node)
        self.right_pressed.connect(self._select_for_menu)
        self.hovered.connect(self._hover_node)
        self.key_pressed.connect(self._handle_key)
        document.selected.connect(self._follow_selection)
        document.hovered.connect(self._mark_hover)

    @property
    def side(self) -> Drawing | None:
        return self.sides[min(self._side_number, len(self.sides) - 1)] if self.sides else None

    def go_to_side(self, number: int) -> None:
        self._side_number = number % max(len(self.sides), 1)
        self._mark_selection()

    def show_drawing(self, drawing: Drawing, changed: Collection[object] = ()) -> None:
        self.drawing, self.words_on_top = drawing, drawing.words_on_top
        self.sides = drawing.sides or [drawing]
        self.marks.changed = changed
        self.show_figure(drawing.figure)
        self._mark_selection()
        self._mark_hover()

    def clear(self) -> None:
        """Show nothing, so that a pane that is out of sight does not follow the selection."""
        self.drawing, self.sides = None, ()
        self.marks.selected = self.marks.cursor = self.marks.hovered = ()
        self.show_figure(Figure())

    def keys_of(self, selection: Selection | None, side: Drawing | None = None) -> list[object]:
        """The nodes of one side, or of all, that are the selection or else the words it covers.

        Of a failed sentence it covers whole fragments, which are what could not be put together.
        """
        if side is None:
            return [key for each in self.sides for key in self.keys_of(selection, each)]
        if selection is None:
            return []
        if side.alignment is not self._document.alignment:
            selection = side.alignment.carry(selection) or selection
        own = selection.nodes if shows_penn(side) else (selection.step,)
        if keys := [key for key in own if key in self.figure.labels]:
            return list(keys)
        start, end = selection.start, selection.end
        pieces = () if shows_penn(side) else side.alignment.pieces
        whole = [p for p in pieces if start <= p.start and p.end <= end and p in self.figure.labels]
        words = [
            key
            for key in _words(side)
            if start <= key.start < end and not any(p.start <= key.start < p.end for p in whole)
        ]
        covered: list[Tree | Derivation] = [*whole, *words]
        covered.sort(key=lambda key: key.start)
        return list(covered)

    def pointed_at(self, position: QPointF) -> object:
        """A target is a phrase of the Penn tree, or else a word."""
        if not (self.marks.hints or self._swept_from):
            return self.key_at(position)
        if not self.viewport().rect().contains(position.toPoint()):
            return None
        key = Canvas.key_at(self, position)
        is_phrase = isinstance(key, Tree) and (key.children or key in self.marks.hints)
        return key if is_phrase and not self._swept_from else self._words_at(position)

    def reveal_selection(self) -> None:
        for key in list(self.marks.cursor or self.marks.selected)[:1]:
            self.reveal(key)

    def word_in_middle(self) -> float:
        """Which source word is in the middle of the view, with a fraction for how far into it."""
        x = self.to_figure(QPointF(self.viewport().rect().center())).x()
        for key in _words(self.side):
            left, _, right, _ = self.figure.extents[key]
            if x <= right:
                return key.start + max(0.0, (x - left) / (right - left)) * (key.end - key.start)
        return float("inf")

    def centre_on_word(self, position: float) -> None:
        for key in _words(self.side):
            if position <= key.end:
                left, _, right, _ = self.figure.extents[key]
                share = max(0.0, position - key.start) / (key.end - key.start)
                self.centre_on(left + share * (right - left))
                return
        self.centre_on(self.figure.width)

    def _words_at(self, position: QPointF) -> Words | None:
        key = self.key_at(position)
        return Words(key.start, key.end) if isinstance(key, Tree | Derivation) else None

    def _start_drag(self, key: object) -> None:
        if not isinstance(key, Tree | Derivation | ShownLink):
            return
        label = self.figure.labels.get(key)
        if isinstance(key, ShownLink) or (
            label and rectangle(label, 4, 1).contains(self.pressed_point)
        ):
            self.node_dragged.emit()
        else:
            self._swept_from = self._words_at(self.to_view(self.pressed_point))

    def _drop(self, target: object) -> None:
        self._swept_from = None
        if self.marks.hints:
            self.target_chosen.emit(target)

    def _select_in_place(self, selection: Selection | None, link: ShownLink | None = None) -> None:
        """Scrolling under the pointer would turn a click into a drag."""
        view = self.view
        self._document.select(selection, link)
        self.restore(view)

    def _side_of(self, key: object) -> int | None:
        """The number of the side that has this node."""
        for number, side in enumerate(self.sides):
            if key in (side.alignment.nodes if shows_penn(side) else side.alignment.steps):
                return number
        return None

    def _selection_of(self, key: object) -> Selection | None:
        shown, number = self._document.alignment, self._side_of(key)
        if isinstance(key, RowMark | ShownLink):
            last = self.sides[-1].alignment if self.sides else shown
            span = key.span if isinstance(key, RowMark) else (key.functor, key.functor + 1)
            return shown.carry(last.of_span(*span))
        if number is None:
            return None
        alignment = self.sides[number].alignment
        own = alignment.of(key)
        return own if alignment is shown else shown.carry(own)

    def _mark_selection(self) -> None:
        selection = self._document.selection
        self.marks.selected = self.keys_of(selection)
        self.marks.cursor = self.keys_of(selection, self.side)
        if (link := self._document.link) in self.figure.labels:
            self.marks.selected, self.marks.cursor = [*self.marks.selected, link], [link]
        self.viewport().update()

    def _follow_selection(self) -> None:
        self._mark_selection()
        self.reveal_selection()

    def _mark_hover(self) -> None:
        self.marks.hovered = self.keys_of(self._document.hover)
        self.viewport().update()

    def _press_node(self, key: object, extend: bool) -> None:
        if self.marks.hints:
            self.target_chosen.emit(key)
            return
        if (number := self._side_of(key)) is not None:
            self.go_to_side(number)
        if extend:
            self._extend(key)
        else:
            self._select_in_place(
                self._selection_of(key), key if isinstance(key, ShownLink) else None
            )

    def _select_for_menu(self, key: object) -> None:
        """A right click inside the selection keeps it, so that the menu acts on all of it."""
        if self.marks.hints:
            return
        selection, clicked = self._document.selection, self._selection_of(key)
        if (
            selection
            and clicked
            and not isinstance(key, ShownLink)
            and selection.start <= clicked.start < clicked.end <= selection.end
        ):
            return
        self._press_node(key, extend=False)

    def _hover_node(self, key: object) -> None:
        document, first = self._document, self._swept_from
        if self.marks.hints:
            self.target_hovered.emit(key)
        elif first and isinstance(key, Words):
            span = min(first.start, key.start), max(first.end, key.end)
            document.point_at(None)
            self._select_in_place(document.alignment.of_span(*span))
        elif isinstance(key, ShownLink) and key.argument is not None:
            document.point_at(document.alignment.of_span(key.argument, key.argument + 1))
        else:
            document.point_at(self._selection_of(key))

    def _extend(self, key: object) -> None:
        """Extend the selection from where it began to this node."""
        document, other = self._document, self._selection_of(key)
        if document.selection is not self._extended:
            self._anchor = document.selection
        anchor = self._anchor or other
        if not (anchor and other):
            return
        if isinstance(key, Tree) and anchor.nodes and other.node:
            whole = document.alignment.of_sisters(anchor.nodes[0], other.node)
        else:
            whole = document.alignment.of_span(
                min(anchor.start, other.start), max(anchor.end, other.end)
            )
        document.select(whole)
        self._anchor, self._cursor, self._extended = anchor, key, document.selection

    def _handle_key(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab):
            event.accept()
            if len(self.sides) > 1:
                self.go_to_side(self._side_number + (1 if event.key() == Qt.Key.Key_Tab else -1))
                self.reveal_selection()
            else:
                self.tabbed.emit()
        elif event.key() in _ARROWS:
            event.accept()
            extends = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self._press_arrow(event.key(), extends)

    def _direction(self, side: Drawing, key: int, extends: bool) -> Move:
        """Where an arrow key leads: the way that it points in the drawing."""
        direction = _ARROWS[key]
        return _UPSIDE_DOWN.get(direction, direction) if side.words_on_top else direction

    def _press_arrow(self, key: int, extends: bool) -> None:
        if (side := self.side) is None:
            return
        direction, keys = self._direction(side, key, extends), list(self.marks.cursor) or [None]
        here = keys[-1 if direction is Move.NEXT else 0]
        if extends and direction in (Move.PREVIOUS, Move.NEXT):
            is_extending = self._extended and self._document.selection is self._extended
            self._extend(move(side.roots, self._cursor if is_extending else here, direction))
        elif selection := self._selection_of(move(side.roots, here, direction)):
            self._document.select(selection)


def _words(side: Drawing | None) -> list[Tree | Derivation]:
    """The nodes with words and with no children on screen, in the order of the words."""
    keys = (node.key for node in top_down(side.roots if side else ()) if not node.children)
    return [key for key in keys if isinstance(key, Tree | Derivation) and key.start < key.end]
