"""The constructions of a derivation that a solution takes apart."""

from collections.abc import Iterator
from typing import NamedTuple

from ccgforge.review.solve.structure import Structure
from ccgforge.syntax.ccg.category import NP
from ccgforge.syntax.ccg.combinators import Schema
from ccgforge.syntax.ccg.derivation import Derivation, Span


class Construction(NamedTuple):
    """A construction, under the name that a headline puts before the words of its `span`."""

    name: str
    span: Span
    is_verbless: bool = False


def undone(before: Structure, after: Structure) -> list[Construction]:
    """What one whole derivation has and another lacks, the most striking first.

    A construction that only changes its extent, or its partners, is still there.
    """
    if len(before.pieces) != 1:
        return []
    found = [*_conjuncts(before, after), *_extractions(before, after)]
    return sorted(found, key=lambda each: not each.is_verbless)


def _conjuncts(before: Structure, after: Structure) -> Iterator[Construction]:
    for each in before.coordinations:
        last, is_verbless = each.conjuncts[-1], each in before.verbless
        start, end = span = before.extent(last)
        # The conjunction stands just before the last conjunct, and may now join smaller phrases.
        joint = before.extent(each.conjuncts[-2])[1]
        rivals = after.verbless if is_verbless else after.coordinations
        starts = (after.extent(later)[0] for _, conjuncts in rivals for later in conjuncts[1:])
        if not any(joint <= other < end for other in starts) and start < end:
            name = _verbless_name(before, last) if is_verbless else "coordination with"
            yield Construction(name, span, is_verbless)


def _verbless_name(structure: Structure, conjunct: Derivation) -> str:
    is_gapped = structure.schema(structure.parents[conjunct]) is Schema.GAPPING
    return "gapping in" if is_gapped else "argument cluster"


def _extractions(before: Structure, after: Structure) -> Iterator[Construction]:
    for word in sorted(_with_gaps(before) - _with_gaps(after)):
        yield Construction("gap after", (word, word + 1))


def _with_gaps(structure: Structure) -> set[int]:
    """The words whose complement is extracted or raised to the right."""
    return {
        link.functor
        for link in structure.links
        if link.kind == "U" and link.slot > 1 and not structure.is_function_word(link.functor)
        if structure.leaves[link.functor].category.argument is NP
    }
