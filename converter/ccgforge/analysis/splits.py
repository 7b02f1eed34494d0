"""A training part and a test part, and how much of the one the other covers (manual 4.2, 4.3)."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

from ccgforge.analysis.observations import Observation
from ccgforge.model.errors import CcgforgeError

RARE = 2
ENTRY_KINDS = ("seen", "new pair", "new category", "new word")
_RANGE = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")
_DIGIT = re.compile("[0-9]")

Split = tuple[list[Observation], list[Observation]]


def split(sentences: Sequence[Observation], train: str = "", test: str = "") -> Split:
    """The two parts. One that is not named is the rest; by default the last tenth is the test."""
    if not (train or test):
        cut = len(sentences) * 9 // 10
        return list(sentences[:cut]), list(sentences[cut:])
    first, second = (_select(sentences, part) if part else None for part in (train, test))
    if first and second and (shared := first & second):
        raise CcgforgeError(f"{min(shared)} is in both the training part and the test part")
    taken = (first or set()) | (second or set())
    rest = {sentence.id for sentence in sentences} - taken
    if not (rest or (first and second)):
        raise CcgforgeError(f"{train or test!r} is the whole corpus, which leaves no other part")
    training, testing = ([s for s in sentences if s.id in (ids or rest)] for ids in (first, second))
    return training, testing


def _select(sentences: Sequence[Observation], selection: str) -> set[str]:
    places = {(sentence.id.file, sentence.section) for sentence in sentences}
    names = set()
    for item in selection.split(","):
        found = {name for name, section in places if _matches(item.strip(), name, section)}
        if not found:
            raise CcgforgeError(
                f"{item!r} names no sentences. Write sections (00 or 02-21), folders, "
                f"or file names with wildcards ({min(places, default=('a', ''))[0][:-1]}*)"
            )
        names |= found
    return {sentence.id for sentence in sentences if sentence.id.file in names}


def _matches(item: str, name: str, section: str) -> bool:
    if (bounds := _RANGE.fullmatch(item)) and re.fullmatch("[0-9]{1,9}", section):
        return int(bounds[1]) <= int(section) <= int(bounds[2])
    return fnmatchcase(name, item) or (bool(section) and fnmatchcase(section, item))


@dataclass(frozen=True, slots=True)
class Lexicon:
    """The entries of a training part. With `generalized`, rare words are their tags."""

    words: Counter[str]
    entries: set[tuple[str, str]]
    categories: set[str]
    generalized: bool

    @classmethod
    def of(cls, sentences: Sequence[Observation], generalized: bool = False) -> "Lexicon":
        """Generalizing follows Hockenmaier and Steedman (LREC 2002, section 7)."""
        spellings = (word for sentence in sentences for word in sentence.words)
        words = Counter(_DIGIT.sub("X", word) if generalized else word for word in spellings)
        lexicon = cls(words, set(), set(), generalized)
        for sentence in sentences:
            lexicon.entries.update(lexicon.entries_of(sentence))
            lexicon.categories.update(sentence.categories)
        return lexicon

    @property
    def word_types(self) -> set[str]:
        return {word for word, _ in self.entries}

    @property
    def categories_per_word(self) -> float:
        return len(self.entries) / max(len(self.word_types), 1)

    def entries_of(self, sentence: Observation) -> list[tuple[str, str]]:
        words: Sequence[str] = sentence.words
        if self.generalized:
            # A word holds no space, so this cannot be taken for one.
            words = [
                word if self.words[word] > RARE else f"unknown {tag}"
                for word, tag in zip(
                    (_DIGIT.sub("X", w) for w in words), sentence.tags, strict=True
                )
            ]
        return list(zip(words, sentence.categories, strict=True))

    def coverage(self, sentences: Sequence[Observation]) -> dict[str, list[str]]:
        """For each of ENTRY_KINDS, the sentence id of every test word of that kind."""
        kinds: dict[str, list[str]] = {kind: [] for kind in ENTRY_KINDS}
        known = self.word_types
        for sentence in sentences:
            for word, category in self.entries_of(sentence):
                if (word, category) in self.entries:
                    kind = "seen"
                elif word not in known:
                    kind = "new word"
                else:
                    kind = "new pair" if category in self.categories else "new category"
                kinds[kind].append(sentence.id)
        return kinds
