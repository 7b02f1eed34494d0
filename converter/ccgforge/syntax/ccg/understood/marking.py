"""Recording settled links: as indices where those can hold them, and else as fillers."""

import copy
from collections.abc import Container, Mapping

from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.category import NP, N
from ccgforge.syntax.ccg.coindexation import (
    controller_slot,
    indexed_category,
    linked_by,
    usual_indices,
    with_controller,
)
from ccgforge.syntax.ccg.dependencies import links_and_heads
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.understood.clauses import NOBODY, SUBJECT_SLOT, Clause, Words, frame_of
from ccgforge.syntax.ccg.understood.context import Context

# A word and one of its slots.
Slot = tuple[int, int]


def controllers(clause: Clause, context: Context) -> dict[int, Words]:
    """The slots of a clause's governor that indices could link its subject to, with their words."""
    governor, clauses = clause.governor, context.clauses
    if governor is None or not frame_of(clauses.argument(governor, clause.slot)).form:
        return {}
    slots = clauses.frames[governor].slots
    found = {n: clauses.filling(governor, n) for n, (_, each) in slots.items() if each in (NP, N)}
    if context.form(governor) and SUBJECT_SLOT in found:
        found[SUBJECT_SLOT] = context.subject(governor)
    elif clause.modifier and clause.modifier.result in (NP, N):
        found[SUBJECT_SLOT] = clause.hosts
    elif clause.modifier and clause.modifier.result.argument is NP and clause.host is not None:
        found[SUBJECT_SLOT] = context.subject(clause.host)
    return {slot: clauses.in_conjunct_of(clause.word, words) for slot, words in found.items()}


def linked_slot(clause: Clause, context: Context, settings: Settings) -> int | None:
    """The slot that the governor's indices do link a clause's subject to."""
    if clause.governor is None:
        return None
    indexed = indexed_category(context.clauses.leaves[clause.governor], settings)
    return controller_slot(indexed, clause.slot)


def marked(
    context: Context,
    wanted: Mapping[Slot, Words],
    reasons: Mapping[int, str],
    settings: Settings,
    fixed: Container[int] = (),
) -> Derivation:
    """The derivation in which slots have the wanted words. The `fixed` words keep their indices.

    `reasons` has, by word, the name that "why?" shows if the word's links change.
    """
    clauses = context.clauses
    changed = {slot for slot, words in wanted.items() if words != clauses.filling(*slot)}
    leaves = clauses.leaves
    if not changed and not any(leaf.fillers for leaf in leaves):
        return clauses.derivation
    twins: dict[int, Derivation] = {}

    def twin(word: int) -> Derivation:
        if word not in twins:
            twins[word] = copy.copy(leaves[word])
        return twins[word]

    for word, slot in sorted(changed):
        if word in reasons and reasons[word] not in leaves[word].why:
            twin(word).why = (reasons[word], *leaves[word].why)
        if slot == SUBJECT_SLOT and (clause := clauses.by_word.get(word)):
            for at, indexed in _new_indices(clause, wanted[word, slot], context, settings):
                if at not in fixed:
                    is_usual = indexed == usual_indices(leaves[at].category, settings)
                    twin(at).indexed = "" if is_usual else indexed
    for word, leaf in enumerate(leaves):
        if leaf.fillers:
            twin(word).fillers = ()
    derivation = clauses.derivation.with_leaves({leaves[at]: new for at, new in twins.items()})
    kept = {(at, n): clauses.filling(at, n) for at, w in enumerate(leaves) for n, _ in w.fillers}
    return _with_fillers(derivation, kept | dict(wanted), settings)


def _new_indices(
    clause: Clause, subject: Words, context: Context, settings: Settings
) -> list[tuple[int, str]]:
    """Link the subject to the governor's argument that has it, or at least to no false one."""
    governor, leaves = clause.governor, context.clauses.leaves
    if governor is None:
        # A change of type always links. "To" can keep that from reaching the verb.
        slots = context.clauses.complement_slots(clause.word)
        if clause.form != "to" or not slots or not _type_change_links(clause):
            return []
        is_true = subject in (clause.hosts, context.subject(clause.host or 0))
        own = indexed_category(leaves[clause.word], settings)
        return [(clause.word, with_controller(own, slots[0], SUBJECT_SLOT if is_true else None))]
    if context.form(governor) == "to":
        return []
    if subject and subject == clause.hosts and context.is_verb(subject[0]):
        return [(governor, linked_by("clause_antecedent", leaves[governor].category, settings))]
    offered, linked = controllers(clause, context), linked_slot(clause, context, settings)
    if offered.get(linked or 0, NOBODY) == subject and (linked is None or linked in offered):
        return []
    slot = next((n for n, words in offered.items() if words and words == subject), None)
    if slot == linked:
        return []
    indexed = indexed_category(leaves[governor], settings)
    return [(governor, with_controller(indexed, clause.slot, slot))]


def _type_change_links(clause: Clause) -> bool:
    modified = clause.modifier.result if clause.modifier else None
    return modified is not None and clause.host is not None and modified.argument in (NP, N)


def _with_fillers(
    derivation: Derivation, wanted: Mapping[Slot, Words], settings: Settings
) -> Derivation:
    given: dict[Slot, set[int]] = {}
    for argument, functor, slot, _ in links_and_heads(derivation, settings)[0]:
        if argument != functor:
            given.setdefault((functor, slot), set()).add(argument)
    leaves = derivation.leaves()
    twins: dict[Derivation, Derivation] = {}
    for (word, slot), words in sorted(wanted.items()):
        if set(words) != given.get((word, slot), set()):
            twin = twins.setdefault(leaves[word], copy.copy(leaves[word]))
            twin.fillers += ((slot, tuple(leaves[at].start for at in words)),)
    return derivation.with_leaves(twins)
