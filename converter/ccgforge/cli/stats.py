"""`ccgforge stats`."""

from pathlib import Path

import click

from ccgforge.cli import findings, options
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.reports.exported_records import read_records
from ccgforge.reports.phrase_structure import START, PhraseGrammar, size_table, surface_trees
from ccgforge.reports.splits import split
from ccgforge.reports.statistics import statistics


@click.command()
@click.argument("path", type=options.PATH)
@findings.train
@findings.test
@click.option(
    "--source", type=options.PATH, help="The treebank, to set its grammar beside the CCG."
)
@findings.top
@findings.html
@options.as_json
def command(
    path: Path,
    train: str,
    test: str,
    source: Path | None,
    top: int,
    html: Path | None,
    as_json: bool,
) -> None:
    """Count the lexicon, rules and dependencies of PATH: an export, or AUTO files."""
    problems: list[str] = []
    sentences = read_records(path, problems, DEFAULTS)
    found = statistics(sentences, split(sentences, train, test) if train or test else None, top)
    found.problems = problems
    if source:
        ids = {sentence.id for sentence in sentences if sentence.words}
        grammar = PhraseGrammar.of(surface_trees(open_corpus(source), ids, DEFAULTS))
        trees = round(sum(grammar.counts.get(START, {}).values()))
        if trees < len(ids):
            problems.append(
                f"{source} has trees for only {trees:,} of the {len(ids):,} derivations, "
                "so the two grammars are not of the same sentences"
            )
        found.tables.append(size_table(grammar, sentences))
    findings.report(found, as_json, html)
