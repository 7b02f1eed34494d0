"""The corrections worth trying on a tree that fails, likeliest first. None is checked here."""

from collections.abc import Iterator
from itertools import chain

from ccgforge.model.addresses import Address
from ccgforge.model.failures import Failure, Reason
from ccgforge.model.operations import NONE, Operation
from ccgforge.model.settings import Settings
from ccgforge.penn.tree import Role, Tree
from ccgforge.translate.breaches import Conventions, conventions, edit, find_breaches, relabel
from ccgforge.translate.labels import MOVEMENT, PUNCTUATION, is_adverbial

Repair = tuple[Operation, ...]

# Blind edits are tried on this many nodes around the fault.
_NEIGHBOURHOOD = 24
_OPPOSITE = {Role.COMPLEMENT: "adjunct", Role.ADJUNCT: "complement"}


def evident_repairs(edited: Tree, failure: Failure, settings: Settings) -> list[Repair]:
    """Edits that mend a visible breach of the Penn conventions, near the fault first."""
    distance = _distances(_node_at_fault(edited, failure))
    suspects = sorted(
        find_breaches(edited, settings), key=lambda s: (s.rank + distance[s.node] / 8, s.rank)
    )
    return list(dict.fromkeys((suspect.operation,) for suspect in suspects))


def candidates(
    edited: Tree, prepared: Tree | None, failure: Failure, settings: Settings
) -> Iterator[Repair]:
    """The evident repairs, then every small edit and decision around the fault, nearest first."""
    fault = _node_at_fault(edited, failure)
    near = list(_distances(fault))[:_NEIGHBOURHOOD]
    roles = {node.origin: node.role for node in prepared.walk()} if prepared else {}
    usual = conventions(settings)
    blind = chain(
        _alignments(fault) if failure.reason is Reason.GAPPING else (),
        (op for node in near for op in _decisions(node, roles.get(node.origin or node))),
        (op for node in near for op in _renamings(node, usual)),
        (op for node in near for op in _restructurings(node)),
    )
    seen: set[Repair] = set()
    for repair in chain(evident_repairs(edited, failure, settings), ((op,) for op in blind)):
        if repair not in seen:
            seen.add(repair)
            yield repair


def _node_at_fault(tree: Tree, failure: Failure) -> Tree:
    """The failure names a source node, which edits may have moved, relabelled or removed."""
    if not failure.address:
        return tree
    address = Address.parse(failure.address)
    best = tree
    for node in tree.walk():
        if node.start <= address.start and address.end <= node.end:
            is_named = (node.origin or node).label == address.label
            if is_named and (node.start, node.end) == (address.start, address.end):
                return node
            best = node if node.end - node.start <= best.end - best.start else best
    return best


def _distances(start: Tree) -> dict[Tree, int]:
    """How many branches away each node of the tree is, nearest first."""
    distance, queue = {start: 0}, [start]
    for node in queue:
        for other in (*node.children, node.parent):
            if other and other not in distance:
                distance[other] = distance[node] + 1
                queue.append(other)
    return distance


def _alignments(conjunct: Tree) -> Iterator[Operation]:
    sisters = conjunct.parent.children if conjunct.parent else []
    full = next((sister for sister in sisters if sister.children), conjunct)
    for remnant in conjunct.children if full is not conjunct else ():
        for correlate in full.walk():
            is_other = not remnant.gap or remnant.gap not in (correlate.index, correlate.gap)
            is_alike = ("SBJ" in correlate.tags) == ("SBJ" in remnant.tags)
            if correlate.label == remnant.label and is_alike and is_other and correlate.words():
                yield edit("align", remnant, correlate)
    for remnant in conjunct.children:
        if remnant.gap and is_adverbial(remnant):
            yield edit("align", remnant, NONE)


def _decisions(node: Tree, role: Role | None) -> Iterator[Operation]:
    if role in _OPPOSITE:
        yield edit("role", node, _OPPOSITE[role])
        if not node.is_wordless:
            yield edit("head", node)
    if sum(bool(child.children) for child in node.children) > 1:
        is_list = any(child.label in ("CC", "CONJP", ",", ":") for child in node.children)
        for value in ("apposition", "coordination") if is_list else ():
            yield edit("coordination", node, value)


def _renamings(node: Tree, usual: Conventions) -> Iterator[Operation]:
    if node.children and not node.is_wordless:
        for label in usual.labels_for(node)[:2]:
            yield relabel(node, label, *node.tags)
    if node.tags:
        yield relabel(node, node.label)
    if node.word and not node.is_null and node.label not in PUNCTUATION:
        for tag in usual.tags_for(node)[:2]:
            yield edit("tag", node, tag)


def _restructurings(node: Tree) -> Iterator[Operation]:
    parent = node.parent
    if parent is None:
        return
    if node.is_null:
        if node.index and node.word not in MOVEMENT:
            yield edit("coindex", node, NONE)
        return
    if node.is_wordless:
        yield edit("remove-null", node)
    place, sisters = parent.children.index(node), parent.children
    if parent.parent and len(sisters) > 1 and place in (0, len(sisters) - 1):
        yield edit("attach", node, parent.parent)
    for sister in sisters[max(place - 1, 0) : place + 2]:
        if sister is not node and sister.children and not sister.is_wordless:
            yield edit("attach", node, sister)
    if node.children and not node.is_wordless:
        yield edit("unwrap", node)
