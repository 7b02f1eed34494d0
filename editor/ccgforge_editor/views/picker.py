"""Shows a prompt in a panel that leaves the trees visible."""

import threading
from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QLineEdit

from ccgforge.convert.comparison import describe_side_effects, side_effects
from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.prompt import Choice, Prompt, Refinements, Words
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
    listed = Signal()
    closed = Signal()

    def __init__(self, document: Document, scan: CorpusScan) -> None:
        super().__init__()
        self.prompt: Prompt | None = None
        self.title, self.note = PlainLabel(wrap=True).emphasise(), PlainLabel(wrap=True)
        self.warning = PlainLabel(tone="warning", wrap=True)
        self.effect = PlainLabel(wrap=True)
        self._document, self._scan = document, scan
        self.field = named(QLineEdit(), "Answer")
        self.list = ChoiceList(document, scan, "Choices")
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.job = Job(self)
        self._choices: Sequence[Choice] = ()
        self._typed_key = ""
        self.cancel = Button("Cancel", key="Esc", look=Look.FLAT)
        self.cancel.clicked.connect(self.dismiss)
        heading = row(self.title, self.cancel)
        heading.setStretchFactor(self.title, 1)
        top = column(heading, self.field, margin=8, spacing=6)
        self.setLayout(
            column(
                top, self.list, column(self.effect, self.warning, self.note, margin=6, spacing=4)
            )
        )
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        for widget in (self, self.field):
            widget.installEventFilter(self)
        self.field.textEdited.connect(self._filter)
        self.list.chosen.connect(self.answer)
        self.list.highlighted.connect(self.effect.hide)
        self.job.progressed.connect(self._refine)
        self.job.failed.connect(lambda message: self.note.say(message, "bad"))
        document.previewed.connect(self._warn_of_preview)

    def ask(self, prompt: Prompt) -> None:
        self.prompt, self._choices, self._typed_key = prompt, prompt.choices, ""
        self.title.say(prompt.title)
        self.setAccessibleName(prompt.title)
        self.field.setVisible(not prompt.numbered)
        self.field.setText(prompt.text)
        self.field.selectAll()
        self.warning.hide()
        self.effect.hide()
        self._filter()
        (self if prompt.numbered else self.field).setFocus()
        self.job.abandon()
        if (refinements := prompt.refinements) is not None:
            self.job.start(lambda report, cancel: _report_refinements(refinements, report, cancel))

    def show_effect(self, text: str, tone: str) -> None:
        """Say what the marked line's statement comes to."""
        self.effect.say(text, tone)
        self.effect.show()

    def answer(self, choice: Choice) -> None:
        self.dismiss()
        self.answered.emit(choice)

    def press(self, character: str) -> None:
        """Take the choice with this key. A number that begins a longer one waits for Return."""
        keys = [choice.key for choice in self.list.choices]
        for typed in (self._typed_key + character, character):
            if fitting := [key for key in keys if key.startswith(typed)]:
                self._typed_key = typed
                if fitting == [typed]:
                    self.answer(self.list.choices[keys.index(typed)])
                elif typed in keys:
                    self.list.go_to(keys.index(typed))
                    self.note.say(f"{typed}: type the next digit, or press Return.", "muted")
                else:
                    self.list.clear_highlight()
                    self.note.say(f"{typed}: type the next digit.", "muted")
                return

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
            self._typed_key = ""
            self.list.go_to(self.list.row + _STEPS[key])
        elif key == Qt.Key.Key_Tab:
            if self.list.current and not prompt.numbered:
                self.field.setText(self.list.current.text)
                self._filter()
        elif prompt.numbered:
            if key == Qt.Key.Key_Backspace:
                self._typed_key = ""
            elif text:
                self.press(text)
        else:
            return False
        return True

    def _filter(self) -> None:
        if prompt := self.prompt:
            choices, fault = prompt.matching(self.field.text(), self._choices)
            self.list.offer(choices, prompt.numbered)
            self.listed.emit()
            # Of a sentence's words, the first is no likelier than any other.
            if not any(isinstance(choice.target, Words) for choice in choices):
                self.list.go_to(0)
            keys = (
                "Press a key, or click"
                if prompt.numbered
                else "Return takes the marked line, or click one"
            )
            is_waiting = prompt.refinements and prompt.numbered and not choices
            hint = "Searching…" if is_waiting else f"{keys}."
            self.note.say(fault or hint, "bad" if fault else "muted")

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
        current = self.list.current
        if current and self.list.row == 0 and not current.target:
            current = None
        self._choices = choices
        self._filter()
        lines = [(choice.text, choice.target) for choice in self.list.choices]
        if current and (current.text, current.target) in lines:
            self.list.go_to(lines.index((current.text, current.target)))
        elif not self._typed_key:
            self.list.go_to(0)


def _report_refinements(
    refinements: Refinements, report: Callable[[object], None], cancel: threading.Event
) -> None:
    for choices in refinements(cancel.is_set):
        if cancel.is_set():
            return
        report(choices)
