"""One sentence's derivation as a file of its own."""

from ccgforge.formats.html import HTML, proof_svg
from ccgforge.formats.latex import latex_document
from ccgforge.model.errors import CcgforgeError
from ccgforge.model.settings import Settings
from ccgforge.sentence import Result

SUFFIXES = (".svg", ".html", ".tex")


def draw(result: Result, suffix: str, settings: Settings) -> str:
    """The text of a .svg, .html or .tex file that shows the result's derivation."""
    id, suffix = result.sentence.id, suffix.lower()
    if suffix not in SUFFIXES:
        raise CcgforgeError(f"cannot draw a {suffix!r} file: name it {', '.join(SUFFIXES)}")
    if result.derivation is None:
        cause = result.failure.message if result.failure else f"it is {result.status}"
        raise CcgforgeError(f"{id} has no derivation to draw: {cause}")
    if suffix == ".svg":
        return proof_svg(id, result.derivation, settings)
    if suffix == ".tex":
        return latex_document(result.derivation, settings)
    return HTML.document(id, [result], settings)
