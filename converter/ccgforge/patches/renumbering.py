"""Removing an operation, and renumbering the `+N` addresses of the operations after it."""

from collections.abc import Sequence
from dataclasses import replace

from ccgforge.model.operations import Operation
from ccgforge.patches.patch import is_choice


def made_nodes(operation: Operation) -> list[int]:
    """The N of each argument that is written `+N`."""
    return [address.made for address in operation.parsed.addresses if address.made]


def dependents(operations: Sequence[Operation], index: int) -> list[int]:
    """The later operations that cannot stay without this one.

    These name a node that it made. After a choice between two results, all later ones depend.
    """
    if is_choice(operations[index]):
        return list(range(index + 1, len(operations)))
    gone: list[int] = []
    lost: set[int] = set()
    made = 0
    for at, operation in enumerate(operations):
        made += operation.signature.makes_node
        if at == index or (at > index and not lost.isdisjoint(made_nodes(operation))):
            gone.append(at)
            if operation.signature.makes_node:
                lost.add(made)
    return gone[1:]


def without(operations: Sequence[Operation], index: int) -> tuple[Operation, ...]:
    """The list without one operation and its dependents, with each `+N` still naming its node."""
    gone = {index, *dependents(operations, index)}
    numbers: dict[int, int] = {}
    kept: list[Operation] = []
    made = 0
    for at, operation in enumerate(operations):
        made += operation.signature.makes_node
        if at in gone:
            continue
        renamed = {f"+{old}": f"+{numbers.get(old, old)}" for old in made_nodes(operation)}
        arguments = tuple(
            renamed.get(argument, argument) if parameter.kind.is_address else argument
            for parameter, argument in zip(
                operation.signature.parameters, operation.arguments, strict=False
            )
        )
        kept.append(replace(operation, arguments=arguments))
        if operation.signature.makes_node:
            numbers[made] = len(numbers) + 1
    return tuple(kept)


def detached(review: Operation) -> Operation:
    """A review operation that can join any patch: a note on a `+N` node loses its node."""
    return replace(review, arguments=review.arguments[:1]) if made_nodes(review) else review
