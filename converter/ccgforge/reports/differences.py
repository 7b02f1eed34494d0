"""Pairing the sentences of two exports by id, and listing what differs in each."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ccgforge.convert.comparison import changed_facts
from ccgforge.core.settings import Settings
from ccgforge.reports.analyses import FileAnalysis


class Difference(NamedTuple):
    """One thing as it was and as it is; one side is empty for what was added or removed.

    `where` counts the exported words from 1.
    """

    id: str
    kind: str
    where: str = ""
    old: str = ""
    new: str = ""

    def __str__(self) -> str:
        sign = "~" if self.old and self.new else "-" if self.old else "+"
        change = " -> ".join(filter(None, (self.old, self.new)))
        return f"{sign} {self.kind} {self.where}".rstrip() + f": {change}"


def differences(
    old: Iterable[FileAnalysis], new: Iterable[FileAnalysis], settings: Settings
) -> Iterator[Difference]:
    """The differences in the order of `new`, followed by the sentences that only `old` has."""
    waiting = {each.id: each for each in old}
    for after in new:
        before = waiting.pop(after.id, None)
        if before is None:
            yield Difference(after.id, "sentence", new=_text(after))
        elif not before.has_words_of(after):
            yield Difference(after.id, "words", "", _text(before), _text(after))
        else:
            yield from (
                Difference(after.id, *fact) for fact in changed_facts(before, after, settings)
            )
    for id, before in waiting.items():
        yield Difference(id, "sentence", old=_text(before))


def _text(analysis: FileAnalysis) -> str:
    return " ".join(analysis.words.get(n, "_") for n in range(analysis.length))
