"""Running a patch's operations again, and deciding what is exported."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from ccgforge.convert.pipeline import derive, previous_value
from ccgforge.convert.sentence import Result, Sentence, pieces_of
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.failures import Failure, Reason
from ccgforge.core.flags import Flag
from ccgforge.core.names import distinct_people
from ccgforge.core.operations import Operation
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.core.signatures import Attribute, Layer
from ccgforge.core.statements import group_of
from ccgforge.core.statuses import Status
from ccgforge.corpus.patches.acceptance import accepted_by
from ccgforge.corpus.patches.fingerprints import tree_hash, words_hash
from ccgforge.corpus.patches.guessed_links import differs_in_guesses
from ccgforge.corpus.patches.migrations import sentence_under
from ccgforge.corpus.patches.patch import Patch, Version
from ccgforge.corpus.patches.renumbering import made_nodes, without
from ccgforge.corpus.patches.stored import (
    Nodes,
    StoredResult,
    StoredResultError,
    hash_of_tree,
    rebuild,
    with_stored_words,
)
from ccgforge.syntax.ccg.verifier import verify

CHOOSE = "`approve` takes the new result and `pin` keeps the stored one"
_WORDS_PER_OTHER_TAG = 6


class Replay(StrEnum):
    """How a patch's result today compares with its stored one. The first that holds is given."""

    ORPHANED = "orphaned"
    REDUNDANT = "redundant"
    CONFLICT = "conflict"
    MOVED = "moved"
    IDENTICAL = "identical"
    EQUIVALENT = "equivalent"
    OTHER_LINKS = "other-links"
    OTHER_PROFILE = "other-profile"
    CHANGED = "changed"

    @property
    def needs_look(self) -> bool:
        return self in (Replay.ORPHANED, Replay.CONFLICT, Replay.CHANGED)


class Side(NamedTuple):
    """One side of a disagreement: its annotators, and the result that they saw."""

    by: str
    result: Result


@dataclass(frozen=True, slots=True)
class Outcome:
    """A sentence's results under its patch, and how the patch replayed.

    `result` is what is exported. It is `replayed`, what the operations give today, or `stored`,
    what the annotator saw. `message` explains a `replay` that is not `identical`. If some
    operations no longer apply, `remainder` is what the others give.
    """

    result: Result
    replayed: Result
    stored: Result | None = None
    replay: Replay | None = None
    patch: Patch | None = None
    message: str = ""
    sides: tuple[Side, ...] = ()
    remainder: Result | None = None

    @property
    def new(self) -> Result:
        """The result that `approve` would take, for a sentence that needs a look."""
        return self.remainder or self.replayed

    @property
    def operations(self) -> tuple[Operation, ...]:
        return self.patch.version.operations if self.patch and not self.sides else ()

    @property
    def accepted(self) -> tuple[str, ...]:
        """The names of those who accepted this very result."""
        is_own = self.replay is not Replay.ORPHANED and not self.sides
        if self.patch and is_own and self.result.status.is_exported():
            version = self.patch.version
            if self.replay is Replay.OTHER_PROFILE:
                version = replace(version, result=StoredResult.of(self.result, DEFAULTS))
            return accepted_by(version)
        return ()

    @property
    def needs_look(self) -> bool:
        """Whether a person must choose between results before the sentence takes operations."""
        return self.patch is not None and self.replay is not None and self.replay.needs_look

    @property
    def needs_attention(self) -> bool:
        return self.needs_look or self.result.status.needs_attention


def replay(sentence: Sentence, patch: Patch | None, settings: Settings) -> Outcome:
    """Derive a sentence under its patch, if it has one."""
    if patch is None:
        result = derive(sentence, (), settings)
        return Outcome(result, result)
    if patch.words != words_hash(sentence):
        return _orphaned(sentence, patch, settings)
    sentence = sentence_under(patch, sentence)
    if patch.is_disputed:
        return _disputed(sentence, patch, settings)
    version = patch.version
    replayed = run(sentence, version.operations, version.pinned, settings)
    now = StoredResult.of(replayed, settings)
    if not version.result.is_known:
        version = replace(version, result=now)
    stored = _restore(version, replayed, settings)
    same = _same(version.result, now)
    is_other_profile = version.result.profile != settings.profile
    if version.has_corrections and version.result.nodes and not is_other_profile:
        automatic = run(sentence, (), (), settings)
        if (
            automatic.status is Status.CONVERTED
            and _same(version.result, StoredResult.of(automatic, settings))
            and not _changes_tree(replayed, automatic, settings)
        ):
            kept = replace(automatic, operations=version.operations, status=version.result.status)
            message = "the converter now reaches this result without the operations"
            result = replayed if same else kept
            return Outcome(result, replayed, stored, Replay.REDUNDANT, patch, message)
    if cause := _why_inapplicable(sentence, version, replayed, settings):
        message = f"an operation no longer applies: {cause.rstrip('.')}. {CHOOSE}"
        remainder = run(
            sentence, _applicable(sentence, version, settings), version.pinned, settings
        )
        return Outcome(stored, replayed, stored, Replay.CONFLICT, patch, message, (), remainder)
    if same and patch.id != sentence.id:
        message = f"its patch was made for {patch.id}"
        return Outcome(replayed, replayed, stored, Replay.MOVED, patch, message)
    if same:
        return Outcome(replayed, replayed, stored, Replay.IDENTICAL, patch)
    if is_other_profile and _still_exported(version.result, now):
        return _in_other_profile(replayed, stored, patch)
    if stored.derivation and _equivalent(version.result, now):
        message = "the operations now give another derivation with the same dependencies"
        return Outcome(stored, replayed, stored, Replay.EQUIVALENT, patch, message)
    if version.tree == tree_hash(sentence) and differs_in_guesses(stored, replayed, settings):
        message = "the same derivation now gets other understood links; it keeps the stored ones"
        return Outcome(stored, replayed, stored, Replay.OTHER_LINKS, patch, message)
    message = f"the operations now give another result. {CHOOSE}"
    return Outcome(stored, replayed, stored, Replay.CHANGED, patch, message)


