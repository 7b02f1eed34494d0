"""Which word heads a complex preposition, and what an adverb or a particle belongs to."""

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
    PREPOSITIONS,
    first_word,
    is_coordination,
    is_decided,
    spelling,
)
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, HEAD, Tree

_GRADABLE = ADJECTIVES | ADVERBS | {"VBN", "VBG"}


@switch("degree-adverb", at="NP")
def give_adverb_to_modifier(phrase: Tree, context: Context) -> None:
    """After a noun, an adverb belongs to the participle after it, and "mainly" to a PP too.

    (NP (NP (NNS farms)) (ADVP (RB mainly)) (PP (IN in) (NP (NNP Peru))))
    ->  (NP (NP farms) (PP:adjunct (ADVP mainly) (PP:head in Peru)))
    """
    draft = context.draft
    if len(phrase.children) < 3:
        return
    for adverb, modifier in pairwise(after_head(phrase)):
        if adverb.label not in ("ADVP", "RB") or modifier.index or is_chosen(modifier):
            continue
        word = adverb.text().lower()
        if modifier.label == "PP":
            # In "members only at night" it may as well follow what it focuses on.
            belongs = word in draft.words["focusers"] and word != "only"
        else:
            belongs = modifier.label in ("VP", "ADJP") and word.endswith("ly")
        if belongs and adverb.role is modifier.role is ADJUNCT:
            start, end = phrase.children.index(adverb), phrase.children.index(modifier) + 1
            draft.wrap(phrase, start, end, modifier.label, ADJUNCT)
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
def lift_particle_and_goal(phrase: Tree, context: Context) -> None:
    """Where a particle and a goal or source are one adverb phrase, the verb takes each.

    (VP (VBD came) (ADVP-DIR (RB back) (PP (TO to) (NP (NN port)))))
    ->  (VP (VBD came) (RP back) (PP:complement to port))
    """
    draft = context.draft
    for adverb in after_head(phrase):
        if adverb.label != "ADVP" or len(adverb.children) != 2 or adverb.decisions or adverb.index:
            continue
        particle, goal = adverb.children
        is_path = spelling(particle) in context.classes["path-particles"] and goal.label == "PP"
        if not is_path or first_word(goal) not in context.classes["path-prepositions"]:
            continue
        is_plain = {"DIR", "CLR", "PUT"}.issuperset(adverb.tags) and not particle.decisions
        if is_plain and not draft.has_gapping and _is_beside_verb(adverb, phrase, context):
            draft.dissolve(adverb)
            draft.relabel(particle, "RP")
            draft.set_role(particle, COMPLEMENT)
            if not is_chosen(goal):
                draft.set_role(goal, COMPLEMENT)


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
    if adverb.label != "ADVP" or len(adverb.children) > 1:
        return False
    word = spelling(adverb.children[0])
    is_phrasal = f"{spelling(head_of(phrase))}_{word}" in context.classes["phrasal-verbs"]
    if not is_phrasal and word not in context.draft.words["particles"]:
        return False
    if "CLR" in adverb.tags:
        return True
    is_plain = is_phrasal or adverb.tags in ((), ("DIR",))
    return is_plain and _is_beside_verb(adverb, phrase, context)


def _is_beside_verb(adverb: Tree, phrase: Tree, context: Context) -> bool:
    """Whether only objects part an adverb from its verb, and that is no copula."""
    verb, later = head_of(phrase), after_head(phrase)
    if not verb.word or spelling(verb) in context.draft.words["copulas"]:
        return False
    between = later[: later.index(adverb)]
    if adverb.gap or any(c.words()[-1].label == "," for c in between):
        return False
    return all(child.label == "NP" and child.role is COMPLEMENT for child in between)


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


@switch("adjective-adjunct", at="ADJP")
def free_circumstance_of_adjective(phrase: Tree, context: Context) -> None:
    """A PP of place or time modifies an adjective, unless that is one that selects it.

    (ADJP (JJ common) (PP (IN in) (NP (NNS coves))))
    ->  (ADJP (JJ:head common) (PP:adjunct in coves))
    """
    adjective, classes = head_word(phrase), context.classes
    if adjective.label not in ADJECTIVES or spelling(adjective).endswith("ed"):
        return
    for child in after_head(phrase):
        if child.label != "PP" or child.role is not COMPLEMENT or "CLR" in child.tags:
            continue
        preposition = spelling(head_word(child))
        pair = f"{spelling(adjective)}_{preposition}"
        is_selected = pair in classes["selecting-adjectives"]
        is_free = not (is_selected or is_chosen(child) or has_gap(child))
        takes_clause = any(each.label in ("S", "SBAR") for each in child.children)
        if is_free and not takes_clause and preposition in classes["place-and-time-prepositions"]:
            context.draft.set_role(child, ADJUNCT)
