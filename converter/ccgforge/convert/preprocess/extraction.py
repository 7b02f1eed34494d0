"""Wh-phrases and the clauses that they bind (manual 3.9, B.10, B.11, B.13)."""

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.preprocess.tagging import has_passive_trace
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    CLAUSES,
    CONJUNCTIONS,
    FINITE,
    NOUNS,
    PREPOSITIONS,
    SPEAKER,
    WH_PHRASES,
    child_labelled,
    content,
    first_word,
    is_adverbial,
    labels,
    null_of,
    spelling,
    subject_of,
    trace_phrases,
    traces,
    verb_of,
)
from ccgforge.syntax.penn.tree import Role, Tree

_QUOTED = CLAUSES | {"SBAR", "FRAG", "INTJ"}
_WH_WORDS = labels("WDT WP WP$ WRB")
_WH_DETERMINERS = _WH_WORDS | labels("WHADJP WHADVP")
_AFTER_WH_DETERMINER = NOUNS | labels("NML NX JJ CD VBG NP")


@preprocessing_rule("null-operator", "3.9.1", at="SBAR SBARQ", having="WHNP WHADVP WHPP WHADJP")
def mark_null_operator(clause: Tree, draft: Draft) -> None:
    """A null relative pronoun binds its gap, and the clause keeps the slash.

    The clause of the example has the category S[dcl]/NP.

    (SBAR (WHNP-1 (-NONE- 0)) (S (NP-SBJ (PRP we)) (VP (VBD ate) (NP (-NONE- *T*-1)))))
    ->  (SBAR (WHNP-1:filler 0) (S we ate *T*-1))
    """
    for child in clause.children:
        if child.label in WH_PHRASES and child.start == child.end:
            draft.set_role(child, Role.FILLER)


@preprocessing_rule("embedded-subject-trace", "3.9.6", at="VP ADJP", having="SBAR S")
def raise_embedded_subject_trace(phrase: Tree, draft: Draft) -> None:
    """A verb takes the verb phrase of a clause whose subject is extracted, and then that subject.

    (VP (VBP say) (SBAR (-NONE- 0) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBD won)))))
    ->  (VP (VBP say) (SBAR (S (VP won))) (NP *T*-1))
    """
    if not draft.moved:
        return
    for position, child in enumerate(phrase.children):
        if child.label not in ("SBAR", "S") or child.start == child.end or is_adverbial(child):
            continue
        clause = child.children[0] if child.label == "SBAR" else child
        subject, verb = subject_of(clause), verb_of(clause)
        null = null_of(subject) if subject and clause.label == "S" else None
        if subject is None or null is None or null.word != "*T*" or verb is None:
            continue
        is_active = verb.parent is not None and not has_passive_trace(verb.parent)
        if child.label == "SBAR" and verb.label == "VBN" and is_active:
            draft.relabel(verb, "VBD")
        elif child.label == "SBAR" and verb.label == "VB":
            draft.relabel(verb, "VBP")
        if verb.label in FINITE:
            draft.remove(subject)
            draft.drop_tags(subject, "SBJ")
            draft.insert(phrase, position + 1, subject)
            return


@preprocessing_rule("unbracketed-speaker", "B.13", at="PRN", having="VP")
def bracket_speaker_clause(node: Tree, draft: Draft) -> None:
    """A subject and a verb phrase directly under a parenthetical are a clause.

    (VP (VBZ is) (PRN (VP (VBZ says) (S (-NONE- *T*))) (NP-SBJ (NNP Bo))) (ADJP-PRD (JJ lost)))
    ->  (VP (VBZ is) (PRN (SINV (VP says *T*) (NP-SBJ Bo))) (ADJP-PRD lost))
    """
    subject, inside = subject_of(node), content(node)
    if subject is not None:
        start, end = node.children.index(inside[0]), node.children.index(inside[-1]) + 1
        draft.wrap(node, start, end, "SINV" if inside[0].label == "VP" else "S")


