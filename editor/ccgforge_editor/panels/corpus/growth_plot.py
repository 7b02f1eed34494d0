"""Growth curves, drawn at any size in the theme's colours."""

from itertools import cycle

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from ccgforge.reports.report_page import ticks
from ccgforge.reports.tables import Plot
from ccgforge_editor.views.theme import theme_of

_STROKES = (
    ("accent", Qt.PenStyle.SolidLine),
    ("warning", Qt.PenStyle.DashLine),
    ("good", Qt.PenStyle.DotLine),
)
_GAP = 8


class PlotView(QWidget):
    """A plot of curves. Each has its own dashes, and its name and last value at its end."""

    def __init__(self) -> None:
        super().__init__()
        self.plot: Plot | None = None
        self.endings: list[str] = []

    def draw(self, plot: Plot) -> None:
        self.plot = plot
        self.endings = [f"{name}: {curve[-1]:,}" for name, curve in plot.curves.items()]
        self.setAccessibleName(plot.title)
        self.setAccessibleDescription("; ".join(self.endings))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            if self.plot:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                self._paint(painter, self.plot)

    def _paint(self, painter: QPainter, plot: Plot) -> None:
        theme, metrics = theme_of(self.palette()), self.fontMetrics()
        width, line = metrics.horizontalAdvance, metrics.height()
        xs, ys = ticks(plot.x[-1]), ticks(max(map(max, plot.curves.values())))
        left, right = width(f"{ys[-1]:,}") + 2 * _GAP, max(map(width, self.endings)) + 2 * _GAP
        area = QRectF(self.rect()).adjusted(left, line * 0.7, -right, -line * 1.4)

        def point(x: int, y: int) -> QPointF:
            return area.bottomLeft() + QPointF(
                area.width() * x / xs[-1], -area.height() * y / ys[-1]
            )

        def write(text: str, x: float, middle: float, tone: str = "muted") -> None:
            painter.setPen(QColor(theme.tone(tone)))
            painter.drawText(QPointF(x, middle + metrics.capHeight() / 2), text)

        for y in _spaced(ys, area.height(), line):
            painter.setPen(QColor(theme.border))
            painter.drawLine(point(0, y), point(xs[-1], y))
            write(f"{y:,}", left - _GAP - width(f"{y:,}"), point(0, y).y())
        below, widest = area.bottom() + line * 0.8, width(f"{xs[-1]:,}")
        for x in _spaced(xs, area.width(), widest + _GAP):
            write(f"{x:,}", point(x, 0).x() - width(f"{x:,}") / 2, below)
        write(plot.x_label, area.right() + widest / 2 + _GAP, below)
        # The curves come highest first. Their names are kept a line apart, and above the axis.
        taken, curves = -line / 2, list(plot.curves.values())
        for place, (curve, (tone, dashes)) in enumerate(zip(curves, cycle(_STROKES), strict=False)):
            points = list(map(point, plot.x, curve))
            painter.setPen(QPen(QColor(theme.tone(tone)), 2, dashes))
            painter.drawPolyline(points)
            lowest = below - line * (len(curves) - place)
            taken = min(max(points[-1].y(), taken + line), lowest)
            write(self.endings[place], points[-1].x() + _GAP, taken, tone)


def _spaced(values: range, length: float, room: float) -> range:
    """As many of the ticks as an axis of this length can label.

    >>> list(_spaced(range(0, 500, 100), length=60, room=20))
    [0, 200, 400]
    """
    return values[:: int(room * (len(values) - 1) / max(length, 1)) + 1]
