"""Which part of a fragment is what is said, and which only accompanies it (manual 3.5.9, B.14)."""

from ccgforge.convert.preprocess.fragments import is_utterance, is_verbless_remark
from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    CLAUSES,
    CONJUNCTIONS,
    VERBS,
    WH_PHRASES,
    child_labelled,
    content,
    first_word,
    is_adverbial,
    labels,
    spelling,
    subject_of,
)
from ccgforge.syntax.penn.tree import ADJUNCT, HEAD, Tree

_SAYS_SOMETHING = labels("NP ADJP VP FRAG UCP") | CLAUSES
_MODIFIERS = labels("ADVP ADJP PP SBAR INTJ UH RB PRN LST")


def _is_open(fragment: Tree) -> bool:
    """Whether nothing has yet said how the parts of a fragment belong together."""
    if fragment.decisions or subject_of(fragment) or child_labelled(fragment, WH_PHRASES):
        return False
    return all(c.role in (None, ADJUNCT) and not c.decisions for c in fragment.children)


@preprocessing_rule("comment-clause", "B.13", at="S FRAG", having="S")
def set_off_comment(node: Tree, draft: Draft) -> None:
    """ "You know" and "I mean" modify what they stand beside, and are no conjunct of it.

    (S (S (NP-SBJ (PRP you)) (VP (VBP see))) (, ,) (S (NP-SBJ (PRP it)) (VP (VBD sank))))
    ->  (S (S-ADV you see) (, ,) (S it sank))
    """
    if node.decisions or child_labelled(node, CONJUNCTIONS | VERBS | {"VP"}):
        return
    comments = [child for child in node.children if _is_comment(child, draft)]
    if comments and any(
        c.label in _SAYS_SOMETHING and not is_adverbial(c) and c not in comments
        for c in node.children
    ):
        for comment in comments:
            draft.add_tag(comment, "ADV")


def _is_comment(clause: Tree, draft: Draft) -> bool:
    if clause.label != "S" or clause.end - clause.start != 2 or clause.tags or clause.index:
        return False
    words = [node for node in clause.walk() if not node.children]
    is_plain = [word.label for word in words] == ["PRP", "VBP"] and not clause.decisions
    return is_plain and spelling(words[1]) in draft.words["comment-verbs"]


@preprocessing_rule("clause-in-fragment", "B.14", at="FRAG", having="S SQ SBARQ SINV")
def head_fragment_by_clause(node: Tree, draft: Draft) -> None:
    """A main clause heads the remarks around it, and the noun phrases that commas set off.

    A noun phrase before a colon or a dash is a heading, and stays the head.

    (FRAG (NP (JJ odd) (NN place)) (, ,) (S (NP-SBJ (PRP we)) (VP (VBD left))))
    ->  (FRAG (XNP:adjunct (NP odd place) (, ,)) (S:head we left))
    """
    children = node.children
    clause = next((c for c in children if c.label in CLAUSES and is_utterance(c)), None)
    if clause is None or not _is_open(node) or child_labelled(node, CONJUNCTIONS):
        return
    topics = [
        position
        for position, child in enumerate(children[: children.index(clause)])
        if child.label == "NP" and not child.tags and children[position + 1].word == ","
    ]
    others = [c for c in content(node) if c is not clause and children.index(c) not in topics]
    for other in others:
        is_later = other.start > clause.start and other.label != "FRAG"
        is_remark = other.label in _MODIFIERS or is_verbless_remark(other, node)
        if not (is_later or is_remark or is_adverbial(other)):
            return
    if len(topics) > 1 or not (topics or child_labelled(node, ("FRAG", "SBAR"))):
        return
    for position in topics:
        draft.wrap(node, position, position + 2, "XNP", ADJUNCT)
    draft.set_role(clause, HEAD)


@preprocessing_rule("adverbial-in-fragment", "B.14", at="FRAG", having="SBAR")
def set_off_adverbial_clause(node: Tree, draft: Draft) -> None:
    """A clause with "if", "because" or their like modifies the rest of its fragment.

    (FRAG (ADJP (JJ sad)) (SBAR (IN because) (S (NP-SBJ (PRP it)) (VP (VBD sank)))))
    ->  (FRAG (ADJP sad) (SBAR:adjunct because it sank))
    """
    if not _is_open(node):
        return
    subordinators = draft.words["subordinators"] | draft.words["small-clause-complementizers"]
    clauses = [c for c in node.children if c.label == "SBAR" and first_word(c) in subordinators]
    rest = [child for child in content(node) if child not in clauses]
    if not clauses:
        return
    if not any(c.label in _SAYS_SOMETHING and not is_adverbial(c) for c in rest):
        # An answer such as "no" or "likely not" is set off by a comma, and a modifier is not.
        before = node.children[: node.children.index(clauses[0])]
        if len(before) < 2 or before[-1].label != ",":
            return
        answer = before[-2]
        if answer.label != "INTJ" and spelling(answer) != "not":
            return
        draft.set_role(answer, HEAD)
    for clause in clauses:
        draft.set_role(clause, ADJUNCT)
