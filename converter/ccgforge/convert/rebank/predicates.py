"""What completes a verb, its object or its adjective, where the tree gives it another role."""

from itertools import pairwise

from ccgforge.convert.rebank.nouns import noun_of
from ccgforge.convert.rebank.switch import (
    Context,
    after_head,
    has_gap,
    is_chosen,
    lacks_subject,
    move,
    switch,
)
from ccgforge.convert.trees.heads import head_of, head_word
from ccgforge.convert.trees.labels import first_word, is_coordination, is_decided, spelling
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, Tree


def _is_loose(node: Tree, context: Context) -> bool:
    """An adjunct that nothing ties to its verb: no person, index, trace or tag of time."""
    is_tied = node.index or "TMP" in node.tags or is_decided(node, "role", "adjunct")
    is_open = node.role is ADJUNCT or is_chosen(node)
    return is_open and not (is_tied or context.draft.has_gapping or has_gap(node))


@switch("adjective-complement", at="VP")
def give_complement_to_adjective(phrase: Tree, context: Context) -> None:
    """A predicate adjective takes the PP or the infinitive after it, if it selects that.

    (VP (VBZ is) (ADJP-PRD (JJ rich)) (PP-LOC (IN in) (NP (NN salt))))
    ->  (VP (VBZ is) (ADJP-PRD (JJ:head rich) (PP-LOC:complement in salt)))
    """
    for predicate, later in pairwise(after_head(phrase)):
        if predicate.label != "ADJP" or predicate.role is not COMPLEMENT:
            continue
        adjective = head_word(predicate)
        if adjective.parent is not predicate or adjective.end != later.start:
            continue
        if _is_loose(later, context) and _selects(spelling(adjective), later, context):
            move(later, predicate, context.draft)
            context.draft.set_role(later, COMPLEMENT)


def _selects(adjective: str, phrase: Tree, context: Context) -> bool:
    if phrase.label == "PP":
        return f"{adjective}_{first_word(phrase)}" in context.classes["selecting-adjectives"]
    is_infinitive = phrase.label == "S" and lacks_subject(phrase) and first_word(phrase) == "to"
    return is_infinitive and adjective in context.classes["control-adjectives"]


@switch("light-verb", at="VP")
def take_phrase_after_light_verb(phrase: Tree, context: Context) -> None:
    """An idiom such as "take part in" needs its PP. In "have an effect on" the PP is the noun's.

    (VP (VBD took) (NP (NN part)) (PP (IN in) (NP (NNS races))))
    ->  (VP (VBD took) (NP part) (PP:complement in races))
    """
    verb, classes = spelling(head_of(phrase)), context.classes
    for taken, later in pairwise(after_head(phrase)):
        if taken.label != "NP" or taken.role is not COMPLEMENT or is_coordination(taken):
            continue
        noun = noun_of(taken)
        if noun is None or head_word(noun).end != later.start or later.label != "PP":
            continue
        if is_chosen(later) or not _is_loose(later, context):
            continue
        word, preposition = spelling(head_word(noun)), first_word(later)
        is_selected = f"{word}_{preposition}" in classes["selecting-nouns"]
        if f"{verb}_{word.removesuffix('s')}_{preposition}" in classes["idiom-verbs"]:
            context.draft.set_role(later, COMPLEMENT)
        elif is_selected and verb in classes["light-verbs"] and not has_gap(taken):
            move(later, taken, context.draft)


@switch("place-complement", at="VP")
def take_place_of_participle(phrase: Tree, context: Context) -> None:
    """A participle such as "located" says nothing without its PP, and so takes it.

    (VP (VBN based) (PP-LOC (IN in) (NP (NNP Lima))))
    ->  (VP-PSS (VBN based) (PP-LOC:complement in Lima))
    """
    verb, later = head_of(phrase), after_head(phrase)
    if verb.label != "VBN" or spelling(verb) not in context.classes["placing-participles"]:
        return
    place = next((child for child in later if child.label != "ADVP"), None)
    if place is None or place.label != "PP" or is_chosen(place) or first_word(place) == "by":
        return
    is_only = not any(child.role is COMPLEMENT for child in later if child is not place)
    is_free = place.role is COMPLEMENT or _is_loose(place, context)
    if is_only and is_free and {"LOC", "CLR"}.issuperset(place.tags):
        context.draft.set_role(place, COMPLEMENT)


@switch("degree-phrase", at="VP")
def free_degree_phrase(phrase: Tree, context: Context) -> None:
    """An extent that gives only a degree, such as "a lot", modifies its verb and is no object.

    (VP (VBD leaked) (NP-EXT (DT a) (NN lot)))  ->  (VP (VBD leaked) (NP-EXT:adjunct a lot))
    """
    for child in after_head(phrase):
        if child.label != "NP" or child.tags != ("EXT",) or is_chosen(child) or has_gap(child):
            continue
        if spelling(child.words()[-1]) in context.classes["degrees"]:
            context.draft.set_role(child, ADJUNCT)
