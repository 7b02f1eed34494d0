"""The corpus's files, each with its progress and what is left to do in it."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QAbstractListModel, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from ccgforge.corpus.index.summaries import Review
from ccgforge_editor.state.queue import ROOT, Index
from ccgforge_editor.state.wording import count
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.review_bar import paint_reviews
from ccgforge_editor.views.theme import theme_of


class FileRow(NamedTuple):
    """One file of the list. `reviews` counts the sentences that people have worked on."""

    name: str
    sentences: int
    reviews: Counter[Review]
    failures: int
    questions: int

    @property
    def cells(self) -> tuple[str, str, str, str, str]:
        done = self.reviews[Review.ACCEPTED] + self.reviews[Review.EXCLUDED]
        return (
            self.name,
            count(self.sentences, "sentence") if self.sentences else "",
            f"{done:,} done" if done else "",
            f"{self.failures:,} to mend" if self.failures else "",
            count(self.questions, "question") if self.questions else "",
        )


# Where each cell starts, as a share of the width, and its tone. The bar is before the third.
_COLUMNS = ((0.0, ""), (0.24, "muted"), (0.65, "muted"), (0.75, "bad"), (0.87, "warning"))
_BAR = 0.38, 0.25


class _FileTable(QAbstractListModel):
    """The rows behind a `FileList`."""

    rows: Sequence[FileRow] = ()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole):
            return ", ".join(filter(None, self.rows[index.row()].cells))
        return None


class _FileDelegate(QStyledItemDelegate):
    """The painter of a file's row."""

    def __init__(self, table: _FileTable) -> None:
        super().__init__(table)
        self._table = table

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(1, 2 * option.fontMetrics.height() + 2)

    @guarded
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        file, theme = self._table.rows[index.row()], theme_of(option.palette)
        states, area = QStyle.StateFlag, option.rect.adjusted(8, 0, -8, 0)
        painter.save()
        if option.state & (states.State_MouseOver | states.State_HasFocus):
            painter.fillRect(option.rect, QColor(theme.selected))
        painter.setPen(QColor(theme.border))
        painter.drawLine(option.rect.bottomLeft(), option.rect.bottomRight())
        ends = [share for share, _ in _COLUMNS[1:]] + [1.0]
        for text, (start, tone), end in zip(file.cells, _COLUMNS, ends, strict=True):
            left, width = round(start * area.width()), round((end - start) * area.width())
            box = QRect(area.left() + left, area.top(), width, area.height())
            painter.setPen(QColor(theme.tone(tone)))
            text = option.fontMetrics.elidedText(text, Qt.TextElideMode.ElideMiddle, width)
            painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)
        start, length = (share * area.width() for share in _BAR)
        bar = QRectF(area.left() + start, area.center().y() - 2, length, 6)
        paint_reviews(painter, bar, file.reviews, file.sentences, theme)
        painter.restore()


class FileList(QListView):
    """The list of files. A click or Return chooses one."""

    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Files")
        self.setUniformItemSizes(True)
        self.setMouseTracking(True)
        self.setMinimumHeight(150)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.table = _FileTable(self)
        self.setModel(self.table)
        self.setItemDelegate(_FileDelegate(self.table))
        self.clicked.connect(self._choose)
        self.activated.connect(self._choose)

    def show_rows(self, rows: Sequence[FileRow]) -> None:
        if len(rows) == len(self.table.rows):
            self.table.rows = rows
            self.viewport().update()
        else:
            self.table.beginResetModel()
            self.table.rows = rows
            self.table.endResetModel()

    def _choose(self, index: Index) -> None:
        self.chosen.emit(self.table.rows[index.row()].name)
