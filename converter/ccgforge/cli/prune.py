"""`ccgforge prune`."""

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish, say, say_json
from ccgforge.corpus.workspace.pruning import restore_pruned
from ccgforge.corpus.workspace.workspace import Workspace


@click.command()
@options.in_workspace(optional_source=True, writes=True)
@click.option("--orphans", is_flag=True, help="Delete the patches whose words are gone, too.")
@click.option("--restore", is_flag=True, help="Put back all that was pruned or deleted before.")
@options.jobs
@options.as_json
def command(workspace: Workspace, orphans: bool, restore: bool, jobs: int, as_json: bool) -> None:
    """Drop the operations of every redundant patch. Approvals and notes stay."""
    if workspace.folder is None or not workspace.folder.is_dir():
        raise click.BadParameter(f"there is no folder {workspace.folder}", param_hint="--patches")
    if restore:
        if orphans:
            raise click.UsageError("give --orphans or --restore, but not both")
        restored = restore_pruned(workspace.folder)
        if as_json:
            say_json({"restored": restored})
        else:
            say("".join(f"{id}: restored\n" for id in restored) + f"Restored: {len(restored):,}")
        return
    pruned = workspace.prune(jobs)
    deleted = [patch.id for patch in workspace.drop_orphans()] if orphans else []
    problems = workspace.problems() + workspace.notices()
    if as_json:
        say_json({"pruned": pruned, "deleted": deleted, "problems": problems})
    else:
        for id in pruned:
            say(f"{id}: pruned")
        for id in deleted:
            say(f"{id}: deleted its orphaned patch")
        say(f"Redundant patches pruned: {len(pruned):,}")
        if pruned or deleted:
            say("`prune --restore` puts them back")
    finish(problems)
