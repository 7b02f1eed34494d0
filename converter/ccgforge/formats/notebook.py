"""Results, derivations and trees in a notebook: as pictures, and as other libraries' trees."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from ccgforge.convert.grammars import CCG, grammar_of
from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.sentence import Result, Sentence
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.libraries import library
from ccgforge.core.statuses import Status
from ccgforge.formats.atoms import with_ccgbank_atoms
from ccgforge.formats.drawing.drawings import Drawing, DrawingOptions, draw_penn, draw_proof
from ccgforge.formats.drawing.svg import write_svg
from ccgforge.formats.steps import bottom_up
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.printed import as_printed
from ccgforge.syntax.penn.tree import Tree

if TYPE_CHECKING:
    import lambeq
    import nltk

_UNNAMED = "sentence.1"


def svg_of(shown: Result | Derivation | Tree) -> str | None:
    """A derivation as a proof, or a Penn tree. A result with nothing to draw has no picture."""
    draw: Callable[[NodeAlignment, DrawingOptions], Drawing] = draw_proof
    if isinstance(shown, Tree):
        shown, draw = Result(Sentence(_UNNAMED, shown), (), Status.CONVERTED), draw_penn
    elif isinstance(shown, Derivation):
        shown = Result(Sentence(_UNNAMED, None, shown), (), Status.CONVERTED, shown)
    drawing = draw(NodeAlignment(shown), DrawingOptions(shown.settings))
    return write_svg(drawing.figure) if drawing.roots else None


def nltk_tree(derivation: Derivation) -> nltk.Tree:
    tree = library("nltk").Tree
    built: dict[Derivation, nltk.Tree] = {}
    for node in bottom_up(derivation):
        below = [built[child] for child in node.children] or [str(node.word)]
        built[node] = tree(node.category.text, below)
    return built[derivation]


def lambeq_tree(
    derivation: Derivation,
    spelling: Callable[[Derivation], str] = lambda leaf: as_printed(leaf.word),
) -> lambeq.CCGTree:
    """lambeq's categories have no features, and one atom for all punctuation."""
    if grammar_of(derivation) is not CCG:
        raise CcgforgeError("lambeq takes only CCG derivations")
    module = library("lambeq")
    types = module.CCGType
    atoms = {
        "N": types.NOUN,
        "NP": types.NOUN_PHRASE,
        "S": types.SENTENCE,
        "PP": types.PREPOSITIONAL_PHRASE,
        "conj": types.CONJUNCTION,
    }

    def atom(text: str) -> str:
        return str(atoms.get(text.partition("[")[0], types.PUNCTUATION).name)

    built: dict[Derivation, lambeq.CCGTree] = {}
    for node in bottom_up(derivation):
        own = types.parse(with_ccgbank_atoms(node.category).text, map_atomic=atom)
        children = [built[child] for child in node.children]
        built[node] = module.CCGTree(
            None if children else spelling(node),
            rule=module.CCGRule.infer_rule([child.biclosed_type for child in children], own),
            biclosed_type=own,
            children=children,
        )
    return built[derivation]
