"""The frame and the tables that HTML pages share. A page needs no script and no other file."""

from collections.abc import Iterable, Sequence
from html import escape

PAGE_END = "</main>\n</body>\n</html>\n"
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1f2328; background: #fff; margin: 0 }
main { padding: 1rem 2rem 3rem }
h1 { font-size: 1.5rem } h2 { font-size: 1.1rem; margin: 0 0 .3rem }
a { color: #1a4f9c } h2 a { color: inherit; text-decoration: none }
section { border-top: 1px solid #d0d7de; padding: 1rem 0 }
section:target { background: #fffbe6 }
p { margin: .3rem 0; max-width: 60rem }
summary { cursor: pointer; color: #57606a }
small { font-weight: normal; color: #57606a; margin-left: .6rem }
.figure { overflow-x: auto } .problem { color: #c0262d }
table { border-collapse: collapse; margin: .5rem 0 }
th, td { text-align: left; padding: .15rem 1.2rem .15rem 0; vertical-align: top }
th { border-bottom: 1px solid #8a929c }
.number { text-align: right; font-variant-numeric: tabular-nums }
"""

Cell = str | int | float


class Markup(str):
    """A table cell that is HTML already."""


def page_start(title: str, above: str = "") -> str:
    """A page up to its heading. `above` is HTML that goes before that."""
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>{_STYLE}</style>\n</head>\n<body>\n<main>\n"
        f"{above}<h1>{escape(title)}</h1>\n"
    )


def cell_text(cell: Cell) -> str:
    """A count with thousands separators, a share with two decimals, or text."""
    if isinstance(cell, str):
        return cell
    return f"{cell:,}" if isinstance(cell, int) else f"{cell:,.2f}"


def html_table(columns: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    listed = list(rows)
    numeric = [any(not isinstance(row[i], str) for row in listed) for i in range(len(columns))]
    aligns = [' class="number"' if is_number else "" for is_number in numeric]

    def line(tag: str, cells: Sequence[Cell]) -> str:
        texts = (cell if isinstance(cell, Markup) else escape(cell_text(cell)) for cell in cells)
        inside = "".join(f"<{tag}{a}>{text}</{tag}>" for a, text in zip(aligns, texts, strict=True))
        return f"<tr>{inside}</tr>\n"

    return f"<table>\n{line('th', columns)}{''.join(line('td', row) for row in listed)}</table>\n"
