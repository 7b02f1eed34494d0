"""The proof of the selected phrase, beside the rows."""

from dataclasses import replace

from PySide6.QtCore import QSizeF, Qt, QTimer
from PySide6.QtGui import QResizeEvent

from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.formats.drawing.drawings import Drawing, DrawingOptions, Framing, draw_proof
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.preferences import Preferences
from ccgforge_editor.views.canvas import LEGIBLE_ZOOM
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.painting import measure
from ccgforge_editor.views.pane import Pane
from ccgforge_editor.views.slots import SlotPointer

_MOST_UNFOLDED, _DELAY_MILLISECONDS = 12, 70
# A last step that is too wide to be legible shrinks this far before it has to be scrolled.
LEAST_ZOOM = 0.75


class PhraseProof(Pane):
    """The pane with the proof of the selected phrase.

    Shows as many of the phrase's steps as fit, from the last one back. The rest is folded, and a
    click on a folded part selects that. For a word, it shows the step that uses the word. With
    nothing selected, it shows the sentence's last steps. Where a sentence fails, it shows the
    fragments of the selection.
    """

    def __init__(self, document: Document, preferences: Preferences, name: str) -> None:
        super().__init__(document, name)
        self._preferences = preferences
        SlotPointer(self, document)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.marks.shades_selection = False
        # The rows are painted first, so that this costs a key press nothing.
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._delay.timeout.connect(self.redraw)
        for signal in (document.changed, document.selected, document.previewed):
            signal.connect(self._delay.start)

    def redraw(self) -> None:
        document = self._document
        if not (document.is_open and self.isVisible()):
            return
        alignment = NodeAlignment(document.preview) if document.preview else document.alignment
        if (drawing := self._draw(alignment)) is None:
            self.clear()
            return
        self.show_drawing(drawing)
        room, figure = self.maximumViewportSize(), self.figure
        fitting = min((room.width() - 1) / figure.width, (room.height() - 1) / figure.height)
        self.zoom = min(1.0, max(fitting, LEAST_ZOOM))
        self.restore(self.view._replace(x=0, y=0))

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._delay.start()

    def _options(self) -> DrawingOptions:
        settings, writes_vp = self._document.workspace.settings, self._preferences.writes_vp
        return DrawingOptions(settings, measure, times_sign=True, writes_vp=writes_vp)

    def _draw(self, alignment: NodeAlignment) -> Drawing | None:
        step, selection = self._step_to_show(alignment), self._document.selection
        if step:
            return self._widest_that_fits(alignment, step.span, _phrases_below(step))
        if not (selection and alignment.pieces):
            return None
        span = selection.start, selection.end
        phrases = [p for p in Framing(focus=span).in_focus(alignment.pieces) if p.children]
        return self._widest_that_fits(alignment, span, phrases)

    def _step_to_show(self, alignment: NodeAlignment) -> Derivation | None:
        selection = self._document.selection
        if selection is None:
            return max(alignment.pieces, key=lambda piece: piece.end - piece.start, default=None)
        start, end = (alignment.carry(selection) or selection).span
        around = [s for s in alignment.steps if s.start <= start and end <= s.end]
        phrases = [step for step in around if step.end - step.start > 1] or around
        return min(phrases, key=lambda step: step.end - step.start, default=None)

    def _widest_that_fits(
        self, alignment: NodeAlignment, focus: Span, waiting: list[Derivation]
    ) -> Drawing:
        """Start with the `waiting` phrases folded, and unfold as many as there is room for."""
        options = self._options()
        room = (self.maximumViewportSize().toSizeF() - QSizeF(1, 1)) / LEGIBLE_ZOOM

        def draw(folded: list[Derivation]) -> Drawing:
            spans: list[Span] = [each.span for each in folded]
            return draw_proof(alignment, replace(options, framing=Framing(spans, focus)))

        kept: list[Derivation] = []
        best = draw(waiting)
        for _ in range(_MOST_UNFOLDED):
            if waiting:
                first, *others = waiting
                wider = draw([*kept, *others, *_phrases_below(first)])
                fits_across = wider.figure.width <= max(room.width(), best.figure.width)
                if fits_across and wider.figure.height <= max(room.height(), best.figure.height):
                    best, waiting = wider, [*others, *_phrases_below(first)]
                else:
                    kept, waiting = [*kept, first], others
        return best


def _phrases_below(step: Derivation) -> list[Derivation]:
    """The parts of a step that have several words."""
    while len(step.children) == 1:
        step = step.children[0]
    return [child for child in step.children if child.end - child.start > 1]
