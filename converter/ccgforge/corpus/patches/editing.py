"""Changing one sentence's patch: adding, removing and pruning operations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ccgforge.convert.pipeline import previous_value
from ccgforge.convert.sentence import Sentence
from ccgforge.core.addresses import Address
from ccgforge.core.errors import AttentionError
from ccgforge.core.operations import Operation, OperationError, is_correction
from ccgforge.core.settings import Settings
from ccgforge.core.signatures import Layer
from ccgforge.core.statements import grouped
from ccgforge.core.statuses import Status
from ccgforge.corpus.patches.acceptance import acceptances, tied_to, without_stale_approvals
from ccgforge.corpus.patches.fingerprints import Fingerprint
from ccgforge.corpus.patches.migrations import sentence_under
from ccgforge.corpus.patches.patch import (
    Adjudication,
    Operations,
    Patch,
    Version,
    identity,
    is_choice,
)
from ccgforge.corpus.patches.patch_writer import write_patch
from ccgforge.corpus.patches.renumbering import dependents, detached, made_nodes, without
from ccgforge.corpus.patches.repairs import with_repair, without_unused_repair
from ccgforge.corpus.patches.replay import (
    Outcome,
    Replay,
    refusal,
    replay_cached,
    run,
)
from ccgforge.corpus.patches.stored import UNKNOWN_RESULT, Nodes, StoredResult, check_shape, flatten
from ccgforge.syntax.penn.addressing import find_node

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
        self._as_read, self.place, self.settings = sentence, place, settings
        self.outcome: Outcome = replay_cached(sentence, patch, settings)
        if self.outcome.patch is None and seen == patch:  # It may be another sentence's orphan.
            seen = None
        patch = self.outcome.patch
        self._seen, self.is_as_seen = seen, seen == patch
        self.notices: list[str] = []
        self._comments = patch.comments if patch else ()
        self.adjudications: tuple[Adjudication, ...] = patch.adjudications if patch else ()

    @property
    def sentence(self) -> Sentence:
        return sentence_under(self.outcome.patch, self._as_read)

    @property
    def _version(self) -> Version:
        patch = self.outcome.patch
        return patch.version if patch else Version(self.place.tree, (), UNKNOWN_RESULT)

    def as_seen(self) -> PatchEditor:
        """This editor, for a change that makes sense only on the patch that the annotator saw."""
        if not self.is_as_seen:
            raise self.error(_UNSEEN)
        return self

    def add_all(self, operations: Sequence[Operation]) -> None:
        for group in grouped(operations):
            (self.add if self.is_as_seen else self._add_unseen)(*group)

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
        elif all(each.words != self.place.words for each in (patch, instead_of) if each):
            raise self.error("the source has changed, and this step was for other words")
        else:
            self._rebase(_operations(instead_of), _operations(patch))

    def add(self, operation: Operation, *solution: Operation) -> None:
        """Add one operation, or a statement and its solution."""
        if self.outcome.patch and self.outcome.patch.is_disputed:
            raise self._choice_needed()
        if self.outcome.needs_look and not operation.signature.chooses_result:
            raise self._choice_needed()
        if operation.signature.pins or self.outcome.needs_look:
            self._choose(operation)
            return
        if (
            self.outcome.replay is Replay.REDUNDANT
            and self.outcome.result is not self.outcome.replayed
        ):
            self.notices.append(f"{self.sentence.id}: its redundant operations were pruned")
            self.prune()
        shown, version = self.outcome.result, self._version
        if operation.signature.approves and shown.status is Status.FAILED:
            raise self.error("there is no derivation to approve")
        if operation.layer is Layer.REVIEW:
            for address in operation.parsed.addresses:
                self._check_place(address, only_words=operation.signature.is_statement)
        group: Operations = ()
        before = self.outcome.replayed
        for step in (operation, *solution):
            if len(group) > 1 and step.signature.sets:
                before = run(
                    self.sentence, version.operations + group, version.pinned, self.settings
                )
            was = previous_value(before, step)
            group += (replace(step, was=was, old_replay="", solves_statement=bool(group)),)
        self._append(version.operations, group, version.pinned, version.earlier)

    def remove(self, index: int) -> None:
        """Remove an operation and those that depend on it."""
        operations = self.outcome.operations
        if self.outcome.sides:
            raise self._choice_needed()
        if not 0 <= index < len(operations):
            raise self.error(f"it has {len(operations)} operations, so no number {index + 1}")
        gone = [operations[at] for at in sorted((index, *dependents(operations, index)))]
        choices = _count_choices(operations[:index])
        if is_choice(operations[index]) and choices < len(self._version.earlier):
            self.rewrite(self._version.earlier[choices].operations)
        else:
            self.rewrite(without_unused_repair(without(operations, index)))
        self.notices += (f"{self.sentence.id}: removed {operation}" for operation in gone)

    def rewrite(self, operations: Sequence[Operation]) -> None:
        """Replace the operations. Removing a `pin` or `approve` restores the version before it."""
        operations = tuple(operations)
        if not operations:
            if self.outcome.needs_look:
                self.adjudications = ()
            self._set_version()
            return
        version, choices = self._version, _count_choices(operations)
        if choices < len(version.earlier) and not self.outcome.sides:
            self._set_version(replace(version.earlier[choices], earlier=version.earlier[:choices]))
            version = self._version
        if operations[: len(version.operations)] == version.operations:
            for group in grouped(operations[len(version.operations) :]):
                self.add(*group)
            return
        if self.outcome.needs_look:
            raise self._choice_needed()
        has_pin = any(step.signature.pins for step in operations)
        pinned = version.pinned if has_pin else ()
        if has_pin and not pinned:
            raise self.error("a pin can only be added after the other operations")
        kept = without_stale_approvals(
            version.operations, operations, lambda some: self._derive(some, pinned)
        )
        identities = set(map(identity, kept))
        self.notices += (
            f"{self.sentence.id}: removed the approval by {step.by}, which was for another result"
            for step in operations
            if identity(step) not in identities
        )
        # Each choice has its earlier version, and takes that along when it goes.
        choices_made = zip(filter(is_choice, operations), version.earlier, strict=False)
        earlier = tuple(each for choice, each in choices_made if identity(choice) in identities)
        kept = kept if len(kept) == len(operations) else without_unused_repair(kept)
        result = self._result_for(kept, pinned)
        self._set_version(Version(self.place.tree, kept, result, pinned, earlier) if kept else None)

    def take(self, side: int, judge: str, at: str) -> None:
        """Settle a disagreement for one side. Every side stays on record."""
        patch, sides = self.outcome.patch, self.outcome.sides
        if patch is None or not sides:
            raise self.error("there is no disagreement to settle")
        if not 0 <= side < len(sides):
            raise self.error(f"the disagreement has {len(sides)} sides, so no side {side + 1}")
        for other in patch.versions[:side] + patch.versions[side + 1 :]:
            if dropped := "; ".join(map(str, other.operations)):
                self.notices.append(f"{self.sentence.id}: set aside {dropped} ({other.annotators})")
        self.adjudications += (Adjudication(judge, at, side, patch.versions),)
        self._set_version(patch.versions[side])
        remarks = (step for step in patch.all_operations if step.signature.is_remark)
        for remark in (detached(step) for step in remarks if not step.signature.postpones):
            if not self.outcome.needs_look and remark not in map(detached, self.outcome.operations):
                self.add(remark)

    def reopen(self) -> None:
        """Undo the last adjudication, and all that was done since."""
        if self.outcome.patch is None or not self.adjudications:
            raise self.error("no disagreement has been settled here")
        *earlier, last = self.adjudications
        self._adopt(replace(self.outcome.patch, versions=last.sides, adjudications=tuple(earlier)))
        self.notices.append(f"{self.sentence.id}: its disagreement is open again")

    def prune(self) -> None:
        """Drop the corrections of a redundant patch, and keep all that people said in it."""
        if self.outcome.replay is not Replay.REDUNDANT:
            return
        counting = set(map(identity, acceptances(self._version)))
        kept = tuple(
            replace(detached(step), old_replay="")
            for step in self.outcome.operations
            if step.signature.is_remark
            or (step.signature.approves and identity(step) in counting)
            or (step.signature.is_statement and not made_nodes(step) and not step.named_parts)
        )
        self._set_version(Version(self.place.tree, kept, self._derive(kept, ())) if kept else None)

    def error(self, cause: str) -> OperationError:
        return OperationError(f"{self.sentence.id}: {cause}")

    def _append(
        self, before: Operations, group: Operations, pinned: Nodes, earlier: tuple[Version, ...]
    ) -> None:
        """Make the patch `before` and one more group, with the repair that it relies on."""
        operations, operation = before + group, group[-1]
        if self._relies_on_repair(before, group, pinned):
            operations = with_repair(operations, self.outcome.new)
        result = self._result_for(operations, pinned)
        tied = tied_to(result, operation)
        if operation.accepts not in ("", tied.accepts):
            raise self.error("its result is no longer the one that you saw; look at it again first")
        operations = (*operations[:-1], tied)
        self._set_version(Version(self.place.tree, operations, result, pinned, earlier))

    def _relies_on_repair(self, before: Operations, group: Operations, pinned: Nodes) -> bool:
        """Whether a new group takes the repair that the annotator is looking at.

        A tree edit or decision does not, if it makes the sentence verify by itself.
        """
        shown, operations, layer = self.outcome.new, before + group, min(op.layer for op in group)
        if not shown.repair or (layer is Layer.REVIEW and not group[0].signature.approves):
            return False
        if layer > Layer.DECISION or shown.status is Status.CORRECTED:
            return True
        alone, repaired = (
            run(self.sentence, each, pinned, self.settings)
            for each in (operations, with_repair(operations, shown))
        )
        return alone.derivation is None and repaired.derivation is not None

    def _rebase(self, old: Sequence[Operation], new: Sequence[Operation]) -> None:
        """Make the change from `old` to `new` on top of what someone else has saved since."""
        before, after = set(map(identity, old)), set(map(identity, new))
        for gone in reversed([step for step in old if identity(step) not in after]):
            current = list(map(identity, self.outcome.operations))
            if identity(gone) in current:
                self.remove(len(current) - 1 - current[::-1].index(identity(gone)))
        for group in grouped(new):
            if identity(group[0]) not in before:
                self._add_unseen(*group)

    def _add_unseen(self, operation: Operation, *solution: Operation) -> None:
        """Add an operation by someone who has not seen the latest changes, if it is safe to."""
        signature = operation.signature
        # A statement's solution was found for the corrections that the annotator saw.
        if signature.chooses_result or signature.is_statement or made_nodes(operation):
            raise self.error(_UNSEEN)
        self.add(operation, *solution)

    def _adopt(self, patch: Patch | None) -> None:
        """Make exactly this the sentence's patch."""
        self.adjudications = patch.adjudications if patch else ()
        self.outcome = replay_cached(self._as_read, patch, self.settings)

    def _choose(self, choice: Operation) -> None:
        """`pin` what is shown, or `approve` what the operations give today."""
        outcome, version = self.outcome, self._version
        pinned = version.pinned
        if choice.signature.pins:
            wanted = outcome.stored if outcome.needs_look else outcome.result
            if wanted is None or wanted.derivation is None:
                raise self.error("there is no valid derivation to pin")
            pinned = flatten(wanted.derivation)
        kept = outcome.new.operations
        if outcome.patch and outcome.replay is Replay.ORPHANED:
            version = replace(version, words=outcome.patch.words)
            self.notices.append(f"{self.sentence.id}: set aside the operations for other words")
        elif outcome.remainder:
            applying = {identity(step)[:3] for step in kept}
            self.notices += (
                f"{self.sentence.id}: set aside {step}, which no longer applies"
                for step in version.operations
                if step not in kept and (not made_nodes(step) or identity(step)[:3] not in applying)
            )
        elif refusal(outcome.replayed):  # A redundant patch whose nodes are gone.
            self.prune()
            kept, version = self.outcome.operations, self._version
        if not any(step.signature.pins for step in (*kept, choice)):
            pinned = ()
        earlier = (*version.earlier, replace(version, earlier=())) if version.operations else ()
        old_replay = str(outcome.replay) if version.operations else ""
        self._append(kept, (replace(choice, old_replay=old_replay),), pinned, earlier)

    def _result_for(self, operations: Sequence[Operation], pinned: Nodes) -> StoredResult:
        """The result to store. One that replay exports as stored stays until a correction changes.

        So does that of another profile, unless this profile's is being accepted.
        """
        result, version = self._derive(operations, pinned), self._version
        old, new = (list(filter(is_correction, each)) for each in (version.operations, operations))
        is_kept = self.outcome.replay in (Replay.EQUIVALENT, Replay.OTHER_LINKS)
        if is_kept and result.nodes and old == new:
            return replace(version.result, status=result.status)
        if self.outcome.replay is Replay.OTHER_PROFILE and result.nodes and old == new:
            approvals = {identity(step) for step in operations if step.signature.approves}
            if version.result.nodes and approvals.issubset(map(identity, version.operations)):
                return replace(version.result, status=result.status)
        return result

    def _check_place(self, address: Address, only_words: bool) -> None:
        """Refuse a remark or statement on a place that does not exist. `derive` checks neither.

        A statement may name a phrase that only the derivation has, so only its words are checked.
        """
        replayed = self.outcome.replayed
        tree = replayed.prepared if address.rule else replayed.sentence.tree
        if address.made:
            if address.made > sum(step.signature.makes_node for step in self.outcome.operations):
                raise self.error(f"no operation has made a node {address}")
        elif not address.label or only_words:
            if address.end > len(self.sentence.unmended.words):
                raise self.error(f"there is no word {address.end}")
            replayed.sentence.word_edits.span(address)  # Refuses an unknown part.
        elif tree is None:
            raise self.error(f"there is no Penn tree, so no node {address}")
        else:
            find_node(tree, address)

    def _derive(self, operations: Sequence[Operation], pinned: Nodes) -> StoredResult:
        result = run(self.sentence, operations, pinned, self.settings)
        if cause := refusal(result):
            raise self.error(cause)
        return StoredResult.of(result, self.settings)

    def _set_version(self, version: Version | None = None) -> None:
        if version is None and not self.adjudications:
            self._adopt(None)
            return
        version = version or Version(self.place.tree, (), UNKNOWN_RESULT)
        words, version = version.words or self.place.words, replace(version, words="")
        patch = Patch(
            self.place.id,
            words,
            self.place.context,
            (version,),
            self._comments,
            adjudications=self.adjudications,
        )
        # Refuse now what could not be written or read back, so that it never damages the file.
        write_patch(patch)
        check_shape(version.result.nodes, version.result.dependencies)
        check_shape(version.pinned)
        self._adopt(patch)

    def _choice_needed(self) -> AttentionError:
        return AttentionError(f"{self.sentence.id}: choose first: {self.outcome.message}")


def _operations(patch: Patch | None) -> tuple[Operation, ...]:
    return patch.version.operations if patch else ()


def _count_choices(operations: Sequence[Operation]) -> int:
    return sum(map(is_choice, operations))
