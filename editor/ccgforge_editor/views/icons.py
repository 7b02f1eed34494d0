"""The editor's icons: SVG outlines on a grid of 16, drawn in the colour of the text beside them."""

from functools import cache

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter
from PySide6.QtSvg import QSvgRenderer

_RING = "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2z"
OUTLINES = {
    "menu": "M2.5 4h11M2.5 8h11M2.5 12h11",
    "overview": "M2.5 2.5h4.5v4.5H2.5zM9.5 2.5H14v4.5H9.5zM2.5 9.5h4.5V14H2.5zM9.5 9.5H14V14H9.5z",
    "list": "M6 4h8M6 8h8M6 12h8M2.5 4h.5M2.5 8h.5M2.5 12h.5",
    "back": "M10 3 5 8l5 5",
    "forward": "M6 3l5 5-5 5",
    "undo": "M5.5 2.5 2.5 5.5l3 3M2.5 5.5h7a4 4 0 0 1 0 8H6",
    "later": "M4 14V2.5M4 3h9l-2.3 3L13 9H4",
    "exclude": f"{_RING}M3.8 12.2l8.4-8.4",
    "accept": "M2.5 8.5 6.2 12 13.5 4",
    "search": "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM10.5 10.5 14 14",
    "view": "M1.5 8Q8-.5 14.5 8 8 16.5 1.5 8zM8 6.2a1.8 1.8 0 1 0 0 3.6 1.8 1.8 0 0 0 0-3.6z",
    "question": f"{_RING}M6.2 6.5a1.8 1.8 0 1 1 2.6 1.6Q8 8.5 8 9.2M8 11.3v.1",
    "legend": f"{_RING}M8 7.5v3.7M8 5v.1",
    "failure": "M8 2.2 14.5 13.5h-13zM8 6.5v3.2M8 11.6v.1",
    "export": "M8 10V2M5 4.8 8 2l3 2.8M2.5 9.5v4h11v-4",
    "close": "M4 4l8 8M12 4l-8 8",
    "more": "M3 8h.3M7.8 8h.3M12.7 8h.3",
    "attach": "M2.5 12.5C2.5 3 11.5 3 11.5 12M8.8 9.7l2.7 2.8 2.7-2.8",
    "swap": "M2.5 5.5h11l-2.7-2.7M13.5 10.5h-11l2.7 2.7",
    "category": "M2.5 13l4-10M9.5 3l4 10",
    "tag": "M2.5 2.5h5.3L14 8.7 8.7 14 2.5 7.8zM5.5 5.5v.1",
    "brackets": "M5.5 2.5H3v11h2.5M10.5 2.5H13v11h-2.5",
    "join": "M3.5 13.5C3.5 8 8 9 8 2.5 8 9 12.5 8 12.5 13.5",
    "person": "M8 2.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5zM3 13.5c0-5 10-5 10 0",
    "lock": "M3.5 7.5h9V14h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5M8 10v1.5",
    "chart": "M3.5 13.5V8M8 13.5v-11M12.5 13.5v-8",
    "book": "M8 4.5Q5.5 2.5 2 3v9.5q3.5-.5 6 1 2.5-1.5 6-1V3q-3.5-.5-6 1.5v9",
    "folder": "M2 3.5h4.3l1.5 1.8H14v7.7H2z",
    "page": "M3.5 2h6l3 3v9h-9zM6 8h4M6 11h4",
}


def paint_icon(painter: QPainter, name: str, box: QRectF, colour: str) -> None:
    _renderer(name, colour).render(painter, box)


@cache
def _renderer(name: str, colour: str) -> QSvgRenderer:
    style = f'fill="none" stroke="{colour}" stroke-width="1.4" stroke-linecap="round"'
    path = f'<path {style} stroke-linejoin="round" d="{OUTLINES[name]}"/>'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">{path}</svg>'
    return QSvgRenderer(svg.encode())
