"""The first step of `derive`: applying `split`, `join` and `respell` to a sentence."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ccgforge.convert.pins import after_last_pin, keeps_base
from ccgforge.convert.sentence import Sentence
from ccgforge.core.operations import Operation, OperationError
from ccgforge.core.word_edits import WordEdits
from ccgforge.syntax.ccg.derivation import Derivation


def apply_word_edits(sentence: Sentence, operations: Sequence[Operation]) -> Sentence:
    """The source's sentence with the words that the operations give it.

    A pinned derivation has its own edited words, so only the edits after the pin apply to it.
    """
    base = sentence.base
    if base and keeps_base(sentence, operations):
        operations = after_last_pin(operations)
        if base.word_edits.changes_words:
            return sentence.with_word_edits(base.word_edits.after(operations))
    if not any(operation.signature.edits_words for operation in operations):
        return sentence
    if not sentence.words:
        raise OperationError("this sentence has no words to edit")
    if base and base.word_edits.changes_words:
        sentence = replace(sentence, base=None)
    return sentence.with_word_edits(WordEdits.unchanged(sentence.words).after(operations))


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
                f"the edited word {address} would be left out of the derivation, "
                "as quotation marks, speech repairs and codes are"
            )
