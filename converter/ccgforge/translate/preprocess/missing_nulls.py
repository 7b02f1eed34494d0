"""Traces for trees that have no null elements, as parsers write them. What is assumed is flagged.

Passives and null subjects need no rule here: the auxiliary and the missing subject show them.
"""

from ccgforge.model.flags import Flag
from ccgforge.penn.tree import Role, Tree
from ccgforge.translate.labels import (
    CLAUSES,
    EXPLETIVE,
    FINITE,
    VERBS,
    child_labelled,
    content,
    first_word,
    is_adverbial,
    subject_of,
    verb_of,
)
from ccgforge.translate.preprocess.draft import Draft
from ccgforge.translate.preprocess.rule import preprocessing_rule

_CLAUSAL = (*CLAUSES, "SBAR")


@preprocessing_rule("missing-nulls", "")
def restore_nulls(root: Tree, draft: Draft) -> None:
    """Relative clauses, questions and fronted phrases get back their gaps.

    (SBAR (WHNP which) (S (NP-SBJ we) (VP (VBD ate))))  gets (NP *T*) after "ate"
    """
    if draft.has_nulls:
        return
    for node in draft.clauses:
        if node.label in ("SBAR", "SBARQ"):
            _restore_wh_gap(node, draft)
        elif subject_of(node) is not None:
            _restore_fronting(node, draft)
            _restore_expletive(node, draft)
        elif node.parent is not None and node.parent.label == "VP" and verb_of(node):
            draft.flag(Flag.ASSUMED_CONTROL)


def _restore_wh_gap(node: Tree, draft: Draft) -> None:
    clause, wh = child_labelled(node, ("S", "SQ", "SINV")), child_labelled(node, ("WHNP", "WHADJP"))
    if clause is None:
        return
    verb, has_subject = verb_of(clause), _has_subject(clause)
    if verb is None or (verb.label in FINITE and not has_subject):
        return
    if wh is None and not _is_bare_relative(node, has_subject, draft):
        return
    place = _find_gap(clause, draft, is_certain=wh is not None)
    if place is None:
        return
    index = draft.new_index()
    phrase, position = place
    label = "ADJP" if wh and wh.label == "WHADJP" else "NP"
    tags = ("SBJ",) if phrase.label == "S" else ()
    draft.insert(phrase, position, draft.null_phrase(label, "*T*", index, *tags))
    if wh is None:
        draft.bind_at(node, index)
    else:
        draft.set_index(wh, index)
    draft.fillers[index] = wh or node.children[0]
    draft.flag(Flag.ASSUMED_GAP)


def _has_subject(clause: Tree) -> bool:
    inner = clause if subject_of(clause) else child_labelled(clause, ("S",))
    return inner is not None and subject_of(inner) is not None


def _is_bare_relative(node: Tree, has_subject: bool, draft: Draft) -> bool:
    """A clause with no wh-word after a noun phrase, or an infinitive after an adjective."""
    parent = node.parent
    if parent is None or first_word(node) != first_word(node.children[-1]):
        return False
    if parent.label == "ADJP":
        return not has_subject
    noun = parent.children[0]
    if parent.label != "NP" or noun.label != "NP":
        return False
    return noun.words()[-1].word.lower() not in draft.words["adverbial-nouns"]


def _find_gap(clause: Tree, draft: Draft, is_certain: bool) -> tuple[Tree, int] | None:
    """Down the verbs: a stranded preposition, a missing subject, or a last verb with no object."""
    phrase = child_labelled(clause, ("VP",)) or clause
    while True:
        for child in phrase.children:
            if child.label == "PP" and child.children[-1].label in ("IN", "TO", "RP"):
                return child, len(child.children)
        below = _verbal_complement(phrase)
        if below is None:
            break
        verb = verb_of(below)
        if below.label == "S" and verb and verb.label in FINITE and not _has_subject(below):
            return below, 0
        if _is_conjoined(phrase):
            return None
        phrase = child_labelled(below, ("VP",)) or below if below.label == "S" else below
    verb = child_labelled(phrase, VERBS)
    if verb is None:
        return None
    after = phrase.children[phrase.children.index(verb) + 1 :]
    objects = [c for c in after if c.label == "NP" and not is_adverbial(c)]
    if objects and not (is_certain or "SBJ" in objects[-1].tags):
        return None
    if not is_certain and verb.label == "VBN" and _follows_be(phrase, draft):
        return None
    return phrase, phrase.children.index(objects[-1] if objects else verb) + 1


