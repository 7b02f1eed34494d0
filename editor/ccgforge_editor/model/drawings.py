"""The outlines and figures of a result, with the user's folds and focus."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ccgforge.ccg.derivation import Derivation, Span
from ccgforge.ccg.verifier import verify
from ccgforge.formats.steps import rule_symbol
from ccgforge.gcg import inference
from ccgforge.gcg.sign import Sign
from ccgforge.layout.arcs import Arc, arc_figure, dependency_arcs
from ccgforge.layout.figure import Face, Figure, Measure, Pen
from ccgforge.layout.outline import Outline, derivation_outline, penn_links, penn_outline
from ccgforge.layout.proof import proof_figure
from ccgforge.layout.tree import tree_figure
from ccgforge.model.settings import Settings
from ccgforge.penn.tree import Tree
from ccgforge.sentence import Result
from ccgforge_editor.model.differences import dependency_differences
from ccgforge_editor.model.selection import NodeAlignment


class Drawing(NamedTuple):
    alignment: NodeAlignment
    roots: Sequence[Outline]
    figure: Figure
    words_on_top: bool = True


@dataclass(frozen=True, slots=True)
class Framing:
    """The spans that are folded, and the one to which the views are narrowed."""

    folded: Collection[Span] = ()
    focus: Span | None = None

    def root(self, nodes: Sequence[Tree] | Sequence[Derivation]) -> Tree | Derivation | None:
        """The smallest node around the focus, and of those with the same words the highest."""
        if self.focus is None:
            return None
        start, end = self.focus
        around: list[Tree | Derivation] = [n for n in nodes if n.start <= start and end <= n.end]
        return min(around, key=lambda node: node.end - node.start, default=None)

    def folds(self, node: Tree | Derivation) -> bool:
        span = node.start, node.end
        return span in self.folded and all((c.start, c.end) != span for c in node.children)


def draw_penn(alignment: NodeAlignment, framing: Framing, measure: Measure) -> Drawing:
    root = framing.root(alignment.nodes) or alignment.tree
    if not isinstance(root, Tree):
        return Drawing(alignment, (), Figure())
    folded = {node for node in alignment.nodes if framing.folds(node)} if framing.folded else ()
    roots = [penn_outline(root, alignment.role_of, folded)]
    return Drawing(alignment, roots, tree_figure(roots, measure, penn_links(root)), False)


def draw_derivation(
    alignment: NodeAlignment, framing: Framing, measure: Measure, settings: Settings, as_tree: bool
) -> Drawing:
    root = framing.root(alignment.steps)
    pieces = [root] if isinstance(root, Derivation) else alignment.pieces
    folded = {step for step in alignment.steps if framing.folds(step)} if framing.folded else ()
    problems = {}
    if alignment.result.derivation is None and len(alignment.pieces) == 1 and not alignment.is_gcg:
        verdict = verify(alignment.pieces[0], settings, irregular=True)
        problems = {problem.node: problem.message for problem in verdict.problems}
        failure = alignment.result.failure
        if failure and not problems:
            fault = alignment.at(failure.address)
            problems[(fault and fault.step) or alignment.pieces[0]] = failure.message

    def symbol(step: Derivation) -> str:
        if isinstance(step, Sign):
            return inference.grammar(settings).rule_of(step)
        return rule_symbol(step, settings).replace("x", "×").replace("le×", "lex")

    roots = [derivation_outline(piece, symbol, problems, folded) for piece in pieces]
    if len(roots) > 1:
        roots = _with_missing_step(alignment, pieces, roots)
    if as_tree:
        return Drawing(alignment, roots, tree_figure(roots, measure), False)
    return Drawing(alignment, roots, proof_figure(roots, measure))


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


def draw_dependencies(
    alignment: NodeAlignment, baseline: Result | None, measure: Measure
) -> Drawing:
    """The arcs. Those gained since the baseline are marked +, and those lost since are marked −."""
    result = alignment.result
    words = [
        Outline(leaf, leaf.category.text, Face.NOTE, word=leaf.word) for leaf in alignment.leaves
    ]
    arcs = dependency_arcs(result.dependencies)
    if baseline and baseline.derivation and result.derivation:
        changes = dependency_differences(baseline, result)
        for place, link in enumerate(result.dependencies):
            arc = arcs[place]
            if link in changes.gained:
                arcs[place] = arc._replace(label=f"+{arc.label}", pen=Pen.GAINED)
            elif link in changes.renumbered:
                arcs[place] = arc._replace(label=f"{changes.renumbered[link]}→{arc.label}")
        places = {leaf.start: place for place, leaf in enumerate(alignment.leaves)}
        now = [places.get(leaf.start) for leaf in baseline.derivation.leaves()]
        for arc in dependency_arcs(changes.lost):
            source, target = now[arc.source], now[arc.target]
            if source is not None and target is not None:
                arcs.append(Arc(source, target, f"−{arc.label}", Pen.LOST, arc.below))
    return Drawing(alignment, words, arc_figure(words, arcs, measure))
