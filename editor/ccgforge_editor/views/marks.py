"""What is drawn under and over a figure's nodes. Each mark has a shape of its own."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from ccgforge.formats.drawing.figure import Box, Face, Figure, Text
from ccgforge_editor.state.prompt import Words
from ccgforge_editor.views.icons import paint_icon
from ccgforge_editor.views.painting import font_of, paint_lit_strokes, paint_shades, rectangle
from ccgforge_editor.views.theme import Theme, tint


@dataclass
class Marks:
    """The nodes to highlight in a figure, by their keys.

    `badges` are small signs, and `hints` the keys that choose a target. In the rows view one
    constituent is `selected` in several trees, and the `cursor` is in one. `linked` are the
    boxes of the slot under the pointer and of its fillers. A `locked` word has a padlock, and a
    locked link a frame.
    """

    are_rows: bool = False
    shades_selection: bool = True
    selected: Collection[object] = ()
    cursor: Collection[object] = ()
    hovered: Collection[object] = ()
    changed: Collection[object] = ()
    faulty: Collection[object] = ()
    badges: Mapping[object, str] = field(default_factory=dict)
    hints: Mapping[object, str] = field(default_factory=dict)
    target: object = None
    linked: Collection[Box] = ()
    locked: Collection[object] = ()


def words_of(text: Text) -> Words | None:
    """The place in the sentence of a text that is a word or a folded phrase."""
    start, end = (getattr(text.key, edge, 0) for edge in ("start", "end"))
    return Words(start, end) if text.face is Face.WORD and start < end else None


def word_text(figure: Figure, words: Words) -> Text | None:
    return next((t for t in figure.texts if t.face is Face.WORD and words_of(t) == words), None)


def label_of(figure: Figure, key: object) -> Box | None:
    text = word_text(figure, key) if isinstance(key, Words) else None
    return text.box if text else figure.labels.get(key)


def paint_under(painter: QPainter, figure: Figure, marks: Marks, theme: Theme, focus: bool) -> None:
    def frame(keys: Collection[object], fill: QColor, pen: QPen | Qt.PenStyle) -> None:
        painter.setPen(pen)
        painter.setBrush(fill)
        for key in keys:
            if box := label_of(figure, key):
                painter.drawRoundedRect(rectangle(box, 2.5, 0), 3, 3)

    outline = QPen(QColor(theme.accent), 1.6 if focus else 1)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    margins = (6, 0) if marks.are_rows else (3, 2)
    for keys, opacity in (
        (marks.hovered, 0.07),
        (marks.selected, 0.12 if marks.shades_selection else 0),
    ):
        area = QRectF()
        for key in keys:
            area |= rectangle(figure.extents[key], *margins) if key in figure.extents else QRectF()
        painter.setBrush(tint(theme.accent, opacity))
        painter.drawRoundedRect(area, 5, 5)
        if len(keys) > 1 and keys is marks.selected and not marks.are_rows:
            painter.setPen(outline)
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRoundedRect(area, 5, 5)
    paint_shades(painter, figure, theme)
    if len(marks.hovered) == 1 or marks.are_rows:
        frame(marks.hovered, tint(theme.accent, 0.06), QPen(tint(theme.accent, 0.4), 1))
    if len(marks.selected) == 1 or marks.are_rows:
        frame(marks.selected, QColor(theme.paper), QPen(tint(theme.accent, 0.7), 1))
        frame(marks.cursor, tint(theme.accent, 0.12), outline)
    for key in marks.changed:
        box = figure.labels.get(key)
        if box and not _is_bare_joint(box):
            painter.fillRect(rectangle(box, 1), QColor(theme.paper))
            painter.fillRect(rectangle(box, 1), tint(theme.good, 0.16))
            line = QRectF(box.left - 1, box.bottom - 1, box.right - box.left + 2, 2)
            painter.fillRect(line, QColor(theme.good))
    painter.setPen(QPen(QColor(theme.texts[Face.BOUNDED]), 1))
    painter.setBrush(tint(theme.texts[Face.BOUNDED], 0.16))
    for linked in marks.linked:
        painter.drawRoundedRect(rectangle(linked, 1.5, 0), 3, 3)
    links = [key for key in marks.locked if not isinstance(key, Words)]
    frame(links, tint(theme.ink, 0.05), QPen(tint(theme.ink, 0.55), 1))
    frame(marks.faulty, tint(theme.bad, 0.14), QPen(QColor(theme.bad), 1.5, Qt.PenStyle.DashLine))
    frame([marks.target], tint(theme.warning, 0.2), QPen(QColor(theme.warning), 2))


def _is_bare_joint(label: Box) -> bool:
    """A step with no room for its label has only a small box where its branches meet."""
    return label.bottom - label.top < 12


def sign_place(figure: Figure, label: Box, size: float) -> QRectF:
    """Where a small sign goes: beside or above the label, clear of other text.

    It never overlaps its label, where a digit would read as the node's index.
    """
    middle = label.centre[1] - size / 2
    places = (
        QRectF(label.left - size - 3, middle, size, size),
        QRectF(label.right + 3, middle, size, size),
        QRectF(label.left, label.top - size - 1, size, size),
    )
    near = [
        rectangle(text.box)
        for text in figure.texts
        if text.box.top < middle + size and label.top - size - 1 < text.box.bottom
    ]
    return min(places, key=lambda place: (place.left() < 0, sum(map(place.intersects, near))))


def row_hint_place(label: Box, characters: int = 1) -> QRectF:
    """In the rows a hint always stands right before its label, over the role or the branch."""
    width = 8 + 4 * characters
    return QRectF(label.left - width - 1, label.top, width, label.bottom - label.top)


def paint_over(painter: QPainter, figure: Figure, marks: Marks, theme: Theme, zoom: float) -> None:
    boxes = ((key, figure.labels.get(key)) for key in marks.changed)
    joints = {key: box for key, box in boxes if box and _is_bare_joint(box)}
    paint_lit_strokes(painter, figure, joints, theme.good)
    paint_lit_strokes(painter, figure, marks.selected, theme.accent)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(theme.good))
    for joint in joints.values():
        painter.drawEllipse(QPointF(*joint.centre), 2.5, 2.5)
    for key in () if marks.hints else marks.locked:
        if isinstance(key, Words) and (word := label_of(figure, key)):
            place = QRectF(word.left - 17, word.centre[1] - 6, 11, 11)
            paint_icon(painter, "lock", place, theme.accent)
    font = QFont(font_of(Face.PHRASE))
    signs = [
        (marks.badges, theme.accent, 11.0),
        (dict.fromkeys(marks.faulty, "!"), theme.bad, 12.0),
        # A hint has to be read at any zoom.
        (marks.hints, theme.warning, 15 if marks.are_rows else 16 / min(zoom, 1.0)),
    ]
    for texts, colour, size in signs:
        font.setPixelSize(round(size * 0.8))
        painter.setFont(font)
        for key, text in texts.items():
            if box := label_of(figure, key):
                if marks.are_rows and texts is marks.hints:
                    square = row_hint_place(box, len(text))
                else:
                    square = sign_place(figure, box, size)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QColor(colour))
                painter.drawRoundedRect(square, 3, 3)
                painter.setPen(QColor(theme.paper))
                painter.drawText(square, Qt.AlignmentFlag.AlignCenter, text)
