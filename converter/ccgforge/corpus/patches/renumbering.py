"""Removing an operation, and renumbering the `+N` addresses of the operations after it."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from ccgforge.core.addresses import Address
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import Attribute, Layer
from ccgforge.core.statements import groups
from ccgforge.corpus.patches.patch import is_choice


def made_nodes(operation: Operation) -> list[int]:
    """The N of each argument that is written `+N`."""
    return [address.made for address in operation.parsed.addresses if address.made]


def dependents(operations: Sequence[Operation], index: int) -> list[int]:
    """The other operations that cannot stay without this one.

    These are the rest of its statement's group, and the groups that name a node or a word that it
    made, or edit its words further. After a choice between two results, all later ones depend.
    """
    if is_choice(operations[index]):
        return list(range(index + 1, len(operations)))
    gone: list[int] = []
    lost: set[int] = set()
    lost_edits: list[Operation] = []
    made = 0
    for group in groups(operations):
        members = [operations[at] for at in group]
        goes = index in group or any(
            not lost.isdisjoint(made_nodes(operation))
            or any(_builds_on(edit, operation) for edit in lost_edits)
            for operation in members
        )
        new_nodes = sum(operation.signature.makes_node for operation in members)
        if goes:
            gone += group
            lost_edits += (each for each in members if each.signature.edits_words)
            lost.update(range(made + 1, made + new_nodes + 1))
        made += new_nodes
    return [at for at in gone if at != index]


def _builds_on(edit: Operation, later: Operation) -> bool:
    """Whether an operation needs the words that a `split`, `join` or `respell` made."""
    words = range(*edit.address.span)
    if later.signature.edits_words:
        return any(word in words for word in range(*later.address.span))
    if edit.signature.sets is Attribute.SPELLING:
        return False
    joined = (each for each in later.parsed.addresses if not each.label and each.start in words)
    is_about_one_word = later.layer <= Layer.DECISION or later.signature.sets is Attribute.INDICES
    if is_about_one_word and any(each.end - each.start > 1 for each in joined):
        return True
    return any(word in words for word, _ in later.named_parts)


def without(operations: Sequence[Operation], index: int) -> tuple[Operation, ...]:
    """The list without one operation and its dependents, with each `+N` still naming its node."""
    return without_all(operations, [index])


def without_all(operations: Sequence[Operation], indices: Iterable[int]) -> tuple[Operation, ...]:
    gone = {at for index in indices for at in (index, *dependents(operations, index))}
    numbers: dict[int, int] = {}
    kept: list[Operation] = []
    made = 0
    for at, operation in enumerate(operations):
        made += operation.signature.makes_node
        if at not in gone:
            kept.append(_renumbered(operation, numbers))
            if operation.signature.makes_node:
                numbers[made] = len(numbers) + 1
    return tuple(kept)


def appended(
    operations: Sequence[Operation], other: Sequence[Operation], indices: Collection[int]
) -> tuple[Operation, ...] | None:
    """The list with some operations of another, or None if one names a node that it lacks."""
    joined = list(operations)
    numbers: dict[int, int] = {}
    made = 0
    for at, operation in enumerate(other):
        made += operation.signature.makes_node
        renumbered = _renumbered(operation, numbers)
        if at in indices:
            if not numbers.keys() >= set(made_nodes(operation)):
                return None
            joined.append(renumbered)
        makers = [step for step in joined if step.signature.makes_node]
        if renumbered in makers:
            numbers[made] = len(makers) - makers[::-1].index(renumbered)
    return tuple(joined)


def _renumbered(operation: Operation, numbers: dict[int, int]) -> Operation:
    renamed = {f"+{old}": f"+{numbers.get(old, old)}" for old in made_nodes(operation)}
    given = zip(operation.signature.parameters, operation.arguments, strict=False)
    arguments = tuple(
        renamed.get(argument, argument) if parameter.kind.is_address else argument
        for parameter, argument in given
    )
    return replace(operation, arguments=arguments)


def detached(review: Operation) -> Operation:
    """A review operation that can join any patch: a note on a `+N` node loses its node.

    A remark on a part of a split word becomes one on the whole word.
    """
    if made_nodes(review):
        return replace(review, arguments=review.arguments[:1])
    if review.named_parts:
        whole = Address(start=review.address.start, end=review.address.end)
        return replace(review, arguments=(review.arguments[0], str(whole)))
    return review
