r"""How often each word has each lexical category.

>>> lexicon = Lexicon.of([entry("swim", "N"), entry("swim", r"S[b]\NP"), entry("lake", "N")])
>>> lexicon.categories["N"], len(lexicon.categories_of("swim")), list(lexicon.words_of("N"))
(2, 2, ['swim', 'lake'])
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from ccgforge.syntax.ccg.derivation import Derivation


def entry(word: str, category: str) -> str:
    """A word with a category. One string takes half the memory of a pair."""
    return f"{word}\t{category}"


def split_entry(text: str) -> tuple[str, str]:
    word, _, category = text.rpartition("\t")
    return word, category


def entries_of(derivation: Derivation) -> list[str]:
    return [entry(leaf.word, leaf.category.text) for leaf in derivation.leaves()]


class Lexicon:
    """A counted lexicon: its `entries`, and their totals for each of the `categories`."""

    def __init__(self, entries: Counter[str]) -> None:
        self.entries = entries
        self.categories: Counter[str] = Counter()
        for text, count in entries.items():
            self.categories[text.rpartition("\t")[2]] += count

    @classmethod
    def of(cls, entries: Iterable[str] = ()) -> Lexicon:
        return cls(Counter(entries))

    def add(self, entries: Iterable[str], times: int = 1) -> None:
        """Count more entries. A negative `times` takes them out again."""
        for text, count in Counter(entries).items():
            for counts, key in ((self.entries, text), (self.categories, split_entry(text)[1])):
                counts[key] += times * count
                if counts[key] <= 0:
                    del counts[key]

    def words(self) -> Counter[str]:
        """How often each word occurs."""
        counts: dict[str, int] = {}
        for text, count in self.entries.items():
            word = text.rpartition("\t")[0]
            counts[word] = counts.get(word, 0) + count
        return Counter(counts)

    def ambiguity(self) -> Counter[str]:
        """How many categories each word has."""
        return Counter(text.rpartition("\t")[0] for text in self.entries)

    def categories_of(self, word: str) -> Counter[str]:
        return +Counter({each: self.entries[entry(word, each)] for each in self.categories})

    def words_of(self, category: str) -> Counter[str]:
        ending = entry("", category)
        found = (item for item in self.entries.items() if item[0].endswith(ending))
        return Counter({text.removesuffix(ending): count for text, count in found})
