"""Amounts, ranges and dates (manual 3.6.5, 3.7.6, B.3.2, B.7)."""

import re

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import PUNCTUATION, first_word, spelling
from ccgforge.syntax.penn.tree import Role, Tree

_NUMBER = re.compile(r"(0|[1-9][0-9,]*)(\.[0-9]+)?")


@preprocessing_rule("range", "B.7", at="QP NP ADVP ADJP NML", having="TO IN")
def group_range(node: Tree, draft: Draft) -> None:
    """ "To" between two quantities takes both, as a conjunction would.

    (QP (CD 3) (TO to) (CD 5))  ->  (QP (CD:head 3) (RANGE (CC:head to) (CD:complement 5)))
    """
    children = node.children
    position = next((i for i, c in enumerate(children) if c.label == "TO" or c.word == "to"), 0)
    if not 0 < position < len(children) - 1:
        return
    left, right = children[position - 1], children[position + 1]
    if node.label == "QP" and left.word == "-" and position > 1:
        left = children[position - 2]
    if left.label not in ("CD", "NN", "NP", "QP") or right.label not in ("CD", "$", "NP", "QP"):
        return
    is_whole = node.label == "QP" or len(children) == 3
    start, end = (0, len(children)) if is_whole else (position - 1, position + 2)
    while children[start].label in ("IN", "RB", "ADVP"):
        start += 1
    if end - position > 2:
        draft.wrap(node, position + 1, end, "QP")
    draft.relabel(children[position], "CC")
    _take_upper_bound(node, position, draft)
    if position - start > 1:
        draft.wrap(node, start, position, "QP")
    first = node.children[start]
    if node.label == "NP" and first.label != "NP":
        draft.wrap(node, start, start + 2, "QP")
    draft.set_role(first, Role.HEAD)


@preprocessing_rule("range-sign", "B.7", at="QP", having="CD")
def group_range_with_sign(node: Tree, draft: Draft) -> None:
    """A dash or "±" between two numbers takes both, as "to" does.

    (QP (CD 3) (SYM –) (CD 5))  ->  (QP (CD:head 3) (RANGE (CC:head –) (CD:complement 5)))
    """
    children = node.children
    if len(children) < 3 or any(child.role is not None for child in children):
        return
    left, sign, right = children[-3:]
    if (
        left.label == right.label == "CD"
        and sign.word in draft.words["range-signs"]
        and not sign.decisions
    ):
        draft.relabel(sign, "CC")
        _take_upper_bound(node, len(children) - 2, draft)
        draft.set_role(left, Role.HEAD)


@preprocessing_rule("range-hyphen", "B.7", at="NP NML QP ADJP PRN", having="HYPH")
def group_range_with_hyphen(node: Tree, draft: Draft) -> None:
    """A hyphen between a number and a greater one makes a range, and no compound.

    (NP (CD 3) (HYPH -) (CD 5) (NNS days))
    ->  (NP (CD (CD:head 3) (RANGE (CC:head -) (CD:complement 5))) (NNS days))
    """
    hyphens = [i for i, child in enumerate(node.children) if child.label == "HYPH"]
    for position in reversed(hyphens):
        found = node.children[position - 1 : position + 2]
        is_alone = position - 2 not in hyphens and position + 2 not in hyphens
        if len(found) < 3 or not is_alone or any(c.role or c.decisions for c in found):
            continue
        left, sign, right = found
        if sign.word in draft.words["dashes"] and _rises(left.word, right.word):
            quantity = draft.wrap(node, position - 1, position + 2, "CD")
            draft.relabel(sign, "CC")
            _take_upper_bound(quantity, 1, draft)
            draft.set_role(left, Role.HEAD)


def _rises(first: str, second: str) -> bool:
    """In "1892 - 94" the second number leaves out the digits that it shares."""
    if not (_NUMBER.fullmatch(first) and _NUMBER.fullmatch(second)):
        return False
    low, high = first.replace(",", ""), second.replace(",", "")
    if low.isdigit() and high.isdigit() and len(low) == 4 and len(high) == 2:
        high = low[:2] + high
    return float(low) < float(high)


def _take_upper_bound(node: Tree, position: int, draft: Draft) -> None:
    later = draft.wrap(node, position, position + 2, "RANGE", Role.ADJUNCT)
    draft.set_role(later.children[0], Role.HEAD)
    draft.set_role(later.children[1], Role.COMPLEMENT)


