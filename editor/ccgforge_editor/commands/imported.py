"""Finding the sentences whose imported derivation is not the one that we would give them."""

import threading
from collections.abc import Callable

from PySide6.QtCore import QObject

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.workers import CancelledError
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.versions import ours_differs
from ccgforge_editor.state.wording import count
from ccgforge_editor.window import Window


class ImportComparison(QObject):
    """The controller that lists the sentences whose imported derivation differs from ours."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window
        self.job = Job(self)
        self.progress = window.status.add_progress("Comparison", self.job)
        self.job.progressed.connect(self._report)
        self.job.finished.connect(self._show)
        self.job.failed.connect(lambda cause: window.say(cause, "bad"))
        window.document.opened.connect(self.job.abandon)
        window.document.opened.connect(self.progress.hide)

    def start(self) -> None:
        workspace = self._window.document.workspace
        if workspace.corpus.base is None:
            raise CcgforgeError("Import derivations first: File > Build on existing derivations.")
        self.job.start(lambda report, cancel: _differing_ids(workspace, report, cancel))

    def _report(self, share: float) -> None:
        self.progress.report("Comparing", share)

    def _show(self, ids: list[SentenceId]) -> None:
        self._window.show_list("Ours differs", ids)
        self._window.say(f"Our conversion differs in {count(len(ids), 'sentence')}. D compares.")


def _differing_ids(
    workspace: Workspace, report: Callable[[object], None], cancel: threading.Event
) -> list[SentenceId]:
    files = workspace.corpus.files
    ids: list[SentenceId] = []
    for place, file in enumerate(files):
        report(place / len(files))
        for sentence in (each for part in file.parts() for each in part.sentences()):
            if cancel.is_set():
                raise CancelledError("cancelled")
            if ours_differs(sentence, workspace.settings):
                ids.append(sentence.id)
    return ids
