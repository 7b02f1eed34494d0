"""The rows view on screen. It keeps one size of type, and scrolls the way that text does."""

from itertools import chain

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QResizeEvent

from ccgforge.formats.drawing.drawings import Drawing
from ccgforge.formats.drawing.figure import Face
from ccgforge.formats.drawing.rows.arguments import ShownLink
from ccgforge.formats.drawing.rows.grid import ROW_HEIGHT
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.movement import Move
from ccgforge_editor.state.prompt import Words
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.marks import words_of
from ccgforge_editor.views.pane import Pane, shows_penn

_STEPS: dict[int, Move] = {Qt.Key.Key_Up: Move.PREVIOUS, Qt.Key.Key_Down: Move.NEXT}
_BACKWARD = (Qt.Key.Key_Up, Qt.Key.Key_Left)
_WORD_FACES = (Face.WORD, Face.NULL, Face.FAINT)


class RowsPane(Pane):
    """The pane that shows the rows view.

    Up and Down go through the words or phrases. Left leads to the root of the Penn tree, and Right
    to the root of the derivation. `page_changed` asks for the rows to be laid out for another
    `page_width`. While an argument is selected, the arrows move among the arguments.
    """

    page_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document, "Rows")
        self.verticalScrollBar().setSingleStep(ROW_HEIGHT)
        # A bar that came and went would move the columns from one sentence to the next.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        bar = self.verticalScrollBar()
        bar.setEnabled(False)
        bar.rangeChanged.connect(lambda _, most: bar.setEnabled(most > 0))
        self.marks.are_rows = True

    @property
    def page_width(self) -> float:
        """The width that a figure may have without scrolling sideways."""
        return self.viewport().width() / self.zoom

    @property
    def links(self) -> list[ShownLink]:
        """The arguments on show, in reading order."""
        return [key for key in self.figure.labels if isinstance(key, ShownLink)]

    def select_link(self, link: ShownLink) -> None:
        self._document.select(self._selection_of(link), link)

    def move_among_links(self, step: int, by_rows: bool = False) -> None:
        """Select the next argument or the one before, or the first of the next or last row."""
        links, now = self.links, self._document.link
        if now is None or now not in links:
            return
        if by_rows:
            firsts = {link.functor: link for link in reversed(links)}
            links, now = [*firsts.values()][::-1], firsts[now.functor]
        self.select_link(links[(links.index(now) + step) % len(links)])

    def reset_view(self) -> None:
        if self.zoom_is_automatic:
            self._set_zoom(max(1.0, self.fontInfo().pixelSize() / 13))
        self.horizontalScrollBar().setValue(0)
        self.verticalScrollBar().setValue(0)

    def fit(self) -> None:
        self.zoom_is_automatic = True
        height = self.maximumViewportSize().height() - 1
        self._set_zoom(min(height / self.figure.height, 2.0))
        self._set_zoom(min(self.zoom, self.viewport().width() / self.figure.width))

    def zoom_by(self, factor: float, around: QPointF | None = None) -> None:
        super().zoom_by(factor, around)
        self.page_changed.emit()

    def bring_to_middle(self, key: object) -> None:
        if box := self.figure.extents.get(key):
            self.reveal(key)
            if self.view.y:
                middle = box.centre[1] * self.zoom - self.viewport().height() / 2
                self.verticalScrollBar().setValue(round(middle))
                self.reveal(key)

    def key_at(self, position: QPointF) -> object:
        """Between the labels, a row stands for the next phrase on it, and then for its word."""
        key, point = super().key_at(position), self.to_figure(position)
        if key is not None or position.y() < self.figure.pinned[1] * self.zoom:
            return key
        row = [t for t in self.figure.texts if abs(t.box.centre[1] - point.y()) <= ROW_HEIGHT / 2]
        phrases = (text for text in row if text.face is Face.PHRASE and point.x() < text.box.left)
        words = (text for text in row if text.face in _WORD_FACES)
        return next((text.key for text in chain(phrases, words)), None)

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.page_changed.emit()
        super().resizeEvent(event)

    def _words_at(self, position: QPointF) -> Words | None:
        """The whole of a row stands for its word."""
        if position.y() < self.figure.pinned[1] * self.zoom:
            return None
        y = self.to_figure(position).y()
        row = (t for t in self.figure.texts if abs(t.box.centre[1] - y) <= ROW_HEIGHT / 2)
        return next(filter(None, map(words_of, row)), None)

    def _set_zoom(self, zoom: float) -> None:
        if zoom != self.zoom:
            self.zoom = zoom
            self.page_changed.emit()

    def _direction(self, side: Drawing, key: int, extends: bool) -> Move:
        if key in _STEPS:
            return _STEPS[key]
        is_left = key == Qt.Key.Key_Left
        if extends:
            return Move.PREVIOUS if is_left else Move.NEXT
        return Move.PARENT if is_left == shows_penn(side) else Move.CHILD

    def _press_arrow(self, key: int, extends: bool) -> None:
        """From a word, Left and Right go into the tree that lies on that side."""
        if self._document.link in self.links:
            self.move_among_links(-1 if key in _BACKWARD else 1, by_rows=key in _STEPS)
            return
        is_on_word = all(not getattr(each, "children", ()) for each in self.marks.cursor)
        if is_on_word and not extends and key not in _STEPS:
            self.go_to_side(0 if key == Qt.Key.Key_Left else len(self.sides) - 1)
        super()._press_arrow(key, extends)
