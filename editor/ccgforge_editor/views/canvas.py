"""A figure that can be scrolled, zoomed, clicked and dragged."""

from typing import NamedTuple

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QToolTip

from ccgforge.formats.drawing.figure import Box, Figure
from ccgforge.formats.drawing.rows.marks import RowMark
from ccgforge_editor.state.sliding import slide
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.labels import tip
from ccgforge_editor.views.marks import Marks, paint_over, paint_under
from ccgforge_editor.views.painting import paint_ink, paint_pinned, paint_stripes, rectangle
from ccgforge_editor.views.theme import theme_of

MIN_ZOOM, MAX_ZOOM = 0.03, 4.0
LEGIBLE_ZOOM, ROOMY_ZOOM = 0.87, 1.35
_EDGE = 36
# Where a figure is too high, its words start this far down the view.
_WORDS_AT = 0.75
# What is under the pointer in a new figure, until it moves.
_UNKNOWN = object()


class Viewport(NamedTuple):
    """A canvas's zoom and scroll position."""

    zoom: float
    x: int
    y: int


class Canvas(QAbstractScrollArea):
    """A widget that shows a figure.

    Until the user zooms, each new figure is fitted as far as it stays legible. A node's `key` is
    the tree node or derivation step that it was drawn from.
    """

    pressed = Signal(object, bool)
    right_pressed = Signal(object)
    double_clicked = Signal(object)
    hovered = Signal(object)
    drag_started = Signal(object)
    dropped = Signal(object)
    menu_wanted = Signal(QPoint)
    key_pressed = Signal(QKeyEvent)
    scrolled = Signal()
    figure_shown = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.figure = self._placed = Figure()
        self.marks = Marks()
        self.zoom = 1.0
        self.zoom_is_automatic = True
        self.words_on_top = True
        self.refits_on_resize = True
        self.pressed_point = QPointF()
        self._press: tuple[QPoint, object] | None = None
        self._pointer: QPoint | None = None
        # The node last scrolled to stays in view on resizing, unless the view has moved since.
        self._revealed: tuple[object, Viewport | None] = None, None
        self._under_pointer: object = None
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.viewport().setMouseTracking(True)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        for bar in (self.horizontalScrollBar(), self.verticalScrollBar()):
            bar.setSingleStep(30)
        self.horizontalScrollBar().actionTriggered.connect(self._follow_bar)

    def show_figure(self, figure: Figure) -> None:
        """Replace the figure, and keep the zoom and scroll position."""
        self.figure = self._placed = figure
        self._under_pointer, self.refits_on_resize = _UNKNOWN, False
        self._set_ranges()
        self.figure_shown.emit()

    def reset_view(self) -> None:
        """Go to the first words, at the zoom that suits this figure."""
        self.refits_on_resize = True
        if self.zoom_is_automatic:
            scale = self.fontInfo().pixelSize() / 13
            self.zoom = min(max(self._fitting_zoom(), LEGIBLE_ZOOM * scale), ROOMY_ZOOM * scale)
        self._set_ranges()
        self.horizontalScrollBar().setValue(0)
        words = self.figure.pinned[1] * self.zoom
        self.verticalScrollBar().setValue(round(words - _WORDS_AT * self.viewport().height()))

    def fit(self) -> None:
        """Show all of this figure, however small that makes it."""
        self.zoom_is_automatic, self.refits_on_resize = True, False
        self.zoom = min(max(self._fitting_zoom(), MIN_ZOOM), 2 * ROOMY_ZOOM)
        self._set_ranges()

    def zoom_by(self, factor: float, around: QPointF | None = None) -> None:
        if around is None:
            around = QPointF(self.viewport().rect().center())
        fixed = self.to_figure(around)
        self.zoom_is_automatic = self.refits_on_resize = False
        self.zoom = min(max(self.zoom * factor, MIN_ZOOM), MAX_ZOOM)
        self._set_ranges()
        self._scroll_by(self.to_view(fixed) - around)

    @property
    def view(self) -> Viewport:
        bars = self.horizontalScrollBar(), self.verticalScrollBar()
        return Viewport(self.zoom, bars[0].value(), bars[1].value())

    def restore(self, view: Viewport) -> None:
        self.zoom, self.refits_on_resize = view.zoom, False
        self._set_ranges()
        self.horizontalScrollBar().setValue(view.x)
        self.verticalScrollBar().setValue(view.y)

    def reveal(self, key: object) -> None:
        """Scroll just enough to show a node's label, and the whole node if there is room."""
        if key not in self.figure.labels:
            return
        self.refits_on_resize = False
        label = self.figure.labels[key]
        for box in (self.figure.extents.get(key, label), label):
            near = self.to_view(QPointF(box.left, box.top))
            far = self.to_view(QPointF(box.right, box.bottom))
            # What is pinned to the top hides what scrolls under it.
            pinned = self.figure.pinned[1] if self.words_on_top or self.marks.are_rows else 0.0
            hidden = pinned * self.zoom if box.top > pinned else 0.0
            room = self.viewport().height() - hidden
            x = _scroll_needed(near.x(), far.x(), self.viewport().width(), _EDGE)
            y = _scroll_needed(near.y() - hidden, far.y() - hidden, room, _EDGE * 0.8)
            self._scroll_by(QPointF(x, y))
        self._revealed = key, self.view

    def bring_to_middle(self, key: object) -> None:
        if box := self.figure.extents.get(key):
            self.centre_on(box.centre[0])
            self.reveal(key)

    def centre_on(self, x: float) -> None:
        self.horizontalScrollBar().setValue(round(x * self.zoom - self.viewport().width() / 2))

    def to_view(self, point: QPointF) -> QPointF:
        return point * self.zoom + self._origin()

    def to_figure(self, point: QPointF) -> QPointF:
        return (point - self._origin()) / self.zoom

    def point_of(self, key: object) -> QPoint:
        """The middle of a node's label, in the viewport."""
        return self.to_view(QPointF(*self.figure.labels[key].centre)).toPoint()

    def key_at(self, position: QPointF) -> object:
        point = self.to_figure(position)
        x, y = point.x(), point.y()
        top, bottom = self.figure.pinned
        if top <= y - self._pinned_shift() <= bottom:
            y -= self._pinned_shift()
        point.setY(y)
        for margin in (0, 4):
            for text in self.figure.texts:
                box = text.box
                if box.top <= y <= box.bottom and box.left - margin <= x <= box.right + margin:
                    return text.key
        reach = (6, 1) if self.marks.are_rows else (18, 6)
        labels = self.figure.labels
        near = (key for key, box in labels.items() if rectangle(box, *reach).contains(point))
        return next(near, None)

    def pointed_at(self, position: QPointF) -> object:
        """What a click, a hover or a drop at this place is about."""
        return self.key_at(position)

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        theme = theme_of(self.palette())
        visible_box = self._visible_box()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), QColor(theme.paper))
            painter.translate(self._origin())
            painter.scale(self.zoom, self.zoom)
            paint_stripes(painter, self.figure, theme)
            paint_under(painter, self.figure, self.marks, theme, self.hasFocus())
            paint_ink(painter, self.figure, theme, visible_box)
            paint_over(painter, self.figure, self.marks, theme, self.zoom)
            if (shift := self._pinned_shift()) or self.marks.are_rows:
                paint_pinned(painter, self.figure, theme, visible_box, shift)
            if self._pointer and self.marks.hints:
                painter.setPen(QPen(QColor(theme.warning), 2, Qt.PenStyle.DashLine))
                painter.drawLine(self.pressed_point, self.to_figure(QPointF(self._pointer)))

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        if self.words_on_top:
            visible_box = self._visible_box()
            self.figure = slide(self._placed, visible_box.left, visible_box.right)
        self.viewport().update()

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        key, view = self._revealed
        is_unmoved = view == self.view
        if self.refits_on_resize:
            self.reset_view()
        self._set_ranges()
        if is_unmoved and not self.refits_on_resize:
            self.reveal(key)

    def event(self, event: QEvent) -> bool:
        # Tab would move the focus before keyPressEvent saw it.
        if event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            event.ignore()
            self.key_pressed.emit(event)
            if event.isAccepted():
                return True
        if event.type() in (QEvent.Type.FocusIn, QEvent.Type.FocusOut):
            self.viewport().update()
        return super().event(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self._hover(None)
        elif event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            key = self.key_at(QPointF(event.pos()))
            text = key.reason if isinstance(key, RowMark) else self.figure.tips.get(key, "")
            QToolTip.showText(event.globalPos(), tip(text))
            return True
        return super().viewportEvent(event)

    @guarded
    def wheelEvent(self, event: QWheelEvent) -> None:
        self.refits_on_resize = False
        turn = event.angleDelta()
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(1.0015 ** turn.y(), event.position())
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier or (
            not self.verticalScrollBar().maximum()
        ):
            self._scroll_by(QPointF(-(turn.x() or turn.y()), 0))
            self.scrolled.emit()
        else:
            super().wheelEvent(event)

    @guarded
    def mousePressEvent(self, event: QMouseEvent) -> None:
        key = self.pointed_at(event.position())
        if event.button() == Qt.MouseButton.LeftButton:
            self.pressed_point = self.to_figure(event.position())
            self._press = event.position().toPoint(), key
        if key is not None and event.button() == Qt.MouseButton.RightButton:
            self.right_pressed.emit(key)
        elif key is not None:
            self.pressed.emit(key, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))

    @guarded
    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        here = event.position().toPoint()
        if self._press and event.buttons() & Qt.MouseButton.LeftButton:
            start, key = self._press
            if key is None:
                self._scroll_by(QPointF(start - here))
                self._press = here, None
                self.scrolled.emit()
                return
            if self._pointer:
                self._pointer = here
                size = self.viewport().size()
                x = _scroll_needed(here.x(), here.x(), size.width(), 0)
                self._scroll_by(
                    QPointF(x, _scroll_needed(here.y(), here.y(), size.height(), 0)) / 3
                )
            elif (here - start).manhattanLength() >= QApplication.startDragDistance():
                self._pointer = here
                self.drag_started.emit(key)
            self.viewport().update()
        self._hover(self.pointed_at(event.position()))

    @guarded
    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        was_dragging, self._press, self._pointer = self._pointer is not None, None, None
        if was_dragging:
            self.viewport().update()
            self.dropped.emit(self.pointed_at(event.position()))

    @guarded
    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (key := self.key_at(event.position())) is not None:
            self.double_clicked.emit(key)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_wanted.emit(event.globalPos())

    def _hover(self, key: object) -> None:
        if key != self._under_pointer:
            self._under_pointer = key
            self.hovered.emit(key)

    def _follow_bar(self) -> None:
        self.refits_on_resize = False
        self.horizontalScrollBar().setValue(self.horizontalScrollBar().sliderPosition())
        self.scrolled.emit()

    def _fitting_zoom(self) -> float:
        room = self.maximumViewportSize()
        across = (room.width() - 1) / self.figure.width
        bar = self.horizontalScrollBar().sizeHint().height()
        return min(across, (room.height() - bar - 1) / self.figure.height)

    def _visible_box(self) -> Box:
        """The part of the figure that is in view."""
        near = self.to_figure(QPointF())
        far = self.to_figure(QPointF(self.viewport().width(), self.viewport().height()))
        return Box(near.x(), near.y(), far.x(), far.y())

    def _pinned_shift(self) -> float:
        """How far the words or the headings move to stay in view."""
        visible_box, (top, bottom) = self._visible_box(), self.figure.pinned
        return (
            max(visible_box.top - top, 0) + min(visible_box.bottom - bottom, 0) if bottom else 0.0
        )

    def _origin(self) -> QPointF:
        room, view = self.viewport().size(), self.view
        x = max(0.0, (room.width() - self.figure.width * self.zoom) / 2)
        y = max(0.0, (room.height() - self.figure.height * self.zoom) / 2)
        return QPointF(
            round(x) - view.x, (0 if self.marks.are_rows else round(min(y, 14))) - view.y
        )

    def _scroll_by(self, distance: QPointF) -> None:
        view = self.view
        self.horizontalScrollBar().setValue(view.x + round(distance.x()))
        self.verticalScrollBar().setValue(view.y + round(distance.y()))

    def _set_ranges(self) -> None:
        room = self.viewport().size()
        for bar, whole, shown in (
            (self.horizontalScrollBar(), self.figure.width, room.width()),
            (self.verticalScrollBar(), self.figure.height, room.height()),
        ):
            bar.setRange(0, max(0, round(whole * self.zoom) - shown))
            bar.setPageStep(shown)
        self.scrollContentsBy(0, 0)


def _scroll_needed(near: float, far: float, room: float, edge: float) -> float:
    """How far to scroll to bring an interval into view; 0 if it is too long to fit."""
    if far - near > room - 2 * edge:
        return 0.0
    rim = edge * 0.7
    return near - edge if near < rim else far - room + edge if far > room - rim else 0.0
