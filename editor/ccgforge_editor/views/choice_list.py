"""A list of choices. The one under the pointer or the cursor is previewed in the derivation."""

from collections.abc import Sequence
from itertools import chain, repeat

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.prompt import HINT_KEYS, Choice
from ccgforge_editor.views.cards import CardDelegate
from ccgforge_editor.views.labels import tip
from ccgforge_editor.views.theme import theme_of

_PREVIEW_DELAY_MILLISECONDS = 30
_SHORT = 30
_TONE = Qt.ItemDataRole.UserRole + 1


class ChoiceTable(QTreeWidget):
    """A table of plain text, in columns that fit their contents."""

    def __init__(self, name: str, columns: int) -> None:
        super().__init__(columnCount=columns)
        self._filled: set[int] = set()
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setHeaderHidden(True)
        self.setAccessibleName(name)
        self.setAllColumnsShowFocus(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.header().setMinimumSectionSize(0)

    @property
    def row(self) -> int:
        return self.currentIndex().row()

    def go_to(self, row: int) -> None:
        if item := self.topLevelItem(min(max(row, 0), self.topLevelItemCount() - 1)):
            self.setCurrentItem(item)

    def fill(self, rows: Sequence[Sequence[str]], tones: Sequence[str] = ()) -> None:
        """Show these rows. `tones` colour the columns."""
        self.clear()
        items = [QTreeWidgetItem([" ".join(cell.split("\n")) for cell in row]) for row in rows]
        for item in items:
            self._colour_item(item, tones)
            for place in range(item.columnCount()):
                if len(item.text(place)) > _SHORT:
                    item.setToolTip(place, tip(item.text(place)))
        self.addTopLevelItems(items)
        self._filled = {place for row in rows for place, cell in enumerate(row) if cell}
        if not rows and not self.isHeaderHidden():
            self._filled = set(range(self.columnCount()))
        self._fit_columns()

    def colour(self, row: int, tones: Sequence[str]) -> None:
        """Give one row's cells other tones."""
        if item := self.topLevelItem(row):
            self._colour_item(item, tones)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_columns()

    def changeEvent(self, event: QEvent) -> None:
        """In another theme, each cell keeps its tone."""
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            for item in filter(None, map(self.topLevelItem, range(self.topLevelItemCount()))):
                tones = (item.data(place, _TONE) for place in range(item.columnCount()))
                self._colour_item(item, [tone for tone in tones if tone is not None])

    def _colour_item(self, item: QTreeWidgetItem, tones: Sequence[str]) -> None:
        theme = theme_of(self.palette())
        for place, tone in enumerate(tones):
            item.setData(place, _TONE, tone)
            item.setForeground(place, QColor(theme.tone(tone)))

    def _fit_columns(self) -> None:
        for place in range(self.columnCount() - 1):
            self.setColumnHidden(place, place not in self._filled)
            self.resizeColumnToContents(place)
            if place < max(self._filled, default=0):
                self.setColumnWidth(place, min(self.columnWidth(place), self.width() * 11 // 20))

    def texts(self) -> list[str]:
        """Each row as it reads."""
        items = filter(None, map(self.topLevelItem, range(self.topLevelItemCount())))
        return [" ".join(filter(None, map(item.text, range(item.columnCount())))) for item in items]


class CardTable(ChoiceTable):
    """A table for the narrow panels beside the rows. A row's cells flow, and wrap if need be."""

    def __init__(self, name: str, columns: int, has_keys: bool = False) -> None:
        super().__init__(name, columns)
        self._grows = False
        self.setUniformRowHeights(False)
        self.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        self.setItemDelegate(CardDelegate(self, has_keys))
        for place in range(1, columns):
            self.hideColumn(place)

    def fill(self, rows: Sequence[Sequence[str]], tones: Sequence[str] = ()) -> None:
        super().fill(rows, tones)
        # Left until the first painting, the layout would cause a second.
        self.executeDelayedItemsLayout()

    def grow_with_content(self) -> None:
        """Be as high as all the rows, for a column that scrolls as a whole."""
        self._grows = True
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._fit_columns()

    def _fit_columns(self) -> None:
        self.scheduleDelayedItemsLayout()
        if self._grows:
            rows = (self.model().index(row, 0) for row in range(self.topLevelItemCount()))
            self.setFixedHeight(sum(self.sizeHintForIndex(row).height() for row in rows))


class ChoiceList(CardTable):
    """A list of choices that previews the highlighted one."""

    chosen = Signal(object)
    highlighted = Signal(object)

    def __init__(self, document: Document, scan: CorpusScan, name: str) -> None:
        super().__init__(name, 5, has_keys=True)
        self.choices: Sequence[Choice] = ()
        self._document, self._scan = document, scan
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
        rows = [
            (choice.key or key, choice.text, choice.note, choice.detail, self._warning(choice))
            for key, choice in zip(keys, choices, strict=False)
        ]
        self.fill(rows, ("warning", "", "muted", "muted", "warning"))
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

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The first click has taken a choice, and another may have moved into its place."""

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.clear_highlight()

    def leaveEvent(self, event: QEvent) -> None:
        # A list that never takes the focus is steered by keys from elsewhere, and keeps its cursor.
        if self.focusPolicy() != Qt.FocusPolicy.NoFocus and not self.hasFocus():
            self.clear_highlight()

    def _warning(self, choice: Choice) -> str:
        result = choice.result
        return self._scan.warning_about(result.derivation) if result else choice.warning

    def _highlight(self) -> None:
        self.highlighted.emit(self.current)
        self._delay.start()

    def _preview(self) -> None:
        choice, result = self.current, None
        if choice and choice.statement:  # `Solving` previews it, once it has a solution.
            return
        if choice and self.isVisible():
            result = choice.result
            if result is None and choice.operations:
                result = self._document.trial()(choice.operations)
        if result is None or result.derivation or result.fragments:
            self._document.show_preview(result)
