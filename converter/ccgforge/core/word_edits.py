"""A sentence's words after `split`, `join` and `respell`, and the way back to the source's words.

Trees and derivations count the edited words, so the converter needs no special case for them.
Addresses count the source's words. A `WordEdits` translates between the two.

>>> edits = WordEdits.unchanged(["ofthe", "da", "ta"]).after(
...     [Operation.of("split", 1, 2), Operation.of("join", "2-3")]
... )
>>> edits.words, [str(edits.address((n, n + 1))) for n in range(3)]
(('of', 'the', 'data'), ['1.1', '1.2', '2-3'])
>>> edits.span(Address.parse("1.2-3"))
(1, 3)
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ccgforge.core.addresses import Address, AddressError
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation, OperationError


class Cut(NamedTuple):
    """A place in the source's text: after `offset` characters of `word`, which counts from 0."""

    word: int
    offset: int = 0


class Extent(NamedTuple):
    """The source text that one word is made of, and its `spelling` if it was respelt."""

    start: Cut
    end: Cut
    spelling: str = ""

    @staticmethod
    def whole(word: int) -> Extent:
        return Extent(Cut(word), Cut(word + 1))

    @property
    def source_words(self) -> range:
        """The positions of the source words that it has characters of."""
        return range(self.start.word, self.end.word + bool(self.end.offset))

    @property
    def is_unchanged(self) -> bool:
        return self == Extent.whole(self.start.word)


