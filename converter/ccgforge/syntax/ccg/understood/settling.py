"""Settling each guessed link: by the tree's indices, or else by a rule of English."""

import copy
from collections.abc import Container, Mapping
from functools import cache

from ccgforge.core.provenance import declare
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.category import FORWARD, NP, PP, Category, N
from ccgforge.syntax.ccg.coindexation import linked_by
from ccgforge.syntax.ccg.dependencies import links_and_heads
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.understood import guesses
from ccgforge.syntax.ccg.understood.classes import word_classes
from ccgforge.syntax.ccg.understood.clauses import (
    NOBODY,
    SUBJECT_SLOT,
    Clause,
    Clauses,
    Words,
    frame_of,
)
from ccgforge.syntax.ccg.understood.context import Context
from ccgforge.syntax.ccg.understood.marking import Slot, controllers, linked_slot, marked
from ccgforge.syntax.ccg.understood.nouns import antecedent
from ccgforge.syntax.ccg.understood.traces import Trace, Traces
from ccgforge.syntax.penn.tree import Tree

INDEXED = declare("indexed-subject", "", "The tree's indices name its understood subject")
_STRANDED = "stranded-object"
_RELATIVES = (guesses.SENTENTIAL_RELATIVE, guesses.DISPLACED_RELATIVE)


def with_true_links(
    derivation: Derivation,
    settings: Settings,
    tree: Tree | None = None,
    fixed: Container[int] = (),
    earlier: Derivation | None = None,
) -> Derivation:
    """The same categories and steps, with no link that neither the tree nor English supports.

    The words whose places are `fixed` keep their indices, and the links that those decide. Fillers
    stay too. If the derivation was parsed anew from an `earlier` one, then each clause that hangs
    where it hung there keeps the subject that it had, and the other fillers are dropped.
    """
    if not earlier and not _has_work(derivation, settings):
        return derivation
    given: dict[Slot, Words] = {}
    if earlier:
        derivation = _without_fillers(derivation)
    clauses = Clauses(derivation, settings)
    if earlier:
        given = _unmoved(Clauses(earlier, settings), clauses)
    else:
        for word, leaf in enumerate(clauses.leaves):
            given |= {(word, slot): clauses.filling(word, slot) for slot, _ in leaf.fillers}
    return _Settling(clauses, settings, tree, fixed, given).result()


def with_imported_links(derivation: Derivation, settings: Settings) -> Derivation:
    """A file that has indices means them. The rules add only what indices cannot say."""
    leaves = derivation.leaves()
    has_indices = any("_" in leaf.indexed for leaf in leaves)
    return with_true_links(derivation, settings, fixed=range(len(leaves) if has_indices else 0))


def _has_work(derivation: Derivation, settings: Settings) -> bool:
    leaves = derivation.leaves()
    if any(leaf.fillers for leaf in leaves):
        return True
    return bool(settings.link_rules) and any(map(_may_guess, (leaf.category for leaf in leaves)))


@cache
def _may_guess(category: Category) -> bool:
    """Whether this is a non-finite predicate, or takes a clause that lacks an argument."""
    frame = frame_of(category)
    if frame.modifier and frame.modifier.result not in (N, NP):
        return any(argument.slash for _, argument in frame.slots.values())
    if frame.form == "dcl":
        return any(frame_of(argument).form == "dcl" for _, argument in frame.slots.values())
    return bool(frame.form)


def _without_fillers(derivation: Derivation) -> Derivation:
    twins = {leaf: copy.copy(leaf) for leaf in derivation.leaves() if leaf.fillers}
    for twin in twins.values():
        twin.fillers = ()
    return derivation.with_leaves(twins)


