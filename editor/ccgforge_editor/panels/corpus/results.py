"""A search in the background, whose matches arrive in a list as they are found."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from typing import TypeVar

from PySide6.QtCore import Signal

from ccgforge.core.ids import SentenceId
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.search import CorpusSearch, Hit
from ccgforge.syntax.patterns.query import Query
from ccgforge_editor.panels.corpus.hits import HitList, HitRow, show_hit
from ccgforge_editor.panels.panel import PanelHost
from ccgforge_editor.state.corpus_scan import jobs_for
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.wording import count

T = TypeVar("T")
MOST_ROWS = 20_000


def start_search(
    job: Job, workspace: Workspace, run: Callable[[CorpusSearch], Iterator[list[T]]]
) -> None:
    """Search in a job, whose progress is each list of findings and whose result is the problems."""

    def work(report: Callable[[object], None], cancel: threading.Event) -> list[str]:
        search = CorpusSearch(workspace, jobs_for(workspace.corpus.files), cancel)
        for found in run(search):
            report(found)
        return search.problems

    job.start(work)


class SearchResults(HitList):
    """The list of matches that a background search fills.

    `ids` has every sentence with a match, though only the first matches are listed.
    """

    described = Signal(str, str)

    def __init__(self, host: PanelHost, name: str, shares: tuple[int, int, int, int]) -> None:
        super().__init__(name, shares)
        self.job = Job(self)
        self.ids: dict[SentenceId, None] = {}
        self.query: Query | None = None
        self._host, self._total = host, 0
        self.job.progressed.connect(self._take)
        self.job.finished.connect(self._finish)
        self.job.failed.connect(lambda cause: self.described.emit(cause, "bad"))
        self.job.cancelled.connect(lambda: self._describe(", stopped there"))
        self.highlighted.connect(lambda number: show_hit(host, self.hits.rows[number].hit))
        self.entered.connect(self._enter)
        host.document.opened.connect(self.forget)

    def search(self, query: Query) -> None:
        self.forget()
        self.query = query
        start_search(self.job, self._host.document.workspace, lambda search: search.search(query))
        self._describe(" so far")

    def forget(self) -> None:
        self.job.abandon()
        self.hits.clear()
        self.ids, self.query, self._total = {}, None, 0
        self.described.emit("", "muted")

    def make_queue(self) -> None:
        if self.query is None or not self.ids:
            self._host.say("There are no matches to work through.")
            return
        self._host.show_list(f"Search: {self.query.text}", list(self.ids))
        show_hit(self._host, self.hits.rows[0].hit)
        self._host.panes.take_focus()

    def _take(self, hits: list[Hit]) -> None:
        self._total += len(hits)
        self.ids.update((hit.id, None) for hit in hits)
        self.hits.add([HitRow(hit, hit.label) for hit in hits[: MOST_ROWS - len(self.hits.rows)]])
        self._describe(" so far")

    def _finish(self, problems: list[str]) -> None:
        self._describe(f"; {len(problems):,} unreadable" if problems else "")

    def _describe(self, ending: str) -> None:
        text = f"{count(self._total, 'match', 'matches')} in {count(len(self.ids), 'sentence')}"
        listed = f" ({MOST_ROWS:,} listed)" if self._total > MOST_ROWS else ""
        self.described.emit(text + listed + ending, "muted")

    def _enter(self) -> None:
        if self.hits.rows:
            self.go_to(max(self.number, 0))
            self._host.panes.take_focus()
