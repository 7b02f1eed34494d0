"""The questions of the sentence on screen, which are worked out in the background.

The library's questions are imported by the first job, so that the editor starts no slower.
"""

from __future__ import annotations

import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.workers import CancelledError
from ccgforge.corpus.patches.patch import Patch
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.formats.drawing.rows.marks import MarkKind, RowMark
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.neighbours import following
from ccgforge_editor.state.pacing import Pacer
from ccgforge_editor.state.queue import Queue

if TYPE_CHECKING:
    from ccgforge.review.questions.corpus import CorpusQuestions
    from ccgforge.review.questions.question import Question

MOST_SHOWN = 2
_DELAY_MILLISECONDS = 40
# Loading the model would slow the opening of a corpus, so it waits for that, up to this long.
_OPENING_MILLISECONDS = 2000


class Found(NamedTuple):
    """All of a sentence's questions that are worth a look, under one version of its patch."""

    id: SentenceId
    patch: Patch | None
    questions: list[Question]


class SharedQuestions:
    """A workspace's `CorpusQuestions`, made by whichever thread first needs them."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace, self._lock = workspace, threading.Lock()
        self._made: CorpusQuestions | None = None

    def get(self) -> CorpusQuestions:
        from ccgforge.review.questions.corpus import CorpusQuestions

        with self._lock:
            self._made = self._made or CorpusQuestions(self.workspace)
            return self._made


class OpenQuestions(QObject):
    """The questions of the current sentence, of the next ones, and of those that were edited.

    `current` is None until they are known. `edited` has the latest questions of each sentence that
    was edited in this run, or None while those are being worked out.
    """

    changed = Signal()
    """The current sentence's questions have come."""
    caught_up = Signal()
    """Those of all edited sentences have come."""

    shared: SharedQuestions

    def __init__(self, document: Document, queue: Queue) -> None:
        super().__init__(document)
        self._document, self._queue = document, queue
        self.job, self.pacer = Job(self), Pacer()
        self.current: list[Question] | None = None
        self.problem = ""
        self.edited: dict[SentenceId, list[Question] | None] = {}
        self._found: dict[SentenceId, Found] = {}
        self._waiting: dict[SentenceId, Outcome] = {}
        self._outcome: Outcome | None = None
        self._delay = QTimer(self, singleShot=True)
        self._delay.timeout.connect(self.start)
        self.job.progressed.connect(self._take)
        self.job.failed.connect(self._fail)
        document.opened.connect(self._open)
        document.source_changed.connect(self._reopen)
        document.changed.connect(self._follow)
        document.edited.connect(self._note_edit)
        queue.scan.job.finished.connect(self._hurry)

    @property
    def are_asked(self) -> bool:
        """Whether the result on screen is one that can have questions."""
        document = self._document
        outcome, is_own = document.outcome, not document.shows_automatic
        is_open = not (outcome.accepted or outcome.needs_look)
        return bool(
            document.grammar.is_annotated and is_own and is_open and outcome.result.derivation
        )

    @property
    def shown(self) -> list[Question]:
        """The most doubtful few, in the order of their words."""
        questions = (self.current or [])[:MOST_SHOWN] if self.are_asked else []
        return sorted(questions, key=lambda question: question.span)

    def marks(self) -> list[RowMark]:
        return [RowMark(q.span, MarkKind.QUESTION, q.kind, q.text) for q in self.shown]

    def start(self) -> None:
        """Work out the current sentence's questions now, and then the others'."""
        self._delay.stop()
        document = self._document
        if document.grammar.is_annotated:
            outcomes = [*({document.id: document.outcome} | self._waiting).values()]
            ahead = [*islice(following(document.workspace, document.id, 1), 2)]
            ahead = [*filter(None, [self._queue.next_unfinished(document.id)]), *ahead]
            self.job.start(partial(_work_out, self.shared, outcomes, ahead, self.pacer))

    def stop(self) -> None:
        self._delay.stop()

    def _open(self) -> None:
        self.shared, self._outcome = SharedQuestions(self._document.workspace), None
        self._found, self._waiting, self.edited = {}, {}, {}

    def _hurry(self) -> None:
        if self._delay.isActive():
            self._delay.start(_DELAY_MILLISECONDS)

    def _reopen(self) -> None:
        self._open()
        self._follow()
        self.changed.emit()

    def _follow(self) -> None:
        outcome = self._document.outcome
        if outcome is not self._outcome:
            found = self._found.get(self._document.id)
            self.current = found.questions if found and found.patch == outcome.patch else None
            is_opening = self._outcome is None and not self._queue.scan.is_complete
            self._outcome, self.problem = outcome, ""
            self.job.abandon()
            self._delay.start(_OPENING_MILLISECONDS if is_opening else _DELAY_MILLISECONDS)

    def _note_edit(self, outcome: Outcome) -> None:
        id = outcome.result.sentence.id
        self.edited[id] = None
        if self._document.grammar.is_annotated:
            self._waiting[id] = outcome
            self.job.abandon()
            self._delay.start(_DELAY_MILLISECONDS)

    def _take(self, found: Found) -> None:
        document = self._document
        self._found[found.id] = found
        is_current = found.id == document.id and found.patch == document.outcome.patch
        if is_current and found.questions != self.current:
            self.current = found.questions
            self.changed.emit()
        if self._waiting.pop(found.id, None):
            self.edited[found.id] = found.questions
            if not self._waiting:
                self.caught_up.emit()

    def _fail(self, cause: str) -> None:
        if self.current is None:
            self.current, self.problem = [], cause
            self.changed.emit()


def _work_out(
    shared: SharedQuestions,
    outcomes: list[Outcome],
    ahead: list[SentenceId],
    pacer: Pacer,
    report: Callable[[object], None],
    cancel: threading.Event,
) -> None:
    should_stop = pacer.pacing(cancel).is_set

    def ask(get: Callable[[], Outcome]) -> None:
        if should_stop():
            raise CancelledError("the sentence was left")
        outcome = get()
        questions = shared.get().of(outcome, should_stop, most=None)
        report(Found(outcome.result.sentence.id, outcome.patch, questions))

    for outcome in outcomes:
        ask(partial(lambda same: same, outcome))
    for id in dict.fromkeys(ahead):
        # A file may end here. Unlike `outcome`, `preview` does not count as seeing a sentence.
        with suppress(CcgforgeError):
            ask(partial(shared.workspace.preview, id))
