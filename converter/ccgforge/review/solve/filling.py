"""Meeting a link statement in a slot that the derivation leaves open or only guesses."""

from collections.abc import Iterator, Sequence

from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.trees.annotation_errors import edit
from ccgforge.convert.trees.labels import null_of, subject_of
from ccgforge.core.operations import NONE, Operation
from ccgforge.review.solve.candidates import Candidate
from ccgforge.review.solve.claims import Claim, Link, Unlink
from ccgforge.review.solve.mending import node_over
from ccgforge.review.solve.problem import Attempt, Problem
from ccgforge.review.solve.structure import Structure
from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.ccg.fillers import open_slots

# An object, or a finite verb's subject, is seldom understood. If it is missing, something is wrong.
_MISSING_ARGUMENT = 5.0


def filled(problem: Problem, attempt: Attempt, claims: Sequence[Claim], cost: float) -> Attempt:
    """The attempt with a `fill` for each link statement that is false only in an open slot."""
    for claim in claims:
        if not attempt.result.derivation or claim.holds(attempt.structure, attempt.result):
            continue
        for fill in fills_for(claim, attempt.structure):
            verb = attempt.structure.leaves[claim.words[0]].category
            is_understood = fill.parsed.value == "1" and verb.target.feature != "dcl"
            is_understood |= _is_wh_word(attempt.structure, claim.words[1])
            own_cost = cost if is_understood else cost + _MISSING_ARGUMENT
            attempt = _with_fill(problem, attempt, claim, Candidate((fill,), own_cost))
    return attempt


def _is_wh_word(structure: Structure, word: int) -> bool:
    """CCGbank's categories for questions leave the slot of the gap open."""
    return structure.leaves[word].category.target.feature in ("wq", "qem")


def _with_fill(problem: Problem, attempt: Attempt, claim: Claim, fill: Candidate) -> Attempt:
    """A Penn tree's null subject gets the index too, so that the tree says the same."""
    is_subject = fill.operations[0].parsed.value == "1"
    for indexing in (*(_indexing(attempt, claim) if is_subject else ()), ()):
        after = problem.attempt(attempt.candidate.then(Candidate(indexing)).then(fill))
        if after.result.derivation and after.structure.shape == attempt.structure.shape:
            return after
    return attempt


def fills_for(claim: Claim, structure: Structure) -> list[Operation]:
    """The `fill` that would make a statement true of a derivation, if there is one."""
    if not isinstance(claim, Link | Unlink) or not structure.is_ccg:
        return []
    (functor, argument), words = claim.pair, list(structure.leaves)
    leaf = structure.leaves[functor]
    fills: list[Operation] = []
    slots = open_slots(structure.pieces[0], structure.settings)
    # A missing object needs its filler more than a subject does.
    for each in sorted(slots, key=lambda slot: slot.slot == 1 or bool(slot.arguments)):
        if words[each.functor] != functor:
            continue
        present = [words[place] for place in each.arguments]
        if isinstance(claim, Unlink) and argument in present:
            others = [structure.leaves[word].address for word in present if word != argument]
            filler = others[0] if len(others) == 1 else NONE
        elif isinstance(claim, Link) and claim.slot in (None, each.slot) and not fills:
            if not (
                filler := _filler(structure, argument, _wanted(leaf.category, each.slot), functor)
            ):
                continue
        else:
            continue
        fills.append(Operation("fill", (leaf.address, str(each.slot), filler)))
    return fills


def _wanted(category: Category, slot: int) -> Category:
    while category.arity > slot:
        category = category.result
    return category.argument


def _filler(structure: Structure, word: int, wanted: Category, functor: int) -> str:
    """The address of a word that is of the slot's kind, or of the coordination that it is in."""
    fitting = [
        node
        for node in structure.projection(word)
        if node.category.base == wanted.base or (wanted.base, node.category.base) == ("NP", "N")
    ]
    if wanted.base == "NP" and _is_wh_word(structure, word):
        return structure.leaves[word].address
    if not fitting or (functor, word) in {(g, w) for w, g, _ in structure.governors}:
        return ""
    outside = [node for node in fitting if not node.start <= functor < node.end]
    is_conjunct = bool(outside) and len(structure.heads[outside[-1]]) > 1
    return (outside[-1] if is_conjunct else structure.leaves[word]).address


def _indexing(attempt: Attempt, claim: Claim) -> Iterator[tuple[Operation, ...]]:
    if attempt.result.prepared is None:
        return
    alignment, structure = NodeAlignment(attempt.result), attempt.structure
    verb, noun = claim.words
    leaf = next(
        node for node in alignment.nodes if node.word and (node.start, node.end) == (verb, verb + 1)
    )
    clause = next((node for node in leaf.ancestors() if node.label != "VP"), None)
    subject = clause and subject_of(clause)
    null = subject and null_of(subject)
    if not subject or not null or null.word != "*":
        return
    if isinstance(claim, Unlink):
        if null.index:
            yield (edit("coindex", subject, NONE),)
        return
    phrases = (
        node for node in reversed(structure.projection(noun)) if not node.start <= verb < node.end
    )
    for phrase in phrases:
        controller = node_over(alignment, structure, structure.extent(phrase))
        if controller and controller.children:
            yield (edit("coindex", subject, controller),)
            return
