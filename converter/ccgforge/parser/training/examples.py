"""Derivations in the flat form that training reads, and the inventories that they add up to."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from ccgforge.convert.sentence import Result
from ccgforge.core.failures import Reason
from ccgforge.core.statuses import Status
from ccgforge.parser.model_folder import Inventory
from ccgforge.parser.styles import NEWSWIRE_STYLE, Style
from ccgforge.parser.supertagger import binary_steps
from ccgforge.parser.word_features import RESERVED_FEATURES, SHAPE, features_of, tag_feature

T = TypeVar("T")
# In a treebank of this many words, what is rarer than the counts below gets no number of its own.
_LARGE_TREEBANK = 50_000
_LEAST_FEATURE_COUNT, _LEAST_CATEGORY_COUNT, _LEAST_STEP_COUNT = 3, 4, 12
# Attachment scores take memory by the square of the length, and such a tree is a table or a list.
_LONGEST_SENTENCE = 200


class Step(NamedTuple):
    """A binary step over the words [start, end)."""

    start: int
    end: int
    category: str
    left: str
    right: str
    head: int


class Analysis(NamedTuple):
    """One derivation. `steps` has the binary step of each boundary between words, in order.

    `links` are pairs of a functor's position and its argument's.
    """

    tags: tuple[str, ...]
    categories: tuple[str, ...]
    steps: tuple[Step, ...]
    unary: tuple[tuple[str, str], ...]
    root: str
    links: tuple[tuple[int, int], ...]


class Example(NamedTuple):
    """What the network reads in one pass, with the analysis of each profile that has it."""

    words: tuple[str, ...]
    source_tags: tuple[str, ...]
    analyses: Mapping[str, Analysis]
    style: Style = NEWSWIRE_STYLE


class TrainingSentence(NamedTuple):
    """A sentence's versions, the plainest first. Each reading takes one of them by chance.

    `weight` is how often the sentence is read in one epoch, on average.
    """

    versions: tuple[Example, ...]
    weight: float = 1.0


def examples_of(results: Mapping[str, Result]) -> list[Example]:
    """The examples in a sentence's results, which are given by profile.

    Profiles share one example, unless they differ in their words, as over quotation marks.
    """
    found: dict[tuple[tuple[str, ...], tuple[str, ...]], dict[str, Analysis]] = {}
    for profile, result in results.items():
        leaves = result.derivation.leaves() if result.derivation and _is_sound(result) else []
        if 0 < len(leaves) <= _LONGEST_SENTENCE:
            words = tuple(str(leaf.word) for leaf in leaves)
            tags = tuple(leaf.original_tag for leaf in leaves)
            found.setdefault((words, tags), {})[profile] = _analysis_of(result)
    return [Example(*shown, analyses) for shown, analyses in found.items()]


def _is_sound(result: Result) -> bool:
    """Gapping waits for a person before it is exported, but nothing else could teach it."""
    if result.status is Status.PROPOSED and result.failure and not result.repair:
        return result.failure.reason is Reason.GAPPING
    return result.status.is_exported()


def _analysis_of(result: Result) -> Analysis:
    derivation = result.derivation
    assert derivation is not None
    leaves, steps = derivation.leaves(), {}
    for step, start, split, end in binary_steps(derivation):
        left, right = step.children
        categories = step.category.text, left.category.text, right.category.text
        steps[split] = Step(start, end, *categories, step.head)
    return Analysis(
        tuple(leaf.tag for leaf in leaves),
        tuple(leaf.category.text for leaf in leaves),
        tuple(steps[split] for split in sorted(steps)),
        tuple(
            (step.category.text, step.children[0].category.text)
            for step in derivation.walk()
            if len(step.children) == 1
        ),
        derivation.category.text,
        tuple((each.functor, each.argument) for each in result.dependencies),
    )


def features_in(sentences: Sequence[TrainingSentence], has_encoder: bool) -> tuple[str, ...]:
    """The features to learn a vector for. An encoder knows all about a word but its capitals."""
    versions = [version for sentence in sentences for version in sentence.versions]
    tags = sorted({tag for version in versions for tag in version.source_tags})
    styles = sorted({version.style.feature for version in versions})
    words = Counter(word for sentence in sentences for word in sentence.versions[0].words)
    features = Counter[str]()
    for word, count in words.items():
        for feature in [features_of(word)[SHAPE]] if has_encoder else features_of(word):
            features[feature] += count
    known = _frequent(features, _LEAST_FEATURE_COUNT if words.total() >= _LARGE_TREEBANK else 2)
    # If there is but one style, the network is not told it, so that any other reads the same.
    told = styles if len(styles) > 1 else []
    return *RESERVED_FEATURES, *told, *map(tag_feature, tags), *known[1:]


def inventory_of(
    sentences: Sequence[TrainingSentence], profile: str, features: tuple[str, ...]
) -> Inventory:
    """Count what the sentences have in one profile."""
    tags, lexical, roots, steps = (Counter[str]() for _ in range(4))
    unary = Counter[tuple[str, str]]()
    binary = Counter[tuple[str, str, str, int]]()
    for sentence in sentences:
        found = (version.analyses.get(profile) for version in sentence.versions)
        if analyses := list({id(each): each for each in found if each}.values()):
            _count(tags, (each.tags for each in analyses))
            _count(lexical, (each.categories for each in analyses))
            _count(unary, (each.unary for each in analyses))
            _count(binary, ([step[2:] for step in each.steps] for each in analyses))
            _count(roots, ([each.root] for each in analyses))
    for (parent, *_), count in binary.items():
        steps[str(parent)] += count
    is_large = lexical.total() >= _LARGE_TREEBANK
    return Inventory(
        features,
        _frequent(lexical, _LEAST_CATEGORY_COUNT if is_large else 1),
        _frequent(tags, 1),
        _frequent(steps, _LEAST_STEP_COUNT if is_large else 1),
        dict(lexical.most_common()),
        dict(roots.most_common()),
        dict(unary.most_common()),
        dict(binary.most_common()),
    )


def _count(counts: Counter[T], versions: Iterable[Sequence[T]]) -> None:
    """Count all that a sentence's first version has, and once what only its others have."""
    first, *others = versions
    counts.update(first)
    if others:
        known = set(first)
        counts.update({item: 1 for other in others for item in other if item not in known})


def _frequent(counts: Counter[str], least: int) -> tuple[str, ...]:
    """The empty name, and then the names that are frequent enough, commonest first."""
    return "", *(name for name, count in counts.most_common() if name and count >= least)
