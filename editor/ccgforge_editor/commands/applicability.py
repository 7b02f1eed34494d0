"""Whether a correction has a meaning for the selection. The context menu shows those that do."""

from ccgforge.convert.node_alignment import NodeAlignment, Selection
from ccgforge.review.solve import targets
from ccgforge.syntax.penn.tree import Role, Tree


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
    return node is not None and alignment.role_of(node) in (Role.COMPLEMENT, Role.ADJUNCT)


def is_no_head(alignment: NodeAlignment, selection: Selection) -> bool:
    node = selection.node
    has_sisters = node and node.parent and len(node.parent.children) > 1
    roles = (Role.HEAD, Role.PUNCTUATION)
    return bool(
        node and has_sisters and not node.is_wordless and alignment.role_of(node) not in roles
    )


def can_move(alignment: NodeAlignment, selection: Selection) -> bool:
    node = selection.node
    return bool(node and node.parent and targets.hosts(alignment, node))


def is_in_gapping(alignment: NodeAlignment, selection: Selection) -> bool:
    """A remnant or what holds one, or a child of a conjunct that has no verb."""
    remnants = targets.remnants(alignment)
    if any(node.start < selection.end and selection.start < node.end for node in remnants):
        return True
    node = selection.node
    conjunct = node.parent if node and node.children else None
    if conjunct is None or conjunct.label not in ("S", "VP") or conjunct.parent is None:
        return False
    has_verb = any(child.label.startswith(("V", "MD", "TO")) for child in conjunct.children)
    return not has_verb and _is_coordination(conjunct.parent)


def joins_phrases(alignment: NodeAlignment, selection: Selection) -> bool:
    node = selection.node
    if node is None:
        return False
    phrases = [child for child in node.children if child.label == node.label]
    return _is_coordination(node) or len(phrases) > 1


def is_coordination(alignment: NodeAlignment, selection: Selection) -> bool:
    node = selection.node
    return node is not None and (node.label == "UCP" or _is_coordination(node))


def has_null_subject(alignment: NodeAlignment, selection: Selection) -> bool:
    children = selection.node.children if selection.node else []
    return any("SBJ" in child.tags and child.is_wordless for child in children)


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
