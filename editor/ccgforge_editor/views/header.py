"""The sentence in its context, with its id and status."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QToolButton

from ccgforge.model.flags import Flag
from ccgforge.workspace.summaries import summarize
from ccgforge_editor.model.corpus_scan import CorpusScan
from ccgforge_editor.model.document import Document
from ccgforge_editor.model.neighbours import beside
from ccgforge_editor.model.wording import state_of
from ccgforge_editor.views.labels import ElidedLabel, PlainLabel, column, row
from ccgforge_editor.views.theme import theme_of

_MOST_WORDS = 70


class Header(QFrame):
    def __init__(self, document: Document, scan: CorpusScan) -> None:
        super().__init__()
        self.setObjectName("header")
        self._document, self._scan = document, scan
        self.id, self.state, self.flags = (
            PlainLabel().emphasise(),
            PlainLabel(),
            ElidedLabel(tone="muted"),
        )
        self.before, self.after = (
            ElidedLabel(tone="muted", keep_end=True),
            ElidedLabel(tone="muted"),
        )
        self.sentence = PlainLabel(wrap=True)
        self.sentence.setTextFormat(Qt.TextFormat.RichText)
        names = ("Previous sentence", "Sentence", "Next sentence")
        for label, name in zip((self.before, self.sentence, self.after), names, strict=True):
            label.setAccessibleDescription(name)
        self._top = row(self.id, self.state, self.flags, spacing=10)
        layout = column(self._top, self.before, self.sentence, self.after, spacing=1)
        layout.setContentsMargins(8, 2, 8, 4)
        self.setLayout(layout)
        document.arrived.connect(self._show_context)
        document.changed.connect(self._show_state)
        document.selected.connect(self._show_words)

    def add_button(self, action: QAction) -> None:
        button = QToolButton()
        button.setDefaultAction(action)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._top.addWidget(button)

    def _show_context(self) -> None:
        id = self._document.id
        file = self._document.workspace.corpus.file_of(id)
        for label, step in ((self.before, -1), (self.after, 1)):
            other = beside(file, id, step)
            label.say(self._scan.text_of(other) if other else "")

    def _show_state(self) -> None:
        summary = summarize(self._document.outcome, text=False)
        state = state_of(summary)
        self.id.say(summary.id)
        self.state.say(f"{state.sign} {state.text}", state.tone)
        self.flags.say(", ".join(flag for flag in summary.flags if flag is not Flag.LATER))
        self._show_words()

    def _show_words(self) -> None:
        """Show the words with the selection marked. A very long sentence is cut around it."""
        selection, words = self._document.selection, self._document.result.sentence.words
        start, end = (selection.start, selection.end) if selection else (0, 0)
        first = max(0, min(start - _MOST_WORDS // 3, len(words) - _MOST_WORDS))
        shown = [escape(word[:60]) for word in words[first : first + _MOST_WORDS]]
        start, end = start - first, min(end - first, len(shown))
        if start < end:
            colour = theme_of(self.palette()).selected
            shown[start] = f'<u style="background: {colour}">{shown[start]}'
            shown[end - 1] += "</u>"
        if first:
            shown.insert(0, "…")
        if first + _MOST_WORDS < len(words):
            shown.append("…")
        self.sentence.setText(f'<span style="font-size: large">{" ".join(shown)}</span>')
