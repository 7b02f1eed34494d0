"""The Penn trees with their tree edits. All are written, so that each keeps its number."""

from ccgforge.convert.sentence import Result
from ccgforge.formats.format import Format
from ccgforge.syntax.penn.writer import write_tree


def _tree(result: Result) -> str:
    if tree := result.edited or result.sentence.tree:
        return f"( {write_tree(tree, indent=True, margin=2)} )\n"
    return f"{result.sentence.text}\n" if result.sentence.text else ""


PENN = Format(
    "penn",
    "the corrected Penn trees",
    "PENN",
    ".mrg",
    lambda result, derivation, settings: _tree(result),
    missing=_tree,
)
