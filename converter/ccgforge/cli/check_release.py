"""`ccgforge check-release`."""

from pathlib import Path

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish, progress_bar, say, say_json
from ccgforge.corpus.export.release_check import check_release, rebuild
from ccgforge.corpus.workspace.workspace import Workspace


@click.command()
@click.argument("export", type=options.NEW_FOLDER)
@click.option("--patches", type=options.FOLDER, metavar="PACK", help="The pack with the checksums.")
@click.option(
    "--rebuild-from",
    "source",
    type=options.PATH,
    metavar="SOURCE",
    help="First write EXPORT from this copy of the treebank, with the release's options.",
)
@click.option("--base", type=options.PATH, metavar="AUTO", help="Derivations that it builds on.")
@options.encoding
@options.jobs
@options.as_json
def command(
    export: Path,
    patches: Path | None,
    source: Path | None,
    base: Path | None,
    encoding: str | None,
    jobs: int,
    as_json: bool,
) -> None:
    """Check that EXPORT has the very bytes of a release, and name each source or file that differs.

    Without --patches, EXPORT is checked against its own checksums.
    """
    if source is not None:
        if patches is None:
            raise click.UsageError("--rebuild-from needs the pack: name it with --patches")
        corpus = Workspace.open(source, patches, base, encoding=encoding).corpus
        with progress_bar("Rebuilding") as progress:
            rebuild(corpus, patches, export, jobs, progress)
    found = check_release(export, patches or export)
    if as_json:
        say_json({"matches": not found.problems, **found._asdict()})
    else:
        say(found.verdict)
    finish(found.problems)
