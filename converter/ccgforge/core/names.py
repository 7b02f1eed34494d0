"""When two names are the same: of a person, or of a file.

>>> distinct_people(["Ann", "bob", "ANN"])
('Ann', 'bob')
"""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping


def composed(name: str) -> str:
    """A name in Unicode's normal form C. macOS and some archives store accents apart."""
    return unicodedata.normalize("NFC", name)


def person_key(name: str) -> str:
    """Equal for two spellings of one annotator's name, whatever their capitals or apostrophes."""
    return composed(composed(name).casefold()).replace("\u2019", "'").strip()


class People:
    """The annotators that have been met, each under the first spelling of their name."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self._spellings: dict[str, str] = {}
        for name in names:
            self.spelling(name)

    def spelling(self, name: str) -> str:
        return self._spellings.setdefault(person_key(name), name)


def distinct_people(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(People().spelling, names)))


def by_person(counts: Mapping[str, int]) -> Counter[str]:
    """Counts by name, with those of one person's spellings added up."""
    people = People(sorted(counts))
    totals: Counter[str] = Counter()
    for name, count in counts.items():
        totals[people.spelling(name)] += count
    return totals


def is_among(name: str, names: Iterable[str]) -> bool:
    return person_key(name) in map(person_key, names)
