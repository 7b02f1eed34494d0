"""`ccgforge show`."""

import click

from ccgforge.cli import listing, options
from ccgforge.cli.output import finish, say, say_json
from ccgforge.fixes.ranking import Fix, ranked_fixes
from ccgforge.model.flags import Flag
from ccgforge.patches.replay import Outcome
from ccgforge.workspace.workspace import Workspace


@click.command()
@options.in_workspace()
@click.argument("id")
@options.as_json
def command(workspace: Workspace, id: str, as_json: bool) -> None:
    """Print the sentence ID of SOURCE, with the address of every node.

    A failed or proposed sentence comes with its ranked fixes.
    """
    outcome = workspace.outcome(id)
    fixes = offered_fixes(outcome, workspace)
    if as_json:
        say_json(listing.as_json(outcome, fixes, workspace.settings))
    else:
        say(listing.as_text(outcome, fixes, workspace.settings))
    finish(problems_of(outcome))


def offered_fixes(outcome: Outcome, workspace: Workspace) -> list[Fix]:
    if outcome.needs_look or not outcome.result.status.needs_attention:
        return []
    return ranked_fixes(outcome.result, workspace.settings)


def problems_of(outcome: Outcome) -> list[str]:
    """What makes a command on one sentence exit with 1."""
    sentence = outcome.result.sentence
    if outcome.needs_look:
        return [f"{sentence.id}: {outcome.replay}: {outcome.message}"]
    if Flag.PATCH_FILE_UNREADABLE in outcome.result.flags:
        return [outcome.message]
    return [sentence.problem.message] if sentence.problem and outcome.needs_attention else []
