"""The slots that a derivation leaves open or only guesses, and the operation that fills them."""

from collections.abc import Iterable
from typing import NamedTuple

from ccgforge.core.addresses import Address
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation, OperationError
from ccgforge.core.provenance import declare
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.category import NP, N
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.understood.classes import word_classes
from ccgforge.syntax.ccg.understood.clauses import SUBJECT_SLOT, Clause, Clauses, Words
from ccgforge.syntax.ccg.understood.context import Context
from ccgforge.syntax.ccg.understood.guesses import is_under_auxiliary, rule_for
from ccgforge.syntax.ccg.understood.marking import Slot, linked_slot, marked

FILLED = declare("filled-slot", "", "A correction names the word that fills one of its slots")


class OpenSlot(NamedTuple):
    """A slot that `fill` may set, with the words that fill it now. Positions are as in PARG."""

    functor: int
    slot: int
    arguments: tuple[int, ...]


def open_slots(derivation: Derivation, settings: Settings) -> tuple[OpenSlot, ...]:
    """The noun phrase slots of verbs, adjectives and prepositions that are empty or only guessed.

    A subject under a finite auxiliary is certain, and so is that of "a man asleep".
    """
    context = _as_it_stands(derivation, settings)
    clauses = context.clauses
    return tuple(
        OpenSlot(word, slot, clauses.filling(word, slot))
        for word, frame in enumerate(clauses.frames)
        for slot in sorted(frame.slots)
        if _is_open(word, slot, context)
    )


def _as_it_stands(derivation: Derivation, settings: Settings) -> Context:
    clauses = Clauses(derivation, settings)
    return Context(clauses, word_classes(settings), None, _present_subject)


def _present_subject(clause: Clause, context: Context) -> Words:
    return context.clauses.filling(clause.word, SUBJECT_SLOT)


def _is_open(word: int, slot: int, context: Context) -> bool:
    clauses = context.clauses
    slots = clauses.frames[word].slots
    if slot not in slots or slots[slot][1] not in (NP, N):
        return False
    if slot == SUBJECT_SLOT and context.form(word):
        word = _first_auxiliary(word, context)
        clause = clauses.by_word.get(word)
        if clause and rule_for(clause, context):
            return True
        if clauses.argument(word, slot) is not NP:
            return False
    return not clauses.filling(word, slot) or slot in dict(clauses.leaves[word].fillers)


def _first_auxiliary(word: int, context: Context) -> int:
    while (clause := context.clauses.by_word.get(word)) and is_under_auxiliary(clause, context):
        assert clause.governor is not None
        word = clause.governor
    return word


def with_filler(
    derivation: Derivation, word: int, slot: int, arguments: Words, settings: Settings
) -> Derivation:
    """The derivation in which these words fill an open slot. Positions are as in PARG.

    A subject goes to the whole verb group, and on to the clauses that had it from there.
    """
    context = _as_it_stands(derivation, settings)
    clauses = context.clauses
    leaf = clauses.leaves[word]
    if not 0 < slot <= leaf.category.arity:
        raise OperationError(f'"{leaf.word}", a {leaf.category}, has no slot {slot}')
    if not _is_open(word, slot, context):
        raise OperationError(
            f'the derivation itself decides slot {slot} of "{leaf.word}". Correct the derivation'
        )
    if word in arguments:
        raise OperationError("a word cannot fill its own slot")
    wanted: dict[Slot, Words] = {(word, slot): arguments}
    if slot == SUBJECT_SLOT and context.form(word):
        sharing = _sharing_subject(_first_auxiliary(word, context), context, settings)
        wanted |= {(each, slot): arguments for each in sharing if each not in arguments}

    def subject(clause: Clause, context: Context) -> Words:
        return wanted.get((clause.word, SUBJECT_SLOT), _present_subject(clause, context))

    after = Context(clauses, word_classes(settings), None, subject)
    # Indices that change for one conjunct must leave the others as they were.
    others = {(each, SUBJECT_SLOT): context.subject(each) for each in clauses.by_word}
    return marked(after, others | wanted, {each: FILLED for each, _ in wanted}, settings)


def _sharing_subject(first: int, context: Context, settings: Settings) -> list[int]:
    clauses = context.clauses
    before, found = clauses.filling(first, SUBJECT_SLOT), [first]
    for above in found:
        for clause in clauses.by_word.values():
            if clause.word in found or above not in (clause.governor, *clause.hosts):
                continue
            is_linked = not clause.modifier and (
                is_under_auxiliary(clause, context)
                or linked_slot(clause, context, settings) == SUBJECT_SLOT
            )
            if context.subject(clause.word) == before and (before or is_linked):
                found.append(clause.word)
    return found


def apply_fills(
    derivation: Derivation, operations: Iterable[Operation], settings: Settings
) -> Derivation:
    """The derivation with the fillers that `fill` operations name.

    One that solved a statement lapses once a later correction has decided its slot.
    """
    for operation in operations:
        try:
            (word,), *named = (
                _words_at(address, derivation, settings, is_phrase=number > 0)
                for number, address in enumerate(operation.parsed.addresses)
            )
            slot = int(operation.parsed.value)
            derivation = with_filler(derivation, word, slot, named[0] if named else (), settings)
        except CcgforgeError as error:
            if not operation.solves_statement:
                raise OperationError(f"{operation}: {error}") from error
    return derivation


def _words_at(
    address: Address, derivation: Derivation, settings: Settings, is_phrase: bool
) -> Words:
    """One word, or the heads of a phrase."""
    start, end = derivation.word_edits.span(address)
    words = tuple(at for at, leaf in enumerate(derivation.leaves()) if start <= leaf.start < end)
    if is_phrase and len(words) > 1:
        words = Clauses(derivation, settings).heads_over((start, end))
    if not words or (len(words) > 1 and not is_phrase):
        raise OperationError(f"{address} is not one word of the derivation")
    return words