@preprocessing_rule("currency", "3.7.6", having="$")
def give_number_to_currency(node: Tree, draft: Draft) -> None:
    """A currency sign takes its number.

    (QP ($ $) (CD 2) (CD million))  ->  (QP ($:head $) (NUMBER:complement 2 million))
    """
    if node.children[0].role is Role.HEAD:
        return
    for position in range(len(node.children) - 2, -1, -1):
        children = node.children
        end = position + 1
        while end < len(children) and _is_part_of_number(children[end]):
            end += 1
        if children[position].label == "$" and end > position + 1:
            _take_number(node, position, end, draft)


def _is_part_of_number(node: Tree) -> bool:
    """In "$ 5 or more", the last two words modify the whole amount."""
    return node.label == "CD" or (node.label == "QP" and node.children[0].label != "CC")


def _take_number(node: Tree, position: int, end: int, draft: Draft) -> None:
    head = node.children[position]
    number = draft.wrap(node, position + 1, end, "NUMBER", Role.COMPLEMENT)
    draft.set_role(number.children[-1], Role.HEAD)
    if len(node.children) > 2 or node.label == "NP":
        draft.wrap(node, position, position + 2, "QP")
    draft.set_role(head, Role.HEAD)


@preprocessing_rule("date", "3.7.6", at="NP", having="CD")
def give_day_to_month(node: Tree, draft: Draft) -> None:
    """In a date that is an adjunct, the month takes the day.

    (NP-TMP (NNP May) (CD 5))  ->  (NP-TMP (QP (NNP:head May) (NUMBER:complement 5)))
    """
    children = node.children
    if "TMP" not in node.tags or len(children) < 2 or children[1].label != "CD":
        return
    if children[0].word.lower() in draft.words["months"]:
        _take_number(node, 0, 2, draft)
        if len(node.children) > 1 and node.children[1].label in PUNCTUATION:
            draft.set_role(node.children[0], Role.HEAD)


@preprocessing_rule("quantity-preposition", "B.7", at="QP", having="IN")
def group_preposition_in_quantity(node: Tree, draft: Draft) -> None:
    """A preposition after a number heads a PP, and an adverb before one modifies it.

    (QP (CD one) (IN in) (CD ten))  ->  (QP (CD one) (PP:adjunct (IN in) (CD ten)))
    """
    children = node.children
    for position in range(1, len(children) - 1):
        if children[position].label != "IN":
            continue
        if children[position - 1].label in ("CD", "NN", "QP"):
            draft.wrap(node, position, len(children), "PP", Role.ADJUNCT)
        elif position == 1 and children[0].label == "RB" and first_word(children[1]) != "from":
            draft.set_role(draft.wrap(node, 0, 2, "ADVP").children[1], Role.HEAD)
        return


@preprocessing_rule("quantity-adverbs", "B.7", at="QP", having="RB")
def group_adverbs_in_quantity(node: Tree, draft: Draft) -> None:
    """An adverb before "over" or "under" modifies it, even where that is tagged as an adverb too.

    (QP (RB well) (RB over) (CD ten))  ->  (QP (ADVP (RB well) (RB:head over)) (CD ten))
    """
    if len(node.children) < 3:
        return
    adverb, bound = node.children[:2]
    is_free = adverb.role is None and bound.role is None
    if is_free and adverb.label == bound.label == "RB" and spelling(bound) in draft.words["bounds"]:
        draft.wrap(node, 0, 2, "ADVP")
        draft.set_role(bound, Role.HEAD)


@preprocessing_rule("nominal-adverb", "B.3.2", at="ADVP", having="NN")
def label_nominal_adverb(node: Tree, draft: Draft) -> None:
    """An adverb phrase of a determiner and a noun is a noun phrase.

    (ADVP (DT a) (NN lot))  ->  (NP-ADV (DT a) (NN lot))
    """
    if [child.label for child in node.children] == ["DT", "NN"]:
        draft.relabel(node, "NP")
        draft.add_tag(node, "ADV")


@preprocessing_rule("sign-before-quantity", "B.7", at="QP", having="SYM")
def set_off_opening_sign(node: Tree, draft: Draft) -> None:
    """A sign such as "~" modifies the quantity after it, and is never its head.

    (QP (SYM ~) (RB twofold))  ->  (QP (SYM:adjunct ~) (RB twofold))
    """
    sign, last = node.children[0], node.children[-1]
    if sign.label == "SYM" and sign.role is None and last.label in ("RB", "JJ"):
        draft.set_role(sign, Role.ADJUNCT)
