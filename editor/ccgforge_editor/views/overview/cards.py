"""The cards of the overview: one for each pass, and one for each profile."""

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from ccgforge_editor.views.buttons import Button, Look
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.icons import paint_icon
from ccgforge_editor.views.labels import PlainLabel, column, row
from ccgforge_editor.views.theme import theme_of, tint


class Badge(QWidget):
    """An icon on a disc of its tone."""

    def __init__(self, icon: str, tone: str) -> None:
        super().__init__()
        self.icon, self.tone = icon, tone
        self.setFixedSize(QSize(34, 34))

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        colour = theme_of(self.palette()).tone(self.tone)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(tint(colour, 0.13))
            painter.drawEllipse(self.rect())
            paint_icon(painter, self.icon, QRectF(7, 7, 20, 20), colour)


class Card(QFrame):
    """A heading, a title, some lines and a button. A click anywhere on it presses the button."""

    chosen = Signal()

    def __init__(self, icon: str, tone: str, title: str) -> None:
        super().__init__()
        self.setObjectName("card")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.badge, self.heading = Badge(icon, tone), PlainLabel(tone=tone).emphasise(2.0)
        self.title = PlainLabel(title, wrap=True).emphasise(1.2)
        self.lines = PlainLabel(tone="muted", wrap=True)
        self.lines.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.lines.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self.button = Button("Start").on_page()
        parts = row(self.heading, None, self.badge), self.title, self.lines, row(self.button, None)
        layout = column(*parts, margin=16, spacing=7)
        layout.setStretchFactor(self.lines, 1)
        self.setLayout(layout)
        self.button.clicked.connect(self.chosen)

    def show_state(self, heading: str, lines: str, verb: str, is_enabled: bool = True) -> None:
        self.heading.say(heading)
        self.lines.say(lines)
        self.button.say(verb)
        self.button.setEnabled(is_enabled)
        self.button.setAccessibleName(f"{self.title.text()}: {verb}")
        self.button.setAccessibleDescription(f"{heading}. {lines}")

    def set_sign(self, icon: str, tone: str) -> None:
        self.badge.icon, self.badge.tone = icon, tone
        self.badge.update()
        self.heading.say(self.heading.text(), tone)

    def set_main(self, is_main: bool) -> None:
        self.button.look = Look.MAIN if is_main else Look.OUTLINED
        self.button.updateGeometry()
        self.button.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.button.click()
