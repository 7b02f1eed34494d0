"""Brackets, dashes and colons (manual 3.7.4, B.13, B.17)."""

from ccgforge.convert.preprocess.fragments import label_for
from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    ASIDES,
    CLAUSES,
    CONJUNCTIONS,
    NO_CONTROL,
    NOUNS,
    PUNCTUATION,
    VERBS,
    child_labelled,
    content,
    is_adverbial,
    labels,
    null_kind,
    subject_of,
    traces,
    verb_of,
)
from ccgforge.syntax.penn.tree import Role, Tree

# Phrases that modify in their own right, so that a mark before them is only punctuation.
_MODIFIERS = labels("PP SBAR PRN ADVP")
_IN_HEADING = NOUNS | labels("JJ CD QP NML ADD DT VBN VBG FW")
_BEFORE_HEAD = CONJUNCTIONS | ASIDES | labels("LST LS ADVP RB PP INTJ DT")


def _is_opening_mark(mark: Tree, draft: Draft) -> bool:
    if mark.label == ":":
        return mark.word == ":" or mark.word in draft.words["dashes"]
    return mark.label == "LRB"


@preprocessing_rule("loose-parenthetical", "B.17", at="NP VP S FRAG", having=": LRB")
def group_parenthetical(node: Tree, draft: Draft) -> None:
    """A dash, colon or bracket and the noun phrase after it are a parenthetical.

    (NP (NP (CD one) (NN rule)) (: --) (NP (NN honesty)))
    ->  (NP (NP one rule) (PRN:adjunct (: --) (NP honesty)))
    """
    position = 1
    while position < len(node.children) - 1:
        children = node.children
        mark, phrase = children[position], children[position + 1]
        if (
            _is_opening_mark(mark, draft)
            and "HYPH" not in _source_tag(mark)
            and _is_parenthetical(phrase, node)
        ):
            end = position + 2
            closer = children[end] if end < len(children) else None
            if closer and (closer.label == "RRB" or closer.word == mark.word != ":"):
                end += 1
            draft.wrap(node, position, end, "PRN", Role.ADJUNCT)
        position += 1


@preprocessing_rule("label-and-value", "B.17", at="NP", having=":")
def split_label_from_value(node: Tree, draft: Draft) -> None:
    """In a flat heading, a colon divides a label from its value, and the two form no compound.

    (NP (NN Berth) (: :) (CD 12))  ->  (NP (NP Berth) (: :) (NP 12))
    """
    children = node.children
    colons = [i for i, child in enumerate(children) if child.word == ":"]
    if node.parent is not None or len(colons) != 1 or any(c.role or c.decisions for c in children):
        return
    colon, words = colons[0], content(node)
    if not words or any(child.label not in _IN_HEADING for child in words):
        return
    end = children.index(words[-1]) + 1
    if 0 < colon < end and children[colon - 1].label in NOUNS:
        draft.wrap(node, colon + 1, end, "NP")
        draft.wrap(node, 0, colon, "NP")


@preprocessing_rule("citations-in-a-row", "3.7.4", at="NP PRN", having="LRB")
def split_citations(node: Tree, draft: Draft) -> None:
    """Each of several numbers in brackets of their own is a phrase, and they form no compound.

    (NP (-LRB- [) (CD 4) (-RRB- ]) (, ,) (-LRB- [) (CD 7) (-RRB- ]))
    ->  (NP (NP [ 4 ]) (, ,) (NP [ 7 ]))
    """
    parts = [child for child in node.children if child.label != ","]
    count = len(parts) // 3
    if count < 2 or [part.label for part in parts] != ["LRB", "CD", "RRB"] * count:
        return
    if not any(part.role or part.decisions for part in parts):
        for opener, closer in zip(parts[::3], parts[2::3], strict=True):
            start, end = node.children.index(opener), node.children.index(closer) + 1
            draft.wrap(node, start, end, node.label)


@preprocessing_rule("dash-before-clause", "B.17", at="S VP FRAG", having=":")
def group_clause_after_dash(node: Tree, draft: Draft) -> None:
    """A dash or colon after a complete clause takes the clauses that follow it.

    (S (S (NP-SBJ (PRP it)) (VP (VBD rained))) (: --) (S (NP-SBJ (PRP we)) (VP (VBD left))))
    ->  (S (S it rained) (PRN:adjunct (: --) (S we left)))
    """
    children = node.children
    for position in range(len(children) - 2, 0, -1):
        mark, clause = children[position : position + 2]
        if mark.label != ":" or not _is_opening_mark(mark, draft) or _source_tag(mark) == "HYPH":
            continue
        if not _is_free_clause(clause) or not _is_complete(node, position, draft):
            continue
        end = position + 2
        for later in range(end, len(children)):
            if _is_free_clause(children[later]):
                end = later + 1
            elif children[later].word == mark.word != ":":
                end = later + 1 if later == end else end
                break
            elif children[later].label not in (*CONJUNCTIONS, ",", ":"):
                break
        is_closer = any(child.word == mark.word != ":" for child in children[:position])
        if not is_closer:
            draft.wrap(node, position, end, "PRN", Role.ADJUNCT)


