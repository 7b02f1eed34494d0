"""The one score of a derivation, which the search maximizes and everything else reports.

It is minus the sum of costs, in nats: the model's for each word's category, for the edges and the
category of each binary step and for the links, and those of `productions.py` for the steps.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ccgforge.core.settings import Settings
from ccgforge.parser.productions import productions_of
from ccgforge.parser.supertagger import Prediction, binary_steps
from ccgforge.syntax.ccg.dependencies import Dependency
from ccgforge.syntax.ccg.derivation import Derivation

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Table = NDArray[np.float64]

EDGE_WEIGHT = 0.8
# A step's category mostly follows from its words' categories, so it counts for less than they do.
STEP_WEIGHT = 0.5
LINK_WEIGHT = 0.3
# The model is overconfident about what it has never seen, so these costs have a ceiling.
MOST_SURPRISE = 14.0
_LEAST_PROBABILITY = 1e-4


class Scorer:
    """A prediction as costs. `opening`, `closing` and `steps` have a row for each boundary."""

    def __init__(self, prediction: Prediction, settings: Settings) -> None:
        import numpy as np

        self.prediction, self.settings = prediction, settings
        self.productions = productions_of(prediction.repertoire, settings)
        self.size = len(prediction.categories)
        self.opening = _costs(prediction.starts, EDGE_WEIGHT)
        self.closing = _costs(prediction.ends, EDGE_WEIGHT)
        self.steps: list[list[float]] = _costs(prediction.steps, STEP_WEIGHT).tolist()
        self._link_odds: Table | None = None
        if prediction.links is not None:
            links = prediction.links.astype(float).clip(_LEAST_PROBABILITY, 1 - _LEAST_PROBABILITY)
            self._link_odds = LINK_WEIGHT * np.log(links / (1 - links))
            np.fill_diagonal(self._link_odds, 0)
            self._best_odds = float(self._link_odds.clip(min=0).sum())

    @property
    def scores_links(self) -> bool:
        return self._link_odds is not None

    def link_cost(self, dependencies: Iterable[Dependency]) -> float:
        """How far these are from the likeliest set of links. It is never negative."""
        if (odds := self._link_odds) is None:
            return 0.0
        pairs = {(each.functor, each.argument) for each in dependencies}
        return max(self._best_odds - sum(odds.item(pair) for pair in sorted(pairs)), 0.0)

    def score(self, derivation: Derivation) -> float:
        productions = self.productions
        cost = productions.root_cost(derivation.category)
        for position, leaf in enumerate(derivation.leaves()):
            cost -= self.prediction.category_score(position, leaf.category.text)
        for node in derivation.walk():
            if node.children:
                cost += productions.cost(node.category, tuple(c.category for c in node.children))
        for step, start, middle, end in binary_steps(derivation):
            cost += self.opening.item(middle, start) + self.closing.item(middle, end)
            cost += self.steps[middle][productions.column(step.category)]
        if self.scores_links:
            cost += self.link_cost(productions.grammar.dependencies(derivation, self.settings))
        return -cost


def _costs(scores: NDArray[np.float32], weight: float) -> Table:
    costs: Table = weight * (-scores.astype(float)).clip(max=MOST_SURPRISE)
    return costs


def score_of(derivation: Derivation, prediction: Prediction, settings: Settings) -> float:
    """The score of any derivation of the prediction's words, as a parse of them would have it."""
    return Scorer(prediction, settings).score(derivation)
