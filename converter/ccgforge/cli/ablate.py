"""`ccgforge ablate`."""

from pathlib import Path

import click

from ccgforge.cli import findings, options
from ccgforge.cli.output import progress_bar
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.reports.ablation import ablation


@click.command()
@click.argument("source", type=options.PATH)
@findings.train
@findings.test
@click.option(
    "--without", metavar="RULE", multiple=True, help="Also convert with this one rule switched off."
)
@options.encoding
@options.profile
@options.jobs
@findings.html
@options.as_json
def command(
    source: Path,
    train: str,
    test: str,
    without: tuple[str, ...],
    encoding: str | None,
    profile: str | None,
    jobs: int,
    html: Path | None,
    as_json: bool,
) -> None:
    """Convert SOURCE with and without preprocessing and type-changing, and compare the grammars.

    With no --train or --test, the last tenth of the sentences is the test part.
    """
    corpus = open_corpus(source, encoding=encoding)
    options.tell_notes(corpus)
    settings = DEFAULTS.with_profile(profile)
    with progress_bar("Converting") as progress:
        found = ablation(corpus, train, test, without, settings, jobs=jobs, progress=progress)
    findings.report(found, as_json, html)
