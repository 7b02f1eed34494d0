"""What differs between two sets of analyses, sentence by sentence."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ccgforge.analysis.analyses import FileAnalysis
from ccgforge.ccg.coindexation import indexed_category
from ccgforge.formats.json_lines import KINDS
from ccgforge.model.settings import Settings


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
    """In the order of `new`, followed by the sentences that only `old` has."""
    waiting = {each.id: each for each in old}
    for after in new:
        before = waiting.pop(after.id, None)
        if before is None:
            yield Difference(after.id, "sentence", new=_text(after))
        elif not before.has_words_of(after):
            yield Difference(after.id, "words", "", _text(before), _text(after))
        else:
            facts = [_facts(each, before, after, settings) for each in (before, after)]
            changed = {key: None for side in facts for key in side}
            for key in sorted(changed, key=lambda key: _ORDER.index(key[0])):
                if facts[0].get(key) != facts[1].get(key):
                    yield Difference(after.id, *key, facts[0].get(key, ""), facts[1].get(key, ""))
    for id, before in waiting.items():
        yield Difference(id, "sentence", old=_text(before))


_ORDER = ("tag", "category", "indices", "bracket", "head", "dependency")


def _text(analysis: FileAnalysis) -> str:
    return " ".join(analysis.words.get(n, "_") for n in range(analysis.length))


def _facts(
    analysis: FileAnalysis, old: FileAnalysis, new: FileAnalysis, settings: Settings
) -> dict[tuple[str, str], str]:
    """What an analysis says, by kind and place, of the things that both sides can say."""
    facts = {}
    names = {n: f"{n + 1} {word}" for n, word in {**old.words, **new.words}.items()}
    for n in sorted(old.categories.keys() & new.categories.keys()):
        facts["category", names[n]] = analysis.categories[n]
    for argument, functor, slot, kind in analysis.dependencies:
        facts["dependency", f"{names[functor]}, slot {slot}, {names[argument]}"] = KINDS[kind]
    if analysis.derivation and old.derivation and new.derivation:
        for n, leaf in enumerate(analysis.derivation.leaves()):
            facts["tag", names[n]] = leaf.tag
            if old.categories[n] == new.categories[n]:
                facts["indices", names[n]] = _renumbered(indexed_category(leaf, settings))
        shared = old.heads().keys() & new.heads().keys()
        for ((start, end), category), head in analysis.heads().items():
            place = ("bracket", f"{start + 1}-{end}")
            facts[place] = f"{category} over {facts[place]}" if place in facts else category
            if ((start, end), category) in shared:
                facts["head", f"{start + 1}-{end} {category}"] = ("left", "right")[head]
    return facts


def _renumbered(indexed: str) -> str:
    """Index numbers are arbitrary, so they are compared by their order."""
    seen: dict[str, int] = {}
    return re.sub(r"_[0-9]+", lambda m: f"_{seen.setdefault(m[0], len(seen) + 1)}", indexed)
