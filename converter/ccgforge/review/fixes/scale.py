"""The one scale of all fixes: how likely the result is, less how far it departs from the tree.

Everything is counted in nats, the unit of the model's log-probabilities.
"""

from __future__ import annotations

from ccgforge.convert.comparison import Analysis, category_changes
from ccgforge.convert.plausibility.unusual import unusual_parts
from ccgforge.convert.sentence import Result, pieces_of
from ccgforge.core.addresses import Address
from ccgforge.core.settings import Settings
from ccgforge.review.fixes.predictions import ModelView
from ccgforge.review.fixes.search import Attempt
from ccgforge.review.fixes.tree_links import TreeLink, tree_links

# The model knows nothing of the tree, and is least sure of itself in the rare constructions that
# fail, so what the annotators of the tree wrote outweighs it.
MODEL_WEIGHT = 0.3
LOST_LINK = 3.0
CHANGED_CATEGORY = 0.7
UNUSUAL_PART = 1.5
# A result that loses more of the tree's links than both of these is another sentence, and no fix.
_LINKS_FREELY_LOST = 4
_SHARE_FREELY_LOST = 0.25


class Scale:
    """The scorer of one result's fixes. With no `model`, only their departure counts."""

    def __init__(self, result: Result, model: ModelView | None, settings: Settings) -> None:
        self._model, self._settings = model, settings
        self.before = Analysis.of_parts(result, settings)
        self.fault = _span_at_fault(result)
        # Where a part of the sentence is derived already, its dependencies are the better witness.
        parts, pairs = pieces_of(result), self.before.unlabelled()
        self._links = {
            link
            for link in (tree_links(result.prepared) if result.prepared else ())
            if _is_among(link, pairs)
            or not any(part.start <= min(link) and max(link) < part.end for part in parts)
        }

    def admits(self, after: Result) -> bool:
        """Whether a result is a derivation of the same words that keeps most of the tree."""
        if after.derivation is None or after.status.needs_attention:
            return False
        if self.before.words and Analysis.of(after).words.keys() != self.before.words.keys():
            return False
        allowed = max(_LINKS_FREELY_LOST, _SHARE_FREELY_LOST * len(self._links))
        return len(self.lost_links(after)) <= allowed

    def score(self, attempt: Attempt) -> float:
        after = attempt.result
        likelihood = self._model.likelihood(after) if self._model else 0.0
        return (
            MODEL_WEIGHT * likelihood
            - attempt.candidate.cost
            - LOST_LINK * len(self.lost_links(after))
            - CHANGED_CATEGORY * len(category_changes(self.before, Analysis.of(after)))
            - UNUSUAL_PART * len(unusual_parts(after.derivation, self._settings))
        )

    def lost_links(self, after: Result) -> list[TreeLink]:
        """The pairs of words that the tree relates and the result does not, in order."""
        pairs = Analysis.of(after).unlabelled()
        return sorted(link for link in self._links if not _is_among(link, pairs))


def _is_among(link: TreeLink, pairs: set[tuple[int, int]]) -> bool:
    return link in pairs or link[::-1] in pairs


def _span_at_fault(result: Result) -> tuple[int, int]:
    if result.failure and result.failure.address:
        return result.sentence.word_edits.whole_words(Address.parse(result.failure.address))
    return 0, len(result.sentence.words)
