"""Writing a proposed repair into the patch, so that later operations build on it.

`derive` proposes a repair only for a tree that nobody has edited. Unless the patch has the repair's
operations, the next tree edit or decision would undo it.
"""

from collections.abc import Sequence
from dataclasses import replace

from ccgforge.convert.pipeline import previous_value
from ccgforge.convert.sentence import Result
from ccgforge.core.operations import Operation


def with_repair(operations: Sequence[Operation], repaired: Result) -> tuple[Operation, ...]:
    """The operations, with the result's repair before the first of them that relies on it."""
    at = next(at for at, step in enumerate(operations) if not step.signature.is_remark)
    taker = operations[at]
    repair = (
        replace(
            step,
            was=previous_value(repaired, step),
            is_repair=True,
            by=taker.by,
            at=taker.at,
            batch=taker.batch,
            suggested=taker.suggested,
        )
        for step in repaired.repair
    )
    return (*operations[:at], *repair, *operations[at:])


def without_unused_repair(operations: Sequence[Operation]) -> tuple[Operation, ...]:
    """A repair goes with the last operation that took it, and is a proposal again."""
    if any(not step.is_repair and not step.signature.is_remark for step in operations):
        return tuple(operations)
    return tuple(step for step in operations if not step.is_repair)
