"""One statement or operation on every match of a pattern: previewed, verified and saved."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ccgforge.convert.comparison import summarize_change
from ccgforge.convert.pipeline import previous_value
from ccgforge.convert.plausibility.unusual import unusual_parts
from ccgforge.convert.sentence import Result, Sentence
from ccgforge.convert.standing_rules import is_decided
from ccgforge.core.operations import Operation, OperationError, is_correction
from ccgforge.core.settings import Settings
from ccgforge.core.signatures import ALL_SIGNATURES, STATEMENTS, Layer
from ccgforge.core.statements import Statement
from ccgforge.core.statuses import Status
from ccgforge.corpus.patches.editing import PatchEditor
from ccgforge.corpus.patches.fingerprints import fingerprint
from ccgforge.corpus.patches.patch import Patch, Version
from ccgforge.corpus.patches.patch_writer import write_patch
from ccgforge.corpus.patches.repairs import with_repair
from ccgforge.corpus.patches.replay import Outcome, refusal, run
from ccgforge.corpus.patches.stored import StoredResult
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.search import CorpusSearch, Hit
from ccgforge.review.solve.solver import Solver
from ccgforge.syntax.patterns.query import Query
from ccgforge.syntax.patterns.sides import Sides
from ccgforge.syntax.patterns.template import Template


class Applicability(StrEnum):
    """Whether an operation can be applied at a match, and if not, why.

    Only a READY change is made by default. Other possible ones can be asked for.
    """

    READY = "ready"
    REVIEWED = "reviewed"
    PROPOSAL = "proposal"
    UNUSUAL = "unusual"
    UNLIKELY = "unlikely"
    NO_EFFECT = "no-effect"
    FAILS = "fails"
    REFUSED = "refused"

    @property
    def is_possible(self) -> bool:
        return self not in (Applicability.NO_EFFECT, Applicability.FAILS, Applicability.REFUSED)


class Change(NamedTuple):
    """The preview of an operation at one match. `detail` says what changes, or why nothing does.

    For a statement, `solved` has it with its best solution.
    If the sentence has no patch, `patch` is what this change and the ready ones before it give.
    """

    hit: Hit
    operation: Operation | None
    verdict: Applicability
    detail: str
    patch: Patch | None = None
    solved: tuple[Operation, ...] = ()


def plan(search: CorpusSearch, query: Query, operation: str) -> Iterator[list[Change]]:
    """A preview for each match. Nothing is changed."""
    template = Template.parse(operation, query.pattern.names, statements=True)
    if ALL_SIGNATURES[template.name].chooses_result:
        raise OperationError(
            f"`{template.name}` says that a person has seen this very result, so it cannot be made "
            "in a batch. Use the editor or `fix`, a sentence at a time"
        )
    return search.visit(query, partial(_preview, query, template, search.workspace.model))


def by_sentence(changes: Iterable[Change], stamp: str = "") -> dict[str, list[Operation]]:
    """The operations of the possible changes, marked as the batch that has this stamp."""
    operations: dict[str, list[Operation]] = {}
    for change in changes:
        if change.operation and change.verdict.is_possible:
            operations.setdefault(change.hit.id, []).extend(
                replace(each, at=stamp, batch=stamp) for each in change.solved or [change.operation]
            )
    return operations


def new_stamp() -> str:
    """The name of a new batch: the present time, to the microsecond."""
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%S.%fZ")


def apply_verified(workspace: Workspace, id: str, operations: Sequence[Operation]) -> Outcome:
    """Add the operations, unless the sentence as it is now would not verify with them."""
    signed = [workspace.signed(operation) for operation in operations]

    def change(editor: PatchEditor) -> None:
        editor.add_all(signed)
        result = editor.outcome.result
        if result.derivation is None and any(each.layer is not Layer.REVIEW for each in signed):
            raise OperationError(f"{id}: left as it was, because {_cause(result)}")

    return workspace.edit(id, change)


def apply_previewed(
    workspace: Workspace, id: str, operations: Sequence[Operation], previewed: Patch | None
) -> None:
    """`apply_verified`, inside `change_each`. It saves the preview's result if that still holds."""
    if previewed and previewed.version.operations == tuple(operations):
        version = replace(previewed.version, operations=tuple(map(workspace.signed, operations)))
        patch = replace(previewed, versions=(version,))
        write_patch(patch)  # This refuses text that a patch file cannot hold.
        if workspace.saver.add_previewed(patch):
            return
    apply_verified(workspace, id, operations)


def stamped_ids(workspace: Workspace, stamp: str) -> list[str]:
    """The sentences that have an operation of a batch."""
    return [
        id
        for placed in workspace.placement().placed.values()
        for id, packed in placed.items()
        if any(step.batch == stamp for side in packed.patch.versions for step in side.operations)
    ]


def take_back(workspace: Workspace, id: str, stamp: str) -> None:
    """Remove a batch's operations from a sentence, and keep those made before and since.

    A result that a person has accepted since is left as it is.
    """

    def change(editor: PatchEditor) -> None:
        outcome = editor.outcome
        if outcome.sides:
            raise OperationError(f"{id}: {outcome.message}")
        own = [step for step in outcome.operations if step.batch == stamp]
        if outcome.accepted and any(is_correction(step) and not step.is_repair for step in own):
            raise editor.error(f"left as it is, because {outcome.accepted[0]} has accepted it")
        while places := [
            at for at, step in enumerate(editor.outcome.operations) if step.batch == stamp
        ]:
            editor.remove(places[-1])

    workspace.edit(id, change)


