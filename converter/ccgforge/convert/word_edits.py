"""The first step of `derive`: applying `split`, `join` and `respell` to a sentence."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ccgforge.convert.sentence import Sentence
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import WORD_EDITS, Layer, Operation, OperationError
from ccgforge.core.word_edits import WordEdits
from ccgforge.syntax.ccg.derivation import Derivation


def apply_word_edits(sentence: Sentence, operations: Sequence[Operation]) -> Sentence:
    """The source's sentence with the words that the operations give it.

    A pinned derivation has its own mended words, so only the edits after the pin apply to it.
    """
    later, base = after_last_pin(operations), sentence.base
    if base and base.word_edits.changes_words and keeps_base(sentence, later):
        return sentence.with_word_edits(base.word_edits.after(later))
    if base and len(later) < len(operations) and keeps_base(sentence, later):
        operations = later
    if not any(operation.name in WORD_EDITS for operation in operations):
        return sentence
    if not sentence.words:
        raise OperationError("this sentence has no words to mend")
    if base and base.word_edits.changes_words:
        sentence = replace(sentence, base=None)
    return sentence.with_word_edits(WordEdits.unchanged(sentence.words).after(operations))


def after_last_pin(operations: Sequence[Operation]) -> Sequence[Operation]:
    pinned = max((at + 1 for at, each in enumerate(operations) if each.name == "pin"), default=0)
    return operations[pinned:]


def keeps_base(sentence: Sentence, operations: Sequence[Operation]) -> bool:
    """Whether the operations can apply to an imported or pinned derivation, without a tree."""
    allowed = WORD_EDITS if sentence.tree else (*WORD_EDITS, "tag")
    return all(each.layer > Layer.DECISION or each.name in allowed for each in operations)


def new_tags(base: Derivation, operations: Sequence[Operation]) -> dict[int, str]:
    """The tags that the operations give to the words of a derivation, by position."""
    tags: dict[int, str] = {}
    for operation in (each for each in operations if each.name == "tag"):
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


def check_words_are_exported(word_edits: WordEdits, pieces: Sequence[Derivation]) -> None:
    """Refuse a join or a respelling whose word is left out, as a speech repair or a code is."""
    exported = {leaf.start for piece in pieces for leaf in piece.leaves()}
    for position, extent in enumerate(word_edits.extents):
        is_new = extent.spelling or len(extent.source_words) > 1
        if (
            is_new
            and position not in exported
            and any(map(str.isalnum, word_edits.words[position]))
        ):
            address = word_edits.address((position, position + 1))
            raise OperationError(
                f"the mended word {address} would be left out of the derivation, "
                "as quotation marks, speech repairs and codes are"
            )
