"""Each word's arguments in words, as a check of what the derivation says the sentence means."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from ccgforge.ccg.derivation import Derivation
from ccgforge.comparison import Analysis
from ccgforge.layout.figure import Face, Measure
from ccgforge.layout.rows.derivation_side import Reference
from ccgforge.layout.rows.grid import Column, Grid, middle_of, printed
from ccgforge.sentence import Result

_SPACE = 4


class _Argument(NamedTuple):
    slot: int
    text: str
    face: Face
    key: object


class ArgumentColumn(Column):
    """Lines such as “lease: board, ferry”. `&` joins the arguments of one slot.

    Long-range arguments have a face of their own. Against a `baseline`, those gained are marked +
    and those lost −. A gapping remnant's row names its correlate. Where room is short, a line
    does not repeat its word.
    """

    def __init__(
        self,
        result: Result,
        baseline: Result | None,
        grid: Grid,
        correlates: Mapping[int, Reference],
        measure: Measure,
        repeats_word: bool,
    ) -> None:
        super().__init__(measure)
        self.row_ends = [0.0] * len(grid.rows)
        arguments = _arguments_by_functor(result, baseline)
        for number, row in enumerate(grid.rows):
            x, y = 0.0, middle_of(number)
            if row.end - row.start == 1 and (own := arguments.get(row.start)):
                if repeats_word:
                    x = self.write(f"{row.word}:", Face.FAINT, x, y, row.key).right + _SPACE
                x = self._write_slots(own, x, y) + 2 * _SPACE
            if number in correlates:
                text, key = correlates[number]
                x = self.write(text, Face.WARNING, x, y, key).right
            self.row_ends[number] = x

    def _write_slots(self, arguments: Sequence[_Argument], x: float, y: float) -> float:
        for place, (_, slot) in enumerate(groupby(arguments, lambda each: each.slot)):
            if place:
                x = self.write(",", Face.FAINT, x, y, None).right + _SPACE
            for count, (_, text, face, key) in enumerate(slot):
                if count and face is not Face.LOST:
                    x = self.write("&", Face.FAINT, x + _SPACE, y, None).right
                x += _SPACE if count else 0
                x = self.write(text, face, x, y, key).right
        return x


def _arguments_by_functor(result: Result, baseline: Result | None) -> dict[int, list[_Argument]]:
    if result.derivation is None:
        return {}
    leaves: dict[int, Derivation] = {leaf.start: leaf for leaf in result.derivation.leaves()}
    new = Analysis.of(result)
    old = Analysis.of(baseline) if baseline and baseline.derivation else new
    old_pairs, new_pairs = old.unlabelled(), new.unlabelled()
    found: dict[int, list[_Argument]] = defaultdict(list)
    for argument, functor, slot, kind in new.dependencies:
        text, face = printed(new.words[argument]), Face.LONG_RANGE if kind else Face.ARGUMENT
        if (functor, argument) not in old_pairs:
            text, face = "+" + text, Face.GAINED
        elif not kind and _only_modifies_a_noun(leaves[functor]):
            face = Face.FAINT
        found[functor].append(_Argument(slot, text, face, leaves[argument]))
    for argument, functor, slot, _ in old.dependencies:
        if (functor, argument) not in new_pairs:
            text = "−" + printed(old.words[argument])
            found[functor].append(_Argument(slot, text, Face.LOST, leaves.get(argument)))
    return {functor: _in_reading_order(own) for functor, own in found.items()}


def _in_reading_order(arguments: list[_Argument]) -> list[_Argument]:
    """The subject or modified word, and then the others in the order in which they are taken."""
    first = min(each.slot for each in arguments)
    return sorted(arguments, key=lambda each: (each.slot != first, -each.slot))


def _only_modifies_a_noun(leaf: Derivation) -> bool:
    """Determiners and adjectives are many, and would drown the verbs and prepositions."""
    return leaf.category.text in ("N/N", "NP[nb]/N", "NP/N")
