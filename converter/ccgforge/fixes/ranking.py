"""Ranked fixes: the corrections near a fault that give a derivation which verifies."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from ccgforge.ccg.category import NP, Category, atom
from ccgforge.comparison import Changes, compare
from ccgforge.model.addresses import Address
from ccgforge.model.failures import Reason
from ccgforge.model.operations import NONE, Operation
from ccgforge.model.settings import Settings
from ccgforge.model.statuses import Status
from ccgforge.penn.tree import Tree
from ccgforge.pipeline import derive
from ccgforge.sentence import Result
from ccgforge.translate.conversion import Conversion, convert
from ccgforge.translate.repairs import Repair, candidates

# The search converts at most this many words in all, but always tries a few candidates.
_WORD_BUDGET = 4000
_FEWEST_TRIALS = 25
_QUOTED_WORDS = 5
_NOT_IN_THE_TREE = (Reason.UNREADABLE, Reason.TOO_LARGE, Reason.OPERATION, Reason.CONSTRAINTS)
_WORDING = {
    "tag": "Tag {0} as {1}",
    "label": "Label {0} as {1}",
    "unwrap": "Remove the bracket around {0}",
    "attach": "Attach {0} to {1}",
    "remove-null": "Remove {0}",
    "coindex": "Link {0} to {1}",
    "role": "Take {0} as {1}",
    "head": "Make {0} the head of its phrase",
    "coordination": "Take {0} as {1}",
    "align": "Pair {0} with {1}",
    "category": "Parse {0} as {1}, keeping the parts that were derived",
}


@dataclass(frozen=True, slots=True)
class Fix:
    """Operations to add, a line that says what they do, their result and what it changes."""

    operations: tuple[Operation, ...]
    summary: str
    result: Result
    changes: Changes


def ranked_fixes(result: Result, settings: Settings, limit: int = 9) -> list[Fix]:
    """Fixes for a failed or proposed sentence, best first, each with a different outcome.

    A proposal's first fix accepts it. Edits that mend a visible slip in the tree come next, then
    other edits and decisions near the fault, and last a constraint for the chart parser.
    """
    if not result.status.needs_attention or result.failure is None:
        return []
    fixes: list[Fix] = []
    seen = set()
    for operations in _working_repairs(result, settings):
        if len(fixes) >= limit:
            break
        after = derive(result.sentence, result.operations + operations, settings)
        if after.derivation is None or after.status.needs_attention:
            continue
        steps = tuple((node.category, node.span, node.head) for node in after.derivation.walk())
        if (steps, after.dependencies) not in seen:
            seen.add((steps, after.dependencies))
            fixes.append(
                Fix(operations, _summary(operations, result), after, compare(result, after))
            )
    return fixes


def _working_repairs(result: Result, settings: Settings) -> Iterator[Repair]:
    if result.status is Status.PROPOSED:
        yield (Operation("approve"),)
    if result.failure is None or result.failure.reason in _NOT_IN_THE_TREE:
        return
    tree = result.sentence.tree
    # With no prepared tree the derivation was imported, and a tree edit would discard it.
    unrepaired = _try(tree, result.operations, settings) if tree and result.prepared else None
    if tree and unrepaired and unrepaired.edited and unrepaired.failure:
        trials = max(_FEWEST_TRIALS, _WORD_BUDGET // max(tree.end, 1))
        found = candidates(unrepaired.edited, unrepaired.prepared, unrepaired.failure, settings)
        if unrepaired.derivation:
            # Gapping needs no repair: the only question is how its remnants are aligned.
            found = (repair for repair in found if repair[0].name == "align")
        for repair in islice(found, trials):
            conversion = _try(tree, result.operations + repair, settings)
            if conversion and conversion.derivation:
                yield repair
    if result.fragments:
        whole = Address(start=result.fragments[0].start, end=result.fragments[-1].end)
        yield (Operation("category", (str(whole), _root_category(tree).text)),)


def _try(tree: Tree, operations: Repair, settings: Settings) -> Conversion | None:
    try:
        return convert(tree, operations, settings)
    except Exception:  # An edit may not apply, or make a tree that the converter cannot take.
        return None


def _root_category(tree: Tree | None) -> Category:
    label = tree.label if tree else "S"
    return NP if label == "NP" else atom("S", {"SQ": "q", "SBARQ": "wq"}.get(label, "dcl"))


def _summary(operations: Repair, result: Result) -> str:
    if operations[0].name == "approve":
        if result.repair:
            return f"Accept the proposed repair: {_summary(result.repair, result)}"
        return f"Accept the proposal: {result.failure.message if result.failure else ''}"
    return "; ".join(_wording(operation, result) for operation in operations)


def _wording(operation: Operation, result: Result) -> str:
    if operation.name not in _WORDING:
        return str(operation)
    words = result.sentence.words
    parts = [
        _name(argument, words) if parameter.name in ("node", "target", "span") else argument
        for parameter, argument in zip(
            operation.signature.parameters, operation.arguments, strict=False
        )
    ]
    return _WORDING[operation.name].format(*parts)


def _name(text: str, words: list[str]) -> str:
    """A node as a linguist would point at it."""
    if text == NONE:
        return "nothing"
    address = Address.parse(text)
    if address.made:
        return f"the new node {text}"
    if address.wordless:
        kind = "null element" if address.label == "-NONE-" else f"empty {address.label}"
        place = f'after "{words[address.start - 1]}"' if address.start else "at the start"
        return f"the {kind} {place}"
    shown = words[address.start : address.end]
    if len(shown) > _QUOTED_WORDS:
        shown[2:-2] = ["..."]
    quoted = f'"{" ".join(shown)}"'
    return f"the {address.label} {quoted}" if address.label else quoted
