"""A figure drawn with Qt: on screen, in an image or in a PDF."""

from collections import defaultdict
from collections.abc import Collection
from functools import cache, lru_cache
from html import escape
from math import inf

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
    QStaticText,
)

from ccgforge.formats.drawing.category_text import bracket_levels
from ccgforge.formats.drawing.figure import (
    FONTS,
    LINES,
    Box,
    Face,
    Figure,
    Pen,
    Point,
    Shade,
    Stroke,
)
from ccgforge_editor.views.theme import Theme

# Narrow faces with Helvetica's widths, so that more of a proof fits and SVG looks the same.
FAMILIES = ["Helvetica Neue", "Arial", "Liberation Sans", "Nimbus Sans", "DejaVu Sans"]
# Their > and < are too small to tell apart, so rules are set in a wide face.
_RULE_FAMILIES = ["Verdana", "DejaVu Sans"]
_CATEGORY_FACES = (Face.CATEGORY, Face.STEP)


@cache
def font_of(face: Face) -> QFont:
    font = QFont(_RULE_FAMILIES if face is Face.RULE else FAMILIES)
    font.setPixelSize(FONTS[face].size)
    font.setBold(FONTS[face].bold)
    font.setItalic(FONTS[face].italic)
    # Hinted widths do not scale with the zoom.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


@lru_cache(maxsize=50_000)
def measure(text: str, face: Face) -> float:
    return QFontMetricsF(font_of(face)).horizontalAdvance(text) if text else 0.0


def rectangle(box: Box, x_margin: float = 0, y_margin: float = 0) -> QRectF:
    plain = QRectF(QPointF(box.left, box.top), QPointF(box.right, box.bottom))
    return plain.adjusted(-x_margin, -y_margin, x_margin, y_margin)


def paint_figure(painter: QPainter, figure: Figure, theme: Theme) -> None:
    paint_stripes(painter, figure, theme)
    paint_shades(painter, figure, theme)
    paint_ink(painter, figure, theme)


def paint_stripes(painter: QPainter, figure: Figure, theme: Theme) -> None:
    for box, shade in figure.shades:
        if shade is Shade.STRIPE:
            painter.fillRect(rectangle(box), QColor(theme.shades[shade]))


def paint_shades(painter: QPainter, figure: Figure, theme: Theme) -> None:
    """Draw the shades other than the stripes."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    for box, shade in figure.shades:
        if shade is not Shade.STRIPE:
            painter.setBrush(QColor(theme.shades[shade]))
            painter.drawRoundedRect(rectangle(box), 4, 4)


def paint_ink(painter: QPainter, figure: Figure, theme: Theme, within: Box | None = None) -> None:
    """Draw the strokes and texts.

    On screen, that is those near `within`, and brackets have their colours.
    """
    left, top, right, bottom = within or (0, -inf, figure.width, inf)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    by_pen = defaultdict(list)
    for stroke in figure.strokes:
        first, last = stroke.points[0][0], stroke.points[-1][0]
        if left - 4 <= max(first, last) and min(first, last) <= right + 4:
            by_pen[stroke.pen].append(stroke)
    for pen in sorted(by_pen, key=lambda pen: LINES[pen].width):
        painter.setPen(_pen(pen, theme.pens[pen]))
        for stroke in by_pen[pen]:
            _stroke(painter, stroke)
    visible = defaultdict(list)
    for text in figure.texts:
        box = text.box
        if box.left <= right and left <= box.right and box.top <= bottom and top <= box.bottom:
            visible[text.face].append(text)
    scale = painter.transform().m11()
    for face, texts in visible.items():
        painter.setFont(font_of(face))
        painter.setPen(QColor(theme.texts[face]))
        drop = FONTS[face].size * 0.35 - QFontMetricsF(font_of(face)).ascent()
        colours = (theme.texts[face], *theme.brackets) if within and face in _CATEGORY_FACES else ()
        for text in texts:
            x, upper, _, lower = text.box
            corner = QPointF(x, (upper + lower) / 2 + drop)
            painter.drawStaticText(corner, _shaped(text.text, face, colours, scale))


def paint_lit_strokes(
    painter: QPainter, figure: Figure, keys: Collection[object], colour: str
) -> None:
    """Draw the branches of these nodes again, in another colour."""
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for stroke in figure.strokes:
        if stroke.key is not None and stroke.key in keys:
            painter.setPen(_pen(stroke.pen, colour))
            _stroke(painter, stroke)


def paint_pinned(
    painter: QPainter, figure: Figure, theme: Theme, visible_box: Box, shift: float
) -> None:
    """Draw the pinned part again, moved down by `shift`, on a strip that covers what is there."""
    top, bottom = figure.pinned
    strip = Box(visible_box.left, top, visible_box.right, bottom)
    painter.save()
    painter.translate(0, shift)
    painter.fillRect(rectangle(strip, 1, 1), QColor(theme.window))
    texts = [text for text in figure.texts if top <= text.box.top and text.box.bottom <= bottom]
    near = [each for each in figure.strokes if top < each.points[0][1] < bottom]
    strokes = [each for each in near if all(top < y < bottom for _, y in each.points)]
    paint_ink(painter, Figure(texts=texts, strokes=strokes), theme, strip)
    painter.restore()


@cache
def _pen(kind: Pen, colour: str) -> QPen:
    line = LINES[kind]
    pen = QPen(QColor(colour), line.width, c=Qt.PenCapStyle.FlatCap)
    if line.dashes:
        pen.setDashPattern([length / line.width for length in line.dashes])
    return pen


def _stroke(painter: QPainter, stroke: Stroke) -> None:
    if len(stroke.points) == 2 and not stroke.arrow:
        painter.drawLine(QLineF(*stroke.points[0], *stroke.points[1]))
        return
    painter.drawPath(_rounded_path(stroke.points))
    if stroke.arrow:
        head = QPainterPath()
        head.addPolygon(QPolygonF([QPointF(*point) for point in stroke.arrowhead()]))
        painter.fillPath(head, painter.pen().color())


# A correction leaves most strokes where they were.
@lru_cache(maxsize=2048)
def _rounded_path(points: tuple[Point, ...]) -> QPainterPath:
    path = QPainterPath(QPointF(*points[0]))
    for piece in Stroke(points, Pen.BRANCH).path():
        if len(piece) == 1:
            path.lineTo(*piece[0])
        else:
            path.quadTo(*piece[0], *piece[1])
    return path


@lru_cache(maxsize=4096)
def _shaped(text: str, face: Face, colours: tuple[str, ...], scale: float) -> QStaticText:
    """A cached text for one face and scale, since Qt lays it out again when either changes.

    `colours`, if any, are that of the text and then those of its brackets.
    """
    if colours and (levels := bracket_levels(text)):
        ink, *inks = colours
        marked = (
            f'<font color="{inks[levels[place] % len(inks)]}">{sign}</font>'
            if place in levels
            else escape(sign)
            for place, sign in enumerate(text)
        )
        shaped = QStaticText(f'<font color="{ink}">{"".join(marked)}</font>')
        shaped.setTextFormat(Qt.TextFormat.RichText)
        # Rich text would wrap at a width of its own choice.
        shaped.setTextWidth(2 * measure(text, face))
        return shaped
    shaped = QStaticText(text)
    shaped.setTextFormat(Qt.TextFormat.PlainText)
    return shaped