@preprocessing_rule("speaker-clause", "B.13", at="PRN", having="S SINV")
def bind_quoted_sentence(node: Tree, draft: Draft) -> None:
    """A parenthetical that names the speaker lacks the sentence around it, and changes type.

    The clause is S[dcl]/S[dcl] before the change.
    As in CCGbank, a closing comma is part of the change, and an inverted clause is S[dcl]\\S[dcl].

    (S-1 (NP-SBJ (NN ice)) (PRN (S (NP-SBJ (NNP Bo)) (VP (VBD said) (S (-NONE- *T*-1)))))
        (VP (VBZ melts)))
    ->  (S-1 (NP-SBJ ice) (PRN (S:head (WHNP-2:filler 0) (NP-SBJ Bo) (VP said *T*-2))) (VP melts))
    """
    clause = child_labelled(node, ("S", "SINV"))
    assert clause is not None
    inside = {part.index for part in clause.walk() if part.children}
    for trace in traces(clause):
        if trace.word == "*T*" and (not trace.index or trace.index not in inside):
            (gap, *_) = trace_phrases(clause, trace.index)
            if gap.label not in _QUOTED:
                continue
            draft.change_null(trace, "*T*", draft.new_index())
            if clause.label == "SINV":
                draft.remove(gap)
                draft.add_tag(clause, SPEAKER)
            else:
                draft.bind_at(clause, trace.index)
            draft.set_role(clause, Role.HEAD)
            position = node.children.index(clause)
            if [c.label for c in node.children[position + 1 :]] == [","]:
                draft.wrap(node, position, position + 2, "XNP")
            return


@preprocessing_rule("trace-of-ancestor", "3.5.8", at="VP", having="S SBAR")
def remove_trace_of_ancestor(phrase: Tree, draft: Draft) -> None:
    """Outside a speaker clause, a trace of the sentence around it is an ellipsis.

    (S-1 (SBAR-ADV (IN as) (S (NP-SBJ (NNP Bo)) (VP (VBZ says) (S (-NONE- *T*-1)))))
        (NP-SBJ (NN ice)) (VP (VBZ melts)))
    ->  (S-1 (SBAR-ADV (IN as) (S (NP-SBJ Bo) (VP says))) (NP-SBJ ice) (VP melts))
    """
    for child in phrase.children:
        null = null_of(child) if child.label in _QUOTED else None
        if null is not None and any(null.index == node.index > 0 for node in phrase.ancestors()):
            draft.remove(child)


