"""`ccgforge suggest`."""

from __future__ import annotations

from collections import Counter
from pathlib import Path

import click

from ccgforge.cli import options
from ccgforge.cli.batch import save_each, undo_batch
from ccgforge.cli.output import finish, say, say_json, warn
from ccgforge.cli.paths import UserPath
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review import batch
from ccgforge.review.batch import Applicability
from ccgforge.review.suggestions.applying import operations_by_sentence, try_suggestions
from ccgforge.review.suggestions.finding import (
    SUGGESTION_FIELDS,
    SUGGESTION_KINDS,
    WORTH_A_LOOK,
    DoubtInContext,
    find_suggestions,
    group_by_type,
    is_confident,
)
from ccgforge.review.suspects.propbank import compare_with_propbank

_EXISTING = UserPath(exists=True)
_SHOWN_LINES = 3


def _kinds(context: click.Context, parameter: click.Parameter, text: str) -> tuple[str, ...]:
    kinds = tuple(kind.strip() for kind in text.split(","))
    for kind in kinds:
        if kind not in SUGGESTION_KINDS:
            raise click.BadParameter(f"{kind!r} is none of {', '.join(SUGGESTION_KINDS)}")
    return kinds


@click.command()
@options.in_workspace(optional_source=True, may_write=True)
@click.option(
    "--kind",
    "kinds",
    default=",".join(SUGGESTION_KINDS),
    callback=_kinds,
    metavar="KIND,...",
    show_default=True,
    help="The kinds to suggest.",
)
@click.option(
    "--above",
    type=click.FloatRange(0, 1),
    metavar="P",
    help=f"The least probability. Without it: {WORTH_A_LOOK}, and --apply saves only what is "
    "likelier than the present analysis.",
)
@click.option("--apply", is_flag=True, help="Save them as patches, marked as suggested.")
@click.option("--undo", metavar="STAMP", help="Take back what the run with this stamp saved.")
@click.option("--propbank", type=_EXISTING, metavar="DIR", help="Let this PropBank decide roles.")
@click.option("--model", type=options.FOLDER, metavar="DIR", help="A model of your own.")
@click.option("--top", type=click.IntRange(min=0), default=30, help="Groups to print; 0 for all.")
@options.jobs
@options.as_json
def command(
    workspace: Workspace,
    kinds: tuple[str, ...],
    above: float | None,
    apply: bool,
    undo: str | None,
    propbank: Path | None,
    model: Path | None,
    top: int,
    jobs: int,
    as_json: bool,
) -> None:
    """Suggest roles, compound brackets and categories, each with its probability.

    They are grouped by type, and those that should correct most come first.
    """
    if (apply or undo is not None) and workspace.folder is None:
        raise click.UsageError("--apply and --undo need --patches DIR")
    if undo is not None:
        if apply:
            raise click.UsageError("give --apply or --undo, not both")
        undo_batch(workspace, undo, False, as_json)
        return
    bank = compare_with_propbank(workspace, propbank, jobs) if propbank else None
    corpus = [each for records in workspace.records(SUGGESTION_FIELDS, jobs) for each in records]
    least = WORTH_A_LOOK if above is None else above
    found = find_suggestions(workspace, corpus, kinds, least, bank, model, jobs)
    if apply and above is None:
        found = [line for line in found if is_confident(line.doubt)]
    verdicts = [verdict for verdict, _ in try_suggestions(workspace, found, unseen=apply)]
    lines = [line for line, v in zip(found, verdicts, strict=True) if v is Applicability.READY]
    stamp, refused = batch.new_stamp(), {}
    if apply:
        operations = operations_by_sentence(lines, stamp, as_suggested=True)
        refused = save_each(
            workspace, operations, lambda id: batch.apply_verified(workspace, id, operations[id])
        )
        lines = [line for line in lines if line.hit.id not in refused]
    left_out = Counter(each.value for each in verdicts if each is not Applicability.READY)
    saved = stamp if apply and lines else None
    if as_json:
        say_json({"suggestions": list(map(_as_json, lines)), "left_out": left_out, "stamp": saved})
    else:
        _print(lines, top, left_out, saved)
    for notice in workspace.notices():
        warn(notice)
    finish([*workspace.problems(), *(bank.problems if bank else ()), *refused.values()])


def _as_json(line: DoubtInContext) -> dict[str, object]:
    hit, doubt = line
    return {
        "id": hit.id,
        "kind": doubt.kind,
        "group": doubt.group,
        "probability": round(doubt.score, 3),
        "span": f"{hit.start + 1}-{hit.end}",
        "text": " ".join(hit.words[hit.start : hit.end]),
        "evidence": doubt.evidence,
        "operations": [[each.name, *each.arguments] for each in doubt.operations],
    }


def _print(
    lines: list[DoubtInContext], top: int, left_out: Counter[str], stamp: str | None
) -> None:
    groups = group_by_type(lines)
    for group in groups[: top or None]:
        say(f"{group.title}: about {group.expected_errors:.1f} errors in {len(group.lines):,}")
        say(f"  {group.lines[0].doubt.evidence}")
        shown = group.lines[:_SHOWN_LINES] if top else group.lines
        for hit, doubt in shown:
            operations = "; ".join(map(str, doubt.operations))
            say(f"  {doubt.score:.2f}  {hit.id}  {operations}  {hit.in_context()}")
        if len(shown) < len(group.lines):
            say(f"  and {len(group.lines) - len(shown):,} more")
    kinds = Counter(line.doubt.kind for line in lines)
    counts = ", ".join(f"{count:,} {kind}" for kind, count in kinds.most_common())
    say(f"\n{'Saved' if stamp else 'Suggestions'}: {counts or 'none'}, in {len(groups):,} groups")
    if left_out:
        say("Left out: " + ", ".join(f"{n:,} {cause}" for cause, n in left_out.most_common()))
    if stamp:
        say(f"To take them back, run suggest with --undo {stamp}")
