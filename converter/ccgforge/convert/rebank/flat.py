"""Phrases that the treebank leaves flat, and in which the head rules pick the wrong word."""

from ccgforge.convert.rebank.switch import Context, after_head, has_gap, is_chosen, switch
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.heads import head_of, head_word
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    NOMINALS,
    NOUNS,
    is_coordination,
    labels,
    spelling,
)
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, HEAD, MARK, Tree

_RELATIONAL_ENDINGS = ("al", "ic", "ar", "ary", "ory")
_PARTICIPLES = labels("VBN VBG")
# What a preposition takes in "in part", "in vitro" and "at all".
_OBJECTS = NOUNS | labels("FW DT")
_ATTRIBUTES = ADJECTIVES | NOUNS | labels("ADJP QP CD NML $")


@switch("stacked-modifier", at="ADJP")
def unstack_modifiers(phrase: Tree, context: Context) -> None:
    """Before a noun, no adjective or noun modifies the word on its left.

    After a participle an adjective modifies the noun too. Otherwise the last word is the head.

    (NP (ADJP (VBN proposed) (JJ two-lane)) (NN road))
    ->  (NP (NOUN (VBN:adjunct proposed) (JJ:adjunct two-lane) (NN:head road)))
    """
    draft, noun, later = context.draft, phrase.parent, after_head(phrase)
    if noun is None or noun.label not in NOMINALS or phrase.role is not ADJUNCT or not later:
        return
    head = head_of(phrase)
    if phrase.start > head_of(noun).start or any(map(is_chosen, (phrase, *phrase.children))):
        return
    if head.label not in _PARTICIPLES | ADJECTIVES | {"ADJP"}:
        return
    if any(child.role is not ADJUNCT or child.label not in _ATTRIBUTES for child in later):
        return
    draft.set_role(head, ADJUNCT)
    is_stacked = head.label not in ADJECTIVES and len(later) == 1 and phrase.children[0] is head
    if is_stacked and later[0].label in (*ADJECTIVES, "ADJP"):
        draft.dissolve(phrase)
    else:
        draft.set_role(later[-1], HEAD)


@switch("stacked-modifier", at="ADJP")
def unstack_relational_adjective(phrase: Tree, context: Context) -> None:
    """An adjective that is made from a noun gives no degree, so it modifies no other adjective.

    (NP (ADJP (JJ coastal) (JJ sandy)) (NN soil))
    ->  (NP (NOUN (JJ:adjunct coastal) (JJ:adjunct sandy) (NN:head soil)))
    """
    noun = phrase.parent
    if noun is None or noun.label not in NOMINALS or phrase.role is not ADJUNCT:
        return
    if [head_word(child).label for child in phrase.children] != ["JJ", "JJ"]:
        return
    first, second = phrase.children
    # In "coastal tide-driven" it may modify the first half of the compound.
    is_stacked = spelling(first).endswith(_RELATIONAL_ENDINGS) and "-" not in second.text()
    is_free = not any(map(is_chosen, (phrase, first, second))) and second.role is HEAD
    if is_stacked and is_free and phrase.start < head_of(noun).start:
        context.draft.set_role(second, ADJUNCT)
        context.draft.dissolve(phrase)


@switch("stacked-modifier", at="ADJP")
def head_compound_adjective_by_noun(phrase: Tree, context: Context) -> None:
    """In an adjective phrase such as "top notch" the adjective modifies the noun after it.

    (ADJP (JJ top) (NN notch))  ->  (ADJP (JJ:adjunct top) (NN:head notch))
    """
    head, later = head_of(phrase), after_head(phrase)
    if head.label != "JJ" or not later or later[0].label != "NN" or later[0].role is not ADJUNCT:
        return
    if not is_chosen(head) and not is_chosen(later[0]):
        context.draft.set_role(head, ADJUNCT)
        context.draft.set_role(later[0], HEAD)


