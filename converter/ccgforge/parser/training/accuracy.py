"""How often a model's first choice is right on held-out sentences."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ccgforge.parser.supertagger import Supertagger
from ccgforge.parser.training.examples import Example

_CONFIDENCE_BINS = 10


class Accuracy(NamedTuple):
    """A model's accuracy with no search: percentages of words, and for `spans` of binary steps.

    `links` is the F1 of the links that are likelier than not. `calibration_error` is how many
    points the probability of the best category is off from how often it is right, on average.
    """

    sentences: int
    words: int
    categories: float
    categories_with_tags: float
    tags: float
    spans: float
    links: float
    calibration_error: float


def measure_accuracy(
    model: Supertagger, examples: Sequence[Example], profile: str | None = None
) -> Accuracy:
    """Score a model. Only `categories_with_tags` gives it the Penn tags as well as the words."""
    import numpy as np

    profile = model.repertoire(profile).profile
    examples = [each for each in examples if profile in each.analyses]
    words = categories = with_tags = tags = spans = shared_links = all_links = 0
    overconfidence = [0.0] * (_CONFIDENCE_BINS + 1)
    for example in examples:
        right = example.analyses[profile]
        bare, tagged = (
            model.predict(example.words, given, profile=profile, style=example.style)
            for given in (None, example.source_tags)
        )
        words += len(example.words)
        chances = np.exp(bare.categories[:, 1:].max(1)).tolist()
        for chance, best, wanted in zip(
            chances, bare.best_categories(), right.categories, strict=True
        ):
            categories += best == wanted
            overconfidence[int(chance * _CONFIDENCE_BINS)] += chance - (best == wanted)
        with_tags += _agreements(tagged.best_categories(), right.categories)
        tags += _agreements(bare.best_tags(), right.tags)
        edges = zip(bare.starts[1:-1].argmax(1), bare.ends[1:-1].argmax(1), strict=True)
        spans += _agreements(list(edges), [(step.start, step.end) for step in right.steps])
        links = set() if bare.links is None else set(map(tuple, np.argwhere(bare.links > 0.5)))
        shared_links += 2 * len(links.intersection(right.links))
        all_links += len(links) + len(set(right.links))
    return Accuracy(
        len(examples),
        words,
        _percentage(categories, words),
        _percentage(with_tags, words),
        _percentage(tags, words),
        _percentage(spans, words - len(examples)),
        _percentage(shared_links, all_links),
        _percentage(sum(map(abs, overconfidence)), words),
    )


def _agreements(predicted: Sequence[object], right: Sequence[object]) -> int:
    return sum(one == other for one, other in zip(predicted, right, strict=True))


def _percentage(count: float, total: int) -> float:
    return round(100 * count / max(total, 1), 2)
