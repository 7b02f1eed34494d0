"""`ccgforge batch`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection

import click

from ccgforge.cli import options, search
from ccgforge.cli.output import finish, say, say_json, warn
from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review import batch
from ccgforge.review.batch import Applicability, Change
from ccgforge.review.search import CorpusSearch
from ccgforge.syntax.patterns.query import Query

_OPTIONAL = (Applicability.REVIEWED.value, Applicability.PROPOSAL.value)


@click.command(context_settings=search.DASHES_ALLOWED)
@options.in_workspace(writes=True)
@click.argument("words", metavar="PATTERN OPERATION ARGUMENT...", nargs=-1)
@search.side
@click.option("--dry-run", is_flag=True, help="Show each change, and save nothing.")
@click.option("--skip", multiple=True, metavar="ID[:NODE]", help="Leave out a sentence or a match.")
@click.option("--also", multiple=True, type=click.Choice(_OPTIONAL), help="Make these changes too.")
@click.option("--undo", metavar="STAMP", help="Take back the batch that printed this stamp.")
@click.option("--by", metavar="NAME", help="Who is correcting. The default is the login name.")
@search.jobs
@options.as_json
def command(
    workspace: Workspace,
    words: tuple[str, ...],
    side: str,
    dry_run: bool,
    skip: tuple[str, ...],
    also: tuple[str, ...],
    undo: str | None,
    by: str | None,
    jobs: int,
    as_json: bool,
) -> None:
    """Apply a statement or an operation of `fix` to each match of PATTERN, if that verifies.

    Write {} for the node that matched, and {x} for one that the pattern names with =x:

    \b
      'PP-CLR < (NP < (NNP < Monday))' role {} adjunct
      '/^VB/=verb $ (NP < (PP=pp < (IN < during)))' link {pp} {verb}
    """
    if (len(words) < 2) if undo is None else words:
        raise click.UsageError("give a PATTERN and an OPERATION, or --undo")
    workspace.annotator = by or workspace.annotator
    if undo is not None:
        undo_batch(workspace, undo, dry_run, as_json)
        return
    corpus_search = CorpusSearch(workspace, jobs)
    planned = batch.plan(corpus_search, Query(words[0], side), " ".join(words[1:]))
    changes = [change for some in planned for change in some]
    if unknown := set(skip).difference(name for each in changes for name in _names(each)):
        raise CcgforgeError(f"--skip {min(unknown)} names no match, so nothing was changed")
    results = [_result(change, skip, also) for change in changes]
    stamp = batch.new_stamp()
    chosen = (
        change
        for change, result in zip(changes, results, strict=True)
        if result == Applicability.READY
    )
    operations = {} if dry_run else batch.by_sentence(chosen, stamp)
    previews = {str(change.hit.id): change.patch for change in changes if change.patch}
    refused = save_each(
        workspace,
        operations,
        lambda id: batch.apply_previewed(workspace, id, operations[id], previews.get(id)),
    )
    for at, change in enumerate(changes):
        if results[at] == Applicability.READY and not dry_run:
            results[at] = "refused" if change.hit.id in refused else "applied"
    _report(changes, results, stamp if "applied" in results else None, as_json)
    for notice in workspace.notices():
        warn(notice)
    finish([*corpus_search.problems, *refused.values()])


def _names(change: Change) -> set[str]:
    id, arguments = change.hit.id, change.operation.arguments if change.operation else ()
    return {id, *(f"{id}:{address}" for address in (change.hit.address, *arguments[:1]))}


def _result(change: Change, skip: tuple[str, ...], also: tuple[str, ...]) -> str:
    if not _names(change).isdisjoint(skip):
        return "skipped"
    # Whoever writes a pattern asks for every match, so an unusual result only gets its warning.
    is_wanted = change.verdict in (Applicability.UNUSUAL, *also)
    return Applicability.READY if is_wanted else change.verdict


def save_each(
    workspace: Workspace, ids: Collection[str], change: Callable[[str], object]
) -> dict[str, str]:
    """Save the changes, and give a message for each unchanged sentence. A failed write stops it."""
    refused: dict[str, str] = {}
    untried = dict.fromkeys(ids)
    for report in workspace.saver.change_each(ids, change):
        refused |= report.refused
        for id in (*report.changed, *report.refused):
            del untried[id]
        if report.error:
            refused |= {id: f"{id} is not saved: {report.error}" for id in report.changed}
            break
    return refused | {id: f"{id}: not tried" for id in untried}


def _report(changes: list[Change], results: list[str], stamp: str | None, as_json: bool) -> None:
    rows = list(zip(changes, results, strict=True))
    if as_json:
        described = [
            search.hit_as_json(each.hit)
            | {"operation": str(each.operation or ""), "result": result, "detail": each.detail}
            for each, result in rows
        ]
        say_json({"counts": Counter(results), "stamp": stamp, "changes": described})
        return
    for change, result in rows:
        say(f"{result:<9} {change.hit.id}  {change.operation or change.hit.address}")
        say(f"{'':<9} {change.hit.in_context()}\n{'':<9} {change.detail}")
    say(
        ", ".join(f"{n:,} {result}" for result, n in Counter(results).most_common()) or "no matches"
    )
    if stamp:
        say(f"To take them back, run batch with --undo {stamp}")


def undo_batch(workspace: Workspace, stamp: str, dry_run: bool, as_json: bool) -> None:
    ids = batch.stamped_ids(workspace, stamp)
    if not ids:
        raise CcgforgeError(f"no operation in {workspace.folder} has the stamp {stamp!r}")
    refused = (
        {}
        if dry_run
        else save_each(workspace, ids, lambda id: batch.take_back(workspace, id, stamp))
    )
    done = [id for id in ids if id not in refused]
    for notice in workspace.notices():
        warn(notice)
    if as_json:
        say_json({"sentences": done})
    else:
        say(f"{'would take' if dry_run else 'took'} the batch back in {len(done):,} sentences")
    finish(list(refused.values()))
