"""The whole corpus, converted in the background: a row per sentence, and the lexicon."""

import threading
import time
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from ccgforge.model.errors import CcgforgeError
from ccgforge.model.ids import SentenceId
from ccgforge.patches.replay import Outcome
from ccgforge.sources.corpus import SourceFile
from ccgforge.workspace.summaries import Lexicon, Summary, summarize
from ccgforge.workspace.workers import all_cores
from ccgforge.workspace.workspace import Workspace
from ccgforge_editor.model.document import Document
from ccgforge_editor.model.gcg import gcg_summaries
from ccgforge_editor.model.job import Job

# Below this size, starting processes takes longer than converting.
_SMALL_BYTES = 150_000
_WATCH_MILLISECONDS = 1500
_REPORT_SECONDS = 0.15


def jobs_for(files: Sequence[SourceFile]) -> int:
    """How many processes to use. In a thread, a large conversion would slow the keys."""
    size = 0
    for file in files:
        size += file.path.stat().st_size if file.path.is_file() else 0
        if size > _SMALL_BYTES:
            return max(2, all_cores() - 1)
    return 1


class CorpusScan(QObject):
    """`rows` are in corpus order. `problems` name unreadable patch files and orphaned patches."""

    restarted = Signal()
    added = Signal(object)
    replaced = Signal(object, object)
    progressed = Signal()
    patches_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.rows: dict[str, Summary] = {}
        self.problems: list[str] = []
        self.is_complete = False
        self.job = Job(self)
        self._document = document
        self._lexicon: Lexicon = Counter()
        self._categories: Counter[str] | None = None
        self._edited: dict[str, Summary] = {}
        self._places: dict[str, int] = {}
        self._watch = QTimer(self, interval=_WATCH_MILLISECONDS)
        self._watch.timeout.connect(self.look_at_disk)
        self.job.progressed.connect(self._take)
        self.job.finished.connect(self._finish)
        self.job.failed.connect(self._fail)
        self.job.cancelled.connect(self.progressed)
        document.opened.connect(self.restart)
        document.edited.connect(self._note)

    @property
    def grammar(self) -> str:
        return self._document.grammar

    @property
    def share_done(self) -> float:
        last = SentenceId(next(reversed(self.rows), "")).file
        return (self._places.get(last, -1) + 1) / max(len(self._places), 1)

    @property
    def categories(self) -> Counter[str]:
        """How often each lexical category has occurred so far."""
        if self._categories is None:
            self._categories = Counter()
            # The conversion's thread may be adding to the lexicon, so this reads a copy.
            for (_, category), count in dict.copy(self._lexicon).items():
                self._categories[category] += count
        return self._categories

    def categories_of(self, word: str) -> Counter[str]:
        """The categories that a word has in the corpus, with or without a capital."""
        forms = {word, word.lower(), word.capitalize()}
        counts = {c: sum(self._lexicon[form, c] for form in forms) for c in self.categories}
        return +Counter(counts)

    def text_of(self, id: str) -> str:
        """A sentence's words, or nothing if there is no such sentence."""
        if id in self.rows or self.is_complete:
            return self.rows[id].text if id in self.rows else ""
        try:
            return " ".join(self._document.workspace.outcome(id).result.sentence.words)
        except CcgforgeError:
            return ""

    def restart(self) -> None:
        files = self._document.workspace.corpus.files
        self.rows, self.problems, self.is_complete = {}, [], False
        self._lexicon, self._categories = Counter(), None
        self._places = {file.name: place for place, file in enumerate(files)}
        self.restarted.emit()
        self._start(files, self._lexicon)
        self._watch.start()

    def stop(self) -> None:
        self._watch.stop()
        self.job.abandon()
        self.job.wait()

    def look_at_disk(self) -> None:
        """Take in the patches that another editor or a `git pull` has changed."""
        if self.job.is_running:
            return
        workspace = self._document.workspace
        if names := set(workspace.refresh()):
            self._document.reload()
            self.patches_changed.emit()
            self._document.noticed.emit(f"Patches changed on disk: {', '.join(sorted(names)[:5])}")
            if self.is_complete:
                self._start([file for file in workspace.corpus.files if file.name in names])

    def _start(self, files: Sequence[SourceFile], lexicon: Lexicon | None = None) -> None:
        workspace, grammar = self._document.workspace, self.grammar
        self._edited.clear()
        self.job.start(partial(_convert, workspace, grammar, files, lexicon))
        self.progressed.emit()

    def _take(self, batch: list[Summary]) -> None:
        # A sentence that was edited meanwhile is newer than its row in the batch.
        rows = [self._edited.get(row.id, row) for row in batch]
        if self.is_complete:
            for row in rows:
                self._replace(row)
            return
        self.rows.update((row.id, row) for row in rows)
        self._categories = None
        self.added.emit(rows)
        self.progressed.emit()

    def _finish(self, problems: list[str]) -> None:
        self.is_complete, self.problems = True, problems
        self.progressed.emit()

    def _fail(self, message: str) -> None:
        self.problems = [f"The conversion stopped: {message}"]
        self.progressed.emit()

    def _note(self, outcome: Outcome) -> None:
        row = self._edited[outcome.result.sentence.id] = summarize(outcome)
        self._replace(row)

    def _replace(self, row: Summary) -> None:
        if (old := self.rows.get(row.id, row)) != row:
            self.rows[row.id] = row
            self.replaced.emit(old, row)


def _convert(
    workspace: Workspace,
    grammar: str,
    files: Sequence[SourceFile],
    lexicon: Lexicon | None,
    report: Callable[[object], None],
    cancel: threading.Event,
) -> list[str]:
    waiting: list[Summary] = []
    due = 0.0
    batches = workspace.summaries(jobs_for(files), None, cancel, files, lexicon)
    if grammar == "gcg":
        batches = gcg_summaries(workspace, jobs_for(files), cancel, files)
    try:
        for rows in batches:
            waiting += rows
            if time.monotonic() >= due:
                report(waiting)
                waiting, due = [], time.monotonic() + _REPORT_SECONDS
    finally:
        report(waiting)
    placement = workspace.placement()
    orphans = [
        f"The patch of {orphan.patch.id} is orphaned: its words are no longer in the source. "
        "It is kept."
        for orphan in placement.orphans
    ]
    return [*placement.problems.values(), *orphans]
