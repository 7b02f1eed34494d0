"""Whether a correction has a meaning for the selection. The context menu shows those that do."""

import re

from ccgforge.convert.node_alignment import NodeAlignment, Selection
from ccgforge.syntax.ccg.category import CONJ
from ccgforge.syntax.penn.tree import Role, Tree

_PREDICATE = re.compile(r"\(*S\[\w+\]\\NP")


def always(alignment: NodeAlignment, selection: Selection) -> bool:
    return True


def has_words(alignment: NodeAlignment, selection: Selection) -> bool:
    return any(selection.start <= leaf.start < selection.end for leaf in alignment.leaves)


def is_word(alignment: NodeAlignment, selection: Selection) -> bool:
    return selection.step is not None and len(selection.step.leaves()) == 1


def is_several_words(alignment: NodeAlignment, selection: Selection) -> bool:
    return selection.span[1] - selection.span[0] > 1


def is_step(alignment: NodeAlignment, selection: Selection) -> bool:
    return selection.step is not None and bool(selection.step.children)


def is_no_step(alignment: NodeAlignment, selection: Selection) -> bool:
    return selection.step is None and is_several_words(alignment, selection)


def is_bracket(alignment: NodeAlignment, selection: Selection) -> bool:
    has_parent = selection.step in alignment.parents
    return has_parent and is_several_words(alignment, selection)


def is_no_head_of_step(alignment: NodeAlignment, selection: Selection) -> bool:
    step, parents = selection.step, alignment.parents
    while step in parents and len(parents[step].children) == 1:
        step = parents[step]
    return step in parents and parents[step].children[parents[step].head] is not step


def are_sisters(alignment: NodeAlignment, selection: Selection) -> bool:
    return bool(selection.nodes)


def is_node(alignment: NodeAlignment, selection: Selection) -> bool:
    return selection.node is not None


def has_label(alignment: NodeAlignment, selection: Selection) -> bool:
    return selection.node is not None and not selection.node.is_null


def is_below_root(alignment: NodeAlignment, selection: Selection) -> bool:
    return selection.node is not None and selection.node.parent is not None


def is_null(alignment: NodeAlignment, selection: Selection) -> bool:
    return selection.node is not None and selection.node.is_wordless


def can_be_removed(alignment: NodeAlignment, selection: Selection) -> bool:
    node = selection.node
    return bool(node and node.parent and (node.children or node.is_null))


def has_role(alignment: NodeAlignment, selection: Selection) -> bool:
    node = selection.node and headed_phrase(alignment, selection.node)
    if node is None or alignment.result.prepared is None:
        return is_part(alignment, selection)
    return alignment.role_of(node) in (Role.COMPLEMENT, Role.ADJUNCT)


def is_no_head(alignment: NodeAlignment, selection: Selection) -> bool:
    node = selection.node
    has_sisters = node and node.parent and len(node.parent.children) > 1
    roles = (Role.HEAD, Role.PUNCTUATION)
    return bool(
        node and has_sisters and not node.is_wordless and alignment.role_of(node) not in roles
    )


def is_part(alignment: NodeAlignment, selection: Selection) -> bool:
    return any(not selection.start <= leaf.start < selection.end for leaf in alignment.leaves)


def has_arguments(alignment: NodeAlignment, selection: Selection) -> bool:
    return bool(alignment.result.dependencies)


def conjunctions(alignment: NodeAlignment) -> list[int]:
    return [leaf.start for leaf in alignment.leaves if leaf.tag == "CC" or leaf.category is CONJ]


def separators(alignment: NodeAlignment) -> list[int]:
    """The positions of the words that can stand between two conjuncts."""
    marks = (leaf.start for leaf in alignment.leaves[1:-1] if leaf.tag in (",", ":", ";"))
    return sorted({*marks, *conjunctions(alignment)})


def may_be_conjunct(alignment: NodeAlignment, selection: Selection) -> bool:
    is_beside = any(not selection.start <= mark < selection.end for mark in separators(alignment))
    return is_beside and has_words(alignment, selection)


def may_be_remnant(alignment: NodeAlignment, selection: Selection) -> bool:
    """Words after a conjunction or a comma, or any that hold a gapped conjunct."""
    is_after = any(mark < selection.start for mark in separators(alignment))
    gapped = (step for step in alignment.steps if step.alignment)
    return is_after or any(selection.start <= s.start and s.end <= selection.end for s in gapped)


def joins_phrases(alignment: NodeAlignment, selection: Selection) -> bool:
    node = selection.node
    if node is None:
        return False
    phrases = [child for child in node.children if child.label == node.label]
    return _is_coordination(node) or len(phrases) > 1


def is_coordination(alignment: NodeAlignment, selection: Selection) -> bool:
    is_unlike = selection.node is not None and selection.node.label == "UCP"
    return is_unlike or any(selection.start <= c < selection.end for c in conjunctions(alignment))


def has_predicate(alignment: NodeAlignment, selection: Selection) -> bool:
    """A verb or a phrase that wants a subject, or a clause whose subject is null."""
    children = selection.node.children if selection.node else []
    if any("SBJ" in child.tags and child.is_wordless for child in children):
        return True
    leaves = [leaf for leaf in alignment.leaves if selection.start <= leaf.start < selection.end]
    return any(_PREDICATE.match(leaf.category.text) for leaf in leaves[:1])


def headed_phrase(alignment: NodeAlignment, node: Tree) -> Tree:
    """The node, or for a head word the whole phrase that it heads."""
    found = node
    while found.parent and (
        len(found.parent.children) == 1
        or (not node.children and alignment.role_of(found) is Role.HEAD)
    ):
        found = found.parent
    return found if found.parent else node


def _is_coordination(node: Tree) -> bool:
    return any(child.label in ("CC", "CONJP") for child in node.children[1:])
