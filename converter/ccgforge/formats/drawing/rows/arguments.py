"""Each word's arguments in words, as a check of what the derivation says the sentence means."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from ccgforge.convert.comparison import Analysis
from ccgforge.convert.sentence import Result
from ccgforge.formats.drawing.figure import Face, Measure
from ccgforge.formats.drawing.rows.density import Density
from ccgforge.formats.drawing.rows.derivation_side import Reference
from ccgforge.formats.drawing.rows.grid import Column, Grid, middle_of, printed
from ccgforge.syntax.ccg.derivation import Derivation

_SPACE = 4
# Every auxiliary makes a bounded dependency, so only the unbounded are set in bold.
_FACES = {"B": Face.BOUNDED, "U": Face.UNBOUNDED}
_NO_SLOT, _SUBJECT_SLOT = 0, 1
_TAKES_A_SUBJECT = re.compile(r"\(*S\[(?!adj)\w+\]\\NP(?!\[)")


@dataclass(frozen=True, slots=True)
class ShownLink:
    """The key of an argument in the column: the positions of two words, and the first one's slot.

    A verb with no subject has one whose `argument` is None.
    """

    functor: int
    argument: int | None
    slot: int = field(default=_NO_SLOT, compare=False)


class _Argument(NamedTuple):
    """One argument of a word, as it is printed."""

    slot: int
    text: str
    face: Face
    key: object


class ArgumentColumn(Column):
    """The column of each word's arguments, such as “lease: board, ferry”.

    `&` joins the arguments of one slot. Long-range arguments have faces of their own. Against a
    `baseline`, those gained are marked + and those lost −. A gapping remnant's row names its
    correlate. Where room is short, a line does not repeat its word, and counts the rest of a long
    list.
    """

    def __init__(
        self,
        result: Result,
        baseline: Result | None,
        grid: Grid,
        correlates: Mapping[int, Reference],
        measure: Measure,
        density: Density,
    ) -> None:
        super().__init__(measure)
        self.row_ends = [0.0] * len(grid.rows)
        arguments = _arguments_by_functor(result, baseline)
        for number, row in enumerate(grid.rows):
            x, y = 0.0, middle_of(number)
            if row.end - row.start == 1 and (own := arguments.get(row.start)):
                if density.repeats_word:
                    x = self.write(f"{row.word}:", Face.FAINT, x, y, row.key).right + _SPACE
                x = self._write_slots(own, density.most_conjuncts, x, y) + 2 * _SPACE
            if number in correlates:
                text, key = correlates[number]
                x = self.write(text, Face.WARNING, x, y, key).right
            self.row_ends[number] = x

    def _write_slots(
        self, arguments: Sequence[_Argument], most: float, x: float, y: float
    ) -> float:
        for place, (number, slot) in enumerate(groupby(arguments, lambda each: each.slot)):
            if place and number == _NO_SLOT:
                x += 2 * _SPACE
            elif place:
                x = self.write(",", Face.FAINT, x, y, None).right + _SPACE
            for count, (_, text, face, key) in enumerate(self._at_most(most, list(slot))):
                if count and face is not Face.LOST:
                    x = self.write("&", Face.FAINT, x + _SPACE, y, None).right
                x += _SPACE if count else 0
                box = self.write(text, face, x, y, key)
                if isinstance(key, ShownLink):
                    self.figure.labels[key] = box
                x = box.right
        return x

    def _at_most(self, most: float, slot: list[_Argument]) -> list[_Argument]:
        """The first arguments of a slot and any that changed, and a count of the others."""
        rest = [
            each
            for place, each in enumerate(slot, 1)
            if place >= most and each.face not in (Face.GAINED, Face.LOST)
        ]
        if len(rest) < 2:
            return slot
        more = _Argument(slot[0].slot, f"{len(rest)} more", rest[0].face, tuple(rest))
        self.figure.tips[more.key] = " & ".join(each.text for each in rest)
        return [*(each for each in slot if each not in rest), more]


def _arguments_by_functor(result: Result, baseline: Result | None) -> dict[int, list[_Argument]]:
    if result.derivation is None:
        return {}
    leaves: dict[int, Derivation] = {leaf.start: leaf for leaf in result.derivation.leaves()}
    new = Analysis.of(result)
    old = Analysis.of(baseline, like=result) if baseline and baseline.derivation else new
    old_pairs, new_pairs = old.unlabelled(), new.unlabelled()
    found: dict[int, list[_Argument]] = defaultdict(list)
    for argument, functor, slot, kind in new.dependencies:
        text, face = printed(new.words[argument]), _FACES.get(kind, Face.ARGUMENT)
        if (functor, argument) not in old_pairs:
            text, face = "+" + text, Face.GAINED
        elif not kind and _only_modifies_a_noun(leaves[functor]):
            face = Face.FAINT
        found[functor].append(_Argument(slot, text, face, ShownLink(functor, argument, slot)))
    for start, leaf in leaves.items():
        if _is_verb(leaf) and all(each.slot != _SUBJECT_SLOT for each in found[start]):
            nobody = ShownLink(start, None, _SUBJECT_SLOT)
            found[start].append(_Argument(_SUBJECT_SLOT, "∅", Face.FAINT, nobody))
    for argument, functor, _, _ in old.dependencies:
        if (functor, argument) not in new_pairs:
            text = "−" + printed(old.words[argument])
            found[functor].append(_Argument(_NO_SLOT, text, Face.LOST, leaves.get(argument)))
    return {functor: _in_reading_order(own) for functor, own in found.items()}


def _in_reading_order(arguments: list[_Argument]) -> list[_Argument]:
    """The subject or modified word first, then the others as they are taken, then lost ones."""
    first = min((each.slot for each in arguments if each.slot != _NO_SLOT), default=None)
    return sorted(arguments, key=lambda each: (each.slot != first, -each.slot))


def _is_verb(leaf: Derivation) -> bool:
    """A verb with no subject shows that, or its object would read as its subject."""
    return leaf.tag.startswith("VB") and bool(_TAKES_A_SUBJECT.match(leaf.category.text))


def _only_modifies_a_noun(leaf: Derivation) -> bool:
    """Determiners and adjectives are many, and would drown the verbs and prepositions."""
    return leaf.category.text in ("N/N", "NP[nb]/N", "NP/N")
