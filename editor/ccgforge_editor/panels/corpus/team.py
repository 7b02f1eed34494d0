"""The Team tab: each person's progress, the agreement, and the way to the disagreements."""

from __future__ import annotations

import threading
from collections.abc import Callable

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.team.agreement import METHODS
from ccgforge.corpus.team.folders import Team
from ccgforge.corpus.team.overview import NOT_MERGED, OPEN, Overview, Table, overview
from ccgforge.corpus.team.project_merge import merge_team
from ccgforge_editor.panels.corpus.fields import button
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.state.corpus_scan import jobs_for
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.queue import DISAGREEMENTS
from ccgforge_editor.state.wording import count, sentence_case
from ccgforge_editor.views.choice_list import ChoiceTable
from ccgforge_editor.views.labels import ElidedLabel, column, row, tip

_NOBODY = "Nobody has sentences yet. Choose a queue, and then Team > Assign the queue."
# Changes the team's folders in the background, and says what it did.
Change = Callable[[Team], str]


class TeamPanel(Panel):
    """The Team tab. It reads annotators' folders when first shown, on a change or on request."""

    title = "Team"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.job = Job(self)
        self.overview = Overview([], {}, [], [])
        self._is_read = self._is_changing = False
        self.summary = ElidedLabel(tone="muted")
        empty = self.overview
        self.people = _table("Progress", empty.progress_table())
        self.pairs = _table("Agreement", empty.agreement_table())
        self.disputes = _table(DISAGREEMENTS, empty.dispute_table())
        self.judge = button("Judge", self.make_queue, "Step through the open disagreements with N")
        merge = button("Merge", lambda: host.attempt(self.merge), "Take in the annotators' work")
        again = button("Refresh", self.read, "Read the annotators' folders again")
        layout = row(column(self.people, self.pairs), self.disputes, spacing=12)
        layout.setStretch(0, 3)
        layout.setStretch(1, 2)
        self.setLayout(column(row(self.summary, merge, self.judge, again, margin=8), layout))
        self.setFocusProxy(self.disputes)
        self.disputes.currentItemChanged.connect(self._visit)
        self.disputes.itemActivated.connect(host.panes.take_focus)
        self.job.finished.connect(self._take)
        self.job.failed.connect(self._fail)
        self.document.opened.connect(self.forget)
        self.document.edited.connect(self._note)

    def refresh(self) -> None:
        if not self._is_read:
            self.read()

    def show_anew(self) -> None:
        self._is_read = True
        self.host.show_panel(self.title, focus=True)
        self.read()

    def read(self) -> None:
        if not self._is_changing:
            self._start(lambda team: "")

    def merge(self) -> None:
        def merged(team: Team) -> str:
            report = merge_team(team)
            return " ".join((report.summary(), *report.problems[:1], *report.notices[:1]))

        self.change(merged)

    def change(self, change: Change) -> None:
        if self._is_changing:
            raise CcgforgeError("The team's folders are being changed. Wait for that to end.")
        self._start(change)
        self._is_changing = True
        self.host.show_panel(self.title)

    def make_queue(self) -> None:
        if ids := [each.id for each in self.overview.disputes if each.state == OPEN]:
            self.host.show_list(DISAGREEMENTS, ids)
            self.host.panes.take_focus()
        else:
            self.host.say("No disagreement is open.")

    def _start(self, change: Change) -> None:
        workspace = self.document.workspace

        def work(report: Callable[[object], None], cancel: threading.Event) -> object:
            team = Team(workspace, jobs_for(workspace.corpus.files), cancel)
            return change(team), overview(team)

        self._is_read = True
        self.job.start(work)
        self.summary.say("Reading the annotators' folders…", "muted")

    def _take(self, value: tuple[str, Overview]) -> None:
        (message, self.overview), self._is_changing = value, False
        found = self.overview
        for table, rows in (
            (self.people, found.progress_table()),
            (self.pairs, found.agreement_table()),
            (self.disputes, found.dispute_table()),
        ):
            table.fill(rows[1:])
        states = [each.state for each in found.disputes]
        text = f"{count(states.count(OPEN), 'disagreement')} to judge"
        if NOT_MERGED in states:
            text += f", and {states.count(NOT_MERGED):,} more after a merge"
        if found.problems:
            self.summary.say(f"{text}. {'; '.join(found.problems[:12])}", "warning")
        else:
            self.summary.say(f"{text}." if found.people or states else _NOBODY, "muted")
        self.judge.setEnabled(OPEN in states)
        if message:
            self.host.scan.look_at_disk()
            self.host.say(message, "good")

    def _fail(self, cause: str) -> None:
        self._is_changing = False
        self.summary.say(sentence_case(cause), "bad")

    def forget(self) -> None:
        self.job.abandon()
        self._take(("", Overview([], {}, [], [])))
        self._is_read = False

    def _note(self, outcome: Outcome) -> None:
        if any(each.id == outcome.result.sentence.id for each in self.overview.disputes):
            self._is_read = False
            self.invalidate()

    def _visit(self) -> None:
        if 0 <= self.disputes.row < len(self.overview.disputes):
            dispute = self.overview.disputes[self.disputes.row]
            self.host.go(dispute.id)
            if dispute.state == NOT_MERGED:
                self.host.say("Merge, to see both sides of this sentence.", "warning")


def _table(name: str, rows: Table) -> ChoiceTable:
    headings = rows[0]
    table = ChoiceTable(name, len(headings))
    table.setHeaderLabels([heading.capitalize() for heading in headings])
    table.setHeaderHidden(False)
    for place, heading in enumerate(headings):
        table.headerItem().setToolTip(place, tip(METHODS.get(heading, "")))
    return table
