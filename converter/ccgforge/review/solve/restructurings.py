"""Changes that take several operations, none of which helps without the others."""

from collections.abc import Iterator

from ccgforge.convert.trees.annotation_errors import edit, relabel
from ccgforge.convert.trees.labels import CLAUSES, CONJUNCTIONS, is_adverbial, trace_phrases, traces
from ccgforge.core.operations import Operation
from ccgforge.syntax.penn.addressing import address_of, place_in
from ccgforge.syntax.penn.tree import Tree

Steps = tuple[Operation, ...]
_PREDICATIONS = CLAUSES | {"VP", "FRAG"}


def restructurings(tree: Tree, fault: Tree) -> Iterator[Steps]:
    """Those that concern the node at fault, or a trace in the phrase around it."""
    around, fillers = fault.parent or fault, _fillers_around(tree, fault)
    for filler in fillers:
        gaps = trace_phrases(tree, filler.index)
        yield from _without_traces(gaps)
        yield from _traces_labelled_alike(filler, gaps)
    yield from _shared_with_last_conjunct_only(tree, fillers)
    yield from _clause_for_verb_phrase(around, next_made(tree))
    for node in dict.fromkeys([fault, around]):
        yield from _conjuncts_as_asides(node)


def missing_traces(tree: Tree, fault: Tree) -> Iterator[Steps]:
    """Extraction is across the board, so a conjunct may lack a trace that the others have."""
    for filler in _fillers_around(tree, fault):
        yield from _trace_in_each_conjunct(
            filler, trace_phrases(tree, filler.index), next_made(tree)
        )


def _fillers_around(tree: Tree, fault: Tree) -> list[Tree]:
    indices = {trace.index for trace in traces(fault.parent or fault)}
    return [node for node in tree.walk() if node.children and node.index in indices - {0}]


def next_made(tree: Tree) -> str:
    """The address of the next node that an operation makes."""
    made = (int((node.decisions or {}).get("made", 0)) for node in tree.walk())
    return f"+{max(made) + 1}"


def _without_traces(gaps: list[Tree]) -> Iterator[Steps]:
    """With no traces, a fronted or shared phrase modifies its sister as a whole."""
    if len(gaps) > 1:
        yield tuple(edit("remove-null", gap) for gap in gaps)


def _traces_labelled_alike(filler: Tree, gaps: list[Tree]) -> Iterator[Steps]:
    """A shared phrase can fill its traces only if they are all of its own kind."""
    unlike = [gap for gap in gaps if gap.children and gap.label != filler.label]
    if unlike and not filler.label.startswith("WH"):
        yield tuple(relabel(gap, filler.label, *gap.tags) for gap in unlike)


def _trace_in_each_conjunct(filler: Tree, gaps: list[Tree], made: str) -> Iterator[Steps]:
    for gap in gaps[:1]:
        kind = next(traces(gap)).word
        for conjunct in gap.ancestors():
            if conjunct.parent is None or conjunct.parent is filler.parent:
                break
            lacking = [
                sister
                for sister in conjunct.parent.children
                if sister.label == conjunct.label and sister.children and not sister.is_wordless
                if not trace_phrases(sister, filler.index)
            ]
            steps: Steps = ()
            for number, sister in enumerate(lacking, int(made)):
                host = _lowest_verb_phrase(sister)
                if gap.label == "NP" and host.label == "VP" and _has_object(host):
                    return
                steps += (
                    edit("add-null", host, place_in(host, host.end), gap.label, kind),
                    Operation("coindex", (f"+{number}", str(address_of(filler)))),
                )
            if steps and _is_coordination(conjunct.parent):
                yield steps


def _has_object(phrase: Tree) -> bool:
    return any(child.label == "NP" and not is_adverbial(child) for child in phrase.children)


def _is_coordination(node: Tree) -> bool:
    return any(child.label in CONJUNCTIONS or child.label == "," for child in node.children)


def _lowest_verb_phrase(node: Tree) -> Tree:
    while (last := node.children[-1]).label in ("VP", "S") and last.children:
        if last.is_wordless:
            break
        node = last
    return node


def _shared_with_last_conjunct_only(tree: Tree, fillers: list[Tree]) -> Iterator[Steps]:
    """Give up right node raising: each shared phrase goes where its last trace is."""
    steps: Steps = ()
    removals: Steps = ()
    for filler in fillers:
        gaps = trace_phrases(tree, filler.index)
        host = gaps[-1].parent if gaps else None
        if host and next(traces(gaps[-1])).word == "*RNR*" and host is not filler.parent:
            steps += (edit("attach", filler, host),)
            removals += tuple(edit("remove-null", gap) for gap in gaps)
    if steps:
        yield steps + removals


def _clause_for_verb_phrase(around: Tree, made: str) -> Iterator[Steps]:
    """A verb phrase that stands for a clause gets one, with a null subject."""
    for node in around.walk():
        parent = node.parent
        if node.label == "VP" and parent and parent.label in ("ADJP", "PP", "UCP", "SBAR"):
            yield (
                edit("wrap", node, node, "S"),
                Operation("add-null", (made, place_in(node, node.start), "NP-SBJ", "*")),
            )


def _conjuncts_as_asides(node: Tree) -> Iterator[Steps]:
    """Clauses that cannot be coordinated stand side by side: one or all but one become adjuncts.

    That is the analysis of run-on clauses, and of a conjunct that lacks the others' gap.
    """
    parts = [child for child in node.children if child.children and not child.is_wordless]
    conjuncts = [c for c in parts if c.label != "CONJP" and not is_adverbial(c)]
    if node.label != "UCP":
        conjuncts = [c for c in conjuncts if c.label in _PREDICATIONS and "SBJ" not in c.tags]
    if len(conjuncts) < 2 or node.label not in _PREDICATIONS | {"UCP"}:
        return
    for chosen in conjuncts:
        others = [each for each in conjuncts if each is not chosen]
        for kept, asides in (([chosen], others), (others, [chosen])):
            steps = tuple(_as_aside(each, each.start > kept[0].start) for each in asides)
            if node.label == "UCP" and len({each.label for each in kept}) == 1:
                steps += (relabel(node, kept[0].label, *node.tags),)
            yield steps


def _as_aside(conjunct: Tree, follows_head: bool) -> Operation:
    """Penn's NAC holds a conjunction and a conjunct that stand outside any coordination."""
    sisters = conjunct.parent.children if conjunct.parent else [conjunct]
    before = sisters[sisters.index(conjunct) - 1]
    if follows_head and before.label in CONJUNCTIONS:
        return edit("wrap", before, conjunct, "NAC")
    return relabel(conjunct, conjunct.label, *conjunct.tags, "ADV")
