"""One drawing as a file of its own."""

from ccgforge.convert.grammars import grammar_of
from ccgforge.core.settings import Settings
from ccgforge.formats.drawing.drawings import Drawing
from ccgforge.formats.drawing.svg import write_svg
from ccgforge.formats.latex import LATEX, latex_document
from ccgforge.formats.tikz import tikz_document
from ccgforge.syntax.ccg.derivation import Derivation


def drawing_as_svg(drawing: Drawing) -> str:
    """An SVG document, titled with the sentence's id."""
    return write_svg(drawing.figure, drawing.alignment.result.sentence.id)


def drawing_as_latex(drawing: Drawing, settings: Settings) -> str:
    """A LaTeX document: a table that can be edited for a whole proof, and otherwise TikZ."""
    root = drawing.roots[0].key
    is_whole_proof = drawing.words_on_top and len(drawing.roots) == 1
    if is_whole_proof and isinstance(root, Derivation) and LATEX.name in grammar_of(root).formats:
        return latex_document(root, settings)
    return tikz_document(drawing.figure)
