"""Phrases with no fixed category: fragments, reduced relatives, headings (3.5.9, B.8, B.13-15)."""

from itertools import pairwise

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    ADVERBS,
    ASIDES,
    CLAUSES,
    CONJUNCTIONS,
    FINITE,
    NOUNS,
    PREPOSITIONS,
    PUNCTUATION,
    VERBS,
    WH_PHRASES,
    child_labelled,
    content,
    first_word,
    is_adverbial,
    labels,
    null_kind,
    spelling,
    subject_of,
    verb_of,
)
from ccgforge.syntax.penn.tree import Role, Tree

_OPENERS = ADVERBS | labels("ADVP INTJ UH")
_REMARKS = _OPENERS | labels("ADJP JJ PP")
_NOUN_LIKE = NOUNS | labels("NP NML NX CD SYM FW ADD LS PRP $ QP XX GW")


def label_for(children: list[Tree]) -> str:
    """The label of a phrase with these children, where the tree does not give one."""
    first, last = children[0].label, children[-1].label
    if first in PREPOSITIONS and len(children) > 1:
        return "SBAR" if last in CLAUSES else "PP"
    if first in ("VBN", "VBG") and children[0].children and last in NOUNS:
        # A compound such as "dark - adapted" modifies the noun, and takes no object.
        return "NP"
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

    (TITLE (NNS Results) (. .))  ->  (NP (NNS Results) (. .))
    """
    inside = content(node) or node.children
    if len(inside) > 1 and all(child.label in CLAUSES for child in inside):
        draft.relabel(node, "S")
    elif node.parent is not None and node.label in ASIDES:
        draft.relabel(node, "PRN")
    else:
        draft.relabel(node, "FRAG" if inside[0].children else label_for(inside))


@preprocessing_rule("unknown-phrase", "B.15", at="X")
def label_unknown_phrase(node: Tree, draft: Draft) -> None:
    """An X is labelled by its content, and is an adjunct.

    (FRAG (X (DT the) (JJR sooner)) (NP (DT the) (JJR better)))
    ->  (FRAG (NP-ADV the sooner) (NP the better))
    """
    label = "NP" if node.children[0].label == "DT" else label_for(content(node) or node.children)
    draft.relabel(node, "FRAG" if label == "X" else label)
    if node.parent is not None and len(content(node.parent)) > 1:
        draft.add_tag(node, "ADV")


@preprocessing_rule("root-parenthetical", "B.13", at="PRN")
def label_root_parenthetical(node: Tree, draft: Draft) -> None:
    """A whole tree in brackets is what the brackets hold.

    (PRN (-LRB- [) (NP (NN applause)) (-RRB- ]))  ->  (FRAG (LRB [) (NP applause) (RRB ]))
    """
    if node.parent is None:
        draft.relabel(node, "FRAG")


@preprocessing_rule("stranded-conjunct", "B.14", at="NAC", having="CC CONJP")
def label_stranded_conjunct(node: Tree, draft: Draft) -> None:
    """A conjunction and a conjunct that stand apart from their coordination are an afterthought.

    (VP (VBD left) (NAC (CC and) (ADVP (RB fast))))  ->  (VP (VBD left) (PRN (CC and) (ADVP fast)))
    """
    if content(node)[0].label in CONJUNCTIONS and node.parent is not None:
        draft.relabel(node, "PRN")


@preprocessing_rule("list-marker", "B.15", at="NP", having="LS")
def bracket_list_marker(node: Tree, draft: Draft) -> None:
    """The number of a list's item modifies the whole noun phrase, and is no noun.

    (NP (LS 4) (NP (JJ Old) (NN Mill)))  ->  (NP (LST 4) (NP Old Mill))
    """
    first, *rest = content(node)
    if first.label == "LS" and rest and rest[0].label in (*NOUNS, "NP", "DT", "JJ"):
        draft.wrap(node, 0, node.children.index(rest[0]), "LST")


@preprocessing_rule("reduced-relative", "B.8", at="RRC")
def label_reduced_relative(node: Tree, draft: Draft) -> None:
    """A reduced relative clause has the label of its predicate.

    (RRC (ADVP (RB now)) (PP (IN in) (NP (NNP Lima))))  ->  (PP (ADVP now) (PP:head in Lima))
    """
    conjuncts = [child for child in node.children if child.label == "RRC"]
    if len(conjuncts) > 1:
        for conjunct in conjuncts:
            label_reduced_relative.change(conjunct, draft)
        are_alike = len({conjunct.label for conjunct in conjuncts}) == 1
        draft.relabel(node, conjuncts[0].label if are_alike else "UCP")
        return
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

    (FRAG (WHADVP (WRB why)) (RB not))  ->  (SBARQ (WHADVP why) (RB not))
    """
    subject = subject_of(node)
    if subject is not None and subject.start == subject.end:
        draft.remove(subject)
    for child in node.children:
        if child.label == "NP" and null_kind(child) == "*T*" and verb_of(node) is None:
            # In "what next" there is no verb that could lack the wh-phrase.
            draft.remove(child)
    inside = content(node)
    for clause in inside:
        if subject and clause.label == "S" and "PRD" in clause.tags and _is_sentence(clause):
            # In "one goal : they want work" the clause spells out the noun phrase.
            draft.drop_tags(clause, "PRD")
            draft.drop_tags(subject, "SBJ")
    if subject in inside and any(c.label == "VP" or "PRD" in c.tags for c in inside):
        draft.relabel(node, "S")
    elif len(inside) < 2:
        is_conjunct = node.parent is not None and node.role is Role.CONJUNCT
        if is_conjunct and child_labelled(node, WH_PHRASES):
            draft.relabel(node, "SBARQ")
    elif all(child.label == "ADJP" and not child.tags for child in inside):
        draft.relabel(node, "ADJP")
    elif child_labelled(node, WH_PHRASES) or inside[0].label in ("WRB", "WP"):
        _bracket_prepositional_phrase(node, draft)
        is_embedded = node.parent and (node.parent.label == "VP" or is_adverbial(node))
        is_concessive = node.parent and first_word(inside[0]).endswith("ever")
        draft.relabel(node, "SBAR" if is_embedded or is_concessive else "SBARQ")
    elif inside[0].label == "IN" and inside[1].label in (*CLAUSES, "VP"):
        draft.relabel(node, "SBAR")
    elif subject in inside and not any(c.label in (*CLAUSES, "VP") for c in inside):
        assert subject is not None
        draft.set_role(subject, Role.HEAD)
    elif not _choose_function_word(node, inside, draft):
        _choose_first_phrase(node, inside, draft)


