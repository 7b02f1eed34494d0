"""How far two annotators agree, on the sentences that both have passed an opinion on."""

from __future__ import annotations

from collections import Counter
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field
from typing import NamedTuple

from ccgforge.patches.stored import StoredResult, StoredWord

METHODS = {
    "sentences": "share of the sentences that both annotated whose results are equal",
    "categories": "share of words with the same lexical category, where both have a derivation",
    "kappa": "Cohen's kappa on those words, with chance from each annotator's own frequencies",
    "brackets": "F1 of the (span, category) pairs of all steps",
    "unlabelled_brackets": "F1 of the spans of all steps that join two children",
    "dependencies": "F1 of (functor, its category, slot, argument, kind)",
    "unlabelled_dependencies": "F1 of (functor, argument)",
}


class Disagreement(NamedTuple):
    """How many words, and how many brackets and dependencies of either side, are not shared."""

    id: str
    categories: int
    brackets: int
    dependencies: int

    @property
    def total(self) -> int:
        return self.categories + self.brackets + self.dependencies


@dataclass(slots=True)
class Agreement:
    """Counts for one pair of annotators. `add` each sentence, then read `figures`."""

    sentences: int = 0
    differences: list[Disagreement] = field(default_factory=list)
    _pairs: Counter[tuple[str, str]] = field(default_factory=Counter)
    _shared: Counter[str] = field(default_factory=Counter)
    _sizes: Counter[str] = field(default_factory=Counter)

    def add(self, name: str, first: StoredResult, second: StoredResult) -> None:
        self.sentences += 1
        left, right = _categories(first), _categories(second)
        pairs = [(left.get(at, ""), right.get(at, "")) for at in left.keys() | right.keys()]
        ours, theirs = _items(first), _items(second)
        if first.nodes and second.nodes:
            self._pairs.update(pairs)
            for measure in ours:
                self._shared[measure] += 2 * len(ours[measure] & theirs[measure])
                self._sizes[measure] += len(ours[measure]) + len(theirs[measure])
        if first.analysis != second.analysis:
            unshared = (len(ours[key] ^ theirs[key]) for key in ("brackets", "dependencies"))
            self.differences.append(Disagreement(name, sum(a != b for a, b in pairs), *unshared))

    @property
    def words(self) -> int:
        return self._pairs.total()

    def figures(self) -> dict[str, float | None]:
        """The measures of METHODS, from 0 to 1. One with nothing to measure is None."""
        observed = _ratio(sum(n for (a, b), n in self._pairs.items() if a == b), self.words)
        first: Counter[str] = Counter()
        second: Counter[str] = Counter()
        for (a, b), count in self._pairs.items():
            first[a] += count
            second[b] += count
        chance = _ratio(sum(first[name] * second[name] for name in first), self.words**2)
        kappa = (
            None if observed is None or chance is None else _ratio(observed - chance, 1 - chance)
        )
        whole = _ratio(self.sentences - len(self.differences), self.sentences)
        figures = {"sentences": whole, "categories": observed, "kappa": kappa}
        return {key: _ratio(self._shared[key], self._sizes[key]) for key in METHODS} | figures

    def most_different(self, limit: int) -> list[Disagreement]:
        return sorted(self.differences, key=lambda difference: -difference.total)[:limit]


def _ratio(part: float, whole: float) -> float | None:
    return part / whole if whole else None


def _categories(result: StoredResult) -> dict[int, str]:
    return {node.position: node.category for node in result.nodes if isinstance(node, StoredWord)}


def _items(result: StoredResult) -> dict[str, AbstractSet[object]]:
    spans: list[tuple[int, int]] = []
    labelled, joined = set(), set()
    for node in result.nodes:
        if isinstance(node, StoredWord):
            spans.append((node.position, node.position + 1))
            continue
        spans[-node.children :] = [(spans[-node.children][0], spans[-1][1])]
        labelled.add((spans[-1], node.category))
        if node.children == 2:
            joined.add(spans[-1])
    links = result.labelled_dependencies()
    return {
        "brackets": labelled,
        "unlabelled_brackets": joined,
        "dependencies": links,
        "unlabelled_dependencies": {(link[0], link[3]) for link in links},
    }
