"""Rules of English for the subject of an adjunct clause, and of a clause after a preposition."""

from ccgforge.syntax.ccg.understood.clauses import NOBODY, Clause, Words
from ccgforge.syntax.ccg.understood.context import Context


def subject_of_adjunct(clause: Clause, context: Context) -> Words:
    """The subject of the modified clause, if it can do what the adjunct says."""
    if clause.host is None or clause.form in ("b", "dcl") or is_idiom(clause.word, context):
        return NOBODY
    verb = context.main_verb(clause.host)
    if clause.form == "to":
        return subject_of_purpose(clause, verb, context)
    if context.is_in(clause.word, "prepositional-participles"):
        return _subject_of_summary(clause, verb, context)
    if clause.form == "ng":
        return subject_of_participle(clause, verb, context)
    if context.is_in(clause.word, "impersonal-predicates") or context.tag(clause.word) == "RB":
        return NOBODY
    # "Ate it raw" and "left the room angry" look alike.
    is_ambiguous = clause.word > verb and context.object_slots(verb)
    if is_ambiguous and not (
        context.is_set_off(clause.word) and context.is_agent(context.subject(verb))
    ):
        return NOBODY
    if clause.form == "pss" and clause.word < verb and context.complement(verb, "adj") is None:
        # No expletive follows "Built in 1900 ,".
        return context.subject(verb)
    return referring_subject(verb, context)


def _subject_of_summary(clause: Clause, verb: int, context: Context) -> Words:
    """Unlike "given that", "taken together , the logs show" is said of the things that follow."""
    is_summary = clause.word < verb and context.is_in(
        clause.word, "summing-participles", clause.word + 1
    )
    subject = context.subject(verb)
    return subject if is_summary and all(context.tag(at) == "NNS" for at in subject) else NOBODY


def is_idiom(word: int, context: Context) -> bool:
    """Whether a clause only comments on the utterance: "to be honest", "to sum up"."""
    verb = word + 1 if context.form(word) == "to" else word
    has_next = verb + 1 < len(context.clauses.leaves)
    return has_next and context.is_in(verb, "speaker-idioms", verb + 1)


def referring_subject(verb: int, context: Context) -> Words:
    """A verb's subject, unless it may be an expletive that the tree does not mark."""
    subject = context.subject(verb)
    is_it = any(context.spelling(word) == "it" for word in subject)
    takes_expletive = context.is_in(verb, "copular-verbs") or context.is_in(verb, "stative-verbs")
    return NOBODY if is_it and takes_expletive else subject


def actor(clause: Clause, verb: int, context: Context, is_bound: bool = False) -> Words:
    """A verb's subject, if it is a person or else does something. A passive's does nothing.

    Treebanks often omit the index of a clause that `is_bound` to that subject by its preposition.
    """
    subject = context.subject(verb)
    if context.is_agent(subject):
        return subject
    is_state = context.is_in(verb, "copular-verbs") or context.is_in(verb, "stative-verbs")
    is_arbitrary = context.is_arbitrary(clause) and not is_bound
    if is_state or context.form(verb) in ("pss", "adj") or is_arbitrary:
        return NOBODY
    return NOBODY if context.any_in(subject, "complement-nouns") else subject


