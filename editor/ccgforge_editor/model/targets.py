"""The nodes that an attachment, an index or an alignment can point at."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from ccgforge.layout.figure import Pen
from ccgforge.layout.outline import penn_links
from ccgforge.model.operations import Operation
from ccgforge.patches.replay import refusal
from ccgforge.penn.tree import Role, Tree
from ccgforge.sentence import Result
from ccgforge_editor.model.question import HINT_KEYS, Choice
from ccgforge_editor.model.selection import NodeAlignment, address, name_of
from ccgforge_editor.model.wording import describe_change

# One key is left for a last choice, such as "none of these".
_MOST = len(HINT_KEYS) - 1
_LOOSE = ("PP", "ADVP", "SBAR")
_OTHER_ROLE: dict[Role | None, str] = {Role.COMPLEMENT: "adjunct", Role.ADJUNCT: "complement"}
Trial = Callable[[Sequence[Operation]], Result]


def tried(before: Result, trial: Trial, choices: Iterable[Choice]) -> list[Choice]:
    """The choices that can apply, each with its result, and those that verify first."""
    kept = []
    for choice in choices:
        result = trial(choice.operations)
        if not refusal(result):
            detail = describe_change(before, result)
            kept.append(Choice(choice.text, detail, choice.operations, None, result, choice.node))
        if len(kept) == _MOST:
            break
    return sorted(kept, key=lambda choice: not (choice.result and choice.result.derivation))


def pointing(name: str, node: Tree, targets: Iterable[Tree]) -> Iterable[Choice]:
    for target in targets:
        operation = Operation(name, (address(node), address(target)))
        yield Choice(name_of(target), operations=(operation,), node=target)


def hosts(alignment: NodeAlignment, node: Tree) -> list[Tree]:
    """The phrases that touch a node: only they can take it with the words in the same order."""
    touching = [
        other
        for other in alignment.nodes
        if other.children and not other.is_wordless and other is not node.parent
        if other.start <= node.end and node.start <= other.end
    ]
    touching.sort(key=lambda other: (other.start >= node.end, other.end - other.start))
    return _outside(node, touching, above=True)


def fillers(alignment: NodeAlignment, null: Tree) -> list[Tree]:
    """The phrases that a null element may stand for: those of its kind first, then the nearest."""
    label = (null.parent if null.is_null and null.parent else null).label
    wants_wh = any(leaf.word == "*T*" for leaf in null.walk())
    phrases = _outside(null, (node for node in alignment.nodes if node.children))

    def rank(node: Tree) -> tuple[bool, bool, int]:
        is_fronted = node.label.startswith("WH") or "TPC" in node.tags
        distance = min(abs(node.end - null.start), abs(node.start - null.start))
        return node.label.removeprefix("WH") != label, is_fronted != wants_wh, distance

    return sorted(phrases, key=rank)


def controllers(alignment: NodeAlignment, clause: Tree) -> list[Tree]:
    """The noun phrases that are children of a phrase above the clause, from the nearest out."""
    sisters = (child for above in clause.ancestors() for child in reversed(above.children))
    return _outside(clause, (node for node in sisters if node.label in ("NP", "WHNP")))


def remnants(alignment: NodeAlignment) -> dict[Tree, Tree | None]:
    """The remnants of gapped conjuncts, each with its correlate if it has one."""
    pairs: dict[Tree, Tree | None] = {}
    if prepared := alignment.result.prepared:
        correlates = {k.source: k.target for k in penn_links(prepared) if k.pen is Pen.GAP}
        conjuncts = (node for node in prepared.walk() if node.label == "GAP")
        for child in (child for conjunct in conjuncts for child in conjunct.children):
            if child.role is not Role.PUNCTUATION and (shown := alignment.shown(child)):
                correlate = correlates.get(child)
                pairs[shown] = alignment.shown(correlate) if isinstance(correlate, Tree) else None
    for source, target, pen in penn_links(alignment.tree) if alignment.tree else ():
        if pen is Pen.GAP and isinstance(source, Tree) and isinstance(target, Tree):
            pairs.setdefault(source, target)
    return pairs


def correlates(alignment: NodeAlignment, remnant: Tree) -> list[Tree]:
    """The phrases of the conjuncts before a remnant's own, those with its label first."""
    conjunct = remnant.parent
    coordination = conjunct and conjunct.parent
    if conjunct is None or coordination is None:
        return []
    earlier = [
        node
        for node in coordination.walk()
        if node.children and not node.is_wordless and node.end <= conjunct.start
        if node.label == remnant.label
        or (node.label != "VP" and alignment.role_of(node) in _OTHER_ROLE)
    ]
    return sorted(earlier, key=lambda node: node.label != remnant.label)


def _outside(node: Tree, others: Iterable[Tree], above: bool = False) -> list[Tree]:
    barred = {*node.walk(), *(() if above else node.ancestors())}
    return [other for other in others if other not in barred]


def alternatives(alignment: NodeAlignment, chosen: Tree | None) -> Iterator[Choice]:
    """Another role or attachment for the chosen node, or else for each phrase that may be loose."""
    nodes = [chosen] if chosen else [node for node in alignment.nodes if node.label in _LOOSE]
    for node in nodes:
        if (role := alignment.role_of(node)) in _OTHER_ROLE and not node.is_wordless:
            other = _OTHER_ROLE[role]
            operation = Operation("role", (address(node), other))
            yield Choice(f"Take {name_of(node)} as {other}", operations=(operation,))
    for node in nodes:
        for choice in pointing("attach", node, hosts(alignment, node)):
            yield replace(choice, text=f"Attach {name_of(node)} to {choice.text}", node=None)
