"""In how many sentences each trait occurs: in the open corpora, and in the user's own corpus."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import cache, reduce
from operator import or_
from pathlib import Path

from ccgforge.convert.plausibility.traits import TraitKind, kind_of
from ccgforge.core.profiles import PROFILES
from ccgforge_resources import COUNTS

_SENTENCES = "sentences"
# In how many sentences a trait must occur to be usual. The grammar allows far more unlike
# coordination and crossed composition than English has, so those two need more evidence.
_ENOUGH = {
    TraitKind.ATOM: 3,
    TraitKind.CATEGORY: 2,
    TraitKind.TYPE_CHANGE: 3,
    TraitKind.RAISING: 3,
    TraitKind.COORDINATOR: 3,
    TraitKind.UNLIKE: 12,
    TraitKind.CROSSED: 12,
}
# A common tag meets every common category now and then, through tagging errors. The pair is usual
# if it has this share of the count that chance would give it, or else this many sentences.
_SHARE_OF_CHANCE = 1 / 2000
_ALWAYS_ENOUGH = 12
# One other sentence with the same trait may well be the same mistake.
_FEWEST_WITNESSES = 2


class BundledCounts:
    """The number of sentences of the open corpora that have each trait."""

    def __init__(self, counts: Mapping[str, int], sentences: int) -> None:
        self.counts, self.sentences = Counter(counts), sentences
        self._tags: Counter[str] = Counter()
        self._categories: Counter[str] = Counter()
        for trait, count in counts.items():
            if kind_of(trait) is TraitKind.TAG:
                tag, category = _tag_and_category(trait)
                self._tags[tag] += count
                self._categories[category] += count

    @classmethod
    def read(cls, path: Path) -> BundledCounts:
        rows = (line.split("\t") for line in path.read_text("utf-8").splitlines() if line[0] != "#")
        counts = {trait: int(count) for trait, count in rows}
        sentences = counts.pop(_SENTENCES)
        return cls(counts, sentences)

    def text(self) -> str:
        """What `read` reads. Lines that start with # may be put before it."""
        rows = [(_SENTENCES, self.sentences), *sorted(self.counts.items())]
        return "".join(f"{trait}\t{count}\n" for trait, count in rows)

    def shortfall(self, trait: str) -> int:
        """How many more sentences would make a trait usual. It is 0 for a usual one."""
        kind = kind_of(trait)
        if kind is not TraitKind.TAG:
            return max(_ENOUGH[kind] - self.counts[trait], 0)
        tag, category = _tag_and_category(trait)
        if tag not in self._tags:
            # Nothing is known about a tag from another tag set.
            return 0
        by_chance = self._tags[tag] * self._categories[category] / self.sentences
        enough = min(1 + int(by_chance * _SHARE_OF_CHANCE), _ALWAYS_ENOUGH)
        return max(enough - self.counts[trait], 0)


@cache
def bundled_counts(switches: frozenset[str] = frozenset()) -> BundledCounts:
    """The counts of the profile with these switches. For a mixture, what either has is usual."""
    names = [name for name, own in PROFILES.items() if own == switches] or PROFILES
    tables = [BundledCounts.read(COUNTS / f"{name}.tsv") for name in names]
    return BundledCounts(reduce(or_, (each.counts for each in tables)), tables[0].sentences)


class CorpusCounts:
    """Which sentences of the user's corpus have the traits that the open corpora hardly have.

    Only these are kept, because a corpus can make a trait usual, but never unusual.
    """

    def __init__(self) -> None:
        self._traits: dict[str, tuple[str, ...]] = {}
        self._witnesses: dict[str, set[str]] = defaultdict(set)

    def record(self, id: str, traits: Iterable[str]) -> None:
        """Count a sentence, in place of whatever was counted for it before."""
        for trait in self._traits.pop(id, ()):
            self._witnesses[trait].discard(id)
        if traits := tuple(traits):
            self._traits[id] = traits
            for trait in traits:
                self._witnesses[trait].add(id)

    def elsewhere(self, trait: str, id: str) -> int:
        """How many sentences other than `id` have a trait."""
        witnesses = self._witnesses.get(trait, ())
        return len(witnesses) - (id in witnesses)

    def vouches_for(self, trait: str, id: str, bundled: BundledCounts) -> bool:
        """Whether enough other sentences have a rare trait. A word is never punctuation."""
        if kind_of(trait) is TraitKind.PUNCTUATION:
            return False
        return self.elsewhere(trait, id) >= max(bundled.shortfall(trait), _FEWEST_WITNESSES)


def _tag_and_category(trait: str) -> tuple[str, str]:
    tag, _, category = trait.partition(" ")[2].rpartition(" ")
    return tag, category
