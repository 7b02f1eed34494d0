"""Mending a Penn tree until the converter gives the derivation that the parser found."""

from collections.abc import Iterator

from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.trees.annotation_errors import edit, relabel
from ccgforge.convert.trees.labels import child_labelled, is_adverbial, null_of, traces
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import Attribute
from ccgforge.review.solve.candidates import Candidate
from ccgforge.review.solve.problem import Attempt, Problem
from ccgforge.review.solve.reshaping import reshaping_edits
from ccgforge.review.solve.restructurings import next_made
from ccgforge.review.solve.structure import Relation, Structure
from ccgforge.syntax.ccg.category import FORWARD, NP
from ccgforge.syntax.penn.addressing import address_of, place_in
from ccgforge.syntax.penn.tree import Tree

_Edits = tuple[Operation, ...]
_MOST_STEPS = 4
_MENDING = 1.4
# A new tag hides that a category is odd for its word.
_NEW_TAG = 1.5
_OWN_TAGS = ("CLR", "DTV", "PUT")


def mended(problem: Problem, goal: Structure, per_edit: float) -> Iterator[Attempt]:
    """Each tree that is tried on the way to the goal. The nearest so far is edited further."""
    current = problem.start
    for _ in range(_MOST_STEPS):
        distance, best = distance_to(current, goal), None
        for edits in _steps(current, goal):
            operations = current.candidate.operations + edits
            # Pairing remnants only writes down what the converter would assume.
            count = sum(-0.1 if each.signature.settles_proposal else 1 for each in operations)
            tags = sum(each.signature.sets is Attribute.TAG for each in operations)
            cost = _MENDING + per_edit * count + _NEW_TAG * tags
            yield (after := problem.attempt(Candidate(operations, cost)))
            if distance_to(after, goal) < distance:
                distance, best = distance_to(after, goal), after
        if best is None:
            return
        current = best


def distance_to(attempt: Attempt, goal: Structure) -> int:
    own = attempt.structure
    if own.leaves.keys() != goal.leaves.keys():
        return 1 << 20
    facts = own.governors ^ goal.governors, own.conjoined ^ goal.conjoined, own.paired ^ goal.paired
    words = sum(leaf.category is not own.leaves[n].category for n, leaf in goal.leaves.items())
    return 3 * sum(map(len, facts)) + words + (0 if attempt.result.derivation else 5)


def _steps(current: Attempt, goal: Structure) -> Iterator[_Edits]:
    if current.result.prepared is None:
        return
    try:
        if edits := reshaping_edits(current.result, current.structure, goal):
            yield edits
    except CcgforgeError:
        pass  # The brackets stay as they are, and the other steps may still help.
    alignment = NodeAlignment(current.result)
    for by_tag in (True, False):
        if edits := tuple(_roles(alignment, current.structure, goal, by_tag)):
            yield edits
    yield from _traces(alignment, current.structure, goal)
    for step, conjuncts in goal.coordinations:
        node = node_over(alignment, goal, goal.extent(step))
        is_new = (goal.heads[conjuncts[0]][0], goal.heads[conjuncts[-1]][-1])
        if node and is_new not in current.structure.conjoined:
            yield (edit("coordination", node, "coordination"),)
            if len({conjunct.category for conjunct in conjuncts}) > 1:
                yield (edit("unlike", node, step.category.text),)


def node_over(alignment: NodeAlignment, structure: Structure, span: tuple[int, int]) -> Tree | None:
    """The highest node that has just these words, whatever marks are at its edges."""
    nodes = (node for node in alignment.nodes if not node.is_wordless)
    return next((n for n in nodes if structure.trimmed((n.start, n.end)) == span), None)


def _roles(
    alignment: NodeAlignment, now: Structure, goal: Structure, by_tag: bool
) -> Iterator[Operation]:
    """The goal's roles. `by_tag` writes them into the tree, where -CLR can say them."""
    for phrase, host, relation, _ in goal.attachments:
        word, governor = goal.heads[phrase][0], goal.heads[host][0]
        others = {r for w, g, r in now.governors if (w, g) == (word, governor)} - {relation}
        node = node_over(alignment, goal, goal.extent(phrase))
        if not others or node is None or Relation.DETERMINER in (relation, *others):
            continue
        plain = [tag for tag in node.tags if tag not in _OWN_TAGS]
        is_open = by_tag and node.children and "role" not in (node.decisions or ())
        if is_open and relation is Relation.COMPLEMENT and not is_adverbial(node):
            yield relabel(node, node.label, *plain, "CLR")
        elif is_open and relation is Relation.ADJUNCT and node.label in ("PP", "ADVP"):
            yield relabel(node, node.label, *plain)
        elif is_open and relation is Relation.ADJUNCT:
            yield relabel(node, node.label, *plain, "ADV")
        else:
            yield edit("role", node, relation.name.lower())


def _traces(alignment: NodeAlignment, now: Structure, goal: Structure) -> Iterator[_Edits]:
    """Add or move a trace for a word that lacks its object in the goal, or remove a spare one."""
    assert alignment.tree
    local = {(governor, word) for word, governor, _ in goal.governors}
    gapped = [
        word
        for word, leaf in goal.leaves.items()
        if leaf.category.slash == FORWARD and leaf.category.argument is NP
        if not any(governor == word < other for governor, other in local)
    ]
    words = {leaf.start: leaf for leaf in alignment.tree.words()}
    for word in gapped:
        if now.leaves[word].category is goal.leaves[word].category.result:
            yield from _new_gap(words[word], next_made(alignment.tree))
    for node in alignment.nodes:
        null = (
            null_of(node) if node.children and node.parent and not node.parent.is_wordless else None
        )
        if null is None or null.word not in ("*T*", "*RNR*", "*") or "SBJ" in node.tags:
            continue
        before = now.leaves.get(node.start - 1)
        if before and before.category is goal.leaves[before.start].category:
            continue
        removal = edit("remove-null", node)
        yield (removal,)
        filler = next((n for n in alignment.nodes if n.children and n.index == null.index), None)
        for word in gapped if filler and null.index else ():
            host = words[word].parent
            if host and filler and now.leaves[word].category is not goal.leaves[word].category:
                yield (
                    edit("add-null", host, place_in(host, word + 1), "NP", null.word),
                    Operation("coindex", (next_made(alignment.tree), str(address_of(filler)))),
                    removal,
                )


def _new_gap(word: Tree, made: str) -> Iterator[_Edits]:
    """A trace after a word, for a wh-phrase that has none or for a null operator on its clause."""
    host, clause = word.parent, next((n for n in word.ancestors() if n.label == "S"), None)
    if host is None:
        return
    first, second, third = (f"+{int(made) + later}" for later in range(3))
    trace = edit("add-null", host, place_in(host, word.end), "NP", "*T*")
    for above in word.ancestors():
        wh = child_labelled(above, ("WHNP",))
        if wh and all(null.index != wh.index for null in traces(above)):
            yield trace, Operation("coindex", (first, str(address_of(wh))))
            return
    if clause and clause.parent and clause.parent.label != "SBAR":
        yield (
            trace,
            edit("wrap", clause, clause, "SBAR"),
            Operation("add-null", (second, place_in(clause, clause.start), "WHNP", "0")),
            Operation("coindex", (first, third)),
        )
