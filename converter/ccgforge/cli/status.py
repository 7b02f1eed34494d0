"""`ccgforge status`."""

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish, say, say_json, table
from ccgforge.corpus.export import status_line
from ccgforge.corpus.report import Report
from ccgforge.corpus.summaries import Summary
from ccgforge.corpus.workspace import Workspace


@click.command()
@options.in_workspace(optional_source=True)
@options.jobs
@options.as_json
def command(workspace: Workspace, jobs: int, as_json: bool) -> None:
    """List how each patch replays, and the sentences of SOURCE that need a person."""
    report = Report()
    patched: list[Summary] = []
    waiting: list[Summary] = []
    for rows in workspace.summaries(jobs):
        for row in rows:
            report.count(row, "" if row.status.is_exported() else row.status.value)
            if row.patched and row.replay != "orphaned":
                patched.append(row)
            if row.needs_attention or "later" in row.flags:
                waiting.append(row)
    placement = workspace.placement()
    orphans = [packed.patch.id for packed in placement.orphans]
    for id in orphans:
        report.count_orphan(id)
    report.problems += placement.problems.values()
    if as_json:
        patches = [
            *map(status_line, patched),
            *({"id": id, "replay": "orphaned"} for id in orphans),
        ]
        say_json(report.as_json() | {"patches": patches, "to_do": list(map(status_line, waiting))})
    else:
        replays = [(row.id, row.replay, row.status, ", ".join(row.annotators)) for row in patched]
        sections = {
            "Patches": table([*replays, *((id, "orphaned", "", "") for id in orphans)]),
            "To do": table((row.id, row.status, _cause(row), row.message) for row in waiting),
        }
        for title, body in sections.items():
            if body:
                say(f"{title}\n{body}\n")
        say(report.counts())
        say(f"{len(waiting):,} of {report.sentences:,} sentences need attention")
    finish(report.problems)


def _cause(row: Summary) -> str:
    return str(row.reason or (row.replay if row.needs_look else "later"))
