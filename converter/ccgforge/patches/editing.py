"""Changing one sentence's patch: adding, removing and pruning operations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ccgforge.model.addresses import Address
from ccgforge.model.errors import AttentionError
from ccgforge.model.operations import Operation, OperationError
from ccgforge.model.settings import Settings
from ccgforge.model.statuses import Status
from ccgforge.patches.acceptance import result_hash
from ccgforge.patches.fingerprints import Fingerprint
from ccgforge.patches.patch import Patch, Version, identity, is_choice, is_correction
from ccgforge.patches.patch_writer import write_patch
from ccgforge.patches.renumbering import dependents, detached, made_nodes, without
from ccgforge.patches.replay import (
    Outcome,
    Replay,
    lost_precondition,
    refusal,
    replay_cached,
    run,
)
from ccgforge.patches.stored import Nodes, StoredResult, check_shape, flatten
from ccgforge.penn.addressing import find_node
from ccgforge.pipeline import previous_value
from ccgforge.sentence import Sentence

_UNSEEN = "someone else has just changed this sentence; look at it again first"


class PatchEditor:
    """A sentence's patch while it is being changed. Nothing here touches the disk.

    `seen` is the patch as the annotator last saw it, which differs from `patch` if someone else
    has saved since. A change that is refused raises an error. `notices` say what was dropped.
    """

    def __init__(
        self,
        sentence: Sentence,
        place: Fingerprint,
        patch: Patch | None,
        seen: Patch | None,
        settings: Settings,
    ) -> None:
        self.sentence, self.place, self.settings = sentence, place, settings
        self._seen, self.is_as_seen = seen, seen == patch
        self.outcome: Outcome = replay_cached(sentence, patch, settings)
        self.notices: list[str] = []
        self._comments = patch.comments if patch else ()

    @property
    def _version(self) -> Version:
        patch = self.outcome.patch
        return patch.version if patch else Version("", (), StoredResult(Status.EMPTY))

    def as_seen(self) -> PatchEditor:
        """This editor, for a change that makes sense only on the patch that the annotator saw."""
        if not self.is_as_seen:
            raise self._error(_UNSEEN)
        return self

    def add_all(self, operations: Sequence[Operation]) -> None:
        for operation in operations:
            (self.add if self.is_as_seen else self._add_unseen)(operation)

    def set_operations(self, operations: Sequence[Operation]) -> None:
        """Replace the operations that the annotator saw, and keep any that others have added."""
        if self.is_as_seen:
            self.rewrite(operations)
        else:
            self._rebase(_operations(self._seen), operations)

    def restore(self, patch: Patch | None, instead_of: Patch | None) -> None:
        """Undo or redo, and keep what others have added since `instead_of`."""
        if self.outcome.patch == instead_of:
            self._adopt(patch)
        else:
            self._rebase(_operations(instead_of), _operations(patch))

    def add(self, operation: Operation) -> None:
        if self.outcome.patch and self.outcome.patch.is_disputed:
            raise self._choice_needed()
        if self.outcome.needs_look and operation.name not in ("approve", "pin"):
            raise self._choice_needed()
        if operation.name == "pin" or self.outcome.needs_look:
            self._choose(operation)
            return
        if (
            self.outcome.replay is Replay.REDUNDANT
            and self.outcome.result is not self.outcome.replayed
        ):
            self.notices.append(f"{self.sentence.id}: its redundant operations were pruned")
            self.prune()
        shown, version = self.outcome.result, self._version
        if operation.name == "approve" and shown.status is Status.FAILED:
            raise self._error("there is no derivation to approve")
        if operation.name == "note" and operation.parsed.addresses:
            self._check_note(operation.address)
        operation = replace(
            operation, was=previous_value(self.outcome.replayed, operation), old_replay=""
        )
        operations = (*version.operations, operation)
        result = self._result_for(operations, version.pinned)
        operations = (*version.operations, _tied_to(result, operation))
        self._set_version(
            Version(self.place.tree, operations, result, version.pinned, version.earlier)
        )

    def remove(self, index: int) -> None:
        """Remove an operation and those that depend on it."""
        operations = self.outcome.operations
        if self.outcome.sides:
            raise self._choice_needed()
        if not 0 <= index < len(operations):
            raise self._error(f"it has {len(operations)} operations, so no number {index + 1}")
        gone = [operations[at] for at in (index, *dependents(operations, index))]
        choices = _count_choices(operations[:index])
        if is_choice(operations[index]) and choices < len(self._version.earlier):
            self.rewrite(self._version.earlier[choices].operations)
        else:
            self.rewrite(without(operations, index))
        self.notices += (f"{self.sentence.id}: removed {operation}" for operation in gone)

    def rewrite(self, operations: Sequence[Operation]) -> None:
        """Replace the operations. Removing a `pin` or `approve` restores the version before it."""
        operations = tuple(operations)
        if not operations:
            self._set_version()
            return
        version, choices = self._version, _count_choices(operations)
        if choices < len(version.earlier) and not self.outcome.sides:
            self._set_version(replace(version.earlier[choices], earlier=version.earlier[:choices]))
            version = self._version
        if operations[: len(version.operations)] == version.operations:
            for operation in operations[len(version.operations) :]:
                self.add(operation)
            return
        if self.outcome.needs_look:
            raise self._choice_needed()
        pinned = version.pinned if any(step.name == "pin" for step in operations) else ()
        if not pinned and any(step.name == "pin" for step in operations):
            raise self._error("a pin can only be added after the other operations")
        result = self._result_for(operations, pinned)
        self._set_version(Version(self.place.tree, operations, result, pinned, version.earlier))

    def take(self, side: int) -> None:
        """Settle a disagreement for one side."""
        patch, sides = self.outcome.patch, self.outcome.sides
        if patch is None or not sides:
            raise self._error("there is no disagreement to settle")
        if not 0 <= side < len(sides):
            raise self._error(f"the disagreement has {len(sides)} sides, so no side {side + 1}")
        for other in patch.versions[:side] + patch.versions[side + 1 :]:
            dropped = "; ".join(map(str, other.operations))
            self.notices.append(f"{self.sentence.id}: set aside {dropped} ({other.annotators})")
        self._set_version(patch.versions[side])
        notes = (
            step for other in patch.versions for step in other.operations if step.name == "note"
        )
        for note in map(detached, notes):
            if not self.outcome.needs_look and note not in map(detached, self.outcome.operations):
                self.add(note)

    def prune(self) -> None:
        """Drop the corrections of a redundant patch, and keep its approval and notes."""
        if self.outcome.replay is not Replay.REDUNDANT:
            return
        kept = [detached(step) for step in self.outcome.operations if not is_correction(step)]
        self._set_version()
        for operation in kept:
            self.add(operation)

    def _rebase(self, old: Sequence[Operation], new: Sequence[Operation]) -> None:
        """Make the change from `old` to `new` on top of what someone else has saved since."""
        before, after = set(map(identity, old)), set(map(identity, new))
        for gone in reversed([step for step in old if identity(step) not in after]):
            current = list(map(identity, self.outcome.operations))
            if identity(gone) in current:
                self.remove(len(current) - 1 - current[::-1].index(identity(gone)))
        for operation in new:
            if identity(operation) not in before:
                self._add_unseen(operation)

    def _add_unseen(self, operation: Operation) -> None:
        """Add an operation by someone who has not seen the latest changes, if it is safe to."""
        if operation.name in ("approve", "pin") or made_nodes(operation):
            raise self._error(_UNSEEN)
        self.add(operation)

    def _adopt(self, patch: Patch | None) -> None:
        """Make exactly this the sentence's patch."""
        self.outcome = replay_cached(self.sentence, patch, self.settings)

    def _choose(self, choice: Operation) -> None:
        """`pin` what is shown, or `approve` what the operations give today."""
        outcome, version = self.outcome, self._version
        pinned = version.pinned
        if choice.name == "pin":
            wanted = outcome.stored if outcome.needs_look else outcome.result
            if wanted is None or wanted.derivation is None:
                raise self._error("there is no valid derivation to pin")
            pinned = flatten(wanted.derivation)
        kept: tuple[Operation, ...]
        if outcome.patch and outcome.replay is Replay.ORPHANED:
            kept, version = (), replace(version, words=outcome.patch.words)
            self.notices.append(f"{self.sentence.id}: set aside the operations for other words")
        else:
            kept = self._applicable(version)
        operations = (*kept, replace(choice, old_replay=str(outcome.replay or "")))
        if not any(step.name == "pin" for step in operations):
            pinned = ()
        earlier = (*version.earlier, replace(version, earlier=())) if version.operations else ()
        result = self._derive(operations, pinned)
        operations = (*kept, _tied_to(result, operations[-1]))
        self._set_version(Version(self.place.tree, operations, result, pinned, earlier))

    def _applicable(self, version: Version) -> tuple[Operation, ...]:
        """The operations that still apply. The others stay on record in the earlier version."""
        operations, index = version.operations, 0
        before = run(self.sentence, (), (), self.settings)
        while index < len(operations):
            after = run(self.sentence, operations[: index + 1], version.pinned, self.settings)
            if refusal(after) or lost_precondition(before, operations[index]):
                gone = (operations[at] for at in (index, *dependents(operations, index)))
                self.notices += (
                    f"{self.sentence.id}: set aside {step}, which no longer applies"
                    for step in gone
                )
                operations = without(operations, index)
            else:
                before, index = after, index + 1
        return operations

    def _result_for(self, operations: Sequence[Operation], pinned: Nodes) -> StoredResult:
        """The result to store. An `equivalent` one stays unless the corrections change."""
        result, version = self._derive(operations, pinned), self._version
        old, new = (list(filter(is_correction, each)) for each in (version.operations, operations))
        if self.outcome.replay is Replay.EQUIVALENT and result.nodes and old == new:
            return replace(version.result, status=result.status)
        return result

    def _check_note(self, address: Address) -> None:
        """Refuse a note on a node that does not exist. `derive` does not check notes."""
        tree = self.outcome.replayed.prepared if address.rule else self.sentence.tree
        if address.made:
            if address.made > sum(step.signature.makes_node for step in self.outcome.operations):
                raise self._error(f"no operation has made a node {address}")
        elif not address.label:
            if address.end > len(self.sentence.words):
                raise self._error(f"there is no word {address.end}")
        elif tree is None:
            raise self._error(f"there is no Penn tree, so no node {address}")
        else:
            find_node(tree, address)

    def _derive(self, operations: Sequence[Operation], pinned: Nodes) -> StoredResult:
        result = run(self.sentence, operations, pinned, self.settings)
        if cause := refusal(result):
            raise self._error(cause)
        return StoredResult.of(result, self.settings)

    def _set_version(self, version: Version | None = None) -> None:
        if version is None:
            self._adopt(None)
            return
        words, version = version.words or self.place.words, replace(version, words="")
        patch = Patch(self.place.id, words, self.place.context, (version,), self._comments)
        # Refuse now what could not be written or read back, so that it never damages the file.
        write_patch(patch)
        check_shape(version.result.nodes, version.result.dependencies)
        check_shape(version.pinned)
        self._adopt(patch)

    def _choice_needed(self) -> AttentionError:
        return AttentionError(f"{self.sentence.id}: choose first: {self.outcome.message}")

    def _error(self, cause: str) -> OperationError:
        return OperationError(f"{self.sentence.id}: {cause}")


def _tied_to(result: StoredResult, operation: Operation) -> Operation:
    """An approval names the result that it is for."""
    if operation.name == "approve" and result.nodes:
        return replace(operation, accepts=result_hash(result))
    return operation


def _operations(patch: Patch | None) -> tuple[Operation, ...]:
    return patch.version.operations if patch else ()


def _count_choices(operations: Sequence[Operation]) -> int:
    return sum(map(is_choice, operations))
