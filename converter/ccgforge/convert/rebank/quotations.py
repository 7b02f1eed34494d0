"""Putting quotation marks back into a derivation, as LQU and RQU.

The translation rules never see them, so keeping them changes no other category. A pair goes around
the phrase that it encloses, or else each mark joins the largest phrase inside that it touches.
"""

from collections.abc import Iterator, Sequence
from math import inf

from ccgforge.syntax.ccg.category import PUNCTUATION, atom
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.tree import Tree

KEPT = "quotation-marks"
_OPENING, _CLOSING = "``", "''"
_CATEGORIES = {_OPENING: atom("LQU"), _CLOSING: atom("RQU")}


def with_quotation_marks(pieces: Sequence[Derivation], source: Tree) -> tuple[Derivation, ...]:
    """A derivation, or the fragments of one, with the marks of `source` that it lacks."""
    parts, marks = list(pieces), list(_marks(source))
    if not marks or not parts:
        return tuple(parts)
    present = {leaf.start for piece in parts for leaf in piece.leaves()}
    opened: list[Derivation] = []
    for mark in (mark for mark in marks if mark.start not in present):
        if mark.tag == _OPENING:
            opened.append(mark)
        elif opened:
            opening = opened.pop()
            _close(parts, mark, opening.start)
            _open(parts, opening, mark.end)
        else:
            _close(parts, mark, -1)
    for opening in reversed(opened):
        _open(parts, opening, inf)
    return tuple(parts)


def _marks(node: Tree) -> Iterator[Derivation]:
    for child in node.children:
        if child.children and child.label not in ("EDITED", "CODE"):
            yield from _marks(child)
        elif child.label in _CATEGORIES:
            category, origin = _CATEGORIES[child.label], child.origin or child
            yield Derivation.leaf(
                category, child.word, child.start, child.label, origin.label, "", origin, (KEPT,)
            )


def _close(parts: list[Derivation], mark: Derivation, opening: int) -> None:
    number = max((n for n, part in enumerate(parts) if part.start < mark.start), default=None)
    if number is None:
        parts[0] = _joined(mark, parts[0], 1)
    else:
        parts[number] = _after(parts[number], mark, opening)


def _open(parts: list[Derivation], mark: Derivation, end: float) -> None:
    number = min((n for n, part in enumerate(parts) if part.end > mark.start), default=None)
    if number is None:
        parts[-1] = _joined(parts[-1], mark, 0)
    else:
        parts[number] = _before(parts[number], mark, end)


def _after(node: Derivation, mark: Derivation, opening: int) -> Derivation:
    """A closing mark after a comma or a period joins what that joins, and not the comma itself."""
    if node.end <= mark.start and not node.category.conj:
        is_inside = node.start > opening
        if is_inside or not node.children or _is_mark(node.children[-1]):
            return _joined(node, mark, 0)
    *others, last = node.children
    if last.start < mark.start:
        return _rebuilt(node, *others, _after(last, mark, opening))
    if _is_mark(others[0]):
        return _rebuilt(node, others[0], _joined(mark, last, 1))
    return _rebuilt(node, _after(others[0], mark, opening), last)


def _before(node: Derivation, mark: Derivation, end: float) -> Derivation:
    is_inside = node.end <= end and not node.category.conj
    if node.start > mark.start and (is_inside or not node.children):
        return _joined(mark, node, 1)
    first, *others = node.children
    if first.end > mark.start:
        return _rebuilt(node, _before(first, mark, end), *others)
    return _rebuilt(node, first, _before(others[0], mark, end))


def _is_mark(node: Derivation) -> bool:
    return not node.children and node.category in PUNCTUATION


def _joined(left: Derivation, right: Derivation, head: int) -> Derivation:
    phrase = (left, right)[head]
    return Derivation(phrase.category, (left, right), head, phrase.source, (KEPT,))


def _rebuilt(node: Derivation, *children: Derivation) -> Derivation:
    return Derivation(node.category, children, node.head, node.source, node.why, node.alignment)
