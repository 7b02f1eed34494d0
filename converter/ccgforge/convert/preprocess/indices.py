"""Traces whose indices, or whose places, do not fit a CCG analysis (manual 3.11, B.16)."""

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    CLAUSES,
    FINITE,
    MOVEMENT,
    PUNCTUATION,
    WH_PHRASES,
    child_labelled,
    is_adverbial,
    null_of,
    verb_of,
)
from ccgforge.core.flags import Flag
from ccgforge.syntax.penn.tree import Role, Tree

_TAKE_NULL_ARGUMENTS = CLAUSES | {"VP", "PP"}


@preprocessing_rule("stray-trace", "B.16")
def link_stray_traces(root: Tree, draft: Draft) -> None:
    """A noun phrase trace with no filler above it belongs to a free wh-phrase, or to a passive.

    (SBAR (WHNP (WP whom)) (S (NP-SBJ (PRP we)) (VP (VBD saw) (NP (-NONE- *T*-7)))))
    ->  (SBAR (WHNP-1 whom) (S we saw *T*-1))
    """
    if not draft.moved:
        return
    for trace in draft.nulls:
        phrase, filler = trace.parent, draft.fillers.get(trace.index)
        if trace.word != "*T*" or phrase is None or phrase.label != "NP":
            continue
        above = list(phrase.ancestors())
        is_bound = filler is not None and filler.parent in above and "SBJ" not in filler.tags
        if filler is not None and is_bound and not _is_intermediate(filler):
            continue
        free = [
            child
            for node in above
            for child in node.children
            if child.label in WH_PHRASES and child.index not in draft.moved
        ]
        verb_phrase = next((node for node in above if node.label != "PP"), root)
        if free and filler is not None and is_bound:
            draft.remove(filler)
        if free:
            draft.change_null(trace, "*T*", draft.new_index())
            draft.set_index(free[0], trace.index)
            draft.fillers[trace.index] = free[0]
        elif is_bound:
            continue
        elif (filler is not None and child_labelled(verb_phrase, ("VBN",))) or (
            "SBJ" in phrase.tags and _is_tenseless(above[0])
        ):
            draft.change_null(trace, "*", trace.index)
        else:
            continue
        draft.flag(Flag.ASSUMED_INDEX)


def _is_intermediate(filler: Tree) -> bool:
    """A null operator that opens a verb's complement only marks a step on the way to the filler."""
    clause = filler.parent
    if not filler.is_wordless or clause is None or clause.parent is None or clause.tags:
        return False
    return clause.label == "SBAR" and clause.parent.label == "VP" and not clause.index


def _is_tenseless(clause: Tree) -> bool:
    verb = verb_of(clause)
    return verb is not None and verb.label not in FINITE


@preprocessing_rule("trace-in-particle", "B.16")
def lift_trace_out_of_particle(root: Tree, draft: Draft) -> None:
    """A particle has no object, so a trace beside it is the verb's.

    (SBAR (WHNP-1 (WP what)) (S (NP-SBJ (PRP we)) (VP (VBD ate) (PRT (RP up) (NP (-NONE- *T*-1))))))
    ->  (SBAR (WHNP-1 what) (S (NP-SBJ we) (VP (VBD ate) (PRT up) (NP *T*-1))))
    """
    for null in draft.nulls:
        empty = _wordless_phrase(null) if null.word in MOVEMENT else None
        particle = empty.parent if empty else None
        if empty and particle and particle.parent and particle.label == "PRT":
            draft.remove(empty)
            draft.insert(particle.parent, particle.parent.children.index(particle) + 1, empty)


@preprocessing_rule("fronted-object", "3.9.4")
def mark_trace_of_fronted_object(root: Tree, draft: Draft) -> None:
    """An object that is co-indexed with a topic or a wh-phrase is a gap, and no passive trace.

    (S (NP-TPC-1 (DT that)) (NP-SBJ (PRP I)) (VP (VBP like) (NP (-NONE- *-1))))
    ->  (S (NP-TPC-1 that) (NP-SBJ I) (VP like *T*-1))
    """
    for null in draft.nulls:
        if null.word != "*" or not null.index or null.index in draft.moved:
            continue
        filler, phrase = draft.fillers.get(null.index), null.parent
        if filler is None or phrase is None or phrase.label != "NP" or "SBJ" in phrase.tags:
            continue
        is_fronted = "SBJ" not in filler.tags and ("TPC" in filler.tags or filler.label == "WHNP")
        if is_fronted and filler.parent in list(phrase.ancestors()) and not is_adverbial(phrase):
            draft.change_null(null, "*T*", null.index)
            draft.flag(Flag.ASSUMED_INDEX)


@preprocessing_rule("modified-trace", "B.16")
def lift_modifiers_of_traces(root: Tree, draft: Draft) -> None:
    """What modifies a trace becomes an adjunct of the phrase that holds the trace.

    (VP (VBN built) (NP (NP (-NONE- *)) (PP (IN of) (NP (NN oak)))))
    ->  (VP (VBN built) (NP *) (PP:adjunct of oak))
    """
    for null in draft.nulls:
        empty = _wordless_phrase(null)
        phrase = empty.parent if empty and empty.label == "NP" else None
        if phrase and phrase.parent and phrase.label == "NP" and phrase.children[0] is empty:
            draft.set_tags(phrase.children[0], phrase.tags)
            for modifier in phrase.children[1:]:
                if modifier.label not in PUNCTUATION:
                    draft.set_role(modifier, Role.ADJUNCT)
            draft.dissolve(phrase)


@preprocessing_rule("stray-null", "3.11")
def remove_stray_nulls(root: Tree, draft: Draft) -> None:
    """A wordless phrase that is no trace, subject, object or operator is cut out.

    (VP (VBD left) (ADVP (-NONE- *)))  ->  (VP (VBD left))
    """
    for null in draft.nulls:
        empty = _wordless_phrase(null) if null.word not in MOVEMENT else None
        if empty is None or empty.parent is None or null_of(empty) is not null:
            continue
        is_operator = empty.label in WH_PHRASES and empty.parent.label in ("SBAR", "SBARQ")
        is_argument = empty.label == "NP" and empty.parent.label in _TAKE_NULL_ARGUMENTS
        if not is_operator and not is_argument:
            draft.remove(empty)


def _wordless_phrase(node: Tree) -> Tree | None:
    """The largest wordless phrase around a null element, or None if that was cut out."""
    while node.parent is not None and node in node.parent.children:
        if node.parent.start != node.parent.end:
            return node
        node = node.parent
    return None