def _preview(
    query: Query,
    template: Template,
    model: Path | None,
    sides: Sides,
    sentence: Sentence,
    get: Callable[[], Outcome],
) -> list[Change]:
    """Preview one sentence's matches. Each is tried after the ready changes before it."""
    changes: list[Change] = []
    ready: tuple[Operation, ...] = ()
    current: Result | None = None
    for match in query.matches(sides, every_way=True):
        hit, outcome = Hit.of(match.node, sentence.id, tuple(sentence.words)), get()
        try:
            operation = template.fill(match, sides)
        except OperationError as error:
            changes.append(Change(hit, None, Applicability.REFUSED, str(error)))
            continue
        if any(change.operation == operation for change in changes):
            continue
        if outcome.needs_look:
            changes.append(Change(hit, operation, Applicability.REFUSED, outcome.message))
            continue
        before = current or outcome.replayed
        operation = replace(operation, was=previous_value(before, operation))
        try:
            added, doubt = _solved(operation, before, outcome, sides.settings, model)
        except OperationError as error:
            changes.append(Change(hit, operation, Applicability.REFUSED, str(error)))
            continue
        verdict, detail, patch = *doubt, None
        if added:
            after = _result_after(outcome, (*ready, *added), sides.settings)
            judged = _judge(before, after, outcome, sides.settings)
            verdict, detail = doubt if judged[0].is_possible and detail else judged
        if verdict is Applicability.READY:
            ready, current = (*ready, *added), after
            if outcome.patch is None and not before.repair and added == (operation,):
                patch = _first_patch(after, sides.settings)
        changes.append(Change(hit, operation, verdict, detail, patch, added))
    return changes


def _solved(
    operation: Operation, before: Result, outcome: Outcome, settings: Settings, model: Path | None
) -> tuple[tuple[Operation, ...], tuple[Applicability, str]]:
    """What to add for an operation or a statement, and any reason of the solver's not to.

    A role or an attachment in a Penn tree is taken as it is given, and never mended further.
    """
    statement, no_doubt = Statement.stored_as(operation), (Applicability.READY, "")
    if statement.kind not in STATEMENTS or (operation.layer <= Layer.DECISION and before.prepared):
        return (operation,), no_doubt
    solver = Solver.of(replace(outcome, replayed=before), settings, model)
    statement = solver.about_heads(statement)
    best = next(iter(solver.solve(statement, 1)), None)
    if best is None:
        return (), (Applicability.FAILS, solver.why_unsolved(statement))
    if best.operations == (operation,):
        best = replace(best, operations=(operation,))  # This one knows what it replaces.
    if best.replaces:
        cause = f"this would replace a person's statement `{best.replaces[0]}`. {best.headline}"
        return best.operations, (Applicability.REVIEWED, cause)
    return best.operations, no_doubt


def _result_after(outcome: Outcome, added: Sequence[Operation], settings: Settings) -> Result:
    operations = (*outcome.operations, *added)
    if outcome.replayed.repair and outcome.result.status is Status.CORRECTED:
        operations = with_repair(operations, outcome.replayed)
    pinned = outcome.patch.version.pinned if outcome.patch else ()
    return run(outcome.result.sentence, operations, pinned, settings)


def _first_patch(result: Result, settings: Settings) -> Patch:
    place = fingerprint(result.sentence)
    version = Version(place.tree, result.operations, StoredResult.of(result, settings))
    return Patch(place.id, place.words, "", (version,))


def _judge(
    before: Result, after: Result, outcome: Outcome, settings: Settings
) -> tuple[Applicability, str]:
    operation, status = after.operations[-1], outcome.result.status
    if operation.signature.is_statement:
        return Applicability.NO_EFFECT, "it holds already"
    if refusal(after):
        return Applicability.REFUSED, refusal(after)
    if operation.layer is Layer.REVIEW:
        return _judge_review(before, after, outcome)
    if after.derivation is None:
        return Applicability.FAILS, _cause(after)
    detail = summarize_change(before, after)
    if not detail:
        return Applicability.NO_EFFECT, "the derivation stays as it is"
    corrections = [
        each for each in outcome.operations if each.layer is not Layer.REVIEW and not each.suggested
    ]
    if outcome.accepted:
        return Applicability.REVIEWED, f"a person has approved this sentence. {detail}"
    if status in (Status.APPROVED, Status.EXCLUDED):
        return Applicability.REVIEWED, f"a person has {status} this sentence. {detail}"
    if is_decided(operation, corrections):
        return Applicability.REVIEWED, f"a person has corrected this node. {detail}"
    if status is Status.PROPOSED and after.status is not status:
        return Applicability.PROPOSAL, f"this would also settle the sentence's proposal. {detail}"
    if unusual := unusual_parts(after.derivation, settings):
        known = {(part.span, part.trait) for part in unusual_parts(before.derivation, settings)}
        if message := next((p.message for p in unusual if (p.span, p.trait) not in known), ""):
            return Applicability.UNUSUAL, f"unusual: {message.rstrip('.')}. {detail}"
    return Applicability.READY, detail


def _judge_review(before: Result, after: Result, outcome: Outcome) -> tuple[Applicability, str]:
    operation, status = after.operations[-1], outcome.result.status
    if operation.signature.is_remark:
        is_new = operation not in before.operations or after.flags != before.flags
        return (
            (Applicability.READY, "it is marked")
            if is_new
            else (Applicability.NO_EFFECT, "it has the mark")
        )
    if after.status is status:
        return Applicability.NO_EFFECT, f"it is {status} already"
    is_reviewed = status in (Status.APPROVED, Status.CORRECTED, Status.EXCLUDED)
    return (
        Applicability.REVIEWED if is_reviewed else Applicability.READY,
        f"{status} → {after.status}",
    )


def _cause(result: Result) -> str:
    return result.failure.message if result.failure else "no word would be left"
