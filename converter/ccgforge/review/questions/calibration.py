"""The few numbers that turn scores into probabilities. scripts/calibrate_questions.py fits them."""

import tomllib
from collections.abc import Mapping, Sequence
from functools import cache
from math import exp, log

from ccgforge_resources import COUNTS

Measures = Mapping[str, float]
"""What speaks for one analysis against the present one, by name."""
WEIGHTS = COUNTS / "questions.toml"
_SUREST = 1e-4
_MOST_LOG_ODDS = 8.0


@cache
def weights() -> Mapping[str, Measures]:
    """For each source of questions, the weight of each of its measures."""
    return tomllib.loads(WEIGHTS.read_text("utf-8"))


def odds_of(source: str, measures: Measures) -> float:
    """How many times likelier an analysis is than the present one."""
    own = weights()[source]
    total = sum(value * own.get(name, 0.0) for name, value in measures.items())
    return exp(min(max(total, -_MOST_LOG_ODDS), _MOST_LOG_ODDS))


def shares(odds: Sequence[float]) -> list[float]:
    """The probabilities of rival changes. What they leave over is that of the present analysis.

    >>> shares([2.0, 1.0])
    [0.5, 0.25]
    """
    return [each / (1 + sum(odds)) for each in odds]


def log_odds(probability: float) -> float:
    """Nothing is taken as certain.

    >>> round(log_odds(0.5), 1), round(log_odds(1.0), 1)
    (0.0, 9.2)
    """
    probability = min(max(probability, _SUREST), 1 - _SUREST)
    return log(probability / (1 - probability))
