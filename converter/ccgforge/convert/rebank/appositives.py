"""Telling appositives from lists, which the Penn Treebank brackets alike (manual 3.6.3, 5)."""

import re
from enum import Enum, auto

from ccgforge.convert.rebank.switch import (
    Context,
    after_head,
    has_gap,
    is_chosen,
    projection,
    switch,
)
from ccgforge.convert.trees.heads import head_of, head_word
from ccgforge.convert.trees.labels import APPOSITIVE, is_coordination, spelling
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, CONJUNCT, HEAD, MARK, Tree

_MOST_APPOSITIVES = 3
# An abbreviation or a code: "K", "Cys", "VHC", "4E".
_SYMBOL = re.compile(r"[A-Z][a-z]{0,2}|\w+[A-Z]\w*|[^\W\d]+\d\w*")


class _Kind(Enum):
    """A kind of noun phrase. The members of a list tend to be of one kind."""

    NAME = auto()
    NUMBER = auto()
    BARE = auto()
    DESCRIPTION = auto()


@switch("linked-appositive", at="NP")
def set_off_appositives(phrase: Tree, context: Context) -> None:
    """Noun phrases that only commas divide describe the first, unless they look like a list.

    (NP (NP (NNP Ola)) (, ,) (NP (DT a) (NN pilot)))
    ->  (NP (NP:head Ola) (, ,) (NP-APPO:adjunct a pilot))
    """
    draft = context.draft
    if not is_coordination(phrase) or "coordination" in (phrase.decisions or ()):
        return
    members = [child for child in phrase.children if child.role is CONJUNCT]
    has_only_commas = all(c.role is CONJUNCT or c.label == "," for c in phrase.children)
    if not has_only_commas or any(member.label != "NP" or has_gap(member) for member in members):
        return
    # Later treebanks tag a dash as a comma.
    has_dash = len(members) == 2 and phrase.children[1].word in draft.words["dashes"]
    if not has_dash and (_is_list(members, context) or _list_goes_on(phrase, context)):
        return
    draft.set_role(members[0], HEAD)
    for member in members[1:]:
        draft.set_role(member, ADJUNCT)
        draft.add_tag(member, APPOSITIVE)


def _is_list(members: list[Tree], context: Context) -> bool:
    """Two phrases are a list if both are bare nouns or numbers, and more if all are of a kind."""
    if spelling(members[-1].words()[-1]) in context.draft.words["list-ends"]:
        return True
    opener = members[-1].words()[0]
    if len(members) == 2 and opener.label == "RB":
        # "Oars , not sails" names two things, and "boats , mostly yawls" one.
        if spelling(opener) == "not":
            return True
        if spelling(opener) in context.draft.words["focusers"]:
            return False
    kinds = [_kind(member) for member in members]
    if len(members) == 2:
        is_glossed = kinds[0] is _Kind.BARE and _explains(members[1], members[0])
        return kinds[0] is kinds[1] and kinds[0] in (_Kind.BARE, _Kind.NUMBER) and not is_glossed
    are_common = {_Kind.BARE, _Kind.DESCRIPTION}.issuperset(kinds)
    return are_common or len(set(kinds)) == 1 or len(members) > _MOST_APPOSITIVES + 1


def _explains(second: Tree, first: Tree) -> bool:
    """A symbol is spelt out, a plural is itemized, or a noun is defined by a longer phrase."""
    if _SYMBOL.fullmatch(head_word(first).word) or _SYMBOL.fullmatch(first.words()[-1].word):
        return True
    if is_coordination(second):
        return head_word(first).label == "NNS" and not is_coordination(first)
    return any(child.label in ("SBAR", "VP", "S") for child in second.walk()) and not any(
        child.label in ("SBAR", "VP", "S") for child in first.walk()
    )


def _list_goes_on(phrase: Tree, context: Context) -> bool:
    """Whether "etc." follows the phrase."""
    sisters = phrase.parent.children if phrase.parent else ()
    later = (sister.text().lower() for sister in sisters if sister.start >= phrase.end)
    return not context.draft.words["et-cetera"].isdisjoint(later)


def _kind(phrase: Tree) -> _Kind:
    node, is_determined = phrase, False
    while node.children:
        noun = next((c for c in node.children if c.label == "NOUN" and c.role is COMPLEMENT), None)
        is_determined = is_determined or noun is not None
        node = noun or head_of(node)
    if node.label in ("NNP", "NNPS") and not is_determined:
        return _Kind.NAME
    if node.label in ("CD", "$", "LS"):
        return _Kind.NUMBER
    is_bare = node.label in ("NN", "NNS", "VBG") and not is_determined
    return _Kind.BARE if is_bare else _Kind.DESCRIPTION


@switch("linked-appositive", at="NP")
def link_appositive_after_dash(phrase: Tree, context: Context) -> None:
    """A noun phrase after a dash or a colon is an appositive too, and the mark is punctuation.

    (NP (NP (CD one) (NN rule)) (PRN (: --) (NP (NN honesty))))
    ->  (NP (NP one rule) (PRN (::punctuation --) (NP-APPO:head honesty)))
    """
    draft = context.draft
    for aside in after_head(phrase):
        if aside.label != "PRN" or aside.role is not ADJUNCT or has_gap(aside):
            continue
        mark, inside = head_of(aside), [c for c in aside.children if c.role is COMPLEMENT]
        if mark.label != ":" or [child.label for child in inside] != ["NP"] or inside[0].tags:
            continue
        if is_noun_phrase(phrase) and not is_chosen(mark) and not is_chosen(inside[0]):
            draft.set_role(mark, MARK)
            draft.set_role(inside[0], HEAD)
            draft.add_tag(inside[0], APPOSITIVE)


def is_noun_phrase(phrase: Tree) -> bool:
    """Whether an NP gets the category NP. One that is an adjunct gets that of a modifier."""
    node = projection(phrase)
    while node.role is CONJUNCT and node.parent is not None and node.parent.label == "NP":
        node = projection(node.parent)
    if APPOSITIVE in node.tags or node.parent is None or node.parent.label == "XNP":
        return True
    if node.role is HEAD:
        return node.parent.label in ("FRAG", "HOST") and is_noun_phrase(node.parent)
    return node.role is not ADJUNCT
