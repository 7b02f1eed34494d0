"""Phrases that later treebanks bracket otherwise than Treebank II, which the tables expect."""

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    ADVERBS,
    CONJUNCTIONS,
    child_labelled,
    content,
    first_word,
    spelling,
)
from ccgforge.syntax.penn.tree import Tree

_COMMON_NOUNS = ("NN", "NNS")


def _is_untouched(node: Tree) -> bool:
    """Whether neither the tree, nor a rule, nor a person has said what a phrase is for."""
    return not (node.tags or node.index or node.gap or node.decisions) and node.role is None


@preprocessing_rule("measure-phrase", "A.2", at="ADJP ADVP PP SBAR", having="NML")
def relabel_measure(node: Tree, draft: Draft) -> None:
    """A measure before an adjective, an adverb or a preposition is a noun phrase.

    (ADJP (NML (CD six) (NNS feet)) (JJ tall))  ->  (ADJP (NP six feet) (JJ tall))
    """
    measure, *rest = node.children
    if measure.label != "NML" or not rest or not _is_untouched(measure):
        return
    first, last = measure.children[0].label, measure.children[-1].label
    is_measure = last == "NNS" or (last == "NN" and first in ("CD", "QP", "DT"))
    is_before_noun = node.parent is not None and node.parent.children[-1].label in _COMMON_NOUNS
    if is_measure and rest[0].label in (*ADJECTIVES, *ADVERBS, "IN") and not is_before_noun:
        draft.relabel(measure, "NP")


@preprocessing_rule("in-order-to", "B.10", at="PP", having="NP")
def flatten_in_order(node: Tree, draft: Draft) -> None:
    """ "In order" is a subordinator, which takes the clause after it.

    (PP (IN in) (NP (NP (NN order)) (S (VP (TO to) (VP (VB rest))))))
    ->  (SBAR (IN in) (NN order) (S to rest))
    """
    if len(node.children) != 2 or spelling(node.children[0]) != "in" or node.decisions:
        return
    phrase = node.children[1]
    if len(phrase.children) != 2 or not _is_untouched(phrase):
        return
    noun, clause = phrase.children
    if clause.label == "S" and [spelling(word) for word in noun.words()] == ["order"]:
        draft.dissolve(phrase)
        if noun.children:
            draft.dissolve(noun)
        draft.relabel(node, "SBAR")


@preprocessing_rule("brackets-in-appositive", "B.17", at="NP", having="NP")
def lift_brackets_of_appositive(node: Tree, draft: Draft) -> None:
    """The brackets of an appositive stand outside it, where the first one can take it.

    (NP (NP (NNP Ola)) (NP (-LRB- [) (DT a) (NN pilot) (-RRB- ])))
    ->  (NP (NP Ola) (LRB [) (NP a pilot) (RRB ]))
    """
    for position in range(len(node.children) - 1, 0, -1):
        before, phrase = node.children[position - 1 : position + 1]
        if before.label != "NP" or phrase.label != "NP" or not _is_untouched(phrase):
            continue
        inside = phrase.children
        brackets = [child for child in inside if child.label in ("LRB", "RRB")]
        if len(inside) > 2 and inside[0].label == "LRB" and brackets == [inside[0], inside[-1]]:
            for bracket, offset in zip(brackets, (0, 2), strict=True):
                draft.remove(bracket)
                draft.insert(node, position + offset, bracket)


@preprocessing_rule("region-of-place", "3.6.3", at="NP", having=",")
def mark_region(node: Tree, draft: Draft) -> None:
    """Of two names that say where, the second is the first one's region, and no conjunct.

    (PP (IN in) (NP (NP (NNP Lima)) (, ,) (NP (NNP Peru))))
    ->  (PP (IN in) (NP (NP Lima) (, ,) (NP-LOC Peru)))
    """
    names, above = content(node), node.parent
    if len(names) != 2 or node.decisions or not all(_is_name(each, draft) for each in names):
        return
    says_where = "LOC" in node.tags
    if above is not None and above.label == "PP":
        says_where |= "LOC" in above.tags or first_word(above) in draft.words["place-prepositions"]
    if says_where:
        draft.add_tag(names[1], "LOC")


def _is_name(phrase: Tree, draft: Draft) -> bool:
    others = draft.words["months"] | draft.words["time-nouns"] | draft.words["name-suffixes"]
    return (
        phrase.label == "NP"
        and _is_untouched(phrase)
        and all(each.label == "NNP" and spelling(each) not in others for each in phrase.children)
    )


@preprocessing_rule("of-in-quantity", "B.7", at="NP", having="QP")
def take_of_out_of_quantity(node: Tree, draft: Draft) -> None:
    """An "of" that ends a quantity heads a PP with the rest of the noun phrase.

    (NP (QP (DT a) (NN lot) (IN of)) (JJ new) (NNS nets))
    ->  (NP (NP a lot) (PP (IN of) (NP new nets)))
    """
    quantity = child_labelled(node, ("QP",))
    if quantity is None or len(quantity.children) < 2 or spelling(quantity.children[-1]) != "of":
        return
    of, last = quantity.children[-1], content(node)[-1]
    if last is quantity or last.label == "POS" or last.role or not _is_untouched(quantity):
        return
    draft.remove(of)
    draft.insert(node, node.children.index(quantity) + 1, of)
    is_number = quantity.children[-1].label not in _COMMON_NOUNS
    if not (is_number and child_labelled(quantity, ("IN", "TO", "RB"))):
        draft.dissolve(quantity)
    start, end = node.children.index(of), node.children.index(last) + 1
    if end - start > 2 or last.label != "NP":
        draft.wrap(node, start + 1, end, "NP")
    draft.wrap(node, start, start + 2, "PP")
    draft.wrap(node, 0, start, "NP")


@preprocessing_rule("appositive-after-determiner", "3.6.3", at="NP", having="DT")
def lift_appositive_out_of_noun(node: Tree, draft: Draft) -> None:
    """A determiner belongs to the noun after it, and not to that noun's appositive too.

    (NP (DT a) (NP (NP (NN yawl)) (, ,) (NP (NNP Tern))))  ->  (NP (NP a yawl) (, ,) (NP Tern))
    """
    inner = node.children[-1]
    if inner.label != "NP" or len(node.children) != 2 or not _is_untouched(inner):
        return
    pair = inner
    while pair.children[0].label == "NP" and child_labelled(pair.children[0], (",",)):
        pair = pair.children[0]
    if [child.label for child in pair.children[:4]] not in (
        ["NP", ",", "NP"],
        ["NP", ",", "NP", ","],
    ):
        return
    if not child_labelled(pair, CONJUNCTIONS) and _is_untouched(pair):
        determiner = node.children[0]
        draft.remove(determiner)
        draft.insert(pair, 0, determiner)
        draft.wrap(pair, 0, 2, "NP")
        draft.dissolve(inner)
