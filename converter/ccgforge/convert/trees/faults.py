"""What a linguist is told when a tree has no derivation: the construction, the words, the node."""

from typing import NamedTuple

from ccgforge.convert.trees.labels import CLAUSES, null_of, quote
from ccgforge.core.failures import Reason
from ccgforge.syntax.ccg.category import FORWARD, Category
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.features import passed_arguments
from ccgforge.syntax.penn.tree import Role, Tree

_PHRASE_NAMES = {
    **dict.fromkeys(CLAUSES, "clause"),
    **dict.fromkeys(("NOUN", "NML", "NX"), "noun"),
    **dict.fromkeys(("PRN", "XNP"), "parenthetical"),
    **dict.fromkeys(("GAP", "CLUSTER"), "gapped conjunct"),
    "NP": "noun phrase",
    "VP": "verb phrase",
    "PP": "prepositional phrase",
    "ADJP": "adjective phrase",
    "ADVP": "adverb phrase",
    "SBAR": "subordinate clause",
    "UCP": "coordination",
    "FRAG": "fragment",
}

_USES = {"N": "a noun", "NP": "a noun phrase", "PP": "a prepositional phrase", "S": "a clause"}


class Fault(NamedTuple):
    """A node that could not be converted, with the reason and a message for the annotator."""

    reason: Reason
    message: str
    node: Tree


def name(node: Tree) -> str:
    """A node as a message names it: the verb phrase "square the circle"."""
    if node.is_wordless:
        return _gap(node)
    return f"the {'word' if node.word else _PHRASE_NAMES.get(node.label, 'phrase')} {quote(node)}"


def _gap(trace: Tree) -> str:
    """A trace by its place among the words: the gap after "know"."""
    words = [trace, *trace.ancestors()][-1].words()
    if "SBJ" in trace.tags and trace.parent is not None:
        return f"the missing subject of {quote(trace.parent)}"
    before = [word for word in words if word.end <= trace.start]
    return f"the gap after {quote(before[-1])}" if before else "the gap before the first word"


def _filler(trace: Tree) -> Tree | None:
    """The words that a trace stands for, if the tree has them."""
    null = null_of(trace)
    if null is None or not null.index:
        return None
    root = [trace, *trace.ancestors()][-1]
    return next((n for n in root.walk() if n.index == null.index and not n.is_wordless), None)


def _missing(trace: Tree) -> str:
    filler = _filler(trace)
    return f"{_gap(trace)}, which stands for {quote(filler)}," if filler else _gap(trace)


def _is_shared(trace: Tree) -> bool:
    null = null_of(trace)
    return null is not None and null.word == "*RNR*"


def _is_assumed(trace: Tree) -> bool:
    """Whether the converter supplied a trace. Its construction is then only a guess."""
    null = null_of(trace)
    return null is not None and null.origin is None and "made" not in (trace.decisions or ())


def unbound_trace(trace: Tree) -> Fault:
    filler = _filler(trace)
    if _is_assumed(trace):
        message = f"a phrase seems to be missing at {_gap(trace)}, and nothing stands for it"
    elif filler is None:
        message = f"{_gap(trace)} is co-indexed with no fronted or shared phrase"
    else:
        place = "after the conjuncts" if _is_shared(trace) else "at the front of a clause"
        message = f"{_missing(trace)} cannot be filled: that phrase is not {place} around the gap"
    return Fault(Reason.UNBOUND_TRACE, message, trace)


def island(phrase: Tree, trace: Tree) -> Fault:
    message = (
        f"{_missing(trace)} is inside {name(phrase)}, which is used as a modifier or a noun "
        "phrase, and nothing can be extracted from there"
    )
    return Fault(Reason.EXTRACTION, message, phrase)


def second_gap(filler: Tree, trace: Tree) -> Fault:
    message = f"{quote(filler)} fills one gap, but {_missing(trace)} is still open beside it"
    return Fault(Reason.EXTRACTION, message, filler)


def two_gaps(phrase: Tree, first: Tree, second: Tree) -> Fault:
    message = f"two phrases are extracted from {name(phrase)}: see {_gap(first)} and {_gap(second)}"
    return Fault(Reason.EXTRACTION, message, phrase)


def misplaced_trace(phrase: Tree, trace: Tree) -> Fault:
    if "SBJ" in trace.tags:
        cause = "is extracted, but its clause is not right after a wh-word or a verb like 'say'"
    elif trace.role is Role.HEAD:
        cause = f"is the head of {name(phrase)}, and only an argument can be extracted"
    else:
        cause = f"precedes the head of {name(phrase)}, and only what follows can be extracted"
    return Fault(Reason.EXTRACTION, f"{_missing(trace)} {cause}", trace)


def unequal_gaps(with_gap: Tree, other: Tree, trace: Tree, other_has_gap: bool) -> Fault:
    """Extraction and right node raising must take the same phrase out of every conjunct."""
    if _is_assumed(trace):
        message = (
            f"cannot coordinate {quote(with_gap)} with {quote(other)}: a phrase seems to be "
            f"missing at {_gap(trace)}, and not in the same way in the other conjunct"
        )
        return Fault(Reason.COORDINATION, message, other)
    is_shared = _is_shared(trace)
    construction = "right node raising" if is_shared else "extraction from a coordination"
    lack = "lacks another phrase" if other_has_gap else "has no such gap"
    message = (
        f"{construction} needs the same gap in each conjunct: {quote(with_gap)} has "
        f"{_missing(trace).rstrip(',')}, but {quote(other)} {lack}"
    )
    return Fault(Reason.RIGHT_NODE_RAISING if is_shared else Reason.COORDINATION, message, other)


def gap_in_cluster(cluster: Tree, trace: Tree) -> Fault:
    message = (
        f"{quote(cluster)} is a conjunct with no verb of its own (an argument cluster), and "
        f"{_missing(trace)} cannot be passed out of one"
    )
    return Fault(Reason.ARGUMENT_CLUSTER, message, cluster)


def clause_as_noun(clause: Tree, category: Category) -> Fault:
    message = (
        f"{name(clause)} ({category}) stands where a noun belongs, and is not marked as a name"
    )
    return Fault(Reason.INVALID_STEP, message, clause)


def invalid_step(node: Tree, step: Derivation, explanation: str) -> Fault:
    """A step over `node` that the verifier refused, with the verifier's own `explanation`."""
    if len(step.children) != 1:
        return Fault(Reason.INVALID_STEP, f"in {name(node)}, {explanation}", node)
    use = _USES.get(step.category.base, "another kind of phrase")
    if step.category.is_modifier:
        use = "a modifier"
    elif passed_arguments(step.category) == 1:
        use = "a fronted phrase" if "TPC" in node.tags else "an argument of a later phrase"
        use = use if step.category.slash == FORWARD else "an argument of an earlier phrase"
    message = (
        f"{name(node)} ({step.children[0].category}) is used as {use} ({step.category}), "
        "and no rule allows that"
    )
    return Fault(Reason.INVALID_STEP, message, node)
