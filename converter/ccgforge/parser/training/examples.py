"""Derivations in the flat form that training reads, and the inventory that they add up to."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from ccgforge.parser.model_folder import Inventory
from ccgforge.parser.styles import Style
from ccgforge.parser.supertagger import binary_steps
from ccgforge.parser.word_features import RESERVED_FEATURES, features_of, tag_feature
from ccgforge.syntax.ccg.derivation import Derivation

T = TypeVar("T")
# In a treebank of this many words, what is rarer than the counts below gets no number of its own.
_LARGE_TREEBANK = 50_000
_LEAST_FEATURE_COUNT, _LEAST_CATEGORY_COUNT, _LEAST_STEP_COUNT = 3, 3, 10


class Step(NamedTuple):
    """A binary step over the words [start, end)."""

    start: int
    end: int
    category: str
    left: str
    right: str
    head: int


class Example(NamedTuple):
    """One derivation. `steps` has the binary step of each boundary between words, in order.

    `unsettled` are the positions of the words whose categories the treebank gives no evidence for.
    """

    words: tuple[str, ...]
    source_tags: tuple[str, ...]
    tags: tuple[str, ...]
    categories: tuple[str, ...]
    steps: tuple[Step, ...]
    unary: tuple[tuple[str, str], ...]
    root: str
    newswire_style: bool
    unsettled: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class TrainingSentence:
    """A sentence and its rewritings in newswire's style, if it has any.

    `weight` is how often it is read in one epoch, on average.
    """

    example: Example
    rewritings: tuple[Example, ...] = ()
    weight: float = 1.0


def example_of(derivation: Derivation, newswire_style: bool = False) -> Example:
    leaves = derivation.leaves()
    steps = {}
    for step, start, split, end in binary_steps(derivation):
        left, right = (child.category.text for child in step.children)
        steps[split] = Step(start, end, step.category.text, left, right, step.head)
    return Example(
        tuple(str(leaf.word) for leaf in leaves),
        tuple(leaf.original_tag for leaf in leaves),
        tuple(leaf.tag for leaf in leaves),
        tuple(leaf.category.text for leaf in leaves),
        tuple(steps[split] for split in sorted(steps)),
        tuple(
            (step.category.text, step.children[0].category.text)
            for step in derivation.walk()
            if len(step.children) == 1
        ),
        derivation.category.text,
        newswire_style,
    )


def inventory_of(sentences: Sequence[TrainingSentence]) -> Inventory:
    """Count what the sentences have.

    A sentence adds to each count only as much as the one of its versions that adds most.
    """
    words, tags, lexical, roots = (Counter[str]() for _ in range(4))
    unary = Counter[tuple[str, str]]()
    binary = Counter[tuple[str, str, str, int]]()
    source_tags: set[str] = set()
    for sentence in sentences:
        versions = sentence.example, *sentence.rewritings
        words.update(_largest_counts(each.words for each in versions))
        lexical.update(_largest_counts(each.categories for each in versions))
        unary.update(_largest_counts(each.unary for each in versions))
        binary.update(_largest_counts([step[2:] for step in each.steps] for each in versions))
        roots.update(sorted({each.root for each in versions}))
        for each in versions:
            tags.update(each.tags)
            source_tags.update(each.source_tags)
    is_large = words.total() >= _LARGE_TREEBANK
    features, steps = Counter[str](), Counter[str]()
    for word, count in words.items():
        for feature in features_of(word):
            features[feature] += count
    for (parent, *_), count in binary.items():
        steps[str(parent)] += count
    known = _frequent(features, _LEAST_FEATURE_COUNT if is_large else 2)[1:]
    return Inventory(
        (*RESERVED_FEATURES, Style().feature, *map(tag_feature, sorted(source_tags)), *known),
        _frequent(lexical, _LEAST_CATEGORY_COUNT if is_large else 1),
        _frequent(tags, 1),
        _frequent(steps, _LEAST_STEP_COUNT if is_large else 1),
        dict(lexical.most_common()),
        dict(roots.most_common()),
        dict(unary.most_common()),
        dict(binary.most_common()),
    )


def _largest_counts(versions: Iterable[Iterable[T]]) -> Counter[T]:
    first, *others = map(Counter, versions)
    for other in others:
        first |= other
    return first


def _frequent(counts: Counter[str], least: int) -> tuple[str, ...]:
    """The empty name, and then the names that are frequent enough, commonest first."""
    return "", *(name for name, count in counts.most_common() if name and count >= least)
