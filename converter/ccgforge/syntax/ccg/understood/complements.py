"""Rules of English for the subject of a clause that a verb or an adjective takes."""

from ccgforge.syntax.ccg.category import NP
from ccgforge.syntax.ccg.understood.adjuncts import (
    actor,
    subject_after_adjective,
    subject_of_participle,
    subject_of_purpose,
)
from ccgforge.syntax.ccg.understood.clauses import NOBODY, Clause, Words
from ccgforge.syntax.ccg.understood.context import Context
from ccgforge.syntax.ccg.understood.nouns import possessor

_PASSING_OBJECT = ("object-control-verbs", "raising-passive-verbs", "needing-verbs")


def _governor(clause: Clause) -> int:
    assert clause.governor is not None
    return clause.governor


def subject_under_adjective(clause: Clause, context: Context) -> Words:
    adjective = _governor(clause)
    if clause.form in ("adj", "pss"):
        return context.subject(adjective)
    return subject_after_adjective(clause, adjective, context)


def subject_of_inverted(clause: Clause, context: Context) -> Words:
    """ "Pictured above is a loom": the subject follows the verb."""
    subject = context.subject(_governor(clause))
    is_specifying = clause.form == "to" and not context.is_agent(subject)
    return NOBODY if is_specifying or is_reported(clause, context) else subject


def is_reported(clause: Clause, context: Context) -> bool:
    """In "'row ,' says Bo" the speaker is not the subject of the quoted words."""
    verb = _governor(clause)
    if not context.is_in(verb, "quoting-verbs") or clause.form in ("to", "ng"):
        return False
    if clause.form == "b":
        return True
    # With no mark before it, a finite verb may have lost its subject: "who Bo said rowed".
    between = range(clause.word, verb) if clause.word < verb else (verb + 1,)
    return any(context.tag(at) in (",", ":", "``", "''") for at in between)


def subject_under_copula(clause: Clause, context: Context) -> Words:
    """ "Bo is to leave" says what Bo does, and "one way is to leave" what the way is."""
    verb = _governor(clause)
    subject = context.subject(verb)
    if len(context.clauses.complement_slots(verb)) > 1:
        return _subject_of_second_complement(clause, verb, context)
    if clause.form == "to" and len(subject) == 1 and context.any_in(subject, "intention-nouns"):
        is_active = context.form(context.main_verb(clause.word)) != "pss"
        if is_active and (owner := possessor(subject[0], context)):
            return owner
    if clause.form == "b" or clause.is_nominal or context.is_arbitrary(clause):
        return NOBODY
    if clause.form == "to":
        is_passive = context.form(context.main_verb(clause.word)) == "pss"
        is_specified = context.any_in(subject, "specified-nouns")
        return subject if (is_passive or context.is_agent(subject)) and not is_specified else NOBODY
    if clause.form != "ng":
        return subject
    if context.traces:
        return NOBODY if context.trace(clause) and not context.is_agent(subject) else subject
    has_object = bool(context.object_slots(clause.word))
    return NOBODY if has_object and context.any_in(subject, "activity-nouns") else subject


def _subject_of_second_complement(clause: Clause, verb: int, context: Context) -> Words:
    """ "There is a man waiting", "it is a joy to row", "it is fun rowing"."""
    if clause.slot == context.clauses.complement_slots(verb)[0]:
        return context.subject(verb) if clause.form in ("adj", "pss") else NOBODY
    if (adjective := context.complement(verb, "adj")) not in (None, clause.word):
        assert adjective is not None
        return subject_after_adjective(clause, adjective, context)
    is_existential = (
        not context.subject(verb) and context.clauses.argument(verb, 1).feature == "thr"
    )
    if is_existential and not context.any_in(context.object(verb), "gerund-nouns"):
        is_passive = context.form(context.main_verb(clause.word)) == "pss"
        return context.object(verb) if clause.form != "to" or is_passive else NOBODY
    return NOBODY