def _is_free_clause(clause: Tree) -> bool:
    """A clause that is no argument, adjunct or remnant by its tags, and shares nothing."""
    if clause.label not in CLAUSES or clause.role is not None or clause.decisions:
        return False
    if clause.is_wordless or clause.index or not {"IMP", "FRM"}.issuperset(clause.tags):
        return False
    bound = {node.index for node in clause.walk() if node.children}
    is_gapped = any(child.gap for child in clause.children)
    return not is_gapped and all(trace.index in bound for trace in traces(clause))


def _is_complete(node: Tree, end: int, draft: Draft) -> bool:
    """Whether the children before `end` need no clause, as "she said :" does."""
    before = [child for child in node.children[:end] if child.label not in PUNCTUATION]
    if not before or (node.decisions and "coordination" in node.decisions):
        return False
    if node.label != "VP":
        has_verb_after = any(child.label == "VP" for child in node.children[end:])
        return not has_verb_after and any(
            child.label == "VP" or (child.label in CLAUSES and not is_adverbial(child))
            for child in before
        )
    verb = child_labelled(node, VERBS)
    if verb is None or verb.word.lower() in draft.words["telling-verbs"]:
        return before[-1].label == "VP"
    return any(
        "PRD" in child.tags or (child.label in ("NP", "VP", "S", "SBAR") and not child.tags)
        for child in before
    )


@preprocessing_rule("list-after-clause", "3.7.5", at="FRAG", having=", :")
def group_noun_phrases_after_clause(node: Tree, draft: Draft) -> None:
    """In a list that opens with a clause, each later noun phrase modifies it with its mark.

    (FRAG (S (NP-SBJ (NNS tides)) (VP (VBD rose))) (, ,) (NP (NN Table) (CD 2)))
    ->  (FRAG (S tides rose) (XNP:adjunct (, ,) (NP Table 2)))
    """
    if node.children[0].label not in CLAUSES or is_adverbial(node.children[0]):
        return
    for position in range(len(node.children) - 2, 0, -1):
        mark, phrase = node.children[position : position + 2]
        if phrase.label != "NP" or phrase.tags or phrase.role or phrase.decisions:
            continue
        if mark.label == ",":
            draft.wrap(node, position, position + 2, "XNP", Role.ADJUNCT)
        elif mark.word == ";":
            draft.wrap(node, position, position + 2, "PRN", Role.ADJUNCT)
            draft.set_role(mark, Role.HEAD)
            draft.set_role(phrase, Role.COMPLEMENT)


@preprocessing_rule("imperative-aside", "3.7.4", at="S", having="VP")
def lift_imperative_aside(clause: Tree, draft: Draft) -> None:
    """An imperative that ends a clause with no bracket or dash modifies that whole clause.

    (S (NP-SBJ (PRP it)) (VP (VBD broke) (, ,) (PRN (VP (VB see) (ADVP (RB below))))))
    ->  (S (S:head (NP-SBJ it) (VP broke ,)) (PRN see below))
    """
    phrase = last = child_labelled(clause, ("VP",))
    while last is not None and last.label == "VP" and last.children:
        last = last.children[-1]
    if phrase is None or last is None or last.label != "PRN" or last.decisions:
        return
    inside = content(last)
    is_opened = any(_is_opening_mark(child, draft) for child in last.children)
    subject = subject_of(clause)
    if subject and len(inside) == 1 and _is_imperative(inside[0]) and not is_opened:
        start, end = clause.children.index(subject), clause.children.index(phrase)
        if start < end and last.start > phrase.start:
            draft.remove(last)
            draft.insert(clause, end + 1, last)
            draft.set_role(draft.wrap(clause, start, end + 1, "S"), Role.HEAD)


def _is_imperative(phrase: Tree) -> bool:
    if phrase.label not in ("S", "VP"):
        return False
    subject, verb = subject_of(phrase), verb_of(phrase)
    return (
        (subject is None or null_kind(subject) == "*") and verb is not None and verb.label == "VB"
    )


@preprocessing_rule("bracketed-phrase", "B.17", having="LRB")
def put_brackets_in_phrase(node: Tree, draft: Draft) -> None:
    """Brackets around one phrase belong to that phrase.

    (VP (VB go) (-LRB- [) (ADVP (RB home)) (-RRB- ]))
    ->  (VP (VB go) (ADVP (LRB [) (ADVP:head home) (RRB ])))
    """
    for position in range(len(node.children) - 3, -1, -1):
        found = node.children[position : position + 3]
        if len(node.children) == 3 or len(found) < 3 or node.label == "PRN":
            continue
        left, phrase, right = found
        if left.label != "LRB" or right.label != "RRB" or not _can_take_brackets(phrase):
            continue
        if node.label == "VP" and phrase.label == "S" and _is_imperative(phrase):
            draft.wrap(node, position, position + 3, "PRN", Role.ADJUNCT)
        else:
            outer = draft.wrap(node, position, position + 3, phrase.label, phrase.role, phrase.tags)
            draft.set_gap_index(outer, phrase.gap)
            draft.set_gap_index(phrase, 0)
            draft.set_role(phrase, Role.HEAD)


