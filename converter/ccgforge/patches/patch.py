"""A sentence's corrections, and the result that its annotator saw."""

from __future__ import annotations

from dataclasses import dataclass, field

from ccgforge.model.ids import SentenceId
from ccgforge.model.operations import Layer, Operation
from ccgforge.patches.stored import Nodes, StoredResult

FORMAT_VERSION = 1
REMARKS = ("note", "later")
PatchKey = tuple[SentenceId, str, str]
Identity = tuple[str, str, str, tuple[str, ...]]


def identity(operation: Operation) -> Identity:
    """Identity key: time, author, name and arguments."""
    return operation.at, operation.by, operation.name, operation.arguments


def is_correction(operation: Operation) -> bool:
    """Whether an operation shapes the derivation, rather than passing a verdict on it."""
    return operation.layer is not Layer.REVIEW or operation.name == "pin"


def is_choice(operation: Operation) -> bool:
    """Whether an operation chose between two results, and so replaced a version of its patch."""
    if operation.name == "approve":
        return operation.old_replay in ("orphaned", "conflict", "changed")
    return operation.name == "pin" and bool(operation.old_replay)


@dataclass(frozen=True, slots=True)
class Version:
    """Operations on the tree with hash `tree`, and their result.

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
        return ", ".join(dict.fromkeys(step.by for step in self.operations if step.by))


@dataclass(frozen=True, slots=True)
class Patch:
    """One version, or the sides of a disagreement, for the sentence whose words hash to `words`.

    `context` hashes the neighbouring sentences, to tell apart sentences with the same words.
    """

    id: SentenceId
    words: str
    context: str
    versions: tuple[Version, ...]
    comments: tuple[str, ...] = field(default=(), compare=False)

    @property
    def version(self) -> Version:
        return self.versions[0]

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
