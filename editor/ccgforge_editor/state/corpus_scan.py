"""The whole corpus, converted in the background: a row per sentence, and the lexicon."""

import threading
import time
from collections import Counter, deque
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from ccgforge.convert.grammars import TargetGrammar
from ccgforge.convert.plausibility.counts import CorpusCounts
from ccgforge.convert.plausibility.unusual import UnusualPart, is_unusual, unusual_parts
from ccgforge.convert.sentence import Result
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.flags import Flag
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.records.record import (
    QUEUE_FIELDS,
    Record,
    lexical_entries,
    record_for_queue,
)
from ccgforge.corpus.index.summaries import Summary
from ccgforge.corpus.index.workers import all_cores
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.sources.corpus import SourceFile
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.lexicon import Lexicon
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.wording import unusual_warning

# Below this size, starting processes takes longer than converting.
_SMALL_BYTES = 150_000
_WATCH_MILLISECONDS = 1500
_REPORT_SECONDS = 0.15
_COUNTED_AT_ONCE = 500


def jobs_for(files: Sequence[SourceFile]) -> int:
    """How many processes to use. In a thread, a large conversion would slow the keys."""
    size = 0
    for file in files:
        size += file.size
        if size > _SMALL_BYTES:
            return max(2, all_cores() - 1)
    return 1


