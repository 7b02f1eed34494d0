"""Brackets, dashes and colons (manual 3.7.4, B.13, B.17)."""

from ccgforge.penn.tree import Role, Tree
from ccgforge.translate.labels import (
    CLAUSES,
    CONJUNCTIONS,
    PUNCTUATION,
    VERBS,
    child_labelled,
    is_adverbial,
    labels,
)
from ccgforge.translate.preprocess.draft import Draft
from ccgforge.translate.preprocess.fragments import label_for
from ccgforge.translate.preprocess.rule import preprocessing_rule

# Phrases that modify in their own right, so that a mark before them is only punctuation.
_MODIFIERS = labels("PP SBAR PRN ADVP")


def _is_opening_mark(mark: Tree, draft: Draft) -> bool:
    if mark.label == ":":
        return mark.word == ":" or mark.word in draft.words["dashes"]
    return mark.label == "LRB"


@preprocessing_rule("loose-parenthetical", "B.17", at="NP VP S", having=": LRB")
def group_parenthetical(node: Tree, draft: Draft) -> None:
    """A dash, colon or bracket and the noun phrase after it are a parenthetical.

    (NP (NP one rule) (: --) (NP honesty))  ->  (NP (NP one rule) (PRN (: --) (NP honesty)))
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


@preprocessing_rule("bracketed-phrase", "B.17", having="LRB")
def put_brackets_in_phrase(node: Tree, draft: Draft) -> None:
    """Brackets around one phrase belong to that phrase.

    (VP (VB go) (LRB [) (PP to bed) (RRB ]))  ->  (VP (VB go) (PP (LRB [) (PP to bed) (RRB ])))
    """
    for position in range(len(node.children) - 3, -1, -1):
        found = node.children[position : position + 3]
        if len(node.children) == 3 or len(found) < 3 or node.label == "PRN":
            continue
        left, phrase, right = found
        if left.label == "LRB" and right.label == "RRB" and _can_take_brackets(phrase):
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
        return phrase.label in ("NP", *CLAUSES) and before[0].label == "NP"
    if parent.label == "VP":
        is_object = before[-1].label in VERBS and phrase.role is None
        return phrase.label in ("NP", "FRAG") and not is_object
    return phrase.label in ("NP", "FRAG") and any(c.label in ("VP", *CLAUSES) for c in before)


@preprocessing_rule("parenthetical", "3.7.4", at="PRN")
def analyse_parenthetical(node: Tree, draft: Draft) -> None:
    """An opening mark takes a phrase that is no modifier by itself, and makes it one.

    (PRN (: --) (NP a record))  gives the dash the category (NP\\NP)/NP after a noun phrase
    """
    children = node.children
    if any(child.role is Role.HEAD for child in children):
        return
    start = 0
    while start < len(children) - 1 and children[start].label == ",":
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
    else:
        draft.set_role(inside, Role.HEAD)


def _label_of_content(parts: list[Tree]) -> str:
    if any("SBJ" in part.tags for part in parts):
        return "S"
    phrases = [part for part in parts if part.label not in CONJUNCTIONS]
    if phrases and phrases[0].children and all(p.label == phrases[0].label for p in phrases):
        return phrases[0].label
    return label_for(parts)


def _is_modifier(phrase: Tree) -> bool:
    if phrase.label == "FRAG":
        return bool(child_labelled(phrase, _MODIFIERS)) and not child_labelled(phrase, ("NP",))
    return phrase.label in _MODIFIERS or is_adverbial(phrase)
