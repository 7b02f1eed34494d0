"""`ccgforge parse`."""

from pathlib import Path

import click

from ccgforge.cli import exports, options
from ccgforge.cli.output import progress_bar
from ccgforge.cli.paths import UserPath
from ccgforge.core.profiles import PROFILES
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.sources.corpus import open_texts
from ccgforge.parser.parse import BEST_FOLDER, ParseOptions, export_text
from ccgforge.parser.supertagger import load_model

_MOST_PARSES = 1000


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
    type=UserPath(),
    metavar="DIR",
    help="A model from `ccgforge train`, in place of the bundled one. It decides the grammar.",
)
@click.option(
    "--profile",
    type=click.Choice(list(PROFILES)),
    help="The set of analyses. The default is the model's first, which is ccgbank for the "
    "bundled one.",
)
@click.option(
    "--best",
    type=click.IntRange(1, _MOST_PARSES),
    default=1,
    metavar="N",
    help=f"Also write up to N parses of each sentence, the best first, to data/{BEST_FOLDER}.",
)
@click.option(
    "--root",
    metavar="CATEGORY",
    help="The category that each sentence must have, such as NP or S[dcl]. S admits any clause.",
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
    profile: str | None,
    best: int,
    root: str | None,
    formats: tuple[str, ...],
    encoding: str | None,
    jobs: int,
    as_json: bool,
) -> None:
    """Parse TEXT (a file or a folder of plain text, or -) and write the export."""
    corpus = open_texts(text, encoding)
    options.tell_notes(corpus)
    loaded = load_model(model)
    settings = DEFAULTS.with_profile(profile or loaded.profiles[0])
    wanted = ParseOptions(best, root)
    with progress_bar("Parsing") as progress:
        report = export_text(
            corpus, out, loaded, settings, tokenized, formats, jobs, progress, wanted
        )
    exports.tell_report(report, out, as_json)
