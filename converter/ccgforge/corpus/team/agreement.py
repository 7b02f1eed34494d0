"""How far two annotators agree, on the sentences that both have corrected or given a verdict."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field
from itertools import chain, combinations, count
from pathlib import Path
from typing import NamedTuple

from ccgforge.convert.comparison import Analysis, Bracket, at_positions, category_changes
from ccgforge.core.names import People
from ccgforge.core.operations import is_correction
from ccgforge.core.statuses import Status
from ccgforge.core.word_edits import Cut
from ccgforge.corpus.patches.acceptance import acceptances
from ccgforge.corpus.patches.history import by_key
from ccgforge.corpus.patches.patch import Patch
from ccgforge.corpus.patches.stored import StoredResult, StoredWord
from ccgforge.corpus.sources.corpus import Corpus
from ccgforge.corpus.team.subjects import patches_by_subject
from ccgforge.corpus.workspace.workspace import Workspace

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
    """One sentence's differences: how many categories, brackets and dependencies are unshared."""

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
        numbers = _common_numbers(first, second)
        left, right = _analysis(first, numbers), _analysis(second, numbers)
        ours, theirs = _items(left), _items(right)
        if first.nodes and second.nodes:
            words = left.categories.keys() | right.categories.keys()
            self._pairs.update(
                (left.categories.get(n, ""), right.categories.get(n, "")) for n in words
            )
            for measure in ours:
                self._shared[measure] += 2 * len(ours[measure] & theirs[measure])
                self._sizes[measure] += len(ours[measure]) + len(theirs[measure])
        if first.analysis != second.analysis:
            unshared = (len(ours[key] ^ theirs[key]) for key in ("brackets", "dependencies"))
            self.differences.append(
                Disagreement(name, len(category_changes(left, right)), *unshared)
            )

    @property
    def words(self) -> int:
        return self._pairs.total()

    def figures(self) -> dict[str, float | None]:
        """The measures of METHODS, from 0 to 1. One with nothing to measure is None."""
        observed = _ratio(sum(n for (a, b), n in self._pairs.items() if a == b), self.words)
        first: Counter[str] = Counter()
        second: Counter[str] = Counter()
        for (a, b), times in self._pairs.items():
            first[a] += times
            second[b] += times
        chance = _ratio(sum(first[name] * second[name] for name in first), self.words**2)
        kappa = (
            None if observed is None or chance is None else _ratio(observed - chance, 1 - chance)
        )
        whole = _ratio(self.sentences - len(self.differences), self.sentences)
        figures = {"sentences": whole, "categories": observed, "kappa": kappa}
        return {key: _ratio(self._shared[key], self._sizes[key]) for key in METHODS} | figures

    def most_different(self, limit: int) -> list[Disagreement]:
        return sorted(self.differences, key=lambda difference: -difference.total)[:limit]


def measure_agreement(
    corpus: Corpus, folders: Sequence[Path]
) -> tuple[dict[tuple[Path, Path], Agreement], list[str]]:
    """The agreement of each pair of folders, and messages for the patch files that are damaged."""
    placements = [Workspace(corpus, folder).placement() for folder in folders]
    pairs = {pair: Agreement() for pair in combinations(folders, 2)}
    for subject, group in sorted(patches_by_subject(placements).items()):
        patches = ((folders[at], packed.patch) for at, packed in group.items())
        answers = [(folder, patch) for folder, patch in patches if subject.id and _is_answer(patch)]
        for (first, ours), (second, theirs) in combinations(answers, 2):
            pairs[first, second].add(subject.id, ours.version.result, theirs.version.result)
    return pairs, [text for placement in placements for text in placement.problems.values()]


def _is_answer(patch: Patch) -> bool:
    """Whether a patch counts for agreement. Notes, unfinished work and disputes do not."""
    version = patch.version
    return (
        not patch.is_disputed
        and not version.result.status.needs_attention
        and any(is_correction(step) or step.signature.is_verdict for step in version.operations)
    )


def answers_of(
    patch: Patch, people: People | None = None, passed_over: AbstractSet[str] = frozenset()
) -> dict[str, StoredResult]:
    """The result that each annotator accepted, or their exclusion, before any adjudication.

    One name on two sides counts as two people. The verdicts with `passed_over` keys do not count.
    """
    people = people or People()
    answers: dict[str, StoredResult] = {}
    for side in patch.adjudications[0].sides if patch.adjudications else patch.versions:
        verdicts = acceptances(side)
        if side.result.status is Status.EXCLUDED:
            verdicts = [step for step in side.operations if step.signature.excludes]
        counted = {id(step) for key, step in by_key(side).items() if key not in passed_over}
        names = (step.by or "unnamed" for step in verdicts if id(step) in counted)
        for name in dict.fromkeys(map(people.spelling, names)):
            numbered = (f"{name} ({number})" for number in count(2))
            answers[next(n for n in chain([name], numbered) if n not in answers)] = side.result
    return answers


def _ratio(part: float, whole: float) -> float | None:
    return part / whole if whole else None


def _common_numbers(*results: StoredResult) -> dict[Cut | tuple[Cut, Cut], int]:
    """A number for each word and each word boundary of results that may be split differently."""
    leaves = [node for result in results for node in result.nodes if isinstance(node, StoredWord)]
    words = sorted({(leaf.extent.start, leaf.extent.end) for leaf in leaves})
    cuts = sorted({cut for word in words for cut in word})
    numbers: dict[Cut | tuple[Cut, Cut], int] = {word: n for n, word in enumerate(words)}
    numbers.update((cut, n) for n, cut in enumerate(cuts))
    return numbers


def _analysis(result: StoredResult, numbers: dict[Cut | tuple[Cut, Cut], int]) -> Analysis:
    """A stored result as it is compared. It has positions, but no words."""
    categories, brackets = {}, []
    spans: list[tuple[int, int]] = []
    for node in result.nodes:
        if isinstance(node, StoredWord):
            start, end, _ = node.extent
            categories[numbers[start, end]] = node.category
            spans.append((numbers[start], numbers[end]))
        else:
            spans[-node.children :] = [(spans[-node.children][0], spans[-1][1])]
            brackets.append(Bracket(spans[-1], node.category, node.head, node.children == 2))
    return Analysis({}, categories, at_positions(result.dependencies, list(categories)), brackets)


def _items(analysis: Analysis) -> dict[str, AbstractSet[object]]:
    """What each F1 of METHODS counts."""
    return {
        "brackets": analysis.heads().keys(),
        "unlabelled_brackets": {step.span for step in analysis.brackets if step.is_binary},
        "dependencies": analysis.labelled().items(),
        "unlabelled_dependencies": analysis.unlabelled(),
    }
