"""Commas and conjunctions, made regular before conjuncts are found (manual 3.7.1, B.1, B.5.1)."""

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import NOUNS, VERBS, child_labelled, first_word, is_adverbial
from ccgforge.syntax.penn.tree import Tree


@preprocessing_rule("appositive-comma", "B.5.1", at="NP", having="NP")
def lift_comma_between_noun_phrases(node: Tree, draft: Draft) -> None:
    """A comma that ends a noun phrase also divides it from an appositive. So does a colon.

    (NP (NP (NNP Lima) (, ,)) (NP (DT a) (NN port)))  ->  (NP (NP Lima) (, ,) (NP a port))
    """
    first, second, *_ = *node.children, node
    if first.label != "NP" or len(first.children) < 2 or second is node or second.tags:
        return
    is_heading = first.children[-1].word == ":" and second.label in ("NP", "S")
    if is_heading or (second.label == "NP" and first.children[-1].label == ","):
        comma = first.children[-1]
        draft.remove(comma)
        draft.insert(node, 1, comma)


@preprocessing_rule("correlative", "3.7.1", having="CC CONJP")
def set_off_correlative(node: Tree, draft: Draft) -> None:
    """ "Either" and "not only" modify a coordination, and divide no conjuncts.

    (VP (VBZ has) (CC either) (VP (VBN sunk)) (CC or) (VP (VBN sailed)))
    ->  (VP (VBZ has) (ADVP (CC either)) (VP sunk) (CC or) (VP sailed))
    """
    found = [i for i, child in enumerate(node.children) if child.label in ("CC", "CONJP")]
    for position in found:
        word = first_word(node.children[position])
        # The "or" may be missing, or stand in a lower phrase.
        opens = position != found[-1] or word in draft.words["unambiguous-correlatives"]
        if position and opens and word in draft.words["correlatives"]:
            draft.wrap(node, position, position + 1, "ADVP")
            if node.label == "PP" and [c.label for c in node.children[position + 1 :]] == ["NP"]:
                draft.wrap(node, position, position + 2, "NP")


@preprocessing_rule("correlative-in-noun", "3.7.1", at="NP", having="CC")
def place_correlative_in_noun(node: Tree, draft: Draft) -> None:
    """ "Both" modifies the conjoined modifiers after it. With no conjunction it is a determiner.

    (NP (CC both) (ADJP (JJ old) (CC and) (JJ new)) (NNS maps))
    ->  (NP (ADJP (CC both) (JJ old) (CC and) (JJ new)) (NNS maps))
    """
    first, *rest = node.children
    if first.label != "CC" or first_word(first) not in draft.words["unambiguous-correlatives"]:
        return
    if not rest or rest[-1].label not in NOUNS or any(child.label == "CC" for child in rest):
        return
    if rest[0].label in ("ADJP", "NML", "UCP") and child_labelled(rest[0], ("CC",)):
        draft.remove(first)
        draft.insert(rest[0], 0, first)
    elif all(word.label != "CC" for child in rest for word in child.words()):
        draft.relabel(first, "DT")


@preprocessing_rule("conjunction-phrase", "3.7.1", having="CC")
def group_conjunctions(node: Tree, draft: Draft) -> None:
    """Two conjunctions in a row act as one.

    (NP (NP (NN tea)) (CC and) (CC or) (NP (NN milk)))  ->  (NP (NP tea) (CONJP and or) (NP milk))
    """
    for position in range(len(node.children) - 3, 0, -1):
        if node.children[position].label == node.children[position + 1].label == "CC":
            draft.wrap(node, position, position + 2, "CONJP")


@preprocessing_rule("predicate-list", "3.7.1", at="VP", having="ADJP")
def group_listed_predicates(phrase: Tree, draft: Draft) -> None:
    """Adjective phrases after a verb, with only a comma between them, are one predicate.

    (VP (VBZ is) (ADJP-PRD (JJ old)) (, ,) (ADJP (JJ slow)))
    ->  (VP (VBZ is) (ADJP-PRD old , slow))
    """
    shape = [child.label for child in phrase.children[1:4]]
    if phrase.children[0].label not in VERBS or shape != ["ADJP", ",", "ADJP"]:
        return
    first, _, second = phrase.children[1:4]
    if not (is_adverbial(second) or any(c.role or c.decisions or c.index for c in (first, second))):
        draft.wrap(phrase, 1, 4, "ADJP", tags=first.tags)


@preprocessing_rule("unlike-participles", "3.7.2", at="VP", having="CC")
def mark_unlike_participles(node: Tree, draft: Draft) -> None:
    """A present and a past participle that modify a noun each keep their own form.

    (NP (NP (NNS nets)) (VP (VP (VBN torn)) (CC and) (VP (VBG rotting))))
    ->  (NP (NP nets) (UCP (VP torn) (CC and) (VP rotting)))
    """
    if node.parent is None or node.parent.label != "NP" or child_labelled(node, VERBS):
        return
    verbs = (child_labelled(child, VERBS) for child in node.children if child.label == "VP")
    if {verb and verb.label for verb in verbs} == {"VBG", "VBN"}:
        draft.relabel(node, "UCP")


@preprocessing_rule("conjoined-adjective", "B.1", at="ADJP", having="CC")
def retag_conjoined_adjective(node: Tree, draft: Draft) -> None:
    """A noun or participle that is conjoined with an adjective is an adjective.

    (ADJP (JJ tired) (CC but) (VBN pleased))  ->  (ADJP (JJ tired) (CC but) (JJ pleased))
    """
    *before, last = node.children
    if [c.label for c in before[-2:]] == ["JJ", "CC"] and last.label in ("NN", "VBN", "VBG"):
        draft.relabel(last, "JJ")
