"""Hyphens and slashes that are tokens of their own, as in treebanks made since 2005."""

import re
from itertools import pairwise

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    CONJUNCTIONS,
    NOUNS,
    PREPOSITIONS,
    PUNCTUATION,
    VERBS,
    labels,
)
from ccgforge.syntax.penn.tree import Role, Tree

_NEVER_IN_COMPOUNDS = PUNCTUATION | CONJUNCTIONS | {"HYPH", "POS"}
_PARTICLES = labels("RP IN RB PRT")
_ADJECTIVAL = labels("JJ JJR JJS VBN VBG ADJP")
_NAMES = NOUNS | labels("NML NP")
_NUMBER_WITH_LETTER = re.compile(r"[0-9]+[^\W\d_]")
_SUFFIXES = labels("CD SYM")
_PREDICATES = labels("VP PP S SBAR PRN")


@preprocessing_rule("slash", "", having="SYM HYPH")
def conjoin_by_slash(node: Tree, draft: Draft) -> None:
    """A slash or a sign between two words binds them as a hyphen does.

    (NML (NN input) (SYM /) (NN output))  ->  (NML (NN input) (HYPH /) (NN output))
    """
    for child in node.children[1:-1]:
        if child.label == "SYM" and child.word in draft.words["joining-signs"]:
            draft.relabel(child, "HYPH")


@preprocessing_rule("slash-between-verbs", "", at="VP", having="HYPH SYM , :")
def conjoin_verbs_by_slash(node: Tree, draft: Draft) -> None:
    """A slash between two verbs or verb phrases is a conjunction.

    (VP (VB buy) (SYM /) (VB sell) (NP (NNS oars)))  ->  (VP (VB buy) (CC /) (VB sell) (NP oars))
    """
    children = node.children
    for left, sign, right in zip(children, children[1:], children[2:], strict=False):
        if sign.word.lstrip("\\") == "/" and left.label == right.label in (*VERBS, "VP"):
            draft.relabel(sign, "CC")


@preprocessing_rule("sign-between-phrases", "", at="NP PRN", having="HYPH")
def separate_noun_phrases(node: Tree, draft: Draft) -> None:
    """Whole noun phrases form no compound. A slash conjoins them, unless it means "per".

    A dash takes the second phrase, as the end of a range or as a gloss.

    (NP (NP (NNP Lima)) (HYPH /) (NP (DT the) (NN coast)))  ->  (NP (NP Lima) (CC /) (NP the coast))
    """
    children = node.children
    if children[-1].label in NOUNS:
        return
    for left, sign, right in zip(children, children[1:], children[2:], strict=False):
        if (left.label, sign.label, right.label) == ("NP", "HYPH", "NP"):
            is_measure = any(word.label == "CD" for word in left.words())
            draft.relabel(sign, "CC" if sign.word.endswith("/") and not is_measure else "SYM")


@preprocessing_rule("slash-alternatives", "", at="NP NML NX ADJP UCP", having="HYPH")
def conjoin_alternatives(node: Tree, draft: Draft) -> None:
    """A slash conjoins adjectives, or like nouns. It binds more loosely than a hyphen.

    (ADJP (JJ red) (HYPH /) (JJ green))  ->  (ADJP (JJ:conjunct red) (CC /) (JJ:conjunct green))
    """
    for start, end in reversed(_compounds(node.children)):
        children = node.children
        slashes = [i for i in range(start + 1, end, 2) if children[i].word.endswith("/")]
        ranges = list(zip([start, *(i + 1 for i in slashes)], [*slashes, end], strict=True))
        is_rate = start > 0 and children[start - 1].label in ("CD", "QP")
        if not slashes or is_rate or any(c.role or c.decisions for c in children[start:end]):
            continue
        heads = [
            _head_of_compound(children[a:b:2]) if b - a > 1 else children[a] for a, b in ranges
        ]
        if not all(_are_alternatives(left, right, draft) for left, right in pairwise(heads)):
            continue
        whole = _own_node(node, start, end, heads[-1].label, draft)
        for (first, last), head in reversed(list(zip(ranges, heads, strict=True))):
            if last - first > 1:
                draft.wrap(whole, first - start, last - start, head.label)
        for conjunct in whole.children[::2]:
            draft.set_role(conjunct, Role.CONJUNCT)
        for slash in whole.children[1::2]:
            draft.relabel(slash, "CC")
            draft.set_role(slash, Role.CONJUNCTION)


def _own_node(node: Tree, start: int, end: int, label: str, draft: Draft) -> Tree:
    """A node with only these children. In a noun phrase they are a noun, and need a new one."""
    is_whole = end - start == len(node.children) and node.label != "NP"
    return node if is_whole else draft.wrap(node, start, end, label)


def _are_alternatives(left: Tree, right: Tree, draft: Draft) -> bool:
    """Not a rate, as in "cells / dish", nor a code, as in "AB / 6J" or "Abcnull / null"."""
    if left.label in _ADJECTIVAL and right.label in _ADJECTIVAL:
        return True
    if left.label not in NOUNS or left.label != right.label:
        return False
    first, second = left.word, right.word
    if not draft.words["units"].isdisjoint((first.lower(), second.lower())):
        return False
    are_words = all(len(word) > 2 and word[0].isalpha() for word in (first, second))
    return are_words and first[0].isupper() == second[0].isupper() and second not in first


