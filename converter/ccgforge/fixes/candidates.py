"""The corrections worth trying on a sentence, one function for each kind. None is checked here."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from ccgforge.ccg.category import NP, atom
from ccgforge.fixes.targets import hosts
from ccgforge.model.addresses import Address
from ccgforge.model.failures import Reason
from ccgforge.model.operations import NONE, Operation
from ccgforge.model.settings import Settings
from ccgforge.model.statuses import Status
from ccgforge.node_alignment import NodeAlignment, address
from ccgforge.penn.tree import Role, Tree
from ccgforge.sentence import Result
from ccgforge.translate.breaches import conventions, edit, relabel
from ccgforge.translate.labels import MOVEMENT, PUNCTUATION, is_adverbial
from ccgforge.translate.repairs import distances_from, evident_repairs, node_at_fault

# The operations that one fix would add to a sentence's list.
Candidate = tuple[Operation, ...]

# How many nodes around the fault are edited, and how many labels or tags each is given.
_NEIGHBOURHOOD = 24
_GUESSES = 2
_OTHER_ROLE: dict[Role | None, str] = {Role.COMPLEMENT: "adjunct", Role.ADJUNCT: "complement"}
# The phrases whose role and attachment are most often in doubt.
_OFTEN_AMBIGUOUS = ("PP", "ADVP", "SBAR")


def acceptance(result: Result) -> Iterator[Candidate]:
    """Accept what the converter proposes."""
    if result.status is Status.PROPOSED:
        yield (Operation("approve"),)


def edits_near_fault(result: Result, settings: Settings) -> Iterator[Candidate]:
    """The evident repairs, then every small decision and edit around the fault, nearest first."""
    tree, failure = result.edited, result.failure
    # With no prepared tree the derivation was imported, and a tree edit would discard it.
    if tree is None or failure is None or result.prepared is None:
        return
    fault = node_at_fault(tree, failure)
    realignments = other_correlates(fault) if failure.reason is Reason.GAPPING else ()
    if result.derivation and not result.repair:
        # The only question about a gapping proposal is how its remnants are aligned.
        yield from ((operation,) for operation in realignments)
        return
    near = list(distances_from(fault))[:_NEIGHBOURHOOD]
    roles = {node.origin: node.role for node in result.prepared.walk()}

    def around(*kinds: Callable[[Tree], Iterable[Operation]]) -> Iterator[Operation]:
        return (operation for node in near for kind in kinds for operation in kind(node))

    def role(node: Tree) -> Role | None:
        return roles.get(node.origin or node)

    guesses = chain(
        realignments,
        around(lambda n: other_role(n, role(n)), lambda n: as_head(n, role(n)), other_coordination),
        around(lambda n: other_labels(n, settings), lambda n: other_tags(n, settings)),
        around(null_removal, nearby_attachments, unwrapping),
    )
    repairs = evident_repairs(tree, failure, settings)
    yield from dict.fromkeys(chain(repairs, ((operation,) for operation in guesses)))


def chart_completion(result: Result) -> Iterator[Candidate]:
    """Have the chart parser join the fragments into what the tree's root should be."""
    if result.fragments:
        whole = Address(start=result.fragments[0].start, end=result.fragments[-1].end)
        label = result.sentence.tree.label if result.sentence.tree else "S"
        root = NP if label == "NP" else atom("S", {"SQ": "q", "SBARQ": "wq"}.get(label, "dcl"))
        yield (Operation("category", (str(whole), root.text)),)


def alternatives(alignment: NodeAlignment, chosen: Tree | None) -> Iterator[Candidate]:
    """For a sentence with no fault: another role or attachment for the chosen node.

    If no node is chosen, each PP, ADVP and SBAR is tried.
    """
    nodes = [chosen] if chosen else [n for n in alignment.nodes if n.label in _OFTEN_AMBIGUOUS]
    for node in nodes:
        if not node.is_wordless:
            yield from ((operation,) for operation in other_role(node, alignment.role_of(node)))
    for node in nodes:
        for host in hosts(alignment, node):
            yield (Operation("attach", (address(node), address(host))),)


def other_correlates(conjunct: Tree) -> Iterator[Operation]:
    """Pair a gapping remnant with another phrase of its kind, or an adverbial with none."""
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


def other_role(node: Tree, role: Role | None) -> Iterator[Operation]:
    """Take a complement as an adjunct, or the reverse."""
    if role in _OTHER_ROLE:
        yield edit("role", node, _OTHER_ROLE[role])


def as_head(node: Tree, role: Role | None) -> Iterator[Operation]:
    """Make a complement or an adjunct the head of its phrase."""
    if role in _OTHER_ROLE and not node.is_wordless:
        yield edit("head", node)


def other_coordination(node: Tree) -> Iterator[Operation]:
    """Take a list of phrases as an apposition, or as a coordination."""
    has_separator = any(child.label in ("CC", "CONJP", ",", ":") for child in node.children)
    if has_separator and sum(bool(child.children) for child in node.children) > 1:
        yield edit("coordination", node, "apposition")
        yield edit("coordination", node, "coordination")


def other_labels(node: Tree, settings: Settings) -> Iterator[Operation]:
    """Give a phrase a label that its children suggest, or drop its function tags."""
    if node.children and not node.is_wordless:
        for label in conventions(settings).labels_for(node)[:_GUESSES]:
            yield relabel(node, label, *node.tags)
    if node.tags:
        yield relabel(node, node.label)


def other_tags(node: Tree, settings: Settings) -> Iterator[Operation]:
    """Give a word a tag that its spelling and its parent suggest."""
    if node.word and not node.is_null and node.label not in PUNCTUATION:
        for tag in conventions(settings).tags_for(node)[:_GUESSES]:
            yield edit("tag", node, tag)


def null_removal(node: Tree) -> Iterator[Operation]:
    """Remove an empty phrase, or the index of a null element that needs no filler."""
    if node.parent and node.is_null:
        if node.index and node.word not in MOVEMENT:
            yield edit("coindex", node, NONE)
    elif node.parent and node.is_wordless:
        yield edit("remove-null", node)


def nearby_attachments(node: Tree) -> Iterator[Operation]:
    """Move a node up from the edge of its phrase, or down into the phrase beside it."""
    parent = node.parent
    if parent is None or node.is_null:
        return
    place, sisters = parent.children.index(node), parent.children
    if parent.parent and len(sisters) > 1 and place in (0, len(sisters) - 1):
        yield edit("attach", node, parent.parent)
    for sister in sisters[max(place - 1, 0) : place + 2]:
        if sister is not node and sister.children and not sister.is_wordless:
            yield edit("attach", node, sister)


def unwrapping(node: Tree) -> Iterator[Operation]:
    """Remove a phrase's bracket and keep its children."""
    if node.parent and node.children and not node.is_wordless:
        yield edit("unwrap", node)