def subject_under_verb(clause: Clause, context: Context) -> Words:
    """The verb's class says which of its arguments controls the clause, if any does."""
    verb = _governor(clause)
    if clause.is_nominal and (len(context.object_slots(verb)) > 1 or context.form(verb) == "pss"):
        return NOBODY
    if clause.form == "ng" and context.is_in(clause.word, "instrument-participles"):
        is_taken = not context.object_slots(verb) and context.form(verb) != "pss"
        if not is_taken and not context.is_in(verb, "small-clause-verbs"):
            return subject_of_participle(clause, verb, context)
    if context.form(verb) == "pss":
        return _subject_under_passive(clause, verb, context)
    if [slot for slot in context.object_slots(verb) if slot != clause.slot]:
        return _subject_after_object(clause, verb, context)
    for preposition in context.prepositions(verb):
        if clause.word > preposition and context.is_in(verb, "oblique-control-verbs", preposition):
            return context.object(preposition)
    if is_reported(clause, context):
        return NOBODY
    if clause.form == "adj":
        is_of_clause = context.is_in(verb, "judging-verbs")
        if is_of_clause and not context.is_in(clause.word, "control-adjectives"):
            return NOBODY
    is_open = context.is_in(verb, f"open-{'gerund' if clause.form == 'ng' else 'infinitive'}-verbs")
    if is_open and clause.form in ("ng", "to"):
        return NOBODY
    if context.is_in(verb, "subject-control-verbs") or clause.form not in ("to", "ng"):
        return context.subject(verb)
    return NOBODY if clause.is_nominal else actor(clause, verb, context)


def _subject_under_passive(clause: Clause, verb: int, context: Context) -> Words:
    """ "Was asked to row" has the active's object for a subject. "Was dyed to match" has none."""
    subject = context.subject(verb)
    if clause.form == "ng" and not context.is_in(verb, "small-clause-verbs"):
        return subject if context.is_agent(subject) else NOBODY
    if clause.form != "to" or context.is_in(verb, "raising-passive-verbs"):
        return subject
    if context.is_in(verb, "needing-verbs"):
        return subject if context.is_agent(subject) else NOBODY
    is_listed = context.is_in(verb, "object-control-verbs")
    is_adjectival = context.is_in(verb, "control-adjectives") or context.is_in(
        verb, "personal-adjectives"
    )
    return subject if is_listed or (is_adjectival and context.is_agent(subject)) else NOBODY


def _subject_after_object(clause: Clause, verb: int, context: Context) -> Words:
    patient = context.object(verb)
    if clause.form not in ("to", "ng"):
        # An object may follow its predicate, as in "make available all the maps".
        is_after = bool(patient) and patient[0] > clause.word
        return NOBODY if is_after and not context.is_in(verb, "judging-verbs") else patient
    adjective = context.complement(verb, "adj")
    if adjective is not None and adjective < clause.word:
        return subject_after_adjective(clause, adjective, context)
    if context.is_in(verb, "promising-verbs") and clause.form == "to":
        return context.subject(verb)
    if clause.form == "ng":
        is_spent = context.is_in(verb, "spending-verbs") or context.any_in(patient, "gerund-nouns")
        return context.subject(verb) if is_spent else patient
    if context.any_in(patient, "complement-nouns") and context.is_in(verb, "light-verbs"):
        return context.subject(verb)
    if context.is_in(verb, "costing-verbs"):
        return patient if context.is_agent(patient) else NOBODY
    if context.is_in(verb, "needing-verbs") and not context.is_agent(patient):
        return patient if context.form(context.main_verb(clause.word)) == "pss" else NOBODY
    if any(context.is_in(verb, name) for name in _PASSING_OBJECT):
        return patient
    if context.is_agent(patient):
        # "Phoned Orla to complain" and "phoned Orla to come" look alike.
        return NOBODY
    is_expletive = context.clauses.argument(verb, context.object_slots(verb)[0]) is not NP
    return NOBODY if is_expletive else subject_of_purpose(clause, verb, context)


def subject_of_question(clause: Clause, context: Context) -> Words:
    """In "knows how to row" the one who knows rows, and in "showed Bo how to row" Bo does."""
    for verb, _ in context.clauses.takers(_governor(clause)):
        if context.is_in(verb, "instructing-verbs"):
            return context.object(verb)
        if context.is_in(verb, "deliberating-verbs") and context.form(verb) != "pss":
            return context.subject(verb)
    return NOBODY
