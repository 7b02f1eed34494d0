"""Direct questions in trees with no null elements, where the brackets hide what is missing."""

from ccgforge.convert.preprocess.missing_nulls import stranded_preposition
from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    FINITE,
    WH_PHRASES,
    child_labelled,
    content,
    first_word,
    spelling,
    subject_of,
    verb_of,
)
from ccgforge.syntax.penn.tree import Tree


def _questions(draft: Draft) -> list[tuple[Tree, Tree]]:
    """The wh-phrase and the clause of each question that no trace or person has analysed."""
    found = []
    for question in () if draft.has_nulls else draft.clauses:
        wh, clause = child_labelled(question, WH_PHRASES), child_labelled(question, ("SQ",))
        if wh and clause and not any(node.decisions for node in (clause, *clause.children)):
            found.append((wh, clause))
    return found


@preprocessing_rule("wh-phrase-label", "B.11")
def relabel_wh_phrases(root: Tree, draft: Draft) -> None:
    """A fronted PP that holds a wh-phrase is one too, and "how tall" is no noun phrase.

    (SBARQ (WHNP (WRB how) (JJ tall)) (SQ (VBZ is) (NP (NNP Bo))))
    ->  (SBARQ (WHADJP how tall) (SQ is Bo))
    """
    for question in () if draft.has_nulls else draft.clauses:
        if question.label not in ("SBAR", "SBARQ") or len(question.children) < 2:
            continue
        first = question.children[0]
        shape = [child.label for child in first.children]
        if first.label == "PP" and shape in (["IN", "WHNP"], ["TO", "WHNP"]):
            draft.relabel(first, "WHPP")
        elif first.label in ("WHNP", "WHADJP") and shape == ["WRB", "JJ"]:
            is_amount = spelling(first.children[1]) in draft.words["quantifiers"]
            draft.relabel(first, "WHNP" if is_amount else "WHADJP")


@preprocessing_rule("subject-question", "3.9.2")
def bracket_subject_question(root: Tree, draft: Draft) -> None:
    """Only an auxiliary is inverted, so what follows another verb is its object.

    (SBARQ (WHNP (WP who)) (SQ (VBD built) (NP (PRP it))))
    ->  (SBARQ (WHNP who) (SQ (VP built it)))
    """
    for wh, clause in _questions(draft):
        verb = clause.children[0]
        if verb.label == "POS":
            draft.relabel(verb, "VBZ")
        if wh.label != "WHNP" or verb.label not in FINITE - {"MD"}:
            continue
        has_subject = any("SBJ" in child.tags for child in clause.children)
        is_auxiliary = spelling(verb) in draft.words["copulas"] | draft.words["do"]
        if not (is_auxiliary or has_subject or child_labelled(clause, ("VP",))):
            draft.wrap(clause, 0, len(clause.children), "VP")


@preprocessing_rule("inversion-in-verb-phrase", "3.9.2")
def lift_inverted_verb(root: Tree, draft: Draft) -> None:
    """A verb whose subject follows it is inverted, and heads the question itself.

    (SBARQ (WHNP (WP what)) (SQ (VP (VBZ is) (NP-SBJ (PRP it)))))
    ->  (SBARQ (WHNP what) (SQ (VBZ is) (NP-SBJ it)))
    """
    for wh, clause in _questions(draft):
        phrase = clause.children[0]
        if phrase.label != "VP" or subject_of(clause) or not subject_of(phrase):
            continue
        if phrase.children[0].label in FINITE and first_word(phrase) in draft.words["be"]:
            draft.drop_tags(wh, "SBJ")
            draft.dissolve(phrase)


@preprocessing_rule("subject-of-question", "3.9.2")
def bound_inverted_subject(root: Tree, draft: Draft) -> None:
    """After "be", the subject ends before its participle, and has what cannot be a predicate.

    In "what is the depth of the bay" the wh-phrase is the predicate, so the PP is not.

    (SBARQ (WHADVP (WRB when)) (SQ (VBD was) (NP (NP (PRP it)) (VP (VBN built)))))
    ->  (SBARQ (WHADVP when) (SQ (VBD was) (NP it) (VP built)))
    """
    for wh, clause in _questions(draft):
        if len(inside := content(clause)) < 2:
            continue
        verb, subject, *rest = inside
        if spelling(verb) not in draft.words["be"] or subject.label != "NP":
            continue
        if not rest and _ends_in_predicate(subject, wh):
            participle = subject.children[-1]
            draft.remove(participle)
            draft.insert(clause, clause.children.index(subject) + 1, participle)
            draft.set_tags(subject.children[0], subject.tags)
            draft.dissolve(subject)
        elif rest and wh.label == "WHNP" and all(map(_may_modify_noun, rest)):
            if first_word(subject) == "there":
                for phrase in rest:
                    draft.add_tag(phrase, "ADV")
            elif not child_labelled(subject, ("PRP",)):
                start, end = clause.children.index(subject), clause.children.index(rest[-1]) + 1
                draft.wrap(clause, start, end, "NP", tags=subject.tags)
                draft.set_tags(subject, ())


def _ends_in_predicate(subject: Tree, wh: Tree) -> bool:
    """A lone participle, or after "when" or "where" one with no agent, is no reduced relative."""
    if [child.label for child in subject.children] != ["NP", "VP"]:
        return False
    verb, *others = subject.children[1].children
    is_adverb = wh.label == "WHADVP" and all(first_word(other) != "by" for other in others)
    return verb.label == "VBN" and (is_adverb or not others)


def _may_modify_noun(phrase: Tree) -> bool:
    """An untagged PP or infinitive that has its object."""
    if phrase.tags or stranded_preposition(phrase.children[-1] if phrase.label == "S" else phrase):
        return False
    verb = verb_of(phrase) if phrase.label == "S" else None
    has_object = any(node.label == "NP" for node in phrase.walk())
    return has_object and (phrase.label == "PP" or (verb is not None and verb.label == "TO"))
