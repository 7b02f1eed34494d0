"""Commas and conjunctions, made regular before conjuncts are found (manual 3.7.1, B.1, B.5.1)."""

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import first_word
from ccgforge.syntax.penn.tree import Tree


@preprocessing_rule("appositive-comma", "B.5.1", at="NP", having="NP")
def lift_comma_between_noun_phrases(node: Tree, draft: Draft) -> None:
    """A comma that ends a noun phrase also divides it from an appositive.

    (NP (NP (NNP Lima) (, ,)) (NP (DT a) (NN port)))  ->  (NP (NP Lima) (, ,) (NP a port))
    """
    first, second, *_ = *node.children, node
    are_adjacent = first.label == second.label == "NP" and second is not node and not second.tags
    if are_adjacent and len(first.children) > 1 and first.children[-1].label == ",":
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


@preprocessing_rule("conjunction-phrase", "3.7.1", having="CC")
def group_conjunctions(node: Tree, draft: Draft) -> None:
    """Two conjunctions in a row act as one.

    (NP (NP (NN tea)) (CC and) (CC or) (NP (NN milk)))  ->  (NP (NP tea) (CONJP and or) (NP milk))
    """
    for position in range(len(node.children) - 3, 0, -1):
        if node.children[position].label == node.children[position + 1].label == "CC":
            draft.wrap(node, position, position + 2, "CONJP")


@preprocessing_rule("conjoined-adjective", "B.1", at="ADJP", having="CC")
def retag_conjoined_adjective(node: Tree, draft: Draft) -> None:
    """A noun or participle that is conjoined with an adjective is an adjective.

    (ADJP (JJ tired) (CC but) (VBN pleased))  ->  (ADJP (JJ tired) (CC but) (JJ pleased))
    """
    *before, last = node.children
    if [c.label for c in before[-2:]] == ["JJ", "CC"] and last.label in ("NN", "VBN", "VBG"):
        draft.relabel(last, "JJ")
