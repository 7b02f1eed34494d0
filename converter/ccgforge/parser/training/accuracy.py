"""How often a model's first choice is right on held-out sentences."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ccgforge.parser.styles import Style
from ccgforge.parser.supertagger import Supertagger
from ccgforge.parser.training.examples import Example


class Accuracy(NamedTuple):
    """A model's accuracy with no search: percentages of words, and for `spans` of binary steps."""

    sentences: int
    words: int
    categories: float
    categories_with_tags: float
    tags: float
    spans: float


def measure_accuracy(model: Supertagger, examples: Sequence[Example]) -> Accuracy:
    """Score a model. Only `categories_with_tags` gives it the Penn tags as well as the words."""
    words = categories = with_tags = tags = spans = 0
    for example in examples:
        bare = model.predict(
            example.words, None, style=Style(inner_brackets=not example.newswire_style)
        )
        tagged = model.predict(
            example.words,
            example.source_tags,
            style=Style(inner_brackets=not example.newswire_style),
        )
        words += len(example.words)
        categories += _agreements(bare.best_categories(), example.categories)
        with_tags += _agreements(tagged.best_categories(), example.categories)
        tags += _agreements(bare.best_tags(), example.tags)
        edges = zip(bare.starts[1:-1].argmax(1), bare.ends[1:-1].argmax(1), strict=True)
        spans += _agreements(list(edges), [(step.start, step.end) for step in example.steps])
    return Accuracy(
        len(examples),
        words,
        _percentage(categories, words),
        _percentage(with_tags, words),
        _percentage(tags, words),
        _percentage(spans, words - len(examples)),
    )


def _agreements(predicted: Sequence[object], right: Sequence[object]) -> int:
    return sum(one == other for one, other in zip(predicted, right, strict=True))


def _percentage(count: int, total: int) -> float:
    return round(100 * count / max(total, 1), 2)
