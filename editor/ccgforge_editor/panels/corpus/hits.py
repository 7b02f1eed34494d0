"""A list of matches in context. Moving in it shows the match in the trees."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, cast

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QFocusEvent, QFont, QKeyEvent, QPainter, QResizeEvent
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTreeView

from ccgforge.review.search import Hit
from ccgforge.syntax.penn.printed import as_printed
from ccgforge_editor.panels.panel import PanelHost
from ccgforge_editor.state.queue import ROOT, Index
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.labels import tip
from ccgforge_editor.views.theme import theme_of

Role = Qt.ItemDataRole
ID, BEFORE, MATCH, AFTER, NOTE = range(5)


class HitRow(NamedTuple):
    """A match and a `note` on it. A row that `can_tick` has a check box."""

    hit: Hit
    note: str
    tone: str = "muted"
    can_tick: bool = False


class HitTable(QAbstractTableModel):
    """The rows behind a `HitList`. `ticked` has the numbers of the ticked ones."""

    ticks_changed = Signal()

    def __init__(self, view: QTreeView) -> None:
        super().__init__(view)
        self.rows: list[HitRow] = []
        self.ticked: set[int] = set()
        self._view = view

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else NOTE + 1

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if not index.isValid():
            return None
        row, place = self.rows[index.row()], index.column()
        if role == Role.DisplayRole:
            texts = (" ".join(map(as_printed, part.split())) for part in row.hit.context())
            return (row.hit.id, *texts, " ".join(row.note.split()))[place]
        if role == Role.ToolTipRole:
            return tip(row.note if place == NOTE else " ".join(row.hit.words))
        if role == Role.ForegroundRole and place in (ID, NOTE):
            tone = row.tone if place == NOTE else "muted"
            return QColor(theme_of(self._view.palette()).tone(tone))
        if role == Role.CheckStateRole and place == ID and row.can_tick:
            return Qt.CheckState.Checked if index.row() in self.ticked else Qt.CheckState.Unchecked
        return None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        if index.isValid() and index.column() == ID and self.rows[index.row()].can_tick:
            flags |= Qt.ItemFlag.ItemIsUserCheckable
        return flags

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        if role != Role.CheckStateRole:
            return False
        is_on = Qt.CheckState(value) is Qt.CheckState.Checked
        self.tick(self.ticked | {index.row()} if is_on else self.ticked - {index.row()})
        return True

    def tick(self, numbers: set[int]) -> None:
        self.ticked = {number for number in numbers if self.rows[number].can_tick}
        if self.rows:
            self.dataChanged.emit(self.index(0, ID), self.index(len(self.rows) - 1, ID))
        self.ticks_changed.emit()

    def clear(self) -> None:
        self.beginResetModel()
        self.rows, self.ticked = [], set()
        self.endResetModel()

    def add(self, rows: Sequence[HitRow]) -> None:
        if rows:
            self.beginInsertRows(ROOT, len(self.rows), len(self.rows) + len(rows) - 1)
            self.rows += rows
            self.endInsertRows()

    def replace(self, number: int, row: HitRow) -> None:
        self.rows[number] = row
        self.dataChanged.emit(self.index(number, ID), self.index(number, NOTE))


class _MatchDelegate(QStyledItemDelegate):
    """The painter of a concordance line, which sets the context close against the match."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if index.column() == BEFORE:
            option.textElideMode = Qt.TextElideMode.ElideLeft
            option.displayAlignment = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        elif index.column() == MATCH:
            option.text = ""

    @guarded
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if index.column() == MATCH:
            bold, room = QFont(option.font), option.rect.adjusted(1, 0, -8, 0)
            bold.setBold(True)
            painter.save()
            painter.setPen(option.palette.text().color())
            for font, column in ((bold, MATCH), (option.font, AFTER)):
                painter.setFont(font)
                metrics, text = painter.fontMetrics(), index.sibling(index.row(), column).data()
                text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room.width())
                painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, text)
                room.adjust(metrics.horizontalAdvance(text) + 6, 0, 0, 0)
            painter.restore()


class HitList(QTreeView):
    """A list of matches in context.

    `shares` are the widths of the words before, the match, the words after and the note.
    """

    highlighted = Signal(int)
    entered = Signal()

    def __init__(self, name: str, shares: tuple[int, int, int, int]) -> None:
        super().__init__(rootIsDecorated=False, uniformRowHeights=True, headerHidden=True)
        self.setAccessibleName(name)
        self.setAllColumnsShowFocus(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setStyleSheet("QTreeView::item { padding: 2px 3px; }")
        self.setItemDelegate(_MatchDelegate(self))
        self.hits, self._shares = HitTable(self), shares
        self.setModel(self.hits)
        self.hideColumn(AFTER)
        self.header().setMinimumSectionSize(0)
        self.selectionModel().currentRowChanged.connect(self._announce)
        self.clicked.connect(self._announce)
        self.hits.rowsInserted.connect(self._fit_columns)

    @property
    def number(self) -> int:
        """The highlighted row, or -1."""
        return self.currentIndex().row()

    def go_to(self, number: int) -> None:
        self.setCurrentIndex(self.hits.index(number, ID))

    def texts(self) -> list[str]:
        """Each row as it reads."""
        return [f"{row.hit.id} {row.hit.in_context()} {row.note}" for row in self.hits.rows]

    def event(self, event: QEvent) -> bool:
        """Space ticks a line here, although it is also one of the window's keys."""
        is_offered = event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent)
        if is_offered and cast(QKeyEvent, event).key() == Qt.Key.Key_Space:
            event.accept()
            return True
        return super().event(event)

    @guarded
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered.emit()
        elif event.key() == Qt.Key.Key_Space and self.number >= 0:
            self.hits.tick(self.hits.ticked ^ {self.number})
        else:
            super().keyPressEvent(event)

    @guarded
    def focusInEvent(self, event: QFocusEvent) -> None:
        """Qt would highlight the first row, and so leave the sentence on screen."""
        self.viewport().update()

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _announce(self, index: Index) -> None:
        if index.isValid():
            self.highlighted.emit(index.row())

    def _fit_columns(self) -> None:
        rows = self.hits.rows[:200]
        longest = max((row.hit.id for row in rows), key=len, default="")
        tick = 26 if any(row.can_tick for row in rows) else 0
        wanted = self.fontMetrics().horizontalAdvance(longest) + 22 + tick
        self.setColumnWidth(ID, min(wanted, self.width() // 4))
        rest = self.viewport().width() - self.columnWidth(ID)
        before, match, after, note = self._shares
        for place, share in ((BEFORE, before), (MATCH, match + after), (NOTE, note)):
            self.setColumnWidth(place, rest * share // sum(self._shares))


def show_hit(host: PanelHost, hit: Hit) -> None:
    """Go to a match's sentence and select it."""
    host.go(hit.id)
    document = host.document
    if document.id == hit.id:
        alignment = document.alignment
        is_node = "@" in hit.address or hit.address.startswith("+")
        document.select(
            alignment.at(hit.address) if is_node else alignment.of_span(hit.start, hit.end)
        )
