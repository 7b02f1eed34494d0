"""The "it" that stands for a later clause, in trees with no null elements (manual 3.7.3)."""

from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    EXPLETIVE,
    VERBS,
    child_labelled,
    content,
    first_word,
    is_adverbial,
    lowest_verb_phrase,
    spelling,
    subject_of,
    verb_of,
)
from ccgforge.core.flags import Flag
from ccgforge.syntax.penn.tree import Role, Tree


def restore_expletive(clause: Tree, draft: Draft) -> None:
    """ "It" before a predicate and a clause stands for that clause, in any kind of clause."""
    subject = subject_of(clause)
    if subject is None or subject.text().lower() != "it":
        return
    phrase = lowest_verb_phrase(clause)
    _lift_clause_out_of_predicate(phrase, draft)
    *before, last = content(phrase)
    if last.label not in ("S", "SBAR") or is_adverbial(last) or not before:
        return
    is_opened = phrase.children[phrase.children.index(last) - 1].label == ":"
    opener = last.children[0]
    is_relative = opener.label == "WHNP" and opener.text() in draft.words["relative-pronouns"]
    if is_relative and before[-1].label == "NP" and _has_predicate(phrase, before, draft):
        draft.add_tag(clause, "CLF")
        draft.flag(Flag.ASSUMED_EXPLETIVE)
    elif not is_opened and (_has_predicate(phrase, before, draft) or _costs(phrase, last, draft)):
        draft.add_tag(subject, EXPLETIVE)
        draft.flag(Flag.ASSUMED_EXPLETIVE)
        if phrase is clause:
            draft.set_role(last, Role.COMPLEMENT)


def _has_predicate(phrase: Tree, before: list[Tree], draft: Draft) -> bool:
    verb = child_labelled(phrase, VERBS)
    is_linked = verb is None or spelling(verb) in draft.words["copulas"]
    return any(
        "PRD" in child.tags or (is_linked and _is_untagged_predicate(child, phrase))
        for child in before
    )


def _is_untagged_predicate(child: Tree, phrase: Tree) -> bool:
    if child.label == "NP":
        return phrase.label == "VP" and not child.tags
    return (child.children[0] if child.label == "S" else child).label == "ADJP"


def _costs(phrase: Tree, clause: Tree, draft: Draft) -> bool:
    """In "it takes a week to dry" the infinitive is what takes the time."""
    verb, own = child_labelled(phrase, VERBS), verb_of(clause.children[-1])
    is_infinitive = own is not None and own.label == "TO"
    return is_infinitive and verb is not None and spelling(verb) in draft.words["cost-verbs"]


def _lift_clause_out_of_predicate(phrase: Tree, draft: Draft) -> None:
    """In "it is hard to find oars" nothing is missing, so the adjective takes no infinitive."""
    predicate = content(phrase)[-1]
    if predicate.label != "ADJP" or len(predicate.children) < 2 or predicate.decisions:
        return
    *head, clause = predicate.children
    words = {spelling(word) for part in head for word in part.words()}
    takes_clause = draft.words["control-adjectives"] | draft.words["degree-words"] | {"enough"}
    if clause.label != "S" or first_word(clause) != "to" or not words.isdisjoint(takes_clause):
        return
    if child_labelled(lowest_verb_phrase(clause), ("NP", "S", "SBAR")) and not clause.decisions:
        draft.remove(clause)
        draft.insert(phrase, phrase.children.index(predicate) + 1, clause)
