"""Labels that show their text as it is. Words and notes may look like markup, and are not."""

from html import escape
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QLabel, QSizePolicy, QToolButton, QWidget

Widget = TypeVar("Widget", bound=QWidget)


class PlainLabel(QLabel):
    def __init__(self, text: str = "", tone: str = "", wrap: bool = False) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(wrap)
        self.say(text, tone)

    def say(self, text: str, tone: str | None = None) -> None:
        self.setText(text)
        if tone is not None and tone != self.property("tone"):
            self.setProperty("tone", tone)
            self.style().unpolish(self)
            self.style().polish(self)

    def emphasise(self, scale: float = 1.0) -> "PlainLabel":
        size = f"font-size: {self.font().pointSizeF() * scale:.0f}pt;" if scale != 1 else ""
        self.setStyleSheet(f"QLabel {{ font-weight: bold; {size} }}")
        return self


class ElidedLabel(PlainLabel):
    """One line that is cut short to fit, and is whole in its tool tip."""

    def __init__(self, text: str = "", tone: str = "", keep_end: bool = False) -> None:
        super().__init__(text, tone)
        self._cut = Qt.TextElideMode.ElideLeft if keep_end else Qt.TextElideMode.ElideRight
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def say(self, text: str, tone: str | None = None) -> None:
        super().say(" ".join(text.split("\n")), tone)
        self.setToolTip(tip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), self._cut, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment(), text)


def action_button(action: QAction) -> QToolButton:
    """A button that runs an action, and leaves the keyboard focus where it is."""
    button = QToolButton()
    button.setDefaultAction(action)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return button


def named(widget: Widget, name: str) -> Widget:
    """Give a widget the name that a screen reader says."""
    widget.setAccessibleName(name)
    return widget


def tip(text: str) -> str:
    """Text for a tool tip, which would otherwise guess whether it is markup."""
    return f"<p>{escape(text)}</p>" if text else ""


def row(*parts: QWidget | QBoxLayout | None, margin: int = 0, spacing: int = 8) -> QBoxLayout:
    """Parts from left to right. None is a stretch, and an ElidedLabel takes the spare room."""
    layout = _box(QBoxLayout.Direction.LeftToRight, parts, spacing)
    layout.setContentsMargins(margin, margin // 3, margin, margin // 3)
    for part in parts:
        if isinstance(part, ElidedLabel):
            layout.setStretchFactor(part, 1)
    return layout


def column(*parts: QWidget | QBoxLayout | None, margin: int = 0, spacing: int = 0) -> QBoxLayout:
    layout = _box(QBoxLayout.Direction.TopToBottom, parts, spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    return layout


def _box(
    direction: QBoxLayout.Direction, parts: tuple[QWidget | QBoxLayout | None, ...], spacing: int
) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch()
        elif isinstance(part, QWidget):
            layout.addWidget(part)
        else:
            layout.addLayout(part)
    return layout
