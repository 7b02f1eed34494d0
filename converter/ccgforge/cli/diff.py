"""`ccgforge diff`."""

from itertools import groupby
from pathlib import Path

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish, say, say_json
from ccgforge.core.settings import DEFAULTS
from ccgforge.reports.analyses import read_analyses
from ccgforge.reports.differences import differences


@click.command()
@click.argument("old", type=options.PATH)
@click.argument("new", type=options.PATH)
@options.as_json
def command(old: Path, new: Path, as_json: bool) -> None:
    """List what differs between OLD and NEW. Each is an export, or AUTO or PARG files."""
    problems: list[str] = []
    before, after = (read_analyses(path, problems, DEFAULTS) for path in (old, new))
    found = differences(before, after, DEFAULTS)
    sentences = {id: list(group) for id, group in groupby(found, key=lambda each: each.id)}
    if as_json:
        listed = [each._asdict() for group in sentences.values() for each in group]
        say_json({"sentences": list(sentences), "differences": listed, "problems": problems})
    else:
        for id, group in sentences.items():
            say("\n  ".join((id, *map(str, group))))
        say(f"Sentences that differ: {len(sentences):,}")
    finish(problems)
