"""A statement: what an annotator says about a sentence, whichever operations bring it about.

A sentence's corrections are one flat tuple. A statement stands in it as an operation that `derive`
passes over, followed by those that solved it. Together they are a group, which is saved, undone
and merged as one.

>>> link = Statement.of("link", 5, 2)
>>> group = link.with_solution([Operation.of("attach", "PP@5-6", "VP@2-6")])
>>> [str(each) for each in group]
['statement link 5 2', 'attach PP@5-6 VP@2-6']
>>> [str(each) for each in statements_in((Operation.of("later"), *group))]
['link 5 2']
>>> groups((Operation.of("later"), *group))
[range(0, 1), range(1, 3)]
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from ccgforge.core.addresses import Address
from ccgforge.core.operations import Operation, OperationError, ParsedArguments
from ccgforge.core.signatures import STATEMENT_PREFIX, STATEMENTS, Signature


@dataclass(frozen=True, slots=True)
class Statement:
    """One thing that an annotator says is true of a sentence. `STATEMENTS` has the kinds."""

    kind: str
    arguments: tuple[str, ...]

    @classmethod
    def of(cls, kind: str, *given: str | int | Address) -> Statement:
        """A statement whose kind and arguments are well formed, or an error that says why not."""
        if kind not in STATEMENTS:
            raise OperationError(f"{kind!r} is no statement. There are: {', '.join(STATEMENTS)}")
        return cls(kind, Operation.of(STATEMENT_PREFIX + kind, *map(str, given)).arguments)

    @classmethod
    def stored_as(cls, operation: Operation) -> Statement:
        """The statement for which an operation with `signature.is_statement` stands."""
        return cls(operation.name.removeprefix(STATEMENT_PREFIX), operation.arguments)

    @property
    def operation(self) -> Operation:
        """The statement as it stands among a sentence's operations."""
        return Operation(STATEMENT_PREFIX + self.kind, self.arguments)

    @property
    def parsed(self) -> ParsedArguments:
        """Its words or nodes are the `addresses`. Any slot, category or choice is the `value`."""
        return self.operation.parsed

    @property
    def signature(self) -> Signature:
        return STATEMENTS[self.kind]

    def with_solution(self, operations: Iterable[Operation] = ()) -> tuple[Operation, ...]:
        """The statement and the corrections that make it true. One that holds already has none."""
        solution = tuple(replace(each, solves_statement=True) for each in operations)
        for each in solution:
            if not each.signature.can_solve_statement:
                raise OperationError(f"{each} is no correction, so it cannot solve {self}")
        return (self.operation, *solution)

    def __str__(self) -> str:
        return " ".join((self.kind, *self.arguments))


def statements_in(operations: Iterable[Operation]) -> list[Statement]:
    """The statements among a sentence's operations, oldest first."""
    return [Statement.stored_as(each) for each in operations if each.signature.is_statement]


def groups(operations: Sequence[Operation]) -> list[range]:
    """The indices of each statement with its solution, and of each other operation alone."""
    found: list[range] = []
    for at, operation in enumerate(operations):
        leader = operations[found[-1].start] if found else None
        if operation.solves_statement and leader and leader.signature.is_statement:
            found[-1] = range(found[-1].start, at + 1)
        else:
            found.append(range(at, at + 1))
    return found


def grouped(operations: Sequence[Operation]) -> list[tuple[Operation, ...]]:
    """The operations of each of the `groups`."""
    return [tuple(operations[group.start : group.stop]) for group in groups(operations)]


def group_of(operations: Sequence[Operation], index: int) -> range:
    """The group that has the operation at `index`."""
    return next(group for group in groups(operations) if index in group)
