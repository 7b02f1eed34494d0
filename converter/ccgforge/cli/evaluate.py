"""`ccgforge evaluate`."""

from pathlib import Path

import click

from ccgforge.cli import findings, options
from ccgforge.convert.grammars import GRAMMAR_NAMES
from ccgforge.core.settings import DEFAULTS
from ccgforge.reports.analyses import read_analyses
from ccgforge.reports.evaluation import evaluate
from ccgforge.reports.long_range.gold import is_gold_list


@click.command()
@click.argument("gold", type=options.PATH)
@click.argument("test", type=options.PATH)
@click.option(
    "--grammar", type=click.Choice(GRAMMAR_NAMES), help="With a list and a treebank: one only."
)
@click.option("--patches", type=options.FOLDER, metavar="DIR", help="The treebank's corrections.")
@options.profile
@findings.top
@findings.html
@options.as_json
def command(
    gold: Path,
    test: Path,
    grammar: str | None,
    patches: Path | None,
    profile: str | None,
    top: int,
    html: Path | None,
    as_json: bool,
) -> None:
    """Score TEST on the sentences of GOLD. Each is an export, or AUTO or PARG files.

    GOLD may also be a list of long-range dependencies. TEST is then an export or a treebank.
    """
    if is_gold_list(gold):
        from ccgforge.cli.long_range import evaluate_list

        findings.report(evaluate_list(gold, test, grammar, patches, profile), as_json, html)
        return
    if grammar or patches:
        raise click.UsageError("--grammar and --patches need a list of dependencies as GOLD")
    settings = DEFAULTS.with_profile(profile)
    problems: list[str] = []
    wanted, given = (list(read_analyses(path, problems, settings)) for path in (gold, test))
    found = evaluate(wanted, given, top)
    found.problems = problems
    findings.report(found, as_json, html)
