"""Phrases of real trees, cut out to fill the templates' slots.

A template's own word lists are short. Real phrases bring the treebanks' whole vocabulary into the
rarer constructions: a verb phrase becomes a command, or loses its object to a relative pronoun.
"""

from __future__ import annotations

from collections.abc import Iterator

from ccgforge.convert.trees.labels import FINITE, child_labelled, subject_of, verb_of
from ccgforge.parser.training.newswire.conventions import renumbered
from ccgforge.parser.training.newswire.templates import OUTER_INDEX
from ccgforge.syntax.penn.labels import NULL
from ccgforge.syntax.penn.tree import Tree
from ccgforge.syntax.penn.writer import write_tree

_LONGEST_CLAUSE, _LONGEST_VERB_PHRASE, _LONGEST_NOUN_PHRASE = 22, 16, 10
_LONGEST_RIGHT_EDGE = 6
# A past participle is not among them, because it might be a passive.
_ACTIVE_FORMS = ("VB", "VBD", "VBG", "VBP", "VBZ")


def reusable_phrases(tree: Tree) -> Iterator[tuple[str, str]]:
    """The phrases that make sense outside their own sentence: a slot's name, and what fills it.

    The tree's first word loses its capital.
    """
    first = tree.words()[0]
    if first.word.istitle() and first.word != "I" and not first.label.startswith("NNP"):
        first.word = first.word.lower()
    for node in tree.walk():
        length = node.end - node.start
        if node.label not in ("S", "VP", "NP") or not 2 <= length <= _LONGEST_CLAUSE:
            continue
        children = [child for child in node.children if child.label != "."]
        if not all(_is_self_contained(each) for child in children for each in child.walk()):
            continue
        text = " ".join(map(write_tree, children))
        verb = verb_of(node) if node.label == "S" else None
        if verb and verb.label in FINITE and subject_of(node) is children[0]:
            yield "real-clause", text
            if children[-1].label == "VP" and (gapped := _with_gap(children[-1], "*T*")):
                yield "real-gapped-clause", " ".join(map(write_tree, (*children[:-1], gapped)))
        if node.label == "VP" and length <= _LONGEST_VERB_PHRASE:
            yield from _verb_phrases(node)
        is_argument = node.parent and node.parent.label in ("S", "VP") and "TMP" not in node.tags
        if node.label == "NP" and is_argument and length <= _LONGEST_NOUN_PHRASE:
            yield "real-noun-phrase", text


def _is_self_contained(node: Tree) -> bool:
    """Gaps are left out, and so are the clauses that have one in a tree with no null elements."""
    if node.label == "SBAR":
        return node.children[0].label == "IN" or node.children[0].word == "0"
    if node.label in (".", "INTJ", "EDITED", "SU", "CODE") or "(" in node.word or ")" in node.word:
        return False
    return not node.gap and node.word not in ("*T*", "*RNR*", "*ICH*", "*EXP*")


def _verb_phrases(phrase: Tree) -> Iterator[tuple[str, str]]:
    """A verb phrase whole and with gaps, under its verb's tag."""
    verb = phrase.children[0]
    if verb.label not in _ACTIVE_FORMS or phrase.tags or phrase.index:
        return
    yield f"{verb.label}:real-verb-phrase", write_tree(phrase)
    if gapped := _with_gap(phrase, "*T*"):
        yield f"{verb.label}:real-gapped", write_tree(gapped)
    shared = _with_gap(phrase, "*RNR*")
    is_at_edge = shared and list(shared.walk())[-1].word.startswith("*RNR*")
    if shared and is_at_edge and len(shared.words()) <= _LONGEST_RIGHT_EDGE:
        yield f"{verb.label}:real-right-edge", write_tree(shared)


def _with_gap(phrase: Tree, trace: str) -> Tree | None:
    """(VP (VB sell) (NP it) (PP to Ola))  ->  (VP (VB sell) (NP (-NONE- *T*-^)) (PP to Ola))"""
    copy = renumbered(phrase)
    found = _object_in(copy)
    if found is None:
        return None
    found.children = [Tree(NULL, [], f"{trace}-{OUTER_INDEX}")]
    return copy


def _object_in(phrase: Tree) -> Tree | None:
    """The object of a verb or of its PP complement, below any auxiliaries and infinitives."""
    if child_labelled(phrase, ("CC", "CONJP", "ADJP")):
        return None
    if any("PRD" in child.tags for child in phrase.children):
        return None
    for child in reversed(phrase.children):
        if child.label == "NP" and not (child.tags or child.index or child.is_wordless):
            return child
    for child in phrase.children:
        is_complement = child.tags == (("CLR",) if child.label == "PP" else ())
        if child.label in ("VP", "S", "PP") and is_complement:
            return _object_in(child)
    return None
