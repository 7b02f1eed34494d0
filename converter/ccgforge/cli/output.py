"""Results go to standard output; progress and problems go to standard error."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

import click

from ccgforge.cli import ATTENTION

# Notes and names come from other people, and must not be able to steer a terminal.
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_LISTED = 20


def say(text: str = "") -> None:
    click.echo(_CONTROL.sub("\ufffd", text))


def warn(text: str) -> None:
    click.echo(_CONTROL.sub("\ufffd", text), err=True)


def say_json(value: object) -> None:
    click.echo(json.dumps(value, indent=2))


def table(rows: Iterable[Sequence[object]], indent: str = "  ") -> str:
    """Rows with their columns lined up."""
    cells = [[" ".join(str(cell).splitlines()) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join((indent + "  ".join(map(str.ljust, row, widths))).rstrip() for row in cells)


def finish(problems: Sequence[str], rest: str = "") -> None:
    """Name the problems and exit with 1 if there are any. A long list stops at `rest`."""
    for problem in problems[:_LISTED] if rest else problems:
        warn(problem)
    if rest and len(problems) > _LISTED:
        warn(f"and {len(problems) - _LISTED:,} more: see {rest}")
    if problems:
        raise click.exceptions.Exit(ATTENTION)


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int], None] | None]:
    """A function of (done, total) that moves a bar, or None if no terminal would show it."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
