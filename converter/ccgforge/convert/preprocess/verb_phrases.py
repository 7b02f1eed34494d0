"""Passives and control (manual 3.5.3, 3.5.4)."""

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.preprocess.tagging import governor_of, has_passive_trace
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    FINITE,
    NOUNS,
    PASSIVE,
    SUBJECT_CONTROL,
    VERBS,
    child_labelled,
    is_adverbial,
    null_kind,
    null_of,
    spelling,
    subject_of,
    verb_of,
)
from ccgforge.core.flags import Flag
from ccgforge.syntax.penn.tree import Role, Tree


@preprocessing_rule("passive", "3.5.3", at="VP", having="VBN")
def mark_passive(phrase: Tree, draft: Draft) -> None:
    """A participle is passive if it has a passive trace, or does not follow "have".

    (VP (VBN seen) (NP (-NONE- *-1)))  ->  (VP-PSS (VBN seen) (NP (-NONE- *-1)))
    """
    if any(child.word.lower() == "been" for child in phrase.children):
        return
    governor = governor_of(phrase)
    is_perfect = governor is not None and _is_perfect_auxiliary(governor, phrase, draft)
    # In "have painted it * red" the null subject was the small clause's.
    has_more = any(child.label == "VP" or _is_object(child) for child in phrase.children)
    if not is_perfect or (has_passive_trace(phrase) and not has_more):
        draft.add_tag(phrase, PASSIVE)
        if not draft.has_nulls:
            draft.flag(Flag.ASSUMED_PASSIVE)


def _is_object(node: Tree) -> bool:
    return node.label == "NP" and not node.tags and null_kind(node) != "*"


def _is_perfect_auxiliary(verb: Tree, phrase: Tree, draft: Draft) -> bool:
    words = {spelling(leaf) for leaf in verb.words()}
    if "'s" in words:
        if any(spelling(c) in draft.words["perfect-participles"] for c in phrase.children):
            return True
        takes_more = any(c.label in ("NP", "VP", "SBAR") and not c.tags for c in phrase.children)
        return takes_more or (draft.has_nulls and not child_labelled(phrase, ("S", "PP")))
    if words.isdisjoint(draft.words["have"]) or verb.parent is None:
        return False
    return not any(
        c.label == "NP" and not c.tags for c in verb.parent.children if c.end <= phrase.start
    )


@preprocessing_rule("stranded-passive", "3.5.3", at="VP", having="PP")
def take_stranded_preposition(phrase: Tree, draft: Draft) -> None:
    """A passive participle takes a preposition that lacks its object.

    The argument has the category PP/NP.

    (VP (VBN paid) (PP-CLR (IN for) (NP (-NONE- *))))
    ->  (VP-PSS (VBN paid) (PP-CLR:complement (WHNP-1:filler 0) (IN for) (NP *T*-1)))
    """
    for child in phrase.children:
        if child.label != "PP" or child.start == child.end:
            continue
        last = child.children[-1]
        null = null_of(last) if last.label == "NP" else None
        if null is not None and null.word == "*":
            draft.change_null(null, "*T*", draft.new_index())
            draft.bind_at(child, null.index)
            draft.set_role(child, Role.COMPLEMENT)
            draft.add_tag(phrase, PASSIVE)


@preprocessing_rule("passive-trace", "3.5.3", at="VP PP SBAR SQ S SINV", having="NP")
def remove_passive_trace(phrase: Tree, draft: Draft) -> None:
    """A passive trace stands for no argument of the participle.

    (VP (VBN seen) (NP (-NONE- *-1)))  ->  (VP-PSS (VBN seen))
    """
    for child in phrase.children:
        if child.start == child.end and child.label == "NP" and null_kind(child) == "*":
            draft.remove(child)


@preprocessing_rule("subject-control", "3.13", at="VP", having="S")
def mark_subject_control(phrase: Tree, draft: Draft) -> None:
    """An infinitive after an object is controlled by the subject if the trace says so.

    (S (NP-SBJ-1 (PRP I)) (VP (VBD promised) (NP (PRP her))
        (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB call))))))
    ->  (S (NP-SBJ-1 I) (VP (VBD-CTRL promised) (NP her) (S *-1 to call)))
    """
    verb, clause = child_labelled(phrase, VERBS), child_labelled(phrase, ("S",))
    if verb is None or clause is None or is_adverbial(clause):
        return
    objects = [
        c for c in phrase.children if c.label == "NP" and not c.tags and c.end <= clause.start
    ]
    subject = subject_of(clause)
    null = null_of(subject) if subject else None
    controller = draft.fillers.get(null.index) if null and objects else None
    if controller is not None and controller not in objects and "SBJ" in controller.tags:
        for word in verb.words():
            if word.label in VERBS:
                draft.add_tag(word, SUBJECT_CONTROL)


