"""Taking an operation out of a list whose later operations name the nodes that it made."""

from collections.abc import Sequence
from dataclasses import replace

from ccgforge.model.operations import Kind, Operation
from ccgforge.patches.patch import is_choice

_ADDRESSES = (Kind.NODE, Kind.NODE_OR_NONE, Kind.SPAN)


def made_nodes(operation: Operation) -> dict[int, int]:
    """For each argument that is written `+N`: its place among the arguments, and N."""
    given = zip(operation.signature.parameters, operation.arguments, strict=False)
    return {
        place: int(argument[1:])
        for place, (parameter, argument) in enumerate(given)
        if parameter.kind in _ADDRESSES and argument.startswith("+")
    }


def dependents(operations: Sequence[Operation], index: int) -> list[int]:
    """The later operations that cannot stay without this one.

    All that follow a choice between two results were made on the result that it chose.
    """
    if is_choice(operations[index]):
        return list(range(index + 1, len(operations)))
    gone: list[int] = []
    lost: set[int] = set()
    made = 0
    for at, operation in enumerate(operations):
        made += operation.signature.makes_node
        if at == index or (at > index and not lost.isdisjoint(made_nodes(operation).values())):
            gone.append(at)
            if operation.signature.makes_node:
                lost.add(made)
    return gone[1:]


def without(operations: Sequence[Operation], index: int) -> tuple[Operation, ...]:
    """The list less one operation and its dependents, with each `+N` still naming its node."""
    gone = {index, *dependents(operations, index)}
    numbers: dict[int, int] = {}
    kept: list[Operation] = []
    made = 0
    for at, operation in enumerate(operations):
        made += operation.signature.makes_node
        if at in gone:
            continue
        arguments = list(operation.arguments)
        for place, number in made_nodes(operation).items():
            arguments[place] = f"+{numbers.get(number, number)}"
        kept.append(replace(operation, arguments=tuple(arguments)))
        if operation.signature.makes_node:
            numbers[made] = len(numbers) + 1
    return tuple(kept)


def detached(review: Operation) -> Operation:
    """A review operation fit for another list: a note on a made node goes to the sentence."""
    return replace(review, arguments=review.arguments[:1]) if made_nodes(review) else review
