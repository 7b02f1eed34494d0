"""The reasons for the marks on the rows."""

from ccgforge.formats.drawing.rows.marks import MarkKind, RowMark
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.state.wording import sentence_case
from ccgforge_editor.views.choice_list import CardTable
from ccgforge_editor.views.labels import column

_TONES = {MarkKind.FAULT: "bad"}


class ChecksPanel(Panel):
    """The section that explains the marks on the rows. Choosing a mark selects its words."""

    title = "Checks"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.table = CardTable("What to check in this sentence", 3)
        self._marks: list[RowMark] = []
        self.setLayout(column(self.table))
        self.setFocusProxy(self.table)
        self.table.currentItemChanged.connect(self._select)
        host.panes.drawn.connect(self.invalidate)

    def has_content(self) -> bool:
        outcome = self.document.outcome
        return bool(self._unexplained() or (outcome.message and not outcome.needs_look))

    def _unexplained(self) -> list[RowMark]:
        """The marks, but for the questions, and a fault whose reason stands above the fixes."""
        failure = self.document.result.failure
        marks = (m for m in self.host.panes.row_marks if m.kind is not MarkKind.QUESTION)
        return [m for m in marks if not failure or m.reason != failure.message]

    def refresh(self) -> None:
        outcome, alignment = self.document.outcome, self.document.alignment
        self._marks = marks = self._unexplained()
        rows = [
            (f"{m.sign} {m.label}", alignment.name(alignment.of_span(*m.span)), m.reason)
            for m in marks
        ]
        tones = [(_TONES.get(mark.kind, "warning"), "", "muted") for mark in marks]
        if outcome.message and not outcome.needs_look:
            rows.append((str(outcome.replay or "patch"), "", sentence_case(outcome.message)))
            tones.append(("warning", "", ""))
        self.table.fill(rows)
        for row, own in enumerate(tones):
            self.table.colour(row, own)

    def _select(self) -> None:
        if 0 <= self.table.row < len(self._marks):
            self.host.panes.go_to_mark(self._marks[self.table.row])
