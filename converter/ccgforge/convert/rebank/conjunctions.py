"""What a conjunction joins in a flat noun, where CCGbank lets the rest absorb it (manual 3.6.2)."""

import re
from collections.abc import Container

from ccgforge.convert.rebank.switch import Context, is_chosen, switch
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.heads import head_of, head_word
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    CONJUNCTIONS,
    NOUNS,
    PUNCTUATION,
    is_coordination,
    labels,
    spelling,
)
from ccgforge.syntax.ccg.understood.classes import names_person
from ccgforge.syntax.penn.tree import ADJUNCT, CONJUNCT, HEAD, MARK, Role, Tree

_AMPERSANDS = ("&", "&amp;")
_INITIAL = re.compile(r"[A-Z]\.")
_NAMES = labels("NNP NNPS")
_COMMON_NOUNS = NOUNS - _NAMES


@switch("ampersand", at="NOUN NML NX NAC")
def conjoin_at_ampersand(noun: Tree, context: Context) -> None:
    """An ampersand conjoins the words beside it, and the names that commas list before them.

    Before "Co." it takes the whole name.

    (NP (NNP Tarrow) (CC &) (NNP Vane) (NNP Mills))
    ->  (NP (NOUN (NML (NNP:conjunct Tarrow) (CC &) (NNP:conjunct Vane)) (NNP:head Mills)))
    """
    draft = context.draft
    for sign in [child for child in noun.children if spelling(child) in _AMPERSANDS]:
        children = noun.children
        if is_coordination(noun) or sign not in children[1:-1] or sign.role is not ADJUNCT:
            continue
        position = children.index(sign)
        start, end = position - 1, position + 2
        if start and children[start].label == ",":
            start -= 1
        tags = _NAMES if spelling(children[position + 1]) in context.classes["partners"] else ()
        start = _start_of_run(children, start, tags)
        while start > 1 and children[start - 1].label == "," and children[start - 2].label == "NNP":
            start = _start_of_run(children, start - 2, tags)
        if _are_free(children[start:end]):
            _conjoin(noun, start, end, sign, draft)


@switch("ampersand", at="NOUN NML NP")
def conjoin_other_authors(noun: Tree, context: Context) -> None:
    """The "et" of "et al." is a conjunction too. A year after the authors modifies them.

    (NP (NNP Vane) (FW et) (FW al.))  ->  (NP (NOUN (NNP:conjunct Vane) (FW et) (FW:conjunct al.)))
    """
    children, last = noun.children, noun.children[-1]
    if last.label == "ADVP" and last.text().rstrip(".") == "et al" and _are_free(children):
        # Later treebanks make the two words an adverb phrase.
        context.draft.dissolve(last)
        context.draft.set_role(children[-1], ADJUNCT)
        _conjoin(noun, 0, len(children), children[-2], context.draft)
    words = [spelling(child).rstrip(".") for child in children]
    if "et" not in words[1:-1] or is_coordination(noun):
        return
    end = words.index("et", 1) + 2
    if (
        words[end - 1] != "al"
        or not _are_free(children)
        or head_of(noun).end < children[end - 1].end
    ):
        return
    if len(children) == end + 1 and children[end].label == "CD":
        context.draft.set_role(children[end], ADJUNCT)
        context.draft.set_role(children[end - 1], HEAD)
    _conjoin(noun, 0, end, children[end - 2], context.draft)


@switch("conjoined-modifiers", at="NOUN")
def conjoin_modifiers(noun: Tree, context: Context) -> None:
    """A conjunction before a noun's head joins the modifiers beside it, or else two whole nouns.

    (NP (NN oil) (CC and) (NN gas) (NNS prices))
    ->  (NP (NOUN (NML (NN:conjunct oil) (CC and) (NN:conjunct gas)) (NNS:head prices)))
    """
    for conjunction in [child for child in noun.children if child.role is Role.CONJUNCTION]:
        children = noun.children
        if is_coordination(noun) or conjunction not in children:
            continue
        position, head = children.index(conjunction), children.index(head_of(noun))
        left = position - 1 - (position > 1 and children[position - 1].label == ",")
        if position > head or not _is_member(children[left]):
            continue
        if not _is_member(children[position + 1]):
            continue
        is_whole = position + 1 == head or _joins_initialled_names(children, position)
        if is_whole or _joins_whole_nouns(children[left], children[head], context):
            start, end = _start_of_run(children, left, NOUNS | ADJECTIVES), head + 1
        else:
            start, end = _extent_of_modifiers(children, left, position + 1, head)
        start = _start_of_list(children, start)
        if _are_free(children[start:end]):
            _conjoin(noun, start, end, conjunction, context.draft)


