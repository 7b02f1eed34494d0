"""The sentence as text, with its id and status. Its height is the same for every sentence."""

from html import escape

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QLabel, QSizePolicy, QWidget

from ccgforge.core.flags import Flag
from ccgforge.corpus.index.summaries import summarize
from ccgforge.formats.drawing.figure import Face
from ccgforge.syntax.penn.printed import as_printed, is_set_close
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.questions import OpenQuestions
from ccgforge_editor.state.wording import state_of
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.labels import ElidedLabel, PlainLabel, column, row
from ccgforge_editor.views.theme import Theme, theme_of

_LINES = 2
_LONGEST_WORD = 60
_TYPE_SCALE = 1.1


class _SentenceLabel(QLabel):
    """A label of rich text that takes the size it is given, which spares Qt trial layouts."""

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def minimumSizeHint(self) -> QSize:
        return self.minimumSize()

    def heightForWidth(self, width: int) -> int:
        return self.minimumHeight()


class Header(QFrame):
    """The strip that shows the sentence's words, and beside them its id and status."""

    def __init__(self, document: Document, questions: OpenQuestions) -> None:
        super().__init__()
        self.setObjectName("header")
        self._document, self._questions = document, questions
        self.id, self.state = PlainLabel().emphasise(), ElidedLabel()
        self.flags = ElidedLabel(tone="muted")
        self.sentence = _SentenceLabel(wordWrap=True)
        self.sentence.setTextFormat(Qt.TextFormat.RichText)
        self.sentence.setTextInteractionFlags(Qt.TextInteractionFlag.LinksAccessibleByMouse)
        self.sentence.setAccessibleDescription("Sentence")
        self.sentence.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.about = QWidget()
        self.about.setLayout(column(None, row(self.id, self.flags), self.state, None))
        self.about.setContentsMargins(10, 0, 6, 0)
        layout = row(self.sentence, self.about, spacing=0)
        layout.setStretchFactor(self.sentence, 1)
        layout.setContentsMargins(14, 0, 0, 0)
        self.setLayout(layout)
        document.changed.connect(self._show_state)
        document.selected.connect(self._show_words)
        questions.changed.connect(self._show_words)
        self.sentence.linkActivated.connect(self._select_question)

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._document.is_open:
            self._show_words()

    def _show_state(self) -> None:
        summary = summarize(self._document.outcome, text=False)
        state = state_of(summary)
        self.id.say(summary.id)
        self.state.say(f"{state.sign} {state.text}", state.tone)
        self.flags.say(", ".join(flag for flag in summary.flags if flag != Flag.LATER))
        self._show_words()

    def _show_words(self) -> None:
        """Show the words, with the selection marked and the questions' phrases underlined.

        Words that the derivation lacks are grey.
        """
        alignment, selection = self._document.alignment, self._document.selection
        theme, metrics = theme_of(self.palette()), self.fontMetrics()
        leaves = alignment.tree.words() if alignment.tree else alignment.leaves
        words = [as_printed(leaf.word)[:_LONGEST_WORD] for leaf in leaves]
        derived = {leaf.start for leaf in alignment.leaves}
        start, end = (selection.start, selection.end) if selection else (0, 0)
        chosen = [start <= leaf.start < end for leaf in leaves]
        shown = self._words_that_fit(words, chosen.index(True) if any(chosen) else 0)
        # Of two phrases over one word, the shorter has it.
        spans = sorted((q.span for q in self._questions.shown), key=lambda s: s[0] - s[1])
        places = {word: f"{first}-{last}" for first, last in spans for word in range(first, last)}
        asked = [places.get(leaf.start, "") for leaf in leaves]
        parts = ["…"] if shown.start else []
        for n in shown:
            styles = [f"background: {theme.selected}"] if chosen[n] else []
            if n and not is_set_close(leaves[n - 1].word, leaves[n].word):
                space = _span(" ", styles if chosen[n - 1] else [])
                parts.append(_link(space, asked[n] if asked[n] == asked[n - 1] else "", theme))
            if alignment.result.derivation and leaves[n].start not in derived:
                styles.append(f"color: {theme.texts[Face.FAINT]}")
            parts.append(_link(_span(escape(words[n]), styles), asked[n], theme))
        parts += [" …"] if shown.stop < len(words) else []
        size = f"font-size: {round(self.fontInfo().pixelSize() * _TYPE_SCALE)}px"
        self.sentence.setFixedHeight(round(_LINES * metrics.lineSpacing() * _TYPE_SCALE) + 3)
        self.sentence.setText(_span("".join(parts), [size]))

    def _select_question(self, place: str) -> None:
        start, end = map(int, place.split("-"))
        self._document.select(self._document.alignment.of_span(start, end))

    def _words_that_fit(self, words: list[str], wanted: int) -> range:
        """The words for the two lines: from the first, or else around the `wanted` one."""
        advance = self.fontMetrics().horizontalAdvance
        room = _LINES * (self.sentence.width() - 70) / _TYPE_SCALE
        first = last = wanted
        while first > 0 or last < len(words):
            goes_back = first > 0 and (last == len(words) or wanted - first < last - wanted)
            room -= advance(words[first - 1 if goes_back else last] + " ")
            if room < 0:
                break
            first, last = (first - 1, last) if goes_back else (first, last + 1)
        return range(first, last)


def _span(markup: str, styles: list[str]) -> str:
    return f'<span style="{"; ".join(styles)}">{markup}</span>' if styles else markup


def _link(markup: str, place: str, theme: Theme) -> str:
    """A part of a question's phrase, if it has the `place` of one."""
    return f'<a href="{place}" style="color: {theme.warning}">{markup}</a>' if place else markup
