"""`ccgforge draw`."""

import os
from pathlib import Path

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish
from ccgforge.cli.paths import UserPath
from ccgforge.cli.show import grammar_option, problems_of
from ccgforge.convert.grammars import TargetGrammar
from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.core.errors import AttentionError
from ccgforge.corpus.patches.counterparts import outcome_in
from ccgforge.corpus.patches.durable import write_durably
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.formats.drawing.drawings import VIEWS, DrawingOptions
from ccgforge.formats.figure_files import drawing_as_latex, drawing_as_svg
from ccgforge.formats.html import HTML


@click.command()
@options.in_workspace()
@click.argument("id")
@click.option(
    "-o",
    "--out",
    required=True,
    type=UserPath(dir_okay=False),
    help="A .svg, .html or .tex file.",
)
@click.option(
    "--view",
    type=click.Choice(tuple(VIEWS)),
    help="What a .svg or .tex file shows. The default is the proof. A page has the rows.",
)
@grammar_option
def command(
    workspace: Workspace, id: str, out: Path, view: str | None, grammar: TargetGrammar
) -> None:
    """Draw the sentence ID of SOURCE. A failed one is drawn as far as it was derived.

    In a .tex file, a whole CCG proof is a table that you can edit, and anything else is TikZ.
    """
    suffix = out.suffix.lower()
    if suffix not in (".svg", ".html", ".tex"):
        raise click.BadParameter("its name must end in .svg, .html or .tex", param_hint="--out")
    if suffix == ".html" and view not in (None, "rows"):
        raise click.BadParameter(f"{view} is for .svg and .tex files only", param_hint="--view")
    if suffix == ".html" and HTML.name not in grammar.formats:
        raise click.BadParameter(f"{grammar.title} is drawn as .svg or .tex", param_hint="--out")
    if out.exists() and any(
        out.samefile(f.path) for f in workspace.corpus.files if f.path.exists()
    ):
        raise click.BadParameter("this file is part of the source", param_hint="--out")
    settings = workspace.settings
    outcome = outcome_in(grammar, workspace.outcome(id), settings)
    result, id = outcome.result, outcome.result.sentence.id
    drawing = VIEWS[view or "proof"](NodeAlignment(result), DrawingOptions(settings))
    if view == "penn" and not drawing.roots:
        raise AttentionError(f"{id} has no Penn tree to draw")
    if not drawing.roots or (suffix == ".html" and result.derivation is None):
        cause = result.failure.message if result.failure else f"it is {result.status}"
        raise AttentionError(f"{id} has no derivation to draw: {cause}")
    if suffix == ".html":
        text = HTML.document(id, [result], settings)
    else:
        text = drawing_as_svg(drawing) if suffix == ".svg" else drawing_as_latex(drawing, settings)
    _write_whole(out, text.encode())
    finish(problems_of(outcome))


def _write_whole(out: Path, data: bytes) -> None:
    """Leave the file as it was unless all of the drawing can be written."""
    target = out.resolve()
    try:
        write_durably(target, data, target.with_name(f".ccgforge-{os.getpid()}.tmp"))
    except OSError as error:
        raise AttentionError(f"{out}: cannot be written: {error.strerror or error}") from None
