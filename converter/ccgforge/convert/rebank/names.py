"""Which word heads a name, and where its numbers, letters and suffixes belong."""

import re

from ccgforge.convert.rebank.switch import Context, after_head, is_chosen, switch, wrap
from ccgforge.convert.trees.heads import head_of, head_word
from ccgforge.convert.trees.labels import ADJECTIVES, NOUNS, is_coordination, spelling
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, HEAD, MARK, Tree

# What follows "Figure", "Class" or "World War": 2A, S1, B, II.
_LABEL = re.compile(r"[A-Za-z]?\d[\w.,-]*|[A-Za-z]|[IVX]+")
# A letter or a Roman numeral labels any noun that it ends: "vitamin D", "Louis XIV".
_LETTER = re.compile(r"[A-Zα-ω]|[IVX]{2,}")
_SMALL_LETTER = re.compile(r"[a-z]")
# One of several labels: 4, 2B, S1, f, β, IV.
_LISTED_LABEL = re.compile(r"[A-Z]?\d[\w.]*|[^\W\d_]|[IVX]+[a-z]?")
_CODE = re.compile(r"\d+[A-Z]")
_DAY = re.compile(r"\d\d?(st|nd|rd|th)")
_MARKS = ("CC", "LRB", "RRB")
_IN_COMPOUND = NOUNS | ADJECTIVES | {"NML", "VBN", "VBG"}


@switch("name-head", at="NOUN NML NX NAC")
def move_head_off_suffix(noun: Tree, context: Context) -> None:
    """The last noun before a number or a suffix is the head, and a month takes its day.

    (NP (NN Room) (CD 12))  ->  (NP (NOUN (NN:head Room) (CD:adjunct 12)))
    """
    draft, head = context.draft, head_of(noun)
    if is_coordination(noun) or is_chosen(head):
        return
    before = noun.children[: noun.children.index(head)]
    last = head
    while before and (_is_suffix(last, context) or _is_label(last, before[-1], context)):
        while len(before) > 1 and before[-1].role is MARK:
            before.pop()
        if not _may_head_name(before[-1]):
            break
        last = before.pop()
    if last is head:
        return
    draft.set_role(head, ADJUNCT)
    draft.set_role(last, HEAD)
    if before and _subdivides(last, before[-1], context):
        start = noun.children.index(last)
        draft.wrap(noun, start, noun.children.index(head) + 1, "NML", ADJUNCT)
        draft.set_role(before[-1], HEAD)
    day = after_head(noun)[0]
    if spelling(last) in draft.words["months"] and (day.label == "CD" or _DAY.fullmatch(day.word)):
        draft.set_role(wrap(day, "NUMBER", draft), COMPLEMENT)


def _subdivides(word: Tree, before: Tree, context: Context) -> bool:
    """In "valve type 2" the valve is the head, and "type 2" says which."""
    is_kind = spelling(word) in context.classes["kind-words"]
    return is_kind and before.label in ("NN", "NNS") and _may_head_name(before)


def _is_suffix(word: Tree, context: Context) -> bool:
    """At the end of a sentence, its full stop is a token of its own."""
    spellings = spelling(word), f"{spelling(word)}."
    is_listed = not context.draft.words["name-suffixes"].isdisjoint(spellings)
    return is_listed and word.word[0].isupper()


def _is_label(node: Tree, before: Tree, context: Context) -> bool:
    """A number after a noun, or a letter or a code after a noun that takes labels."""
    words = [w for w in node.words() if w.word.lstrip("-")[:1].isalnum() and w.label not in _MARKS]
    if not words or before.role is MARK:
        return before.role is MARK and node.label == "CD" and _ends_date(before, context)
    if _lists_labels(node):
        return _is_name(before) and len(before.text()) > 2
    if all(word.label == "CD" or word.word.isdigit() for word in words):
        return not (node.label == "QP" and len(words) > 1) and _is_name(before)
    if _LETTER.fullmatch(node.word) and _is_name(before) and len(before.text()) > 2:
        return True
    if _SMALL_LETTER.fullmatch(node.word) and node.label == before.label == "NN":
        return before.word.isalpha() and len(before.word) > 3
    if _is_name(before) and _is_index(node, before, context):
        return True
    name = spelling(head_word(before))
    if name in context.draft.words["months"]:
        return bool(_DAY.fullmatch(node.word))
    takes_label = name in context.draft.words["labelled-nouns"]
    return takes_label and all(_LABEL.fullmatch(word.word) for word in words)


def _lists_labels(node: Tree) -> bool:
    """A list or a range, such as "A and B" or "4 to 6"."""
    is_list = is_coordination(node) or any(part.label == "RANGE" for part in node.walk())
    words = [w for w in node.words() if w.word[:1].isalnum() and w.label not in _MARKS]
    return is_list and all(_LISTED_LABEL.fullmatch(word.word) for word in words)


