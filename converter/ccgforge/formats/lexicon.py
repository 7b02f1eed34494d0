"""The lexicon: each word with each of its categories (manual D.4)."""

from collections import Counter

from ccgforge.formats.format import Format, Tally
from ccgforge.sentence import Result


def _entries(result: Result, exported: bool, path: str) -> list[tuple[str, ...]]:
    if not exported or result.derivation is None:
        return []
    return [(leaf.word, leaf.category.text) for leaf in result.derivation.leaves()]


def _write(tally: Tally) -> dict[str, str]:
    words: Counter[str] = Counter()
    categories: Counter[str] = Counter()
    for (word, category), count in tally.items():
        words[word] += count
        categories[category] += count
    lines = (
        f"{word}\t{category}\t{count}\t{count / categories[category]}\t{count / words[word]}\n"
        for (word, category), count in sorted(tally.items())
    )
    return {"corpus.lexicon": "".join(lines)}


LEXICON = Format(
    "lexicon", "words, categories and their frequencies", "LEX", count=_entries, finish=_write
)
