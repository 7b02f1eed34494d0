"""`ccgforge convert`."""

from pathlib import Path

import click

from ccgforge.cli import exports, options
from ccgforge.cli.output import progress_bar, warn
from ccgforge.convert.grammars import GRAMMAR_NAMES
from ccgforge.core.flags import Flag
from ccgforge.corpus.export.export import Suggestions, export
from ccgforge.corpus.export.options import ExportOptions, checked_options
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.formats import DEFAULT_FORMATS


@click.command()
@options.in_workspace(optional_source=True)
@exports.out
@exports.formats
@options.jobs
@click.option("--include-proposed", is_flag=True, help="Export proposals that nobody has accepted.")
@click.option(
    "--only", type=click.Choice(["accepted"]), help="Export only what a person has accepted."
)
@click.option("--ccgbank-rules-only", is_flag=True, help="Leave out steps that CCGbank lacks.")
@click.option(
    "--grammar",
    type=click.Choice(GRAMMAR_NAMES),
    default="ccg",
    help="GCG has the formats linetrees, deps, lexicon and raw.",
)
@click.option(
    "--suggest", is_flag=True, help="Take the likelier answer to each question, and save nothing."
)
@click.option("--no-cache", is_flag=True, help="Convert everything, and remember nothing.")
@options.as_json
def command(
    workspace: Workspace,
    out: Path,
    formats: tuple[str, ...],
    jobs: int,
    include_proposed: bool,
    only: str | None,
    ccgbank_rules_only: bool,
    grammar: str,
    suggest: bool,
    no_cache: bool,
    as_json: bool,
) -> None:
    """Convert SOURCE (a file, a folder or -), replay its patches and write the export."""
    chosen = ExportOptions(
        formats or DEFAULT_FORMATS, include_proposed, ccgbank_rules_only, grammar, only or ""
    )
    if no_cache:
        workspace.cache = Cache(None)
    suggested = _suggestions(workspace, chosen, out, jobs) if suggest else None
    with progress_bar("Converting") as progress:
        report = export(workspace, out, chosen, jobs, progress=progress, suggestions=suggested)
    if unused := report.flags[Flag.CCG_ONLY_CORRECTIONS]:
        warn(f"CCG's own corrections do not apply to GCG. Sentences with some: {unused:,}")
    exports.tell_report(report, out, as_json)


def _suggestions(workspace: Workspace, chosen: ExportOptions, out: Path, jobs: int) -> Suggestions:
    """These modules are imported here, so that they slow no other export."""
    from ccgforge.cli.questions import scanned
    from ccgforge.parser.supertagger import load_model
    from ccgforge.review.questions.answering import suggestions
    from ccgforge.review.questions.corpus import CorpusQuestions

    if chosen.only:
        raise click.UsageError("nobody has accepted a suggestion. Give --only or --suggest")
    # A wrong call, or a model that cannot be run, is refused before the long work.
    checked_options(chosen, [workspace.corpus.source], out)
    load_model(workspace.model)
    return suggestions(scanned(CorpusQuestions(workspace), jobs))