def _is_index(word: Tree, name: Tree, context: Context) -> bool:
    """The last word of "factor alpha", "kappa B", "phosphatase 2A" or "factor ( F ) -1"."""
    greek = context.classes["greek-letters"]
    if spelling(name).rpartition("-")[2] in greek:
        return bool(_LABEL.fullmatch(word.word)) and "-" not in word.word
    if name.children and name.children[-1].label == "PRN":
        return word.word[:1] == "-" and word.label in ("NN", "CD")
    return word.label in NOUNS and (spelling(word) in greek or bool(_CODE.fullmatch(word.word)))


def _ends_date(comma: Tree, context: Context) -> bool:
    """The comma of "May 5 , 1990"."""
    assert comma.parent is not None
    before = comma.parent.children[: comma.parent.children.index(comma)]
    return any(spelling(word) in context.draft.words["months"] for word in before[-2:])


def _is_name(node: Tree) -> bool:
    return node.label in NOUNS or (node.label == "NML" and head_word(node).label in NOUNS)


def _may_head_name(node: Tree) -> bool:
    is_free = node.role is ADJUNCT and not is_chosen(node)
    return is_free and (_is_name(node) or node.label == "CD" or node.label == "NAC")


@switch("name-head", at="NOUN NML NX")
def group_label_in_compound(noun: Tree, context: Context) -> None:
    """Inside a compound, a number belongs to the noun before it.

    (NP (NN type) (CD 2) (NN valve))
    ->  (NP (NOUN (NML:adjunct (NN:head type) (CD:adjunct 2)) (NN:head valve)))
    """
    draft = context.draft
    if is_coordination(noun):
        return
    for position in range(noun.children.index(head_of(noun)) - 2, -1, -1):
        name, label, after = noun.children[position : position + 3]
        if (
            head_word(name).label not in ("NN", "NNP")
            or not label.word
            or after.label not in _IN_COMPOUND
        ):
            continue
        is_free = name.role is label.role is ADJUNCT and not (is_chosen(name) or is_chosen(label))
        is_listed = spelling(name) in draft.words["labelled-nouns"] and _LABEL.fullmatch(label.word)
        # After a common noun a number may count or measure what follows: "buffer 5 mM".
        is_number = label.label == "CD" and (name.label == "NNP" or len(after.text()) > 3)
        if is_free and (is_listed or is_number or _is_index(label, name, context)):
            draft.wrap(noun, position, position + 2, "NML", ADJUNCT)
            draft.set_role(name, HEAD)
            if spelling(name) in draft.words["months"]:
                draft.set_role(wrap(label, "NUMBER", draft), COMPLEMENT)


@switch("name-head", at="NOUN NML NX")
def group_name_in_compound(noun: Tree, context: Context) -> None:
    """Inside a compound, a suffix closes the name before it.

    (NP (NNP Vane) (NNP Inc.) (NN stock))
    ->  (NP (NOUN (NML:adjunct (NNP:head Vane) (NNP:adjunct Inc.)) (NN:head stock)))
    """
    if is_coordination(noun):
        return
    children = noun.children[: noun.children.index(head_of(noun))]
    ends = (i for i, child in enumerate(children) if _is_suffix(child, context))
    start = end = next(ends, 0)
    while start and children[start - 1].label in ("NNP", "NNPS"):
        start -= 1
    name = children[start : end + 1]
    if start < end and all(word.role is ADJUNCT and not is_chosen(word) for word in name):
        context.draft.wrap(noun, start, end + 1, "NML", ADJUNCT)
        context.draft.set_role(name[-2], HEAD)


@switch("name-head", at="NOUN NML NAC")
def move_head_off_region(noun: Tree, context: Context) -> None:
    """Of two names with a comma between them, the first is the head.

    (NP (NNP Lima) (, ,) (NNP Peru))  ->  (NP (NOUN (NNP:head Lima) (, ,) (NML:adjunct Peru)))
    """
    draft, children = context.draft, noun.children
    if len(children) < 3 or is_coordination(noun):
        return
    end = len(children) - (children[-1].label == ",")
    others = [child for child in children[:end] if child.label != "NNP"]
    if [child.label for child in others] != [","] or head_of(noun) is not children[end - 1]:
        return
    comma = children.index(others[0])
    has_suffix = any(_is_suffix(child, context) for child in children)
    if 0 < comma < end - 1 and not has_suffix and not any(map(is_chosen, children)):
        draft.set_role(children[comma - 1], HEAD)
        draft.wrap(noun, comma + 1, end, "NML", ADJUNCT)
