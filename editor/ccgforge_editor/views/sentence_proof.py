"""The proof of a short sentence, in the room that its rows leave."""

from PySide6.QtCore import QRect
from PySide6.QtGui import QResizeEvent

from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.formats.drawing.drawings import Drawing, draw_proof
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.preferences import Preferences
from ccgforge_editor.views.phrase_proof import LEAST_ZOOM, PhraseProof
from ccgforge_editor.views.rows_pane import RowsPane

_GAP, _LEAST_HEIGHT, _NARROWEST_WORD = 14, 170, 50
# A run of keys does not wait for it.
_DELAY_MILLISECONDS = 200


class SentenceProof(PhraseProof):
    """The pane below the last row. It shows only if the whole proof fits there."""

    def __init__(self, document: Document, preferences: Preferences, rows: RowsPane) -> None:
        super().__init__(document, preferences, "Proof of the sentence")
        self.setParent(rows.viewport())
        self.hide()
        self._rows = rows
        self._delay.setInterval(_DELAY_MILLISECONDS)
        self.marks.shades_selection = True
        self.is_wanted = True
        document.selected.disconnect(self._delay.start)
        document.leaving.connect(self.hide)

    def follow_rows(self) -> None:
        """Make way for rows that have grown at once, and draw the proof again soon."""
        if not (self.is_wanted and self._room().contains(self.geometry())):
            self.hide()
        self._delay.start()

    def redraw(self) -> None:
        room, words = self._room(), len(self._document.alignment.leaves)
        is_high = room.height() >= _LEAST_HEIGHT * self._rows.zoom
        is_wide = room.width() > _NARROWEST_WORD * words * LEAST_ZOOM
        self.setGeometry(room)
        self.setVisible(self.is_wanted and is_high and is_wide)
        if self.isHidden():
            self.clear()
        super().redraw()
        bars = self.verticalScrollBar(), self.horizontalScrollBar()
        if self.drawing is None or any(bar.maximum() for bar in bars):
            self.hide()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Only `redraw` resizes this pane, so that needs no further redraw."""

    def _room(self) -> QRect:
        top = round(self._rows.figure.height * self._rows.zoom) + _GAP
        return self._rows.viewport().rect().adjusted(0, top, 0, 0)

    def _draw(self, alignment: NodeAlignment) -> Drawing | None:
        return draw_proof(alignment, self._options()) if alignment.pieces else None
