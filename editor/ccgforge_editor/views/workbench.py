"""Where the parts of the window go once a corpus is open."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QStackedWidget, QWidget

from ccgforge_editor.state.preferences import Preferences
from ccgforge_editor.views.header import Header
from ccgforge_editor.views.labels import column

_QUEUE_WIDTH = 240
# The panel about the sentence has this width, and in a wider window a share of what is added.
_SIDE_WIDTH, _NARROW_WINDOW, _SIDE_SHARE = 296, 1366, 0.25
_NARROWEST_SIDE, _LOWEST_DRAWER = 240, 170
# In a narrower window than this, the queue is folded until the user unfolds it.
_ROOM_FOR_QUEUE = 1640


class Workbench(QSplitter):
    """The page of an open corpus: the queue, the rows and the sentence's panels, side by side.

    The `drawer` of corpus tools opens below the rows. Nothing moves between sentences.
    """

    parts_changed = Signal()

    def __init__(
        self,
        preferences: Preferences,
        queue: QWidget,
        header: Header,
        views: QWidget,
        panels: QStackedWidget,
        selection_tabs: QWidget,
        drawer: QWidget,
    ) -> None:
        super().__init__(handleWidth=1, childrenCollapsible=False)
        self._preferences, self.queue, self.drawer = preferences, queue, drawer
        self.is_bare = False
        self._header = header
        self.side = _splitter(Qt.Orientation.Vertical, {panels: 640, selection_tabs: 300})
        self.side.setCollapsible(1, True)
        stacked = _splitter(Qt.Orientation.Vertical, {views: 620, drawer: 380})
        self._middle = _splitter(Qt.Orientation.Horizontal, {stacked: 1000, self.side: _SIDE_WIDTH})
        self._middle.setStretchFactor(0, 1)
        # On a small screen a panel of the drawer is cut off, and does not widen the window.
        drawer.setMinimumSize(1, _LOWEST_DRAWER)
        sentence_part = QWidget()
        layout = column(header, self._middle)
        layout.setStretchFactor(self._middle, 1)
        sentence_part.setLayout(layout)
        self.addWidget(queue)
        self.addWidget(sentence_part)
        self.setStretchFactor(1, 1)
        self.setSizes([_QUEUE_WIDTH, 1000])
        self._is_side_dragged = False
        self._middle.splitterMoved.connect(self._keep_side_width)
        views.setMinimumWidth(_NARROWEST_SIDE)
        queue.hide()
        drawer.hide()

    def fold_queue(self, folded: bool) -> None:
        self._preferences.queue, self.is_bare = "folded" if folded else "shown", False
        self.show_parts()

    def show_parts(self) -> None:
        """Show the queue and the side as the user wants them. A bare window has neither."""
        wanted = self._preferences.queue
        has_queue = self.width() >= _ROOM_FOR_QUEUE if wanted == "automatic" else wanted == "shown"
        self.queue.setVisible(has_queue and not self.is_bare)
        self.side.setVisible(not self.is_bare)
        self.parts_changed.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.show_parts()
        if not self._is_side_dragged:
            side = _SIDE_WIDTH + round((self.width() - _NARROW_WINDOW) * _SIDE_SHARE)
            side = max(side, _NARROWEST_SIDE)
            self._middle.setSizes([self._middle.width() - side - 1, side])
            self._header.about.setFixedWidth(side)

    def _keep_side_width(self) -> None:
        self._is_side_dragged = True
        self._header.about.setFixedWidth(self.side.width())


def _splitter(orientation: Qt.Orientation, sizes: dict[QWidget, int]) -> QSplitter:
    splitter = QSplitter(orientation, handleWidth=1, childrenCollapsible=False)
    for part in sizes:
        splitter.addWidget(part)
    splitter.setSizes(list(sizes.values()))
    return splitter
