"""`ccgforge fix`."""

from __future__ import annotations

import re
import sys
from collections import Counter

import click

from ccgforge.cli import listing, options
from ccgforge.cli.output import finish, say, say_json, warn
from ccgforge.cli.show import offered_fixes, problems_of
from ccgforge.core.errors import AttentionError, CcgforgeError
from ccgforge.core.operations import Operation, OperationError
from ccgforge.core.signatures import SIGNATURES, STATEMENTS, usage
from ccgforge.core.statements import Statement, group_of
from ccgforge.corpus.patches.judging import is_just_judged
from ccgforge.corpus.patches.renumbering import dependents
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.patches.typos import likely_typos
from ccgforge.corpus.workspace.corpus_counts import unusual_in
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.solve.solver import LIMIT, Solution, Solver

_NUMBER = click.IntRange(min=1)
_KINDS = STATEMENTS | SIGNATURES


class _Fix(click.Command):
    """The `fix` command, whose help lists the statements and the operations."""

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        others = {name: each for name, each in SIGNATURES.items() if name not in STATEMENTS}
        for title, signatures in (("Statements", STATEMENTS), ("Other operations", others)):
            with formatter.section(title):
                formatter.write_dl([(usage(n), each.summary) for n, each in signatures.items()])


def _complete(context: click.Context, argument: click.Parameter, typed: str) -> list[str]:
    given = context.params.get("words") or ()
    choices: tuple[str, ...] = tuple(_KINDS)
    if given:
        parameters = _KINDS[given[0]].parameters if given[0] in _KINDS else ()
        choices = parameters[len(given) - 1].choices if len(given) <= len(parameters) else ()
    return [choice for choice in choices if choice.startswith(typed)]


# A tag such as -LRB- must not be taken for an option.
@click.command(
    cls=_Fix, context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]}
)
@options.in_workspace(writes=True)
@click.argument("id")
@click.argument("words", metavar="[OPERATION ARGUMENT...]", nargs=-1, shell_complete=_complete)
@click.option("--solution", type=_NUMBER, metavar="N", help="Take a statement's Nth best solution.")
@click.option("--dry-run", is_flag=True, help="List a statement's solutions, and save nothing.")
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
    solution: int | None,
    dry_run: bool,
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

    State what is true, as in `link 4 2`, and the best way to bring it about is applied.
    A NODE is a word (9) or a phrase (PP@12-15), and a SPAN is 12-15. `show` lists the addresses.
    """
    if sum(map(bool, (words, apply, undo, remove, clear, take, take_difference, adopt))) != 1:
        raise click.UsageError(
            "give one OPERATION, or one of --apply, --undo, --remove, --clear, --take, "
            "--take-difference and --adopt"
        )
    _refuse_options(words)
    is_statement = bool(words) and words[0] in STATEMENTS
    if (solution or dry_run) and not is_statement:
        raise click.UsageError(
            f"--solution and --dry-run need a statement: {', '.join(STATEMENTS)}"
        )
    workspace.annotator = by or workspace.annotator
    before = workspace.outcome(id)
    solutions: list[Solution] = []
    if is_statement and not before.needs_look:
        solutions = _solutions(workspace, before, Statement.of(*words), solution or 1)
    judge = unusual_in(workspace)
    if dry_run:
        rows = [listing.solution_as_json(each, judge) for each in solutions]
        say_json({"solutions": rows}) if as_json else say(listing.solutions_text(solutions, judge))
        finish(problems_of(before))
        return
    chosen = solutions[(solution or 1) - 1] if solutions else None
    if words:
        after = _add(workspace, id, words, chosen)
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
    if as_json:
        more = {
            "side_effects": listing.side_effects_as_json(before.result, after.result),
            "solutions": [listing.solution_as_json(each, judge) for each in solutions],
        }
        say_json(listing.as_json(after, (), workspace.settings, judge) | more)
    elif after.accepted and _approvals(after) - _approvals(before):
        say(listing.result_text(after, workspace.settings, judge))
    else:
        changes = listing.changes_text(before.result, after.result)
        parts = listing.headline(after, judge), f"  {chosen.summary}" if chosen else "", changes
        say("\n".join(filter(None, (*parts, _rivals(solutions, chosen)))))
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


def _solutions(
    workspace: Workspace, before: Outcome, statement: Statement, number: int
) -> list[Solution]:
    """At least `number` solutions. A statement that is an operation too may have none at all."""
    id, solver = before.result.sentence.id, Solver.of(before, workspace.settings, workspace.model)
    try:
        solutions = solver.solve(statement, max(number, LIMIT))
    except OperationError as error:
        raise OperationError(f"{id}: {error}") from error
    if len(solutions) >= number or (number == 1 and statement.kind in SIGNATURES):
        return solutions
    if solutions:
        raise CcgforgeError(
            f"{id}: {statement} has {len(solutions)} solutions, so no number {number}"
        )
    raise AttentionError(f"{id}: {solver.why_unsolved(statement)}. Nothing was saved")


def _refuse_options(words: tuple[str, ...]) -> None:
    for word in words:
        if re.fullmatch(r"--[a-z][\w=-]*", word):
            raise click.NoSuchOption(word)


def _add(workspace: Workspace, id: str, words: tuple[str, ...], chosen: Solution | None) -> Outcome:
    """Add a solution, or else the operation as it is typed, even if it leaves no derivation yet."""
    if words[0] not in _KINDS:
        raise OperationError(f"{words[0]!r} is no operation. There are: {', '.join(_KINDS)}")
    typed = Operation.of(*words) if words[0] in SIGNATURES else Statement.of(*words).operation
    after = workspace.apply(id, *(chosen.operations if chosen else [typed]))
    for earlier in chosen.replaces if chosen else ():
        warn(f"{id}: this replaces the earlier statement `{earlier}`")
    for typo in likely_typos(typed):
        warn(f"{id}: saved, but {typo}")
    return after


def _rivals(solutions: list[Solution], chosen: Solution | None) -> str:
    lines = [f"  {n}  {each.headline}" for n, each in enumerate(solutions, 1) if each is not chosen]
    title = "Other solutions (`fix --undo`, then the same with `--solution N`)"
    return "\n".join([title, *lines]) if lines else ""


def _confirm_removal(outcome: Outcome, index: int) -> None:
    operations = outcome.operations
    if not 0 <= index < len(operations):
        return
    # A statement and its solution are one correction, and go together unasked.
    own = group_of(operations, index)
    if others := [at for at in dependents(operations, index) if at not in own]:
        warn(f"These depend on it: {'; '.join(str(operations[at]) for at in others)}")
        if not sys.stdin.isatty():
            raise click.UsageError("add --yes to remove them too")
        click.confirm("Remove them too?", abort=True, err=True)
