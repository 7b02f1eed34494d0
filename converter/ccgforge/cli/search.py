"""`ccgforge search`."""

import json

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish, say, say_json
from ccgforge.corpus.index.workers import all_cores
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.search import CorpusSearch, Hit
from ccgforge.syntax.patterns.query import Query
from ccgforge.syntax.patterns.sides import ATTRIBUTES, CCG, PENN

side = click.option(
    "--in",
    "side",
    type=click.Choice((PENN, CCG)),
    default=PENN,
    help="Match Penn trees (the default) or derivations.",
)
# A pattern or a tag such as -NONE- must not be taken for an option.
DASHES_ALLOWED = {"ignore_unknown_options": True, "help_option_names": ["--help"]}
jobs = click.option(
    "--jobs", type=click.IntRange(min=1), default=all_cores, metavar="N", help="Worker processes."
)


class _Search(click.Command):
    """The `search` command, whose help lists the attributes that a pattern can test."""

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Attributes"):
            formatter.write_dl(list(ATTRIBUTES.items()))


@click.command(cls=_Search, context_settings=DASHES_ALLOWED)
@options.in_workspace()
@click.argument("pattern")
@side
@click.option("--count", is_flag=True, help="Print only the number of matching nodes.")
@click.option("--limit", type=click.IntRange(min=1), metavar="N", help="Stop after N matches.")
@jobs
@options.as_json
def command(
    workspace: Workspace,
    pattern: str,
    side: str,
    count: bool,
    limit: int | None,
    jobs: int,
    as_json: bool,
) -> None:
    """List the nodes of SOURCE that match a TGrep2 or Tregex PATTERN.

    \b
      'VP < (PP-CLR < (IN < on))'        labels, as the file has them
      '@PP{function=CLR, cat!=PP}'       a bare label, and attributes
      '"(S[dcl]\\NP)/NP"' --in ccg        a category, in double quotes
    """
    if count and limit:
        raise click.UsageError("--count counts every match, so it takes no --limit")
    query, corpus_search = Query(pattern, side), CorpusSearch(workspace, jobs)
    if count:
        total = corpus_search.count(query)
        say(json.dumps({"count": total}) if as_json else str(total))
    else:
        kept: list[dict[str, object]] = []
        hits = (hit for hits in corpus_search.search(query) for hit in hits)
        for number, hit in enumerate(hits, 1):
            if as_json:
                kept.append(hit_as_json(hit))
            else:
                say("\t".join((hit.id, hit.address, hit.label, hit.in_context())))
            if number == limit:
                break
        if as_json:
            say_json({"count": len(kept), "matches": kept})
    finish(corpus_search.problems)


def hit_as_json(hit: Hit) -> dict[str, object]:
    return {
        "id": hit.id,
        "address": hit.address,
        "label": hit.label,
        "text": " ".join(hit.words[hit.start : hit.end]),
        "sentence": " ".join(hit.words),
    }