def _in_other_profile(replayed: Result, stored: Result, patch: Patch) -> Outcome:
    """The operations hold in any profile, but an approval only for the result that was seen."""
    message = f"its patch was made in the profile {patch.version.result.profile}"
    outcome = Outcome(replayed, replayed, stored, Replay.OTHER_PROFILE, patch, message)
    if replayed.status is Status.APPROVED and not outcome.accepted:
        return replace(outcome, result=replace(replayed, status=Status.CONVERTED))
    return outcome


def replay_cached(sentence: Sentence, patch: Patch | None, settings: Settings) -> Outcome:
    """`replay` for a sentence that is being edited, whose automatic result is needed again."""
    if patch is None:
        result = run(sentence, (), (), settings)
        return Outcome(result, result)
    return replay(sentence, patch, settings)


def run(
    sentence: Sentence, operations: Sequence[Operation], pinned: Nodes, settings: Settings
) -> Result:
    """`derive`, with the pinned derivation as the base if the operations have a `pin`."""
    sentence, operations = sentence.unmended, tuple(operations)
    is_pinned = any(operation.signature.pins for operation in operations)
    origins = tuple(
        (bool(each.suggested), each.is_repair, each.solves_statement) for each in operations
    )
    result = _run(sentence, operations, origins, pinned if is_pinned else (), settings)
    sentence = sentence.with_word_edits(result.sentence.word_edits, result.sentence.tree)
    # Equal operations may differ in who made them and when.
    return replace(result, sentence=sentence, operations=operations)


@lru_cache(maxsize=8)
def _run(
    sentence: Sentence,
    operations: tuple[Operation, ...],
    origins: object,
    pinned: Nodes,
    settings: Settings,
) -> Result:
    """Cached, because one change asks for the same results several times.

    `origins` is only a part of the key: equal operations give another status as suggestions.
    """
    try:
        based = replace(sentence, base=rebuild(pinned, sentence)) if pinned else sentence
    except CcgforgeError as error:
        failure = Failure(Reason.OPERATION, f"pin: {error}")
        return Result(sentence, operations, Status.FAILED, failure=failure)
    return derive(based, operations, settings)


def refusal(result: Result) -> str:
    """Why one of a result's operations cannot apply, or nothing if they all do."""
    failure = result.failure
    return failure.message if failure and failure.reason is Reason.OPERATION else ""


def side_results(
    sentence: Sentence, patch: Patch, versions: Sequence[Version], settings: Settings
) -> tuple[Side, ...]:
    """The sides of a disagreement, whether it is open or settled."""
    return tuple(
        Side(side.annotators, replay(sentence, replace(patch, versions=(side,)), settings).result)
        for side in versions
    )


def _changes_tree(replayed: Result, automatic: Result, settings: Settings) -> bool:
    """Whether tree edits still show in the `penn` export, even if the derivation does not."""
    edits = [step for step in replayed.operations if step.layer is Layer.TREE]
    results = [replayed] if edits else []
    if refusal(replayed):
        alone = (step for step in edits if not made_nodes(step))
        results = [run(replayed.sentence, (step,), (), settings) for step in alone]
    trees = {hash_of_tree(result.edited) for result in results if not refusal(result)}
    return bool(trees) and trees != {hash_of_tree(automatic.edited)}


def _applicable(sentence: Sentence, version: Version, settings: Settings) -> tuple[Operation, ...]:
    """The operations that still apply."""
    operations, index = version.operations, 0
    while index < len(operations):
        before = run(sentence, operations[:index], version.pinned, settings)
        after = run(sentence, operations[: index + 1], version.pinned, settings)
        is_foreign_pin = operations[index].signature.pins and _foreign_pin(
            sentence, version, settings
        )
        if refusal(after) or _lost_precondition(before, operations[index]) or is_foreign_pin:
            operations, index = without(operations, index), group_of(operations, index).start
        else:
            index += 1
    return operations


def _lost_precondition(before: Result, operation: Operation) -> str:
    """A message if a tag or label is now neither the old value nor the corrected one."""
    if operation.signature.sets in (Attribute.TAG, Attribute.LABEL) and operation.was:
        now = previous_value(before, operation)
        if now and now not in (operation.was, operation.parsed.value):
            return f"{operation} replaced {operation.was}, but the source now has {now}"
    return ""


