"""The Suspects tab: the corpus's doubts by type, so that one decision settles many."""

from __future__ import annotations

import threading
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, cast

from PySide6.QtWidgets import QComboBox, QFileDialog, QSplitter

from ccgforge.convert.sentence import Result
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.settings import Settings
from ccgforge.corpus.index.records.record import Record, with_decisions
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.formats.drawing.rows.marks import RowMark
from ccgforge.review.batch import Applicability, apply_verified, new_stamp
from ccgforge.review.suggestions.applying import (
    dismissal,
    operations_by_sentence,
    try_suggestions,
)
from ccgforge.review.suggestions.finding import (
    SUGGESTION_FIELDS,
    DoubtGroup,
    DoubtInContext,
    all_doubts,
    group_by_type,
)
from ccgforge.review.suspects.propbank import compare_with_propbank
from ccgforge.review.suspects.ranking import is_settled
from ccgforge_editor.panels.corpus.corpus_panel import CorpusPanel, Summarizer
from ccgforge_editor.panels.corpus.fields import button
from ccgforge_editor.panels.corpus.hits import HitList, HitRow, show_hit
from ccgforge_editor.panels.corpus.search import SearchPanel
from ccgforge_editor.panels.panel import PanelHost
from ccgforge_editor.state.corpus_scan import jobs_for
from ccgforge_editor.state.row_marks import open_doubt_marks, shape_marks
from ccgforge_editor.state.wording import count, sentence_case
from ccgforge_editor.views.choice_list import ChoiceTable
from ccgforge_editor.views.labels import PlainLabel, column, named, row, tip

# Each line is derived again before it is shown, so a larger group is decided a part at a time.
_MOST_LINES = 150
_MOST_GROUPS = 1000


class _OpenDoubts(NamedTuple):
    """The doubts found in the corpus, and the problems met on the way."""

    lines: list[DoubtInContext]
    problems: list[str]