def subject_of_purpose(clause: Clause, verb: int, context: Context) -> Words:
    """Whoever acts has the purpose. In a passive that is the agent, whom the sentence omits."""
    if context.form(verb) == "adj":
        return subject_after_adjective(clause, verb, context)
    if context.is_in(verb, "copular-verbs") and clause.word > verb:
        adjective = context.complement(verb, "adj")
        if adjective is not None:
            return subject_after_adjective(clause, adjective, context)
    is_close = clause.word > verb and not context.is_set_off(clause.word)
    is_bare = context.spelling(clause.word - 1) not in ("order", "as")
    if is_close and is_bare and context.is_in(verb, "object-control-verbs"):
        patient = context.object(verb)
        is_tool = context.is_in(verb, "using-verbs") and not context.is_agent(patient)
        if patient and not is_tool and not _takes_clause(verb, clause, context):
            return patient if context.is_agent(patient) else NOBODY
    if context.form(verb) == "pss":
        return NOBODY
    # With no object between, nothing else can be meant: "valves act to slow the flow".
    is_intransitive = not context.object_slots(verb) and context.tag(verb) != "VBN"
    is_bound = is_close and (is_intransitive or context.is_in(verb, "using-verbs"))
    subject = actor(clause, verb, context, is_bound)
    is_singular = all(context.tag(word) != "NNS" for word in subject)
    if clause.word < verb and is_singular and not context.is_agent(subject):
        return NOBODY
    return subject


def _takes_clause(verb: int, clause: Clause, context: Context) -> bool:
    return context.complement(verb, "to", "b", "ng", "adj", "pss") not in (None, clause.word)


def subject_after_adjective(clause: Clause, adjective: int, context: Context) -> Words:
    """ "Eager to please" shares its subject, and "easy to please" does not."""
    if clause.form == "ng":
        is_shared = context.is_in(adjective, "gerund-adjectives")
        return context.subject(adjective) if is_shared else NOBODY
    if clause.form != "to" or _has_gap(clause, context):
        return NOBODY
    subject = context.subject(adjective)
    if context.is_in(adjective, "raising-adjectives"):
        return subject
    if any(context.spelling(word) == "it" for word in subject):
        return NOBODY
    if context.is_in(adjective, "control-adjectives"):
        return subject
    is_personal = context.is_in(adjective, "personal-adjectives")
    has_degree = any(context.spelling(at) in ("too", "enough") for at in _around(adjective, clause))
    return subject if (is_personal or has_degree) and context.is_agent(subject) else NOBODY


def _around(adjective: int, clause: Clause) -> range:
    return range(max(adjective - 1, 0), min(adjective + 2, clause.word))


def _has_gap(clause: Clause, context: Context) -> bool:
    if clause.governor is None:
        return False
    return context.clauses.argument(clause.governor, clause.slot).arity > 1


def subject_of_participle(clause: Clause, verb: int, context: Context) -> Words:
    """The agent uses an instrument, and the whole event suggests or causes something."""
    subject, is_passive = referring_subject(verb, context), context.form(verb) == "pss"
    if context.is_in(clause.word, "instrument-participles"):
        is_user = context.is_agent(subject) or context.any_in(subject, "working-nouns")
        return subject if is_user and not is_passive else NOBODY
    if context.is_in(clause.word, "result-participles") and clause.word > verb:
        is_person = context.any_in(subject, "personal-pronouns") and not is_passive
        return subject if is_person and not context.is_in(clause.word, "evidential") else NOBODY
    if context.form(context.main_verb(clause.word)) == "pss":
        return subject
    if context.is_in(verb, "copular-verbs") and context.is_set_off(clause.word):
        is_state = context.is_in(clause.word, "be")
        if is_state or not context.is_arbitrary(clause):
            return subject
    return actor(clause, verb, context)


def subject_after_preposition(clause: Clause, context: Context) -> Words:
    """The verb and its preposition choose the subject, or else the phrase is an adjunct."""
    preposition = clause.governor
    assert preposition is not None
    head = _head_above(clause, context)
    if head is not None and context.tag(preposition) == "CC" and context.form(head) == clause.form:
        # A conjunct that modifies the one before it, as in "went and bought", still shares with it.
        return context.subject(head)
    if head is None or clause.form in ("dcl", "b") or is_idiom(clause.word, context):
        return NOBODY
    head = context.main_verb(head)
    if context.is_in(head, "copular-verbs") and preposition > head:
        adjective = context.complement(head, "adj")
        head = head if adjective is None or adjective > preposition else adjective
    if not context.is_verb(head) and not context.form(head):
        return NOBODY
    if preposition > head and (chosen := _chosen_by_head(clause, head, context)) is not None:
        return chosen
    if clause.form == "to":
        is_purpose = context.spelling(preposition) in ("in", "order", "as", "if", "though", "so")
        return subject_of_purpose(clause, head, context) if is_purpose else NOBODY
    if clause.form == "ng":
        return _subject_of_gerund(clause, preposition, head, context)
    is_reduced = context.is_in(preposition, "reducing-subordinators")
    if not is_reduced or context.is_in(clause.word, "impersonal-predicates"):
        return NOBODY
    return NOBODY if context.tag(clause.word) == "RB" else referring_subject(head, context)


