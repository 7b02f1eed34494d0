"""The bundled lists, counts and weights behind doubts. scripts/fit_suggestions.py fits them."""

import math
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache

from ccgforge_resources import SUGGESTIONS

Features = Mapping[str, float]
_SUREST = 1e-3


def read_rows(name: str) -> Iterator[list[str]]:
    for line in (SUGGESTIONS / f"{name}.tsv").read_text("utf-8").splitlines():
        if not line.startswith("#"):
            yield line.split("\t")


@cache
def bundled_weights(name: str) -> Features:
    return {feature: float(weight) for feature, weight in read_rows(name)}


@cache
def word_lists(file: str, table: str) -> Mapping[str, frozenset[str]]:
    """One table of verbs.toml or nouns.toml."""
    lists = tomllib.loads((SUGGESTIONS / f"{file}.toml").read_text("utf-8"))[table]
    return {name: frozenset(text.split()) for name, text in lists.items()}


def weighted_sum(features: Features, weights: Features) -> float:
    return sum(value * weights.get(name, 0.0) for name, value in features.items())


def log_odds(probability: float) -> float:
    """No single source of evidence is taken as certain.

    >>> round(log_odds(0.5), 1), round(log_odds(1.0), 1)
    (0.0, 6.9)
    """
    probability = min(max(probability, _SUREST), 1 - _SUREST)
    return math.log(probability / (1 - probability))


def probability_of(log_odds: float) -> float:
    return 1 / (1 + math.exp(-log_odds))
