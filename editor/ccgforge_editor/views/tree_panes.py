"""The Penn tree beside or above its derivation, or two derivations to compare."""

import math
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QFontDatabase, QResizeEvent
from PySide6.QtWidgets import QPlainTextEdit, QSplitter, QToolButton, QWidget

from ccgforge.comparison import differing_steps
from ccgforge.layout.drawings import VIEWS, Drawing, DrawingOptions, Framing
from ccgforge.layout.figure import Figure
from ccgforge.model.flags import Flag
from ccgforge.model.ids import SentenceId
from ccgforge.model.statuses import Status
from ccgforge.node_alignment import NodeAlignment
from ccgforge.sentence import Result
from ccgforge_editor.model.document import Document
from ccgforge_editor.model.preferences import Preferences
from ccgforge_editor.model.versions import TitledResult, ours_differs, versions
from ccgforge_editor.views.canvas import LEGIBLE_ZOOM, Viewport
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.labels import ElidedLabel, PlainLabel, column, named, row
from ccgforge_editor.views.painting import measure
from ccgforge_editor.views.pane import Pane

_DIFFERS = "imported; ours differs: D compares"


class TitledView(QWidget):
    """A view under a title bar."""

    def __init__(self, title: str, view: QWidget) -> None:
        super().__init__()
        self.title, self.note = PlainLabel(title).emphasise(), ElidedLabel(tone="muted")
        self._bar = row(self.title, self.note, margin=8, spacing=6)
        self.title.setMinimumHeight(22)
        self.setLayout(column(self._bar, view))

    def add_button(self, action: QAction) -> None:
        button = QToolButton()
        button.setDefaultAction(action)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._bar.addWidget(button)


