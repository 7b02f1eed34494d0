"""A figure as SVG, which stands alone as a file or inside an HTML page."""

import re
from html import escape

from ccgforge.formats.drawing.figure import (
    FONTS,
    LINES,
    Face,
    Figure,
    Pen,
    Point,
    Shade,
    Stroke,
    Text,
)

INK = "#1f2328"
TEXT_COLOURS = {
    Face.WORD: INK,
    Face.TAG: "#57606a",
    Face.PHRASE: "#1a4f9c",
    Face.CATEGORY: "#1a4f9c",
    Face.NULL: "#7d3fb0",
    Face.RULE: "#57606a",
    Face.NOTE: "#57606a",
    Face.PROBLEM: "#c0262d",
    Face.HEADING: "#57606a",
    Face.ROLE: "#6e7781",
    Face.STEP: "#0f6a72",
    Face.FAINT: "#6e7781",
    Face.ARGUMENT: INK,
    Face.BOUNDED: "#7d3fb0",
    Face.UNBOUNDED: "#7d3fb0",
    Face.GAINED: "#17753a",
    Face.LOST: "#c0262d",
    Face.WARNING: "#a85a00",
}
PEN_COLOURS = {
    Pen.BRANCH: "#8a929c",
    Pen.HEAD: "#57606a",
    Pen.STEP: "#57606a",
    Pen.BROKEN: "#c0262d",
    Pen.TRACE: "#7d3fb0",
    Pen.GAP: "#a85a00",
    Pen.LOCAL: "#57606a",
    Pen.LONG_RANGE: "#7d3fb0",
    Pen.GAINED: "#17753a",
    Pen.LOST: "#c0262d",
    Pen.LEADER: "#dde1e6",
    Pen.TWIG: "#b4bcc6",
    Pen.SPINE: "#7b8794",
}
SHADE_COLOURS = {
    Shade.STRIPE: "#f6f8fa",
    Shade.QUESTION: "#e8a33d",
    Shade.WARNING: "#fdeccb",
    Shade.FAULT: "#fddcdc",
}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_svg(figure: Figure, title: str = "", family: str = "Helvetica, Arial, sans-serif") -> str:
    """The `<svg>` element. `title` is what a screen reader says."""
    width, height = f"{figure.width:.0f}", f"{figure.height:.0f}"
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{_text(family)}" text-anchor="middle">'
    ]
    if title:
        lines.append(f"<title>{_text(title)}</title>")
    lines += [
        f'<rect x="{box.left:.0f}" y="{box.top:.0f}" width="{box.right - box.left:.0f}" '
        f'height="{box.bottom - box.top:.0f}" rx="3" fill="{SHADE_COLOURS[shade]}"/>'
        for box, shade in figure.shades
    ]
    for pen in Pen:
        if strokes := [stroke for stroke in figure.strokes if stroke.pen is pen]:
            lines += _strokes(pen, strokes)
    for face in Face:
        if texts := [text for text in figure.texts if text.face is face]:
            lines += _texts(face, sorted(texts, key=lambda text: text.box))
    return "\n".join([*lines, "</svg>\n"])


def _text(text: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", text))


def _points(*points: Point) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _strokes(pen: Pen, strokes: list[Stroke]) -> list[str]:
    line, colour = LINES[pen], PEN_COLOURS[pen]
    path = "".join(
        f"M{_points(stroke.points[0])}"
        + "".join(("L" if len(piece) == 1 else "Q") + _points(*piece) for piece in stroke.path())
        for stroke in strokes
    )
    dashes = f' stroke-dasharray="{" ".join(map(str, line.dashes))}"' if line.dashes else ""
    lines = [
        f'<path fill="none" stroke="{colour}" stroke-width="{line.width}"{dashes} d="{path}"/>'
    ]
    if heads := "".join(f"M{_points(*s.arrowhead())}Z" for s in strokes if s.arrow):
        lines.append(f'<path fill="{colour}" d="{heads}"/>')
    return lines


def _texts(face: Face, texts: list[Text]) -> list[str]:
    font = FONTS[face]
    style = ' font-weight="bold"' * font.bold + ' font-style="italic"' * font.italic
    lines = [f'<g font-size="{font.size}" fill="{TEXT_COLOURS[face]}"{style}>']
    for text in texts:
        x, y = text.origin
        anchor = "" if text.anchor == "middle" else f' text-anchor="{text.anchor}"'
        lines.append(f'<text x="{x:.1f}" y="{y:.1f}"{anchor}>{_text(text.text)}</text>')
    return [*lines, "</g>"]
