"""Naming the parts of a release, packing it, and checking a rebuilt one."""

import threading
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QDialog

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.export.pack import TEXT_WARNING, PackReport, pack
from ccgforge.corpus.export.release import is_whole_source
from ccgforge.corpus.export.release_check import Progress, ReleaseCheck, check_release, rebuild
from ccgforge.corpus.workspace.config import save_parts
from ccgforge.corpus.workspace.parts import Parts
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge_editor.commands.exporting import Exporter
from ccgforge_editor.dialogs.release_folders import FindingsDialog, FoldersDialog
from ccgforge_editor.dialogs.release_parts import PartsDialog
from ccgforge_editor.state.corpus_scan import jobs_for
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.wording import count, sentence_case
from ccgforge_editor.window import Window

Work = Callable[[Progress, threading.Event], PackReport | ReleaseCheck]
_ABOUT_PACKING = (
    "A pack has the patches, settings and checksums of an exported release, but not its text. "
    "Anyone who has the treebank can rebuild the release from it."
)
_ABOUT_CHECKING = (
    "Rebuild a release from its pack and your own copy of the treebank, "
    "and compare every file with the pack's checksums."
)


class Releaser(QObject):
    """The controller that packs or checks a release, converting the corpus in the background."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window, self._title, self._pack = window, "", ""
        self.job = Job(self)
        self.progress = window.status.add_progress("Release", self.job)
        self.job.progressed.connect(self._report)
        self.job.finished.connect(self._finish)
        self.job.failed.connect(lambda cause: self._show(sentence_case(cause), "bad", []))
        self.job.cancelled.connect(lambda: window.say("Cancelled. Nothing was changed."))

    def name_parts(self) -> None:
        """Save the parts in the workspace, and go on to the export."""
        window, workspace = self._window, self._window.document.workspace
        folder = workspace.folder
        if folder is None or not is_whole_source(workspace):
            raise CcgforgeError("A release is of the whole source. Open its patches folder.")
        files = [(file.name, file.section) for file in workspace.corpus.files]
        dialog = PartsDialog(window, window.scan, files, workspace.config().parts or Parts())

        def go_on() -> None:
            save_parts(folder, workspace.config(), dialog.parts)
            window.controller(Exporter).ask()

        dialog.accepted.connect(lambda: window.attempt(go_on))
        _open(dialog)

    def ask_to_pack(self) -> None:
        release = self._last_export()
        folders = {"Exported release": release, "New pack": self._pack or f"{release}-pack"}
        switch = "Leave out the text of &notes and comments"
        self._ask(
            FoldersDialog(self._window, "Pack", _ABOUT_PACKING, folders, switch), self._packer
        )

    def ask_to_check(self) -> None:
        document = self._window.document
        folders = {
            "Pack": self._pack,
            "Treebank": document.workspace.corpus.source.resolve() if document.is_open else "",
            "Export": f"{self._last_export()}-rebuilt",
        }
        switch = "Check the export as it &is, and rebuild nothing"
        dialog = FoldersDialog(self._window, "Check", _ABOUT_CHECKING, folders, switch)
        dialog.switch.toggled.connect(lambda is_on: dialog.set_unneeded("Treebank", is_on))
        self._ask(dialog, self._checker)

    def _last_export(self) -> Path:
        return Path(self._window.preferences.export_folder or Path.cwd() / "out")

    def _ask(self, dialog: FoldersDialog, work_for: Callable[[FoldersDialog], Work]) -> None:
        def start() -> None:
            work, self._title = work_for(dialog), dialog.windowTitle()
            self.job.start(lambda report, cancel: work(lambda *counts: report(counts), cancel))
            self._report((0, 0))

        if self.job.is_running:
            dialog.deleteLater()
            raise CcgforgeError("A release is being packed or checked. Wait for it, or cancel it.")
        dialog.accepted.connect(start)
        _open(dialog)

    def _packer(self, dialog: FoldersDialog) -> Work:
        workspace, (release, out) = self._window.document.workspace, dialog.folders
        without_notes, jobs = dialog.switch.isChecked(), jobs_for(workspace.corpus.files)
        self._pack = str(out)
        return lambda *job: pack(workspace, release, out, without_notes, jobs, *job)

    def _checker(self, dialog: FoldersDialog) -> Work:
        (folder, source, out), rebuilds = dialog.folders, not dialog.switch.isChecked()
        document, self._pack = self._window.document, str(folder)
        opened = document.workspace.corpus if document.is_open else None

        def work(progress: Progress, cancel: threading.Event) -> ReleaseCheck:
            if rebuilds:
                # The open corpus brings the derivations that it builds on.
                is_open = opened is not None and opened.source.resolve() == source.resolve()
                corpus = opened if opened and is_open else Workspace.open(source, folder).corpus
                rebuild(corpus, folder, out, jobs_for(corpus.files), progress, cancel)
            return check_release(out, folder)

        return work

    def _report(self, counts: tuple[int, int]) -> None:
        done, total = counts
        self.progress.report(f"Rebuilding: {count(done, 'sentence')}", done / max(total, 1))

    def _finish(self, found: PackReport | ReleaseCheck) -> None:
        if isinstance(found, ReleaseCheck):
            self._show(found.verdict, "bad" if found.files else "good", found.problems)
        elif found.texts:
            verdict = f"{found.summary(Path(self._pack))}\n\n{TEXT_WARNING}"
            self._show(verdict, "warning", list(map(str, found.texts)))
        else:
            self._show(found.summary(Path(self._pack)), "good", [])

    def _show(self, verdict: str, tone: str, lines: list[str]) -> None:
        _open(FindingsDialog(self._window, self._title, verdict, tone, lines))


def _open(dialog: QDialog) -> None:
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.open()
