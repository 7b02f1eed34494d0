"""Which operations apply to a sentence's base, the imported or pinned derivation."""

from collections.abc import Sequence

from ccgforge.convert.sentence import Sentence
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation, OperationError
from ccgforge.core.signatures import Attribute, Layer
from ccgforge.syntax.ccg.derivation import Derivation


def after_last_pin(operations: Sequence[Operation]) -> Sequence[Operation]:
    pinned = max((at + 1 for at, each in enumerate(operations) if each.signature.pins), default=0)
    return operations[pinned:]


def keeps_base(sentence: Sentence, operations: Sequence[Operation]) -> bool:
    """Whether the operations after the last pin can apply to a derivation, without the Penn tree.

    A new tag goes into the tree if there is one, and else into the derivation.
    """
    return all(
        each.layer > Layer.DECISION
        or each.signature.edits_words
        or (each.signature.sets is Attribute.TAG and not sentence.tree)
        for each in after_last_pin(operations)
    )


def new_tags(base: Derivation, operations: Sequence[Operation]) -> dict[int, str]:
    """The tags that the operations give to the words of a derivation, by position."""
    tags: dict[int, str] = {}
    for operation in (each for each in operations if each.signature.sets is Attribute.TAG):
        address = operation.address
        try:
            start, end = base.word_edits.span(address)
        except CcgforgeError as error:
            raise OperationError(f"{operation}: {error}") from error
        is_word = min(address.end - address.start, end - start) == 1
        if address.label or not is_word or end > base.end:
            raise OperationError(f"{operation}: {address} is not a word of this sentence")
        tags |= dict.fromkeys(range(start, end), operation.parsed.value)
    return tags
