"""`ccgforge draw`."""

from functools import partial
from pathlib import Path

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish
from ccgforge.cli.show import problems_of
from ccgforge.formats.drawing import SUFFIXES, draw
from ccgforge.formats.steps import rule_symbol
from ccgforge.layout.arcs import arc_figure, dependency_arcs
from ccgforge.layout.figure import Figure
from ccgforge.layout.outline import derivation_outline, penn_links, penn_outline
from ccgforge.layout.proof import proof_figure
from ccgforge.layout.svg import write_svg
from ccgforge.layout.tree import tree_figure
from ccgforge.model.errors import AttentionError
from ccgforge.model.settings import Settings
from ccgforge.sentence import Result
from ccgforge.workspace.workspace import Workspace


@click.command()
@options.in_workspace()
@click.argument("id")
@click.option(
    "-o",
    "--out",
    required=True,
    type=click.Path(path_type=Path, dir_okay=False),
    help="A .svg, .html or .tex file.",
)
@click.option(
    "--view",
    type=click.Choice(("proof", "tree", "dependencies", "penn")),
    help="What an SVG shows. The default is the proof.",
)
def command(workspace: Workspace, id: str, out: Path, view: str | None) -> None:
    """Draw the sentence ID of SOURCE. An SVG of a failed one shows the parts that were derived."""
    suffix = out.suffix.lower()
    if suffix not in SUFFIXES:
        raise click.BadParameter("its name must end in .svg, .html or .tex", param_hint="--out")
    if view and suffix != ".svg":
        raise click.BadParameter("it is for .svg files only", param_hint="--view")
    if out.exists() and any(
        out.samefile(f.path) for f in workspace.corpus.files if f.path.exists()
    ):
        raise click.BadParameter("this file is part of the source", param_hint="--out")
    outcome = workspace.outcome(id)
    result, settings = outcome.result, workspace.settings
    if suffix == ".svg":
        text = write_svg(_figure(result, view or "proof", settings), result.sentence.id)
    elif result.derivation is None:
        raise _nothing_to_draw(result)
    else:
        text = draw(result, suffix, settings)
    out.parent.mkdir(parents=True, exist_ok=True)
    out.write_bytes(text.encode())
    finish(problems_of(outcome))


def _figure(result: Result, view: str, settings: Settings) -> Figure:
    symbol = partial(rule_symbol, settings=settings)
    tree = result.edited or result.sentence.tree
    pieces = (result.derivation,) if result.derivation else result.fragments
    if view == "penn":
        if tree is None:
            raise AttentionError(f"{result.sentence.id} has no Penn tree to draw")
        return tree_figure([penn_outline(tree)], links=penn_links(tree))
    if not pieces:
        raise _nothing_to_draw(result)
    if view == "dependencies":
        words = [derivation_outline(leaf, symbol) for piece in pieces for leaf in piece.leaves()]
        return arc_figure(words, dependency_arcs(result.dependencies))
    outlines = [derivation_outline(piece, symbol) for piece in pieces]
    return proof_figure(outlines) if view == "proof" else tree_figure(outlines)


def _nothing_to_draw(result: Result) -> AttentionError:
    cause = result.failure.message if result.failure else f"it is {result.status}"
    return AttentionError(f"{result.sentence.id} has no derivation to draw: {cause}")
