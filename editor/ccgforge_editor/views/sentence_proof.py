"""The proof of a short sentence, in the room that its rows leave."""

from PySide6.QtCore import QRect

from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.formats.drawing.drawings import Drawing, draw_proof
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.preferences import Preferences
from ccgforge_editor.views.phrase_proof import LEAST_ZOOM, PhraseProof, phrases_below
from ccgforge_editor.views.rows_pane import RowsPane

_GAP, _LEAST_HEIGHT = 14, 170
# A run of keys does not wait for it.
_DELAY_MILLISECONDS = 90


class SentenceProof(PhraseProof):
    """The pane below the last row. If the whole proof does not fit, its first steps are folded."""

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
        room = self._room()
        self.setGeometry(room)
        self.setVisible(self.is_wanted and room.height() >= _LEAST_HEIGHT * self._rows.zoom)
        if self.isHidden():
            self.clear()
        super().redraw()
        if self.verticalScrollBar().maximum() or self.horizontalScrollBar().maximum():
            self.hide()

    def _room(self) -> QRect:
        top = round(self._rows.figure.height * self._rows.zoom) + _GAP
        return self._rows.viewport().rect().adjusted(0, top, 0, 0)

    def _draw(self, alignment: NodeAlignment) -> Drawing | None:
        if not alignment.pieces:
            return None
        whole, room = draw_proof(alignment, self._options()), self.size() / LEAST_ZOOM
        if whole.figure.width < room.width() and whole.figure.height < room.height():
            return whole
        pieces = alignment.pieces
        phrases = phrases_below(pieces[0]) if len(pieces) == 1 else list(pieces)
        return self._widest_that_fits(alignment, None, [each for each in phrases if each.children])
