"""The list of sentences, with its filter, its grouping and the progress through it."""

from functools import lru_cache

from PySide6.QtCore import QRect, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from ccgforge.layout.printed import printed_text
from ccgforge.model.statuses import Status
from ccgforge_editor.model.document import Document
from ccgforge_editor.model.queue import (
    ATTENTION,
    EVERYTHING,
    FACETS,
    LIST,
    Filter,
    Heading,
    Index,
    Queue,
)
from ccgforge_editor.model.wording import state_of
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.labels import PlainLabel, column, named, row
from ccgforge_editor.views.review_bar import ReviewBar
from ccgforge_editor.views.theme import theme_of


# These two are cached, because the rows in sight are painted again after every correction.
@lru_cache(maxsize=256)
def _opening_words(text: str) -> str:
    return printed_text(text[:120].split())


@lru_cache(maxsize=1024)
def _elided(text: str, width: int, font_description: str) -> tuple[str, int]:
    """As much of a text as fits, and the width of that."""
    font = QFont()
    font.fromString(font_description)
    metrics = QFontMetrics(font)
    text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, width)
    return text, metrics.horizontalAdvance(text)


class _RowDelegate(QStyledItemDelegate):
    def __init__(self, queue: Queue, parent: QWidget) -> None:
        super().__init__(parent)
        self._queue = queue

    @guarded
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme, entry = theme_of(option.palette), self._queue.entry(index.row())
        area, line = option.rect.adjusted(8, 3, -8, -3), option.fontMetrics.height()
        bold = QFont(option.font)
        bold.setBold(True)

        def write(text: str, tone: str, left: int, top: int, font: QFont = option.font) -> int:
            painter.setFont(font)
            painter.setPen(QColor(theme.tone(tone)))
            box = QRect(area.left() + left, area.top() + top, area.width() - left, line)
            text, width = _elided(text, box.width(), font.toString())
            painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)
            return left + width

        painter.save()
        if isinstance(entry, Heading):
            painter.fillRect(option.rect, QColor(theme.window))
            write(f"{entry.text} ({entry.size:,})", "muted", 0, line // 2, bold)
        else:
            if option.state & QStyle.StateFlag.State_Selected:
                painter.fillRect(option.rect, QColor(theme.selected))
            state, indent = state_of(entry), line + 2
            write(state.sign, state.tone, 0, 0)
            end = write(entry.id, "", indent, 0)
            write(
                state.text.removeprefix("failed: ")
                .removeprefix("proposed: ")
                .removeprefix("corrected: "),
                state.tone,
                end + 8,
                0,
            )
            write(_opening_words(entry.text) or entry.message, "muted", indent, line)
        painter.restore()


class FilterBox(QComboBox):
    """Lists the filters only when it opens: a corpus may have thousands of files."""

    def __init__(self, queue: Queue) -> None:
        super().__init__(maxVisibleItems=24)
        self.setAccessibleName("Show")
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._queue = queue
        self._filters: list[Filter] = []
        self._is_open = False
        self.activated.connect(self._choose)

    def show_current(self) -> None:
        if not self._is_open:
            self._list([self._queue.filter])

    def showPopup(self) -> None:
        self._is_open = True
        self._list(filters(self._queue))
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()

    def hidePopup(self) -> None:
        self._is_open = False
        super().hidePopup()

    def _list(self, listed: list[Filter]) -> None:
        self._filters = listed
        self.clear()
        self.addItems([f"{title(each)} ({self._queue.counts[each]:,})" for each in listed])
        self.setCurrentIndex(listed.index(self._queue.filter))

    def _choose(self, place: int) -> None:
        self._queue.set_filter(self._filters[place], self._queue.words)


def filters(queue: Queue) -> list[Filter]:
    order = ["", LIST, *FACETS]
    found = {each for each, count in queue.counts.items() if count} | {queue.filter}
    rest = sorted(found - {ATTENTION, EVERYTHING}, key=lambda f: (order.index(f.facet), f.value))
    return [ATTENTION, EVERYTHING, *rest]


def title(each: Filter) -> str:
    return each.value if each.facet in ("", LIST) else f"{each.facet.capitalize()}: {each.value}"


class QueueView(QWidget):
    chosen = Signal(object)
    done = Signal()

    def __init__(self, document: Document, queue: Queue) -> None:
        super().__init__(minimumWidth=200)
        self._document, self._queue = document, queue
        self.filter = FilterBox(queue)
        self.grouping = named(QComboBox(), "Group by")
        self.grouping.addItems(
            ["Ungrouped", *(f"By {facet.replace(' by', ' by whom')}" for facet in FACETS)]
        )
        self.words = QLineEdit(placeholderText="Words or id", clearButtonEnabled=True)
        self.words.setAccessibleName("Filter by words or id")
        self.table = named(QTableView(showGrid=False), "Sentences")
        self.table.setTabKeyNavigation(False)
        self.table.setModel(queue)
        self.table.setItemDelegate(_RowDelegate(queue, self))
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.table.horizontalHeader().setStretchLastSection(True)
        self.table.horizontalHeader().hide()
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.table.verticalHeader().hide()
        self.totals, self.progress = PlainLabel(tone="muted", wrap=True), PlainLabel(wrap=True)
        self.bar = ReviewBar()
        top = column(self.filter, row(self.words, self.grouping, spacing=4), margin=6, spacing=4)
        bottom = column(self.progress, self.bar, self.totals, margin=8, spacing=4)
        self.setLayout(column(top, self.table, bottom))
        self.fit_rows()
        self._is_following = False
        self.filter.activated.connect(self.done)
        self.grouping.activated.connect(self._group)
        self.words.textChanged.connect(self._narrow)
        self.words.returnPressed.connect(self._open_first)
        self.table.selectionModel().selectionChanged.connect(self._open)
        self.table.clicked.connect(self.done)
        self.table.activated.connect(self.done)
        queue.counted.connect(self._count)
        queue.modelReset.connect(self._follow)
        queue.rowsInserted.connect(self._follow_new_rows)
        document.arrived.connect(self._follow)

    def fit_rows(self) -> None:
        self.table.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 7)

    def _group(self, place: int) -> None:
        self._queue.set_grouping(["", *FACETS][place])
        self.done.emit()

    def _narrow(self, words: str) -> None:
        self._queue.set_filter(self._queue.filter, words)

    def _open_first(self) -> None:
        for id in self._queue.ids[:1]:
            self.chosen.emit(id)
        self.done.emit()

    def _open(self) -> None:
        for index in () if self._is_following else self.table.selectedIndexes():
            entry = self._queue.entry(index.row())
            if not isinstance(entry, Heading):
                self.chosen.emit(entry.id)

    def _follow_new_rows(self) -> None:
        if not self.table.selectionModel().hasSelection():
            self._follow()

    def _follow(self) -> None:
        place = self._queue.row_of(self._document.id) if self._document.is_open else None
        self._is_following = True
        if place is None:
            self.table.selectionModel().clear()
        else:
            self.table.setCurrentIndex(self._queue.index(place))
        self._is_following = False

    def _count(self) -> None:
        queue = self._queue
        self.filter.show_current()
        if self.words.text().casefold().strip() != queue.words:
            self.words.setText(queue.words)
        counts = ((queue.counts[Filter("status", status)], status) for status in Status)
        self.totals.say(", ".join(f"{count:,}\xa0{status}" for count, status in counts if count))
        self.bar.show_counts(queue.reviews)
        self.progress.say(f"{queue.reviewed:,} of {queue.size:,} finished: {self.bar.in_words}")
