"""The middle of the window: the sentence as rows, or as a drawn tree and proof."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QPlainTextEdit, QStackedWidget

from ccgforge.convert.node_alignment import Selection
from ccgforge.convert.sentence import Result
from ccgforge.core.ids import SentenceId
from ccgforge.formats.drawing.drawings import (
    Drawing,
    DrawingOptions,
    Framing,
    draw_rows_of,
    fault_marks,
)
from ccgforge.formats.drawing.rows.grid import ROW_HEIGHT, TOP
from ccgforge.formats.drawing.rows.marks import MarkKind, RowMark
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.printed import printed_text
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.folding import count_rows, finished_phrases
from ccgforge_editor.state.preferences import Preferences
from ccgforge_editor.state.reading import name_of_link, read_selection
from ccgforge_editor.state.row_marks import MARK_SOURCES, MarkSource, difference_marks, span_in
from ccgforge_editor.state.versions import TitledResult, is_same_analysis, versions
from ccgforge_editor.state.view_content import (
    Pair,
    ViewContent,
    compared_content,
    faulty_nodes,
    noted_nodes,
    single_content,
)
from ccgforge_editor.views.canvas import Viewport
from ccgforge_editor.views.labels import named
from ccgforge_editor.views.painting import measure
from ccgforge_editor.views.pane import Pane, shows_penn
from ccgforge_editor.views.rows_pane import RowsPane
from ccgforge_editor.views.sentence_proof import SentenceProof
from ccgforge_editor.views.slots import SlotPointer
from ccgforge_editor.views.speech import announce
from ccgforge_editor.views.tree_panes import TreePanes

# A sentence with more rows than both of these opens with its finished phrases folded.
_MOST_SCREENS, _LONG_SENTENCE = 2, 70
PairSource = Callable[[], Pair | None]


class SentenceViews(QStackedWidget):
    """The middle of the window: the `rows`, the drawn `trees`, or an unreadable tree's `raw` text.

    `row_marks` are the marks of the result on show, in the order of the words. They come from its
    faults, from `mark_sources`, and in a comparison from its differences.
    """

    drawn = Signal()

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._preferences = document, preferences
        self.rows = RowsPane(document)
        self.proof = SentenceProof(document, preferences, self.rows)
        self.trees = TreePanes(document, preferences)
        self.raw = named(QPlainTextEdit(readOnly=True), "The text that could not be read")
        self.raw.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.raw.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        for page in (self.rows, self.trees, self.raw):
            self.addWidget(page)
        self.all = (self.rows, *self.trees.all)
        for pane in self.all:
            SlotPointer(pane, document)
        self.framing = Framing()
        self.is_comparing = False
        self.mark_sources: list[MarkSource] = list(MARK_SOURCES)
        self.row_marks: list[RowMark] = []
        self.view_content = ViewContent((), ())
        self._pair_source: PairSource | None = None
        self._active: Pane = self.rows
        self._needed_look = False
        self._saved_views: dict[SentenceId, tuple[Framing, dict[Pane, Viewport]]] = {}
        self._id = SentenceId()
        self.rows.page_changed.connect(self._lay_out_rows)
        document.opened.connect(self._forget)
        document.leaving.connect(self._remember)
        document.changed.connect(self._show_document)
        document.previewed.connect(self._preview)
        document.selected.connect(self._unfold_around_selection)
        document.selected.connect(self._read_aloud)
        document.arrived.connect(self._read_aloud)

    @property
    def penn(self) -> Pane:
        """The pane that has the Penn tree in the current view."""
        return self.rows if self._preferences.shows_rows else self.trees.penn

    @property
    def shown(self) -> list[Pane]:
        if self.currentWidget() is self.raw:
            return []
        return [self.rows] if self._preferences.shows_rows else self.trees.shown

    @property
    def active(self) -> Pane:
        """The pane that last had the keyboard focus."""
        shown = self.shown or [self.rows]
        self._active = next((pane for pane in shown if pane.hasFocus()), self._active)
        return self._active if self._active in shown else shown[0]

    @property
    def is_in_derivation(self) -> bool:
        """Whether the arrow keys move in a derivation, and not in the Penn tree."""
        side = self.active.side
        return side is not None and not shows_penn(side)

    @property
    def note(self) -> str:
        """What is unusual about the view. That it is a preview is said with the verdict."""
        states = {
            self.view_content.note: self.view_content.note and not self._document.preview,
            "tree after preprocessing": self._document.shows_preprocessed,
            "folded: Shift+Space unfolds": self.framing.folded,
            "narrowed to a phrase": self.framing.focus,
        }
        return "; ".join(text for text in states if states[text])

    def take_focus(self) -> None:
        (self.active if self.shown else self.raw).setFocus()

    def set_framing(self, framing: Framing) -> None:
        """Fold or narrow the views."""
        refocused, self.framing = framing.focus != self.framing.focus, framing
        self.draw()
        for pane in self.shown:
            if refocused:
                pane.reset_view()
            pane.reveal_selection()

    def fold_to_fit(self) -> None:
        """Fold finished phrases, until the rows would fit the window at their usual size."""
        alignment, selection = self._document.alignment, self._document.selection
        changed = [step for step in self.view_content.changed if isinstance(step, Derivation)]
        open_spans = [each.span for each in (*self.row_marks, *changed, selection) if each]
        if folds := finished_phrases(alignment, open_spans, self._rows_in_view()):
            self.set_framing(replace(self.framing, folded={*self.framing.folded, *folds}))

    def show_questions(self, marks: list[RowMark]) -> None:
        """Draw again if these are not the questions that are marked, and unfold their ends.

        A selection that the user has just folded stays so.
        """
        if marks != [mark for mark in self.row_marks if mark.kind is MarkKind.QUESTION]:
            ends = {word for mark in marks for word in (mark.span[0], mark.span[1] - 1)}
            chosen = self._document.selection
            own = (chosen.span, (chosen.start, chosen.end)) if chosen else ()
            kept = {s for s in self.framing.folded if s in own or ends.isdisjoint(range(*s))}
            self.framing = replace(self.framing, folded=kept)
            self.draw()

    def compare(self, wanted: bool, source: PairSource | None = None) -> None:
        """Start or stop comparing two results, and go to their first difference.

        They are the sentence's own two versions, or any two that `source` gives. A source is asked
        again at each redraw, in later sentences too, until it gives None or comparing stops.
        """
        self.is_comparing, self._pair_source = wanted, source
        self.refresh()

    def refresh(self) -> None:
        """Draw and arrange the views anew, as for a sentence that was not seen before."""
        self.draw()
        if self.is_comparing and self.row_marks:
            self.go_to_mark(next(iter(self.differences), self.row_marks[0]))
        if self.currentWidget() is self.trees:
            self.trees.arrange()
        for pane in self.shown:
            pane.reset_view()
            for key in list(pane.marks.selected)[:1]:
                pane.bring_to_middle(key)

    def draw(self) -> None:
        """Draw the views anew, and keep their zoom and position."""
        document, active = self._document, self.active
        had_focus = self.isAncestorOf(self.window().focusWidget() or self)
        pair = self._pair() if self.is_comparing or document.outcome.needs_look else None
        self.is_comparing = pair is not None
        self.view_content = compared_content(document, pair) if pair else single_content(document)
        self.row_marks = sorted(self._find_marks(), key=lambda mark: mark.span)
        sentence = document.result.sentence
        if sentence.tree is None and not document.alignment.pieces:
            lines = enumerate(sentence.text.splitlines(), sentence.line or 1)
            self.raw.setPlainText("\n".join(f"{number:>5}  {line}" for number, line in lines))
            self.setCurrentWidget(self.raw)
        elif self._preferences.shows_rows:
            self.setCurrentWidget(self.rows)
            self._lay_out_rows()
        else:
            self.setCurrentWidget(self.trees)
            self.trees.draw(self.view_content, self._options())
        self.penn.marks.faulty = faulty_nodes(document.alignment)
        self.penn.marks.badges = dict.fromkeys(noted_nodes(document.alignment), "i")
        for pane in self.all:
            if pane.drawing and pane not in self.shown:
                pane.clear()
        if had_focus:
            (active if active in self.shown else next(iter(self.shown), self.raw)).setFocus()
        self.drawn.emit()

    def draw_rows(self, page_width: float = 0.0) -> Drawing:
        """The rows for a page of this width, or else as a figure that is as wide as they need."""
        document = self._document
        baseline = None if document.shows_automatic else self.view_content.baseline
        options = replace(
            self._options(), baseline=baseline, marks=self.row_marks, page_width=page_width
        )
        # A preview that splits or joins words has other rows, so it brings its own tree.
        penn, (_, last) = document.alignment, self.view_content.derivations[-1]
        if document.preview and last.word_edits != penn.word_edits:
            penn = last
        return draw_rows_of(penn, self.view_content.derivations, options)

    @property
    def differences(self) -> list[RowMark]:
        return [mark for mark in self.row_marks if mark.kind is MarkKind.DIFFERENCE]

    def shows(self, result: Result) -> bool:
        """Whether this result's analysis is among those drawn."""
        drawn = (alignment.result for _, alignment in self.view_content.derivations)
        return any(is_same_analysis(each, result) for each in drawn)

    def selection_of(self, mark: RowMark) -> Selection | None:
        """A mark counts the words of the last result on show, which may be split or joined."""
        _, last = self.view_content.derivations[-1]
        return self._document.alignment.carry(last.of_span(*mark.span))

    def go_to_mark(self, mark: RowMark) -> None:
        self._document.select(self.selection_of(mark))

    def _pair(self) -> Pair | None:
        """While a person has to choose between two results, those are the ones on show."""
        document = self._document
        if self._pair_source and not document.outcome.needs_look:
            return self._pair_source()
        return versions(document.outcome, document.workspace.settings)

    def _find_marks(self) -> list[RowMark]:
        settings = self._document.workspace.settings
        shown = [alignment for _, alignment in self.view_content.derivations]
        faults = [
            replace(mark, span=span_in(shown[-1].result, mark.span, alignment.result))
            for alignment in shown
            for mark in fault_marks(alignment, settings)
        ]
        if self.is_comparing:
            pair = (
                TitledResult(title, each.result) for title, each in self.view_content.derivations
            )
            return [*dict.fromkeys(faults), *difference_marks(*pair)]
        found = [mark for source in self.mark_sources for mark in source(shown[0].result, settings)]
        asked = {mark.span for mark in found if mark.kind is MarkKind.QUESTION}
        # A question about an unusual part says the same, and has answers.
        found = [mark for mark in found if mark.kind is MarkKind.QUESTION or mark.span not in asked]
        return list(dict.fromkeys([*faults, *found]))

    def _options(self) -> DrawingOptions:
        settings = self._document.workspace.settings
        return DrawingOptions(
            settings, measure, self.framing, times_sign=True, writes_vp=self._preferences.writes_vp
        )

    def _lay_out_rows(self) -> None:
        if self.view_content.derivations and self.currentWidget() is self.rows:
            edited = [node for node in self._document.alignment.nodes if node.changes]
            drawing = self.draw_rows(self.rows.page_width)
            self.rows.show_drawing(drawing, [*edited, *self.view_content.changed])
            self.proof.is_wanted = not self.is_comparing
            self.proof.follow_rows()

    def _rows_in_view(self) -> int:
        return int((self.height() / max(self.rows.zoom, 1.0) - TOP) / ROW_HEIGHT) - 1

    def _read_aloud(self) -> None:
        """Tell a screen reader of the selection, or else of the sentence."""
        document = self._document
        result = document.result
        text = f"{document.id}, {result.status}: {printed_text(result.sentence.words)}"
        if document.selection:
            text = read_selection(document.alignment, document.selection, self.row_marks)
        if link := document.link:
            text = f"Link: {name_of_link(link, result.sentence.words)}"
        self.active.setAccessibleDescription(text)
        announce(self.active, text)

    def _show_document(self) -> None:
        """Redraw after a change. A sentence seen before gets back its folds and its position."""
        document = self._document
        is_new, self._id = document.id != self._id, document.id
        needs_look = document.outcome.needs_look
        was_comparing = self.is_comparing
        if is_new or needs_look != self._needed_look:
            has_pair = self._pair_source or document.result.sentence.base is not None
            keeps = is_new and was_comparing and not self._needed_look and bool(has_pair)
            self.is_comparing = needs_look or keeps
        self._needed_look = needs_look
        if not self.is_comparing:
            self._pair_source = None
        if not is_new and was_comparing == self.is_comparing:
            self.draw()
            return
        self.framing, views = self._saved_views.pop(document.id, (Framing(), {}))
        self.refresh()
        most = max(_MOST_SCREENS * self._rows_in_view(), _LONG_SENTENCE)
        if not (views or self.is_comparing) and count_rows(document.alignment) > most:
            self.fold_to_fit()
        for pane in self.shown:
            if pane in views and not self.is_comparing:
                zoom = pane.zoom if pane is self.rows else views[pane].zoom
                pane.restore(views[pane]._replace(zoom=zoom))

    def _preview(self) -> None:
        self.draw()
        if self._document.preview and self.currentWidget() is self.trees:
            self.trees.derivation.reveal_selection()

    def _remember(self) -> None:
        self._saved_views[self._id] = self.framing, {pane: pane.view for pane in self.shown}

    def _forget(self) -> None:
        self._saved_views.clear()
        self._id, self._pair_source = SentenceId(), None

    def _unfold_around_selection(self) -> None:
        selection, framing = self._document.selection, self.framing
        if selection is None or not (framing.folded or framing.focus):
            return
        start, end = selection.start, selection.end
        kept = {
            span
            for span in framing.folded
            if not (span[0] <= start < end <= span[1]) or span in ((start, end), selection.span)
        }
        if kept != set(framing.folded):
            self.set_framing(replace(framing, folded=kept))
