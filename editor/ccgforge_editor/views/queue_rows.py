"""Draws one row of the queue: a heading, or a sentence's id, state and opening words."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPixmap, QPixmapCache
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from ccgforge.corpus.index.summaries import Summary
from ccgforge.syntax.penn.printed import printed_text
from ccgforge_editor.state.queue import Heading, Index, Queue
from ccgforge_editor.state.wording import state_of
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.theme import theme_of

_OPENING_LETTERS = 120


class QueueRowDelegate(QStyledItemDelegate):
    """The painter of the queue's rows. It caches them, as each correction repaints all in sight."""

    def __init__(self, queue: Queue, parent: QWidget) -> None:
        super().__init__(parent)
        self._queue = queue

    @guarded
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        entry, theme = self._queue.entry(index.row()), theme_of(option.palette)
        if isinstance(entry, Heading):
            ground = theme.window
        else:
            is_selected = option.state & QStyle.StateFlag.State_Selected
            ground = theme.selected if is_selected else theme.paper
        size, scale = option.rect.size(), painter.device().devicePixelRatio()
        key = repr((entry, ground, size.toTuple(), scale, option.font.key()))
        picture = QPixmap()
        if not QPixmapCache.find(key, picture):
            picture = QPixmap(size * scale)
            picture.setDevicePixelRatio(scale)
            picture.fill(QColor(ground))
            with QPainter(picture) as writer:
                _write_row(writer, option, entry)
            QPixmapCache.insert(key, picture)
        painter.drawPixmap(option.rect.topLeft(), picture)


def _write_row(painter: QPainter, option: QStyleOptionViewItem, entry: Summary | Heading) -> None:
    theme, line = theme_of(option.palette), option.fontMetrics.height()
    area = QRect(8, 3, option.rect.width() - 16, line)

    def write(text: str, tone: str, left: int, top: int) -> int:
        """Write as much of the text as fits, and return where it ends."""
        box, metrics = area.adjusted(left, top, 0, top), painter.fontMetrics()
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, box.width())
        painter.setPen(QColor(theme.tone(tone)))
        painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)
        return left + metrics.horizontalAdvance(text)

    font = QFont(option.font)
    font.setBold(isinstance(entry, Heading))
    painter.setFont(font)
    if isinstance(entry, Heading):
        write(f"{entry.text} ({entry.size:,})", "muted", 0, line // 2)
        return
    state, indent = state_of(entry), line + 2
    detail = state.text.removeprefix("failed: ").removeprefix("proposed: ")
    write(state.sign, state.tone, 0, 0)
    end = write(entry.id, "", indent, 0)
    write(detail.removeprefix("corrected: "), state.tone, end + 8, 0)
    opening = printed_text(entry.text[:_OPENING_LETTERS].split())
    write(opening or entry.message, "muted", indent, line)
