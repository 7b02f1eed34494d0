"""A sentence's corrections, and the result that its annotator saw."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ccgforge.core.ids import SentenceId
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
    return tuple(dict.fromkeys(step.by for step in operations if step.by and not step.suggested))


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
    """The patches of one source file."""

    source: str
    patches: tuple[Patch, ...] = ()
    comments: tuple[str, ...] = ()
