"""The Statistics tab: the tables and plots of `ccgforge stats`."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from pathlib import Path
from typing import cast

from PySide6.QtWidgets import QFileDialog, QLineEdit, QSplitter, QStackedWidget

from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.records.record import Record
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.reports.report_page import report_page
from ccgforge.reports.splits import split
from ccgforge.reports.statistics import STATISTICS_FIELDS, statistics
from ccgforge.reports.tables import Findings, Plot, Table
from ccgforge_editor.panels.corpus.corpus_panel import CorpusPanel, Summarizer
from ccgforge_editor.panels.corpus.fields import button
from ccgforge_editor.panels.corpus.growth_plot import PlotView
from ccgforge_editor.panels.corpus.statistics_table import StatisticsTable
from ccgforge_editor.panels.panel import PanelHost
from ccgforge_editor.state.wording import count
from ccgforge_editor.views import choice_list
from ccgforge_editor.views.labels import column, named, row

_STALE = "These figures are out of date. Shift+T counts again."


class StatisticsPanel(CorpusPanel):
    """The Statistics tab. It counts what an export would hold, and says when it is out of date."""

    title = "Statistics"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host, STATISTICS_FIELDS)
        self.findings = Findings("")
        self.is_outdated = False
        self._parts: list[Table | Plot] = []
        self._report_path: Path | None = None
        self.contents = choice_list.ChoiceTable("Tables and plots", 1)
        self.figures, self.plot = StatisticsTable(), PlotView()
        self.train, self.test = self._part_field("Training part"), self._part_field("Test part")
        self.save = button("Save the report…", self.choose_report, "All tables and plots, as HTML")
        self._pages = QStackedWidget()
        self._pages.addWidget(self.figures)
        self._pages.addWidget(self.plot)
        body = QSplitter(handleWidth=1, childrenCollapsible=False)
        body.addWidget(self.contents)
        body.addWidget(self._pages)
        body.setSizes([340, 780])
        header = row(self.summary, self.train, self.test, self.save, self.refresh_button, margin=8)
        layout = column(header, body)
        layout.setStretchFactor(body, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.contents)
        self.setTabOrder(self.contents, self.figures)
        self.contents.currentItemChanged.connect(self._show_part)
        self.figures.opened.connect(self._open)
        self.document.edited.connect(self._mark_outdated)
        host.scan.patches_changed.connect(self._mark_outdated)
        self.job.failed.connect(self._count_stopped)
        self.job.cancelled.connect(self._count_stopped)

    def recount(self) -> None:
        """Show the panel, and count again if its figures are out of date."""
        self.host.show_panel(self.title, focus=True)
        self.tab_chosen()

    def tab_chosen(self) -> None:
        if self.is_outdated:
            self.read()

    def read(self) -> None:
        self.is_outdated = False
        super().read()

    def summarizer(self) -> Summarizer:
        train, test = self.train.text().strip(), self.test.text().strip()

        def find(workspace: Workspace, corpus: list[Record], _: threading.Event) -> Findings:
            findings = statistics(corpus, split(corpus, train, test) if train or test else None)
            findings.problems = workspace.problems()
            return findings

        return find

    def take(self, value: object) -> None:
        findings = self.findings = cast(Findings, value)
        shown = self._part.key if self._part else ""
        parts: list[Table | Plot] = [table for table in findings.tables if table.rows]
        parts += findings.plots
        self._parts = []
        self.contents.fill([(part.title,) for part in parts])
        self._parts = parts
        self.contents.go_to(next((i for i, part in enumerate(parts) if part.key == shown), 0))
        self._show_part()
        if path := self._report_path:
            self._report_path = None
            self._write(path)

    def forget(self) -> None:
        super().forget()
        self.is_outdated = False
        self._report_path = None
        self.train.clear()
        self.test.clear()
        self.take(Findings(""))

    def choose_report(self) -> None:
        """Ask where to save a report. The corpus is counted again, so it is never out of date."""
        name = QFileDialog.getSaveFileName(self, "Save", "statistics.html", "HTML (*.html)")[0]
        if name and Path(name).suffix.lower() not in (".html", ".htm"):
            self.host.say("Nothing was saved: the report's name must end in .html", "bad")
        elif name:
            self._report_path = Path(name)
            self.read()

    @property
    def _part(self) -> Table | Plot | None:
        place = self.contents.row
        return self._parts[place] if 0 <= place < len(self._parts) else None

    def _part_field(self, name: str) -> QLineEdit:
        field = named(QLineEdit(placeholderText=name), name)
        field.setToolTip("Sections (02-21), folders, or file names with wildcards. Then Return.")
        field.setFixedWidth(field.fontMetrics().horizontalAdvance("Training part") + 30)
        field.returnPressed.connect(self.read)
        return field

    def _show_part(self) -> None:
        part = self._part or Table("", "", (), ())
        if isinstance(part, Plot):
            self.plot.draw(part)
        else:
            self.figures.list(part)
        self._pages.setCurrentWidget(self.plot if isinstance(part, Plot) else self.figures)
        self._describe()

    def _describe(self) -> None:
        if self.job.is_running:
            return
        part, problems = self._part, self.findings.problems
        if self.is_outdated or problems:
            self.summary.say(_STALE if self.is_outdated else problems[0], "warning")
        elif isinstance(part, Table) and part.note:
            self.summary.say(part.note, "muted")
        else:
            derivations = count(self.findings.figures.get("derivations", 0), "CCG derivation")
            self.summary.say(f"{derivations}, as an export would have them.", "muted")

    def _open(self, name: str, ids: Sequence[SentenceId]) -> None:
        self.host.show_list(name, ids)
        self.host.say(f"The queue is now {count(len(ids), 'sentence')}. N goes to the next.")

    def _mark_outdated(self) -> None:
        self.is_outdated = self._is_read
        self._describe()

    def _count_stopped(self) -> None:
        """The count failed or was stopped, so the figures on show are the earlier ones."""
        self.is_outdated = True
        if self._report_path:
            self.host.say("The report was not saved, since the count did not finish.", "bad")
        self._report_path = None

    def _write(self, path: Path) -> None:
        try:
            path.write_bytes(report_page(self.findings).encode(errors="replace"))
        except OSError as error:
            self.host.say(f"{path} cannot be written: {error.strerror}", "bad")
        else:
            self.host.say(f"Saved {path}")
