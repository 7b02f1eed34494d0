"""The questions of the whole corpus, worked out in the background and grouped."""

from __future__ import annotations

import threading
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from ccgforge_editor.state.corpus_scan import CorpusScan, jobs_for
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.questions import OpenQuestions, SharedQuestions

if TYPE_CHECKING:
    from ccgforge.review.questions.corpus import QuestionGroup, QuestionLine

# Grouping starts from scratch each time, so it gets at most this share of a scan's time.
_SHARE_FOR_GROUPING, _LEAST_SECONDS_BETWEEN = 0.1, 1.0


@dataclass(frozen=True, slots=True)
class Tally:
    """The groups that are known after some sentences, and the number of questions in each file."""

    sentences: int = 0
    groups: dict[str, QuestionGroup] = field(default_factory=dict)
    by_file: Counter[str] = field(default_factory=Counter)
    problems: tuple[str, ...] = ()


class QuestionGroups(QObject):
    """The corpus's questions by group. The scan for them starts when they are first wanted."""

    changed = Signal()

    def __init__(self, document: Document, scan: CorpusScan, questions: OpenQuestions) -> None:
        super().__init__(document)
        self._document, self._scan, self._questions = document, scan, questions
        self.job = Job(self)
        self.tally = Tally()
        self.is_complete = self.is_stopped = self._is_wanted = self._is_stale = False
        self.problem = ""
        self._propbank: Path | None = None
        self.job.progressed.connect(self._take)
        self.job.finished.connect(self._finish)
        self.job.failed.connect(self._stop)
        self.job.cancelled.connect(self._stop)
        document.opened.connect(self._forget)
        document.source_changed.connect(self._forget)
        scan.patches_changed.connect(self._note_other_patches)
        scan.job.finished.connect(self._start_if_wanted)
        questions.caught_up.connect(self._note_edits)

    def want(self, is_wanted: bool = True) -> None:
        """Bring the groups up to date once the corpus is converted, unless that was stopped."""
        self._is_wanted = is_wanted
        self._start_if_wanted()

    def start(self) -> None:
        """Scan the sentences that are left, and group the questions anew."""
        questions, done = self._questions, self.tally.sentences if self.is_complete else 0
        self.is_stopped, self._is_stale, self.problem = False, False, ""
        work = partial(_group, questions.shared, self._propbank, done)
        self.job.start(lambda report, cancel: work(report, questions.pacer.pacing(cancel)))
        self.changed.emit()

    def use_propbank(self, path: Path) -> None:
        self._propbank, self.is_complete = path, False
        self.start()

    def open_lines(self, group: QuestionGroup) -> list[QuestionLine]:
        """A group's lines as they are now. In an edited sentence, the question may be gone."""
        lines = []
        for line in group.lines:
            if line.hit.id not in self._questions.edited:
                lines.append(line)
            for question in self._questions.edited.get(line.hit.id) or ():
                if (question.key, question.span) == (line.question.key, line.question.span):
                    lines.append(line._replace(question=question))
        return lines

    def _start_if_wanted(self) -> None:
        is_due = (self._is_stale or not self.is_complete) and not self.job.is_running
        if self._is_wanted and self._scan.is_complete and is_due and not self.is_stopped:
            self.start()

    def _forget(self) -> None:
        self.job.abandon()
        self.tally, self._propbank, self.problem = Tally(), None, ""
        self.is_complete = self.is_stopped = False
        self.changed.emit()

    def _note_edits(self) -> None:
        self._is_stale = True
        self._start_if_wanted()

    def _note_other_patches(self) -> None:
        self.is_complete = False

    def _take(self, tally: Tally) -> None:
        self.tally = tally
        self.changed.emit()

    def _finish(self, tally: Tally) -> None:
        self.is_complete = True
        self._take(tally)
        if self._propbank:
            self._questions.start()
        self._start_if_wanted()

    def _stop(self, cause: str = "") -> None:
        self.is_stopped, self.problem = True, cause
        self.changed.emit()


def _group(
    shared: SharedQuestions,
    propbank: Path | None,
    done: int,
    report: Callable[[object], None],
    cancel: threading.Event,
) -> Tally:
    """With some sentences `done`, the scan is complete already."""
    questions, jobs = shared.get(), jobs_for(shared.workspace.corpus.files)

    def tally(sentences: int) -> Tally:
        groups = {group.key: group for group in questions.groups()}
        files = Counter(line.hit.id.file for group in groups.values() for line in group.lines)
        problems = tuple(questions.propbank.problems) if questions.propbank else ()
        return Tally(sentences, groups, files, problems)

    if done:
        return tally(done)
    if propbank:
        questions.use_propbank(propbank, jobs, cancel)
    due = time.monotonic() + _LEAST_SECONDS_BETWEEN
    for done in questions.scan(jobs, cancel):
        if (start := time.monotonic()) >= due:
            report(tally(done))
            pause = (time.monotonic() - start) / _SHARE_FOR_GROUPING
            due = time.monotonic() + max(pause, _LEAST_SECONDS_BETWEEN)
    return tally(done)