def _head_above(clause: Clause, context: Context) -> int | None:
    """What the PP modifies or completes. In "instead of" there is a second preposition between."""
    if clause.modifier or clause.governor is None:
        return clause.host
    for taker, _ in context.clauses.takers(clause.governor):
        return next(iter(context.clauses.hosts(taker)), taker)
    return None


def _chosen_by_head(clause: Clause, head: int, context: Context) -> Words | None:
    preposition = clause.governor
    if clause.form != "ng" and preposition is not None and context.spelling(preposition) != "as":
        return None
    is_described = clause.form == "pss" and context.is_in(clause.word, "impersonal-predicates")
    if context.is_in(head, "object-preposition-verbs", preposition) and not is_described:
        is_intransitive = not context.object_slots(head) and context.form(head) != "pss"
        if not is_intransitive:
            return _own_objects(clause, head, context)
    if context.is_in(head, "subject-preposition-verbs", preposition) and not is_described:
        return context.subject(head) if context.form(head) != "pss" else NOBODY
    if context.is_in(head, "preposition-adjectives", preposition):
        return context.subject(head)
    if preposition is None or context.is_set_off(preposition):
        return None
    # After any verb, an adjective with "as" describes the object: "passed the hull as sound".
    is_adjective = clause.form == "adj" and context.tag(clause.word).startswith(("JJ", "VBN"))
    if is_adjective and not context.is_in(clause.word, "impersonal-predicates"):
        return _own_objects(clause, head, context) or None
    return None


def _own_objects(clause: Clause, verb: int, context: Context) -> Words:
    """In "thank Bo for rowing and Ivo for bailing" each phrase has the object before it."""
    objects, preposition = context.object(verb), clause.governor or 0
    if len(objects) < 2 or context.form(verb) == "pss":
        return objects
    phrases = (*context.prepositions(verb), *context.clauses.modifiers(verb))
    rivals = [at for at in phrases if context.spelling(at) == context.spelling(preposition)]
    start = max((at for at in rivals if at < preposition), default=0)
    return tuple(at for at in objects if start < at < preposition)


def _subject_of_gerund(clause: Clause, preposition: int, verb: int, context: Context) -> Words:
    subject = referring_subject(verb, context)
    if context.is_in(preposition, "means-prepositions"):
        if context.form(verb) == "pss":
            return NOBODY
        is_of_object = context.spelling(preposition) == "in" and preposition > verb
        if is_of_object and context.object(verb):
            return NOBODY
        return actor(clause, verb, context, is_bound=context.spelling(preposition) == "by")
    is_pair = preposition > 0 and context.is_in(preposition - 1, "circumstance-pairs", preposition)
    if not is_pair and not context.is_in(preposition, "circumstance-prepositions"):
        return NOBODY
    if context.form(context.main_verb(clause.word)) == "pss":
        return subject
    is_agentless = context.form(verb) == "pss" and not context.any_in(subject, "personal-pronouns")
    if is_agentless and not context.is_agent(subject):
        return NOBODY
    # "After reading it , a thought came" dangles, and "fell after rising" cannot.
    is_bound = context.spelling(preposition) == "without" or not context.object_slots(clause.word)
    return actor(clause, verb, context, is_bound)
