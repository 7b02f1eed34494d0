"""Auxiliaries that are bracketed on the wrong side of a coordination (manual B.6.1)."""

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.preprocess.tagging import has_passive_trace
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    FINITE,
    VERBS,
    child_labelled,
    first_word,
    null_kind,
    spelling,
)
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
    has_object = any(c.label == "NP" and not (c.tags or c.is_wordless) for c in conjunct.children)
    is_present = verb.label == "VBP" and has_object and first_word(whole) == "are"
    return (
        verb.label in ("VBZ", "MD")
        or is_present
        or (is_auxiliary and child_labelled(whole, ("VBD", "VBP", "VBZ")) is not None)
    )


@preprocessing_rule("copula-in-conjunct", "B.6.1", at="VP", having="UCP")
def move_copula_into_conjunct(node: Tree, draft: Draft) -> None:
    """A finite verb phrase is no predicate of "be", so it is conjoined with the copula's phrase.

    (VP (VBZ is) (UCP-PRD (ADJP (JJ old)) (CC or) (VP (VBZ leaks))))
    ->  (VP (VP (VBZ is) (ADJP-PRD old)) (CC or) (VP leaks))
    """
    copula, unlike = child_labelled(node, ("VBZ", "VBP", "VBD")), node.children[-1]
    if copula is None or spelling(copula) not in draft.words["be"] or unlike.label != "UCP":
        return
    if len(unlike.children) < 3 or unlike.decisions or unlike.index:
        return
    *before, predicate, conjunction, last = unlike.children
    phrase = last.children[-1] if _is_bare_clause(last) else last
    verb = child_labelled(phrase, ("VBZ", "VBP", "VB", "MD")) if phrase.label == "VP" else None
    if verb is None or conjunction.label != "CC" or any(each.children for each in before):
        return
    if phrase is not last:
        draft.set_children(last, [phrase])
        draft.dissolve(last)
    if verb.label == "VB":
        draft.relabel(verb, "VBP")
    for correlative in before:
        draft.relabel(correlative, "RB")
    draft.add_tag(predicate, "PRD")
    draft.dissolve(unlike)
    draft.wrap(node, 0, node.children.index(conjunction), "VP")


@preprocessing_rule("auxiliary-over-conjuncts", "B.6.1", at="VP", having="CC CONJP")
def move_auxiliary_out_of_conjunct(node: Tree, draft: Draft) -> None:
    """A conjunct whose verb needs an auxiliary shares that of the first conjunct.

    A participle shares "be", and a bare verb shares "to" or a modal.

    (VP (VP (VBD was) (VP (VBN cut) (NP (-NONE- *)))) (CC and) (VP (VBN dried) (NP (-NONE- *))))
    ->  (VP (VBD was) (VP cut *) (CC and) (VP dried *))
    """
    first, *others = node.children
    last = next((child for child in reversed(others) if child.label == "VP"), None)
    if last is None or first.label != "VP" or first.children[-1].label != "VP":
        return
    is_passive = child_labelled(last, ("VBN",)) is not None and (
        has_passive_trace(last) if draft.has_nulls else _is_finite_passive(first)
    )
    is_progressive = all(child_labelled(each, ("VBG",)) for each in (first.children[-1], last))
    shares_be = (is_passive or is_progressive) and first_word(first) in draft.words["be"]
    if (shares_be or _share_infinitive_marker(node.children)) and not first.decisions:
        draft.dissolve(first)


def _is_finite_passive(phrase: Tree) -> bool:
    """After "been", a participle may share "have" instead."""
    auxiliary, below = phrase.children[0], phrase.children[-1]
    return auxiliary.label in FINITE and child_labelled(below, ("VBN",)) is not None


def _share_infinitive_marker(phrases: list[Tree]) -> bool:
    """Whether only the first verb phrase has "to" or a modal, and the others have bare verbs."""
    first, *others = (phrase for phrase in phrases if phrase.label == "VP")
    if [child.label for child in first.children] not in (["TO", "VP"], ["MD", "VP"]):
        return False
    return bool(others) and all(child_labelled(other, ("VB",)) for other in others)


@preprocessing_rule("infinitives-share-to", "B.6.1", at="S", having="CC")
def join_infinitives(node: Tree, draft: Draft) -> None:
    """Conjoined infinitives that have one "to" are one clause.

    (S (S (VP (TO to) (VP (VB row)))) (CC and) (S (VP (VB swim))))
    ->  (S (VP (VP to row) (CC and) (VP swim)))
    """
    clauses = [child for child in node.children if child.label not in ("CC", ",")]
    if len(clauses) < 2 or not all(map(_is_bare_clause, clauses)):
        return
    phrases = [clause.children[-1] for clause in clauses]
    if first_word(phrases[0]) != "to" or not _share_infinitive_marker(phrases):
        return
    start = node.children.index(clauses[0]) + len(clauses[0].children) - 1
    for clause in clauses:
        if clause is not clauses[0] and len(clause.children) > 1:
            draft.remove(clause.children[0])
        draft.dissolve(clause)
    draft.wrap(node, start, len(node.children), "VP")


def _is_bare_clause(clause: Tree) -> bool:
    """A verb phrase, with at most a null subject."""
    if clause.label != "S" or clause.tags or clause.index or clause.decisions:
        return False
    *before, last = clause.children
    return last.label == "VP" and [null_kind(child) for child in before] in ([], ["*"])
