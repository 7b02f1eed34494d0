"""The Suspects tab: valid but doubtful sentences, ranked, each with its evidence."""

from __future__ import annotations

import threading
from collections import Counter
from pathlib import Path
from typing import NamedTuple, cast

from PySide6.QtWidgets import QComboBox, QFileDialog

from ccgforge.analysis.batch import apply_verified
from ccgforge.analysis.suspects.propbank import compare_with_propbank
from ccgforge.analysis.suspects.ranking import DOUBT_FIELDS, Suspect, rank
from ccgforge.comparison import describe_change
from ccgforge.model.errors import CcgforgeError
from ccgforge.model.ids import SentenceId
from ccgforge.patches.replay import Outcome
from ccgforge.workspace.records.doubt import KINDS, Doubt
from ccgforge.workspace.records.record import Record
from ccgforge.workspace.workspace import Workspace
from ccgforge_editor.model.corpus_scan import jobs_for
from ccgforge_editor.model.wording import count
from ccgforge_editor.panels.corpus.corpus_panel import CorpusPanel, Digest
from ccgforge_editor.panels.corpus.fields import button
from ccgforge_editor.panels.corpus.hits import HitList, HitRow, show_hit
from ccgforge_editor.panels.corpus.search import SearchPanel
from ccgforge_editor.panels.panel import PanelHost
from ccgforge_editor.views.labels import PlainLabel, column, named, row, tip


class _Ranking(NamedTuple):
    suspects: list[Suspect]
    problems: list[str]


class SuspectsPanel(CorpusPanel):
    """A row for each doubt. The list follows the sentence on screen."""

    title = "Suspects"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host, DOUBT_FIELDS)
        self.propbank: Path | None = None
        self.doubts: list[Doubt] = []
        self._ranking = _Ranking([], [])
        self._rows_of: dict[SentenceId, list[int]] = {}
        self.kind = named(QComboBox(), "Kind of doubt")
        self.kind.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.list = HitList("Suspects", (15, 19, 9, 57))
        self.evidence = PlainLabel(wrap=True)
        self.fix = button("Take the fix (Y)", lambda: host.attempt(self.take_fix))
        self.others = button("Show the others", self.compare, "Search for the cases to compare")
        self.queue = button("Make the queue", self.make_queue, "Step through them with N")
        bank = button("PropBank…", self.choose_propbank, "Compare roles with a PropBank folder")
        footer = row(self.evidence, self.fix, self.others, margin=8)
        footer.setStretchFactor(self.evidence, 1)
        header = row(self.kind, self.summary, self.queue, bank, self.refresh_button, margin=8)
        self.setLayout(column(header, self.list, footer))
        self.setFocusProxy(self.list)
        self.kind.activated.connect(self._fill)
        self.list.highlighted.connect(self._visit)
        self.list.entered.connect(host.panes.take_focus)
        self.document.arrived.connect(self._follow)
        self.document.edited.connect(self._mark)
        self.take(self._ranking)

    @property
    def doubt(self) -> Doubt | None:
        """The highlighted doubt, if it is about the sentence on screen."""
        number = self.list.number
        is_here = number >= 0 and self.list.hits.rows[number].hit.id == self.document.id
        return self.doubts[number] if is_here else None

    def digest(self) -> Digest:
        path = self.propbank

        def ranking(workspace: Workspace, corpus: list[Record], stop: threading.Event) -> object:
            if path is None:
                return _Ranking(rank(corpus), [])
            bank = compare_with_propbank(workspace, path, jobs_for(workspace.corpus.files), stop)
            return _Ranking(rank(corpus, bank.doubts), bank.problems)

        return ranking

    def take(self, value: object) -> None:
        self._ranking, chosen = cast(_Ranking, value), self.kind.currentData()
        counts = Counter(doubt.kind for each in self._ranking.suspects for doubt in each.doubts)
        self.kind.clear()
        self.kind.addItem("All doubts", "")
        for kind in filter(counts.__contains__, KINDS):
            self.kind.addItem(f"{kind} ({counts[kind]:,})", kind)
        self.kind.setCurrentIndex(max(self.kind.findData(chosen), 0))
        self._fill()

    def forget(self) -> None:
        super().forget()
        self.propbank = None
        self.take(_Ranking([], []))

    def choose_propbank(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, "The folder of .prop files"):
            self.use_propbank(Path(folder))

    def use_propbank(self, path: Path) -> None:
        self.propbank = path
        self.read()
        self.host.show_panel(self.title)

    def make_queue(self) -> None:
        self.host.show_list("Suspects", list(self._rows_of))
        self._follow()
        self.host.panes.take_focus()

    def take_fix(self) -> None:
        document, fix = self.document, self.doubt and self.doubt.fix
        if not (fix and self.isVisible()):
            raise CcgforgeError("No suspect's fix is on offer here. Shift+S lists the suspects.")
        if fix in document.outcome.operations:
            raise CcgforgeError("This fix is made already.")
        before = document.result
        document.change(str(fix), lambda id: apply_verified(document.workspace, id, [fix]))
        self.host.say(f"{fix}: {describe_change(before, document.result)}")

    def compare(self) -> None:
        if self.doubt and self.doubt.others:
            self.host.panel(SearchPanel).search(self.doubt.others)

    def _fill(self) -> None:
        kind, problems = self.kind.currentData(), self._ranking.problems
        pairs = [(s, d) for s in self._ranking.suspects for d in s.doubts if kind in ("", d.kind)]
        if kind:
            pairs.sort(key=lambda pair: -pair[1].score)
        self.list.hits.clear()
        self.doubts, self._rows_of = [doubt for _, doubt in pairs], {}
        for number, (suspect, _) in enumerate(pairs):
            self._rows_of.setdefault(suspect.id, []).append(number)
        self.list.hits.add([HitRow(each.hit(doubt), doubt.evidence, "") for each, doubt in pairs])
        text = f"{count(len(self._rows_of), 'sentence')}, the most doubtful first"
        if problems:
            text += f". {count(len(problems), 'PropBank problem')}: {problems[0]}"
        self.summary.say(text, "warning" if problems else "muted")
        self.summary.setToolTip("".join(map(tip, problems[:12])))
        self.queue.setEnabled(bool(pairs))
        self._explain()

    def _visit(self, number: int) -> None:
        show_hit(self.host, self.list.hits.rows[number].hit)
        self._explain()

    def _follow(self) -> None:
        numbers = self._rows_of.get(self.document.id)
        if numbers and self.isVisible():
            self.list.go_to(self.list.number if self.doubt else numbers[0])
            self._visit(self.list.number)
        else:
            self._explain()

    def _explain(self) -> None:
        doubt = self.doubt
        fix = f". Fix: {doubt.fix}" if doubt and doubt.fix else ""
        self.evidence.say(doubt.evidence + fix if doubt else "")
        self.fix.setEnabled(bool(fix))
        self.others.setEnabled(bool(doubt and doubt.others))

    def _mark(self, outcome: Outcome) -> None:
        names = [operation.name for operation in outcome.operations]
        for number in self._rows_of.get(outcome.result.sentence.id, ()):
            doubt, old = self.doubts[number], self.list.hits.rows[number]
            is_done = doubt.fix in outcome.operations or "approve" in names or "exclude" in names
            note, tone = (f"✓ {doubt.evidence}", "good") if is_done else (doubt.evidence, "")
            self.list.hits.replace(number, old._replace(note=note, tone=tone))
