"""The tables and plots of a report, apart from how they are shown."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ccgforge.formats.pages import Cell, cell_text


@dataclass(frozen=True, slots=True)
class Row:
    """A row of a table, with the ids of the `sentences` that it counts, if it counts any."""

    cells: tuple[Cell, ...]
    sentences: Sequence[str] = ()


@dataclass(frozen=True, slots=True)
class Table:
    """A titled table of a report. `key` names it in JSON."""

    key: str
    title: str
    columns: tuple[str, ...]
    rows: Sequence[Row]
    note: str = ""

    def text(self) -> str:
        """The table in aligned columns.

        >>> print(Table("t", "Words", ("word", "count"), [Row(("the", 1200))]).text(), end="")
        Words
          word  count
          the   1,200
        """
        lines = [self.columns, *([cell_text(cell) for cell in row.cells] for row in self.rows)]
        specs = []
        for i in range(len(self.columns)):
            is_number = any(not isinstance(row.cells[i], str) for row in self.rows)
            specs.append(f"{'<>'[is_number]}{max(len(line[i]) for line in lines) or 1}")
        body = ("  ".join(map(format, line, specs)).rstrip() for line in lines)
        return f"{self.title}\n" + "".join(f"  {line}\n" for line in (*body, self.note) if line)

    def markdown(self) -> str:
        rule = ["---"] * len(self.columns)
        lines = [self.columns, rule, *([cell_text(c) for c in row.cells] for row in self.rows)]
        return "".join(f"| {' | '.join(line)} |\n" for line in lines)


@dataclass(frozen=True, slots=True)
class Plot:
    """Named curves over shared x values."""

    key: str
    title: str
    x_label: str
    x: Sequence[int]
    curves: dict[str, list[int]]


@dataclass(slots=True)
class Findings:
    """A report. `figures` are the numbers that scripts read; `problems` need a person."""

    title: str
    figures: dict[str, Any] = field(default_factory=dict)
    tables: list[Table] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)

    def table(self, key: str) -> Table:
        return {table.key: table for table in self.tables}[key]

    def text(self) -> str:
        return "\n".join(table.text() for table in self.tables if table.rows)

    def as_json(self) -> dict[str, Any]:
        tables = {
            table.key: [dict(zip(table.columns, row.cells, strict=True)) for row in table.rows]
            for table in self.tables
        }
        plots = {plot.key: {plot.x_label: plot.x, **plot.curves} for plot in self.plots}
        return self.figures | {"tables": tables, "plots": plots, "problems": self.problems}


def plain_rows(cells: Iterable[tuple[Cell, ...]]) -> list[Row]:
    return [Row(each) for each in cells]


def percent(part: float, whole: float) -> float:
    return 100 * part / whole if whole else 0.0


def f_score(precision: float, recall: float) -> float:
    return 2 * precision * recall / (precision + recall) if precision + recall else 0.0
