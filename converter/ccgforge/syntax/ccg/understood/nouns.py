"""Rules of English for the subject of a clause that follows a noun, or is relative to one."""

from ccgforge.syntax.ccg.understood.adjuncts import subject_of_purpose
from ccgforge.syntax.ccg.understood.clauses import NOBODY, Clause, Words
from ccgforge.syntax.ccg.understood.context import Context


def subject_after_noun(clause: Clause, context: Context) -> Words:
    """The noun is the subject of a reduced relative, and never of its own complement."""
    is_taken = clause.governor is not None and not clause.modifier
    nouns = context.nouns((clause.governor or 0,) if is_taken else clause.hosts)
    if not nouns or (clause.form == "b" and clause.governor is None):
        return NOBODY
    noun = min(nouns, key=lambda word: abs(word - clause.word))
    if clause.form == "ng":
        may_be_clause = not context.traces or context.trace(clause) is not None
        if may_be_clause and context.is_in(noun, "gerund-nouns"):
            return _controller(clause, noun, context)
        is_preposition = context.is_in(clause.word, "plain-prepositions")
        return NOBODY if is_taken or is_preposition or context.is_arbitrary(clause) else nouns
    if clause.form not in ("to", "b"):
        return NOBODY if is_taken else nouns
    if context.spelling(noun) == "order" and context.spelling(noun - 1) == "in":
        return _subject_of_host(clause, noun - 1, context)
    if context.is_in(noun, "complement-nouns"):
        return _controller(clause, noun, context)
    if not _is_subject_relative(clause, noun, context):
        return _holder(noun, context)
    is_open = is_taken or clause.governor is not None or context.is_arbitrary(clause)
    return NOBODY if is_open else nouns


def _holder(noun: int, context: Context) -> Words:
    """Whoever "has nets to mend" or "has a week to mend them" does the mending."""
    for verb, slot in context.clauses.takers(noun):
        if context.is_in(verb, "having-verbs") and context.clauses.complement_slots(verb) == [slot]:
            return context.subject(verb)
    return NOBODY


def _is_subject_relative(clause: Clause, noun: int, context: Context) -> bool:
    """ "The first to row", "work to be done", "someone to mend it". Not "a book to read"."""
    verb = context.main_verb(clause.word)
    if context.is_in(noun, "circumstance-nouns"):
        return False
    if context.form(verb) == "pss":
        return True
    slots = context.clauses.complement_slots(verb)
    if not all(context.clauses.filling(verb, slot) for slot in slots):
        return False
    if set(context.object(verb)) & {noun}:
        return False
    described = (noun, *context.clauses.modifiers(noun))
    if context.any_in(described, "ranks"):
        return bool(slots) or not context.is_in(noun, "thing-nouns")
    return bool(slots) and context.is_agent((noun,)) and not context.tag(noun).startswith("NNP")


def noun_before_gerund(clause: Clause, context: Context) -> int | None:
    """The noun that takes a gerund after a preposition, as "habit" does in "habit of rowing"."""
    preposition = clause.governor
    if preposition is None or clause.form != "ng":
        return None
    heads = clause.hosts or tuple(word for word, _ in context.clauses.takers(preposition))
    nouns = (word for word in reversed(context.nouns(heads)) if word < preposition)
    return next((n for n in nouns if context.is_in(n, "preposition-nouns", preposition)), None)


def subject_of_gerund(clause: Clause, context: Context) -> Words:
    """Whoever is in danger of sinking, or has the habit of rowing."""
    noun = noun_before_gerund(clause, context)
    assert noun is not None
    for preposition, _ in context.clauses.takers(noun):
        if context.is_in(preposition, "gerund-idioms", noun):
            return _described_by(preposition, context)
    return _owner(clause, noun, context)


def _described_by(preposition: int, context: Context) -> Words:
    """What a PP is said of: the noun that it modifies, or the subject of its verb."""
    takers = tuple(word for word, _ in context.clauses.takers(preposition))
    heads = context.clauses.hosts(preposition) or takers
    if not heads or not context.is_verb(heads[0]):
        return tuple(word for word in context.nouns(heads) if context.tag(word).startswith("NN"))
    verb = context.main_verb(heads[0])
    if takers:
        return context.object(verb) or context.subject(verb)
    subject = context.subject(verb)
    return subject if context.form(verb) != "pss" and context.is_agent(subject) else NOBODY