def _unmoved(old: Clauses, new: Clauses) -> dict[Slot, Words]:
    """The old fillers and guesses that still hold, since what they hang on has not changed."""
    if len(old.leaves) != len(new.leaves):
        return {}
    bare = Clauses(_without_fillers(old.derivation), old.settings)

    def is_unmoved(word: int | None, seen: frozenset[int] = frozenset()) -> bool:
        if word is None or word in seen:
            return True
        clause = new.by_word.get(word)
        is_same = old.leaves[word].category is new.leaves[word].category
        if not is_same or clause != bare.by_word.get(word):
            return False
        if any(bare.filling(word, n) != new.filling(word, n) for n in new.frames[word].slots):
            return False
        above = (clause.governor, clause.host) if clause else ()
        return all(is_unmoved(each, seen | {word}) for each in above)

    slots = {(word, SUBJECT_SLOT) for word in new.by_word}
    slots |= {(word, slot) for word, leaf in enumerate(old.leaves) for slot, _ in leaf.fillers}
    return {slot: old.filling(*slot) for slot in slots if is_unmoved(slot[0])}


class _Settling:
    """One pass over the clauses of a sentence. A clause's subject may depend on another's."""

    def __init__(
        self,
        clauses: Clauses,
        settings: Settings,
        tree: Tree | None,
        fixed: Container[int],
        given: Mapping[Slot, Words],
    ) -> None:
        self.clauses, self.settings, self.fixed, self.given = clauses, settings, fixed, given
        traces = Traces(tree) if tree else None
        self.context = Context(clauses, word_classes(settings), traces, self._subject)
        self.reasons: dict[int, str] = {}

    def result(self) -> Derivation:
        context = self.context
        wanted = {
            (word, SUBJECT_SLOT): context.subject(word)
            for word in self.clauses.by_word
            if self.clauses.argument(word, SUBJECT_SLOT) is NP
        }
        wanted |= self._objects_of_relatives() | self._stranded_objects() | dict(self.given)
        return marked(context, wanted, self.reasons, self.settings, self.fixed)

    def _subject(self, clause: Clause, context: Context) -> Words:
        word = clause.word
        if (word, SUBJECT_SLOT) in self.given:
            return self.given[word, SUBJECT_SLOT]
        rule = guesses.rule_for(clause, context)
        if rule is None or rule.name not in self.settings.link_rules:
            found = self._by_indices(clause)
        elif clause.governor is not None and clause.governor in self.fixed:
            found = self._by_fixed_indices(clause, rule)
        else:
            found = self._by_rule(clause, rule)
            if word in self.fixed and self._denies_type_change(clause, found):
                found = NOBODY
        found = self.clauses.in_conjunct_of(word, found)
        # Conjoined governors and argument clusters share out their subjects better than a rule.
        present = self.clauses.filling(word, SUBJECT_SLOT)
        if not set(present).isdisjoint(found):
            return present
        leaves = self.clauses.leaves
        return tuple(
            at
            for at in sorted(set(found))
            if at != word and leaves[at].category.feature not in ("expl", "thr")
        )

    def _by_indices(self, clause: Clause) -> Words:
        """What co-indexation gives, once the subjects of the clauses above are settled."""
        context, present = self.context, self.clauses.filling(clause.word, SUBJECT_SLOT)
        above = clause.host if clause.modifier else clause.governor
        if above is None or above not in self.clauses.by_word:
            return present
        if clause.modifier and not frame_of(clause.modifier.result).slots:
            return present
        if clause.governor is not None and context.form(clause.governor) != "to":
            is_linked = linked_slot(clause, context, self.settings) == SUBJECT_SLOT
            if not is_linked:
                return present
        subject = context.subject(above)
        if above in self.reasons:
            self.reasons[clause.word] = self.reasons[above]
        return subject

    def _by_fixed_indices(self, clause: Clause, rule: guesses.LinkRule) -> Words:
        """Indices that link nothing leave room only for a subject that they could not name."""
        if linked_slot(clause, self.context, self.settings) is not None:
            return self._by_indices(clause)
        if present := self.clauses.filling(clause.word, SUBJECT_SLOT):
            return present
        found = self._by_rule(clause, rule)
        return NOBODY if found in controllers(clause, self.context).values() else found

    def _denies_type_change(self, clause: Clause, found: Words) -> bool:
        """A "to" whose indices pass nothing on says that the type change gives a false subject."""
        verb = self.context.complement(clause.word, "b") if clause.form == "to" else None
        below = self.clauses.by_word.get(verb) if verb is not None else None
        is_unlinked = below is not None and linked_slot(below, self.context, self.settings) is None
        return is_unlinked and found == self.clauses.filling(clause.word, SUBJECT_SLOT)

    def _by_rule(self, clause: Clause, rule: guesses.LinkRule) -> Words:
        trace = None if rule in _RELATIVES else self.context.trace(clause)
        named = self._named(trace) if trace and not self._is_misindexed(clause) else None
        self.reasons[clause.word] = rule.name if named is None else INDEXED
        if named is not None:
            return named
        return NOBODY if trace and trace.is_extraposed else rule.subject(clause, self.context)

    def _named(self, trace: Trace) -> Words | None:
        if trace.phrase:
            return self.context.nouns(self.clauses.heads_over(trace.phrase)) or None
        heads = self.clauses.heads_over(trace.predicate) if trace.predicate else ()
        return self.context.subject(heads[0]) if heads else None

    def _is_misindexed(self, clause: Clause) -> bool:
        """Treebanks often index a clause with the nearest subject, where it cannot be the agent.

        The subject of a passive uses no instrument, and in "the aim is to row" no aim rows.
        """
        context = self.context
        verb = clause.governor if clause.host is None else clause.host
        if verb is not None and verb == clause.governor and context.is_in(verb, "be"):
            is_clause = clause.form in ("to", "ng", "b")
            return is_clause and context.any_in(context.subject(verb), "specified-nouns")
        if verb is None or not context.is_in(clause.word, "instrument-participles"):
            return False
        verb = context.main_verb(verb)
        return context.form(verb) == "pss" and not context.is_agent(context.subject(verb))

    def _objects_of_relatives(self) -> dict[Slot, Words]:
        """The gaps after a relative pronoun that modifies no noun, where they are not subjects."""
        context, found = self.context, {}
        for word, frame in enumerate(self.clauses.frames):
            if not frame.modifier or frame.modifier.result in (N, NP) or len(frame.slots) != 1:
                continue
            ((_, relative),) = frame.slots.values()
            if relative.slash != FORWARD or not context.is_in(word, "relative-pronouns"):
                continue
            rule = guesses.rule_for_relative(word, context)
            if rule.name in self.settings.link_rules:
                for slot in self._gaps_of(word):
                    found[slot], self.reasons[slot[0]] = antecedent(word, context), rule.name
        return found

    def _stranded_objects(self) -> dict[Slot, Words]:
        """In "the bill was paid for", the passive's subject is the object of its preposition."""
        clauses, found = self.clauses, {}
        if _STRANDED not in self.settings.link_rules:
            return {}
        for verb, frame in enumerate(clauses.frames):
            for slot, (_, argument) in frame.slots.items():
                if frame.form == "pss" and argument.result is PP and argument.argument is NP:
                    for word in clauses.filling(verb, slot):
                        is_bare = clauses.leaves[word].category.plain is argument
                        if is_bare and not clauses.filling(word, 1) and word not in self.fixed:
                            found[word, 1] = self.context.subject(verb)
                            self.reasons[word] = _STRANDED
        return found

    def _gaps_of(self, pronoun: int) -> list[Slot]:
        """The slots that a pronoun would fill if it stood for itself."""
        leaf = self.clauses.leaves[pronoun]
        twin = copy.copy(leaf)
        twin.indexed = linked_by("own_antecedent", leaf.category, self.settings)
        links, _ = links_and_heads(self.clauses.derivation.with_leaves({leaf: twin}), self.settings)
        return [(f, slot) for argument, f, slot, kind in links if argument == pronoun and kind]