def _is_sentence(clause: Tree) -> bool:
    verb = verb_of(clause)
    return verb is not None and verb.label in FINITE


def _bracket_prepositional_phrase(node: Tree, draft: Draft) -> None:
    """(FRAG (WP what) (IN about) NP)  ->  (FRAG (WP what) (PP (IN about) NP))"""
    for position in range(len(node.children) - 2, 0, -1):
        if [child.label for child in node.children[position : position + 2]] == ["IN", "NP"]:
            draft.wrap(node, position, position + 2, "PP")


def _choose_function_word(node: Tree, inside: list[Tree], draft: Draft) -> bool:
    """A fragment's opening conjunction, preposition or "not" takes the next phrase (3.5.9)."""
    first, *rest = inside
    opens = first.label in CONJUNCTIONS or first.label in PREPOSITIONS or first_word(first) == "not"
    if not (opens and first.word) or any(c.label in (*CLAUSES, "VP", "CC") for c in rest):
        return False
    phrases = [child for child in rest if child.label in ("NP", "PP", "ADJP")]
    if not phrases and first.label == "IN":
        phrases = [child for child in rest if child.label in ("ADVP", "SBAR", "UCP")]
        if all(child.word for child in rest):
            start, end = node.children.index(rest[0]), node.children.index(rest[-1]) + 1
            phrases = [draft.wrap(node, start, end, label_for(rest))]
    if phrases:
        draft.set_role(first, Role.HEAD)
        draft.set_role(phrases[0], Role.COMPLEMENT)
    return bool(phrases)


def _choose_first_phrase(node: Tree, inside: list[Tree], draft: Draft) -> None:
    """Adverbs before a phrase modify it. A noun phrase before a mark is what the rest is about."""
    main = next(
        (c for c in inside if c.label not in (*_OPENERS, *CONJUNCTIONS, "PRN", "LST")), None
    )
    if main is None or not main.children or any(child.role is not None for child in inside):
        return
    after = node.children[node.children.index(main) + 1 :]
    marks = [child.label for child in after if child.label != "PRN"]
    is_set_off = main is not inside[-1] and marks[:1] in ([","], [":"])
    if main.label == "NP" and is_set_off and not is_adverbial(main):
        for position in range(len(node.children) - 2, 0, -1):
            conjunction, clause = node.children[position : position + 2]
            if conjunction.label in CONJUNCTIONS and clause.label in CLAUSES:
                draft.wrap(node, position, position + 2, "PRN", Role.ADJUNCT)
        draft.relabel(node, "NP")
        return
    pairs = [(a.label, b.label) for a, b in pairwise(after)]
    if main.label == "NP" and (",", "VP") in pairs and not is_adverbial(main):
        draft.set_role(main, Role.HEAD)
    for opener in inside[: inside.index(main)]:
        if opener.label in _OPENERS and is_adverbial(main) and "VOC" not in main.tags:
            draft.set_role(opener, Role.ADJUNCT)


