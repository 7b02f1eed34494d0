"""`ccgforge cfg`."""

from pathlib import Path

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish, warn
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.reports.phrase_structure import PhraseGrammar, surface_tree
from ccgforge.syntax.penn.writer import write_tree


@click.command()
@click.argument("source", type=options.PATH)
@click.option("--pcfg", is_flag=True, help="Give each rule its probability.")
@click.option("--cnf", is_flag=True, help="Put the grammar in Chomsky normal form.")
@click.option("--lexicalized", is_flag=True, help="Mark each phrase with its head word and tag.")
@click.option("--trees", is_flag=True, help="Print the trees that the grammar is read from.")
@options.encoding
def command(
    source: Path, pcfg: bool, cnf: bool, lexicalized: bool, trees: bool, encoding: str | None
) -> None:
    """Print the phrase-structure grammar of SOURCE, in UTF-8 and in NLTK's notation."""
    if trees and (pcfg or cnf):
        raise click.UsageError("--pcfg and --cnf shape the grammar, so they do not go with --trees")
    corpus = open_corpus(source, encoding=encoding)
    options.tell_notes(corpus)
    problems, surface = [], []
    for sentence in corpus:
        if sentence.problem:
            problems.append(sentence.problem.message)
        elif sentence.tree and (tree := surface_tree(sentence.tree, DEFAULTS, lexicalized)):
            surface.append(tree)
    if not (surface or problems):
        raise click.UsageError(f"{source} has no Penn trees with words")
    if trees:
        click.echo("\n".join(map(write_tree, surface)).encode())
    else:
        grammar = PhraseGrammar.of(surface, lexicalized)
        grammar = grammar.normal_form() if cnf else grammar
        click.echo(grammar.text(pcfg).encode(), nl=False)
        size = grammar.size()
        warn(
            f"{size.rules:,} rules and {size.entries:,} lexical entries from {len(surface):,} trees"
        )
    finish(problems)
