"""`ccgforge convert`."""

from pathlib import Path

import click

from ccgforge.cli import exports, options
from ccgforge.cli.output import progress_bar, warn
from ccgforge.convert.grammars import GRAMMAR_NAMES
from ccgforge.core.flags import Flag
from ccgforge.corpus.export.export import export
from ccgforge.corpus.export.options import ExportOptions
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
    no_cache: bool,
    as_json: bool,
) -> None:
    """Convert SOURCE (a file, a folder or -), replay its patches and write the export."""
    chosen = ExportOptions(
        formats or DEFAULT_FORMATS, include_proposed, ccgbank_rules_only, grammar, only or ""
    )
    if no_cache:
        workspace.cache = Cache(None)
    with progress_bar("Converting") as progress:
        report = export(workspace, out, chosen, jobs, progress=progress)
    if unused := report.flags[Flag.CCG_ONLY_CORRECTIONS]:
        warn(f"CCG's own corrections do not apply to GCG. Sentences with some: {unused:,}")
    exports.tell_report(report, out, as_json)
