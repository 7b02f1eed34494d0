"""The views of a result, for the editor, `ccgforge draw` and the HTML export.

A new view is a function and a row of `VIEWS`.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ccgforge.convert.comparison import compare, differing_steps
from ccgforge.convert.grammars import grammar_of
from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.core.statuses import Status
from ccgforge.formats.drawing.arcs import arc_figure, dependency_arcs
from ccgforge.formats.drawing.category_text import with_vp
from ccgforge.formats.drawing.figure import Face, Figure, Measure, Pen, estimate_width
from ccgforge.formats.drawing.outline import (
    Outline,
    derivation_outline,
    penn_links,
    penn_outline,
    top_down,
)
from ccgforge.formats.drawing.proof import proof_figure
from ccgforge.formats.drawing.rows.marks import MarkKind, RowMark
from ccgforge.formats.drawing.rows.sheet import Sheet, TitledDerivation, rows_figure
from ccgforge.formats.drawing.tree import tree_figure
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.penn.printed import as_printed
from ccgforge.syntax.penn.tree import Tree


class Drawing(NamedTuple):
    """A figure, with the outlines and the result that it shows. Only a proof has words on top.

    The rows view shows several trees, which are its `sides`, from left to right.
    """

    alignment: NodeAlignment
    roots: Sequence[Outline]
    figure: Figure
    words_on_top: bool = False
    sides: Sequence["Drawing"] = ()


@dataclass(frozen=True, slots=True)
class Framing:
    """The part of a sentence on show: the folded spans, and the span that is in focus."""

    folded: Collection[Span] = ()
    focus: Span | None = None

    def root(self, nodes: Sequence[Tree] | Sequence[Derivation]) -> Tree | Derivation | None:
        """The smallest node around the focus, and of those with the same words the highest."""
        if self.focus is None:
            return None
        start, end = self.focus
        around: list[Tree | Derivation] = [n for n in nodes if n.start <= start and end <= n.end]
        return min(around, key=lambda node: node.end - node.start, default=None)

    def in_focus(self, pieces: Sequence[Derivation]) -> Sequence[Derivation]:
        """The fragments that have some of the words in focus."""
        if self.focus is None:
            return pieces
        start, end = self.focus
        return [piece for piece in pieces if piece.start < end and start < piece.end] or pieces

    def folds(self, node: Tree | Derivation) -> bool:
        """Whether a node is drawn folded: it is the lowest one over a folded span."""
        span = node.start, node.end
        return span in self.folded and all((c.start, c.end) != span for c in node.children)


@dataclass(frozen=True, slots=True)
class DrawingOptions:
    """How to draw a view.

    `measure` gives the width of a text. Dependencies that differ from those of `baseline` are
    marked. With `times_sign`, crossed composition is written B× in place of Bx, and with
    `writes_vp` S\\NP is written VP. The rows view shows the `marks`, and spreads over `page_width`.
    """

    settings: Settings
    measure: Measure = estimate_width
    framing: Framing = Framing()
    baseline: Result | None = None
    times_sign: bool = False
    marks: Sequence[RowMark] = ()
    page_width: float = 0.0
    writes_vp: bool = False


def draw_penn(alignment: NodeAlignment, options: DrawingOptions) -> Drawing:
    """The Penn tree with its roles, and arrows from traces to fillers."""
    framing = options.framing
    root = framing.root(alignment.nodes) or alignment.tree
    if not isinstance(root, Tree):
        return Drawing(alignment, (), Figure())
    folded = {node for node in alignment.nodes if framing.folds(node)} if framing.folded else ()
    roots = [penn_outline(root, alignment.role_of, folded)]
    return Drawing(alignment, roots, tree_figure(roots, options.measure, penn_links(root)))


def draw_proof(alignment: NodeAlignment, options: DrawingOptions) -> Drawing:
    """The derivation as a proof, as papers print it."""
    roots = _derivation_outlines(alignment, options)
    for node in top_down(roots):
        node.word = " ".join(map(as_printed, node.word.split(" ")))
    return Drawing(alignment, roots, proof_figure(roots, options.measure), words_on_top=True)


def draw_derivation_tree(alignment: NodeAlignment, options: DrawingOptions) -> Drawing:
    """The derivation as a tree."""
    roots = _derivation_outlines(alignment, options)
    return Drawing(alignment, roots, tree_figure(roots, options.measure))


def draw_dependencies(alignment: NodeAlignment, options: DrawingOptions) -> Drawing:
    """The arcs. Those gained since the baseline are marked +, and those lost since are marked −."""
    result, baseline, leaves = alignment.result, options.baseline, alignment.leaves
    words = [Outline(leaf, leaf.category.text, Face.NOTE, word=leaf.word) for leaf in leaves]
    arcs = dependency_arcs(result.dependencies)
    if baseline and baseline.derivation and result.derivation:
        changes = compare(baseline, result)
        renumbered = changes.renumbered()
        for place, (link, arc) in enumerate(zip(changes.new.dependencies, arcs, strict=True)):
            if link in renumbered:
                arcs[place] = arc._replace(label=f"{renumbered[link].slot}→{arc.label}")
            elif link in changes.gained:
                arcs[place] = arc._replace(label=f"+{arc.label}", pen=Pen.GAINED)
        places = {leaf.start: place for place, leaf in enumerate(leaves)}
        for arc in dependency_arcs([d for d in changes.lost if d not in renumbered.values()]):
            if arc.source in places and arc.target in places:
                arc = arc._replace(source=places[arc.source], target=places[arc.target])
                arcs.append(arc._replace(label=f"−{arc.label}", pen=Pen.LOST))
    return Drawing(alignment, words, arc_figure(words, arcs, options.measure))


def draw_rows(alignment: NodeAlignment, options: DrawingOptions) -> Drawing:
    """The Penn tree, the words, the derivation and the arguments, with a word to a row."""
    title = f"{grammar_of(alignment.pieces[0]).title} derivation" if alignment.pieces else ""
    marks = [*fault_marks(alignment, options.settings), *options.marks]
    return draw_rows_of(alignment, [(title, alignment)], replace(options, marks=marks))


def draw_rows_of(
    penn: NodeAlignment, derivations: Sequence[tuple[str, NodeAlignment]], options: DrawingOptions
) -> Drawing:
    """The rows of one result's tree, with one or two results' derivations under their titles.

    Of two derivations, only what differs is labelled, and the arguments are those of the second
    with their changes from the first.
    """
    unfolded = replace(options, framing=Framing(focus=options.framing.focus))
    root = options.framing.root(penn.nodes) or penn.tree
    tree = [penn_outline(root, penn.role_of)] if isinstance(root, Tree) else []
    results = [alignment.result for _, alignment in derivations]
    is_pair = len(results) == 2
    columns = [
        TitledDerivation(
            title,
            _derivation_outlines(alignment, unfolded),
            set(differing_steps(alignment.result, other)) if is_pair and other.derivation else None,
        )
        for (title, alignment), other in zip(derivations, reversed(results), strict=True)
    ]
    links = penn_links(penn.tree) if penn.tree else []
    baseline = results[0] if is_pair else options.baseline
    folded = list(options.framing.folded)
    sheet = Sheet(tree, links, columns, results[-1], baseline, options.marks, folded)
    figure = rows_figure(sheet, options.measure, options.page_width)
    sides = [Drawing(penn, tree, figure)] + [
        Drawing(alignment, column.roots, figure)
        for (_, alignment), column in zip(derivations, columns, strict=True)
    ]
    sides = [side for side in sides if side.roots]
    return Drawing(penn, sides[-1].roots if sides else (), figure, sides=sides)


def fault_marks(alignment: NodeAlignment, settings: Settings) -> list[RowMark]:
    """Marks for the steps that do not verify, or else for the node at which the sentence fails."""
    result, failure = alignment.result, alignment.result.failure
    if failure is None or result.status is not Status.FAILED:
        return []
    if invalid := alignment.invalid_steps(settings):
        return [RowMark(s.span, MarkKind.FAULT, "invalid step", why) for s, why in invalid.items()]
    fault = alignment.at(failure.address) if failure.address else None
    span = (fault.start, fault.end) if fault else (0, len(result.sentence.words))
    return [RowMark(span, MarkKind.FAULT, failure.reason.replace("-", " "), failure.message)]


VIEWS: dict[str, Callable[[NodeAlignment, DrawingOptions], Drawing]] = {
    "rows": draw_rows,
    "proof": draw_proof,
    "tree": draw_derivation_tree,
    "dependencies": draw_dependencies,
    "penn": draw_penn,
}


def _derivation_outlines(alignment: NodeAlignment, options: DrawingOptions) -> list[Outline]:
    """The derivation, or else its fragments with the fault marked."""
    if not alignment.pieces:
        return []
    framing, grammar = options.framing, grammar_of(alignment.pieces[0])
    root = framing.root(alignment.steps)
    pieces = [root] if isinstance(root, Derivation) else framing.in_focus(alignment.pieces)
    folded = {step for step in alignment.steps if framing.folds(step)} if framing.folded else ()
    problems, failure = alignment.invalid_steps(options.settings), alignment.result.failure
    if failure and alignment.is_whole_but_failed and not problems:
        fault = alignment.at(failure.address)
        problems = {(fault and fault.step) or alignment.pieces[0]: failure.message}

    def symbol(step: Derivation) -> str:
        text = grammar.rule_symbol(step, options.settings)
        return text.replace("x", "×") if options.times_sign and text != "lex" else text

    roots = [derivation_outline(piece, symbol, problems, folded) for piece in pieces]
    for node in top_down(roots) if options.writes_vp else ():
        node.label = with_vp(node.label)
    return _with_missing_step(alignment, pieces, roots) if len(roots) > 1 else roots


def _with_missing_step(
    alignment: NodeAlignment, pieces: Sequence[Derivation], roots: list[Outline]
) -> list[Outline]:
    """Join the fragments under the node at fault by the step that could not be made."""
    failure = alignment.result.failure
    fault = alignment.at(failure.address) if failure and failure.address else None
    inside = [
        i for i, p in enumerate(pieces) if fault and fault.start < p.end and p.start < fault.end
    ]
    if not failure or not inside:
        return roots
    first, last = inside[0], inside[-1] + 1
    step = Outline(failure, "?", Face.PROBLEM, roots[first:last], problem=failure.message)
    return [*roots[:first], step, *roots[last:]]
