"""Outlines: what to draw of a tree, whichever grammar it belongs to."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ccgforge.formats.drawing.figure import Face, Pen
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.gap_indices import indexed_correlates
from ccgforge.syntax.penn.tree import Role, Tree

ROLE_MARKS = {
    Role.HEAD: "h",
    Role.COMPLEMENT: "c",
    Role.ADJUNCT: "a",
    Role.CONJUNCT: "&",
    Role.SHARED: "s",
    Role.FILLER: "f",
}


@dataclass(slots=True, eq=False)
class Outline:
    """A node to draw. A leaf has a `word`; so has a `folded` node, which stands for many.

    `key` is the caller's own node. `rule` names the step that built it, `mark` its role in its
    parent, and `problem` what is wrong with it.
    """

    key: object
    label: str
    face: Face = Face.CATEGORY
    children: Sequence[Outline] = ()
    word: str = ""
    word_face: Face = Face.WORD
    rule: str = ""
    mark: str = ""
    is_head: bool = False
    folded: bool = False
    problem: str = ""


class Link(NamedTuple):
    """An arrow between the words of two nodes, named by their keys."""

    source: object
    target: object
    pen: Pen


def top_down(roots: Sequence[Outline]) -> Iterator[Outline]:
    """Parents first, from left to right."""
    stack = list(reversed(roots))
    while stack:
        node = stack.pop()
        yield node
        stack.extend(reversed(node.children))


def abbreviate(words: Sequence[str]) -> str:
    """The words of a folded node.

    >>> abbreviate("the map that we drew".split())
    'the map … drew'
    """
    return " ".join(words if len(words) <= 3 else [*words[:2], "…", words[-1]]) or "∅"


def penn_outline(
    root: Tree, role_of: Callable[[Tree], Role | None] | None = None, folded: Container[Tree] = ()
) -> Outline:
    """A Penn tree with its function tags, indices, null elements and roles."""
    made: dict[Tree, Outline] = {}
    for node in reversed(list(root.walk())):
        role = role_of(node) if role_of else node.role
        outline = made[node] = Outline(node, node.full_label, Face.PHRASE)
        if role and node.parent and len(node.parent.children) > 1:
            outline.mark, outline.is_head = ROLE_MARKS.get(role, ""), role is Role.HEAD
        if not node.children:
            outline.face, outline.word = Face.TAG, node.full_word
            outline.word_face = Face.NULL if node.is_null else Face.WORD
        elif node in folded:
            outline.word, outline.folded = abbreviate([leaf.word for leaf in node.words()]), True
        else:
            outline.children = [made[child] for child in node.children]
    return made[root]


def penn_links(root: Tree) -> list[Link]:
    """Arrows from each trace to its filler, and from each `=` remnant to its correlate."""
    nodes = list(root.walk())
    correlates = indexed_correlates(root)
    fillers = {node.index: node for node in nodes if node.index and not node.is_null}
    # Some treebanks write a trace's index on its parent. The filler then has the same index.
    fillers |= {node.index: node for node in nodes if node.index and not node.is_wordless}
    fillers |= {n.index: n for n in nodes if n.index and n.is_wordless and n.label[:2] == "WH"}
    links = []
    for node in nodes:
        filler = fillers.get(_trace_index(node))
        if filler and filler is not node.parent:
            links.append(Link(node, filler, Pen.TRACE))
        elif node in correlates:
            links.append(Link(node, correlates[node], Pen.GAP))
    return links


def _trace_index(node: Tree) -> int:
    """A null element's index, or that of the phrase that holds nothing else. Otherwise 0."""
    if not node.is_null:
        return 0
    is_alone = node.parent and len(node.parent.children) == 1
    return node.index or (node.parent.index if node.parent and is_alone else 0)


def derivation_outline(
    root: Derivation,
    rule_of: Callable[[Derivation], str],
    problems: Mapping[Derivation, str] | None = None,
    folded: Container[Derivation] = (),
) -> Outline:
    """A derivation with the symbol of each step's rule."""
    made: dict[Derivation, Outline] = {}
    for node in reversed(list(root.walk())):
        outline = made[node] = Outline(node, node.category.text, word=node.word)
        outline.problem = problems.get(node, "") if problems else ""
        if node.children and node in folded:
            outline.word, outline.folded = abbreviate([leaf.word for leaf in node.leaves()]), True
        elif node.children:
            outline.children = [made[child] for child in node.children]
            outline.rule = rule_of(node)
            if len(node.children) > 1:
                outline.children[node.head].is_head = True
    return made[root]
