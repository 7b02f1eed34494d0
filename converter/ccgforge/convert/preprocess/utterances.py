"""Discourse words among the utterances of speech and messages."""

from itertools import pairwise

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    CLAUSES,
    CONJUNCTIONS,
    PUNCTUATION,
    content,
    is_adverbial,
    labels,
)
from ccgforge.syntax.penn.tree import Role, Tree

_UTTERANCES = CLAUSES | {"FRAG"}
_DISCOURSE = labels("INTJ UH ADVP RB")
_SEPARATORS = PUNCTUATION | CONJUNCTIONS


@preprocessing_rule("discourse-words", "B.14", at="UCP", having="INTJ UH ADVP RB FRAG")
def set_off_discourse_words(node: Tree, draft: Draft) -> None:
    """An interjection or an adverb in a list of utterances modifies them, and is no conjunct.

    (UCP (ADVP (RB anyway)) (, ,) (INTJ (UH um)) (, ,) (S (NP-SBJ (PRP we)) (VP (VBD left))))
    ->  (S (ADVP:adjunct anyway) (, ,) (INTJ:adjunct um) (, ,) (S:head we left))
    """
    if node.tags or node.decisions or (node.parent and node.parent.label not in _UTTERANCES):
        return
    children = list(node.children)
    asides = [child for at, child in enumerate(children) if _is_aside(child, children[at + 1 :])]
    main = [c for c in children if c.label not in _SEPARATORS and c not in asides]
    if not asides or not any(child.label in _UTTERANCES for child in main):
        return
    if any("SBJ" in child.tags or is_adverbial(child) for child in main):
        return  # The parts of a clause lack their bracket, which is for a person to mend.
    for before, utterance in reversed(list(pairwise(main))):
        start, end = children.index(before) + 1, children.index(utterance) + 1
        # Words that no mark divides from the utterance before them belong to that one.
        opening = (at for at in range(start + 1, end) if children[at - 1].label in _SEPARATORS)
        if first := next((at for at in opening if children[at] in asides), None):
            group = draft.wrap(node, first, end, "S" if utterance.label in CLAUSES else "FRAG")
            _modify(utterance, group, draft)
            main[main.index(utterance)] = group
    start, end = node.children.index(main[0]), node.children.index(main[-1]) + 1
    if any(child in asides for child in (*node.children[:start], *node.children[end:])):
        _modify(draft.wrap(node, start, end, "UCP") if main[1:] else main[0], node, draft)
        draft.relabel(node, "S")


def _is_aside(node: Tree, later: list[Tree]) -> bool:
    """A discourse word, a vocative, or a topic with no mark between it and its clause.

    In "upstairs and can't sleep" the conjunction shows that the adverb is a predicate.
    """
    if node.role or node.decisions or node.index or node.is_wordless or "PRD" in node.tags:
        return False
    if node.label == "NP":
        return "VOC" in node.tags or (bool(later) and later[0].label in CLAUSES and not node.tags)
    parts = content(node) if node.label == "FRAG" else [node]
    if not all(part.label in _DISCOURSE and not part.gap for part in parts):
        return False
    is_conjoined = bool(later) and later[0].label in CONJUNCTIONS
    is_phrase = any(child.label in ("PP", "SBAR") for part in parts for child in part.children)
    return any(part.label in ("INTJ", "UH") for part in parts) or not (is_conjoined or is_phrase)


def _modify(head: Tree, phrase: Tree, draft: Draft) -> None:
    for child in content(phrase):
        draft.set_role(child, Role.HEAD if child is head else Role.ADJUNCT)
