"""Recognising gapped conjuncts, whose children are remnants (manual 3.10.3, 3.10.4)."""

from itertools import pairwise

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import CLAUSES, VERBS, child_labelled, subject_of, verb_of
from ccgforge.syntax.penn.tree import Role, Tree

_SEPARATORS = ("CC", ",", ":")


@preprocessing_rule("nested-remnants", "3.10.3", at="VP S", having="CC , :")
def lift_nested_conjuncts(node: Tree, draft: Draft) -> None:
    """Gapped conjuncts, and the marks that divide them, are all sisters in one list.

    (VP (VP (VB pay) (NP-1 (NNP Al)) (NP-2 (CD 1))) (, ,)
        (VP (NP=1 (NNP Bo)) (NP=2 (CD 2)) (CC and) (VP (NP=1 (NNP Cy)) (NP=2 (CD 3)))))
    ->  (VP (VP pay Al 1) (, ,) (VP Bo 2) (CC and) (VP Cy 3))
    """
    for conjunct in node.children[1:]:
        if conjunct.label != node.label or not _has_remnants(conjunct) or conjunct.decisions:
            continue
        parts = conjunct.children
        nested = [c for c in parts if c.label == node.label and not c.gap and _has_remnants(c)]
        end = parts.index(nested[0]) if nested else 0
        if end and parts[end - 1].label in _SEPARATORS:
            while parts[end - 1].label in _SEPARATORS:
                end -= 1
            draft.wrap(conjunct, 0, end, conjunct.label)
            draft.dissolve(conjunct)
        elif conjunct is not node.children[-1] and (mark := conjunct.words()[-1]).word == ";":
            draft.remove(mark)
            draft.insert(node, node.children.index(conjunct) + 1, mark)


def _has_remnants(conjunct: Tree) -> bool:
    """By their `=` indices, or as the two or more phrases of a verb phrase with no verb."""
    if conjunct.is_wordless:
        return False
    if any(child.gap for child in conjunct.children):
        return True
    first, *others = conjunct.children
    is_verbless = conjunct.label == "VP" and verb_of(conjunct) is None
    return is_verbless and bool(others) and bool(first.children) and first.label != "VP"


def set_off_gapped(node: Tree, conjuncts: list[Tree], draft: Draft) -> None:
    """Label each gapped conjunct GAP, in a coordination that starts with its antecedent."""
    antecedent, gapped = conjuncts[0], [False]
    for conjunct in conjuncts[1:]:
        gapped.append(_is_gapped(conjunct, antecedent))
        antecedent = antecedent if gapped[-1] else conjunct
    if not any(gapped):
        return
    draft.has_gapping = True
    starts = [i for i, is_gapped in enumerate(gapped) if not is_gapped]
    for start, end in pairwise([*starts, len(conjuncts)]):
        for conjunct in conjuncts[start + 1 : end]:
            _flatten_remnants(conjunct, draft)
            draft.relabel(conjunct, "GAP")
        if len(starts) > 1 and end - start > 1:
            first, last = (node.children.index(conjuncts[i]) for i in (start, end - 1))
            draft.wrap(node, first, last + 1, node.label, Role.CONJUNCT)


def _is_gapped(conjunct: Tree, before: Tree) -> bool:
    if not conjunct.children or not before.children:
        return False
    if conjunct.label == "VP" or conjunct.label in CLAUSES:
        if _is_unfinished(conjunct):
            return False
        if any(c.label in VERBS and not c.gap for c in conjunct.children):
            return False
        if _is_antecedent(conjunct, before):
            return False
        below = [c for c in conjunct.children if c.label == "VP" or c.label in CLAUSES]
        if any(not c.gap and not c.tags and not _is_gapped(c, before) for c in below):
            return False
        if any(child.gap for child in conjunct.children) or any(not c.tags for c in below):
            return True
        has_predicate = any("PRD" in c.tags or c.word for c in conjunct.children)
        is_phrasal = conjunct.label == "VP" or subject_of(conjunct) is not None
        is_phrasal = is_phrasal and not child_labelled(conjunct, ("FRAG",))
        return is_phrasal and not has_predicate and verb_of(before) is not None
    if conjunct.label in ("NP", "PP") and all(c.gap or not c.word for c in conjunct.children):
        has_remnants = any(child.gap for child in conjunct.children)
        return has_remnants and not child_labelled(conjunct, (conjunct.label,))
    return False


def _is_antecedent(conjunct: Tree, before: Tree) -> bool:
    """Some treebanks write `=` on correlates too. No earlier conjunct has a correlate's index."""
    indices = {child.gap for child in conjunct.children} - {0}
    if not indices or subject_of(conjunct) is None or verb_of(conjunct) is None:
        return False
    return all(indices.isdisjoint((node.gap, node.index)) for node in before.walk())


def _is_unfinished(conjunct: Tree) -> bool:
    """The speaker broke off, so the words that are missing are not those of the first conjunct."""
    parts = (conjunct, *conjunct.children)
    return any("UNF" in part.tags for part in parts) and not any(part.gap for part in parts)


def _flatten_remnants(conjunct: Tree, draft: Draft) -> None:
    while inner := next(
        (
            child
            for child in conjunct.children
            if child.label in ("VP", "S") and not child.gap and not child.word
            if any(part.gap for part in child.walk()) or verb_of(child) is None
        ),
        None,
    ):
        draft.dissolve(inner)
    for child in conjunct.children[:]:
        if child.start == child.end:
            draft.remove(child)
