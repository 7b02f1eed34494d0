"""Clauses, verb phrases and formulas that are used as names, or are mentioned."""

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    CITED,
    CLAUSES,
    FINITE,
    NOUNS,
    VERBS,
    child_labelled,
    content,
    is_adverbial,
    null_kind,
    spelling,
    subject_of,
    verb_of,
)
from ccgforge.syntax.penn.tree import Role, Tree

_NAMES = frozenset({"TTL", "HLN", "FRM", "NOM"})


@preprocessing_rule("cited-phrase", "3.5.2", at="S NP NML VP PP", having="S VP SQ SBARQ")
def wrap_cited_phrase(node: Tree, draft: Draft) -> None:
    """A clause, verb phrase or formula that is used as a name, or is mentioned, is a noun.

    (PP (IN in) (S-TTL (NP-SBJ (-NONE- *)) (VP (VB Feed) (NP (PRP Me)))))
    ->  (PP (IN in) (NP (NOUN:head (S-CITE * Feed Me))))
    """
    if node.label == "NP" and node.children[-1].label in NOUNS:
        return
    for position, clause in enumerate(node.children):
        if clause.label not in (*CLAUSES, "VP") or CITED in clause.tags:
            continue
        if _stands_for_noun(clause, node):
            _cite(clause, draft)
            if node.label == "NP":
                draft.wrap(node, position, position + 1, "NML")
            continue
        if node.label == "VP" and _is_gerund_title(clause):
            draft.wrap(node, position, position + 1, "NP", tags=clause.tags)
            draft.set_tags(clause, ("NOM",))
        if not _is_cited(clause, node) and not _is_cited_predicate(clause, node, draft):
            continue
        noun = draft.wrap(node, position, position + 1, "NOUN")
        is_subject = "SBJ" in clause.tags
        _cite(clause, draft)
        draft.wrap(node, position, position + 1, "NP", tags=("SBJ",) if is_subject else ())
        draft.set_role(noun, Role.HEAD)


def _cite(clause: Tree, draft: Draft) -> None:
    """Clauses become nouns one by one, since no rule makes a noun of a whole clause."""
    conjuncts = _conjoined_clauses(clause)
    for each in (clause, *(conjuncts if any(map(_has_subject, conjuncts)) else ())):
        draft.set_tags(each, (CITED,))


def _conjoined_clauses(clause: Tree) -> list[Tree]:
    if subject_of(clause) or child_labelled(clause, VERBS | {"VP"}):
        return []
    return [
        child for child in clause.children if child.label in CLAUSES and not is_adverbial(child)
    ]


def _has_subject(clause: Tree) -> bool:
    subject = subject_of(clause)
    return subject is not None and null_kind(subject) != "*"


def _stands_for_noun(clause: Tree, parent: Tree) -> bool:
    """Whether a clause is all of a noun, or a name after a determiner and its modifiers."""
    if parent.label == "NML":
        whole = parent.parent
        is_head = (
            whole is not None and whole.label in ("NP", "NOUN") and content(whole)[-1] is parent
        )
        # A single word is more likely a mistagged noun.
        return is_head and content(parent) == [clause] and len(clause.words()) > 1
    if parent.label != "NP" or clause is not content(parent)[-1] or not _NAMES & set(clause.tags):
        return False
    before, verb = content(parent)[:-1], verb_of(clause)
    is_sentence = verb is not None and verb.label in (*FINITE, "VB")
    is_determined = bool(before) and before[0].label in ("DT", "PRP$")
    return is_determined and is_sentence and not any(child.label in NOUNS for child in before)


def _is_gerund_title(clause: Tree) -> bool:
    """ "The film is (S-TTL Finding Bo)" is no progressive."""
    verb = verb_of(clause) if "TTL" in clause.tags else None
    return verb is not None and verb.label == "VBG" and clause.children[0].is_wordless


def _is_cited_predicate(clause: Tree, phrase: Tree, draft: Draft) -> bool:
    """A bare verb after "be" is mentioned, unless it spells out "do": "all I did was ask"."""
    if "PRD" not in clause.tags or phrase.label != "VP" or clause.label != "S":
        return False
    verb, own = verb_of(clause), subject_of(clause)
    if verb is None or verb.label != "VB" or (own is not None and not own.is_wordless):
        return False
    subject = next(filter(None, map(subject_of, phrase.ancestors())), None)
    spelt = {spelling(word) for word in subject.words()} if subject else set()
    return bool(spelt) and spelt.isdisjoint(draft.words["do"] | draft.words["participles-of-do"])


def _is_cited(clause: Tree, parent: Tree) -> bool:
    """Whether a clause is a name by its tags, or stands in a noun phrase that has no other head."""
    verb = verb_of(clause)
    if verb is None:
        return False
    inside = content(parent)
    is_head = parent.label == "NP" and clause is inside[0] and parent.children[-1].label != "POS"
    is_question = clause.label in ("SQ", "SBARQ")
    if is_question or any(map(_has_subject, (clause, *_conjoined_clauses(clause)))):
        # A statement or a gerund becomes a noun phrase by a rule of the manual (3.5.2).
        if not is_question and verb.label not in ("VB", "VBN"):
            return False
        if parent.label != "NP":
            return "SBJ" in clause.tags and "NOM" in clause.tags
        is_apposed = inside[0].label == "NP" and not child_labelled(parent, ("CC",))
        is_name = "NOM" in clause.tags if is_apposed else not _NAMES.isdisjoint(clause.tags)
        return is_name or all(child.label in (*CLAUSES, "CC") for child in inside)
    if parent.label in ("VP", "PP"):
        # A verb phrase with no verb of its own has conjuncts, and no object.
        has_head = parent.label == "PP" or child_labelled(parent, VERBS) is not None
        is_marked = "TTL" in clause.tags and has_head
    elif parent.label == "NP":
        is_title = "TTL" in clause.tags or (inside == [clause] and "TTL" in parent.tags)
        is_marked = is_title or "NOM" in clause.tags or (is_head and verb.label == "VB")
    else:
        is_marked = "SBJ" in clause.tags
    return is_marked and verb.label in (*FINITE, "VB")
