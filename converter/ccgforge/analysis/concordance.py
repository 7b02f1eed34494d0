"""The lexicon in both directions, and the rules, each with the search that finds its uses."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable

from ccgforge.analysis.suspects.evidence import Evidence
from ccgforge.patterns.query import Query
from ccgforge.patterns.scanner import quoted
from ccgforge.patterns.sides import CCG


class Concordance:
    """Counts over the derivations of a corpus, proposals included."""

    def __init__(self, corpus: Iterable[Evidence]) -> None:
        self.by_word: dict[str, Counter[str]] = defaultdict(Counter)
        self.by_category: dict[str, Counter[str]] = defaultdict(Counter)
        self.rules: Counter[str] = Counter()
        pairs: Counter[tuple[str, str]] = Counter()
        for sentence in corpus:
            pairs.update(zip(sentence.words, sentence.categories, strict=True))
            self.rules.update(sentence.rules)
        for (word, category), count in pairs.items():
            if category:
                self.by_word[word][category] = self.by_category[category][word] = count


def uses_of_entry(word: str = "", category: str = "") -> Query:
    """The words that are spelt so, or have that category, or both."""
    label = quoted(category) if category else "__"
    return Query(f"{label}{{status!=excluded}} <: ({quoted(word) if word else '__'} !< __)", CCG)


def uses_of_rule(name: str) -> Query:
    return Query(f"{{rule={quoted(name)}, status!=excluded}}", CCG)