class SuspectsPanel(CorpusPanel):
    """The Suspects tab: types of doubt on the left, and one type's open `lines` on the right."""

    title = "Suspects"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host, SUGGESTION_FIELDS)
        self.propbank: Path | None = None
        self.groups: list[DoubtGroup] = []
        self.lines: list[DoubtInContext] = []
        self._found = _OpenDoubts([], [])
        self._by_id: dict[str, list[DoubtInContext]] = {}
        # The sentences that were edited since the corpus was read, with what is settled in them.
        self._decisions: dict[str, Record] = {}
        self._is_deciding = False
        self.kind = named(QComboBox(), "Kind of doubt")
        self.kind.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.types = ChoiceTable("Types of doubt", 2)
        self.list = HitList("Cases", (31, 27, 27, 15))
        self.evidence = PlainLabel(wrap=True)
        self.apply_button = button("Apply (Y)", lambda: host.attempt(self.apply_ticked))
        self.fine = button("Fine (Shift+Y)", lambda: host.attempt(self.dismiss_ticked))
        self.others = button("Show the others", self.compare, "Search for the cases to compare")
        self.queue = button("Make the queue", self.make_queue, "Step through them with N")
        self._lay_out()
        self.kind.activated.connect(self._list_types)
        self.types.currentItemChanged.connect(self._list_lines)
        self.types.itemActivated.connect(self._enter_lines)
        self.list.highlighted.connect(self._visit)
        self.list.entered.connect(host.panes.take_focus)
        self.list.hits.ticks_changed.connect(self._explain)
        self.document.edited.connect(self._note_edit)
        host.panes.mark_sources.append(self._marks)
        self.take(self._found)

    def _lay_out(self) -> None:
        bank = button("PropBank…", self.choose_propbank, "Let a PropBank folder decide the roles")
        header = row(self.kind, self.summary, self.queue, bank, self.refresh_button, margin=8)
        footer = row(self.evidence, self.apply_button, self.fine, self.others, margin=8)
        footer.setStretchFactor(self.evidence, 1)
        lists = QSplitter(childrenCollapsible=False)
        lists.addWidget(self.types)
        lists.addWidget(self.list)
        lists.setSizes([1000, 2800])
        layout = column(header, lists, footer)
        layout.setStretchFactor(lists, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.list)

    @property
    def group(self) -> DoubtGroup | None:
        return self.groups[self.types.row] if 0 <= self.types.row < len(self.groups) else None

    def summarizer(self) -> Summarizer:
        path = self.propbank
        self._decisions = {}

        def find(workspace: Workspace, corpus: list[Record], stop: threading.Event) -> object:
            jobs = jobs_for(workspace.corpus.files)
            bank = compare_with_propbank(workspace, path, jobs, stop) if path else None
            lines = all_doubts(workspace, corpus, bank, jobs, stop)
            return _OpenDoubts(lines, bank.problems if bank else [])

        return find

    def take(self, value: object) -> None:
        self._found, chosen = cast(_OpenDoubts, value), self.kind.currentData()
        self._by_id = defaultdict(list)
        for line in self._found.lines:
            self._by_id[line.hit.id].append(line)
        self.kind.clear()
        self.kind.addItem("All doubts", "")
        for kind, number in Counter(line.doubt.kind for line in self._found.lines).most_common():
            self.kind.addItem(f"{kind} ({number:,})", kind)
        self.kind.setCurrentIndex(max(self.kind.findData(chosen), 0))
        self._list_types()
        if self._found.lines:
            self.host.panes.draw()

    def forget(self) -> None:
        super().forget()
        self.propbank = None
        self.take(_OpenDoubts([], []))

    def choose_propbank(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, "The folder of .prop files"):
            self.use_propbank(Path(folder))

    def use_propbank(self, path: Path) -> None:
        self.propbank = path
        self.read()
        self.host.show_panel(self.title)

    def make_queue(self) -> None:
        ids = (line.hit.id for group in self.groups for line in self._open_lines(group))
        self.host.show_list("Suspects", list(dict.fromkeys(ids)))
        self.host.panes.take_focus()

    def compare(self) -> None:
        if self.lines and (others := self.lines[max(self.list.number, 0)].doubt.others):
            self.host.panel(SearchPanel).search(others)

    def apply_ticked(self) -> None:
        operations = operations_by_sentence(self._ticked(), new_stamp(), as_suggested=False)
        if not operations:
            raise CcgforgeError("These doubts come with no correction. Make one, or press Shift+Y.")
        workspace = self.document.workspace
        self._decide(
            "Corrected", list(operations), lambda id: apply_verified(workspace, id, operations[id])
        )

    def dismiss_ticked(self) -> None:
        ticked, workspace = self._ticked(), self.document.workspace

        def dismiss(id: SentenceId) -> Outcome:
            outcome = workspace.outcome(id)
            own = (dismissal(line, outcome) for line in ticked if line.hit.id == id)
            return workspace.apply(id, *own)

        self._decide("Called fine", list(dict.fromkeys(line.hit.id for line in ticked)), dismiss)

    def _ticked(self) -> list[DoubtInContext]:
        if not (self.isVisible() and self.list.hits.ticked):
            raise CcgforgeError("No suspect is ticked. Shift+S lists the suspects.")
        return [self.lines[number] for number in sorted(self.list.hits.ticked)]

    def _decide(self, verb: str, ids: list[str], change: Callable[[SentenceId], Outcome]) -> None:
        """Save one decision as one step to undo, and go on to the next type."""
        group, is_whole = self.group, len(self.lines) < _MOST_LINES
        assert group is not None
        self._is_deciding = True
        try:
            refusals = self.document.change_many(f"{verb}: {group.title}", ids, change)
        finally:
            self._is_deciding = False
        self._show_progress()
        self.types.go_to(self.types.row + 1 if is_whole else self.types.row)
        if self.group is group:
            self._list_lines()
        self._enter_lines()
        done = count(len(ids) - len(refusals), "sentence")
        rest = f" {len(refusals):,} left as they were: {refusals[0]}" if refusals else ""
        text = f"{verb}: {group.title}, in {done}. Ctrl+Z takes it back.{rest}"
        self.host.say(text, "warning" if rest else "good")

    def _open_lines(self, group: DoubtGroup) -> list[DoubtInContext]:
        return [
            line
            for line in group.lines
            if line.hit.id not in self._decisions
            or not is_settled(line.doubt, self._decisions[line.hit.id])
        ]

    def _list_types(self) -> None:
        kind, problems = self.kind.currentData(), self._found.problems
        groups = group_by_type(line for line in self._found.lines if kind in ("", line.doubt.kind))
        self.groups = groups[:_MOST_GROUPS]
        self.types.fill([(str(len(each.lines)), each.title) for each in self.groups], ("muted", ""))
        self._show_progress()
        doubts = count(sum(len(each.lines) for each in groups), "doubt")
        text = f"{doubts} of {count(len(groups), 'type')}. Those that correct most come first"
        if problems:
            text += f". {count(len(problems), 'PropBank problem')}: {problems[0]}"
        self.summary.say(text, "warning" if problems else "muted")
        self.summary.setToolTip("".join(map(tip, problems[:12])))
        self.queue.setEnabled(bool(groups))
        self.types.go_to(0)
        if not groups:
            self._list_lines()

    def _show_progress(self) -> None:
        """Each type shows how many of its lines are still open."""
        for number, group in enumerate(self.groups):
            if item := self.types.topLevelItem(number):
                item.setText(0, str(len(self._open_lines(group)) or "✓"))

    def _list_lines(self) -> None:
        """List the open lines. Those that would fail, change nothing or be unusual are unticked."""
        self.lines = self._open_lines(self.group)[:_MOST_LINES] if self.group else []
        fixable = [line for line in self.lines if line.doubt.operations]
        tried = iter(try_suggestions(self.document.workspace, fixable) if fixable else ())
        rows, ticked = [], set()
        for number, (hit, doubt) in enumerate(self.lines):
            verdict = next(tried)[0] if doubt.operations else Applicability.READY
            if verdict is Applicability.READY:
                ticked.add(number)
                note = f"{doubt.score:.0%}" if doubt.operations and doubt.group else ""
                rows.append(HitRow(hit, note, "muted", True))
            else:
                rows.append(HitRow(hit, verdict.replace("-", " "), "warning", True))
        self.list.hits.clear()
        self.list.hits.add(rows)
        self.list.hits.tick(ticked)

    def _enter_lines(self) -> None:
        if self.lines:
            self.list.go_to(0)
            self.list.setFocus()

    def _visit(self, number: int) -> None:
        show_hit(self.host, self.lines[number].hit)
        self._explain()

    def _explain(self) -> None:
        doubt = self.lines[max(self.list.number, 0)].doubt if self.lines else None
        ticked = len(self.list.hits.ticked)
        self.evidence.say(sentence_case(doubt.evidence) if doubt else "")
        self.apply_button.setText(f"Apply {ticked:,} (Y)" if ticked else "Apply (Y)")
        self.apply_button.setEnabled(bool(ticked and doubt and doubt.operations))
        self.fine.setEnabled(bool(ticked))
        self.others.setEnabled(bool(doubt and doubt.others))

    def _note_edit(self, outcome: Outcome) -> None:
        """A correction by hand, an acceptance or an undo settles doubts, or opens them again."""
        id = outcome.result.sentence.id
        self._decisions[id] = with_decisions(Record(id), outcome.result)
        if id in self._by_id and self.isVisible() and not self._is_deciding:
            self._show_progress()
            if self.group and any(line.hit.id == id for line in self.group.lines):
                self._list_lines()

    def _marks(self, result: Result, settings: Settings) -> list[RowMark]:
        lines = self._by_id.get(result.sentence.id, ())
        words = tuple(result.sentence.words) if lines else ()
        marks = open_doubt_marks(result, (doubt for hit, doubt in lines if hit.words == words))
        shown = shape_marks(result, settings) if marks else []
        return [mark for mark in marks if mark not in shown]