@preprocessing_rule(
    "unbracketed-object", "B.6.2", at="VP PP SBAR", having="NN NNS NNP NNPS CD PRP UH DT"
)
def bracket_object(phrase: Tree, draft: Draft) -> None:
    """Nouns that follow a verb or preposition with no bracket of their own are its object.

    (VP (VB buy) (JJ old) (NNS maps))  ->  (VP (VB buy) (NP (JJ old) (NNS maps)))
    """
    children = phrase.children
    head = child_labelled(phrase, (*VERBS, "SYM") if phrase.label == "VP" else ("IN", "TO"))
    if head is None:
        return
    start = end = children.index(head) + 1
    inside = NOUNS | {"CD", "PRP", "DT", "JJ", "ADJP", "NML", "PRP$"}
    while end < len(children) and children[end].label in inside:
        end += 1
    # A determiner that ends the phrase is a pronoun: "if any".
    is_pronoun = end == start + 1 == len(children) and children[start].label == "DT"
    if phrase.label == "SBAR" and end < len(children):
        return
    if (is_pronoun and phrase.label != "VP") or (
        end > start and children[end - 1].label in (*NOUNS, "CD", "PRP")
    ):
        draft.wrap(phrase, start, end, "NP")
    elif phrase.label == "PP" and _is_cited_interjection(children[start:]):
        draft.relabel(children[start], "NN")
        draft.wrap(phrase, start, start + 1, "NP")


def _is_cited_interjection(rest: list[Tree]) -> bool:
    """In "the word for hello" it is the object, and in "for um the boat" it is not."""
    return bool(rest) and rest[0].label == "UH" and all(c.label in ("PP", ".") for c in rest[1:])


@preprocessing_rule("unbracketed-verb-phrase", "B.6.2", at="VP", having="VB VBN VBG")
def bracket_verb_phrase(phrase: Tree, draft: Draft) -> None:
    """A verb that follows "to" or an auxiliary with no bracket of its own opens a verb phrase.

    (VP (TO to) (VB adjourn) (NP (PRP it)))  ->  (VP (TO to) (VP (VB adjourn) (NP it)))
    """
    children = phrase.children
    verbs = [position for position, child in enumerate(children) if child.label in VERBS]
    if len(verbs) < 2 or any(children[position].role is not None for position in verbs):
        return
    first, second = children[verbs[0]], children[verbs[1]]
    is_auxiliary = first.label in ("TO", "MD") or any(
        spelling(first) in draft.words[name] for name in ("be", "have", "do")
    )
    are_adjacent = all(c.label in ("RB", "ADVP") for c in children[verbs[0] + 1 : verbs[1]])
    if is_auxiliary and are_adjacent and second.label not in FINITE:
        draft.wrap(phrase, verbs[1], len(children), "VP")


@preprocessing_rule("unbracketed-clause", "B.6.2", at="VP", having="VP")
def bracket_clause(phrase: Tree, draft: Draft) -> None:
    """A subject and a finite verb phrase that follow a verb are its clause.

    (VP (VBP mean) (NP-SBJ (PRP it)) (VP (VBD froze)))
    ->  (VP (VBP mean) (S (NP-SBJ it) (VP froze)))
    """
    children = phrase.children
    if len(children) < 3 or (head := child_labelled(phrase, VERBS)) is None:
        return
    end = next(i for i, child in enumerate(children) if child.label == "VP")
    start = end - 1
    while start > 0 and children[start].label in ("ADVP", "RB"):
        start -= 1
    subject, verb = children[max(start, 0)], verb_of(children[end])
    if subject.label != "NP" or subject.start < head.end or subject.is_wordless or verb is None:
        return
    # A past tense after an object may be a mistagged participle, as in "had it fixed".
    is_tensed = verb.label in FINITE and (
        verb.label != "VBD" or "SBJ" in subject.tags or not _takes_participle(head, draft)
    )
    if is_tensed and not is_adverbial(subject) and not children[end].decisions:
        if "SBJ" not in subject.tags:
            draft.add_tag(subject, "SBJ")
            draft.flag(Flag.ASSUMED_SUBJECT)
        draft.wrap(phrase, start, end + 1, "S")


def _takes_participle(verb: Tree, draft: Draft) -> bool:
    word = spelling(verb)
    return any(word in draft.words[name] for name in ("have", "be", "get"))
