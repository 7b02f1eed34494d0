"""A report as one HTML page that needs no other file."""

from html import escape

from ccgforge.formats.pages import PAGE_END, html_table, page_start
from ccgforge.reports.tables import Findings, Plot

_WIDTH, _HEIGHT = 620, 320
_LEFT, _RIGHT, _TOP, _BOTTOM = 60, 490, 15, 275
_COLOURS = ("#1a4f9c", "#a85a00", "#17753a", "#7d3fb0")
_LABEL_HEIGHT = 14


def report_page(findings: Findings) -> str:
    parts = [page_start(findings.title)]
    parts += [f'<p class="problem">{escape(problem)}</p>\n' for problem in findings.problems]
    for table in findings.tables:
        if table.rows:
            body = html_table(table.columns, (row.cells for row in table.rows))
            parts.append(_section(table.key, table.title, f"{body}<p>{escape(table.note)}</p>\n"))
    parts += [_section(plot.key, plot.title, plot_svg(plot)) for plot in findings.plots]
    return "".join(parts) + PAGE_END


def plot_svg(plot: Plot) -> str:
    """Curves on gridlines, each named at its end."""
    xs = ticks(max(plot.x, default=0))
    ys = ticks(max((y for curve in plot.curves.values() for y in curve), default=0))

    def across(x: int) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * x / xs[-1], 1)

    def up(y: int) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * y / ys[-1], 1)

    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{_WIDTH}" height="{_HEIGHT}" '
        f'viewBox="0 0 {_WIDTH} {_HEIGHT}" font-family="sans-serif" font-size="12">',
        f"<title>{escape(plot.title)}</title>",
        _text((_LEFT + _RIGHT) / 2, _BOTTOM + 38, plot.x_label, "middle"),
    ]
    for y in ys:
        lines.append(f'<path d="M{_LEFT},{up(y)}H{_RIGHT}" stroke="#d0d7de"/>')
        lines.append(_text(_LEFT - 8, up(y) + 4, f"{y:,}", "end"))
    lines += [_text(across(x), _BOTTOM + 18, f"{x:,}", "middle") for x in xs]
    label_y = 0.0
    for (name, curve), colour in zip(plot.curves.items(), _COLOURS, strict=False):
        points = " ".join(f"{across(x)},{up(y)}" for x, y in zip(plot.x, curve, strict=True))
        lines.append(
            f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>'
        )
        label_y = max(up(curve[-1]) + 4, label_y + _LABEL_HEIGHT)
        lines.append(_text(across(plot.x[-1]) + 8, label_y, name, "start", colour))
    return "\n".join([*lines, "</svg>\n"])


def _section(key: str, title: str, inside: str) -> str:
    return f'<section id="{key}">\n<h2>{escape(title)}</h2>\n{inside}</section>\n'


def _text(x: float, y: float, text: str, anchor: str, colour: str = "#57606a") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{colour}">{escape(text)}</text>'


def ticks(highest: int) -> range:
    """Round values from 0 to at least `highest`.

    >>> list(ticks(830))
    [0, 200, 400, 600, 800, 1000]
    """
    steps = (digit * 10**power for power in range(12) for digit in (1, 2, 5))
    step = next(step for step in steps if step * 6 >= highest)
    return range(0, max(highest, 1) + step, step)