@preprocessing_rule("verbless-clause", "B.10, B.16", at="S SINV SQ")
def label_verbless_clause(node: Tree, draft: Draft) -> None:
    """A clause of which ellipsis or extraction leaves only the subject is that subject.

    (S (NP-SBJ (DT the) (JJ old) (NN one)))  ->  (NP (NP:head the old one))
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
    if node.parent is None or not draft.has_gapping or "UNF" in node.tags:
        draft.drop_tags(subject, "SBJ")
        draft.set_role(subject, Role.HEAD)
        draft.relabel(node, subject.label if subject.label != "S" else "NP")
        if node.parent is not None and node.parent.label == "SBAR":
            draft.set_role(node, Role.COMPLEMENT)


@preprocessing_rule("label-by-head-word", "B.15", at="NAC NML VP", having="IN JJ VB VBP VBZ VBD")
def label_by_head_word(node: Tree, draft: Draft) -> None:
    """A phrase whose label does not fit its head word gets the label that does.

    (VP (IN in) (NP (NNP Lima)))  ->  (PP (IN in) (NP Lima))
    """
    first, last = node.children[0], node.children[-1]
    if first is last or first.decisions or any(child.role for child in node.children):
        return
    if node.label == "VP":
        is_preposition = (
            first.label == "IN" and spelling(first) in draft.words["plain-prepositions"]
        )
        if is_preposition and last.label == "NP" and verb_of(node) is None:
            draft.relabel(node, "PP")
        elif spelling(first) == "about" and last.label == "S":
            draft.relabel(node, "ADJP")
    elif node.label == "NAC":
        if first.label in VERBS and last.children:
            draft.relabel(node, "VP")
    elif first.label in ("NN", "NNS", "NML") and last.label == "JJ" and len(node.children) == 2:
        sisters = node.parent.children if node.parent else [node]
        if node is not sisters[-1] and sisters[-1].label in NOUNS:
            draft.relabel(node, "ADJP")


@preprocessing_rule(
    "fragment-beside-clause", "B.14", at="S SQ SBARQ UCP", having="FRAG ADJP ADVP S SQ"
)
def set_off_fragment(node: Tree, draft: Draft) -> None:
    """With no conjunction, a verbless remark beside a clause modifies it, and is no conjunct.

    (SQ (S (NP-SBJ (PRP it)) (VP (VBD sank))) (, ,) (SQ (ADVP (RB right))))
    ->  (S (S it sank) (, ,) (FRAG:adjunct right))
    """
    inside = content(node)
    if node.decisions or subject_of(node) or child_labelled(node, CONJUNCTIONS | VERBS | {"VP"}):
        return
    clauses = [c for c in inside if c.label in CLAUSES and is_utterance(c)]
    remarks = [child for child in inside if is_verbless_remark(child, node)]
    if not clauses or not remarks or child_labelled(node, WH_PHRASES):
        return
    if node.label == "UCP" and (node.tags or len(clauses) + len(remarks) < len(inside)):
        return
    for remark in remarks:
        draft.set_role(remark, Role.ADJUNCT)
        if remark.label == "SQ":
            draft.relabel(remark, "FRAG")
    draft.relabel(node, clauses[0].label)


def is_utterance(clause: Tree) -> bool:
    verb = verb_of(clause)
    return verb is not None and verb.label in (*FINITE, "VB") and not is_adverbial(clause)


def is_verbless_remark(node: Tree, parent: Tree) -> bool:
    """A fragment of adjectives, adverbs or PPs. One of nouns is an utterance in its own right."""
    if node.role or node.decisions or node.index or node.is_wordless or is_adverbial(node):
        return False
    if node.label not in ("FRAG", "S", "SQ"):
        return parent.label == "UCP" and node.label in ("ADJP", "ADVP")
    parts = [c for c in node.children if c.label not in PUNCTUATION and not c.is_wordless]
    return all(part.label in _REMARKS and not part.gap for part in parts)
