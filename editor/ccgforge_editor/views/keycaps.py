"""Keys drawn as keys."""

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from ccgforge.layout.figure import Pen
from ccgforge_editor.views.theme import Theme


def paint_keycap(painter: QPainter, box: QRect, key: str, theme: Theme) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QColor(theme.pens[Pen.TWIG]))
    painter.setBrush(QColor(theme.paper))
    painter.drawRoundedRect(QRectF(box).adjusted(0.5, -0.5, -0.5, 0.5), 3, 3)
    painter.setPen(QColor(theme.ink))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, key)
    painter.restore()
