"""Phrases with no fixed category: fragments, reduced relatives, headings (3.5.9, B.8, B.13-15)."""

from ccgforge.penn.tree import Role, Tree
from ccgforge.translate.labels import (
    ADJECTIVES,
    ADVERBS,
    CLAUSES,
    CONJUNCTIONS,
    NOUNS,
    PREPOSITIONS,
    VERBS,
    WH_PHRASES,
    child_labelled,
    content,
    first_word,
    labels,
    null_kind,
    subject_of,
)
from ccgforge.translate.preprocess.draft import Draft
from ccgforge.translate.preprocess.rule import preprocessing_rule

_NOUN_LIKE = NOUNS | labels("NP NML NX CD SYM FW ADD LS PRP $ QP XX GW")


def label_for(children: list[Tree]) -> str:
    """The label of a phrase with these children, where the tree does not give one."""
    first, last = children[0].label, children[-1].label
    if first in PREPOSITIONS and len(children) > 1:
        return "SBAR" if last in CLAUSES else "PP"
    if first in VERBS:
        return "VP"
    if len(children) == 1 and children[0].children:
        return first
    if (first in _NOUN_LIKE or first == "DT") and last in _NOUN_LIKE:
        return "NP"
    if all(child.word for child in children):
        return "ADJP" if last in ADJECTIVES else "ADVP" if last in ADVERBS else "NP"
    return "FRAG"


@preprocessing_rule("heading", "", at="TITLE HEADING CAPTION CIT META TOP ROOT REF TYPO")
def label_heading(node: Tree, draft: Draft) -> None:
    """A title, caption or citation, or a root over several sentences, is labelled by its content.

    (TITLE (NP Results) (. .))  ->  (NP (NP Results) (. .))
    """
    inside = content(node) or node.children
    if len(inside) > 1 and all(child.label in CLAUSES for child in inside):
        draft.relabel(node, "S")
    elif node.parent is not None and node.label in ("CIT", "META", "REF"):
        draft.relabel(node, "PRN")
    else:
        draft.relabel(node, "FRAG" if inside[0].children else label_for(inside))


@preprocessing_rule("unknown-phrase", "B.15", at="X")
def label_unknown_phrase(node: Tree, draft: Draft) -> None:
    """An X is labelled by its content, and is an adjunct.

    (X (DT the) (JJR sooner))  ->  (NP-ADV (DT the) (JJR sooner))
    """
    label = "NP" if node.children[0].label == "DT" else label_for(content(node) or node.children)
    draft.relabel(node, "FRAG" if label == "X" else label)
    if node.parent is not None and len(content(node.parent)) > 1:
        draft.add_tag(node, "ADV")


@preprocessing_rule("root-parenthetical", "B.13", at="PRN")
def label_root_parenthetical(node: Tree, draft: Draft) -> None:
    """A whole tree in brackets is what the brackets hold."""
    if node.parent is None:
        draft.relabel(node, "FRAG")


@preprocessing_rule("stranded-conjunct", "B.14", at="NAC", having="CC CONJP")
def label_stranded_conjunct(node: Tree, draft: Draft) -> None:
    """A conjunction and a conjunct that stand apart from their coordination are an afterthought.

    (NAC (CC and) (PP by sea))  ->  (PRN (CC and) (PP by sea))
    """
    if content(node)[0].label in CONJUNCTIONS and node.parent is not None:
        draft.relabel(node, "PRN")


@preprocessing_rule("reduced-relative", "B.8", at="RRC")
def label_reduced_relative(node: Tree, draft: Draft) -> None:
    """A reduced relative clause has the label of its predicate.

    (RRC (ADVP now) (PP in Lima))  ->  (PP (ADVP now) (PP in Lima))
    """
    for label in ("VP", "ADJP", "NP", "PP", "ADVP"):
        found = [child for child in node.children if child.label == label]
        predicate = next((c for c in found if label != "NP" or "TMP" not in c.tags), None)
        if predicate is not None:
            draft.relabel(node, label)
            draft.drop_tags(predicate, "PRD")
            draft.set_role(predicate, Role.HEAD)
            return


@preprocessing_rule("fragment", "B.14", at="FRAG")
def analyse_fragment(node: Tree, draft: Draft) -> None:
    """A fragment with a subject is a clause, and one with a wh-word is a question.

    (FRAG (WHADVP why) (RB not))  ->  (SBARQ (WHADVP why) (RB not))
    """
    subject = subject_of(node)
    if subject is not None and subject.start == subject.end:
        draft.remove(subject)
    inside = content(node)
    if subject in inside and any(c.label == "VP" or "PRD" in c.tags for c in inside):
        draft.relabel(node, "S")
    elif len(inside) > 1 and child_labelled(node, WH_PHRASES):
        draft.relabel(node, "SBAR" if node.parent and node.parent.label == "VP" else "SBARQ")
    elif len(inside) > 1 and not any(c.label in CLAUSES or c.label == "VP" for c in inside):
        if subject is not None and subject in inside:
            draft.set_role(subject, Role.HEAD)
        else:
            _choose_function_word(inside, draft)
    elif len(inside) > 1 and all(child.word for child in inside):
        draft.relabel(node, label_for(inside))


def _choose_function_word(inside: list[Tree], draft: Draft) -> None:
    """A fragment's opening conjunction, preposition or "not" takes the next phrase (3.5.9)."""
    first = inside[0]
    opens = first.label in CONJUNCTIONS or first.label in PREPOSITIONS or first_word(first) == "not"
    phrases = [child for child in inside[1:] if child.label in ("NP", "PP", "ADJP")]
    if opens and first.word and phrases and not any(c.label == "CC" for c in inside[1:]):
        draft.set_role(first, Role.HEAD)
        draft.set_role(phrases[0], Role.COMPLEMENT)


@preprocessing_rule("verbless-clause", "B.10, B.16", at="S SINV SQ")
def label_verbless_clause(node: Tree, draft: Draft) -> None:
    """A clause of which ellipsis or extraction leaves only the subject is that subject.

    (S (NP-SBJ the old one))  ->  (NP (NP the old one))
    """
    subject = subject_of(node)
    if subject is None or subject.start == subject.end or subject.gap:
        return
    for child in node.children:
        if "PRD" in child.tags and null_kind(child) == "*T*" and len(content(node)) == 2:
            draft.remove(child)
            break
        if child.label in VERBS or child.label in ("VP", "UCP", "ADJP") or "PRD" in child.tags:
            return
        if child.label in CLAUSES and child is not subject:
            return
    if node.parent is None or not draft.has_gapping:
        draft.drop_tags(subject, "SBJ")
        draft.set_role(subject, Role.HEAD)
        draft.relabel(node, subject.label if subject.label != "S" else "NP")
        if node.parent is not None and node.parent.label == "SBAR":
            draft.set_role(node, Role.COMPLEMENT)
