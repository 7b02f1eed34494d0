"""`ccgforge show`."""

from pathlib import Path

import click

from ccgforge.cli import listing, options
from ccgforge.cli.output import finish, say, say_json
from ccgforge.convert.grammars import CCG, GRAMMAR_NAMES, TargetGrammar, grammar_named
from ccgforge.core.flags import Flag
from ccgforge.core.settings import Settings
from ccgforge.corpus.patches.counterparts import outcome_in
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.workspace.corpus_counts import unusual_in
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.solve.solver import Solution, Solver

grammar_option = click.option(
    "--grammar",
    type=click.Choice(GRAMMAR_NAMES),
    default=CCG.name,
    callback=lambda context, parameter, name: grammar_named(name),
    help="The grammar to derive the sentence in. The default is ccg.",
)


@click.command()
@options.in_workspace()
@click.argument("id")
@grammar_option
@options.as_json
def command(workspace: Workspace, id: str, grammar: TargetGrammar, as_json: bool) -> None:
    """Print the sentence ID of SOURCE, with the address of every node.

    A failed or proposed sentence comes with its best fixes. One that converts comes with
    alternatives: the likeliest other roles and attachments that verify.
    """
    settings = workspace.settings
    outcome = outcome_in(grammar, workspace.outcome(id), settings)
    fixes = offered_fixes(outcome, settings, grammar, workspace.model)
    judge = unusual_in(workspace)
    if as_json:
        say_json(listing.as_json(outcome, fixes, settings, judge))
    else:
        say(listing.as_text(outcome, fixes, settings, grammar, judge))
    finish(problems_of(outcome))


def offered_fixes(
    outcome: Outcome, settings: Settings, grammar: TargetGrammar = CCG, model: Path | None = None
) -> list[Solution]:
    """The ranked fixes. There are none while a person must choose between a patch's two results."""
    if outcome.needs_look:
        return []
    solver = Solver.of(outcome, settings, model, grammar)
    return solver.fixes() if outcome.result.status.needs_attention else solver.alternatives()


def problems_of(outcome: Outcome) -> list[str]:
    """What makes a command on one sentence exit with 1."""
    sentence = outcome.result.sentence
    if outcome.needs_look:
        return [f"{sentence.id}: {outcome.replay}: {outcome.message}"]
    if Flag.PATCH_FILE_UNREADABLE in outcome.result.flags:
        return [outcome.message]
    return [sentence.problem.message] if sentence.problem and outcome.needs_attention else []
