"""The Penn trees with their tree edits. Those of sentences with no derivation are written too."""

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
