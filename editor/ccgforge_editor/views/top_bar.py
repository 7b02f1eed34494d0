"""The bar at the top of the window: the menu, the pass with its progress, and the verdicts."""

from collections import Counter
from collections.abc import Mapping

from PySide6.QtCore import QSize
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QFrame, QMenu, QWidget

from ccgforge.corpus.index.summaries import Review
from ccgforge_editor.state.passes import pass_title
from ccgforge_editor.state.queue import QUESTIONS, Queue
from ccgforge_editor.views.buttons import Button, Detail, Look, width_of
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.labels import ElidedLabel, row
from ccgforge_editor.views.review_bar import ReviewBar

_SPACING, _LONGEST_TITLE = 4, 34
# The progress, and the space between the groups of buttons.
_ROOM_FOR_THE_REST = 250


class TopBar(QFrame):
    """The bar with the menu's button. The rest of it, `work`, shows only above a sentence."""

    def __init__(self, queue: Queue, menu: QMenu) -> None:
        super().__init__()
        self.setObjectName("top-bar")
        self._queue = queue
        self.menu = Button.for_menu("Menu", "menu", menu)
        self.progress, self.bar = ElidedLabel(tone="muted"), ReviewBar()
        self.bar.setFixedWidth(90)
        self.buttons: dict[str, Button] = {}
        self.work = QWidget()
        layout = row(self.menu, self.work, None, spacing=_SPACING)
        layout.setStretchFactor(self.work, 1000)
        layout.setContentsMargins(4, 0, 6, 0)
        self.setLayout(layout)
        queue.counted.connect(self._count)

    def add_buttons(self, actions: Mapping[str, QAction], view_menu: QMenu) -> None:
        def add(name: str, look: Look = Look.FLAT, detail: Detail = Detail.ICON) -> Button:
            self.buttons[name] = Button.of(actions[name], look).with_detail(detail)
            return self.buttons[name]

        self.buttons["view"] = Button.for_menu("View", "view", view_menu)
        layout = row(add("overview"), add("queue"), self.bar, spacing=_SPACING)
        layout.addSpacing(4)
        layout.addWidget(self.progress, 1)
        groups = (
            (add("undo"), add("tools"), self.buttons["view"], add("legend")),
            (add("back", Look.OUTLINED), add("onward", Look.OUTLINED)),
            (add("later", Look.OUTLINED), add("exclude", Look.OUTLINED)),
            (add("accept", Look.MAIN),),
        )
        for group in groups:
            layout.addSpacing(8)
            for button in group:
                layout.addWidget(button)
        for name in ("undo", "back", "onward"):
            self.buttons[name].repeats = True
        self.buttons["accept"].tone = "good"
        self.buttons["queue"].setCheckable(False)
        self.work.setLayout(layout)
        self.work.setMinimumWidth(1)

    def show_work(self, is_shown: bool) -> None:
        self.work.setVisible(is_shown)
        self.menu.with_detail(Detail.ICON if is_shown else Detail.TEXT)

    def sizeHint(self) -> QSize:
        return QSize(0, self.menu.sizeHint().height() + 8)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_buttons()

    def _fit_buttons(self) -> None:
        """Show as much on each button as there is room for. Accept loses its text last."""
        key, text, icon = Detail.KEY, Detail.TEXT, Detail.ICON
        names = ("overview", "queue", "later", "exclude", "accept")
        for details in (
            (text, text, key, key, key),
            (icon, text, text, text, key),
            (icon, text, icon, icon, text),
            (icon, icon, icon, icon, text),
        ):
            for name, detail in zip(names, details, strict=True):
                self.buttons[name].with_detail(detail)
            if width_of(self.buttons.values(), _SPACING) + _ROOM_FOR_THE_REST <= self.width():
                return

    def _count(self) -> None:
        queue, title = self._queue, pass_title(self._queue.filter)
        if len(title) > _LONGEST_TITLE:
            title = title[: _LONGEST_TITLE - 1] + "…"
        if title != self.buttons["queue"].text():
            self.buttons["queue"].say(title)
            self._fit_buttons()
        if queue.filter == QUESTIONS:
            done, total = queue.groups
            self.bar.show_counts(Counter({Review.ACCEPTED: done, Review.UNTOUCHED: total - done}))
            self.bar.setToolTip("")
            self.progress.say(f"{done:,} of {total:,} groups")
        else:
            self.bar.show_counts(queue.reviews)
            self.progress.say(f"{queue.reviewed:,} of {queue.size:,} done")
