"""The queue of suspects: every doubt about a sentence, and the most doubtful sentences first."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from ccgforge.analysis.search import Hit
from ccgforge.analysis.suspects.categories import rare_uses, varying_contexts
from ccgforge.analysis.suspects.roles import doubtful_roles
from ccgforge.model.ids import SentenceId
from ccgforge.workspace.records.doubt import KINDS, Doubt
from ccgforge.workspace.records.record import Record

DOUBT_FIELDS = (
    *("is_open_to_doubt", "source_words", "source_categories", "type_changes", "attachments"),
    *("doubts", "corrected_spans"),
)
# Further doubts break ties. They do not lift a long sentence over one strong doubt.
_FURTHER = 0.02


class Suspect(NamedTuple):
    """A sentence with its doubts, the strongest first."""

    id: SentenceId
    score: float
    words: tuple[str, ...]
    doubts: tuple[Doubt, ...]

    def hit(self, doubt: Doubt) -> Hit:
        return Hit(self.id, "", doubt.kind, doubt.start, doubt.end, self.words)


def rank(
    corpus: Sequence[Record],
    more: Iterable[tuple[str, Doubt]] = (),
    kinds: Collection[str] = tuple(KINDS),
) -> list[Suspect]:
    """Rank records that have DOUBT_FIELDS.

    What a person has approved or corrected counts as evidence, but is not doubted.
    """
    doubts: dict[str, list[Doubt]] = defaultdict(list)
    for id, doubt in chain(
        more,
        doubtful_roles([pp for each in corpus for pp in each.attachments]),
        varying_contexts(corpus),
        rare_uses(corpus),
        ((each.id, doubt) for each in corpus for doubt in each.doubts),
    ):
        if doubt.kind in kinds:
            doubts[id].append(doubt)
    suspects = []
    for each in corpus:
        left = [
            doubt
            for doubt in doubts[each.id]
            if (doubt.start, doubt.end) not in each.corrected_spans
        ]
        if left and each.is_open_to_doubt:
            left.sort(key=lambda doubt: -doubt.score)
            score = left[0].score + _FURTHER * sum(doubt.score for doubt in left[1:])
            suspects.append(Suspect(each.id, min(score, 1.0), each.source_words, tuple(left)))
    return sorted(suspects, key=lambda suspect: -suspect.score)
