"""Shapes where the Penn tree leaves the converter to guess (manual 2.5.8, 3.6.2, 3.7.5)."""

from __future__ import annotations

from collections.abc import Iterator

from ccgforge.convert.trees.labels import CONJUNCTIONS, quote
from ccgforge.core.operations import Operation
from ccgforge.corpus.index.records.attachments import verb_in
from ccgforge.corpus.index.records.doubt import Doubt
from ccgforge.syntax.patterns.sides import Sides
from ccgforge.syntax.patterns.template import address_in
from ccgforge.syntax.penn.tree import Role, Tree

_NAMES = ("NNP", "NNPS")
_NOUNS = ("NN", "NNS", *_NAMES)


def doubtful_shapes(sides: Sides) -> Iterator[Doubt]:
    for node in sides.tree.walk() if sides.tree else ():
        if node.label == "PRT":
            yield from _particle(node, sides)
        elif node.label == "NP" and len(node.children) > 2:
            yield from _apposition(node, sides)
            yield from _compound(node)


def _particle(node: Tree, sides: Sides) -> Iterator[Doubt]:
    verb = node.parent and verb_in(node.parent)
    if verb and sides.role(node) is Role.ADJUNCT:
        evidence = f"the particle of “{verb.word} {node.text()}” is an adjunct of the verb"
        fix = Operation("role", (address_in(node), "complement"))
        yield Doubt("particle", 0.1, node.start, node.end, evidence, (fix,), is_convention=True)


def _apposition(node: Tree, sides: Sides) -> Iterator[Doubt]:
    """Two noun phrases with a comma and no conjunction. Three or more are likelier a list."""
    labels = [child.label for child in node.children]
    phrases = [child for child in node.children if child.label == "NP" and not child.is_wordless]
    if len(phrases) != 2 or "," not in labels or not CONJUNCTIONS.isdisjoint(labels):
        return
    if sides.role(phrases[1]) is Role.CONJUNCT:
        evidence = f"{quote(phrases[1])} is conjoined with {quote(phrases[0])} by a comma alone"
        fix = Operation("coordination", (address_in(node), "apposition"))
        yield Doubt("apposition", 0.15, node.start, node.end, evidence, (fix,), is_convention=True)


def _compound(node: Tree) -> Iterator[Doubt]:
    """Every word of a flat compound modifies the last, though many modify a neighbour."""
    if any(child.children for child in node.children):
        return
    tags = [child.label for child in node.children]
    nouns = [tag for tag in tags if tag in _NOUNS]
    if len(nouns) < 3:
        return
    if "CC" in tags[1:]:
        evidence = f"nothing in {quote(node)} says which words the conjunction joins"
        yield Doubt("compound", 0.25, node.start, node.end, evidence)
    elif not all(tag in _NAMES for tag in nouns):
        evidence = f"{quote(node)} is flat, so each of its words modifies the last"
        yield Doubt(
            "compound",
            min(0.04 * len(nouns), 0.25),
            node.start,
            node.end,
            evidence,
            is_convention=True,
        )
