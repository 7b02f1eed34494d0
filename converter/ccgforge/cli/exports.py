"""The options and the report of the commands that write an export."""

from pathlib import Path

import click

from ccgforge.cli.options import NEW_FOLDER
from ccgforge.cli.output import finish, say, say_json
from ccgforge.corpus.export.report import NAME, Report
from ccgforge.formats import DEFAULT_FORMATS, FORMATS

out = click.option("-o", "--out", required=True, type=NEW_FOLDER, help="The export's folder.")
formats = click.option(
    "--format",
    "formats",
    metavar="NAME,...",
    multiple=True,
    help=f"Any of {', '.join(FORMATS)}. The default is {','.join(DEFAULT_FORMATS)}.",
    callback=lambda context, option, values: tuple(
        name.strip().lower() for given in values for name in given.split(",")
    ),
    shell_complete=lambda context, option, typed: [
        typed[: typed.rfind(",") + 1] + name
        for name in FORMATS
        if name.startswith(typed.rpartition(",")[2])
    ],
)


def tell_report(report: Report, out: Path, as_json: bool) -> None:
    """Say what was exported, and exit with 1 if anything needs attention."""
    if as_json:
        say_json(report.as_json())
    else:
        say(report.counts())
        say(f"Exported {report.exported:,} of {report.sentences:,} sentences to {out}")
    finish(report.problems, rest=str(out / NAME))
