"""Who has accepted a result. An acceptance belongs to the one result that its person saw.

An `approve` names that result by its hash. It counts while the patch has that result, and until a
correction or an `exclude` follows it.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ccgforge.core.digests import short_hash
from ccgforge.core.names import distinct_people
from ccgforge.core.operations import Operation, is_correction
from ccgforge.core.signatures import Layer
from ccgforge.corpus.patches.patch import Operations, Version, identity
from ccgforge.corpus.patches.patch_writer import write_analysis
from ccgforge.corpus.patches.stored import StoredResult


def result_hash(result: StoredResult) -> str:
    """The hash of a result's derivation and dependencies, as a patch file spells them."""
    return short_hash([write_analysis(result)])


def acceptances(version: Version) -> list[Operation]:
    """The `approve` operations that count for a version's result, oldest first."""
    approvals = [step for step in _since_last_change(version.operations) if step.signature.approves]
    if not approvals or not version.result.nodes:
        return []
    seen = result_hash(version.result)
    return [step for step in approvals if step.accepts == seen]


def accepted_by(version: Version) -> tuple[str, ...]:
    """The names of those who accepted a version's result."""
    return distinct_people(step.by or "unnamed" for step in acceptances(version))


def tied_to(result: StoredResult, operation: Operation) -> Operation:
    """An approval with the hash of the result that it is for. Other operations stay as they are."""
    if operation.signature.approves and result.nodes:
        return replace(operation, accepts=result_hash(result))
    return operation


def without_stale_approvals(
    old: Sequence[Operation], new: Sequence[Operation], derive: Callable[[Operations], StoredResult]
) -> Operations:
    """The `new` operations, without the approvals that would stand on a result that nobody saw.

    An approval that `old` does not have is tied to the result of the operations before it.
    """
    corrections_before = {identity(step): _corrections(old[:at]) for at, step in enumerate(old)}
    # An approval whose later corrections are all removed would count again.
    revived = {*map(identity, _since_last_change(new))} - {*map(identity, _since_last_change(old))}
    kept: list[Operation] = []
    for step in new:
        before, now = corrections_before.get(identity(step)), _corrections(kept)
        if not step.signature.approves:
            kept.append(step)
        elif before is None and not step.accepts:
            kept.append(tied_to(derive((*kept, step)), step))
        elif before == now and not (step.accepts and identity(step) in revived):
            kept.append(step)
        else:
            result = derive((*kept, step))
            is_same_tree = before is None or derive(before).edited == result.edited
            if is_same_tree and step.accepts == result_hash(result):
                kept.append(step)
    return tuple(kept)


def _corrections(operations: Sequence[Operation]) -> Operations:
    return tuple(filter(is_correction, operations))


def _since_last_change(operations: Sequence[Operation]) -> Sequence[Operation]:
    for at in reversed(range(len(operations))):
        if operations[at].layer is not Layer.REVIEW or operations[at].signature.excludes:
            return operations[at + 1 :]
    return operations