def _is_conjoined(phrase: Tree) -> bool:
    return child_labelled(phrase, ("CC", "CONJP")) is not None and not child_labelled(phrase, VERBS)


def _follows_be(phrase: Tree, draft: Draft) -> bool:
    auxiliary = child_labelled(phrase.parent, VERBS) if phrase.parent else None
    return auxiliary is not None and auxiliary.word.lower() in draft.words["be"]


def _verbal_complement(phrase: Tree) -> Tree | None:
    for child in phrase.children:
        if is_adverbial(child) or "CLR" in child.tags or "SBJ" in child.tags:
            continue
        if child.label == "VP" or (child.label == "S" and verb_of(child)):
            return child
        if child.label == "SBAR" and child.children[0].label == "S":
            return child.children[0]
    return None


def _restore_fronting(clause: Tree, draft: Draft) -> None:
    """A verb with nothing after it takes the clause or predicate that stands before it."""
    phrase = child_labelled(clause, ("VP",))
    if phrase is not None and "TPC" in phrase.tags:
        phrase = next((c for c in clause.children if c.label == "VP" and c is not phrase), None)
    subject = subject_of(clause)
    if phrase is None or subject is None:
        return
    last = phrase
    while below := child_labelled(last, ("VP",)):
        last = below
    lacks_clause = not any(c.label in _CLAUSAL and not is_adverbial(c) for c in last.children)
    start = min(subject.start, phrase.start)
    fronted = [c for c in content(clause) if c.end <= start and _may_be_fronted(c, clause, draft)]
    if fronted and lacks_clause:
        draft.set_role(fronted[0], Role.COMPLEMENT)
        draft.flag(Flag.ASSUMED_GAP)
    elif lacks_clause and clause.parent and clause.parent.label == "PRN" and _is_bare(last):
        draft.insert(last, len(last.children), draft.null_phrase("S", "*T*", draft.new_index()))
        draft.flag(Flag.ASSUMED_GAP)


def _is_bare(phrase: Tree) -> bool:
    return not any(c.label in ("NP", "ADJP") and not is_adverbial(c) for c in phrase.children)


def _may_be_fronted(node: Tree, clause: Tree, draft: Draft) -> bool:
    if draft.has_function_tags and not (node.label in CLAUSES and not node.tags):
        is_argument = node.label in CLAUSES or clause.label == "SINV" or "PRD" in node.tags
        return "TPC" in node.tags and is_argument
    verb = verb_of(node) if node.label in CLAUSES else None
    if verb is not None:
        return verb.label in FINITE and not is_adverbial(node)
    return clause.label == "SINV" and node.label in ("ADJP", "PP")


def _restore_expletive(clause: Tree, draft: Draft) -> None:
    """ "It" before a predicate and a clause stands for that clause."""
    subject, phrase = subject_of(clause), child_labelled(clause, ("VP",))
    if subject is None or phrase is None or subject.text().lower() != "it":
        return
    while below := child_labelled(phrase, ("VP",)):
        phrase = below
    has_predicate = any("PRD" in child.tags for child in phrase.children[:-1])
    last = phrase.children[-1]
    if has_predicate and last.label in ("S", "SBAR") and not is_adverbial(last):
        draft.add_tag(subject, EXPLETIVE)
        draft.flag(Flag.ASSUMED_EXPLETIVE)