@switch("bare-object", at="ADVP ADJP SBAR PP")
def give_noun_to_preposition(phrase: Tree, context: Context) -> None:
    """A preposition takes the noun after it, even where the two are bracketed as adverbs.

    (ADVP (IN in) (NN part))  ->  (ADVP (IN:head in) (NP:complement part))
    """
    draft, children = context.draft, phrase.children
    first = children[0]
    is_foreign = first.label == "FW" and spelling(first) in draft.words["plain-prepositions"]
    if first.label != "IN" and not is_foreign:
        return
    if is_coordination(phrase) or any(map(is_chosen, children)):
        return
    end = 1
    while end < len(children) and children[end].label in (*ADJECTIVES, *_OBJECTS):
        end += 1
    inside = children[1:end]
    if not inside or inside[-1].label not in _OBJECTS or (end > 2 and inside[0].label == "DT"):
        return
    if phrase.label in ("ADVP", "ADJP"):
        is_taken = any(child.role is COMPLEMENT for child in inside)
        if not is_taken and all(c.role is MARK or c.label == "PRN" for c in children[end:]):
            _take_noun(phrase, end, draft)
    elif children[0].role is HEAD and _opens_rest(children[end:], draft):
        draft.set_role(children[end], HEAD)
        _take_noun(draft.wrap(phrase, 0, end, "ADVP", ADJUNCT), end, draft)


@switch("bare-object", at="NOUN NML")
def give_foreign_noun_to_preposition(noun: Tree, context: Context) -> None:
    """A pair such as "in situ" is one modifier in a compound, and its preposition takes the noun.

    (NP (FW in) (FW situ) (NNS tests))
    ->  (NP (NOUN (ADJP:adjunct (FW:head in) (NP:complement situ)) (NNS:head tests)))
    """
    draft, children = context.draft, noun.children
    if is_coordination(noun) or any(map(is_chosen, children)):
        return
    for position in range(len(children) - 2, -1, -1):
        first, second = children[position : position + 2]
        if second.label != "FW" or spelling(first) not in draft.words["plain-prepositions"]:
            continue
        if first.role is second.role is ADJUNCT:
            _take_noun(draft.wrap(noun, position, position + 2, "ADJP", ADJUNCT), 2, draft)
        elif len(children) == 2 and noun.role is ADJUNCT:
            draft.relabel(noun, "ADJP")
            _take_noun(noun, 2, draft)


@switch("deictic-adverb", at="ADVP")
def move_head_off_else(phrase: Tree, context: Context) -> None:
    """ "Else" modifies the adverb before it, and a PP after them does too.

    (ADVP (RB anywhere) (RB else))  ->  (ADVP (RB:head anywhere) (RB:adjunct else))
    """
    first, head = phrase.children[0], head_of(phrase)
    if spelling(head) != "else" or head is first or any(map(is_chosen, phrase.children)):
        return
    adverb = phrase.children[phrase.children.index(head) - 1]
    if adverb.role is ADJUNCT and not has_gap(phrase):
        for child in (head, *after_head(phrase)):
            if child is head or child.label == "PP":
                context.draft.set_role(child, ADJUNCT)
        context.draft.set_role(adverb, HEAD)


def _opens_rest(rest: list[Tree], draft: Draft) -> bool:
    """Whether a subordinator follows, as in a flat "in part because it snowed"."""
    return len(rest) > 1 and spelling(rest[0]) in draft.words["subordinators"]


def _take_noun(phrase: Tree, end: int, draft: Draft) -> None:
    draft.set_role(phrase.children[0], HEAD)
    if end == 2 and phrase.children[1].label == "DT":
        draft.set_role(phrase.children[1], HEAD)
        draft.wrap(phrase, 1, 2, "NP", COMPLEMENT)
        return
    noun = draft.wrap(phrase, 1, end, "NOUN", HEAD)
    for child in noun.children:
        draft.set_role(child, HEAD if child is noun.children[-1] else ADJUNCT)
    draft.wrap(phrase, 1, 2, "NP", COMPLEMENT)
