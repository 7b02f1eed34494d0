"""`ccgforge suggest`."""

from __future__ import annotations

from collections import Counter
from pathlib import Path

import click

from ccgforge.cli import options
from ccgforge.cli.batch import save_each, undo_batch
from ccgforge.cli.output import finish, say, say_json, warn
from ccgforge.cli.paths import UserPath
from ccgforge.cli.questions import explained, scanned, span_text
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.parser.supertagger import load_model
from ccgforge.review import batch
from ccgforge.review.questions import answering
from ccgforge.review.questions.answering import Choice
from ccgforge.review.questions.corpus import CorpusQuestions, grouped
from ccgforge.review.questions.question import KINDS, WORTH_LISTING

_EXISTING = UserPath(exists=True)
_SHOWN_LINES = 3


def _kinds(context: click.Context, parameter: click.Parameter, text: str) -> tuple[str, ...]:
    kinds = tuple(kind.strip() for kind in text.split(","))
    for kind in kinds:
        if kind not in KINDS:
            raise click.BadParameter(f"{kind!r} is none of {', '.join(KINDS)}")
    return kinds


@click.command()
@options.in_workspace(optional_source=True, may_write=True)
@click.option(
    "--kind",
    "kinds",
    default=",".join(KINDS),
    callback=_kinds,
    metavar="KIND,...",
    show_default=True,
    help="The kinds to suggest.",
)
@click.option(
    "--above",
    type=click.FloatRange(0, 1),
    metavar="P",
    help=f"The least probability. Without it: {WORTH_LISTING}, and --apply saves only what is "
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
    """List the answers to questions that would change a sentence, each with its probability.

    They are grouped by question, and those that should correct most come first.
    """
    if (apply or undo is not None) and workspace.folder is None:
        raise click.UsageError("--apply and --undo need --patches DIR")
    if undo is not None:
        if apply:
            raise click.UsageError("give --apply or --undo, not both")
        undo_batch(workspace, undo, False, as_json)
        return
    load_model(model or workspace.model)  # Without it, these would be poor suggestions.
    with_parser = not set(kinds) <= {"role", "compound"}
    thorough = above is not None and above < WORTH_LISTING
    questions = CorpusQuestions(
        workspace, model=model, with_parser=with_parser, is_thorough=thorough
    )
    bank = questions.use_propbank(propbank, jobs)
    found = _changes(scanned(questions, jobs), kinds, above, apply)
    chosen, left_out = _unopposed(questions, found, apply)
    stamp, refused = batch.new_stamp(), {}
    if apply:
        operations = answering.operations_by_sentence(workspace, chosen, stamp, as_suggested=True)
        refused = save_each(
            workspace, operations, lambda id: batch.apply_verified(workspace, id, operations[id])
        )
        chosen = [(line, answer) for line, answer in chosen if line.hit.id not in refused]
    saved = stamp if apply and chosen else None
    if as_json:
        say_json({"suggestions": list(map(_as_json, chosen)), "left_out": left_out, "stamp": saved})
    else:
        _print(chosen, top, left_out, saved)
    for notice in workspace.notices():
        warn(notice)
    finish([*workspace.problems(), *bank.problems, *refused.values()])


def _changes(
    questions: CorpusQuestions, kinds: tuple[str, ...], above: float | None, apply: bool
) -> list[Choice]:
    """Only one answer to a question can be saved."""
    lines = [line for line in questions.lines(every=True) if line.question.kind in kinds]
    if apply and above is None:
        return answering.likeliest_changes(lines)
    return [
        (line, answer)
        for line in lines
        for answer in line.question.changes[: 1 if apply else None]
        if answer.probability >= (WORTH_LISTING if above is None else above)
    ]


def _unopposed(
    questions: CorpusQuestions, found: list[Choice], apply: bool
) -> tuple[list[Choice], Counter[str]]:
    """The answers that nothing stands against, and how many were left out for each cause."""
    usual = [(line, answer) for line, answer in found if not answer.is_unusual]
    free = ready = usual
    if apply:
        free = [each for each in usual if not questions.has_persons_work(each[0].hit.id)]
        ready = [each for each, _ in answering.compatible(questions.workspace, free, True)]
    causes = {"unusual": (found, usual), "reviewed": (usual, free), "fails": (free, ready)}
    return ready, +Counter({name: len(old) - len(new) for name, (old, new) in causes.items()})


def _as_json(choice: Choice) -> dict[str, object]:
    (hit, question), answer = choice
    return {
        "id": hit.id,
        "kind": question.kind,
        "group": question.title,
        "probability": round(answer.probability, 3),
        "span": span_text(question),
        "text": " ".join(hit.words[hit.start : hit.end]),
        "question": question.text,
        "answer": answer.text,
        "evidence": explained(question, answer),
        "statement": [answer.statement.kind, *answer.statement.arguments],
        "operations": [[each.name, *each.arguments] for each in answer.corrections],
        "gains": [[functor + 1, argument + 1] for functor, argument in answer.gains],
        "loses": [[functor + 1, argument + 1] for functor, argument in answer.loses],
    }


def _print(chosen: list[Choice], top: int, left_out: Counter[str], stamp: str | None) -> None:
    """Each line has the statement that `fix` takes."""
    alone = [line._replace(question=line.question.with_only(answer)) for line, answer in chosen]
    groups = grouped(alone)
    for group in groups[: top or None]:
        say(f"{group.title}: about {group.expected_errors:.1f} errors in {len(group.lines):,}")
        first = group.lines[0].question
        say(f"  {explained(first, first.change)}")
        shown = group.lines[:_SHOWN_LINES] if top else group.lines
        for hit, question in shown:
            statement = question.changes[0].statement
            say(f"  {question.doubt:.2f}  {hit.id}  {statement}  {hit.in_context()}")
        if len(shown) < len(group.lines):
            say(f"  and {len(group.lines) - len(shown):,} more")
    kinds = Counter(line.question.kind for line in alone)
    counts = ", ".join(f"{count:,} {kind}" for kind, count in kinds.most_common())
    say(f"\n{'Saved' if stamp else 'Suggestions'}: {counts or 'none'}, in {len(groups):,} groups")
    if left_out:
        say("Left out: " + ", ".join(f"{n:,} {cause}" for cause, n in left_out.most_common()))
    if stamp:
        say(f"To take them back, run suggest with --undo {stamp}")
