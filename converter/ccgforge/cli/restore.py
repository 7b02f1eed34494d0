"""`ccgforge restore`."""

import click

from ccgforge.cli import options
from ccgforge.cli.output import say, say_json, table
from ccgforge.cli.team import in_project
from ccgforge.corpus.workspace.restoring import Copy, choose_copies, kept_copies, restore_copies
from ccgforge.corpus.workspace.workspace import Workspace


@click.command()
@click.argument("ids", metavar="[ID...]", nargs=-1)
@in_project
@click.option(
    "--copy",
    "number",
    type=click.IntRange(min=1),
    metavar="N",
    help="Take the copies with this number. Without an ID, all of them.",
)
@options.as_json
def command(workspace: Workspace, ids: tuple[str, ...], number: int | None, as_json: bool) -> None:
    """Give the sentences ID their patches back, as they were before a merge removed from them.

    With neither an ID nor --copy, list the copies that merges have kept.
    """
    copies = kept_copies(workspace)
    if restores := bool(ids or number):
        copies = choose_copies(copies, ids, number)
        restore_copies(workspace, copies)
    if as_json:
        rows = [{"copy": each.number, "id": each.id, "operations": _steps(each)} for each in copies]
        say_json({"restored" if restores else "copies": rows})
    elif restores:
        say("\n".join(f"{each.id}: restored {'; '.join(_steps(each))}" for each in copies))
    elif copies:
        lines = ((each.number, each.id, "; ".join(_steps(each))) for each in copies)
        say(table([("copy", "sentence", "would bring back"), *lines]))
    else:
        say("No merge has removed anything that is missing now.")


def _steps(copy: Copy) -> list[str]:
    return [f"{step} ({step.by})" for step in copy.missing]
