"""Who has accepted a result. An acceptance belongs to the one result that its person saw.

An `approve` names that result by its hash. It counts while the patch has that result, and until a
correction or an `exclude` follows it.
"""

from collections.abc import Sequence
from dataclasses import replace

from ccgforge.model.digests import short_hash
from ccgforge.model.operations import Layer, Operation
from ccgforge.patches.patch import Version
from ccgforge.patches.patch_writer import write_analysis
from ccgforge.patches.stored import StoredResult


def result_hash(result: StoredResult) -> str:
    """The hash of a result's derivation and dependencies, as a patch file spells them."""
    return short_hash([write_analysis(result)])


def acceptances(version: Version) -> list[Operation]:
    """The `approve` operations that count for a version's result, oldest first."""
    approvals = [step for step in _since_last_change(version.operations) if step.name == "approve"]
    if not approvals or not version.result.nodes:
        return []
    seen = result_hash(version.result)
    return [step for step in approvals if step.accepts == seen]


def accepted_by(version: Version) -> tuple[str, ...]:
    """The names of those who accepted a version's result."""
    return tuple(dict.fromkeys(step.by or "unnamed" for step in acceptances(version)))


def with_version_1_acceptances(version: Version) -> Version:
    """Format 1 does not say what was approved. Approvals that only notes follow are taken to be
    for the stored result."""
    operations = list(version.operations)
    for at in reversed(range(len(operations))):
        if operations[at].name == "approve" and version.result.nodes:
            operations[at] = replace(operations[at], accepts=result_hash(version.result))
        elif operations[at].name != "note":
            break
    return replace(version, operations=tuple(operations))


def _since_last_change(operations: Sequence[Operation]) -> Sequence[Operation]:
    for at in reversed(range(len(operations))):
        if operations[at].layer is not Layer.REVIEW or operations[at].name == "exclude":
            return operations[at + 1 :]
    return operations
