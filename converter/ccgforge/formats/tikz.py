"""A figure as a LaTeX document."""

from ccgforge.formats.latex import escape
from ccgforge.layout.figure import FONTS, LINES, Figure, Point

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


def tikz_document(figure: Figure) -> str:
    """A page that is just large enough for the figure, drawn with TikZ."""
    unit = min(_POINTS_PER_PIXEL, _WIDEST / figure.width)
    width, height = figure.width * unit + 12, figure.height * unit + 12
    lines = [
        rf"\geometry{{paperwidth={width:.0f}pt, paperheight={height:.0f}pt, margin=6pt}}",
        r"\begin{document}\centering",
        rf"\begin{{tikzpicture}}[x={unit:.3f}pt, y=-{unit:.3f}pt, inner sep=0pt]",
    ]
    for stroke in figure.strokes:
        line = LINES[stroke.pen]
        options = [f"line width={line.width * unit * 0.6:.2f}pt"]
        options += ["dashed"] if line.dashes else []
        options += ["-stealth"] if stroke.arrow else []
        lines.append(rf"\draw[{', '.join(options)}] {' -- '.join(map(_point, stroke.points))};")
    for text in figure.texts:
        font, (x, y) = FONTS[text.face], text.box.centre
        style = rf"\fontsize{{{font.size * unit:.1f}}}{{0}}\sffamily"
        style += (r"\bfseries" if font.bold else "") + (r"\itshape" if font.italic else "")
        place = _point((x, y + font.size * 0.35))
        lines.append(rf"\node[anchor=base, font={style}] at {place} {{{escape(text.text)}}};")
    return _PREAMBLE + "\n".join([*lines, r"\end{tikzpicture}", r"\end{document}", ""])


def _point(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"
