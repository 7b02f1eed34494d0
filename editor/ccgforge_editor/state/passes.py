"""Passes: the kinds of work on a corpus, how much of each is left, and where it was left."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from PySide6.QtCore import QObject

from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.summaries import Review, Summary
from ccgforge.corpus.patches.replay import Outcome
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.preferences import CorpusMemory, Preferences
from ccgforge_editor.state.queue import ATTENTION, EVERYTHING, LIST, Filter, Queue

_TITLES = {ATTENTION: "Mending and accepting", EVERYTHING: "Checking every sentence"}
_LONGEST_WAY_BACK = 200


def pass_title(chosen: Filter) -> str:
    """What working through the queue under this filter is called."""
    plain = chosen.value if chosen.facet == LIST else f"{chosen.facet.capitalize()}: {chosen.value}"
    return _TITLES.get(chosen, plain)


@dataclass(slots=True)
class FileProgress:
    """The numbers of a file's sentences that people have worked on, and that need attention."""

    reviews: Counter[Review] = field(default_factory=Counter)
    failures: int = 0


class Passes(QObject):
    """The record of the work in the open corpus. A pass is the queue under one filter.

    `files` has the progress in each file, and `failures` counts the sentences that need attention
    by their reason. `visited` is the way back: the sentences seen before this one.
    """

    def __init__(self, document: Document, queue: Queue, preferences: Preferences) -> None:
        super().__init__(document)
        self._document, self._queue, self._preferences = document, queue, preferences
        self.memory = CorpusMemory()
        self.files: defaultdict[str, FileProgress] = defaultdict(FileProgress)
        self.failures: Counter[str] = Counter()
        self.visited: list[SentenceId] = []
        document.opened.connect(self._open)
        document.leaving.connect(self._leave)
        document.arrived.connect(self._arrive)
        document.edited.connect(self._note_edit)
        queue.scan.restarted.connect(self._restart)
        queue.scan.added.connect(self._count)
        queue.scan.replaced.connect(self._recount)

    def left_at(self, chosen: Filter) -> str:
        """The sentence at which a pass was left, or nothing if it was never begun."""
        return self.memory.positions.get(pass_title(chosen), "")

    def remember(self) -> None:
        """Make the sentence on screen the place where the present pass was left."""
        queue, id = self._queue, self._document.id
        is_lasting = queue.filter in _TITLES or queue.filter.facet == LIST
        if is_lasting and not queue.words and queue.row_of(id) is not None:
            self.memory.positions[pass_title(queue.filter)] = id
            self.memory.last_pass = pass_title(queue.filter)

    def starting_point(self) -> SentenceId | None:
        """Where the queue's pass goes on: where it was left, or at its next unfinished sentence."""
        queue, rows = self._queue, self._queue.scan.rows
        left = SentenceId(self.left_at(queue.filter))
        if left in rows and queue.row_of(left) is not None and not rows[left].is_finished:
            return left
        if left and left not in rows and not queue.scan.is_complete:
            return left
        return queue.next_unfinished(left) or next(iter(queue.ids), None)

    def _open(self) -> None:
        workspace = self._document.workspace
        self.memory = self._preferences.memory_of(workspace.corpus.source, workspace.folder)
        self.visited.clear()

    def _arrive(self) -> None:
        """Opening a corpus is no step of a pass."""
        if self.visited:
            self.remember()

    def _leave(self) -> None:
        self.visited = [*self.visited[-_LONGEST_WAY_BACK:], self._document.id]

    def _note_edit(self, outcome: Outcome) -> None:
        if self.memory.last_export:
            self.memory.changed_since_export[outcome.result.sentence.id] = ""

    def _restart(self) -> None:
        self.files.clear()
        self.failures.clear()

    def _count(self, rows: Iterable[Summary], sign: int = 1) -> None:
        for row in rows:
            if row.patched and row.review is not Review.UNTOUCHED:
                self.files[row.id.file].reviews[row.review] += sign
            if row.needs_attention:
                self.files[row.id.file].failures += sign
                reason = row.reason.replace("-", " ") if row.reason else "with a changed result"
                self.failures[reason] += sign

    def _recount(self, old: Summary, new: Summary) -> None:
        self._count([old], -1)
        self._count([new])
