"""Fillers, traces and wh-phrases (manual 3.9, 3.10.1, B.10, B.11, B.16)."""

from ccgforge.penn.tree import Role, Tree
from ccgforge.translate.labels import (
    CLAUSES,
    FINITE,
    MOVEMENT,
    NOUNS,
    PREPOSITIONS,
    PUNCTUATION,
    SPEAKER,
    WH_PHRASES,
    child_labelled,
    content,
    is_adverbial,
    labels,
    null_of,
    subject_of,
    trace_phrases,
    traces,
    verb_of,
)
from ccgforge.translate.preprocess.draft import Draft
from ccgforge.translate.preprocess.rule import repair

_QUOTED = CLAUSES | {"SBAR", "FRAG", "INTJ"}
_WH_WORDS = labels("WDT WP WP$ WRB")
_WH_DETERMINERS = _WH_WORDS | labels("WHADJP WHADVP")


@repair("filler", "3.9.4")
def mark_fillers(node: Tree, draft: Draft) -> None:
    """A fronted or shared phrase takes its category from its traces.

    (S (NP-TPC-1 that) (NP-SBJ I) (VP (VBP like) (NP (-NONE- *T*-1))))
    """
    if not draft.moved and not draft.shared:
        return
    for child in node.children:
        if not child.index or child.role is not None:
            continue
        if child.index in draft.shared and child is not node.children[0]:
            draft.set_role(child, Role.SHARED)
        elif child.index in draft.moved and node.label in CLAUSES:
            is_fronted = "SBJ" not in child.tags and child.label not in WH_PHRASES
            if is_fronted:
                _mark_fronted(child, node, draft)


def _mark_fronted(filler: Tree, clause: Tree, draft: Draft) -> None:
    """A noun phrase is topicalized. Anything else is an argument on the verb's left (3.5.7)."""
    gaps = [gap for gap in trace_phrases(clause, filler.index) if filler not in gap.ancestors()]
    if not gaps:
        return
    is_argument = any("PRD" in gap.tags or not is_adverbial(gap) for gap in gaps)
    if filler.label in ("PP", "ADVP", "SBAR") and clause.label != "SINV":
        is_argument = is_argument and any(gap.tags or gap.label == "SBAR" for gap in gaps)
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


@repair("null-operator", "3.9.1", at="SBAR SBARQ", having="WHNP WHADVP WHPP WHADJP")
def mark_null_operator(clause: Tree, draft: Draft) -> None:
    """A null relative pronoun binds its gap, and the clause keeps the slash.

    (SBAR (WHNP-1 (-NONE- 0)) (S we ate *T*-1))  has the category S[dcl]/NP
    """
    for child in clause.children:
        if child.label in WH_PHRASES and child.start == child.end:
            draft.set_role(child, Role.FILLER)


@repair("modified-trace", "B.16", having="NP")
def lift_modifiers_of_trace(node: Tree, draft: Draft) -> None:
    """What modifies a trace becomes an adjunct of the phrase that holds the trace.

    (VP (VBN built) (NP (NP *) (PP of oak)))  ->  (VP (VBN built) (NP *) (PP of oak))
    """
    for child in node.children:
        if child.label == "NP" and child.children and child.start != child.end:
            first = child.children[0]
            if first.start == first.end and first.label == "NP":
                first.tags = child.tags
                for modifier in child.children[1:]:
                    if modifier.label not in PUNCTUATION:
                        modifier.role = Role.ADJUNCT
                draft.dissolve(child)
                return


@repair("embedded-subject-trace", "3.9.6", at="VP", having="SBAR S")
def raise_embedded_subject_trace(phrase: Tree, draft: Draft) -> None:
    """A verb takes the verb phrase of a clause whose subject is extracted, and then that subject.

    (VP (VBP say) (SBAR (S *T*-1 (VP won))))  ->  (VP (VBP say) (SBAR (S (VP won))) (NP *T*-1))
    """
    if not draft.moved:
        return
    for position, child in enumerate(phrase.children):
        if child.label not in ("SBAR", "S") or child.start == child.end or is_adverbial(child):
            continue
        clause = child.children[0] if child.label == "SBAR" else child
        subject, verb = subject_of(clause), verb_of(clause)
        null = null_of(subject) if subject and clause.label == "S" else None
        if subject and null and null.word == "*T*" and verb and verb.label in FINITE:
            draft.remove(subject)
            draft.drop_tags(subject, "SBJ")
            draft.insert(phrase, position + 1, subject)
            return


@repair("unbracketed-speaker", "B.13", at="PRN", having="VP")
def bracket_speaker_clause(node: Tree, draft: Draft) -> None:
    """A subject and a verb phrase directly under a parenthetical are a clause."""
    subject, inside = subject_of(node), content(node)
    if subject is not None:
        start, end = node.children.index(inside[0]), node.children.index(inside[-1]) + 1
        draft.wrap(node, start, end, "SINV" if inside[0].label == "VP" else "S")


