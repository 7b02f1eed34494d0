"""A sentence's corrections, and the result that its annotator saw."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ccgforge.core.ids import SentenceId
from ccgforge.core.names import distinct_people
from ccgforge.core.operations import Operation, is_correction
from ccgforge.corpus.patches.stored import Nodes, StoredResult
from ccgforge.syntax.ccg.derivation import Span

FORMAT_VERSION = 3
Operations = tuple[Operation, ...]
PatchKey = tuple[SentenceId, str, str]
Identity = tuple[str, str, str, tuple[str, ...]]


def identity(operation: Operation) -> Identity:
    """Identity key: time, author, name and arguments."""
    return operation.at, operation.by, operation.name, operation.arguments


def people_behind(operations: Iterable[Operation]) -> tuple[str, ...]:
    """The annotators of some operations. A suggestion is nobody's work."""
    return distinct_people(step.by for step in operations if step.by and not step.suggested)


def is_choice(operation: Operation) -> bool:
    """Whether an operation chose between two results, and so replaced a version of its patch."""
    if operation.signature.approves:
        return operation.old_replay in ("orphaned", "conflict", "changed")
    return operation.signature.pins and bool(operation.old_replay)


@dataclass(frozen=True, slots=True)
class Version:
    """One state of a patch: operations on the tree with hash `tree`, and their result.

    `pinned` is the derivation that the last `pin` kept. `earlier` has, oldest first, the version
    that each choice (a `pin`, or an `approve` of a changed result) replaced. An earlier version
    that was made for other words has their hash as `words`.
    """

    tree: str
    operations: tuple[Operation, ...]
    result: StoredResult
    pinned: Nodes = ()
    earlier: tuple[Version, ...] = ()
    words: str = ""

    @property
    def has_corrections(self) -> bool:
        return any(map(is_correction, self.operations))

    @property
    def annotators(self) -> str:
        return ", ".join(people_behind(self.operations))


class TakenDifference(NamedTuple):
    """Words whose analysis a judge took from another side than the chosen one."""

    side: int
    span: Span


@dataclass(frozen=True, slots=True)
class Adjudication:
    """How a disagreement was settled: the judge `by` chose one of `sides`, counted from 0."""

    by: str
    at: str
    choice: int
    sides: tuple[Version, ...]
    taken: tuple[TakenDifference, ...] = ()


class Twins(NamedTuple):
    """A sentence's place among those with the same words. All zeros if they were not counted.

    The sentence was the `nth` of `total` with these words in its file, counted from 1. `copies`
    other source files had the same content as that file.
    """

    nth: int = 0
    total: int = 0
    copies: int = 0


class Withdrawal(NamedTuple):
    """A record that the operation or adjudication with this key was taken back.

    Redo restores it, and it can go again. Of two records for one key, the later is the greater.
    """

    key: str
    times: int = 1
    is_restored: bool = False


class History(NamedTuple):
    """What a patch knows of operations that it does not have.

    `covered` has the keys of those that a merge left out, because others stand for them.
    """

    withdrawals: tuple[Withdrawal, ...] = ()
    covered: tuple[str, ...] = ()

    @classmethod
    def of(cls, withdrawals: Iterable[Withdrawal], covered: Iterable[str] = ()) -> History:
        """A history with the latest record for each key, in the order of the keys."""
        latest = {each.key: each for each in sorted(withdrawals)}
        return cls(tuple(latest.values()), tuple(sorted(set(covered))))

    @property
    def withdrawn(self) -> frozenset[str]:
        return frozenset(each.key for each in self.withdrawals if not each.is_restored)


@dataclass(frozen=True, slots=True)
class Patch:
    """One version, or the sides of a disagreement, for the sentence whose words hash to `words`.

    `context` hashes the neighbouring sentences. With `twins`, it tells apart sentences with the
    same words. `adjudications` are the disagreements that were settled, oldest first.
    """

    id: SentenceId
    words: str
    context: str
    versions: tuple[Version, ...]
    comments: tuple[str, ...] = field(default=(), compare=False)
    twins: Twins = field(default=Twins(), compare=False)
    adjudications: tuple[Adjudication, ...] = ()
    history: History = field(default=History(), compare=False)

    @property
    def is_empty(self) -> bool:
        """Whether all was taken back. Only merges see such a patch: its sentence has none."""
        return not (self.version.operations or self.is_disputed or self.adjudications)

    @property
    def version(self) -> Version:
        return self.versions[0]

    @property
    def all_operations(self) -> list[Operation]:
        """The operations of every side."""
        return [step for version in self.versions for step in version.operations]

    @property
    def is_disputed(self) -> bool:
        return len(self.versions) > 1

    @property
    def key(self) -> PatchKey:
        """What identifies a patch within its file. An orphan can share an id with another."""
        return self.id, self.words, self.context

    @property
    def number(self) -> int:
        return self.id.number


@dataclass(frozen=True, slots=True)
class PatchFile:
    """The patches of one source file, and the format version that it was read in."""

    source: str
    patches: tuple[Patch, ...] = ()
    comments: tuple[str, ...] = ()
    format_version: int = field(default=FORMAT_VERSION, compare=False)