def _can_take_brackets(phrase: Tree) -> bool:
    return bool(phrase.children) and not (phrase.index or phrase.decisions or phrase.is_wordless)


def _source_tag(mark: Tree) -> str:
    return mark.origin.label if mark.origin else mark.label


def _is_parenthetical(phrase: Tree, parent: Tree) -> bool:
    if phrase.role not in (None, Role.ADJUNCT) or phrase.decisions or phrase.start == phrase.end:
        return False
    before = [c for c in parent.children if c.end <= phrase.start and c.label not in PUNCTUATION]
    if not before or (phrase.tags and not is_adverbial(phrase)):
        return False
    if parent.label == "NP":
        has_head = any(child.label not in _BEFORE_HEAD for child in before)
        is_last = not any(c.word and c.start >= phrase.end for c in content(parent))
        follows_head = before[0].label == "NP" or (has_head and is_last)
        return phrase.label in ("NP", "FRAG", *CLAUSES) and follows_head
    if parent.label == "VP":
        is_object = before[-1].label in VERBS and phrase.role is None
        return phrase.label in ("NP", "FRAG") and not is_object
    return phrase.label in ("NP", "FRAG") and any(c.label in ("VP", *CLAUSES) for c in before)


@preprocessing_rule("parenthetical", "3.7.4", at="PRN")
def analyse_parenthetical(node: Tree, draft: Draft) -> None:
    """An opening mark takes a phrase that is no modifier by itself, and makes it one.

    After a noun phrase, the dash has the category (NP\\NP)/NP.

    (NP (NP (CD nine)) (PRN (: --) (NP (DT a) (NN record))))
    ->  (NP (NP nine) (PRN (::head --) (NP:complement a record)))
    """
    if any(child.role is Role.HEAD for child in node.children):
        return
    _lift_brackets(node, draft)
    children = node.children
    start = 0
    while start < len(children) - 1 and children[start].label == ",":
        start += 1
    if _holds_conjunct(node):
        start += 1
    opener = children[start]
    is_opened = _is_opening_mark(opener, draft) or opener.label in CONJUNCTIONS
    start, end = start + is_opened, len(children)
    while end > start and children[end - 1].label in PUNCTUATION:
        end -= 1
    while start < end and children[start].label in PUNCTUATION:
        start += 1
    if start == end:
        return
    inside = children[start]
    if end - start > 1 or inside.word:
        parts = [child for child in children[start:end] if child.label not in PUNCTUATION]
        inside = draft.wrap(node, start, end, _label_of_content(parts))
    if is_opened and not _is_modifier(inside):
        draft.set_role(opener, Role.HEAD)
        draft.set_role(inside, Role.COMPLEMENT)
        if _is_imperative(inside) and opener.label not in CONJUNCTIONS:
            # Its subject is the reader, and not the subject of the clause around it.
            draft.add_tag(opener, NO_CONTROL)
    else:
        draft.set_role(inside, Role.HEAD)


def _holds_conjunct(node: Tree) -> bool:
    """In "( but not eel )" the conjunction takes the phrase, and the bracket is only a mark."""
    shape = [child.label for child in node.children]
    return len(shape) == 4 and shape[0] == "LRB" and shape[1] in CONJUNCTIONS and shape[3] == "RRB"


def _lift_brackets(node: Tree, draft: Draft) -> None:
    """(PRN (NP [ 12 ]))  ->  (PRN [ (NP 12) ])"""
    inside = node.children[0].children
    if len(node.children) == 1 and len(inside) > 2:
        brackets = [child for child in inside if child.label in ("LRB", "RRB")]
        if brackets == [inside[0], inside[-1]]:
            for bracket, position in zip(brackets, (0, 2), strict=True):
                draft.remove(bracket)
                draft.insert(node, position, bracket)


def _label_of_content(parts: list[Tree]) -> str:
    if any("SBJ" in part.tags for part in parts):
        return "S"
    phrases = [part for part in parts if part.label not in CONJUNCTIONS]
    if phrases and phrases[0].children and all(p.label == phrases[0].label for p in phrases):
        # Several asides in a row are a list, and no further aside.
        return "NP" if phrases[0].label in ASIDES else phrases[0].label
    return "FRAG" if any(part.label in CLAUSES for part in parts[1:-1]) else label_for(parts)


def _is_modifier(phrase: Tree) -> bool:
    if phrase.label == "FRAG":
        return bool(child_labelled(phrase, _MODIFIERS)) and not child_labelled(phrase, ("NP",))
    return phrase.label in _MODIFIERS or is_adverbial(phrase)