@dataclass(frozen=True)
class WordEdits:
    """A sentence's edited words, each as an extent of the `source` words.

    `NO_WORD_EDITS` stands for any sentence whose words are unedited, and has neither.
    """

    source: tuple[str, ...] = ()
    extents: tuple[Extent, ...] = ()

    @staticmethod
    def unchanged(source: Sequence[str]) -> WordEdits:
        return WordEdits(tuple(source), tuple(map(Extent.whole, range(len(source)))))

    @staticmethod
    def with_extents(source: Sequence[str], given: Iterable[Extent]) -> WordEdits:
        """The edits that give the `given` words, and the source's own words between them."""
        extents = {extent.start: extent for extent in given}
        found, place = [], Cut(0)
        while place < Cut(len(source)):
            following = (start for start in extents if start > place)
            end = min([Cut(place.word + 1), *following])
            found.append(extents.get(place, Extent(place, end)))
            place = found[-1].end
        word_edits = WordEdits(tuple(source), tuple(found))
        if place != Cut(len(source)) or not all(word_edits.words):
            raise CcgforgeError("its split or joined words do not fit the sentence's words")
        return word_edits

    @cached_property
    def changes_words(self) -> bool:
        return not all(extent.is_unchanged for extent in self.extents)

    @cached_property
    def words(self) -> tuple[str, ...]:
        return tuple(extent.spelling or self._text(extent) for extent in self.extents)

    def extent(self, position: int) -> Extent:
        return self.extents[position] if self.extents else Extent.whole(position)

    def position_at(self, place: Cut) -> int:
        """The position of the word that holds the character after a place."""
        if not self.extents:
            return place.word
        return sum(extent.end <= place for extent in self.extents)

    def parts(self, word: int) -> list[int]:
        """The positions of the words that have characters of a source word."""
        if not self.extents:
            return [word]
        return [n for n, extent in enumerate(self.extents) if word in extent.source_words]

    def span(self, address: Address) -> tuple[int, int]:
        """The positions that an address covers. Any piece of a joined word stands for all of it."""
        if address.wordless:
            point = self.position_after(address.end, address.last_part)
            return point, point
        if address.made:
            return address.span
        first = self._named(address.start, address.first_part)[0]
        return first, self.position_after(address.end, address.last_part)

    def whole_words(self, address: Address) -> tuple[int, int]:
        """The positions of an address's source words, with all their parts. It never fails."""
        if not self.extents:
            return address.span
        end = sum(extent.start.word < address.end for extent in self.extents)
        return self.position_at(Cut(address.start)), end

    def position_after(self, number: int, part: int = 0) -> int:
        """How many words there are up to the end of a source word, counted from 1, or its part."""
        return self._named(number - 1, part)[-1] + 1 if number else 0

    def address(self, span: tuple[int, int], label: str = "") -> Address:
        """The address of some words. An empty span is the place of a wordless node."""
        start, end = span
        if not self.extents:
            return Address(label, start, end, wordless=start == end)
        number, last_part = self.number_before(end)
        if start == end:
            return Address(label, number, number, wordless=True, last_part=last_part)
        cut = self.extent(start).start
        first_part = self.parts(cut.word).index(start) + 1 if cut.offset else 0
        if number == cut.word + 1 and (first_part or last_part):
            parts = self.parts(cut.word)
            first_part, last_part = parts.index(start) + 1, parts.index(end - 1) + 1
        return Address(label, cut.word, number, first_part=first_part, last_part=last_part)

    def number_before(self, position: int) -> tuple[int, int]:
        """The source word before a position, counted from 1, and its part or else 0."""
        cut = self.extent(position - 1).end if position else Cut(0)
        if cut.offset:
            return cut.word + 1, self.parts(cut.word).index(position - 1) + 1
        return cut.word, 0

    def after(self, operations: Sequence[Operation]) -> WordEdits:
        """The words after the word edits among `operations`. One that cannot apply is an error."""
        word_edits = self
        for at, operation in enumerate(operations):
            if operation.signature.edits_words:
                try:
                    following = word_edits._apply(operation)
                    _check_parts_keep_their_numbers(operations[:at], word_edits, following)
                except CcgforgeError as error:
                    raise OperationError(f"{operation}: {error}") from error
                word_edits = following
        return word_edits

    def _named(self, word: int, part: int) -> list[int]:
        if self.extents and word >= len(self.source):
            count = len(self.source)
            raise AddressError(f"there is no word {word + 1}: the sentence has {count} words")
        parts = self.parts(word)
        if part and len(parts) == 1:
            raise AddressError(f"word {word + 1} is not split, so it has no part {part}")
        if part > len(parts):
            raise AddressError(f"word {word + 1} has only {len(parts)} parts")
        return [parts[part - 1]] if part else parts

    def _text(self, extent: Extent) -> str:
        start, end, _ = extent
        pieces = [self.source[word] for word in extent.source_words if word < len(self.source)]
        if end.offset and pieces:
            pieces[-1] = pieces[-1][: end.offset]
        return "".join([*(first[start.offset :] for first in pieces[:1]), *pieces[1:]])

    def _apply(self, operation: Operation) -> WordEdits:
        address, given = operation.address, operation.parsed
        if address.label or address.made:
            raise OperationError("name words by their numbers, not as a node")
        start, end = self.span(address)
        if operation.name == "split":
            made = self._split(start, end, int(given.value))
        elif operation.name == "join":
            made = [self._joined(start, end)]
        else:
            made = [self._respelt(start, end, given.value)]
        return WordEdits(self.source, (*self.extents[:start], *made, *self.extents[end:]))

    def _split(self, start: int, end: int, characters: int) -> list[Extent]:
        extents, words = list(self.extents[start:end]), self.words[start:end]
        length = len("".join(words))
        if not 0 < characters < length:
            if length == 1:
                raise OperationError("a word of one character cannot be split")
            raise OperationError(f"split this word after 1 to {length - 1} characters")
        at = 0
        while characters > len(words[at]):
            at, characters = at + 1, characters - len(words[at])
        if characters == len(words[at]):
            raise OperationError("the word is already split there")
        first, last, spelling = extents[at]
        cut = Cut(first.word, first.offset + characters)
        while not spelling and cut.offset >= len(self.source[cut.word]):
            cut = Cut(cut.word + 1, cut.offset - len(self.source[cut.word]))
        if cut >= last:
            raise OperationError("split this part before you respell it")
        halves = Extent(first, cut), Extent(cut, last)
        texts = words[at][:characters], words[at][characters:]
        extents[at : at + 1] = map(self._spelt, halves, texts)
        return extents

    def _joined(self, start: int, end: int) -> Extent:
        if end - start < 2:
            raise OperationError("this is one word already; name two or more, as in 7-8")
        # The joined spelling would put source text that nobody typed into the patch.
        if any(extent.spelling for extent in self.extents[start:end]):
            raise OperationError("one of these words is respelt; join first, and then respell")
        return Extent(self.extents[start].start, self.extents[end - 1].end)

    def _respelt(self, start: int, end: int, text: str) -> Extent:
        if end - start > 1:
            names = ", ".join(str(self.address((n, n + 1))) for n in range(start, end))
            raise OperationError(f"respell one word at a time: {names}")
        return self._spelt(self.extents[start], text)

    def _spelt(self, extent: Extent, text: str) -> Extent:
        return extent._replace(spelling="" if text == self._text(extent) else text)


NO_WORD_EDITS = WordEdits()


def _check_parts_keep_their_numbers(
    earlier: Sequence[Operation], before: WordEdits, after: WordEdits
) -> None:
    """Parts count from the left, so a new cut could shift the target of an earlier operation."""
    for operation in earlier:
        for word, part in () if operation.signature.edits_words else operation.named_parts:
            starts = (
                [word_edits.extents[n].start for n in word_edits.parts(word)][part - 1 : part]
                for word_edits in (before, after)
            )
            if len(set(map(tuple, starts))) > 1:
                raise OperationError(
                    f"this would renumber the part that `{operation}` names; remove that first"
                )
