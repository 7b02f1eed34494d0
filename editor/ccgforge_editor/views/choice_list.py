"""A list of choices. The one under the pointer or the cursor is previewed in the derivation."""

from collections.abc import Sequence
from itertools import chain, repeat

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from ccgforge_editor.model.document import Document
from ccgforge_editor.model.question import HINT_KEYS, Choice
from ccgforge_editor.views.labels import tip
from ccgforge_editor.views.theme import theme_of

_PREVIEW_DELAY_MILLISECONDS = 30
_SHORT = 30


class ChoiceTable(QTreeWidget):
    """Rows of plain text in columns that fit their contents."""

    def __init__(self, name: str, columns: int) -> None:
        super().__init__(columnCount=columns)
        self._last_filled = 0
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setHeaderHidden(True)
        self.setAccessibleName(name)
        self.setAllColumnsShowFocus(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setStyleSheet("QTreeWidget::item { padding: 2px 6px; }")
        self.header().setMinimumSectionSize(0)

    @property
    def row(self) -> int:
        return self.currentIndex().row()

    def go_to(self, row: int) -> None:
        if item := self.topLevelItem(min(max(row, 0), self.topLevelItemCount() - 1)):
            self.setCurrentItem(item)

    def fill(self, rows: Sequence[Sequence[str]], tones: Sequence[str] = ()) -> None:
        """Show these rows. `tones` colour the columns."""
        theme = theme_of(self.palette())
        self.clear()
        items = [QTreeWidgetItem([" ".join(cell.split("\n")) for cell in row]) for row in rows]
        for item in items:
            for place, tone in enumerate(tones):
                item.setForeground(place, QColor(theme.tone(tone)))
            for place in range(item.columnCount()):
                if len(item.text(place)) > _SHORT:
                    item.setToolTip(place, tip(item.text(place)))
        self.addTopLevelItems(items)
        for place in range(self.columnCount() - 1):
            self.setColumnHidden(place, not any(row[place] for row in rows))
        self._last_filled = max((i for row in rows for i, c in enumerate(row) if c), default=0)
        self._fit_columns()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _fit_columns(self) -> None:
        for place in range(self.columnCount() - 1):
            self.resizeColumnToContents(place)
            if place < self._last_filled:
                self.setColumnWidth(place, min(self.columnWidth(place), self.width() * 11 // 20))

    def texts(self) -> list[str]:
        """Each row as it reads."""
        items = filter(None, map(self.topLevelItem, range(self.topLevelItemCount())))
        return [" ".join(filter(None, map(item.text, range(item.columnCount())))) for item in items]


class ChoiceList(ChoiceTable):
    chosen = Signal(object)
    highlighted = Signal(object)

    def __init__(self, document: Document, name: str) -> None:
        super().__init__(name, 4)
        self.choices: Sequence[Choice] = ()
        self._document = document
        self._delay = QTimer(self, singleShot=True, interval=_PREVIEW_DELAY_MILLISECONDS)
        self._delay.timeout.connect(self._preview)
        self.setMouseTracking(True)
        self.itemEntered.connect(self.setCurrentItem)
        self.itemClicked.connect(self.take)
        self.currentItemChanged.connect(self._highlight)

    @property
    def current(self) -> Choice | None:
        return self.choices[self.row] if 0 <= self.row < len(self.choices) else None

    def offer(self, choices: Sequence[Choice], numbered: bool) -> None:
        self.choices = ()
        keys = chain(HINT_KEYS if numbered else "", repeat(""))
        rows = [(key, c.text, c.note, c.detail) for key, c in zip(keys, choices, strict=False)]
        self.fill(rows, ("warning", "", "muted", "muted"))
        self.choices = choices

    def take(self) -> None:
        if self.current:
            self.chosen.emit(self.current)

    def clear_highlight(self) -> None:
        """Highlight and preview nothing."""
        self.setCurrentIndex(self.rootIndex())
        self._delay.stop()
        self._document.show_preview(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.take()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.clear_highlight()

    def leaveEvent(self, event: QEvent) -> None:
        # A list that never takes the focus is steered by keys from elsewhere, and keeps its cursor.
        if self.focusPolicy() != Qt.FocusPolicy.NoFocus and not self.hasFocus():
            self.clear_highlight()

    def _highlight(self) -> None:
        self.highlighted.emit(self.current)
        self._delay.start()

    def _preview(self) -> None:
        choice, result = self.current, None
        if choice and self.isVisible():
            result = choice.result
            if result is None and choice.operations:
                result = self._document.trial()(choice.operations)
        if result is None or result.derivation or result.fragments:
            self._document.show_preview(result)
