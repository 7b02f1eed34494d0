"""Which understood subjects a derivation only guesses, and the rule that decides each."""

from collections.abc import Callable
from typing import NamedTuple

from ccgforge.syntax.ccg.category import NP, PP, N
from ccgforge.syntax.ccg.understood import adjuncts, complements, nouns
from ccgforge.syntax.ccg.understood.clauses import NOBODY, Clause, Words
from ccgforge.syntax.ccg.understood.context import Context


class LinkRule(NamedTuple):
    """A rule of English that gives a clause its subject, under the name of its switch."""

    name: str
    subject: Callable[[Clause, Context], Words]


UNDER_VERB = LinkRule("verb-control", complements.subject_under_verb)
IN_QUESTION = LinkRule("verb-control", complements.subject_of_question)
# The speaker is not the subject of the quoted words.
QUOTED = LinkRule("verb-control", lambda clause, context: NOBODY)
UNDER_COPULA = LinkRule("specifying-clause", complements.subject_under_copula)
UNDER_ADJECTIVE = LinkRule("adjective-control", complements.subject_under_adjective)
INVERTED = LinkRule("inverted-subject", complements.subject_of_inverted)
AFTER_NOUN = LinkRule("noun-control", nouns.subject_after_noun)
GERUND_OF_NOUN = LinkRule("noun-control", nouns.subject_of_gerund)
ADJUNCT = LinkRule("adjunct-control", adjuncts.subject_of_adjunct)
AFTER_PREPOSITION = LinkRule("adjunct-control", adjuncts.subject_after_preposition)
ADJECTIVE_AS_OBJECT = LinkRule("adjective-object", adjuncts.subject_after_preposition)
# The superlative of "at least" and "at best" is said of nothing.
SUPERLATIVE = LinkRule("adjective-object", lambda clause, context: NOBODY)
SENTENTIAL_RELATIVE = LinkRule("sentential-relative", nouns.subject_of_relative)
DISPLACED_RELATIVE = LinkRule("displaced-relative", nouns.subject_of_relative)
# English has no rule for these, so only the tree can name their subject.
UNCONTROLLED = LinkRule("noun-control", lambda clause, context: NOBODY)


def rule_for(clause: Clause, context: Context) -> LinkRule | None:
    """None where the construction leaves no choice, as under an auxiliary or in "a man asleep"."""
    governor = clause.governor
    if clause.form == "asup":
        return SUPERLATIVE
    if clause.is_nominal and (governor is None or clause.form not in ("ng", "to")):
        return UNCONTROLLED
    if governor is None:
        assert clause.modifier is not None
        if clause.modifier.result in (N, NP):
            return AFTER_NOUN if clause.form in ("to", "ng", "b") else None
        return AFTER_NOUN if _modifies_noun(clause, context) else ADJUNCT
    if context.clauses.frames[governor].modifier or not _is_predicate(governor, context):
        return _rule_after_function_word(clause, governor, context)
    if clause.form == "dcl" and clause.slot in context.clauses.complement_slots(governor):
        return QUOTED if complements.is_reported(clause, context) else None
    if context.form(governor) == "adj":
        return None if clause.form == "adj" else UNDER_ADJECTIVE
    if not context.form(governor):
        return None if context.clauses.filling(clause.word, 1) else INVERTED
    if is_under_auxiliary(clause, context):
        return None
    return UNDER_COPULA if context.is_in(governor, "be") else UNDER_VERB


def _is_predicate(word: int, context: Context) -> bool:
    return bool(context.form(word)) or context.is_verb(word)


def _modifies_noun(clause: Clause, context: Context) -> bool:
    """Whether the host is a noun that has a modifier's category, as an appositive may."""
    hosts = context.nouns(clause.hosts)
    return bool(hosts) and all(context.tag(host).startswith("NN") for host in hosts)


def is_under_auxiliary(clause: Clause, context: Context) -> bool:
    """Whether a clause and its governor are one verb group, which has one subject."""
    governor = clause.governor
    if governor is None or not context.form(governor) or clause.is_nominal:
        return False
    if context.clauses.complement_slots(governor)[:1] != [clause.slot]:
        return False
    if context.clauses.argument(governor, clause.slot) in (NP, PP):
        return False
    if not context.is_in(governor, "be"):
        is_auxiliary = context.form(governor) == "to" or context.tag(governor) == "MD"
        return is_auxiliary or context.is_in(governor, "auxiliaries")
    if clause.form == "ng":
        overt = context.clauses.filling(governor, 1)
        return context.any_in(overt, "personal-pronouns") and not context.trace(clause)
    return clause.form in ("adj", "pss", "pt")


def _rule_after_function_word(clause: Clause, governor: int, context: Context) -> LinkRule | None:
    category = context.clauses.leaves[governor].category
    has_own_subject = any(slot > clause.slot for slot in context.object_slots(governor))
    on_noun = clause.modifier is not None and clause.modifier.result in (N, NP)
    if has_own_subject and not clause.is_nominal:
        return None
    if clause.modifier and context.is_in(governor, "relative-pronouns"):
        return None if on_noun else rule_for_relative(governor, context)
    if nouns.noun_before_gerund(clause, context) is not None:
        return GERUND_OF_NOUN
    if context.form(clause.word) == "b" and context.tag(governor) == "TO" and on_noun:
        return AFTER_NOUN
    if clause.modifier is None and category.target in (N, NP) and clause.form != "dcl":
        return AFTER_NOUN if context.tag(governor).startswith("NN") else UNCONTROLLED
    if clause.form == "dcl" and (clause.modifier is None or context.tag(governor)[:1] == "W"):
        return None
    if on_noun:
        # In brackets a participle is still a reduced relative: "eels ( called elvers )".
        is_aside = context.tag(governor) in ("LRB", ":") and clause.form in ("pss", "adj")
        return AFTER_NOUN if is_aside else UNCONTROLLED
    if clause.modifier is None and category.target is not PP:
        return IN_QUESTION if clause.form == "to" else None
    return ADJECTIVE_AS_OBJECT if clause.form == "adj" else AFTER_PREPOSITION


def rule_for_relative(pronoun: int, context: Context) -> LinkRule:
    hosts = context.clauses.hosts(pronoun)
    follows_clause = any(_is_predicate(host, context) for host in hosts)
    is_sentential = follows_clause and context.spelling(pronoun) == "which"
    return SENTENTIAL_RELATIVE if is_sentential else DISPLACED_RELATIVE