def possessor(noun: int, context: Context) -> Words:
    """Whose a noun is. A time, as in "today's aim", owns nothing."""
    for word, _ in context.clauses.takers(noun):
        if context.tag(word) == "PRP$":
            return (word,)
        if context.tag(word) == "POS":
            slot = max(context.clauses.frames[word].slots)
            owner = context.clauses.filling(word, slot)
            return NOBODY if context.any_in(owner, "circumstance-nouns") else owner
    return NOBODY


def _controller(clause: Clause, noun: int, context: Context) -> Words:
    return _owner(clause, noun, context) if context.is_in(noun, "control-nouns") else NOBODY


def _owner(clause: Clause, noun: int, context: Context) -> Words:
    """Who makes the attempt or has the right: the possessor, or the subject of a light verb.

    The possessor may follow the noun, after "of" or "by".
    """
    if owner := possessor(noun, context):
        return owner
    takers = context.clauses.takers(noun)
    for preposition in (*context.prepositions(noun), *context.clauses.modifiers(noun)):
        is_before = noun < preposition < clause.word and preposition != clause.governor
        is_role = context.is_in(noun, "subject-pair-nouns", preposition)
        if is_before and (is_role or context.spelling(preposition) in ("of", "by")):
            return _subject_in_phrase(noun, preposition, context)
    for preposition, _ in takers:
        if context.is_in(noun, "purpose-nouns") and context.spelling(preposition) == "in":
            return _subject_of_host(clause, preposition, context)
    for verb, slot in takers:
        objects = context.object_slots(verb)
        if slot not in objects or not context.form(verb):
            continue
        if context.is_in(verb, "giving-verbs"):
            return context.object(verb) if len(objects) > 1 or context.form(verb) == "pss" else ()
        if context.is_in(verb, "light-verbs") and context.form(verb) != "pss":
            return context.subject(verb)
    return NOBODY


def _subject_in_phrase(noun: int, preposition: int, context: Context) -> Words:
    """ "The refusal of Bo to row" and "a bid by Bo to row", but not "a way of life to keep"."""
    is_owner = context.spelling(preposition) == "by" or context.is_in(noun, "disposition-nouns")
    named = context.object(preposition)
    return named if is_owner or context.is_agent(named) else NOBODY


def _subject_of_host(clause: Clause, preposition: int, context: Context) -> Words:
    """ "In order to row" and "in a bid to row" say a purpose."""
    host = next(iter(context.clauses.hosts(preposition)), None)
    return NOBODY if host is None else subject_of_purpose(clause, context.main_verb(host), context)


def antecedent(pronoun: int, context: Context) -> Words:
    """What a relative pronoun stands for, where its category modifies no noun."""
    clauses = context.clauses
    span = context.traces.antecedent_of(clauses.leaves[pronoun].start) if context.traces else None
    if span:
        return context.nouns(clauses.heads_over(span))
    hosts = clauses.hosts(pronoun)
    if not hosts:
        return NOBODY
    if not context.is_verb(hosts[-1]) and not context.form(hosts[-1]):
        nouns = context.nouns(hosts)
        return tuple(word for word in nouns if context.tag(word).startswith(("NN", "CD", "PRP")))
    if context.spelling(pronoun) == "which" and context.is_set_off(pronoun):
        return hosts
    # "A man came who sold maps": with no other noun phrase, only the subject can be meant.
    verb = context.main_verb(hosts[-1])
    has_rival = any(context.tag(at).startswith(("NN", "PRP")) for at in range(verb, pronoun))
    if has_rival or context.is_in(verb, "copular-verbs"):
        return hosts if context.spelling(pronoun) == "which" and not has_rival else NOBODY
    return context.subject(verb)


def subject_of_relative(clause: Clause, context: Context) -> Words:
    assert clause.governor is not None
    return antecedent(clause.governor, context)
