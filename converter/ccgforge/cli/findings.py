"""The options and output that the reporting commands share."""

from pathlib import Path

import click

from ccgforge.cli.output import finish, say, say_json, warn
from ccgforge.cli.paths import UserPath
from ccgforge.reports.report_page import report_page
from ccgforge.reports.tables import Findings


def _page_name(context: click.Context, option: click.Parameter, path: Path | None) -> Path | None:
    if path and path.suffix.lower() not in (".html", ".htm"):
        raise click.BadParameter("the page's name must end in .html")
    return path


html = click.option(
    "--html",
    type=UserPath(dir_okay=False),
    callback=_page_name,
    help="Write the report to this file, as one page.",
)
top = click.option(
    "--top", type=click.IntRange(min=1), default=20, metavar="N", help="Rows in a ranked table."
)
train = click.option(
    "--train",
    default="",
    metavar="PART",
    help="Sections (02-21), folders or file names with wildcards. The default is all but --test.",
)
test = click.option("--test", default="", metavar="PART", help="The test part, named likewise.")


def report(findings: Findings, as_json: bool, html: Path | None) -> None:
    if html:
        html.parent.mkdir(parents=True, exist_ok=True)
        html.write_bytes(report_page(findings).encode(errors="replace"))
        warn(f"Wrote {html}")
    if as_json:
        say_json(findings.as_json())
    elif not html:
        say(findings.text().rstrip())
    finish(findings.problems)
