"""Which binary steps are worth trying, judged by the model's attachment scores alone.

A step's *regret* is how much the best unlabelled tree with that step costs more than the best tree
of all. The steps under any limit of regret always make up whole trees, so the chart parser can
keep to them, and widen the limit if their categories do not fit together.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from typing import TYPE_CHECKING, NamedTuple

from ccgforge.parser.guidance import Guidance
from ccgforge.parser.scores import Scorer
from ccgforge.syntax.ccg.derivation import Span

if TYPE_CHECKING:
    from ccgforge.parser.scores import Table

# A demand on two words changes the steps above them, so those count for less towards regret.
ABOVE_A_WATCHED_WORD = 0.5
_IMPOSSIBLE = 1e6
_ROUNDING = 1e-6


class Split(NamedTuple):
    """A place to divide a span, with the step's regret and its own cost."""

    regret: float
    middle: int
    cost: float


class Bracketings:
    """The regret of every binary step of a sentence.

    `least_cost` is that of the best unlabelled tree. A kept step is always tried.
    """

    def __init__(self, scorer: Scorer, guidance: Guidance) -> None:
        import numpy as np

        size, constraints = scorer.size, guidance.constraints
        penalty = guidance.firmness * _crossing(size, guidance.brackets)
        penalty += _IMPOSSIBLE * _crossing(size, constraints.wanted)
        for span in constraints.forbidden:
            penalty[span] = _IMPOSSIBLE
        weights = np.ones_like(penalty)
        for word in {word for pair in guidance.pairs for word in pair}:
            weights[: word + 1, word + 1 :] = ABOVE_A_WATCHED_WORD
        # For each width: the starts, middles and ends of its steps, and their own costs.
        steps = []
        inside = np.zeros((size + 1, size + 1))
        for width in range(2, size + 1):
            start = np.arange(size - width + 1)[:, None]
            middle, end = start + np.arange(1, width), start + width
            own = scorer.opening[middle, start] + scorer.closing[middle, end] + penalty[start, end]
            whole = own * weights[start, end] + inside[start, middle] + inside[middle, end]
            inside[start, end] = whole.min(axis=1, keepdims=True)
            steps.append((start, middle, end, own, whole))
        self.least_cost: float = inside.item(0, size)
        # The regret of a span is the least of the steps that have it as a child.
        regrets = np.full_like(inside, np.inf)
        regrets[0, size] = 0 if self.least_cost < _IMPOSSIBLE / 10 else np.inf
        self._steps = []
        for start, middle, end, own, whole in reversed(steps):
            regret = whole + (regrets[start, end] - inside[start, end])
            regrets[start, middle] = np.minimum(regrets[start, middle], regret)
            regrets[middle, end] = np.minimum(regrets[middle, end], regret)
            self._steps.append((regret, own))
        self._steps.reverse()
        self._kept = _steps_among({*guidance.categories, *guidance.other_spans}, penalty)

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
            is_chosen = regret <= most_regret + _ROUNDING
            for start, middle, end in self._kept:
                if end - start == width:
                    is_chosen[start, middle - start - 1] = True
            starts, offsets = chosen = is_chosen.nonzero()
            columns = starts, offsets, regret[chosen], own[chosen]
            for start, offset, worse, cost in zip(*(c.tolist() for c in columns), strict=True):
                found[start, start + width].append(Split(worse, start + offset + 1, cost))
        return {span: sorted(splits) for span, splits in found.items()}


def _steps_among(spans: Collection[Span], penalty: Table) -> list[tuple[int, int, int]]:
    """The start, middle and end of each possible step that joins two of the spans into a third."""
    return [
        (start, middle, end)
        for start, end in spans
        for middle in range(start + 1, end)
        if (start, middle) in spans and (middle, end) in spans and penalty[start, end] < _IMPOSSIBLE
    ]


def _crossing(size: int, brackets: Collection[Span]) -> Table:
    """1 for each span that crosses any of the brackets, and 0 for the others."""
    import numpy as np

    table = np.zeros((size + 1, size + 1))
    for start, end in brackets:
        table[:start, start + 1 : end] = 1
        table[start + 1 : end, end + 1 :] = 1
    return table
