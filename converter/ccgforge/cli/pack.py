"""`ccgforge pack`."""

from pathlib import Path

import click

from ccgforge.cli import options
from ccgforge.cli.output import progress_bar, say, say_json, warn
from ccgforge.corpus.export.pack import TEXT_WARNING, pack
from ccgforge.corpus.workspace.workspace import Workspace


@click.command()
@click.argument("export", type=options.FOLDER)
@click.option(
    "--patches", required=True, type=options.FOLDER, metavar="DIR", help="The corrections."
)
@click.option("-o", "--out", required=True, type=options.NEW_FOLDER, help="The pack's folder.")
@click.option("--source", type=options.PATH, help="The treebank, if ccgforge.toml names none.")
@click.option("--base", type=options.PATH, metavar="AUTO", help="Derivations that it builds on.")
@options.encoding
@click.option("--without-notes", is_flag=True, help="Empty the notes, and drop XML comments.")
@options.jobs
@options.as_json
def command(
    export: Path,
    patches: Path,
    out: Path,
    source: Path | None,
    base: Path | None,
    encoding: str | None,
    without_notes: bool,
    jobs: int,
    as_json: bool,
) -> None:
    """Pack the patches, settings and checksums of the release in EXPORT, without the treebank.

    Anyone with a copy of the treebank can rebuild the release from the pack: see `check-release`.
    """
    workspace = Workspace.open(source, patches, base, encoding=encoding)
    with progress_bar("Checking") as progress:
        report = pack(workspace, export, out, without_notes, jobs, progress)
    if report.texts:
        warn("\n  ".join((TEXT_WARNING, *map(str, report.texts))))
    if as_json:
        texts, names = [text._asdict() for text in report.texts], sorted(report.annotators)
        say_json({"patches": report.patches, "annotators": names, "texts": texts})
    else:
        say(report.summary(out))
