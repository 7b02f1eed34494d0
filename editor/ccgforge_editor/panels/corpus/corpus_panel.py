"""What the panels that read the whole corpus at once have in common."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence

from ccgforge.corpus.index.records.record import Record
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge_editor.panels.corpus.fields import button
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.state.corpus_scan import jobs_for
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.wording import count
from ccgforge_editor.views.labels import ElidedLabel

Summarizer = Callable[[Workspace, list[Record], threading.Event], object]


class CorpusPanel(Panel):
    """A panel that summarizes the whole corpus.

    It reads `fields` from the index when first shown, and again only when the user asks.
    """

    def __init__(self, host: PanelHost, fields: Sequence[str]) -> None:
        super().__init__(host)
        self.job = Job(self)
        self.summary = ElidedLabel(tone="muted")
        self.refresh_button = button(
            "Refresh", self._read_or_stop, "Take in the corrections made since"
        )
        self._fields, self._is_read = fields, False
        self.job.progressed.connect(self._report)
        self.job.finished.connect(self.take)
        self.job.failed.connect(lambda cause: self.summary.say(cause, "bad"))
        self.job.cancelled.connect(lambda: self.summary.say("Stopped."))
        for ending in (self.job.finished, self.job.failed, self.job.cancelled):
            ending.connect(lambda *_: self.refresh_button.setText("Refresh"))
        host.document.opened.connect(self.forget)

    def summarizer(self) -> Summarizer:
        """The function that summarizes the records in the background."""
        raise NotImplementedError

    def take(self, value: object) -> None:
        """Show the summary that the `summarizer` made."""

    def forget(self) -> None:
        self.job.abandon()
        self._is_read = False

    def refresh(self) -> None:
        if not self._is_read:
            self.read()

    def read(self) -> None:
        workspace, summarizer = self.document.workspace, self.summarizer()

        def work(report: Callable[[object], None], cancel: threading.Event) -> object:
            corpus: list[Record] = []
            jobs = jobs_for(workspace.corpus.files)
            for batch in workspace.records(self._fields, jobs, cancel=cancel):
                corpus += batch
                report(len(corpus))
            return summarizer(workspace, corpus, cancel)

        self._is_read = True
        self.job.start(work)
        self.refresh_button.setText("Stop")
        self._report(0)

    def _read_or_stop(self) -> None:
        (self.job.cancel if self.job.is_running else self.read)()

    def _report(self, sentences: int) -> None:
        self.summary.say(f"Reading the corpus: {count(sentences, 'sentence')}", "muted")
