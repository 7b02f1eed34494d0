"""`ccgforge verify`."""

from pathlib import Path

import click

from ccgforge.cli import ATTENTION, options
from ccgforge.cli.output import say, say_json
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.sources.corpus import open_derivations
from ccgforge.corpus.workspace.config import read_config
from ccgforge.reports.verification import verify_corpus


@click.command()
@click.argument("auto", type=options.PATH)
@click.option(
    "--strict", is_flag=True, help="Refuse unusual derivations and CCGbank's irregular steps too."
)
@click.option(
    "--patches", type=options.FOLDER, metavar="DIR", help="Use this folder's rule tables."
)
@options.encoding
@options.profile
@options.as_json
def command(
    auto: Path,
    strict: bool,
    patches: Path | None,
    encoding: str | None,
    profile: str | None,
    as_json: bool,
) -> None:
    """Check every step of the derivations in AUTO: a file, a folder, an export or -."""
    corpus = open_derivations(auto, encoding)
    options.tell_notes(corpus)
    settings = read_config(patches).settings if patches else DEFAULTS
    found = verify_corpus(corpus, settings.with_profile(profile), strict)
    if as_json:
        say_json(found.as_json())
    else:
        for fault in found.faults:
            say(f"{fault.id}: {fault.message}")
        for part in found.unusual:
            say(f"{part.id}: unusual at {part.span}: {part.message}")
        say(
            f"{found.valid:,} of {found.derivations:,} derivations are valid; "
            f"{len(found.irregular):,} of them with an irregular CCGbank step, "
            f"{len(found.beyond_ccgbank):,} with a rule that CCGbank lacks, "
            f"{found.unusual_derivations:,} unusual"
        )
    if found.faults or (strict and found.unusual):
        raise click.exceptions.Exit(ATTENTION)