@preprocessing_rule(
    "pied-piping", "3.9.5", at="WHNP WHPP WHADVP WHADJP", having="IN TO WHPP PP VBG"
)
def take_pied_piped_words(phrase: Tree, draft: Draft) -> None:
    """The wh-word is the head, and takes what stands before it as a phrase with a gap.

    (WHPP (IN in) (WHNP (WDT which)))
    ->  (WHPP (PIED:complement (PP (IN in) (NP *T*-1))) (WHNP-1:head which))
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
    draft.set_role(rest, Role.COMPLEMENT)
    draft.set_role(wh, Role.HEAD)
    draft.set_index(wh, index)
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


@preprocessing_rule("wh-determiner", "B.11", at="WHNP")
def give_noun_to_wh_word(phrase: Tree, draft: Draft) -> None:
    """A wh-determiner takes the noun, with all that modifies it.

    (WHNP (WHNP (WDT what) (NN kind)) (PP (IN of) (NP (NN tea))))
    ->  (WHNP (WDT:head what) (NOUN:complement kind of tea))
    """
    if len(phrase.children) == 1 or any(c.role and c.label != "PRN" for c in phrase.children):
        return
    first = phrase.children[0]
    is_split = first.label in ("WHNP", "NP") and len(first.children) > 1
    if is_split and first.children[0].label in _WH_DETERMINERS:
        draft.dissolve(first)
    children = phrase.children
    position = next((i for i, c in enumerate(children) if c.label in _WH_DETERMINERS), None)
    if position is None:
        return
    clitic = next((i for i, c in enumerate(children[:-1]) if c.label == "POS"), 0)
    if clitic > position + 1:
        draft.wrap(phrase, position + 1, clitic + 1, "NP")
    rest = children[position + 1 :]
    is_amount = bool(rest) and spelling(rest[0]) == "much"
    if is_amount or any(c.label in _AFTER_WH_DETERMINER for c in rest):
        draft.wrap(phrase, position + 1, len(children), "NOUN", Role.COMPLEMENT)
        draft.set_role(children[position], Role.HEAD)


@preprocessing_rule("how-phrase", "B.11", at="WHADVP WHADJP", having="WRB PP")
def give_phrase_to_how(phrase: Tree, draft: Draft) -> None:
    """The adverbs and adjectives after "how" are one phrase.

    (WHADVP (WRB how) (RB far) (RB away))  ->  (WHADVP (WRB how) (ADVP (RB far) (RB:head away)))
    """
    first, *rest = phrase.children
    if first.label == phrase.label and first_word(first) == "how" and len(first.children) > 1:
        # In "how far from home" the PP belongs to the adverb.
        if [child.label for child in rest] == ["PP"] and not first.decisions:
            draft.dissolve(first)
            draft.wrap(phrase, 1, len(phrase.children), phrase.label.removeprefix("WH"))
        return
    are_free = all(word.label in ("RB", "RBR", "JJ", "JJR") and not word.role for word in rest)
    if first.label == "WRB" and len(rest) > 1 and are_free:
        draft.wrap(phrase, 1, len(phrase.children), phrase.label.removeprefix("WH"))
        draft.set_role(rest[-1], Role.HEAD)


@preprocessing_rule("comparative-gap", "3.9.1", at="SBAR", having="WHNP WHADJP WHADVP")
def bind_gap_at_comparative(clause: Tree, draft: Draft) -> None:
    """ "Than" and "as" take a clause with a gap, as a relative pronoun does.

    (SBAR (WHNP-1 (-NONE- 0)) (IN than) (S (NP-SBJ (PRP we)) (VP (VBP need) (NP (-NONE- *T*-1)))))
    ->  (SBAR (IN-1 than) (S we need *T*-1))
    """
    operator, marker = child_labelled(clause, WH_PHRASES), child_labelled(clause, ("IN",))
    if operator is None or marker is None or not (operator.is_wordless and operator.index):
        return
    gaps = trace_phrases(clause, operator.index)
    if operator.label == "WHADVP" and not any("PRD" in gap.tags for gap in gaps):
        return
    if first_word(marker) not in draft.words["subjunctive-complementizers"]:
        draft.remove(operator)
        draft.set_index(marker, operator.index)
        draft.fillers[operator.index] = marker


def _lacks_argument(phrase: Tree) -> bool:
    """Whether an argument has been extracted from a phrase, and its filler is outside it."""
    bound = {node.index for node in phrase.walk() if not node.is_null}
    return any(
        trace.word == "*T*" and trace.index not in bound and trace.parent.label == "NP"
        for trace in traces(phrase)
        if trace.parent and not is_adverbial(trace.parent) and "SBJ" not in trace.parent.tags
    )


@preprocessing_rule("gap-in-noun-complement", "3.9.1", at="NP", having="S")
def give_gapped_clause_to_noun(phrase: Tree, draft: Draft) -> None:
    """An infinitive from which something is extracted is its noun's complement, and no modifier.

    (SBAR (WHNP-1 (WP what)) (S (NP-SBJ (PRP we)) (VP (VBP have)
        (NP (NP (DT the) (NN right)) (S (VP (TO to) (VP (VB sell) (NP (-NONE- *T*-1)))))))))
    ->  (SBAR (WHNP-1 what) (S (NP-SBJ we) (VP (VBP have)
        (NP (DT the) (NN right) (S:complement to sell *T*-1)))))
    """
    head, clause = phrase.children[0], phrase.children[-1]
    if not draft.moved or clause.label != "S" or clause.role or not _lacks_argument(clause):
        return
    if len(phrase.children) == 2 and head.label == "NP" and head.children[-1].label in NOUNS:
        draft.dissolve(head)
    if len(phrase.children) > 1 and phrase.children[-2].label in NOUNS:
        if child_labelled(phrase, ("CC",)):
            draft.wrap(
                phrase, int(phrase.children[0].label == "DT"), len(phrase.children) - 1, "NML"
            )
        draft.set_role(clause, Role.COMPLEMENT)


@preprocessing_rule("gapped-gerund", "3.9.3", at="ADJP", having="SBAR")
def give_gapped_gerund_to_adjective(phrase: Tree, draft: Draft) -> None:
    """A gerund that lacks its object is a complement as in tough movement, and no noun phrase.

    (ADJP (JJ worth) (SBAR-NOM (WHNP-1 (-NONE- 0))
        (S (NP-SBJ (-NONE- *)) (VP (VBG keeping) (NP (-NONE- *T*-1))))))
    ->  (ADJP (JJ worth) (SBAR (WHNP-1 0) (S * keeping *T*-1)))
    """
    for clause in phrase.children:
        operator = child_labelled(clause, ("WHNP",)) if clause.label == "SBAR" else None
        if operator is not None and operator.is_wordless:
            draft.drop_tags(clause, "NOM")


@preprocessing_rule("unlike-gaps", "3.9.1", at="SBAR", having="WHNP")
def split_relative_clause(clause: Tree, draft: Draft) -> None:
    """Where one conjunct lacks its subject and the next another phrase, each is a relative clause.

    (NP (NP (NNS maps)) (SBAR (WHNP-1 (WDT that)) (S (S (NP-SBJ (-NONE- *T*-1)) (VP (VBD tore)))
        (CC but) (S (NP-SBJ (PRP we)) (VP (VBD kept) (NP (-NONE- *T*-1)))))))
    ->  (NP (NP maps) (SBAR (SBAR (WHNP-1 that) (S *T*-1 tore))
        (CC but) (SBAR (WHNP-2:filler 0) (S we kept *T*-2))))
    """
    pronoun, body = clause.children[0], clause.children[-1]
    if len(clause.children) != 2 or clause.parent is None or clause.parent.label != "NP":
        return
    parts = content(body)
    if [part.label in CONJUNCTIONS or part.label for part in parts] != ["S", True, "S"]:
        return
    first, _, second = parts
    gaps = [trace_phrases(conjunct, pronoun.index) for conjunct in (first, second)]
    if not pronoun.index or not all(gaps) or "NOM" in clause.tags:
        return
    if (subject_of(first) in gaps[0]) == (subject_of(second) in gaps[1]):
        return
    index = draft.new_index()
    for trace in traces(second):
        if trace.index == pronoun.index:
            draft.change_null(trace, "*T*", index)
    draft.dissolve(body)
    position = clause.children.index(second)
    draft.bind_at(draft.wrap(clause, position, position + 1, "SBAR"), index)
    draft.wrap(clause, 0, clause.children.index(first) + 1, "SBAR")


@preprocessing_rule("serial-verb", "B.14", at="VP", having="CC")
def subordinate_serial_verb(phrase: Tree, draft: Draft) -> None:
    """After a verb such as "go", a conjunct that alone has a gap modifies the first.

    (SBAR (WHNP-1 (WP what)) (S (NP-SBJ (PRP we))
        (VP (VP (VBD went)) (CC and) (VP (VBD bought) (NP (-NONE- *T*-1))))))
    ->  (SBAR (WHNP-1 what) (S (NP-SBJ we) (VP (VP:head went) (PRN:adjunct and bought *T*-1))))
    """
    if not draft.moved or [child.label for child in phrase.children] != ["VP", "CC", "VP"]:
        return
    first, _, second = phrase.children
    verb = verb_of(first)
    is_serial = verb is not None and spelling(verb) in draft.words["serial-verbs"]
    if is_serial and _lacks_argument(second) and not _lacks_argument(first):
        draft.wrap(phrase, 1, 3, "PRN", Role.ADJUNCT)
        draft.set_role(first, Role.HEAD)
