"""`ccgforge fix`."""

from __future__ import annotations

import re
import sys
from collections import Counter

import click

from ccgforge.cli import listing, options
from ccgforge.cli.output import finish, say, say_json, warn
from ccgforge.cli.show import offered_fixes, problems_of
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import SIGNATURES, usage
from ccgforge.corpus.patches.judging import is_just_judged
from ccgforge.corpus.patches.renumbering import dependents
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.patches.typos import likely_typos
from ccgforge.corpus.workspace.corpus_counts import unusual_in
from ccgforge.corpus.workspace.workspace import Workspace

_NUMBER = click.IntRange(min=1)


class _Fix(click.Command):
    """The `fix` command, whose help lists the operations."""

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Operations"):
            formatter.write_dl([(usage(name), each.summary) for name, each in SIGNATURES.items()])


def _complete(context: click.Context, argument: click.Parameter, typed: str) -> list[str]:
    given = context.params.get("words") or ()
    choices: tuple[str, ...] = tuple(SIGNATURES)
    if given:
        parameters = SIGNATURES[given[0]].parameters if given[0] in SIGNATURES else ()
        choices = parameters[len(given) - 1].choices if len(given) <= len(parameters) else ()
    return [choice for choice in choices if choice.startswith(typed)]


# A tag such as -LRB- must not be taken for an option.
@click.command(
    cls=_Fix, context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]}
)
@options.in_workspace(writes=True)
@click.argument("id")
@click.argument("words", metavar="[OPERATION ARGUMENT...]", nargs=-1, shell_complete=_complete)
@click.option("--apply", type=_NUMBER, metavar="N", help="Apply fix N of those that `show` ranks.")
@click.option("--undo", is_flag=True, help="Take back the last operation.")
@click.option("--remove", type=_NUMBER, metavar="N", help="Remove operation N, as `show` counts.")
@click.option("--clear", is_flag=True, help="Remove the sentence's whole patch.")
@click.option("--take", type=_NUMBER, metavar="N", help="Settle a disagreement for side N.")
@click.option(
    "--take-difference",
    type=_NUMBER,
    metavar="N",
    help="After --take, take difference N from another side, as `show` counts.",
)
@click.option("--adopt", metavar="OLD-ID", help="Take over the orphaned patch for the same words.")
@click.option("--yes", is_flag=True, help="Remove dependent operations too, without asking.")
@click.option(
    "--by",
    metavar="NAME",
    help="Who is correcting. The default is CCGFORGE_ANNOTATOR, or the login name.",
)
@options.as_json
def command(
    workspace: Workspace,
    id: str,
    words: tuple[str, ...],
    apply: int | None,
    undo: bool,
    remove: int | None,
    clear: bool,
    take: int | None,
    take_difference: int | None,
    adopt: str | None,
    yes: bool,
    by: str | None,
    as_json: bool,
) -> None:
    """Correct the sentence ID of SOURCE, derive it again and save its patch.

    A NODE is a word (9) or a phrase (PP@12-15), and a SPAN is 12-15. `show` lists the addresses.
    """
    if sum(map(bool, (words, apply, undo, remove, clear, take, take_difference, adopt))) != 1:
        raise click.UsageError(
            "give one OPERATION, or one of --apply, --undo, --remove, --clear, --take, "
            "--take-difference and --adopt"
        )
    workspace.annotator = by or workspace.annotator
    before = workspace.outcome(id)
    if words:
        operation = _operation(words)
        after = workspace.apply(id, operation)
        for typo in likely_typos(operation):
            warn(f"{id}: saved, but {typo}")
    elif apply:
        settings, model = workspace.settings, workspace.model
        fixes = offered_fixes(before, settings, model=model) if before.needs_attention else []
        if apply > len(fixes):
            raise CcgforgeError(f"{id}: `show` lists {len(fixes)} fixes, so no number {apply}")
        after = workspace.apply(id, *fixes[apply - 1].operations)
    elif take:
        after = workspace.take(id, take - 1)
    elif take_difference:
        after = workspace.take_difference(id, take_difference - 1)
    elif adopt:
        after = workspace.adopt(id, adopt)
    else:
        after = _take_back(workspace, before, remove, clear, yes)
    for notice in workspace.notices():
        warn(notice)
    judge = unusual_in(workspace)
    if as_json:
        others = listing.side_effects_as_json(before.result, after.result)
        say_json(listing.as_json(after, (), workspace.settings, judge) | {"side_effects": others})
    elif after.accepted and _approvals(after) - _approvals(before):
        say(listing.result_text(after, workspace.settings, judge))
    else:
        changes = listing.changes_text(before.result, after.result)
        say("\n".join(filter(None, (listing.headline(after, judge), changes))))
    finish(problems_of(after))


def _approvals(outcome: Outcome) -> Counter[Operation]:
    return Counter(step for step in outcome.operations if step.signature.approves)


def _take_back(
    workspace: Workspace, before: Outcome, remove: int | None, clear: bool, yes: bool
) -> Outcome:
    """Remove the whole patch, one operation, or else whatever was done last."""
    id = before.result.sentence.id
    if before.patch is None:
        finish(problems_of(before))
        raise CcgforgeError(f"{id} has no operations to take back")
    if clear:
        after = workspace.restore(id, None, before.patch)
        warn(f"{id}: removed its patch")
        return after
    if remove is None and is_just_judged(before):
        return workspace.edit(id, lambda editor: editor.as_seen().reopen())
    index = (remove or len(before.operations)) - 1
    if not yes:
        _confirm_removal(before, index)
    return workspace.remove(id, index)


def _operation(words: tuple[str, ...]) -> Operation:
    for word in words:
        if re.fullmatch(r"--[a-z][\w=-]*", word):
            raise click.NoSuchOption(word)
    return Operation.of(*words)


def _confirm_removal(outcome: Outcome, index: int) -> None:
    operations = outcome.operations
    if 0 <= index < len(operations) and (others := dependents(operations, index)):
        warn(f"These depend on it: {'; '.join(str(operations[at]) for at in others)}")
        if not sys.stdin.isatty():
            raise click.UsageError("add --yes to remove them too")
        click.confirm("Remove them too?", abort=True, err=True)