def _is_member(node: Tree) -> bool:
    return node.label not in PUNCTUATION | CONJUNCTIONS | {"PRN"} and not node.is_wordless


def _joins_initialled_names(children: list[Tree], position: int) -> bool:
    """Two names such as "A. Vane and B. Tarrow", but not the initials of "A. and B. Vane"."""
    are_names = all(child.label == "NNP" for child in children if child is not children[position])
    return are_names and position > 1 and bool(_INITIAL.fullmatch(children[position + 1].word))


def _joins_whole_nouns(left: Tree, head: Tree, context: Context) -> bool:
    """As in "founder and chief pilot" or "rowers and deck hands". Both are people or plurals."""
    first, last = head_word(left), head_word(head)
    if spelling(first) == spelling(last):
        return True
    are_people = all(names_person(spelling(word), context.classes) for word in (first, last))
    if first.label == last.label == "NNS":
        return are_people or spelling(first) not in context.classes["plural-modifiers"]
    return first.label == last.label == "NN" and are_people


def _extent_of_modifiers(children: list[Tree], left: int, right: int, head: int) -> tuple[int, int]:
    """Each conjunct is one modifier, unless the tags show that a name or a compound goes on."""
    start, end = left, right + 1
    if children[head].label not in _NAMES:
        start = _start_of_run(children, left, _NAMES)
        while end < head and children[end - 1].label in _NAMES and children[end].label in _NAMES:
            end += 1
    if children[left].label in _COMMON_NOUNS and children[right].label == "JJ":
        # "Rope and marine paint dealers", and "sea surface and coastal effects".
        if end < head and children[end].label in _COMMON_NOUNS:
            end += 1
        else:
            start = _start_of_run(children, left, _COMMON_NOUNS)
    return start, end


def _start_of_run(children: list[Tree], last: int, tags: Container[str]) -> int:
    while last and children[last].label in tags and children[last - 1].label in tags:
        last -= 1
    return last


def _start_of_list(children: list[Tree], start: int) -> int:
    """Where the like words begin that commas list before a conjunct."""
    while start > 1 and children[start - 1].label == ",":
        item, following = children[start - 2], children[start]
        if not _is_member(item) or (item.label in ADJECTIVES and following.label in NOUNS):
            break
        start -= 2
    return start


def _are_free(nodes: list[Tree]) -> bool:
    roles = (HEAD, ADJUNCT, MARK, Role.CONJUNCTION)
    ends_well = _is_member(nodes[0]) and _is_member(nodes[-1])
    return ends_well and all(node.role in roles and not is_chosen(node) for node in nodes)


def _conjoin(noun: Tree, start: int, end: int, conjunction: Tree, draft: Draft) -> None:
    """Make a coordination of some children, whose conjuncts are the runs between separators."""
    whole = noun
    if end - start < len(noun.children):
        has_head = any(child.role is HEAD for child in noun.children[start:end])
        whole = draft.wrap(noun, start, end, "NML", HEAD if has_head else ADJUNCT)
    draft.set_role(conjunction, Role.CONJUNCTION)
    children = whole.children
    breaks = [i for i, child in enumerate(children) if child is conjunction or child.label == ","]
    runs = list(zip([0, *(i + 1 for i in breaks)], [*breaks, len(children)], strict=True))
    for first, last in reversed(runs):
        if last - first > 1:
            draft.set_role(children[last - 1], HEAD)
            draft.wrap(whole, first, last, "NML", CONJUNCT)
        elif last > first:
            draft.set_role(children[first], CONJUNCT)