class TreePanes(QSplitter):
    """Holds the panes, and decides which of them show and how they are arranged.

    `other` shows the second result of a comparison, and `raw` the text of an unreadable tree.
    `active` last had the keyboard focus. `followers` are panes elsewhere that scroll with these.
    """

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=1)
        self._document, self._preferences = document, preferences
        self.penn = Pane(document, "Penn tree", shows_penn=True)
        self.other = Pane(document, "The other derivation")
        self.derivation = Pane(document, "CCG derivation")
        self.all = (self.penn, self.other, self.derivation)
        self.raw = named(QPlainTextEdit(readOnly=True), "The text that could not be read")
        self.raw.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.raw.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.frames: dict[QWidget, TitledView] = {
            view: TitledView(view.accessibleName(), view) for view in (*self.all, self.raw)
        }
        for frame in self.frames.values():
            self.addWidget(frame)
        self.followers: list[Pane] = []
        self.framing = Framing()
        self.is_comparing = False
        self._active = self.penn
        self._needed_look = False
        self._saved_views: dict[SentenceId, tuple[Framing, list[Viewport]]] = {}
        self._id = SentenceId()
        for pane in self.all:
            pane.tabbed.connect(partial(self._focus_next, pane))
            pane.scrolled.connect(partial(self._scroll_with, pane))
        document.opened.connect(self._forget)
        document.leaving.connect(self._remember)
        document.changed.connect(self._show_document)
        document.previewed.connect(self._preview)
        document.selected.connect(self._unfold_around_selection)

    @property
    def shown(self) -> list[Pane]:
        return [pane for pane in self.all if not self.frames[pane].isHidden()]

    @property
    def active(self) -> Pane:
        shown = self.shown or [self.derivation]
        self._active = next((pane for pane in shown if pane.hasFocus()), self._active)
        return self._active if self._active in shown else shown[0]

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

    def compare(self, wanted: bool) -> None:
        self.is_comparing = wanted
        self.refresh()

    def refresh(self) -> None:
        """Draw and arrange the views anew, as for a sentence that was not seen before."""
        self.draw()
        self.arrange()
        for pane in self.shown:
            pane.reset_view()
            for key in list(pane.marks.selected)[:1]:
                pane.bring_to_middle(key)

    def draw(self) -> None:
        alignment, had_focus = (
            self._document.alignment,
            self.isAncestorOf(self.window().focusWidget() or self),
        )
        self._draw_derivations()
        self._draw_penn(alignment)
        sentence = alignment.result.sentence
        is_damaged = sentence.tree is None and not alignment.pieces
        if is_damaged:
            lines = enumerate(sentence.text.splitlines(), sentence.line or 1)
            self.raw.setPlainText("\n".join(f"{number:>5}  {line}" for number, line in lines))
        wanted: dict[QWidget, bool] = {
            self.penn: sentence.tree is not None and not self.is_comparing,
            self.other: self.is_comparing,
            self.derivation: not is_damaged,
            self.raw: is_damaged,
        }
        active = self.active
        for view, frame in self.frames.items():
            frame.setVisible(wanted[view])
        if had_focus:
            self._active = active
            (active if wanted[active] else next(iter(self.shown), self.raw)).setFocus()

    def arrange(self) -> None:
        """Put the panes beside each other, unless more of this sentence shows with one above."""
        figures = [pane.figure for pane in self.shown]
        if len(figures) != 2:
            return
        width, height = self.width(), self.height() - 40 * len(figures)
        widths = _split_room([figure.width for figure in figures], width)
        heights = _split_room([figure.height for figure in figures], height)
        beside = sum(map(_visible_share, figures, widths, [height + 40] * 2))
        above = sum(map(_visible_share, figures, [width] * 2, heights))
        arrangement = self._preferences.arrangement
        is_above = above > 1.05 * beside if arrangement == "automatic" else arrangement == "above"
        self.setOrientation(Qt.Orientation.Vertical if is_above else Qt.Orientation.Horizontal)
        sizes = dict(
            zip(self.shown, [h + 40 for h in heights] if is_above else widths, strict=True)
        )
        self.setSizes([*(sizes.get(pane, 0) for pane in self.all), 0])

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # The header takes its height only after a new sentence has been arranged.
        is_untouched = all(pane.refits_on_resize for pane in self.shown)
        if is_untouched or event.oldSize().width() != event.size().width():
            self.arrange()

    def _show_document(self) -> None:
        """Redraw after a change. A sentence seen before gets back its folds, zoom and position."""
        document = self._document
        is_new, self._id = document.id != self._id, document.id
        needs_look = document.outcome.needs_look
        was_comparing = self.is_comparing
        if is_new or needs_look != self._needed_look:
            keeps = is_new and was_comparing and not self._needed_look
            self.is_comparing = needs_look or (keeps and document.result.sentence.base is not None)
        self._needed_look = needs_look
        if not is_new and was_comparing == self.is_comparing:
            self.draw()
            return
        self.framing, views = self._saved_views.pop(document.id, (Framing(), []))
        self.refresh()
        for pane, view in zip(self.all, views, strict=False):
            pane.restore(view)

    def _preview(self) -> None:
        self._draw_derivations()
        if self._document.preview:
            self.derivation.reveal_selection()

    def _remember(self) -> None:
        self._saved_views[self._id] = self.framing, [pane.view for pane in self.all]

    def _forget(self) -> None:
        self._saved_views.clear()
        self._id = SentenceId()

    def _draw_penn(self, alignment: NodeAlignment) -> None:
        result, document = alignment.result, self._document
        changed = [node for node in alignment.nodes if node.changes]
        self.penn.show_drawing(self._drawing(alignment, "penn"), changed)
        failure = result.failure if result.status is Status.FAILED else None
        fault = alignment.at(failure.address) if failure and failure.address else None
        self.penn.marks.faulty = fault.nodes if fault else ()
        notes = (step for step in result.operations if step.name == "note")
        places = (alignment.at(str(address)) for note in notes for address in note.parsed.addresses)
        self.penn.marks.badges = {place.node: "i" for place in places if place}
        states = {
            "automatic version": document.shows_automatic,
            "after preprocessing": alignment.tree is result.prepared,
            "narrowed to the selection": self.framing.focus,
        }
        self.frames[self.penn].note.say(", ".join(text for text, holds in states.items() if holds))

    def _draw_derivations(self) -> None:
        document, frame = self._document, self.frames[self.derivation]
        pair = (
            versions(document.outcome, document.workspace.settings) if self.is_comparing else None
        )
        self.is_comparing = pair is not None
        if pair:
            if document.preview:
                pair = pair[0], TitledResult("Preview", document.preview)
            for pane, own, other in ((self.other, *pair), (self.derivation, *pair[::-1])):
                changed = differing_steps(own.result, other.result)
                pane.show_drawing(self._drawing(NodeAlignment(own.result)), changed)
                self.frames[pane].title.say(own.title)
                self.frames[pane].note.say(
                    _failure_message(own.result) or "differences underlined", "muted"
                )
            return
        alignment, baseline, note, tone = document.alignment, document.baseline, "", "warning"
        if document.preview:
            alignment, baseline, note = NodeAlignment(document.preview), document.result, "preview"
        elif document.shows_automatic:
            baseline, note = document.result, "automatic version: A returns"
        elif (
            Flag.IMPORTED in alignment.result.flags
            and alignment.tree
            and not alignment.result.operations
        ):
            differs = ours_differs(alignment.result.sentence, document.workspace.settings)
            note, tone = (_DIFFERS, "warning") if differs else ("imported; same as ours", "muted")
        elif alignment.result.derivation is None:
            note, tone = "as much as could be built" if alignment.pieces else "", "muted"
        changed = (
            differing_steps(alignment.result, baseline) if baseline and baseline.derivation else []
        )
        self.derivation.show_drawing(self._drawing(alignment), changed)
        self.derivation.setAccessibleName(f"{document.grammar.title} derivation")
        frame.title.say(self.derivation.accessibleName())
        frame.note.say(note, tone)

    def _drawing(self, alignment: NodeAlignment, view: str = "") -> Drawing:
        """The named view, or else the view of the derivation that the user prefers."""
        view = view or ("tree" if self._preferences.derivation_as_tree else "proof")
        settings = self._document.workspace.settings
        options = DrawingOptions(settings, measure, self.framing, times_sign=True)
        return VIEWS[view](alignment, options)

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

    def _focus_next(self, pane: Pane) -> None:
        shown = self.shown
        self._active = shown[(shown.index(pane) + 1) % len(shown)]
        self._active.setFocus()
        self._active.reveal_selection()

    def _scroll_with(self, leader: Pane) -> None:
        if self._preferences.scroll_together:
            bar = leader.horizontalScrollBar()
            position = leader.word_in_middle() if bar.value() else 0.0
            if bar.value() == bar.maximum():
                position = float("inf")
            for pane in (*self.shown, *self.followers):
                if pane is not leader and bar.maximum():
                    pane.centre_on_word(position)


def _failure_message(result: Result) -> str:
    return result.failure.message if result.derivation is None and result.failure else ""


def _split_room(needs: list[float], room: int) -> list[int]:
    """Divide the room between two figures by their sizes, but never far from evenly."""
    first = min(max(needs[0] / sum(needs), 0.43), 0.57)
    return [round(room * first), round(room * (1 - first))]


def _visible_share(figure: Figure, width: int, height: int) -> float:
    """The share of a figure that shows at a legible zoom. Lost height weighs more."""
    across = min(1.0, width / (figure.width * LEGIBLE_ZOOM))
    return across * math.pow(min(1.0, max(height, 0) / (figure.height * LEGIBLE_ZOOM)), 1.5)
