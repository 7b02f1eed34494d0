"""Traces whose indices, or whose places, do not fit a CCG analysis (manual 3.10.1, B.16)."""

from itertools import takewhile

from ccgforge.model.flags import Flag
from ccgforge.penn.tree import Role, Tree
from ccgforge.translate.labels import (
    ADJECTIVES,
    CLAUSES,
    CONJUNCTIONS,
    FINITE,
    MOVEMENT,
    PUNCTUATION,
    VERBS,
    WH_PHRASES,
    child_labelled,
    is_adverbial,
    null_of,
    trace_phrases,
    verb_of,
)
from ccgforge.translate.preprocess.draft import Draft
from ccgforge.translate.preprocess.rule import preprocessing_rule
from ccgforge.translate.preprocess.sharing import conjuncts_around

_NOUN_TRACES = ("NML", "NX")
_TAKE_NULL_ARGUMENTS = CLAUSES | {"VP", "PP"}
_DETERMINERS = ("DT", "PRP$")


@preprocessing_rule("stray-trace", "B.16")
def link_stray_traces(root: Tree, draft: Draft) -> None:
    """A noun phrase trace with no filler above it belongs to a free wh-phrase, or to a passive.

    (SBAR (WHNP 0) (S we saw (NP *T*-7)))  ->  (SBAR (WHNP-1 0) (S we saw (NP *T*-1)))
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


@preprocessing_rule("fronted-object", "3.9.4")
def mark_trace_of_fronted_object(root: Tree, draft: Draft) -> None:
    """An object that is co-indexed with a topic or a wh-phrase is a gap, and no passive trace.

    (S (NP-TPC-1 that) (NP-SBJ I) (VP (VBP like) (NP *-1)))  has *T*-1 for *-1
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


@preprocessing_rule("shared-phrase", "3.10.1")
def place_shared_phrases(root: Tree, draft: Draft) -> None:
    """A phrase is shared only by like conjuncts. Otherwise it takes the place of its last trace.

    (PP (PP from 3 *RNR*-1) (PP to 6 *RNR*-1) (NML-1 weeks))  ->  (PP (PP from 3) (PP to 6 weeks))
    """
    for index in sorted(draft.shared):
        filler, gaps = draft.fillers.get(index), trace_phrases(root, index)
        if not gaps or filler is None or filler.parent is None:
            continue
        holders = [gap.parent for gap in gaps if gap.parent is not None]
        are_nouns = all(gap.label in _NOUN_TRACES for gap in gaps)
        if _are_conjoined(gaps, filler) and not _is_in_island(gaps):
            determined = [child_labelled(holder, _DETERMINERS) is not None for holder in holders]
            if not are_nouns or all(determined) or all(h.label == "NML" for h in holders):
                continue
            if not any(determined) and (_share_as_nouns(gaps, filler, draft) or _are_objects(gaps)):
                continue
            if any(determined) and _share_among_determiners(gaps, filler, draft):
                continue
        _move_to_last_trace(filler, gaps, draft)


def _are_conjoined(gaps: list[Tree], filler: Tree) -> bool:
    """Whether each trace ends a conjunct of one coordination, which the filler follows."""
    common, conjuncts = conjuncts_around(gaps)
    if not conjuncts or filler.start < gaps[-1].start:
        return False
    between = common.children[
        common.children.index(conjuncts[0]) : common.children.index(conjuncts[-1])
    ]
    is_list = any(child.label in CONJUNCTIONS or child.label == "," for child in between)
    if gaps[0].label not in _NOUN_TRACES:
        return is_list
    return is_list and len({conjunct.label for conjunct in conjuncts}) == 1


def _is_in_island(gaps: list[Tree]) -> bool:
    """Whether a trace is in an aside, or in a conjunct of several remnants. No gap leaves those."""
    common, _ = conjuncts_around(gaps)
    return any(
        node.label == "PRN" or _has_remnants_only(node)
        for gap in gaps
        for node in takewhile(lambda above: above is not common, gap.ancestors())
    )


