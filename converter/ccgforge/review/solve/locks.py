"""Reading a statement as its claim, and finding the earlier ones that must stay true."""

from __future__ import annotations

from collections.abc import Sequence

from ccgforge.convert.sentence import Result
from ccgforge.core.operations import Operation, OperationError
from ccgforge.core.statements import Statement
from ccgforge.review.solve.claims import Claim, Conjoin, Constraint, Gap, Link, Unlink
from ccgforge.review.solve.phrase_claims import Attach, Role
from ccgforge.review.solve.structure import Structure

_KINDS: dict[str, type[Claim]] = {
    "link": Link,
    "unlink": Unlink,
    "conjoin": Conjoin,
    "gap": Gap,
    "category": Constraint,
    "bracket": Constraint,
    "rule": Constraint,
    "role": Role,
    "attach": Attach,
}


def claim_of(statement: Statement, result: Result, now: Structure) -> Claim:
    return _KINDS[statement.kind](statement, result, now)


def locked_claims(result: Result, now: Structure, operations: Sequence[Operation]) -> list[Claim]:
    """What people have said among `operations` that must stay true, oldest first.

    That is each statement, and each operation that is one too, unless a later one has
    replaced it. While there is a derivation, one that is false has been replaced.
    """
    claims: list[Claim] = []
    for operation in operations:
        if operation.suggested:
            continue
        if operation.signature.is_statement:
            statement = Statement.stored_as(operation)
        elif operation.name in _KINDS and not (operation.solves_statement or operation.is_repair):
            statement = Statement(operation.name, operation.arguments)
        else:
            continue
        try:
            claim = claim_of(statement, result, now)
        except OperationError:  # Its words have since been split or joined.
            continue
        is_live = not result.derivation or claim.holds(now, result)
        claims = [
            c for c in claims if c.statement != statement and not (is_live and claim.contradicts(c))
        ]
        claims.append(claim)
    return [claim for claim in claims if not result.derivation or claim.holds(now, result)]
