"""Buttons that show an icon, a text and the key that does the same."""

from collections.abc import Iterable
from enum import Enum, IntEnum, auto

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import (
    QAction,
    QColor,
    QFont,
    QFontMetrics,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QAbstractButton, QMenu, QSizePolicy

from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.icons import paint_icon
from ccgforge_editor.views.theme import Theme, theme_of, tint

_PADDING, _GAP = 8, 6


class Look(Enum):
    """How much a button stands out. A page has one that is `MAIN`."""

    FLAT = auto()
    OUTLINED = auto()
    MAIN = auto()


class Detail(IntEnum):
    """How much a button shows. In a narrow window it does without its key, and then its text."""

    ICON = 0
    TEXT = 1
    KEY = 2


class Button(QAbstractButton):
    """A button with an icon, a text and a key, any of which may be empty.

    It leaves the keyboard focus where it is. `tone` is the colour of a main button. Unless it
    `repeats`, a double click is one click: the second would act on what the user has not seen yet.
    """

    def __init__(
        self, text: str, icon: str = "", key: str = "", look: Look = Look.OUTLINED
    ) -> None:
        super().__init__()
        self.icon_name, self.key, self.look, self.tone = icon, key, look, "accent"
        self.detail, self.extra_height, self.repeats = Detail.KEY, 0, False
        self.say(text)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)

    @classmethod
    def of(cls, action: QAction, look: Look = Look.OUTLINED) -> "Button":
        """A button that runs an action, and is enabled and pressed in as the action is."""
        button = cls(action.iconText(), action.property("sign"), action.property("key"), look)
        button.setToolTip(action.toolTip())
        button.setAccessibleName(action.text())
        button.setCheckable(action.isCheckable())
        button.setEnabled(action.isEnabled())
        button.clicked.connect(action.trigger)
        action.toggled.connect(button.setChecked)
        action.enabledChanged.connect(button.setEnabled)
        return button

    @classmethod
    def for_menu(cls, name: str, icon: str, menu: QMenu) -> "Button":
        button = cls(name, icon, look=Look.FLAT).with_detail(Detail.ICON)
        button.setToolTip(name)
        button.clicked.connect(lambda: button.pop_up(menu))
        return button

    def pop_up(self, menu: QMenu) -> None:
        menu.popup(self.mapToGlobal(self.rect().bottomLeft()))

    def with_detail(self, detail: Detail) -> "Button":
        if detail != self.detail:
            self.detail = detail
            self.updateGeometry()
            self.update()
        return self

    def on_page(self) -> "Button":
        """Make it a roomier button that Tab reaches, for a page where keys do not correct."""
        self.extra_height = 6
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        return self

    def say(self, text: str) -> None:
        # A single & would make the next letter a shortcut.
        self.setText(text.replace("&", "&&"))

    def nextCheckState(self) -> None:
        """Whether it is pressed in follows its action, which may refuse."""

    def sizeHint(self) -> QSize:
        height = self.fontMetrics().height() + 10 + self.extra_height
        widths = [width for width in self._widths() if width]
        padding = _PADDING + self.extra_height if self._shown_text else 6
        return QSize(sum(widths) + _GAP * (len(widths) - 1) + 2 * padding, height)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.repeats:
            super().mouseDoubleClickEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        theme = theme_of(self.palette())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setOpacity(1.0 if self.isEnabled() else 0.4)
            self._paint_face(painter, theme)
            self._paint_content(painter, theme)

    @property
    def _shown_text(self) -> str:
        is_shown = self.detail >= Detail.TEXT or not self.icon_name
        return self.text().replace("&&", "&") if is_shown else ""

    def _fonts(self) -> tuple[QFont, QFont]:
        text, key = QFont(self.font()), QFont(self.font())
        text.setBold(self.look is Look.MAIN or text.bold())
        key.setBold(False)
        key.setPixelSize(round(self.fontInfo().pixelSize() * 0.85))
        return text, key

    def _widths(self) -> tuple[int, int, int]:
        """Those of the icon, the text and the key."""
        text, key = map(QFontMetrics, self._fonts())
        has_key = self.key and self.detail is Detail.KEY
        return (
            text.height() + 1 if self.icon_name else 0,
            text.horizontalAdvance(self._shown_text),
            max(key.horizontalAdvance(self.key) + 8, text.height()) if has_key else 0,
        )

    def _paint_face(self, painter: QPainter, theme: Theme) -> None:
        is_lit = self.isEnabled() and self.underMouse()
        box, edge = QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), tint(theme.border, 0)
        if self.look is Look.MAIN:
            fill = QColor(theme.tone(self.tone)).darker(120 if self.isDown() else 100)
            fill = fill.lighter(112) if is_lit else fill
        elif self.isChecked() or self.isDown() or is_lit:
            fill = QColor(theme.selected)
        else:
            fill = tint(theme.paper, 1 if self.look is Look.OUTLINED else 0)
        if self.hasFocus():
            edge = QColor(theme.ink if self.look is Look.MAIN else theme.accent)
        elif self.look is Look.OUTLINED:
            edge = QColor(theme.accent if self.isChecked() else theme.border)
        painter.setPen(edge)
        painter.setBrush(fill)
        painter.drawRoundedRect(box, 5, 5)

    def _paint_content(self, painter: QPainter, theme: Theme) -> None:
        is_main = self.look is Look.MAIN
        ink, faint = (theme.paper, theme.paper) if is_main else (theme.ink, theme.muted)
        (icon, text, key), (text_font, key_font) = self._widths(), self._fonts()
        used = [width for width in (icon, text, key) if width]
        x, middle = (self.width() - sum(used) - _GAP * (len(used) - 1)) // 2, self.height() // 2
        if icon:
            paint_icon(painter, self.icon_name, QRectF(x, middle - icon // 2, icon, icon), faint)
            x += icon + _GAP
        if text:
            painter.setFont(text_font)
            painter.setPen(QColor(ink))
            box = QRectF(x, 0, text + 2, self.height())
            painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, self._shown_text)
            x += text + _GAP
        if key:
            height = self.fontMetrics().height()
            box = QRectF(x + 0.5, middle - height // 2 - 0.5, key - 1, height)
            painter.setFont(key_font)
            painter.setPen(tint(faint, 0.45))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRoundedRect(box, 3, 3)
            painter.setPen(QColor(faint))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, self.key)


def width_of(buttons: Iterable[Button], spacing: int) -> int:
    """The room that these buttons need in a row."""
    return sum(button.sizeHint().width() + spacing for button in buttons)
