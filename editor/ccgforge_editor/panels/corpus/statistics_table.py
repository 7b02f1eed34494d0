"""One table of a report, whose rows lead to their sentences."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent

from ccgforge.formats.pages import cell_text
from ccgforge.reports import tables
from ccgforge_editor.state.wording import count
from ccgforge_editor.views.choice_list import ChoiceTable

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class StatisticsTable(ChoiceTable):
    """One table of a report.

    A click or Return on a row that has sentences sends a name for them, and their ids.
    """

    opened = Signal(str, object)

    def __init__(self) -> None:
        super().__init__("Figures", 1)
        self.table = tables.Table("", "", (), ())
        self.setHeaderHidden(False)
        self.itemClicked.connect(self._open)

    def list(self, table: tables.Table) -> None:
        kept = self.row if table.key == self.table.key else -1
        self.table = table
        self.setColumnCount(len(table.columns) + 1)
        self.setHeaderLabels([*table.columns, ""])
        self.showColumn(len(table.columns))
        rows = [(*map(cell_text, row.cells), _link(row)) for row in table.rows]
        self.fill(rows, (*[""] * len(table.columns), "accent"))
        items = filter(None, map(self.topLevelItem, range(len(rows))))
        for item in (self.headerItem(), *items):
            for place in range(1, len(table.columns)):
                item.setTextAlignment(place, _RIGHT)
        if kept >= 0:
            self.go_to(kept)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._open()
        else:
            super().keyPressEvent(event)

    def _open(self) -> None:
        if self.row >= 0 and (row := self.table.rows[self.row]).sentences:
            self.opened.emit(f"{self.table.title}: {row.cells[0]}", row.sentences)


def _link(row: tables.Row) -> str:
    return f"open {count(len(row.sentences), 'sentence')}" if row.sentences else ""
