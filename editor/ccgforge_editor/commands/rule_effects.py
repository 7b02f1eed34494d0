"""Making a queue of the sentences that a standing rule or a table changes or breaks."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QObject

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.reports.effects import Effect, effects, without_each
from ccgforge_editor.state.corpus_scan import jobs_for
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.state.wording import count
from ccgforge_editor.window import Window


class RuleEffects(QObject):
    """The controller that lists the sentences which a standing rule or a table affects."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window
        self.job = Job(self)
        self.job.finished.connect(self._offer)
        self.job.failed.connect(partial(window.say, tone="bad"))
        window.document.opened.connect(self.job.abandon)

    def ask(self) -> None:
        workspace = self._window.document.workspace
        if not without_each(workspace.settings):
            raise CcgforgeError("This workspace's ccgforge.toml has no rules or tables of its own.")
        jobs = jobs_for(workspace.corpus.files)
        self.job.start(
            lambda _, cancel: [row for rows in effects(workspace, (), jobs, cancel) for row in rows]
        )
        self._window.say("Converting the corpus with and without each rule…", "muted")

    def _offer(self, found: list[Effect]) -> None:
        window = self._window
        lists: dict[str, list[SentenceId]] = {}
        for effect in sorted(found, key=lambda each: (each.setting, each.kind)):
            lists.setdefault(f"{effect.setting}: {effect.kind}", []).append(SentenceId(effect.id))
        choices = [
            Choice(name, count(len(ids), "sentence"), run=partial(window.show_list, name, ids))
            for name, ids in lists.items()
        ]
        window.say("" if choices else "The rules and tables change no sentence.")
        if choices:
            window.ask(Prompt("Show in the queue", choices))
