"""`ccgforge evaluate`."""

from pathlib import Path

import click

from ccgforge.analysis.analyses import read_analyses
from ccgforge.analysis.evaluation import evaluate
from ccgforge.cli import findings, options


@click.command()
@click.argument("gold", type=options.PATH)
@click.argument("test", type=options.PATH)
@findings.top
@findings.html
@options.as_json
def command(gold: Path, test: Path, top: int, html: Path | None, as_json: bool) -> None:
    """Score TEST on the sentences of GOLD. Each is an export, or AUTO or PARG files."""
    problems: list[str] = []
    found = evaluate(list(read_analyses(gold, problems)), list(read_analyses(test, problems)), top)
    found.problems = problems
    findings.report(found, as_json, html)
