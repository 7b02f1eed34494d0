"""The list of sentences, with its filter, its grouping and the progress through it."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QTableView,
    QWidget,
)

from ccgforge.core.statuses import Status
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.queue import (
    ATTENTION,
    EVERYTHING,
    FACETS,
    LIST,
    Filter,
    Heading,
    Queue,
)
from ccgforge_editor.views.labels import PlainLabel, column, named
from ccgforge_editor.views.queue_rows import QueueRowDelegate
from ccgforge_editor.views.review_bar import reviews_in_words


class FilterBox(QComboBox):
    """The menu of filters. It is filled only on opening: a corpus may have thousands of files."""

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
    """The queue on screen, with its filter, grouping and progress."""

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
        self.table.setItemDelegate(QueueRowDelegate(queue, self))
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.table.horizontalHeader().setStretchLastSection(True)
        self.table.horizontalHeader().hide()
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.table.verticalHeader().hide()
        self.totals, self.progress = PlainLabel(tone="muted", wrap=True), PlainLabel(wrap=True)
        top = column(self.filter, self.grouping, self.words, margin=6, spacing=4)
        bottom = column(self.progress, self.totals, margin=8, spacing=4)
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
        reviews = reviews_in_words(queue.reviews)
        self.progress.say(f"{queue.reviewed:,} of {queue.size:,} finished: {reviews}")
