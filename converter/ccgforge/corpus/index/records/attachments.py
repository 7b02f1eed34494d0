"""The PPs that a sentence attaches to its verbs, for comparing their roles across a corpus."""

from collections.abc import Iterator
from typing import NamedTuple

from ccgforge.convert.trees.labels import PUNCTUATION
from ccgforge.syntax.patterns.sides import Sides
from ccgforge.syntax.patterns.template import address_in
from ccgforge.syntax.penn.lemmas import lemma
from ccgforge.syntax.penn.tree import Role, Tree


class Attachment(NamedTuple):
    """A PP in a verb's phrase. `place` says what stands before it, and `noun` heads its object."""

    id: str
    address: str
    start: int
    end: int
    verb: str
    preposition: str
    noun: str
    noun_tag: str
    place: str
    is_complement: bool
    verb_tag: str
    function_tags: tuple[str, ...]
    head: int
    """The preposition's position."""
    particle: str
    """The verb's particle, if it has one."""

    @property
    def verb_lemma(self) -> str:
        return lemma(self.verb, self.verb_tag)


def attachments(sides: Sides) -> Iterator[Attachment]:
    for node in sides.tree.walk() if sides.tree else ():
        if node.label != "PP" or node.is_wordless or not node.parent or node.parent.label != "VP":
            continue
        verb, role = verb_in(node.parent), sides.role(node)
        if verb and role in (Role.COMPLEMENT, Role.ADJUNCT) and (head := sides.head_word(node)):
            objects = (child for child in node.children if child.start > head.start)
            noun = next(map(sides.head_word, objects), None)
            yield Attachment(
                sides.id,
                address_in(node),
                node.start,
                node.end,
                verb.word.lower(),
                head.word.lower(),
                noun.word.lower() if noun else "",
                noun.tag if noun else "",
                _place(node, verb),
                role is Role.COMPLEMENT,
                verb.label,
                tuple(node.tags),
                head.start,
                _particle(node.parent),
            )


def verb_in(phrase: Tree) -> Tree | None:
    return next((child for child in phrase.children if child.label.startswith("VB")), None)


def _particle(phrase: Tree) -> str:
    """Treebanks also bracket a particle as a closely related or directional adverb."""
    for child in phrase.children:
        is_close = child.label == "ADVP" and not {"CLR", "DIR"}.isdisjoint(child.tags)
        if (child.label == "PRT" or is_close) and child.end - child.start == 1:
            return child.text().lower()
    return ""


def _place(node: Tree, verb: Tree) -> str:
    assert node.parent is not None
    if node.start < verb.start:
        return "before"
    between = [c for c in node.parent.children if verb.end <= c.start < c.end <= node.start]
    between = [child for child in between if child.label not in ("``", "''")]
    if any(child.label in PUNCTUATION for child in between):
        return "mark"
    return between[-1].label if between else "next"
