"""Which word heads a name or a complex preposition, and what an adverb or a particle belongs to."""

import re
from itertools import pairwise

from ccgforge.convert.rebank.switch import (
    PARTICLE,
    Context,
    after_head,
    has_gap,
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
    first_word,
    is_coordination,
    is_decided,
    spelling,
)
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, HEAD, MARK, Tree

# What follows "Figure", "Class" or "World War": 2A, S1, B, II.
_LABEL = re.compile(r"[A-Za-z]?\d[\w.,-]*|[A-Z]|[IVX]+")
# A letter or a Roman numeral labels any noun that it ends: "vitamin D", "Louis XIV".
_LETTER = re.compile(r"[A-Z]|[IVX]{2,}")
_GRADABLE = ADJECTIVES | ADVERBS | {"VBN", "VBG"}
_IN_COMPOUND = NOUNS | ADJECTIVES | {"NML", "VBN", "VBG"}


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
    if _LETTER.fullmatch(node.word) and _is_name(before) and len(before.text()) > 2:
        return True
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


@switch("name-head", at="NOUN NML NX")
def group_label_in_compound(noun: Tree, context: Context) -> None:
    """Inside a compound, a number belongs to the noun before it.

    (NP (NN type) (CD 2) (NN valve))
    ->  (NP (NOUN (NML:adjunct (NN:head type) (CD:adjunct 2)) (NN:head valve)))
    """
    draft = context.draft
    if is_coordination(noun):
        return
    for position in range(noun.children.index(head_of(noun)) - 2, -1, -1):
        name, label, after = noun.children[position : position + 3]
        if name.label not in ("NN", "NNP") or not label.word or after.label not in _IN_COMPOUND:
            continue
        is_free = name.role is label.role is ADJUNCT and not (is_chosen(name) or is_chosen(label))
        is_listed = spelling(name) in draft.words["labelled-nouns"] and _LABEL.fullmatch(label.word)
        # After a common noun a number may count or measure what follows: "buffer 5 mM".
        is_number = label.label == "CD" and (name.label == "NNP" or len(after.text()) > 3)
        if is_free and (is_listed or is_number):
            draft.wrap(noun, position, position + 2, "NML", ADJUNCT)
            draft.set_role(name, HEAD)
            if spelling(name) in draft.words["months"]:
                draft.set_role(wrap(label, "NUMBER", draft), COMPLEMENT)


@switch("degree-adverb", at="NP")
def give_focuser_to_preposition(phrase: Tree, context: Context) -> None:
    """After a noun, an adverb such as "mainly" modifies the PP that follows it.

    (NP (NP (NNS farms)) (ADVP (RB mainly)) (PP (IN in) (NP (NNP Peru))))
    ->  (NP (NP farms) (PP:adjunct (ADVP mainly) (PP:head in Peru)))
    """
    draft = context.draft
    for adverb, modifier in pairwise(after_head(phrase)):
        if adverb.label not in ("ADVP", "RB") or modifier.label != "PP" or modifier.index:
            continue
        is_free = adverb.role is modifier.role is ADJUNCT and not is_chosen(modifier)
        # In "members only at night" it may as well follow what it focuses on.
        if is_free and adverb.text().lower() in draft.words["focusers"] - {"only"}:
            position = phrase.children.index(adverb)
            draft.wrap(phrase, position, phrase.children.index(modifier) + 1, "PP", ADJUNCT)
            draft.set_role(modifier, HEAD)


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
        is_particle = child.label in ("PRT", "RP") or _is_adverbial_particle(child, node, context)
        if is_particle and is_free and "PRD" not in child.tags:
            particle = child if child.children else wrap(child, PARTICLE, draft)
            draft.relabel(particle, PARTICLE, even_if_chosen=True)
            draft.set_role(particle, COMPLEMENT)


def _is_adverbial_particle(adverb: Tree, phrase: Tree, context: Context) -> bool:
    """Treebanks often bracket a particle as an adverb. It follows its verb or its object."""
    words = context.draft.words
    if adverb.label != "ADVP" or len(adverb.children) > 1:
        return False
    if spelling(adverb.children[0]) not in words["particles"]:
        return False
    if "CLR" in adverb.tags:
        return True
    verb, later = head_of(phrase), after_head(phrase)
    if adverb.tags not in ((), ("DIR",)) or not verb.word or spelling(verb) in words["copulas"]:
        return False
    between = later[: later.index(adverb)]
    return not adverb.gap and all(c.label == "NP" and c.role is COMPLEMENT for c in between)


@switch("path-phrase", at="PP")
def give_goal_to_source(phrase: Tree, context: Context) -> None:
    """In "from dawn to dusk" the first preposition is the head, and takes the second phrase.

    (PP (PP (IN from) (NP (NN dawn))) (PP (TO to) (NP (NN dusk))))
    ->  (PP (PP:head from dawn) (PP:complement to dusk))
    """
    draft = context.draft
    if [child.label for child in phrase.children] != ["PP", "PP"] or has_gap(phrase):
        return
    source, goal = phrase.children
    if any(each.is_wordless or is_chosen(each) for each in phrase.children):
        return
    if spelling(head_word(source)) == "from" and first_word(goal) in draft.words["path-ends"]:
        draft.set_role(source, HEAD)
        draft.set_role(goal, COMPLEMENT)


@switch("deictic-adverb", at="ADVP ADJP")
def free_phrase_after_deictic(phrase: Tree, context: Context) -> None:
    """An adverb such as "here" or "today" takes no argument, so a PP after it is a modifier.

    (ADVP (RB here) (PP (IN in) (NP (NNP Lima))))  ->  (ADVP (RB:head here) (PP:adjunct in Lima))
    """
    if spelling(head_word(phrase)) in context.draft.words["deictic-adverbs"]:
        for child in after_head(phrase):
            if child.label == "PP" and not (is_chosen(child) or has_gap(child)):
                context.draft.set_role(child, ADJUNCT)
