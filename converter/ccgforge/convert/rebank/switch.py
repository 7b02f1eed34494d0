"""How a switch's rule is declared, and what those rules ask about a tree."""

from collections.abc import Callable
from typing import NamedTuple

from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.heads import head_of
from ccgforge.convert.trees.labels import is_adverbial, is_coordination, labels, subject_of, traces
from ccgforge.core.profiles import SWITCHES
from ccgforge.syntax.penn.tree import COMPLEMENT, HEAD, Tree

# Labels of the nodes that these rules make. The table `categories` has the first three.
POSSESSED, PARTICLE, PIED_IN_NOUN = "POSSESSED", "PARTICLE", "PIEDN"
HOST, SENTENTIAL, ABSORBED = "HOST", "SENTENTIAL", "ABSORBED"


class Context(NamedTuple):
    """What a switch's rule works on: the draft, its source, and the switches that are on.

    `source` is the tree before preprocessing, which still has every null element. `classes` are
    those of the table `control`.
    """

    draft: Draft
    source: Tree
    switches: frozenset[str]
    classes: dict[str, frozenset[str]]


Change = Callable[[Tree, Context], None]


class SwitchRule(NamedTuple):
    """A change that is tried on each phrase labelled `at`, if the switch `name` is on."""

    name: str
    at: frozenset[str]
    change: Change


def switch(name: str, at: str) -> Callable[[Change], SwitchRule]:
    """With no name, the rule serves several switches and looks at them itself."""
    assert not name or name in SWITCHES, name
    return lambda change: SwitchRule(name, labels(at), change)


def is_chosen(node: Tree) -> bool:
    """Whether a person decided a node's role."""
    return node.decisions is not None and "role" in node.decisions


def is_correlate(node: Tree, draft: Draft) -> bool:
    """A phrase that a remnant of gapping may be paired with has to stay where it is."""
    return draft.has_gapping and bool(node.gap or node.index)


def has_gap(node: Tree) -> bool:
    """Whether a phrase lacks an argument whose filler is outside it."""
    found = [t for t in traces(node) if not (t.parent and is_adverbial(t.parent))]
    if not found:
        return False
    inside = {part.index for part in node.walk() if part.children or part.word[:1] != "*"}
    return any(trace.index not in inside for trace in found)


def after_head(node: Tree) -> list[Tree]:
    """The children with words that follow the head. A coordination has none."""
    if is_coordination(node):
        return []
    position = node.children.index(head_of(node))
    return [child for child in node.children[position + 1 :] if not child.is_wordless]


def head_words(node: Tree) -> list[Tree]:
    """The head word of a phrase, or of each of its conjuncts."""
    if is_coordination(node):
        conjuncts = (child for child in node.children if child.role is node.children[0].role)
        return [word for conjunct in conjuncts for word in head_words(conjunct)]
    return head_words(head_of(node)) if node.children else [node]


def projection(node: Tree) -> Tree:
    """The largest phrase of the same label that a phrase heads."""
    while node.role is HEAD and node.parent is not None and node.parent.label == node.label:
        node = node.parent
    return node


def lacks_subject(clause: Tree) -> bool:
    """Whether a clause is only a verb phrase, or conjoins such clauses."""
    while clause.label == "S" and subject_of(clause) is None:
        if any(c.role is COMPLEMENT and c.start < head_of(clause).start for c in clause.children):
            return False
        clause = head_of(clause)
    return clause.label == "VP" and not clause.is_wordless


def null_subject(clause: Tree, draft: Draft) -> Tree | None:
    """The null element that was a clause's subject, before preprocessing cut it out."""
    while clause.label == "S":
        for null in draft.nulls:
            subject = null.parent
            if subject is not None and subject.parent is clause and "SBJ" in subject.tags:
                return null
        clause = head_of(clause)
    return None


def wrap(node: Tree, label: str, draft: Draft) -> Tree:
    """Put a node under a new one, which takes over its role."""
    assert node.parent is not None
    position = node.parent.children.index(node)
    outer = draft.wrap(node.parent, position, position + 1, label, node.role)
    node.role = HEAD
    return outer


def move(node: Tree, target: Tree, draft: Draft) -> None:
    """Make a node the last child of the phrase that ends before it."""
    draft.remove(node)
    draft.insert(target, len(target.children), node)
    draft.record_rule(node)


def shared_trace(label: str, filler: Tree, draft: Draft) -> Tree:
    """A trace of right node raising for a filler, to be inserted."""
    draft.set_index(filler, filler.index or draft.new_index())
    draft.shared.add(filler.index)
    trace = draft.null_phrase(label, "*RNR*", filler.index)
    trace.children[0].role = HEAD
    return trace
