"""Exporting in the background."""

import threading
from collections.abc import Callable
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QObject, Qt

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.export.export import Suggestions, export
from ccgforge.corpus.export.report import Report
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge_editor.dialogs.export import ExportDialog
from ccgforge_editor.state.corpus_scan import jobs_for
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.wording import count
from ccgforge_editor.window import Window


class Exporter(QObject):
    """The controller that asks what to export, and exports it in the background."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window, self._folder = window, Path()
        self.job = Job(self)
        self.progress = window.status.add_progress("Export", self.job)
        self.job.progressed.connect(self._report)
        self.job.finished.connect(self._finish)
        self.job.failed.connect(lambda cause: window.say(f"Nothing was exported: {cause}", "bad"))
        self.job.cancelled.connect(
            lambda: window.say("Cancelled. Any earlier export is as it was.")
        )

    def ask(self) -> None:
        window = self._window
        if self.job.is_running:
            raise CcgforgeError("An export is running. Wait for it, or cancel it.")
        folder = Path(window.preferences.export_folder or Path.cwd() / "out")
        dialog = ExportDialog(window, window.scan, folder)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.accepted.connect(lambda: self._start(dialog))
        dialog.open()

    def _start(self, dialog: ExportDialog) -> None:
        workspace, options = self._window.document.workspace, dialog.options
        takes_suggestions = dialog.takes_suggestions
        folder = self._folder = Path(dialog.folder.text().strip()).expanduser().absolute()
        self._window.preferences.export_folder = str(folder)

        def work(report: Callable[[object], None], cancel: threading.Event) -> Report:
            jobs = jobs_for(workspace.corpus.files)
            suggested = _suggestions(workspace, jobs, cancel) if takes_suggestions else None
            return export(
                workspace, folder, options, jobs, None, lambda *n: report(n), cancel, suggested
            )

        self.job.start(work)
        self.progress.report("Finding questions" if takes_suggestions else "Exporting", 0)

    def _report(self, counts: tuple[int, int]) -> None:
        done, total = counts
        self.progress.report(f"Exporting: {count(done, 'sentence')}", done / max(total, 1))

    def _finish(self, report: Report) -> None:
        memory = self._window.passes.memory
        memory.last_export, memory.changed_since_export = f"{datetime.now():%d %B at %H:%M}", {}
        self._window.preferences.save()
        self._window.queue.counted.emit()
        total = count(report.sentences, "sentence")
        text = f"Exported {report.exported:,} of {total} to {self._folder}"
        if report.problems:
            text += f". Its report.txt names {count(len(report.problems), 'problem')}."
        self._window.say(text, "warning" if report.problems else "good")


def _suggestions(workspace: Workspace, jobs: int, cancel: threading.Event) -> Suggestions:
    """The same as `convert --suggest` takes. The editor starts sooner without these modules."""
    from ccgforge.review.questions.answering import suggestions
    from ccgforge.review.questions.corpus import CorpusQuestions

    questions = CorpusQuestions(workspace)
    list(questions.scan(jobs, cancel))
    return suggestions(questions)
