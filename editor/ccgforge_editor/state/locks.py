"""How the editor words and marks what people have said of a sentence."""

from collections.abc import Iterable, Sequence

from ccgforge.convert.node_alignment import quote
from ccgforge.core.operations import Operation
from ccgforge.core.statements import Statement
from ccgforge.formats.drawing.rows.arguments import ShownLink
from ccgforge.review.solve.claims import Claim, Link
from ccgforge.syntax.penn.printed import as_printed
from ccgforge_editor.state.prompt import Words

# By a statement's kind and value, or else by its kind.
_WORDINGS = {
    "link": "{0} is linked to {1}",
    "unlink": "{0} is not linked to {1}",
    "conjoin": "{0} is coordinated with {1}",
    "gap": "{0} is parallel to {1}",
    "attach": "{0} belongs to {1}",
    "role complement": "{0} is a complement",
    "role adjunct": "{0} is an adjunct",
    "bracket wanted": "{0} is a constituent",
    "bracket forbidden": "{0} is no constituent",
    "category": "{0} has the category {value}",
    "rule": "{0} is built by {value}",
}


def in_words(claim: Claim) -> str:
    """A statement with the sentence's words in the place of its addresses."""
    kind, value = claim.statement.kind, claim.statement.parsed.value
    words = claim.result.sentence.words
    names = (quote([*map(as_printed, words[start:end])]) for start, end in claim.spans)
    wording = _WORDINGS.get(f"{kind} {value}") or _WORDINGS.get(kind)
    return wording.format(*names, value=value) if wording else str(claim.statement)


def said_by(operation: Operation) -> Statement:
    """The statement that an operation stands for, or would be if it were one."""
    if operation.signature.is_statement:
        return Statement.stored_as(operation)
    return Statement(operation.name, operation.arguments)


def describe_group(group: Sequence[Operation]) -> str:
    """An operation, or a statement with those that solved it."""
    first, *solution = group
    said = str(said_by(first) if first.signature.is_statement else first)
    return f"{said} ({'; '.join(map(str, solution))})" if solution else said


def lock_of(operation: Operation, locks: Iterable[Claim]) -> Claim | None:
    """The lock that the first operation of a group sets, if it is in force."""
    return next((lock for lock in locks if lock.statement == said_by(operation)), None)


def locked_keys(locks: Sequence[Claim]) -> set[Words | ShownLink]:
    """The word that each lock is about, and each link that is locked."""
    words = (Words.at(word) for lock in locks for word in lock.words[:1])
    return {*words, *(ShownLink(*lock.pair) for lock in locks if isinstance(lock, Link))}
