"""`ccgforge merge-driver`."""

from pathlib import Path

import click

from ccgforge.cli.merge import disagreement
from ccgforge.cli.output import finish, say, warn
from ccgforge.corpus.patches.git import ATTRIBUTES, DISAGREEMENT_STATUS, install_driver
from ccgforge.corpus.team.git_merge import finish_merge, merge_for_git

_FILE = click.Path(path_type=Path, exists=True, dir_okay=False)
_FOLDER = click.Path(path_type=Path, exists=True, file_okay=False)


@click.command()
@click.argument("files", metavar="[BASE OURS THEIRS]", type=_FILE, nargs=-1)
@click.option("--install", type=_FOLDER, metavar="DIR", help="Set git up for this patches folder.")
@click.option(
    "--finish",
    "unfinished",
    type=_FOLDER,
    metavar="DIR",
    help="Merge the patch files that git has left unmerged in this folder.",
)
@click.option(
    "--name",
    metavar="PATH",
    help=f"For git: the file's name. A disagreement then has exit status {DISAGREEMENT_STATUS}.",
)
def command(
    files: tuple[Path, ...], install: Path | None, unfinished: Path | None, name: str | None
) -> None:
    """Merge the changes from BASE to THEIRS into the patch file OURS, as git asks of a driver.

    Run it with --install once in each clone.
    """
    if sum(map(bool, (files, install, unfinished))) != 1 or len(files) not in (0, 3):
        raise click.UsageError("give BASE, OURS and THEIRS, or --install, or --finish")
    if install:
        install_driver(install)
        say(f"Git now merges the patches in {install} with ccgforge.")
        say(f"Commit {install / ATTRIBUTES}, and run this command in every other clone too.")
        return
    if unfinished:
        report = finish_merge(unfinished)
        say("\n".join(f"{file}: merged" for file in report.files) or "No patch file is unmerged.")
    else:
        base, ours, theirs = files
        report = merge_for_git(base, ours, theirs, name)
    for notice in report.notices:
        warn(notice)
    problems = [*report.problems, *map(disagreement, report.disagreements)]
    if name and problems:
        warn("\n".join(problems))
        raise click.exceptions.Exit(DISAGREEMENT_STATUS)
    finish(problems)
