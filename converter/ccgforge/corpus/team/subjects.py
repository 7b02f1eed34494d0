"""Lining up the patches of several folders by the sentence that they are for."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.placement import Placement, SerializedPatch
from ccgforge.corpus.patches.patch import PatchKey


class Subject(NamedTuple):
    """What patches are for: a sentence of a file, or, if no sentence has their words, a key."""

    file: str
    id: SentenceId = SentenceId()
    key: PatchKey | tuple[()] = ()


def patches_by_subject(
    placements: Sequence[Placement],
) -> dict[Subject, dict[int, SerializedPatch]]:
    """For each subject, the patch of each folder that has one, by the folder's number."""
    groups: dict[Subject, dict[int, SerializedPatch]] = defaultdict(dict)
    for at, placement in enumerate(placements):
        for id, packed in placement.records.items():
            groups[Subject(id.file, id)][at] = packed
        for packed in (*placement.orphans, *placement.dormant, *placement.strays):
            groups[Subject(packed.home, key=packed.patch.key)][at] = packed
    return groups
