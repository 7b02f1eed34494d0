"""Table rows for a narrow column: the cells flow one after another, and long ones wrap."""

import re
from collections.abc import Iterator

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTreeWidget

from ccgforge_editor.state.queue import Index
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.keycaps import paint_keycap
from ccgforge_editor.views.theme import theme_of

_MARGIN, _PADDING, _GAP = 10, 4, 8
_WRAPPED = Qt.TextFlag.TextWordWrap
_JOINER = "\u2060"


class CardDelegate(QStyledItemDelegate):
    """The painter of a row's cells in its first column. With `has_keys`, the first is a key."""

    def __init__(self, table: QTreeWidget, has_keys: bool) -> None:
        super().__init__(table)
        self._table, self._has_keys = table, has_keys

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        metrics = self._table.fontMetrics()
        bottoms = (box.bottom() for _, box in self._places(index, metrics))
        return QSize(0, max(bottoms, default=metrics.height()) + _PADDING + 1)

    @guarded
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme = theme_of(option.palette)
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, QColor(theme.selected))
        painter.translate(option.rect.topLeft())
        for column, box in self._places(index, self._table.fontMetrics()):
            cell = index.sibling(index.row(), column)
            if self._has_keys and column == 0:
                paint_keycap(painter, box, cell.data(), theme)
            else:
                brush = cell.data(Qt.ItemDataRole.ForegroundRole)
                painter.setPen(brush.color() if brush else QColor(theme.ink))
                text = _for_wrapping(cell.data(), box, painter.fontMetrics(), self._has_keys)
                painter.drawText(box, _WRAPPED, text)
        painter.restore()

    def _places(self, index: Index, metrics: QFontMetrics) -> Iterator[tuple[int, QRect]]:
        """Where each cell that has text goes. One that does not fit its line starts a new one."""
        left, right = _MARGIN, self._table.viewport().width() - _MARGIN
        x, top, bottom = left, _PADDING, _PADDING
        for column in range(self._table.columnCount()):
            text = index.sibling(index.row(), column).data()
            if text and self._has_keys and column == 0:
                width = max(metrics.height() + 2, metrics.horizontalAdvance(text) + 6)
                yield column, QRect(left, top, width, metrics.height())
                x = left = left + metrics.height() + 2 + _GAP
            elif text:
                width = metrics.horizontalAdvance(text) + 2
                if x > left and x + width > right:
                    x, top = left, bottom
                box = QRect(x, top, min(width, right - x), metrics.height())
                if x + width > right:
                    wrapped = _for_wrapping(text, box, metrics, self._has_keys)
                    box.setHeight(metrics.boundingRect(box, _WRAPPED, wrapped).height())
                yield column, box
                x, bottom = x + width + _GAP, max(bottom, box.bottom() + 1)


def _for_wrapping(text: str, box: QRect, metrics: QFontMetrics, is_choice: bool) -> str:
    """A long text does not break inside a category. A choice breaks after its semicolons."""
    if metrics.horizontalAdvance(text) < box.width():
        return text

    def keep_whole(word: re.Match[str]) -> str:
        fits = metrics.horizontalAdvance(word[0]) < box.width()
        return _JOINER.join(word[0]) if fits else word[0]

    return re.sub(r"\S*[/\\]\S*", keep_whole, text.replace("; ", ";\n") if is_choice else text)
