"""`ccgforge parse`."""

from pathlib import Path

import click

from ccgforge.cli import exports, options
from ccgforge.cli.output import progress_bar
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.sources.corpus import open_texts
from ccgforge.parser.parse import export_text
from ccgforge.parser.supertagger import load_model


@click.command()
@click.argument("text", type=options.PATH)
@exports.out
@click.option(
    "--tokenized",
    is_flag=True,
    help="Take each line as a sentence with its words as they stand, and number them by line.",
)
@click.option(
    "--model",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="A model from `ccgforge train`, in place of the bundled one. It decides the grammar "
    "and the profile.",
)
@exports.formats
@options.encoding
@options.jobs
@options.as_json
def command(
    text: Path,
    out: Path,
    tokenized: bool,
    model: Path | None,
    formats: tuple[str, ...],
    encoding: str | None,
    jobs: int,
    as_json: bool,
) -> None:
    """Parse TEXT (a file or a folder of plain text, or -) and write the export."""
    corpus = open_texts(text, encoding)
    options.tell_notes(corpus)
    loaded = load_model(model)
    settings = DEFAULTS.with_profile(loaded.profiles[0])
    with progress_bar("Parsing") as progress:
        report = export_text(corpus, out, loaded, settings, tokenized, formats, jobs, progress)
    exports.tell_report(report, out, as_json)
