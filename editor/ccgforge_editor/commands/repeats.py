"""After a correction, offers the other places in the corpus that raise the same question.

The corpus panels are imported on first use, so that the editor starts sooner.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QTimer

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation
from ccgforge.core.statements import grouped
from ccgforge.corpus.index.records.record import sides_of
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.syntax.patterns.likeness import like_correction
from ccgforge.syntax.patterns.query import Query
from ccgforge_editor.state.job import Job
from ccgforge_editor.views.buttons import Button, Look
from ccgforge_editor.window import Window

if TYPE_CHECKING:
    from ccgforge.review.questions.corpus import QuestionLine

# The search waits for a pause, so that it does not slow a run of corrections.
_DELAY_MILLISECONDS = 350


class Correction(NamedTuple):
    """The operations that a person has added to a sentence, and the sentence before them."""

    before: Outcome
    operations: Sequence[Operation]


class Like(NamedTuple):
    """A correction's like: the `lines` with its question, or else a pattern and an operation."""

    lines: list[QuestionLine] | None
    pattern: tuple[Query, str] | None


class SimilarCorrections(QObject):
    """The controller of the “more like it” button."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self.job = Job(self)
        self.button = Button("", "list", window.action_table["fix-like"].key_on_button, Look.FLAT)
        window.status.add_widget(self.button)
        self._window = window
        self._before: Outcome | None = None
        self._last: Correction | None = None
        self._like = Like(None, None)
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._delay.timeout.connect(self._search)
        self.job.finished.connect(self._show)
        self.button.clicked.connect(window.qactions["fix-like"].trigger)
        document = window.document
        document.opened.connect(self._forget)
        document.arrived.connect(self._remember)
        document.leaving.connect(self.button.hide)
        window.overview_shown.connect(self.button.hide)
        document.edited.connect(self._after_edit)
        window.closing.connect(self._delay.stop)

    def fix_all(self) -> None:
        from ccgforge_editor.panels.corpus.batch_dialog import open_batch

        window = self._window
        if self._last is None:
            raise CcgforgeError("First make one correction, or answer a question.")
        self._search()
        self.job.wait_painting()
        lines, pattern = self._like
        if lines:
            window.tools.groups.begin(lines[0].question.key, lines)
        elif pattern:
            open_batch(window, window, *pattern)
        else:
            window.say("No other sentence is known to raise the same question.")

    def _remember(self) -> None:
        self._before = self._window.document.outcome

    def _forget(self) -> None:
        self._last, self._like = None, Like(None, None)
        self._delay.stop()
        self.job.abandon()
        self.button.hide()

    def _after_edit(self, after: Outcome) -> None:
        before = self._before
        self._remember()
        added: Sequence[Operation] = ()
        if before and before.result.sentence.id == after.result.sentence.id:
            *earlier, added = grouped(after.operations) or [()]
            added = added if earlier == list(grouped(before.operations)) else ()
        if added and (added[0].signature.approves or added[0].signature.is_comment):
            return
        self._forget()
        is_own = any(each.signature.is_correction and not each.batch for each in added)
        if before and is_own and after.result.derivation:
            self._last = Correction(before, added)
            self._delay.start()

    def _search(self) -> None:
        self._delay.stop()
        last, questions = self._last, self._window.questions
        shared, is_asked = questions.shared, self._window.document.grammar.is_annotated
        if last is None:
            return

        def work(report: Callable[[object], None], cancel: threading.Event) -> Like:
            before, operations = last
            if questions.pacer.pacing(cancel).is_set():
                return Like(None, None)
            has_question = is_asked and before.result.derivation
            lines = shared.get().like_correction(before, operations) if has_question else None
            first, *others = (each for each in operations if each.signature.is_correction)
            if lines is not None or others:
                return Like(lines, None)
            sides = sides_of(before.result, shared.workspace.settings)
            return Like(None, like_correction(first, sides))

        self.job.start(work)

    def _show(self, like: Like) -> None:
        """Only lines at which the change is the likelier answer are counted."""
        self._like, ticked = like, sum(line.is_ticked for line in like.lines or ())
        self.button.say(f"{ticked:,} more like it" if ticked else "Find its like")
        is_here = self._last and self._last.before.result.sentence.id == self._window.document.id
        is_wanted = is_here and not self._window.is_on_overview
        self.button.setVisible(bool(is_wanted and (like.lines or like.pattern)))