class CorpusScan(QObject):
    """The background conversion of the whole corpus, and its results so far.

    `rows` are in corpus order. `problems` name unreadable patch files and orphaned patches.
    """

    restarted = Signal()
    added = Signal(object)
    replaced = Signal(object, object)
    progressed = Signal()
    looking = Signal()
    """It is time to look for what other programs have changed on the disk."""
    patches_changed = Signal()
    judged = Signal()
    """The corpus has changed its mind about which sentences are unusual."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.rows: dict[SentenceId, Summary] = {}
        self.problems: list[str] = []
        self.is_complete = False
        self.job = Job(self)
        self.counts = CorpusCounts()
        self._document = document
        self._lexicon = Lexicon.of()
        self._records: dict[SentenceId, Record] = {}
        self._rare: dict[SentenceId, None] = {}
        self._edited: dict[SentenceId, Record] = {}
        # Records to add to the lexicon (1) or take out of it (-1), once the queue is complete.
        self._uncounted: deque[tuple[list[Record], int]] = deque()
        self._counting = QTimer(self, interval=0)
        self._counting.timeout.connect(self._count_some)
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
    def grammar(self) -> TargetGrammar:
        return self._document.grammar

    @property
    def share_done(self) -> float:
        last = SentenceId(next(reversed(self.rows), "")).file
        return (self._places.get(last, -1) + 1) / max(len(self._places), 1)

    @property
    def categories(self) -> Counter[str]:
        """How often each lexical category has occurred so far, corrections included."""
        return self._counted_lexicon().categories.copy()

    def categories_of(self, word: str) -> Counter[str]:
        """The categories that a word has in the corpus, with or without a capital."""
        forms = dict.fromkeys((word, word.lower(), word.capitalize()))
        return sum(map(self._counted_lexicon().categories_of, forms), Counter())

    def unusual_parts(self, result: Result) -> list[UnusualPart]:
        """What is unusual in a result, by the bundled counts and the sentences scanned so far."""
        settings = self._document.workspace.settings
        return unusual_parts(result.derivation, settings, self.counts, result.sentence.id)

    def warning_about(self, derivation: Derivation | None) -> str:
        """What would become unusual if the current sentence had this derivation."""
        result = self._document.result
        known = {(part.span, part.message) for part in self.unusual_parts(result)}
        parts = self.unusual_parts(replace(result, derivation=derivation))
        return unusual_warning([part for part in parts if (part.span, part.message) not in known])

    def text_of(self, id: SentenceId) -> str:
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
        self._lexicon, self._records = Lexicon.of(), {}
        self.counts, self._rare = CorpusCounts(), {}
        self._uncounted.clear()
        self._places = {file.name: place for place, file in enumerate(files)}
        self.restarted.emit()
        self._start(files)
        self._watch.start()

    def stop(self) -> None:
        self._watch.stop()
        self._counting.stop()
        self.job.abandon()
        self.job.wait()

    def look_at_disk(self) -> None:
        """Take in the patches that another editor or a `git pull` has changed."""
        self.looking.emit()
        if self.job.is_running:
            return
        workspace = self._document.workspace
        if names := set(workspace.refresh()):
            self._document.reload()
            self.patches_changed.emit()
            self._document.noticed.emit(f"Patches changed on disk: {', '.join(sorted(names)[:5])}")
            if self.is_complete:
                self._start([file for file in workspace.corpus.files if file.name in names])

    def _start(self, files: Sequence[SourceFile]) -> None:
        workspace, grammar = self._document.workspace, self.grammar
        self._edited.clear()
        self.job.start(partial(_convert, workspace, grammar, files))
        self.progressed.emit()

    def _take(self, batch: list[Record]) -> None:
        # A sentence that was edited meanwhile is newer than its record in the batch.
        records = [self._edited.get(each.id, each) for each in batch]
        if self.is_complete:
            for record in records:
                self._replace(record)
            self._flag_unusual()
            return
        for record in records:
            self._count_traits(record)
        rows = [each.summary for each in records if each.summary]
        self.rows.update({row.id: row for row in rows})
        self._records.update({each.id: each for each in records})
        for start in range(0, len(records), _COUNTED_AT_ONCE):
            self._uncounted.append((records[start : start + _COUNTED_AT_ONCE], 1))
        self.added.emit(rows)
        self.progressed.emit()

    def _finish(self, problems: list[str]) -> None:
        self.is_complete, self.problems = True, problems
        self._flag_unusual()
        self._counting.start()
        self.progressed.emit()

    def _fail(self, message: str) -> None:
        self.problems = [f"The conversion stopped: {message}"]
        self.progressed.emit()

    def _note(self, outcome: Outcome) -> None:
        record = record_for_queue(outcome, self._document.workspace.settings, self.grammar)
        self._edited[record.id] = record
        earlier = self._records.get(record.id, record)
        self._replace(record)
        if self.is_complete and (earlier.rare_traits or record.rare_traits):
            self._flag_unusual()

    def _replace(self, new: Record) -> None:
        old = self._records.get(new.id, new)
        if old != new:
            self._records[new.id] = new
            self._uncounted += ([old], -1), ([new], 1)
            self._count_traits(new)
            self._show_row(new)

    def _count_traits(self, record: Record) -> None:
        if record.rare_traits or record.id in self._rare:
            self._rare[record.id] = None
            self.counts.record(record.id, record.rare_traits if record.is_witness else ())

    def _flag_unusual(self) -> None:
        """Judge again each sentence with a rare trait, which others may have made common."""
        if sum(self._show_row(self._records[id]) for id in self._rare):
            self.judged.emit()

    def _show_row(self, record: Record) -> bool:
        """Put a record's row in the queue, with its verdict. Returns whether the row changed."""
        old, new = self.rows[record.id], record.summary
        settings = self._document.workspace.settings
        if new and is_unusual(record.rare_traits, settings, self.counts, record.id):
            new = new._replace(flags=(*new.flags, Flag.UNUSUAL))
        if new is None or new == old:
            return False
        self.rows[record.id] = new
        self.replaced.emit(old, new)
        return True

    def _counted_lexicon(self) -> Lexicon:
        while self._uncounted:
            self._count_some()
        return self._lexicon

    def _count_some(self) -> None:
        if self._uncounted:
            records, times = self._uncounted.popleft()
            self._lexicon.add(lexical_entries(records), times)
        else:
            self._counting.stop()


def _convert(
    workspace: Workspace,
    grammar: TargetGrammar,
    files: Sequence[SourceFile],
    report: Callable[[object], None],
    cancel: threading.Event,
) -> list[str]:
    """Report the records as they come, and return the problems with patches."""
    waiting: list[Record] = []
    due = 0.0
    try:
        for batch in workspace.records(QUEUE_FIELDS, jobs_for(files), None, cancel, files, grammar):
            waiting += batch
            if time.monotonic() >= due:
                report(waiting)
                waiting, due = [], time.monotonic() + _REPORT_SECONDS
    finally:
        report(waiting)
    placement = workspace.placement()
    orphans = map(placement.describe_orphan, placement.orphans)
    return [*placement.problems.values(), *orphans]
