"""The corrections that apply to the selection, as buttons with their keys."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, QSize, Signal
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from ccgforge_editor.views.buttons import Button, Detail
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.labels import ElidedLabel

_SPACING, _NAME_LETTERS = 5, 17
_NOTHING_SELECTED = "Select a word or a phrase, and its corrections show here."


class SelectionBar(QWidget):
    """The selection's words, as many of its corrections as fit, and a button for all the rest."""

    more_wanted = Signal(QPoint)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Corrections for the selection")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.name, self.hint = ElidedLabel().emphasise(), ElidedLabel(_NOTHING_SELECTED, "muted")
        self.more = Button("More", "more").with_detail(Detail.TEXT)
        for part in (self.name, self.hint, self.more):
            part.setParent(self)
        self.buttons: dict[QAction, Button] = {}
        self._offered: Sequence[QAction] = ()
        self.more.clicked.connect(lambda: self.more_wanted.emit(self.more.mapToGlobal(QPoint())))

    def offer(self, name: str, actions: Sequence[QAction]) -> None:
        """Show the selection's `name` and its actions. With no name, nothing is selected."""
        if (name, list(actions)) == (self.name.text(), list(self._offered)):
            return
        self.name.say(name)
        self._offered = actions
        for action in actions:
            if action not in self.buttons:
                self.buttons[action] = Button.of(action)
                self.buttons[action].setParent(self)
        self._arrange()

    def sizeHint(self) -> QSize:
        return QSize(0, self.more.sizeHint().height())

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        """The name has a fixed width, so that the buttons start in one place."""
        has_selection = bool(self.name.text())
        x = _NAME_LETTERS * self.fontMetrics().horizontalAdvance("n")
        self.hint.setGeometry(self.rect())
        self.name.setGeometry(0, 0, x - _SPACING, self.height())
        right, shown = self.width() - self.more.sizeHint().width() - _SPACING, set()
        for button in (self.buttons[action] for action in self._offered):
            if x + button.sizeHint().width() > right:
                break
            x = self._put(button, x)
            shown.add(button)
        self._put(self.more, x)
        for button in self.buttons.values():
            button.setVisible(button in shown)
        self.hint.setVisible(not has_selection)
        self.more.setVisible(has_selection)

    def _put(self, button: Button, x: int) -> int:
        size = button.sizeHint()
        button.setGeometry(x, (self.height() - size.height()) // 2, size.width(), size.height())
        return x + size.width() + _SPACING