def _has_remnants_only(conjunct: Tree) -> bool:
    remnants = [child for child in conjunct.children if child.gap and not child.is_wordless]
    return conjunct.label == "VP" and len(remnants) > 1 and not child_labelled(conjunct, VERBS)


def _are_objects(gaps: list[Tree]) -> bool:
    """Whether each trace ends the object of a preposition or verb, as in "in low and in high"."""
    return all(
        (holder := gap.parent) is not None
        and holder.children[0] is not gap
        and holder.children[-1] is gap
        and holder.parent is not None
        and holder.parent.label in ("PP", "VP")
        and holder.parent.children[-1] is holder
        for gap in gaps
    )


def _share_as_nouns(gaps: list[Tree], filler: Tree, draft: Draft) -> bool:
    """Conjuncts with no determiner are noun modifiers, and the whole is one bare noun."""
    parent = filler.parent
    assert parent is not None
    holders = [gap.parent for gap in gaps if gap.parent is not None]
    if any(holder.parent is not parent or len(holder.children) < 2 for holder in holders):
        return False
    start, end = parent.children.index(holders[0]), parent.children.index(holders[-1]) + 1
    for holder in holders:
        draft.relabel(holder, "NML")
    is_counted = any(len(h.children) > 2 and h.children[0].label == "CD" for h in holders)
    ends_in_traces = all(holder.children[-1] in gaps for holder in holders)
    if is_counted and ends_in_traces and filler in parent.children[end : end + 1]:
        # In "two red and one tan hats" the number counts the noun, so the traces have to stay.
        draft.wrap(parent, start, end + 1, "NML")
        return True
    for gap, holder in zip(gaps, holders, strict=True):
        before = holder.children[holder.children.index(gap) - 1]
        is_adjective = before.label in (*ADJECTIVES, "ADJP") and before.end == gap.start
        if is_adjective and not child_labelled(holder, CONJUNCTIONS):
            draft.set_role(before, Role.HEAD)
        draft.remove(gap)
    draft.wrap(parent, start, end, "NML")
    draft.shared.discard(filler.index)
    return True


def _share_among_determiners(gaps: list[Tree], filler: Tree, draft: Draft) -> bool:
    """In "little or no water", a word that is conjoined with a determiner is a determiner too."""
    holders = [gap.parent for gap in gaps if gap.parent is not None]
    bare = [holder for holder in holders if not child_labelled(holder, _DETERMINERS)]
    if any(holder.parent is not filler.parent or len(holder.children) != 2 for holder in bare):
        return False
    for holder in bare:
        draft.set_role(holder.children[0], Role.HEAD)
        draft.set_role(holder.children[1], Role.COMPLEMENT)
    return True


def _move_to_last_trace(filler: Tree, gaps: list[Tree], draft: Draft) -> None:
    holder, parent = gaps[-1].parent, filler.parent
    assert holder is not None and parent is not None
    draft.shared.discard(filler.index)
    if len(gaps) > 1:
        draft.flag(Flag.SHARING_GIVEN_UP)
    end = gaps[-1].start
    between = [w for w in draft.root.words() if end <= w.start < filler.start]
    is_adjacent = end == holder.end <= filler.start and all(w.label in PUNCTUATION for w in between)
    if is_adjacent and all(mark.parent is parent for mark in between) and holder is not parent:
        draft.set_tags(filler, filler.tags or gaps[-1].tags)
        for node in (*between, filler):
            draft.remove(node)
            draft.insert(holder, len(holder.children), node)
    for gap in gaps:
        draft.remove(gap)


@preprocessing_rule("modified-trace", "B.16")
def lift_modifiers_of_traces(root: Tree, draft: Draft) -> None:
    """What modifies a trace becomes an adjunct of the phrase that holds the trace.

    (VP (VBN built) (NP (NP *) (PP of oak)))  ->  (VP (VBN built) (NP *) (PP of oak))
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
    """A wordless phrase that is no trace, subject, object or operator is cut out."""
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
