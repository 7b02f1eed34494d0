"""`ccgforge assign`."""

from pathlib import Path
from typing import BinaryIO

import click

from ccgforge.cli import options, search
from ccgforge.cli.output import finish, say, say_json, table
from ccgforge.cli.team import in_project
from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.team.assigning import AssignReport, assign, withdraw
from ccgforge.corpus.team.folders import Team
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.search import CorpusSearch
from ccgforge.syntax.patterns.query import Query
from ccgforge.syntax.penn.decoding import read_text


@click.command()
@click.argument("names", metavar="NAME...", nargs=-1, required=True)
@in_project
@click.option(
    "--overlap",
    type=click.FloatRange(0, 100),
    default=0,
    metavar="PERCENT",
    help="The share of the sentences that go to two annotators.",
)
@click.option("--all", "everything", is_flag=True, help="Share out every unfinished sentence.")
@click.option("--search", "pattern", metavar="PATTERN", help="Share out the sentences that match.")
@search.side
@click.option("--ids", type=click.File("rb"), help="Share out this list of ids.")
@click.option("--sample", type=click.IntRange(min=1), metavar="N", help="Draw only N of them.")
@click.option("--seed", type=int, default=0, metavar="N", help="For the overlap and the sample.")
@click.option("--withdraw", "withdraws", is_flag=True, help="Take back their unfinished sentences.")
@options.jobs
@options.as_json
def command(
    workspace: Workspace,
    names: tuple[str, ...],
    overlap: float,
    everything: bool,
    pattern: str | None,
    side: str,
    ids: BinaryIO | None,
    sample: int | None,
    seed: int,
    withdraws: bool,
    jobs: int,
    as_json: bool,
) -> None:
    """Share out the sentences that need attention among the annotators NAME, evenly by words.

    Each annotator gets a patches folder of their own, DIR/annotators/NAME. `team` follows their
    work and merges it.
    """
    if sum((everything, pattern is not None, ids is not None, withdraws)) > 1:
        raise click.UsageError("give only one of --all, --search, --ids and --withdraw")
    team = Team(workspace, jobs)
    if withdraws:
        gone = withdraw(team, names)
        if as_json:
            say_json({"withdrawn": [{"id": each.id, "name": each.annotator} for each in gone]})
        else:
            say(f"Assignments withdrawn: {len(gone):,}.")
        return
    corpus_search, wanted = CorpusSearch(workspace, jobs), None
    if pattern is not None:
        wanted = {
            str(hit.id) for hits in corpus_search.search(Query(pattern, side)) for hit in hits
        }
    elif ids is not None:
        wanted = _listed_ids(ids)
    rows = [
        row
        for batch in workspace.summaries(jobs)
        for row in batch
        if (everything or row.is_waiting if wanted is None else row.id in wanted)
    ]
    if unknown := sorted((wanted or set()) - {row.id for row in rows}):
        raise CcgforgeError(f"nothing was assigned: there is no sentence {unknown[0]!r}")
    report = assign(team, rows, names, overlap, seed, sample)
    if as_json:
        say_json(_as_json(report))
    elif rows or everything or wanted is not None:
        say(_as_text(report))
    else:
        say("No sentence needs attention. --all, --search and --ids choose others.")
    finish(corpus_search.problems)


def _listed_ids(stream: BinaryIO) -> set[str]:
    """The ids in a file's first column, so that the output of `search` can be used as it is."""
    lines = read_text(Path(getattr(stream, "name", "-")), content=stream.read()).text.splitlines()
    return {line.split()[0] for line in lines if line.strip()}


def _as_json(report: AssignReport) -> dict[str, object]:
    shares = [
        {
            "name": share.name,
            "folder": str(share.folder),
            "sentences": len(share.ids),
            "words": share.words,
            "overlap": share.overlap,
            "ids": share.ids,
        }
        for share in report.shares
    ]
    return {"sentences": report.sentences, "annotators": shares, "passed_over": report.passed_over}


def _as_text(report: AssignReport) -> str:
    rows: list[tuple[str, str, str, str, str | Path]] = [
        (each.name, f"{len(each.ids):,}", f"{each.words:,}", f"{each.overlap:,}", each.folder)
        for each in report.shares
        if each.ids
    ]
    if not rows:
        return report.summary()
    headings = ("name", "sentences", "words", "overlap", "folder")
    advice = "Each annotator opens their folder: ccgforge-editor --patches FOLDER"
    return "\n".join((report.summary(), table([headings, *rows]), advice))
