"""Which binary steps are worth trying, judged by the model's attachment scores alone.

A step's *regret* is how much the best unlabelled tree with that step costs more than the best tree
of all. The steps under any limit of regret always make up whole trees, so the chart parser can
keep to them, and widen the limit if their categories do not fit together.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from typing import TYPE_CHECKING, NamedTuple

from ccgforge.parser.supertagger import Prediction
from ccgforge.syntax.ccg.chart.constraints import Constraints
from ccgforge.syntax.ccg.derivation import Span

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Table = NDArray[np.float64]

ATTACHMENT_WEIGHT = 0.8
# The model is overconfident about edges that it has never seen, so their cost has a ceiling.
_MOST_FOR_AN_EDGE = 14.0
_IMPOSSIBLE = 1e6
_ROUNDING = 1e-6


class Split(NamedTuple):
    """A place to divide a span, with the step's regret and its own cost."""

    regret: float
    middle: int
    cost: float


class Bracketings:
    """The regret of every binary step of a sentence. Crossing a `kept` bracket costs `firmness`."""

    def __init__(
        self,
        prediction: Prediction,
        constraints: Constraints,
        kept: Collection[Span],
        firmness: float,
    ) -> None:
        import numpy as np

        size = len(prediction.categories)
        opening, closing = (
            ATTACHMENT_WEIGHT * np.minimum(-scores.astype(float), _MOST_FOR_AN_EDGE)
            for scores in (prediction.starts, prediction.ends)
        )
        penalty = firmness * _crossing(size, kept)
        penalty += _IMPOSSIBLE * _crossing(size, constraints.wanted)
        for span in constraints.forbidden:
            penalty[span] = _IMPOSSIBLE
        # For each width: the starts, middles and ends of its steps, and their own costs.
        steps = []
        inside = np.zeros((size + 1, size + 1))
        for width in range(2, size + 1):
            start = np.arange(size - width + 1)[:, None]
            middle, end = start + np.arange(1, width), start + width
            own = opening[middle, start] + closing[middle, end] + penalty[start, end]
            whole = own + inside[start, middle] + inside[middle, end]
            inside[start, end] = whole.min(axis=1, keepdims=True)
            steps.append((start, middle, end, own, whole))
        # The regret of a span is the least of the steps that have it as a child.
        regrets = np.full_like(inside, np.inf)
        regrets[0, size] = 0 if inside[0, size] < _IMPOSSIBLE else np.inf
        self._steps = []
        for start, middle, end, own, whole in reversed(steps):
            regret = whole + (regrets[start, end] - inside[start, end])
            regrets[start, middle] = np.minimum(regrets[start, middle], regret)
            regrets[middle, end] = np.minimum(regrets[middle, end], regret)
            self._steps.append((regret, own))
        self._steps.reverse()

    def splits(self, most_regret: float, most_steps: int) -> dict[Span, list[Split]]:
        """The best steps within both limits, by span. Shorter spans and better steps come first."""
        import numpy as np

        if not self._steps:
            return {}
        regrets = np.concatenate([regret.ravel() for regret, _ in self._steps])
        if len(regrets) > most_steps:
            most_regret = min(most_regret, np.partition(regrets, most_steps)[most_steps])
        found: dict[Span, list[Split]] = defaultdict(list)
        for width, (regret, own) in enumerate(self._steps, 2):
            starts, offsets = chosen = (regret <= most_regret + _ROUNDING).nonzero()
            columns = starts, offsets, regret[chosen], own[chosen]
            for start, offset, worse, cost in zip(*(c.tolist() for c in columns), strict=True):
                found[start, start + width].append(Split(worse, start + offset + 1, cost))
        return {span: sorted(splits) for span, splits in found.items()}


def _crossing(size: int, brackets: Collection[Span]) -> Table:
    """1 for each span that crosses any of the brackets, and 0 for the others."""
    import numpy as np

    table = np.zeros((size + 1, size + 1))
    for start, end in brackets:
        table[:start, start + 1 : end] = 1
        table[start + 1 : end, end + 1 :] = 1
    return table
