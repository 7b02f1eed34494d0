"""Labels that show their text as it is. Words and notes may look like markup, and are not."""

import math
from html import escape
from typing import TypeVar

from PySide6.QtCore import QEvent, QRect, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QLabel, QSizePolicy, QWidget

from ccgforge_editor.state.keys_in_text import key_places, with_key_names
from ccgforge_editor.views.keycaps import KeyedText
from ccgforge_editor.views.theme import theme_of

Widget = TypeVar("Widget", bound=QWidget)
_ENDLESS = 100_000


class PlainLabel(QLabel):
    """A label that never reads its text as markup.

    Keys that it names are drawn as keys, and a click on one runs the window's action for that key.
    """

    def __init__(self, text: str = "", tone: str = "", wrap: bool = False) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(wrap)
        self.say(text, tone)

    def say(self, text: str, tone: str | None = None) -> None:
        self._message = text
        text, self._key_places = with_key_names(text)
        self.setText(text)
        if tone is not None and tone != self.property("tone"):
            self.setProperty("tone", tone)
            self.style().unpolish(self)
            self.style().polish(self)

    def sizeHint(self) -> QSize:
        size = super().sizeHint()
        if not self._key_places or self.wordWrap():
            return size
        keyed = self._keyed(_ENDLESS)
        return QSize(math.ceil(keyed.width) + 1, math.ceil(keyed.height))

    def heightForWidth(self, width: int) -> int:
        if not (self._key_places and self.wordWrap()):
            return super().heightForWidth(width)
        return math.ceil(self._keyed(width).height)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._key_places:
            super().paintEvent(event)
            return
        keyed, top = self._placed()
        with QPainter(self) as painter:
            painter.translate(0, top)
            keyed.paint(painter, theme_of(self.window().palette()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for box, action in self.key_actions():
            if event.button() == Qt.MouseButton.LeftButton and box.contains(
                event.position().toPoint()
            ):
                if event.type() != QEvent.Type.MouseButtonDblClick:
                    action.trigger()
                return
        super().mousePressEvent(event)

    def key_actions(self) -> list[tuple[QRect, QAction]]:
        """The place of each key that has an action, with that action."""
        (keyed, top), message = self._placed(), self._message
        keys = (QKeySequence(message[start:end]) for start, end in key_places(message))
        return [
            (box.translated(0, top), action)
            for (box, _), key in zip(keyed.caps(), keys, strict=True)
            for action in self.window().actions()
            if key in action.shortcuts()
        ]

    def _placed(self) -> tuple[KeyedText, int]:
        """The text at the label's width, and its top."""
        keyed = self._keyed(self.width() if self.wordWrap() else _ENDLESS)
        return keyed, round((self.height() - keyed.height) / 2)

    def _keyed(self, width: int) -> KeyedText:
        return KeyedText(self.text(), self._key_places, self.font(), width)

    def emphasise(self, scale: float = 1.0) -> "PlainLabel":
        size = f"font-size: {self.font().pointSizeF() * scale:.0f}pt;" if scale != 1 else ""
        self.setStyleSheet(f"QLabel {{ font-weight: bold; {size} }}")
        return self


class ElidedLabel(PlainLabel):
    """A one-line label that is cut short to fit, and is whole in its tool tip."""

    def __init__(self, text: str = "", tone: str = "", keep_end: bool = False) -> None:
        super().__init__(text, tone)
        self._cut = Qt.TextElideMode.ElideLeft if keep_end else Qt.TextElideMode.ElideRight
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def say(self, text: str, tone: str | None = None) -> None:
        super().say(" ".join(text.split("\n")), tone)
        self.setToolTip(tip(with_key_names(text)[0]))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._key_places:
            super().paintEvent(event)
            return
        text = self.fontMetrics().elidedText(self.text(), self._cut, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment(), text)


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