@repair("speaker-clause", "B.13", at="PRN", having="S SINV")
def bind_quoted_sentence(node: Tree, draft: Draft) -> None:
    """A parenthetical that names the speaker lacks the sentence around it, and changes type.

    (PRN (, ,) (S she said *T*-1) (, ,))  has S[dcl]/S[dcl] inside

    An inverted verb makes the modifier itself, as in CCGbank.
    """
    clause = child_labelled(node, ("S", "SINV"))
    assert clause is not None
    inside = {part.index for part in clause.walk() if part.children}
    for trace in traces(clause):
        if trace.word == "*T*" and (not trace.index or trace.index not in inside):
            (gap, *_) = trace_phrases(clause, trace.index)
            if gap.label not in _QUOTED:
                continue
            trace.index = draft.new_index()
            draft.moved.add(trace.index)
            if clause.label == "SINV":
                draft.remove(gap)
                draft.add_tag(clause, SPEAKER)
            else:
                draft.bind_at(clause, trace.index)
            draft.set_role(clause, Role.HEAD)
            return


@repair("trace-of-ancestor", "3.5.8", at="VP", having="S SBAR")
def remove_trace_of_ancestor(phrase: Tree, draft: Draft) -> None:
    """Outside a speaker clause, a trace of the sentence around it is an ellipsis.

    (S-1 (SBAR as (S she (VP says (S *T*-1)))) , it rained)  loses its trace
    """
    for child in phrase.children:
        null = null_of(child) if child.label in _QUOTED else None
        if null is not None and any(null.index == node.index > 0 for node in phrase.ancestors()):
            draft.remove(child)


@repair("pied-piping", "3.9.5", at="WHNP WHPP WHADVP WHADJP", having="IN TO WHPP PP VBG")
def take_pied_piped_words(phrase: Tree, draft: Draft) -> None:
    """The wh-word is the head, and takes what stands before it as a phrase with a gap.

    (WHPP (IN in) (WHNP which))  ->  (WHPP (PIED (IN in) (NP *T*)) (WHNP which))
    """
    path = _path_to_wh(phrase)
    if len(path) < 2 or path[-1].start == phrase.start or path[-1].end != phrase.end:
        return
    wh, index = path[-1], draft.new_index()
    holder = wh.parent
    assert holder is not None
    draft.insert(holder, holder.children.index(wh), draft.null_phrase("NP", "*T*", index))
    draft.remove(wh)
    for node in path[1:-1]:
        draft.relabel(node, node.label.removeprefix("WH"))
    is_preposition = phrase.label == "WHPP" or phrase.children[0].label in PREPOSITIONS
    rest = draft.wrap(phrase, 0, len(phrase.children), "PP" if is_preposition else "NP")
    for child in rest.children:
        if child.label in WH_PHRASES:
            draft.relabel(child, child.label.removeprefix("WH"))
    if is_preposition:
        rest = draft.wrap(phrase, 0, 1, "PIED")
    rest.role, wh.role, wh.index = Role.COMPLEMENT, Role.HEAD, index
    draft.insert(phrase, 1, wh)


def _path_to_wh(phrase: Tree) -> list[Tree]:
    """From a phrase down its right edge to the largest phrase that opens with a wh-word."""
    path = [phrase]
    while path[-1].children:
        leaves = path[-1].words()
        if leaves and leaves[0].label in _WH_WORDS:
            return path
        path.append(path[-1].children[-1])
    return path if path[-1].label in _WH_WORDS else []


@repair("wh-determiner", "B.11", at="WHNP")
def give_noun_to_wh_word(phrase: Tree, draft: Draft) -> None:
    """A wh-determiner takes the noun, with all that modifies it.

    (WHNP (WHNP (WDT what) (NN kind)) (PP of tea))  ->  (WHNP (WDT what) (NOUN kind of tea))
    """
    if len(phrase.children) == 1 or any(child.role is not None for child in phrase.children):
        return
    first = phrase.children[0]
    is_split = first.label in ("WHNP", "NP") and len(first.children) > 1
    if is_split and first.children[0].label in _WH_DETERMINERS:
        draft.dissolve(first)
    children = phrase.children
    position = next((i for i, c in enumerate(children) if c.label in _WH_DETERMINERS), None)
    if position is None:
        return
    rest = children[position + 1 :]
    if any(c.label in NOUNS or c.label in ("NML", "NX", "JJ", "CD", "VBG", "NP") for c in rest):
        draft.wrap(phrase, position + 1, len(children), "NOUN", Role.COMPLEMENT)
        draft.set_role(children[position], Role.HEAD)


@repair("stray-null", "3.11")
def remove_stray_nulls(node: Tree, draft: Draft) -> None:
    """A wordless phrase that is no trace, subject, object or operator is cut out."""
    if not draft.has_nulls:
        return
    for child in node.children:
        if child.start == child.end and child.role is not Role.FILLER:
            null = null_of(child)
            if null is not None and null.word in MOVEMENT:
                continue
            if child.label != "NP" or node.label not in (*CLAUSES, "VP", "PP"):
                draft.remove(child)
