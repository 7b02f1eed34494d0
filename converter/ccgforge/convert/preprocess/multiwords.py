"""Expressions of several function words (manual 3.7.6, B.2, B.10, B.11, B.17)."""

from itertools import pairwise

from ccgforge.convert.preprocess.fragments import label_for
from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import PUNCTUATION, child_labelled, content, first_word, spelling
from ccgforge.syntax.penn.tree import Role, Tree


@preprocessing_rule("at-least", "B.17", having="JJS RBS RB")
def group_at_least(node: Tree, draft: Draft) -> None:
    """ "At" takes a superlative as its argument.

    (QP (IN at) (JJS least) (CD two))
    ->  (QP (ADVP (IN:head at) (SUPERLATIVE:complement least)) (CD two))
    """
    children = node.children
    for position, (at, most) in enumerate(pairwise(children)):
        if at.word.lower() == "at" and most.word.lower() in draft.words["superlatives"]:
            draft.wrap(node, position + 1, position + 2, "SUPERLATIVE", Role.COMPLEMENT)
            _make_adverb(node, position, draft)
            draft.set_role(at, Role.HEAD)
            return


def _make_adverb(node: Tree, start: int, draft: Draft) -> None:
    """Two words modify the quantity, even where the tree makes them a QP of their own."""
    if len(node.children) > 2:
        draft.wrap(node, start, start + 2, "ADVP")
    elif node.label == "QP" and node.parent is not None and node.parent.label == "QP":
        draft.relabel(node, "ADVP")


@preprocessing_rule("more-than", "B.7", at="QP ADVP NP ADJP", having="IN")
def group_more_than(node: Tree, draft: Draft) -> None:
    """In "more than" and "as many as" before a quantity, the last word takes the comparative.

    (QP (JJR more) (IN than) (CD ten))
    ->  (QP (ADVP (ADJP:complement more) (IN:head than)) (CD ten))
    """
    words = [child.word.lower() for child in node.children]
    for position in range(1, len(words)):
        is_comparative = words[position - 1] in draft.words["quantity-comparatives"] or (
            node.label == "QP" and node.children[position - 1].label in ("JJR", "RBR")
        )
        if words[position] == "than" and is_comparative:
            start = position - 1
        elif position > 1 and words[position] == words[position - 2] == "as":
            start = position - 2
        else:
            continue
        if start > 1 and words[start - 2] == "a" and node.label == "QP":
            # In "a bit more than ten" the noun is a degree, and not the head.
            start -= 2
        marker = node.children[position]
        if marker.role is not None:
            return
        comparative = draft.wrap(node, start, position, "ADJP", Role.COMPLEMENT)
        draft.set_role(comparative.children[-1], Role.HEAD)
        _make_adverb(node, start, draft)
        draft.set_role(marker, Role.HEAD)
        return


@preprocessing_rule("complex-preposition", "B.11", at="PP", having="IN TO")
def nest_prepositions(node: Tree, draft: Draft) -> None:
    """In "because of", "instead of" and "as to" the first word takes a PP.

    (PP (IN because) (IN of) (NP (NN rain)))
    ->  (PP (IN:head because) (PP:complement (IN of) (NP rain)))
    """
    children = node.children
    for position in range(1, len(children) - 1):
        before = [c for c in children[:position] if c.label not in (*PUNCTUATION, "PRN", "INTJ")]
        first = before[-1] if before else children[0]
        if _takes_preposition(first, spelling(children[position]), draft):
            draft.wrap(node, position, len(children), "PP", Role.COMPLEMENT)
            draft.set_role(first, Role.HEAD)
            return


def _takes_preposition(first: Tree, second: str, draft: Draft) -> bool:
    if second == "of":
        return first.label == "IN" or spelling(first) in draft.words["prepositions-before-of"]
    return spelling(first) == "as" and second in draft.words["prepositions-after-as"]


@preprocessing_rule("complex-complementizer", "B.10", at="SBAR", having="IN")
def nest_complementizers(node: Tree, draft: Draft) -> None:
    """In "so that", "as if" and "what about" the first word takes what the second one heads.

    (SBAR (IN as) (IN if) (S (NP-SBJ (PRP it)) (VP (VBD hurt))))
    ->  (SBAR (IN:head as) (SBAR:complement (IN if) (S it hurt)))
    """
    children = node.children
    for position in range(1, len(children) - 1):
        first, second = children[position - 1], children[position]
        is_function_word = first.label in ("IN", "WP") or first.word.lower() == "so"
        if is_function_word and (second.label == "IN" or spelling(second) == "that"):
            draft.relabel(second, "IN")
            label = label_for(children[position : position + 2])
            draft.wrap(node, position, len(children), label, Role.COMPLEMENT)
            draft.set_role(first, Role.HEAD)
            return


@preprocessing_rule("degree-clause", "B.2", at="ADJP ADVP", having="S SBAR")
def give_clause_to_degree_word(node: Tree, draft: Draft) -> None:
    """ "So" and "too" take the adjective and then the clause.

    (ADJP (RB too) (JJ cold) (S (VP (TO to) (VP (VB swim)))))
    ->  (ADJP (RB:head too) (ADJP:complement cold) (S:complement to swim))
    """
    clause = content(node)[-1]
    word = first_word(node)
    wanted = "S" if word == "too" else "SBAR"
    if word not in draft.words["degree-words"] or clause.label != wanted:
        return
    if first_word(clause) in draft.words["comparative-conjunctions"] or clause.role is not None:
        return
    opening = node.children[0]
    if opening.label in ("ADJP", "ADVP") and opening.children[0].word and not opening.decisions:
        draft.dissolve(opening)
    end = node.children.index(clause)
    while node.children[end - 1].label in PUNCTUATION:
        end -= 1
    if end > 1 and node.children[0].word:
        draft.wrap(node, 1, end, "ADJP", Role.COMPLEMENT)
        draft.set_role(node.children[0], Role.HEAD)
        draft.set_role(clause, Role.COMPLEMENT)


@preprocessing_rule("measure-before-preposition", "B.10", at="SBAR", having="NP")
def take_measure_phrase(node: Tree, draft: Draft) -> None:
    """A measure phrase before a subordinating conjunction is its argument, whatever its tags.

    (SBAR (NP-ADV (NNS days)) (IN after) (S (NP-SBJ (PRP it)) (VP (VBD sank))))
    ->  (SBAR (NP days) (IN after) (S it sank))
    """
    children = node.children
    if len(children) > 1 and children[0].label == "NP" and children[1].word:
        is_head = children[1].label not in PUNCTUATION and not child_labelled(node, ("CC",))
        if is_head and children[0].tags and children[0].start != children[0].end:
            draft.drop_tags(children[0], "ADV", "TMP", "EXT")
