"""The rows in words, as a screen reader says them."""

import re
from collections.abc import Sequence

from ccgforge.convert.node_alignment import NodeAlignment, Selection
from ccgforge.formats.drawing.rows.arguments import ShownLink
from ccgforge.formats.drawing.rows.marks import RowMark
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.printed import as_printed

# A screen reader skips most punctuation, which is all of a category's structure.
_SIGNS = {"/": "forward", "\\": "backward", "(": "open", ")": "close", "[": "", "]": ""}


def spoken_category(text: str) -> str:
    r"""A category with its signs as words.

    >>> spoken_category(r"(S[dcl]\NP)/NP")
    'open S dcl backward NP close forward NP'
    """
    return " ".join(re.sub(r"[/\\()\[\]]", lambda sign: f" {_SIGNS[sign[0]]} ", text).split())


def fillers_of(alignment: NodeAlignment, leaf: Derivation) -> dict[int, list[Derivation]]:
    """The words that fill each of a word's slots."""
    found: dict[int, list[Derivation]] = {}
    if alignment.result.derivation and leaf in alignment.leaves:
        place = alignment.leaves.index(leaf)
        for link in alignment.result.dependencies:
            if link.functor == place:
                found.setdefault(link.slot, []).append(alignment.leaves[link.argument])
    return dict(sorted(found.items()))


def name_of_link(link: ShownLink, words: Sequence[str]) -> str:
    argument = "nobody" if link.argument is None else as_printed(words[link.argument])
    return f"{as_printed(words[link.functor])} → {argument}"


def read_selection(
    alignment: NodeAlignment, selection: Selection, marks: Sequence[RowMark] = ()
) -> str:
    """All that the rows show of the selection: its words, role, category, arguments and marks."""
    parts, step = [alignment.name(selection)], selection.step
    if selection.node and (role := alignment.role_of(selection.node)):
        parts.append(role)
    if step:
        parts.append(f"category {spoken_category(step.category.text)}")
        for slot, words in fillers_of(alignment, step).items():
            parts.append(f"argument {slot}: {' and '.join(as_printed(w.word) for w in words)}")
    parts += [mark.reason for mark in marks if mark.span[0] == selection.span[0]]
    return ", ".join(parts)
