"""Which word heads a name or a complex preposition, and what an adverb or a particle belongs to."""

import re

from ccgforge.convert.rebank.switch import (
    PARTICLE,
    Context,
    after_head,
    is_chosen,
    switch,
    wrap,
)
from ccgforge.convert.trees.heads import head_of, head_word
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    ADVERBS,
    NOUNS,
    PREPOSITIONS,
    is_coordination,
    is_decided,
    spelling,
)
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, HEAD, MARK, Tree

# What follows "Figure", "Class" or "World War": 2A, S1, B, II.
_LABEL = re.compile(r"[A-Za-z]?\d[\w.,-]*|[A-Z]|[IVX]+")
_GRADABLE = ADJECTIVES | ADVERBS | {"VBN", "VBG"}


@switch("name-head", at="NOUN NML NX NAC")
def move_head_off_suffix(noun: Tree, context: Context) -> None:
    """The last noun before a number or a suffix is the head, and a month takes its day.

    (NP (NN Room) (CD 12))  ->  (NP (NOUN (NN:head Room) (CD:adjunct 12)))
    """
    draft, head = context.draft, head_of(noun)
    if is_coordination(noun) or is_chosen(head):
        return
    before = noun.children[: noun.children.index(head)]
    last = head
    while before and (_is_suffix(last, context) or _is_label(last, before[-1], context)):
        while len(before) > 1 and before[-1].role is MARK:
            before.pop()
        if not _may_head_name(before[-1]):
            break
        last = before.pop()
    if last is head:
        return
    draft.set_role(head, ADJUNCT)
    draft.set_role(last, HEAD)
    day = after_head(noun)[0]
    if spelling(last) in draft.words["months"] and day.label == "CD":
        draft.set_role(wrap(day, "NUMBER", draft), COMPLEMENT)


def _is_suffix(word: Tree, context: Context) -> bool:
    return spelling(word) in context.draft.words["name-suffixes"] and word.word[0].isupper()


def _is_label(node: Tree, before: Tree, context: Context) -> bool:
    """A number after a noun, or a letter or a code after a noun that takes labels."""
    words = [word for word in node.words() if word.word[0].isalnum() and word.label != "CC"]
    if not words or before.role is MARK:
        return before.role is MARK and node.label == "CD" and _ends_date(before, context)
    if all(word.label == "CD" for word in words):
        return not (node.label == "QP" and len(words) > 1) and _is_name(before)
    takes_label = spelling(head_word(before)) in context.draft.words["labelled-nouns"]
    return takes_label and all(_LABEL.fullmatch(word.word) for word in words)


def _ends_date(comma: Tree, context: Context) -> bool:
    """The comma of "May 5 , 1990"."""
    assert comma.parent is not None
    before = comma.parent.children[: comma.parent.children.index(comma)]
    return any(spelling(word) in context.draft.words["months"] for word in before[-2:])


def _is_name(node: Tree) -> bool:
    return node.label in NOUNS or (node.label == "NML" and head_word(node).label in NOUNS)


def _may_head_name(node: Tree) -> bool:
    is_free = node.role is ADJUNCT and not is_chosen(node)
    return is_free and (_is_name(node) or node.label == "CD" or node.label == "NAC")


@switch("degree-adverb", at="NOUN NML NX")
def group_degree_adverb(noun: Tree, context: Context) -> None:
    """An adverb before an adjective or a number modifies that word, and not the noun.

    (NP (RB too) (JJ much) (NN salt))  ->  (NP (NOUN (ADJP (RB too) (JJ:head much)) (NN salt)))
    """
    draft = context.draft
    if is_coordination(noun):
        return
    for position in range(noun.children.index(head_of(noun)) - 2, -1, -1):
        adverb, word = noun.children[position : position + 2]
        if not (adverb.role is word.role is ADJUNCT) or is_chosen(adverb) or not adverb.word:
            continue
        if word.label in ("CD", "QP"):
            belongs = spelling(adverb) in draft.words["approximators"]
        else:
            is_degree = adverb.label in ADVERBS and spelling(adverb) not in draft.words["focusers"]
            belongs = is_degree and (word.label in _GRADABLE or word.label == "ADJP")
        if belongs:
            label = "QP" if word.label in ("CD", "QP") else "ADJP"
            draft.wrap(noun, position, position + 2, label, ADJUNCT)
            draft.set_role(word, HEAD)
            draft.record_rule(adverb)


@switch("two-word-preposition", at="PP")
def give_phrase_to_first_word(phrase: Tree, context: Context) -> None:
    """The first word of a preposition such as "prior to" is the head, and takes a PP.

    (PP (JJ prior) (TO to) (NP (NN lunch)))
    ->  (PP (JJ:head prior) (PP:complement (TO to) (NP lunch)))
    """
    draft, head = context.draft, head_of(phrase)
    position = phrase.children.index(head)
    if not position or is_chosen(head) or head.is_wordless:
        return
    first = phrase.children[position - 1]
    words = first.words()
    if first.role is not ADJUNCT or is_chosen(first) or not words:
        return
    pair = f"{spelling(words[-1])}_{spelling(head.words()[0])}"
    if pair not in draft.words["two-word-prepositions"]:
        return
    if head.label in PREPOSITIONS:
        head = draft.wrap(phrase, position, len(phrase.children), "PP")
    if head.label == "PP":
        draft.set_role(head, COMPLEMENT)
        draft.set_role(first, HEAD)


@switch("particle", at="VP")
def take_particle(node: Tree, context: Context) -> None:
    """A verb takes its particle, as an argument of the category PR.

    (VP (VBD gave) (PRT (RP up)) (NP (NN tea)))
    ->  (VP (VBD gave) (PARTICLE:complement up) (NP:complement tea))
    """
    draft = context.draft
    for child in after_head(node):
        is_free = child.role in (ADJUNCT, COMPLEMENT) and not is_decided(child, "role", "adjunct")
        is_related = child.label == "ADVP" and "CLR" in child.tags and len(child.children) == 1
        is_particle = is_related and spelling(child.children[0]) in draft.words["particles"]
        if (is_particle or child.label in ("PRT", "RP")) and is_free and "PRD" not in child.tags:
            particle = child if child.children else wrap(child, PARTICLE, draft)
            draft.relabel(particle, PARTICLE, even_if_chosen=True)
            draft.set_role(particle, COMPLEMENT)