def _foreign_pin(sentence: Sentence, version: Version, settings: Settings) -> str:
    """A message if a tree's pinned derivation would bring in the analyses of another profile."""
    profile = version.result.profile
    if version.pinned and sentence.tree and not sentence.base and profile != settings.profile:
        return f"its derivation was pinned in the profile {profile}"
    return ""


def _why_inapplicable(
    sentence: Sentence, version: Version, replayed: Result, settings: Settings
) -> str:
    if cause := _foreign_pin(sentence, version, settings):
        return cause
    if refusal(replayed) or version.tree == tree_hash(sentence):
        return refusal(replayed)
    for index, operation in enumerate(version.operations):
        before = run(sentence, version.operations[:index], version.pinned, settings)
        if lost := _lost_precondition(before, operation):
            return lost
    return ""


def _still_exported(stored: StoredResult, now: StoredResult) -> bool:
    return now.status.is_exported() or not stored.status.is_exported()


def _same(stored: StoredResult, now: StoredResult) -> bool:
    return stored.analysis == now.analysis and _still_exported(stored, now)


def _equivalent(stored: StoredResult, now: StoredResult) -> bool:
    return (
        bool(now.nodes)
        and _still_exported(stored, now)
        and stored.labelled_dependencies() == now.labelled_dependencies()
    )


def _restore(version: Version, today: Result, settings: Settings) -> Result:
    """The stored result with the sentence's words, verified again, over today's trees."""
    stored, sentence = version.result, today.sentence
    flags = (
        *sentence.flags,
        *([Flag.LATER] if Flag.LATER in today.flags else []),
        Flag.STORED_RESULT,
    )
    blank = Result(sentence, version.operations, stored.status, flags=flags, settings=settings)
    blank = replace(blank, edited=today.edited or sentence.tree, prepared=today.prepared)
    failure = None
    if stored.status.needs_attention:
        failure = Failure(Reason.STORED_RESULT, f"it was {stored.status} when its patch was saved")
    if not stored.nodes:
        return replace(blank, failure=failure)
    try:
        edited = with_stored_words(stored.nodes, sentence)
        if edited.word_edits != sentence.word_edits:
            blank = replace(blank, sentence=edited, edited=edited.tree, prepared=None)
        derivation = rebuild(stored.nodes, blank.sentence)
        verdict = verify(derivation, settings, irregular=sentence.base is not None)
        if verdict.problems:
            raise StoredResultError(verdict.problems[0].message)
    except CcgforgeError as error:
        failure = Failure(Reason.STORED_RESULT, f"the stored result does not verify: {error}")
        return replace(blank, status=Status.FAILED, failure=failure)
    return replace(blank, derivation=derivation, dependencies=stored.dependencies, failure=failure)


def _orphaned(sentence: Sentence, patch: Patch, settings: Settings) -> Outcome:
    """A patch for other words. It is the outcome's only if it fits them, as after a typo fix."""
    automatic = run(sentence, (), (), settings)
    if sentence.problem:
        message = "its patch is kept until the tree can be read again"
        return Outcome(automatic, automatic, None, Replay.ORPHANED, None, message)
    stored = _restore(patch.version, automatic, settings)
    message = "the words that its patch was made for are no longer in the source. "
    if not patch.is_disputed and _is_respelt(stored, automatic):
        return Outcome(automatic, automatic, stored, Replay.ORPHANED, patch, message + CHOOSE)
    message = "the patch for the words that stood here is kept, and is not used for these"
    return Outcome(automatic, automatic, None, Replay.ORPHANED, None, message)


def _is_respelt(stored: Result, today: Result) -> bool:
    """Whether a sentence has the words of a stored result in number, and nearly all their tags."""
    if stored.derivation is None or stored.sentence.source:
        return False
    then = stored.derivation.leaves()
    now = [leaf for piece in pieces_of(today) for leaf in piece.leaves()]
    if [leaf.start for leaf in then] != [leaf.start for leaf in now]:
        return False
    retagged = {step.was for step in stored.operations if step.signature.sets is Attribute.TAG}
    pairs = zip(then, now, strict=True)
    other_tags = sum(new.tag not in (old.tag, *retagged) for old, new in pairs)
    return other_tags <= len(now) // _WORDS_PER_OTHER_TAG


def _disputed(sentence: Sentence, patch: Patch, settings: Settings) -> Outcome:
    sides = side_results(sentence, patch, patch.versions, settings)
    automatic = run(sentence, (), (), settings)
    people = distinct_people(side.by or "an unnamed annotator" for side in sides)
    names = " and ".join(people)
    if len(people) == 1:
        names = f"{len(sides)} versions by {names}"
    message = f"{names} disagree. Take one side in the editor, or with `fix --take N`"
    result = replace(
        automatic,
        status=Status.FAILED,
        derivation=None,
        dependencies=(),
        failure=Failure(Reason.DISPUTED, message),
        fragments=pieces_of(automatic),
    )
    return Outcome(result, automatic, None, Replay.CONFLICT, patch, message, sides)
