"""The lexicon: each word with each of its categories (manual D.4)."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from ccgforge.convert.sentence import Result
from ccgforge.formats.format import Format, Tally
from ccgforge.syntax.ccg.lexicon import Lexicon, entries_of, split_entry

_LINES_TO_A_PIECE = 5000


def _entries(result: Result, exported: bool, path: str) -> list[str]:
    return entries_of(result.derivation) if exported and result.derivation else []


def _write(tally: Tally) -> dict[str, Iterable[str]]:
    return {"corpus.lexicon": _pieces(tally)}


def _pieces(tally: Tally) -> Iterator[str]:
    """The text a part at a time, since the lexicon is all of an export that grows with its size."""
    categories = Lexicon(tally).categories
    lines = []
    for word, group in groupby(sorted(tally), lambda entry: split_entry(entry)[0]):
        counts = {entry: tally[entry] for entry in group}
        of_word = sum(counts.values())
        for entry, count in counts.items():
            of_category = categories[entry[len(word) + 1 :]]
            lines.append(f"{entry}\t{count}\t{count / of_category}\t{count / of_word}\n")
        if len(lines) > _LINES_TO_A_PIECE:
            yield "".join(lines)
            lines.clear()
    yield "".join(lines)


LEXICON = Format(
    "lexicon", "words, categories and their frequencies", "LEX", count=_entries, finish=_write
)
