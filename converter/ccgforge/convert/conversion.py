"""The translation algorithm from end to end (manual 3.14)."""

from collections.abc import Sequence
from dataclasses import dataclass

from ccgforge.convert import rebank
from ccgforge.convert.assign.assignment import Assignment
from ccgforge.convert.preprocess import preprocess
from ccgforge.convert.preprocess.order import CCGBANK
from ccgforge.convert.rebank.assignment import SwitchedAssignment
from ccgforge.convert.trees.alignment import arrange_gapped_conjuncts
from ccgforge.convert.trees.edits import Edits, check_chosen_categories
from ccgforge.convert.trees.faults import Fault, invalid_step
from ccgforge.convert.trees.labels import quote
from ccgforge.convert.trees.roles import assign_roles
from ccgforge.convert.trees.tables import tables
from ccgforge.core.failures import Failure, Reason
from ccgforge.core.flags import Flag, Flags
from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.core.signatures import Layer
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.verifier import verify
from ccgforge.syntax.penn.addressing import address_of, source_of
from ccgforge.syntax.penn.tree import Tree


@dataclass(slots=True)
class Conversion:
    """What converting one tree gives, before its status and dependencies are worked out.

    A verified `derivation`, or the `fragments` and the `failure`, or neither if no word is left.

    A derivation with a `failure` is a proposal. If a `repair` gave it, `repaired` is the tree with
    that repair, and `edited` the tree without.
    """

    edited: Tree | None
    prepared: Tree | None = None
    derivation: Derivation | None = None
    fragments: tuple[Derivation, ...] = ()
    failure: Failure | None = None
    flags: Flags = ()
    repair: tuple[Operation, ...] = ()
    repaired: Tree | None = None


def convert(source: Tree, operations: Sequence[Operation], settings: Settings) -> Conversion:
    """Translate a tree after its edits and decisions. One that cannot apply raises an error."""
    changes = [operation for operation in operations if operation.layer <= Layer.DECISION]
    edits = Edits(source, changes) if changes else None
    edited = edits.tree if edits else source
    conversion = Conversion(edited)
    draft = preprocess(edited, settings, CCGBANK)
    root = draft.root
    if root.is_wordless:
        conversion.flags = tuple(flag for flag in draft.flags if flag is Flag.WORDS_LEFT_OUT)
        return conversion
    if edits:
        edits.decide(root)
    assign_roles(draft, tables(settings), bool(draft.moved))
    if edits:
        check_chosen_categories(root)
    if settings.switches:
        rebank.apply_switches(draft, edited, settings)
    if draft.has_gapping:
        arrange_gapped_conjuncts(draft)
    conversion.prepared, conversion.flags = root, tuple(draft.flags)

    assignment = (SwitchedAssignment if settings.switches else Assignment)(draft, settings)
    derivation = assignment.root(root)
    faults, broken = assignment.steps.faults, assignment.steps.broken
    for word in draft.misplaced:
        message = f"{quote(word)} has a phrase label in place of a part-of-speech tag"
        faults.insert(0, Fault(Reason.UNKNOWN_LABEL, message, word))
    if not broken:
        if settings.switches:
            (derivation,) = rebank.finish([derivation], edited, settings)
        for problem in verify(derivation, settings).problems:
            broken.add(problem.node)
            at_fault = _smallest_over(root, problem.node)
            faults.append(invalid_step(at_fault, problem.node, problem.message))
    if faults:
        conversion.failure = _failure(faults[0])
        conversion.fragments = tuple(sound_parts(derivation, broken, settings))
        if settings.switches:
            conversion.fragments = rebank.finish(conversion.fragments, edited, settings)
    else:
        conversion.derivation = derivation
        if doubts := assignment.proposals + draft.doubts:
            conversion.failure = _doubt(doubts)
    return conversion


def _doubt(doubts: list[Fault]) -> Failure:
    """The first doubt. Accepting a gapping accepts them all, so its message names every one."""
    first = _failure(doubts[0])
    if first.reason is not Reason.GAPPING:
        return first
    messages = dict.fromkeys(each.message for each in doubts if each.reason is Reason.GAPPING)
    return Failure(first.reason, "; ".join(messages), first.address)


def _failure(fault: Fault) -> Failure:
    node = source_of(fault.node)
    return Failure(fault.reason, fault.message, str(address_of(node)) if node else "")


def _smallest_over(node: Tree, step: Derivation) -> Tree:
    while below := [c for c in node.children if c.start <= step.start and step.end <= c.end]:
        node = below[0]
    return node


def sound_parts(
    node: Derivation, broken: set[Derivation], settings: Settings, irregular: bool = False
) -> list[Derivation]:
    """The largest parts of a derivation that verify."""
    if not node.children:
        return [node] if node.word else []
    if broken.isdisjoint(node.walk()) and not verify(node, settings, irregular).problems:
        return [node]
    return [
        part for child in node.children for part in sound_parts(child, broken, settings, irregular)
    ]
