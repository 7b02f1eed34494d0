"""`ccgforge merge`."""

from dataclasses import asdict
from pathlib import Path

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish, say, say_json, warn
from ccgforge.corpus.team.folder_merge import merge_folders


@click.command()
@options.folders
@options.team_source
@click.option("-o", "--out", required=True, type=options.NEW_FOLDER, help="The merged folder.")
@options.encoding
@options.as_json
def command(
    folders: tuple[Path, ...], source: Path | None, out: Path, encoding: str | None, as_json: bool
) -> None:
    """Join patch folders. Where results differ, all sides are kept and the exit status is 1."""
    report = merge_folders(options.team_corpus(folders, source, encoding), folders, out)
    for notice in report.notices:
        warn(notice)
    if as_json:
        say_json(asdict(report))
    else:
        say(
            f"Merged into {out}. Sentences: {report.sentences:,}; in several folders: "
            f"{report.joined:,}; disagreements: {len(report.disagreements):,}"
        )
    finish([*report.problems, *map(disagreement, report.disagreements)])


def disagreement(id: str) -> str:
    return f"{id}: conflict: the results differ. Take a side in the editor, or with `fix --take N`"
