"""One tree or derivation on screen. All panes show the document's selection and hover."""

from collections.abc import Collection

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent

from ccgforge.ccg.derivation import Derivation
from ccgforge.layout.drawings import Drawing
from ccgforge.node_alignment import Selection
from ccgforge.penn.tree import Tree
from ccgforge_editor.model.document import Document
from ccgforge_editor.model.movement import Move, move
from ccgforge_editor.views.canvas import Canvas

_ARROWS: dict[int, Move] = {
    Qt.Key.Key_Left: Move.LEFT,
    Qt.Key.Key_Right: Move.RIGHT,
    Qt.Key.Key_Up: Move.PARENT,
    Qt.Key.Key_Down: Move.CHILD,
}
_UPSIDE_DOWN = {Move.PARENT: Move.CHILD, Move.CHILD: Move.PARENT}


class Pane(Canvas):
    """A canvas that selects nodes by mouse and by arrow keys.

    While it `is_choosing_target`, a click or a hover picks a target and the selection stays.
    """

    tabbed = Signal()
    target_hovered = Signal(object)
    target_clicked = Signal(object)

    def __init__(self, document: Document, name: str, shows_penn: bool = False) -> None:
        super().__init__(name)
        self.drawing: Drawing | None = None
        self.is_choosing_target = False
        self._document = document
        self._shows_penn = shows_penn
        self._anchor: Selection | None = None
        self._cursor: object = None
        self._extended: Selection | None = None
        self.pressed.connect(self._press_node)
        self.hovered.connect(self._hover_node)
        self.key_pressed.connect(self._handle_key)
        document.selected.connect(self._follow_selection)
        document.hovered.connect(self._mark_hover)

    def show_drawing(self, drawing: Drawing, changed: Collection[object] = ()) -> None:
        self.drawing, self.words_on_top = drawing, drawing.words_on_top
        self.marks.changed, self.marks.hovered = changed, ()
        self.show_figure(drawing.figure)
        self._mark_selection()

    def keys_of(self, selection: Selection | None) -> list[object]:
        """The nodes here that are the selection, or else the words that it covers."""
        if selection is None or self.drawing is None:
            return []
        alignment, labels = self.drawing.alignment, self.figure.labels
        if alignment is not self._document.alignment:
            selection = alignment.carry(selection) or selection
        own = selection.nodes if self._shows_penn else (selection.step,)
        if keys := [key for key in own if key in labels]:
            return list(keys)
        return [key for key, _, _ in self._words() if selection.start <= key.start < selection.end]

    def reveal_selection(self) -> None:
        for key in list(self.marks.selected)[:1]:
            self.reveal(key)

    def word_in_middle(self) -> float:
        """Which source word is in the middle of the view, with a fraction for how far into it."""
        x = self.to_figure(QPointF(self.viewport().rect().center())).x()
        for key, left, right in self._words():
            if x <= right:
                return key.start + max(0.0, (x - left) / (right - left)) * (key.end - key.start)
        return float("inf")

    def centre_on_word(self, position: float) -> None:
        for key, left, right in self._words():
            if position <= key.end:
                share = max(0.0, position - key.start) / (key.end - key.start)
                self.centre_on(left + share * (right - left))
                return
        self.centre_on(self.figure.width)

    def _words(self) -> list[tuple[Tree | Derivation, float, float]]:
        """The nodes with no children on screen, from left to right."""
        extents = self.figure.extents
        words = [
            (key, box.left, box.right)
            for key, box in extents.items()
            if isinstance(key, Tree | Derivation)
            and key.start < key.end
            and not (key.children and key.children[0] in extents)
        ]
        return sorted(words, key=lambda word: word[1])

    def _selection_of(self, key: object) -> Selection | None:
        if self.drawing is None:
            return None
        alignment = self.drawing.alignment
        own = alignment.of(key)
        return own if alignment is self._document.alignment else self._document.alignment.carry(own)

    def _mark_selection(self) -> None:
        selection = self._document.selection
        self.marks.selected = self.keys_of(selection)
        self.setAccessibleDescription(self._document.alignment.name(selection) if selection else "")
        self.viewport().update()

    def _follow_selection(self) -> None:
        self._mark_selection()
        self.reveal_selection()

    def _mark_hover(self) -> None:
        self.marks.hovered = self.keys_of(self._document.hover)
        self.viewport().update()

    def _press_node(self, key: object, extend: bool) -> None:
        if self.is_choosing_target and key in self.marks.hints:
            self.target_clicked.emit(key)
        elif extend:
            self._extend(key)
        else:
            # Scrolling under the pointer would turn a click into a drag.
            view = self.view
            self._document.select(self._selection_of(key))
            self.restore(view)

    def _hover_node(self, key: object) -> None:
        if self.is_choosing_target:
            self.target_hovered.emit(key)
        else:
            self._document.point_at(self._selection_of(key))

    def _extend(self, key: object) -> None:
        """Extend the selection from where it began to this node."""
        document, other = self._document, self._selection_of(key)
        if document.selection is not self._extended:
            self._anchor = document.selection
        anchor = self._anchor or other
        if not (anchor and other):
            return
        if self._shows_penn and anchor.nodes and other.node:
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
            self.tabbed.emit()
        elif event.key() in _ARROWS and self.drawing:
            event.accept()
            direction = _ARROWS[event.key()]
            if self.words_on_top:
                direction = _UPSIDE_DOWN.get(direction, direction)
            self._move(
                self.drawing, direction, event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            )

    def _move(self, drawing: Drawing, direction: Move, shift: object) -> None:
        keys = list(self.marks.selected) or [None]
        here = keys[-1 if direction is Move.RIGHT else 0]
        if shift and direction in (Move.LEFT, Move.RIGHT):
            is_extending = self._extended and self._document.selection is self._extended
            self._extend(move(drawing.roots, self._cursor if is_extending else here, direction))
        elif selection := self._selection_of(move(drawing.roots, here, direction)):
            self._document.select(selection)
