"""The queue of suspects: every doubt about a sentence, and the most doubtful sentences first."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.records.doubt import Doubt
from ccgforge.corpus.index.records.record import Record
from ccgforge.review.search import Hit
from ccgforge.review.suspects.categories import rare_uses, varying_contexts
from ccgforge.review.suspects.roles import doubtful_roles

DOUBT_FIELDS = (
    *("is_open_to_doubt", "source_words", "source_categories", "type_changes", "attachments"),
    *("doubts", "corrected_spans", "dismissed"),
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


def is_settled(doubt: Doubt, record: Record) -> bool:
    """Whether the sentence is accepted, these words are corrected, or the doubt is dismissed."""
    span = doubt.start, doubt.end
    if not record.is_open_to_doubt or (doubt.kind, *span) in record.dismissed:
        return True
    if doubt.kind == "compound":  # A bracket is a correction of some of its words.
        return any(doubt.start <= start < end <= doubt.end for start, end in record.corrected_spans)
    return span in record.corrected_spans


def rank(
    corpus: Sequence[Record],
    more: Iterable[tuple[str, Doubt]] = (),
    kinds: Collection[str] = (),
) -> list[Suspect]:
    """Rank records that have DOUBT_FIELDS.

    What a person has approved or corrected counts as evidence, but is not doubted. With no
    `kinds`, every doubt counts that is more than a convention of the profile.
    """
    doubts: dict[str, list[Doubt]] = defaultdict(list)
    for id, doubt in chain(
        more,
        doubtful_roles([pp for each in corpus for pp in each.attachments]),
        varying_contexts(corpus),
        rare_uses(corpus),
        ((each.id, doubt) for each in corpus for doubt in each.doubts),
    ):
        if (doubt.kind in kinds) if kinds else not doubt.is_convention:
            doubts[id].append(doubt)
    suspects = []
    for each in corpus:
        if left := [doubt for doubt in doubts.get(each.id, ()) if not is_settled(doubt, each)]:
            left.sort(key=lambda doubt: -doubt.score)
            score = left[0].score + _FURTHER * sum(doubt.score for doubt in left[1:])
            suspects.append(Suspect(each.id, min(score, 1.0), each.source_words, tuple(left)))
    return sorted(suspects, key=lambda suspect: -suspect.score)
