"""The reasons for the marks on the rows, and the sentences before and after this one."""

from ccgforge.formats.drawing.printed import printed_text
from ccgforge.formats.drawing.rows.marks import MarkKind, RowMark
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.state.neighbours import beside
from ccgforge_editor.state.wording import sentence_case
from ccgforge_editor.views.choice_list import CardTable
from ccgforge_editor.views.labels import column

_TONES = {MarkKind.FAULT: "bad", MarkKind.DOUBT: "accent"}


class ChecksPanel(Panel):
    """The tab that explains the marks on the rows. Choosing a mark selects its words."""

    title = "Checks"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.table = CardTable("What to check in this sentence", 3)
        self._marks: list[RowMark] = []
        self.setLayout(column(self.table))
        self.setFocusProxy(self.table)
        self.table.currentItemChanged.connect(self._select)
        self.document.changed.disconnect(self.invalidate)
        host.panes.drawn.connect(self.invalidate)

    def count(self) -> int:
        return len(self.host.panes.row_marks)

    def refresh(self) -> None:
        outcome, alignment = self.document.outcome, self.document.alignment
        self._marks = marks = self.host.panes.row_marks
        rows = [
            (f"{m.sign} {m.label}", alignment.name(alignment.of_span(*m.span)), m.reason)
            for m in marks
        ]
        tones = [(_TONES.get(mark.kind, "warning"), "", "muted") for mark in marks]
        if outcome.message and not outcome.sides:
            rows.append((str(outcome.replay or "patch"), "", sentence_case(outcome.message)))
            tones.append(("warning", "", ""))
        if not rows:
            rows, tones = [("", "", "Nothing is marked in this sentence.")], [("muted",) * 3]
        context = self._context()
        self.table.fill([*rows, *context], ("", "", "muted"))
        for row, own in enumerate(tones):
            self.table.colour(row, own)

    def _context(self) -> list[tuple[str, str, str]]:
        id = self.document.id
        file = self.document.workspace.corpus.file_of(id)
        others = (("Before", beside(file, id, -1)), ("After", beside(file, id, 1)))
        texts = ((name, self.host.scan.text_of(other)) for name, other in others if other)
        return [(name, "", printed_text(text.split())) for name, text in texts if text]

    def _select(self) -> None:
        if 0 <= self.table.row < len(self._marks):
            self.host.panes.go_to_mark(self._marks[self.table.row])
