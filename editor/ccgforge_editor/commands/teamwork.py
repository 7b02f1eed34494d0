"""An annotator's own sentences, and sharing out the queue.

What only a project's manager needs is imported on first use, so that the editor starts sooner.
"""

import threading
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.failures import Reason
from ccgforge.core.ids import SentenceId
from ccgforge.core.names import People, is_among
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.team.folders import Team
from ccgforge.corpus.workspace.assignments import (
    OWN_SENTENCES,
    annotator_folder,
    owner_of,
    present_ids,
    project_folder,
    read_assignments,
)
from ccgforge_editor.commands.files import open_corpus
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.state.queue import DISAGREEMENTS, MINE
from ccgforge_editor.state.wording import count
from ccgforge_editor.views.queue_view import title
from ccgforge_editor.window import Window


class OwnSentences(QObject):
    """The controller that starts an annotator's queue with the sentences assigned to them."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window
        self.job = Job(self)
        self.job.finished.connect(self._show)
        self.job.failed.connect(partial(window.say, tone="bad"))
        window.scan.restarted.connect(self._read)

    def open(self) -> None:
        """From the project's folder, go on in the annotator's own."""
        window, workspace = self._window, self._window.document.workspace
        if owner_of(workspace.folder):
            self._read()
            return
        team = Team(workspace)
        if not (names := team.names()):
            raise CcgforgeError("No sentences have been assigned here. The Team menu does that.")

        def work_as(name: str) -> None:
            window.preferences.annotator = name
            _open_beside(window, annotator_folder(team.folder, name))

        if is_among(workspace.annotator, names):
            work_as(People(names).spelling(workspace.annotator))
        else:
            choices = [Choice(name, run=partial(work_as, name)) for name in names]
            window.ask(Prompt("Which annotator are you?", choices, numbered=True))

    def _read(self) -> None:
        self.job.abandon()
        workspace = self._window.document.workspace
        folder = workspace.folder
        if folder is None or not (folder / OWN_SENTENCES).is_file():
            return

        def work(report: Callable[[object], None], cancel: threading.Event) -> list[SentenceId]:
            own = read_assignments(folder, OWN_SENTENCES)
            return list(present_ids(own, workspace.corpus, workspace.cache).values())

        self.job.start(work)

    def _show(self, ids: list[SentenceId]) -> None:
        window, workspace = self._window, self._window.document.workspace
        window.queue.show_list(MINE.value, ids)
        owner, name = owner_of(workspace.folder), workspace.annotator
        if not owner or is_among(owner, [name]):
            assigned = count(len(ids), "sentence")
            window.say(f"You are {name}, with {assigned}. N goes to the next unfinished one.")
        else:
            window.say(f"These are {owner}'s sentences, but you are signing as {name}.", "warning")


def open_project(window: Window) -> None:
    folder = window.document.workspace.folder
    project = project_folder(folder) if folder else None
    if project is None:
        raise CcgforgeError("This is no annotator's folder within a project's folder.")
    _open_beside(window, project)


def ask_to_assign(window: Window) -> None:
    from ccgforge.corpus.team.assigning import assign
    from ccgforge_editor.dialogs.assign import AssignDialog

    workspace, queue = window.document.workspace, window.queue
    team = Team(workspace)
    if not window.scan.is_complete:
        raise CcgforgeError("The queue is not complete yet. Wait for the conversion to end.")
    rows = [window.scan.rows[id] for id in queue.ids]
    dialog = AssignDialog(window, title(queue.filter), len(rows), team.names())
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

    def start() -> None:
        choices = dialog.choices
        window.tools.team.change(lambda team: assign(team, rows, *choices).summary())

    dialog.accepted.connect(partial(window.attempt, start))
    dialog.open()


def ask_to_withdraw(window: Window) -> None:
    from ccgforge.corpus.team.assigning import withdraw

    def take_back(name: str, team: Team) -> str:
        return f"Took back {count(len(withdraw(team, [name])), 'sentence')} from {name}."

    change = window.tools.team.change
    names = Team(window.document.workspace).names()
    if not names:
        raise CcgforgeError("No sentences have been assigned here.")
    choices = [Choice(name, run=partial(change, partial(take_back, name))) for name in names]
    window.ask(Prompt("Take back whose unfinished sentences?", choices, numbered=True))


def ask_to_restore(window: Window) -> None:
    from ccgforge.corpus.workspace.restoring import Copy, kept_copies, restore_copies

    document = window.document

    def restore(copy: Copy) -> None:
        def put_back(id: SentenceId) -> Outcome:
            restore_copies(document.workspace, [copy])
            return document.workspace.outcome(id)

        document.go(copy.id)
        window.show_sentence()
        document.change(f"restore {copy.id}", put_back)
        window.say(f"{copy.id} is as it was before merge {copy.number}.", "good")

    choices = [
        Choice(
            copy.id,
            "; ".join(f"{step} ({step.by})" for step in copy.missing),
            run=partial(restore, copy),
            note=f"merge {copy.number}",
        )
        for copy in reversed(kept_copies(document.workspace))
    ]
    if not choices:
        raise CcgforgeError("No merge has removed anything that is missing now.")
    window.ask(Prompt("Put back which sentence's corrections?", choices, search_details=True))


def list_disagreements(window: Window) -> None:
    ids = [row.id for row in window.scan.rows.values() if row.reason is Reason.DISPUTED]
    if not ids:
        raise CcgforgeError("No disagreement is open. A merge may bring some.")
    window.show_list(DISAGREEMENTS, ids)


def _open_beside(window: Window, folder: Path) -> None:
    """Open the same corpus with another patches folder."""
    corpus = window.document.workspace.corpus
    open_corpus(window, corpus.source, folder, base=corpus.base)
