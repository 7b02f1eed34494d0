"""`ccgforge status`."""

from pathlib import Path

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish, say, say_json, table
from ccgforge.cli.paths import UserPath
from ccgforge.core.flags import Flag
from ccgforge.corpus.export.rendering import status_line
from ccgforge.corpus.export.report import Report
from ccgforge.corpus.index.summaries import Summary
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.questions.question import KINDS, NARROWER_KINDS

_EXISTING = UserPath(exists=True)
_KIND = click.Choice([*KINDS, *NARROWER_KINDS])
_COUNT = click.IntRange(min=0)


@click.command()
@options.in_workspace(optional_source=True)
@click.option("--suspects", is_flag=True, help="Rank the sentences by their questions.")
@click.option("--propbank", type=_EXISTING, metavar="DIR", help="Compare roles with PropBank too.")
@click.option("--kind", multiple=True, type=_KIND, help="Only questions of this kind.")
@click.option("--top", type=_COUNT, metavar="N", help="How many suspects: 50, or 0 for all.")
@options.jobs
@options.as_json
def command(
    workspace: Workspace,
    suspects: bool,
    propbank: Path | None,
    kind: tuple[str, ...],
    top: int | None,
    jobs: int,
    as_json: bool,
) -> None:
    """List how each patch replays, and the sentences of SOURCE that need a person."""
    doubted = None
    if suspects or propbank or kind or top is not None:
        # It is imported here, so that it slows no plain `status`.
        from ccgforge.cli.suspects import SuspectListing

        doubted = SuspectListing.of(workspace, jobs, 50 if top is None else top, kind, propbank)
    report = Report()
    patched: list[Summary] = []
    waiting: list[Summary] = []
    for rows in workspace.summaries(jobs):
        for row in rows:
            report.count(row, "" if row.status.is_exported() else row.status.value)
            if row.patched and row.replay != "orphaned":
                patched.append(row)
            if row.is_waiting or Flag.LATER in row.flags:
                waiting.append(row)
    placement = workspace.placement()
    orphans = [packed.patch.id for packed in placement.orphans]
    for orphan in placement.orphans:
        report.count_orphan(placement.describe_orphan(orphan))
    report.problems += placement.problems.values()
    if as_json:
        patches = [
            *map(status_line, patched),
            *({"id": id, "replay": "orphaned"} for id in orphans),
        ]
        found = report.as_json() | {"patches": patches, "to_do": list(map(status_line, waiting))}
        say_json(found | (doubted.as_json() if doubted else {}))
    else:
        replays = [(row.id, row.replay, row.status, _who(row)) for row in patched]
        sections = {
            "Patches": table([*replays, *((id, "orphaned", "", "") for id in orphans)]),
            "To do": table((row.id, row.status, _cause(row), row.message) for row in waiting),
        }
        for title, body in sections.items():
            if body:
                say(f"{title}\n{body}\n")
        if doubted:
            say(doubted.text())
        say(report.counts())
        say(f"{len(waiting):,} of {report.sentences:,} sentences need attention")
    finish([*report.problems, *(doubted.problems if doubted else ())])


def _cause(row: Summary) -> str:
    if row.needs_attention:
        return str(row.reason or row.replay)
    return "later" if Flag.LATER in row.flags else f"{_who(row)}, not accepted"


def _who(row: Summary) -> str:
    if row.reviewers:
        return f"{row.review} by {', '.join(row.reviewers)}"
    return ", ".join(row.annotators)
