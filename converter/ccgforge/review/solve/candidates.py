"""The corrections worth trying on a sentence, one function for each kind. None is checked here."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ccgforge.convert.node_alignment import NodeAlignment, address, identity
from ccgforge.convert.sentence import Result
from ccgforge.convert.trees.annotation_errors import conventions, edit, relabel
from ccgforge.convert.trees.labels import (
    CLAUSES,
    CONJUNCTIONS,
    FINITE,
    MOVEMENT,
    PUNCTUATION,
    is_adverbial,
    labels,
)
from ccgforge.convert.trees.repairs import distances_from, evident_repairs, node_at_fault
from ccgforge.core.failures import Reason
from ccgforge.core.operations import NONE, Operation
from ccgforge.core.settings import Settings
from ccgforge.core.signatures import Attribute
from ccgforge.review.solve.restructurings import missing_traces, restructurings
from ccgforge.review.solve.tags import is_possible_tag
from ccgforge.review.solve.targets import hosts
from ccgforge.syntax.penn.tree import Role, Tree

# How many nodes around the fault are edited, and how many labels or tags each is given.
_NEIGHBOURHOOD = 28
_GUESSES = 2
_LONGEST_RUN = 4
_OTHER_ROLE: dict[Role | None, str] = {Role.COMPLEMENT: "adjunct", Role.ADJUNCT: "complement"}
# The phrases whose role and attachment are most often in doubt.
_OFTEN_AMBIGUOUS = ("PP", "ADVP", "SBAR")
_MARKS = PUNCTUATION | labels("`` '' -LRB- -RRB- HYPH NFP")
_UNLIKE_CATEGORIES = ("NP", r"S[adj]\NP", "PP", "S[dcl]")
# The function tags that change how a phrase converts, and the phrases that can bear them.
_FUNCTION_TAGS = {
    "NOM": labels("S SBAR UCP"),
    "ADV": labels("S SBAR NP UCP"),
    "PRD": labels("NP ADJP PP UCP"),
}

# Most verbs spell these forms alike, so a tense is often missed (manual B.1). Taking one away is
# not so cheap: nearly any clause verifies as a modifier once it has none.
_TENSED_FORM = {"VB": "VBP", "VBN": "VBD"}
_MISSED_TENSE = 1.0
_PER_BRANCH_FROM_FAULT = 0.15
_PER_LIKELIER_REPAIR = 0.3
_RESTRUCTURING = 2.0
# A conjunct with no trace mostly has no gap, since speakers do extract from only one.
_NEW_TRACE = 4.0
# A `=` index says outright what a remnant is paired with, and the model has hardly seen gapping.
_OTHER_INDEX = 8.0


class Candidate(NamedTuple):
    """The operations that a fix would add, and what it costs to make them at all."""

    operations: tuple[Operation, ...]
    cost: float = 0.0

    def then(self, other: "Candidate") -> "Candidate":
        return Candidate(self.operations + other.operations, self.cost + other.cost)


def single(operation: Operation, more_cost: float = 0.0) -> Candidate:
    return Candidate((operation,), operation.signature.cost + more_cost)


def is_sound_proposal(result: Result) -> bool:
    """Whether a proposal's tree is taken to be right, so that only its remnants may be realigned.

    A finite verb in a conjunct that should have none shows a wrong label or bracket.
    """
    if result.derivation is None or result.repair:
        return False
    tree, failure = result.edited, result.failure
    if tree is None or failure is None or failure.reason is not Reason.GAPPING:
        return True
    parts = node_at_fault(tree, failure).children
    return not any(_has_finite_verb(part) for part in parts if part.label != "VP")


def _has_finite_verb(node: Tree) -> bool:
    if node.gap or node.label in CLAUSES | {"SBAR", "PRN"}:
        return False
    return node.label in FINITE or any(map(_has_finite_verb, node.children))


def edits_near_fault(result: Result, settings: Settings) -> list[Candidate]:
    """The evident repairs, and every small decision and edit around the fault, cheapest first."""
    tree, failure = result.edited, result.failure
    # With no prepared tree the derivation was imported, and a tree edit would discard it.
    if tree is None or failure is None or (result.prepared is None and result.fragments):
        return []
    fault = node_at_fault(tree, failure)
    found = list(other_correlates(fault)) if failure.reason is Reason.GAPPING else []
    if is_sound_proposal(result):
        return found
    for rank, repair in enumerate(evident_repairs(tree, failure, settings)):
        if all(_is_plausible(operation, result, settings) for operation in repair):
            found.append(Candidate(repair, _PER_LIKELIER_REPAIR * rank))
    found += (Candidate(each, _RESTRUCTURING) for each in restructurings(tree, fault))
    found += (Candidate(each, _NEW_TRACE) for each in missing_traces(tree, fault))
    found += edits_around(fault, result, settings)
    cheapest: dict[tuple[Operation, ...], Candidate] = {}
    for candidate in sorted(found, key=lambda each: each.cost):
        cheapest.setdefault(candidate.operations, candidate)
    return list(cheapest.values())


def edits_around(centre: Tree, result: Result, settings: Settings) -> Iterator[Candidate]:
    """Every small decision and edit on the nodes near one node."""
    prepared = result.prepared.walk() if result.prepared else ()
    roles = {identity(node): node.role for node in prepared}
    kinds: tuple[Callable[[Tree], Iterable[Operation]], ...] = (
        lambda node: other_role(node, roles.get(identity(node))),
        lambda node: as_head(node, roles.get(identity(node))),
        lambda node: other_labels(node, settings),
        lambda node: other_tags(node, settings),
        lambda node: new_brackets(node, settings),
        *(other_coordination, unlike_categories, null_removal, nearby_attachments, unwrapping),
    )
    for node, distance in list(distances_from(centre).items())[:_NEIGHBOURHOOD]:
        for kind in kinds:
            yield from (single(each, _PER_BRANCH_FROM_FAULT * distance) for each in kind(node))
        form = _TENSED_FORM.get(node.label)
        if form and node.word and is_possible_tag(node.word, form, settings):
            cost = _MISSED_TENSE + _PER_BRANCH_FROM_FAULT * distance
            yield Candidate((edit("tag", node, form),), cost)


def _is_plausible(operation: Operation, result: Result, settings: Settings) -> bool:
    if operation.signature.sets is not Attribute.TAG:
        return True
    word = result.sentence.words[result.sentence.word_edits.span(operation.address)[0]]
    return is_possible_tag(word, operation.parsed.value, settings)


def alternatives(alignment: NodeAlignment, chosen: Tree | None) -> Iterator[Candidate]:
    """Another role or attachment for the chosen node, or else for each PP, ADVP and SBAR."""
    nodes = [chosen] if chosen else [n for n in alignment.nodes if n.label in _OFTEN_AMBIGUOUS]
    for node in nodes:
        yield from map(single, other_role(node, alignment.role_of(node)))
    for node in nodes:
        for host in hosts(alignment, node):
            operations: tuple[Operation, ...] = (
                Operation("attach", (address(node), address(host))),
            )
            if host.label == "NP" and host.end <= node.start and host.children[-1].word:
                # What follows a noun is adjoined: (NP (NP the man) (PP with a lens)).
                operations += (edit("wrap", host.children[0], host.children[-1], "NP"),)
            yield Candidate(operations, operations[0].signature.cost)


def other_correlates(conjunct: Tree) -> Iterator[Candidate]:
    """Pair a gapping remnant with another phrase of its kind, or an adverbial with none."""
    sisters = conjunct.parent.children if conjunct.parent else []
    full = next((sister for sister in sisters if sister.children), conjunct)
    for remnant in conjunct.children if full is not conjunct else ():
        for correlate in full.walk():
            is_other = not remnant.gap or remnant.gap not in (correlate.index, correlate.gap)
            is_alike = ("SBJ" in correlate.tags) == ("SBJ" in remnant.tags)
            if correlate.label == remnant.label and is_alike and is_other and correlate.words():
                cost = _OTHER_INDEX if remnant.gap else 0.0
                yield single(edit("align", remnant, correlate), cost)
    for remnant in conjunct.children:
        if remnant.gap and is_adverbial(remnant):
            yield single(edit("align", remnant, NONE), _OTHER_INDEX)


def other_role(node: Tree, role: Role | None) -> Iterator[Operation]:
    """Take a complement as an adjunct, or the reverse."""
    if role in _OTHER_ROLE and _has_free_role(node, role):
        yield edit("role", node, _OTHER_ROLE[role])


def _has_free_role(node: Tree, role: Role | None) -> bool:
    """No reading makes an adjunct of a subject, a predicate or the object of a preposition."""
    if node.is_wordless or node.parent is None or node.label in _MARKS | CONJUNCTIONS:
        return False
    if role is not Role.COMPLEMENT:
        return node.label != "PRN"
    if node.parent.label in ("PP", "WHPP", "SBAR") or not {"SBJ", "PRD"}.isdisjoint(node.tags):
        return False
    return node.label != "VP"


def as_head(node: Tree, role: Role | None) -> Iterator[Operation]:
    """Make a complement or an adjunct the head of its phrase."""
    is_barred = node.is_wordless or "SBJ" in node.tags or node.label in _MARKS | {"PRN", "CC"}
    if role in _OTHER_ROLE and not is_barred:
        yield edit("head", node)


def other_coordination(node: Tree) -> Iterator[Operation]:
    """Take a list of phrases as a coordination or, if it has no conjunction, as an apposition."""
    separators = {child.label for child in node.children} & {*CONJUNCTIONS, ",", ":"}
    if separators and sum(bool(child.children) for child in node.children) > 1:
        if separators.isdisjoint(CONJUNCTIONS):
            yield edit("coordination", node, "apposition")
        yield edit("coordination", node, "coordination")


def unlike_categories(node: Tree) -> Iterator[Operation]:
    """Choose the category of an unlike coordination."""
    if node.label == "UCP":
        yield from (edit("unlike", node, category) for category in _UNLIKE_CATEGORIES)


def other_labels(node: Tree, settings: Settings) -> Iterator[Operation]:
    """Give a phrase a label that its children suggest, or other function tags."""
    if node.children and not node.is_wordless:
        for label in conventions(settings).labels_for(node)[:_GUESSES]:
            yield relabel(node, label, *node.tags)
        if node.parent and not node.tags:
            tags = [tag for tag, bearers in _FUNCTION_TAGS.items() if node.label in bearers]
            yield from (relabel(node, node.label, tag) for tag in tags)
        if node.label in CLAUSES and node.parent and node.parent.label in CLAUSES:
            yield relabel(node, "FRAG", *node.tags)
    if node.tags and node.children and not node.is_wordless:
        yield relabel(node, node.label)


def other_tags(node: Tree, settings: Settings) -> Iterator[Operation]:
    """Give a word a tag that its spelling and its parent suggest."""
    if node.word and not node.is_null and node.label not in _MARKS:
        tags = conventions(settings).tags_for(node)
        for tag in [tag for tag in tags if is_possible_tag(node.word, tag, settings)][:_GUESSES]:
            yield edit("tag", node, tag)


def new_brackets(node: Tree, settings: Settings) -> Iterator[Operation]:
    """Bracket a run of sisters that starts here, with the label that they suggest."""
    sisters = node.parent.children if node.parent else []
    if len(sisters) < 3 or node.label in _MARKS | CONJUNCTIONS:
        return
    first = sisters.index(node)
    for end in range(first + 2, min(first + _LONGEST_RUN, len(sisters)) + 1):
        run = sisters[first:end]
        if len(run) < len(sisters) and run[-1].label not in _MARKS | CONJUNCTIONS:
            phrase = Tree("", [Tree(each.label, [], tags=each.tags) for each in run])
            for label in conventions(settings).labels_for(phrase)[:1]:
                yield edit("wrap", node, run[-1], label)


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
    if parent is None or node.is_null or node.label in _MARKS:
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
