"""A figure as a LaTeX document."""

import re

from ccgforge.formats.drawing.figure import FONTS, LINES, Figure, Point
from ccgforge.formats.latex import escape

_PREAMBLE = r"""\documentclass{article}
\usepackage{geometry,tikz}
\usepackage[T1]{fontenc}
\usepackage{helvet}
\newcommand\bs{\textbackslash}
\newcommand\ccgchar[2]{[U+#1]}
\pagestyle{empty}
"""
_POINTS_PER_PIXEL = 0.75
# TeX has no length above 16,383 points.
_WIDEST = 16_000
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_SIGNS = {
    "→": r"$\rightarrow$",
    "↔": r"$\leftrightarrow$",
    "−": "$-$",
    "×": r"$\times$",
    "≠": r"$\neq$",
}


def tikz_document(figure: Figure) -> str:
    """A page that is just large enough for the figure, drawn with TikZ."""
    unit = min(_POINTS_PER_PIXEL, _WIDEST / max(figure.width, figure.height))
    width, height = figure.width * unit + 12, figure.height * unit + 12
    lines = [
        rf"\geometry{{paperwidth={width:.0f}pt, paperheight={height:.0f}pt, margin=6pt}}",
        r"\begin{document}\centering",
        rf"\begin{{tikzpicture}}[x={unit:.3f}pt, y=-{unit:.3f}pt, inner sep=0pt]",
    ]
    for box, _ in figure.shades:
        lines.append(rf"\fill[black!4] {_point(box[:2])} rectangle {_point(box[2:])};")
    for stroke in figure.strokes:
        line = LINES[stroke.pen]
        options = [f"line width={line.width * unit * 0.6:.2f}pt"]
        options += ["dashed"] if line.dashes else []
        options += ["-stealth"] if stroke.arrow else []
        lines.append(rf"\draw[{', '.join(options)}] {' -- '.join(map(_point, stroke.points))};")
    for text in figure.texts:
        font, anchor = FONTS[text.face], _ANCHORS[text.anchor]
        style = rf"\fontsize{{{font.size * unit:.1f}}}{{0}}\sffamily"
        style += (r"\bfseries" if font.bold else "") + (r"\itshape" if font.italic else "")
        place, words = _point(text.origin), _escape(text.text)
        lines.append(rf"\node[anchor={anchor}, font={style}] at {place} {{{words}}};")
    return _PREAMBLE + "\n".join([*lines, r"\end{tikzpicture}", r"\end{document}", ""])


def _escape(text: str) -> str:
    parts = re.split(f"([{''.join(_SIGNS)}])", text)
    return "".join(_SIGNS.get(part) or escape(part) for part in parts)


def _point(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"
