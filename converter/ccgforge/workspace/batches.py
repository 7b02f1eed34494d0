"""Replaying a whole corpus a unit at a time, for exports, queues and any other batch work."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from ccgforge.model.digests import digest_of
from ccgforge.model.flags import Flag
from ccgforge.model.settings import Settings
from ccgforge.patches.replay import Outcome, replay
from ccgforge.sources.corpus import SourceFile
from ccgforge.workspace.cache import Cache
from ccgforge.workspace.placement import Packed, Placement
from ccgforge.workspace.units import Unit, units
from ccgforge.workspace.workers import Task

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Batch:
    """Some sentences of a file with their patches: all that a worker needs to replay them."""

    name: str
    label: str
    section: str
    unit: Unit
    patches: dict[str, Packed]
    settings: Settings
    patch_unreadable: bool

    @property
    def stem(self) -> str:
        return self.name.rpartition("/")[2]

    def outcomes(self) -> list[Outcome]:
        outcomes = []
        for sentence in self.unit.source.sentences():
            packed = self.patches.get(sentence.id)
            outcome = replay(sentence, packed.patch if packed else None, self.settings)
            outcomes.append(unpatched(outcome) if self.patch_unreadable else outcome)
        return outcomes

    @property
    def digest(self) -> str:
        patches = sorted((name, packed.digest) for name, packed in self.patches.items())
        place = self.section, self.unit.is_first, self.unit.is_last, self.patch_unreadable
        return digest_of(self.unit.digest, place, patches, _settings_key(self.settings))


def unpatched(outcome: Outcome) -> Outcome:
    """Flag a sentence whose corrections, if it has any, are in a file that cannot be read."""
    result = replace(outcome.result, flags=(*outcome.result.flags, Flag.PATCH_FILE_UNREADABLE))
    return replace(outcome, result=result)


def batch_tasks(
    files: Iterable[SourceFile],
    placement: Placement,
    settings: Settings,
    cache: Cache,
    work: Callable[[Batch], T],
    key: str,
) -> Iterator[Task[T]]:
    """A task for each batch. `work` must be picklable, and `key` must tell it from other work."""
    for file in files:
        placed = placement.placed.get(file.name, {})
        for unit in units(file, cache):
            patches = placed
            if placed and unit.numbers is not None:
                ids = (f"{file.name}.{number}" for number in unit.numbers)
                patches = {name: placed[name] for name in ids if name in placed}
            damaged = file.name in placement.problems
            batch = Batch(file.name, file.label, file.section, unit, patches, settings, damaged)
            yield Task(file.label, f"{key} {batch.digest}", partial(work, batch))


def _settings_key(settings: Settings) -> object:
    """Every field counts. A set is sorted, because its order differs between processes."""
    values = (getattr(settings, name) for name in settings.__dataclass_fields__)
    return [sorted(value) if isinstance(value, frozenset) else value for value in values]
