"""Making a corpus from plain text, which is parsed in the background."""

from __future__ import annotations

import threading
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.sources.corpus import PlainTextError
from ccgforge_editor.commands.files import open_corpus
from ccgforge_editor.state.confidence import least_confident_first
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.queue import LEAST_CONFIDENT
from ccgforge_editor.state.wording import count
from ccgforge_editor.views.banner import Banner
from ccgforge_editor.window import Window

if TYPE_CHECKING:
    from ccgforge_editor.dialogs.new_corpus import NewCorpusDialog

_PATCHES = "patches"


class CorpusFromText(QObject):
    """The controller that parses plain text into a new corpus.

    The dialog keeps the text and its edited sentence breaks until they are parsed and saved. The
    parser is imported only when it is used, so that the editor starts no slower.
    """

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window, self._folder, self._total = window, Path(), 0
        self._has_worked_meanwhile = False
        self.dialog: NewCorpusDialog | None = None
        self.job = Job(self)
        self.progress = window.status.add_progress("Parsing", self.job)
        self.banner = Banner("banner", {"Open it": partial(window.attempt, self._open)})
        window.add_banner(self.banner)
        self.job.progressed.connect(self._report)
        self.job.finished.connect(self._finish)
        self.job.failed.connect(lambda cause: self._return(f"Nothing was saved: {cause}", "bad"))
        self.job.cancelled.connect(lambda: self._return("Cancelled. Nothing was saved.", "muted"))
        window.document.changed.connect(self._note_work)

    def ask(self, path: Path | None = None) -> None:
        from ccgforge_editor.dialogs.new_corpus import NewCorpusDialog

        if self.job.is_running:
            raise CcgforgeError("A text is being parsed. Wait for it, or cancel it.")
        if self.dialog is None:
            self.dialog = NewCorpusDialog(self._window, Path.home())
            self.dialog.accepted.connect(self._start)
        if path is not None:
            self.dialog.load(path)
        self.dialog.open()

    def _start(self) -> None:
        from ccgforge_editor.state.parsed_corpus import write_parsed_corpus

        assert self.dialog is not None
        sentences, folder = self.dialog.sentences, self.dialog.target
        self._folder, self._total, self._has_worked_meanwhile = folder, len(sentences), False
        self.banner.say("")

        def work(report: Callable[[object], None], cancel: threading.Event) -> int:
            return write_parsed_corpus(sentences, folder, report, cancel)

        self.job.start(work)
        self._report(0)

    def _note_work(self) -> None:
        self._has_worked_meanwhile = True

    def _report(self, done: int) -> None:
        self.progress.report(f"Parsing: {done:,} of {self._total:,}", done / self._total)

    def _return(self, message: str, tone: str) -> None:
        assert self.dialog is not None
        self.dialog.message.say(message, tone)
        self.dialog.open()

    def _finish(self, failed: int) -> None:
        assert self.dialog is not None
        self.dialog.deleteLater()
        self.dialog = None
        message = f"Parsed {self._total - failed:,} of {count(self._total, 'sentence')}"
        # Keys that were meant for the sentence in view must not land in another corpus.
        if self._has_worked_meanwhile:
            self.banner.say(f"{message} into {self._folder}.")
        else:
            self._window.attempt(partial(self._open, f"{message}. "))

    def _open(self, message: str = "") -> None:
        self.banner.say("")
        first = next(iter(least_confident_first(self._folder)), "")
        open_corpus(self._window, self._folder, self._folder / _PATCHES, first)
        self._window.say(f"{message}The least confident come first: N goes to the next.", "good")


def list_by_confidence(window: Window) -> None:
    """Make a parsed corpus's queue start with the sentences that are likeliest to be wrong."""
    if ids := least_confident_first(window.document.workspace.corpus.source):
        window.queue.show_list(LEAST_CONFIDENT.value, ids)


def open_anything(window: Window, path: str) -> None:
    """Open a corpus, or offer to parse a file of plain text."""
    try:
        open_corpus(window, path)
    except PlainTextError:
        if not Path(path).is_file():
            raise
        window.controller(CorpusFromText).ask(Path(path))
