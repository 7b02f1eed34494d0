"""Fronted and shared phrases (manual 3.5.7, 3.9.4, 3.10.1, B.9)."""

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    CLAUSES,
    WH_PHRASES,
    is_adverbial,
    subject_of,
    trace_phrases,
)
from ccgforge.syntax.penn.tree import Role, Tree


@preprocessing_rule("filler", "3.9.4")
def mark_fillers(root: Tree, draft: Draft) -> None:
    """A fronted or shared phrase takes its category from its traces.

    (S (NP-TPC-1 (DT that)) (NP-SBJ (PRP I)) (VP (VBP like) (NP (-NONE- *T*-1))))
    ->  (S (NP-TPC-1:filler that) (NP-SBJ I) (VP like *T*-1))
    """
    for index in sorted(draft.moved | draft.shared):
        filler = draft.fillers.get(index)
        if filler is None or filler.parent is None or filler.role is not None:
            continue
        parent = filler.parent
        if index in draft.shared and filler is not parent.children[0]:
            draft.set_role(filler, Role.SHARED)
        elif (
            parent.label in CLAUSES and "SBJ" not in filler.tags and filler.label not in WH_PHRASES
        ):
            _mark_fronted(filler, parent, draft)


def _mark_fronted(filler: Tree, clause: Tree, draft: Draft) -> None:
    """A noun phrase is topicalized. Anything else is an argument on the verb's left (3.5.7)."""
    gaps = [gap for gap in trace_phrases(clause, filler.index) if filler not in gap.ancestors()]
    if not gaps:
        return
    is_argument = any("PRD" in gap.tags or not is_adverbial(gap) for gap in gaps)
    if filler.label in ("PP", "ADVP", "SBAR") and clause.label != "SINV":
        is_argument = is_argument and any("PRD" in gap.tags or gap.label == "SBAR" for gap in gaps)
    if is_argument and clause.label != "SINV" and filler.label == "NP":
        draft.set_role(filler, Role.FILLER)
        return
    draft.set_role(filler, Role.COMPLEMENT if is_argument else Role.ADJUNCT)
    subject = subject_of(clause)
    for gap in gaps:
        holder = gap.parent
        is_embedded = holder is not None and holder.parent is not clause and holder is not clause
        if holder and subject and is_embedded and clause.label == "SINV" and len(gaps) == 1:
            _lower_subject(subject, holder, draft)
        draft.remove(gap)


def _lower_subject(subject: Tree, holder: Tree, draft: Draft) -> None:
    """After a fronted predicate, the noun phrase is the object of the last verb (B.9)."""
    clause = subject.parent
    assert clause is not None
    before = clause.children[clause.children.index(subject) - 1]
    if holder.label == "VP" and before.end == holder.end and before.label == "VP":
        draft.remove(subject)
        draft.insert(holder, len(holder.children), subject)
