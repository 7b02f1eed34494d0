"""Shows a prompt in a panel that leaves the trees visible."""

import threading
from collections.abc import Callable, Iterable, Sequence

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QLineEdit

from ccgforge.convert.comparison import describe_side_effects, side_effects
from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.prompt import HINT_KEYS, Choice, Prompt
from ccgforge_editor.state.wording import sentence_case
from ccgforge_editor.views.buttons import Button, Look
from ccgforge_editor.views.choice_list import ChoiceList
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.labels import PlainLabel, column, named, row

_STEPS: dict[int, int] = {
    Qt.Key.Key_Up: -1,
    Qt.Key.Key_Down: 1,
    Qt.Key.Key_PageUp: -8,
    Qt.Key.Key_PageDown: 8,
}


class Picker(QFrame):
    """The panel that shows a prompt. It takes every key: Return answers, and Escape cancels."""

    answered = Signal(object)
    closed = Signal()

    def __init__(self, document: Document, scan: CorpusScan) -> None:
        super().__init__()
        self.prompt: Prompt | None = None
        self.title, self.note = PlainLabel(wrap=True).emphasise(), PlainLabel(wrap=True)
        self.warning = PlainLabel(tone="warning", wrap=True)
        self._document, self._scan = document, scan
        self.field = named(QLineEdit(), "Answer")
        self.list = ChoiceList(document, scan, "Choices")
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.job = Job(self)
        self._choices: Sequence[Choice] = ()
        self.cancel = Button("Cancel", key="Esc", look=Look.FLAT)
        self.cancel.clicked.connect(self.dismiss)
        heading = row(self.title, self.cancel)
        heading.setStretchFactor(self.title, 1)
        top = column(heading, self.field, margin=8, spacing=6)
        self.setLayout(column(top, self.list, column(self.warning, self.note, margin=6)))
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        for widget in (self, self.field):
            widget.installEventFilter(self)
        self.field.textEdited.connect(self._filter)
        self.list.chosen.connect(self.answer)
        self.job.progressed.connect(self._refine)
        self.job.failed.connect(lambda message: self.note.say(message, "bad"))
        document.previewed.connect(self._warn_of_preview)

    def ask(self, prompt: Prompt) -> None:
        self.prompt, self._choices = prompt, prompt.choices
        self.title.say(prompt.title)
        self.setAccessibleName(prompt.title)
        self.field.setVisible(not prompt.numbered)
        self.field.setText(prompt.text)
        self.field.selectAll()
        self.warning.hide()
        self._filter()
        (self if prompt.numbered else self.field).setFocus()
        self.job.abandon()
        if (refinements := prompt.refinements) is not None:
            self.job.start(lambda report, cancel: _report_refinements(refinements, report, cancel))

    def answer(self, choice: Choice) -> None:
        self.dismiss()
        self.answered.emit(choice)

    def dismiss(self) -> None:
        if self.prompt:
            self.prompt = None
            self.job.abandon()
            self.list.clear_highlight()
            self.closed.emit()

    @guarded
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or self.prompt is None:
            return False
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        return event.type() == QEvent.Type.KeyPress and self._handle_key(self.prompt, event)

    def _handle_key(self, prompt: Prompt, event: QKeyEvent) -> bool:
        key, text = event.key(), event.text().lower()
        if key == Qt.Key.Key_Escape:
            self.dismiss()
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.list.take()
        elif key in _STEPS:
            self.list.go_to(self.list.row + _STEPS[key])
        elif key == Qt.Key.Key_Tab:
            if self.list.current and not prompt.numbered:
                self.field.setText(self.list.current.text)
                self._filter()
        elif prompt.numbered:
            if text and text in HINT_KEYS[: len(self._choices)]:
                self.answer(self._choices[HINT_KEYS.index(text)])
        else:
            return False
        return True

    def _filter(self) -> None:
        if prompt := self.prompt:
            choices, fault = prompt.matching(self.field.text(), self._choices)
            self.list.offer(choices, prompt.numbered)
            self.list.go_to(0)
            keys = "Press a key, or click" if prompt.numbered else "Return takes the marked line"
            self.note.say(fault or f"{keys}.", "bad" if fault else "muted")

    def _warn_of_preview(self) -> None:
        """Say what the marked line would do beyond what it names, if the line does not say so."""
        preview, choice, lines = self._document.preview, self.list.current, []
        if preview and choice:
            if not choice.result and not choice.warning:
                lines.append(self._scan.warning_about(preview.derivation))
            if others := side_effects(self._document.result, preview):
                lines.append(sentence_case(describe_side_effects(others)))
        self.warning.say("\n".join(filter(None, lines)), "warning")
        self.warning.setVisible(any(lines))

    def _refine(self, choices: Sequence[Choice]) -> None:
        """Replace the choices with a better list, keeping the line that the user moved to."""
        current = self.list.current if self.list.row > 0 else None
        self._choices = choices
        self._filter()
        texts = [choice.text for choice in self.list.choices]
        if current and current.text in texts:
            self.list.go_to(texts.index(current.text))


def _report_refinements(
    refinements: Iterable[object], report: Callable[[object], None], cancel: threading.Event
) -> None:
    for choices in refinements:
        if cancel.is_set():
            return
        report(choices)
