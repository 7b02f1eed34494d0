"""`ccgforge lexicon`."""

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish, say, say_json, table, warn
from ccgforge.corpus.index.records.record import LEXICON_FIELDS, lexical_entries
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.concordance import count_rules, uses_of_entry, uses_of_rule
from ccgforge.syntax.ccg.category import parse_category
from ccgforge.syntax.ccg.lexicon import Lexicon


@click.command()
@options.in_workspace(optional_source=True)
@click.option("--word", metavar="WORD", help="List this word's categories.")
@click.option("--category", metavar="CATEGORY", help="List the words that have this category.")
@click.option("--rules", is_flag=True, help="List the rules.")
@options.jobs
@options.as_json
def command(
    workspace: Workspace,
    word: str | None,
    category: str | None,
    rules: bool,
    jobs: int,
    as_json: bool,
) -> None:
    """Count the categories of SOURCE, a word's categories, a category's words, or the rules.

    With --json, each row has the pattern that finds its uses with `search --in ccg`.
    """
    if sum(map(bool, (word, category, rules))) > 1:
        raise click.UsageError("give only one of --word, --category and --rules")
    category = category and parse_category(category).text
    fields = ("rule_lines",) if rules else LEXICON_FIELDS
    records = (each for batch in workspace.records(fields, jobs) for each in batch)
    known = Lexicon.of(() if rules else lexical_entries(records))
    if word:
        rows = [(n, c, uses_of_entry(word, c)) for c, n in known.categories_of(word).items()]
    elif category:
        rows = [(n, w, uses_of_entry(w, category)) for w, n in known.words_of(category).items()]
    elif rules:
        rows = [(n, name, uses_of_rule(name)) for name, n in count_rules(records).items()]
    else:
        rows = [(n, c, uses_of_entry("", c)) for c, n in known.categories.items()]
    rows.sort(key=lambda row: (-row[0], row[1]))
    if as_json:
        say_json([{"entry": entry, "count": n, "pattern": uses.text} for n, entry, uses in rows])
    elif rows:
        say(table(((f"{n:>7}", entry) for n, entry, _ in rows), indent=""))
    else:
        warn(f"no derivation has {word or category or 'any words'}")
    finish(workspace.problems())
