"""Auxiliaries that are bracketed on the wrong side of a coordination (manual B.6.1)."""

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.preprocess.tagging import has_passive_trace
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import FINITE, VERBS, child_labelled, first_word
from ccgforge.syntax.penn.tree import Tree


@preprocessing_rule("auxiliary-in-conjunct", "B.6.1", at="VP", having="VP")
def move_auxiliary_into_conjunct(node: Tree, draft: Draft) -> None:
    """An auxiliary does not govern a finite conjunct, so it belongs to the first conjunct alone.

    (VP (VBZ has) (VP (VP (VBN grown)) (CC and) (VP (VBZ thrives))))
    ->  (VP (VBZ has) (VP grown) (CC and) (VP thrives))
    """
    inner = node.children[-1]
    if inner.label != "VP" or len(inner.children) < 3 or not child_labelled(node, VERBS):
        return
    first, *_, conjunction, last = inner.children
    if first.label == last.label == "VP" and conjunction.label == "CC":
        verb = child_labelled(last, VERBS)
        if verb is not None and _is_surely_finite(verb, last, node) and not inner.decisions:
            draft.dissolve(inner)


def _is_surely_finite(verb: Tree, conjunct: Tree, whole: Tree) -> bool:
    """Other tags may be slips for VBN and VB, unless the verb is itself an auxiliary."""
    is_auxiliary = child_labelled(conjunct, ("VP",)) is not None and verb.label in FINITE
    return verb.label in ("VBZ", "MD") or (
        is_auxiliary and child_labelled(whole, ("VBD", "VBP", "VBZ")) is not None
    )


@preprocessing_rule("auxiliary-over-conjuncts", "B.6.1", at="VP", having="CC")
def move_auxiliary_out_of_conjunct(node: Tree, draft: Draft) -> None:
    """A passive participle that is conjoined with "be" and a participle shares that auxiliary.

    (VP (VP (VBD was) (VP (VBN cut) (NP (-NONE- *)))) (CC and) (VP (VBN dried) (NP (-NONE- *))))
    ->  (VP (VBD was) (VP cut *) (CC and) (VP dried *))
    """
    first, last = node.children[0], node.children[-1]
    if not (first.label == last.label == "VP" and first.children[-1].label == "VP"):
        return
    is_passive = child_labelled(last, ("VBN",)) is not None and has_passive_trace(last)
    if is_passive and first_word(first) in draft.words["be"] and not first.decisions:
        draft.dissolve(first)