@preprocessing_rule("preposition-in-compound", "", at="NP NML ADJP ADVP UCP", having="HYPH")
def give_object_to_preposition(node: Tree, draft: Draft) -> None:
    """In a hyphenated compound, a preposition after the first noun takes the rest and modifies it.

    (NML (NN right) (HYPH -) (IN of) (HYPH -) (NN way))
    ->  (NML (NN:head right) (: -) (PP:adjunct (IN of) (: -) (NP way)))
    """
    for start, end in reversed(_compounds(node.children)):
        parts = node.children[start:end]
        if len(parts) < 5 or any(part.role or part.decisions for part in parts):
            continue
        noun, preposition, last = parts[0], parts[2], parts[-1]
        if noun.label in NOUNS and preposition.label in PREPOSITIONS and last.label in NOUNS:
            whole = _own_node(node, start, end, noun.label, draft)
            for hyphen in parts[1::2]:
                draft.relabel(hyphen, ":")
            draft.wrap(whole, 4, len(parts), "NP")
            draft.wrap(whole, 2, 5, "PP", Role.ADJUNCT)
            draft.set_role(noun, Role.HEAD)


@preprocessing_rule("hyphenated-compound", "", having="HYPH")
def group_compounds(node: Tree, draft: Draft) -> None:
    """A hyphenated compound acts as one word, with one of its parts as the head.

    (NP (DT a) (JJ long) (HYPH -) (NN term) (NN plan))
    ->  (NP (DT a) (NN (JJ:adjunct long) (: -) (NN:head term)) (NN plan))
    """
    for start, end in reversed(_compounds(node.children)):
        _group(node, start, end, draft)
    for child in node.children:
        if child.label == "HYPH":
            draft.relabel(child, ":")


def _compounds(children: list[Tree]) -> list[tuple[int, int]]:
    """Where each run of parts that hyphens join starts and ends."""
    found, start = [], 0
    while start < len(children):
        end = start + 1
        while _joins_two_parts(children, end):
            end += 2
        if end - start > 1:
            found.append((start, end))
        start = end
    return found


def _joins_two_parts(children: list[Tree], hyphen: int) -> bool:
    if hyphen + 1 >= len(children) or children[hyphen].label != "HYPH":
        return False
    left, right, *rest = children[hyphen - 1], *children[hyphen + 1 : hyphen + 3]
    is_suspended = (
        right.word == "to" and left.label == "CD" and all(c.label != "HYPH" for c in rest)
    )
    # In "loss - (PP of - (NP function))" the preposition keeps its object.
    is_object = left.label in PREPOSITIONS and right.label == "NP" and hyphen == 1
    return _is_part(left) and _is_part(right) and not is_suspended and not is_object


def _is_part(node: Tree) -> bool:
    return (
        node.label not in _NEVER_IN_COMPOUNDS
        and node.label not in _PREDICATES
        and node.start != node.end
    )


def _head_of_compound(parts: list[Tree]) -> Tree:
    """The last part, unless it is a verb's particle, or a number or sign that ends a name."""
    if parts[-1].label in _PARTICLES and parts[-2].label in (*VERBS, "NN"):
        return parts[-2]
    name = next((part for part in reversed(parts) if not is_name_suffix(part)), parts[-1])
    return name if name.label in _NAMES else parts[-1]


def is_name_suffix(part: Tree) -> bool:
    """A number or sign, or a phrase of nothing else: the "7" of "ZOK-7", the "+/-" of a gene."""
    if not part.children:
        return part.label in _SUFFIXES or bool(_NUMBER_WITH_LETTER.fullmatch(part.word))
    return all(word.label in _SUFFIXES or word.label in ("HYPH", ":") for word in part.words())


def _group(node: Tree, start: int, end: int, draft: Draft) -> None:
    parts = node.children[start:end]
    head = _head_of_compound(parts[::2])
    if len(parts) < len(node.children) or node.label in ("VP", "PP", "NP"):
        is_noun = node.label == "NP" and head.label in (*_PARTICLES, "DT", "VB", "VBP")
        draft.wrap(node, start, end, "NN" if is_noun else head.label)
    for part in parts:
        if part.label == "HYPH":
            draft.relabel(part, ":")
        else:
            draft.set_role(part, Role.HEAD if part is head else Role.ADJUNCT)


@preprocessing_rule("hyphen-after-brackets", "", at="NP NML", having="PRN")
def join_compound_across_brackets(node: Tree, draft: Draft) -> None:
    """A word that opens with a hyphen after brackets ends the compound that they interrupt.

    (NP (NN wind) (PRN (-LRB- [) (NN W) (-RRB- ])) (JJ -driven) (NNS mills))
    ->  (NP (ADJP (NML wind [ W ]) (JJ:head -driven)) (NNS mills))
    """
    for position in range(len(node.children) - 3, -1, -1):
        if position + 3 > len(node.children):
            continue  # A compound has just taken these children.
        first, aside, last = node.children[position : position + 3]
        if aside.label != "PRN" or not last.word.startswith("-") or last.role or first.role:
            continue
        is_adjective = last.label in ("JJ", "VBN", "VBG") and last is not node.children[-1]
        if first.label not in _NAMES or not (is_adjective or last.label in ("CD", "NN")):
            continue
        name = draft.wrap(node, position, position + 2, "NML")
        draft.wrap(node, position, position + 2, "ADJP" if is_adjective else "NML")
        if first.label == "NP":
            draft.relabel(first, "NML")
        draft.set_role(first, Role.HEAD)
        # A number or a letter only ends the name.
        draft.set_role(last if is_adjective else name, Role.HEAD)
        draft.set_role(name if is_adjective else last, Role.ADJUNCT)
