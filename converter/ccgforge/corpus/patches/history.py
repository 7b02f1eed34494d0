"""What a patch remembers of the operations that it no longer has.

A copy of a patch may be older than another, or lost, so the lack of an operation proves nothing.
Only a recorded withdrawal does. It names the operation by a hash, its key, and so holds no text.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ccgforge.core.digests import short_hash
from ccgforge.core.operations import Operation
from ccgforge.corpus.patches.patch import Adjudication, History, Patch, Version, Withdrawal
from ccgforge.corpus.patches.renumbering import detached, made_nodes
from ccgforge.corpus.patches.stored import UNKNOWN_RESULT


def operation_keys(operations: Sequence[Operation]) -> list[str]:
    """Each operation's key. Patch files store keys, so what goes into one may never change.

    A key stays the same when `+N` addresses are renumbered, and when a remark joins another patch.
    """
    keys = []
    repeats: Counter[tuple[str, ...]] = Counter()
    for operation in operations:
        step = detached(operation) if operation.signature.is_remark else operation
        renumbered = {f"+{number}" for number in made_nodes(step)}
        arguments = ("+" if each in renumbered else each for each in step.arguments)
        lines = (step.at, step.by, step.name, step.accepts, *arguments)
        repeats[lines] += 1
        keys.append(short_hash((*lines, str(repeats[lines]))))
    return keys


def by_key(version: Version) -> dict[str, Operation]:
    return dict(zip(operation_keys(version.operations), version.operations, strict=True))


def adjudication_key(record: Adjudication) -> str:
    return short_hash((record.at, record.by, "adjudication", str(record.choice + 1)))


def keys_in_force(patch: Patch | None) -> set[str]:
    """The keys of every side's operations, and of the adjudications."""
    if patch is None:
        return set()
    keys = {key for side in patch.versions for key in operation_keys(side.operations)}
    return keys | set(map(adjudication_key, patch.adjudications))


def emptied(patch: Patch) -> Patch:
    """The patch with nothing but its history."""
    version = Version(patch.version.tree, (), UNKNOWN_RESULT)
    return replace(patch, versions=(version,), adjudications=(), comments=())


def recorded(old: Patch | None, new: Patch | None) -> Patch | None:
    """`new` as it is stored when a person has made it of `old`: with a record of what went."""
    if old is None:
        return new and replace(new, history=History())
    new = new or emptied(old)
    before, after = keys_in_force(old), keys_in_force(new)
    # A side of a disagreement may hold what another side withdrew. Choosing it brings that back.
    back = after if old.is_disputed and not new.is_disputed else after - before
    changes = {each.key: each for each in old.history.withdrawals}
    for key in before - after:
        if key not in changes or changes[key].is_restored:
            changes[key] = Withdrawal(key, changes[key].times + 1 if key in changes else 1)
    for key in back & changes.keys():
        changes[key] = changes[key]._replace(is_restored=True)
    return replace(new, history=History.of(changes.values(), set(old.history.covered) - after))


def covering(patch: Patch, keys: Iterable[str]) -> Patch:
    """The patch, noting that it stands for these operations too, though it does not have them."""
    history = patch.history
    covered = {*history.covered, *keys} - keys_in_force(patch) - history.withdrawn
    return replace(patch, history=History.of(history.withdrawals, covered))


def left_out(given: Iterable[Patch], merged: Patch) -> list[Operation]:
    """The operations of some patches that the merged one does not have."""
    kept = keys_in_force(merged)
    steps = (pair for patch in given for side in patch.versions for pair in by_key(side).items())
    return list({key: step for key, step in steps if key not in kept}.values())


def describe_left_out(id: str, given: Sequence[Patch], merged: Patch) -> list[str]:
    """Messages that name what a merge has left out, and why."""
    causes: dict[str, set[str]] = {}
    kept, withdrawn = keys_in_force(merged), merged.history.withdrawn
    for side in (side for patch in given for side in patch.versions):
        for key, step in by_key(side).items():
            if key not in kept:
                cause = "taken back:" if key in withdrawn else "the merged result does not need"
                causes.setdefault(cause, set()).add(f"{step} ({step.by})")
    return [f"{id}: {cause} {'; '.join(sorted(causes[cause]))}" for cause in sorted(causes)]
