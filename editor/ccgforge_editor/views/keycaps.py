"""Keys drawn as keys."""

from collections.abc import Iterator, Sequence
from typing import cast

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QTextLayout

from ccgforge.formats.drawing.figure import Pen
from ccgforge_editor.views.theme import Theme

# Neither of these lets a line break inside a key.
_PADDING, _JOINER = "\xa0", "\u2060"


def paint_keycap(painter: QPainter, box: QRect, key: str, theme: Theme) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QColor(theme.pens[Pen.TWIG]))
    painter.setBrush(QColor(theme.paper))
    painter.drawRoundedRect(QRectF(box).adjusted(0.5, -0.5, -0.5, 0.5), 3, 3)
    painter.setPen(QColor(theme.ink))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, key)
    painter.restore()


class KeyedText:
    """A message laid out for a width, with room around the keys at `places` for their caps."""

    def __init__(
        self, text: str, places: Sequence[tuple[int, int]], font: QFont, width: float
    ) -> None:
        self._keys = []
        padded, done = "", 0
        for start, end in places:
            padded += text[done:start]
            key = f"{_PADDING}{_JOINER.join(text[start:end])}{_PADDING}"
            self._keys.append((_length(padded), _length(padded + key), text[start:end]))
            padded, done = padded + key, end
        self._layout = QTextLayout((padded + text[done:]).replace("\n", "\u2028"), font)
        self._layout.beginLayout()
        self.height = 1.0
        while (line := self._layout.createLine()).isValid():
            line.setLineWidth(width)
            line.setPosition(QPointF(0, self.height))
            self.height += line.height() + 2
        self._layout.endLayout()
        self.width = self._layout.maximumWidth()

    def paint(self, painter: QPainter, theme: Theme) -> None:
        self._layout.draw(painter, QPointF())
        for box, key in self.caps():
            paint_keycap(painter, box, key, theme)

    def caps(self) -> Iterator[tuple[QRect, str]]:
        """Each key's place and name."""
        for start, end, key in self._keys:
            line = self._layout.lineForTextPosition(start)
            left, right = (cast(tuple[float, int], line.cursorToX(at))[0] for at in (start, end))
            yield QRectF(left, line.y(), right - left, line.height()).toRect(), key


def _length(text: str) -> int:
    """A text's length in UTF-16 units, as Qt counts it."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2
