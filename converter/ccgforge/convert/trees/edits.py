"""A person's tree edits and decisions, applied to a copy of the source tree."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import pairwise

from ccgforge.convert.trees.draft import Draft, respan
from ccgforge.convert.trees.labels import null_of, quote, subject_of
from ccgforge.core.addresses import Address, AddressError, word_number
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import NONE, Operation, OperationError, ParsedArguments
from ccgforge.core.provenance import STANDING, declare
from ccgforge.core.signatures import SIGNATURES, Layer
from ccgforge.syntax.ccg.category import parse_category
from ccgforge.syntax.penn.addressing import find_node, find_words
from ccgforge.syntax.penn.labels import NULL, split_label
from ccgforge.syntax.penn.tree import Role, Tree
from ccgforge.syntax.penn.word_edits import word_edits_of_tree

CORRECTIONS = {
    name: declare(f"correction-{name}", "", f"A person's correction: {signature.summary.lower()}")
    for name, signature in SIGNATURES.items()
    if signature.layer <= Layer.DECISION and not signature.edits_words
}


class Edits:
    """A source tree's copy, `tree`, with the tree edits and decisions applied.

    All addresses name nodes of the source, wherever those now are.

    The words of `source` are edited already, so `split`, `join` and `respell` are passed over.
    """

    def __init__(self, source: Tree, operations: Iterable[Operation]) -> None:
        self._source = source
        self._draft = Draft(source.copy(), {})
        self._twins = {node.origin: node for node in self._draft.root.walk()}
        self._made: list[Tree] = []
        self._late: list[Operation] = []
        for operation in operations:
            if operation.signature.applies_after_preprocessing and operation.address.rule:
                self._late.append(operation)
            elif operation.name in CORRECTIONS:
                self.apply(operation)

    @property
    def tree(self) -> Tree:
        return self._draft.root

    def decide(self, prepared: Tree) -> None:
        """Set the roles that a person chose, over those that preprocessing set."""
        for operation in self._late:
            self.apply(operation, prepared)
        wanted = sum(_decides_role(node) for node in self.tree.walk())
        for node in prepared.walk():
            if _decides_role(node):
                wanted -= bool(node.origin or "made" in (node.decisions or ()))
                _impose_role(node)
        if wanted > 0:
            raise OperationError("the node was cut out of the tree, so it can have no role")

    def apply(self, operation: Operation, prepared: Tree | None = None) -> None:
        """Apply an operation to the edited tree, or to a node of the `prepared` one."""
        self._draft.rule = STANDING if operation.is_standing else CORRECTIONS[operation.name]
        try:
            nodes = [find_node(prepared, operation.address)] if prepared else self._nodes(operation)
            for node in nodes:
                self._edits(node, operation.parsed)[operation.name]()
        except CcgforgeError as error:
            raise OperationError(f"{operation}: {error}") from error

    def _nodes(self, operation: Operation) -> list[Tree]:
        """The nodes that an operation is about. Only a split word gives more than one."""
        nodes = self._find_all(operation.address)
        if not operation.signature.applies_to_each_part or len(nodes) == 1:
            return nodes[:1]
        target, parent = operation.parsed.target, nodes[-1].parent
        is_last = parent is not None and parent.children[-1] is nodes[-1]
        if target:
            goal = self._find(target)
            if goal.start >= nodes[-1].end or (is_last and goal.end > nodes[0].start):
                nodes.reverse()  # Moving to the right, the last part must go first.
        return nodes

    def _edits(self, node: Tree, given: ParsedArguments) -> dict[str, Callable[[], None]]:
        """What each tree edit and decision would do to `node`, with the `given` arguments."""
        return {
            "tag": lambda: self._tag(node, given.value),
            "label": lambda: self._label(node, given.value),
            "wrap": lambda: self._wrap(node, self._find_all(given.addresses[1])[-1], given.value),
            "unwrap": lambda: self._unwrap(node),
            "attach": lambda: self._attach(node, self._find(given.addresses[1])),
            "add-null": lambda: self._add_null(node, given),
            "remove-null": lambda: self._remove_null(node),
            "coindex": lambda: self._coindex(node, given.target),
            "role": lambda: self._role(node, given.value),
            "head": lambda: self._head(node),
            "coordination": lambda: self._coordination(node, given.value),
            "unlike": lambda: self._unlike(node, given.value),
            "align": lambda: self._align(node, given.target),
            "controller": lambda: self._controller(node, given.target),
        }

    def _find(self, address: Address) -> Tree:
        return self._find_all(address)[0]

    def _find_all(self, address: Address) -> list[Tree]:
        if address.rule:
            raise AddressError(f"{address} is not in the source tree, so it cannot be edited")
        if address.made > len(self._made):
            raise AddressError(f"no earlier operation made the node {address}")
        if address.made:
            nodes = [self._made[address.made - 1]]
        elif address.label:
            nodes = [self._twins[find_node(self._source, address)]]
        else:
            nodes = [self._twins[word] for word in find_words(self._source, address)]
        node = nodes[0]
        path = [node, *node.ancestors()]
        pairs = pairwise(path)
        if path[-1] is not self.tree or any(
            child not in parent.children for child, parent in pairs
        ):
            raise AddressError(f"an earlier operation removed the node {address}")
        return nodes

    def _record(self, node: Tree, key: str, value: str) -> None:
        node.decisions = {**(node.decisions or {}), key: value}
        self._draft.record_rule(node)

    def _number(self, node: Tree) -> None:
        self._made.append(node)
        self._record(node, "made", str(len(self._made)))

    def _index_of(self, node: Tree) -> int:
        if not node.index:
            node.index = 1 + max(max(n.index, n.gap) for n in self.tree.walk())
            self._draft.record_rule(node)
        return node.index

    def _tag(self, node: Tree, tag: str) -> None:
        if node.children or node.is_null:
            raise OperationError("only a word has a tag; a phrase has a label")
        if (
            tag in ("``", "''", "CODE", "SU", "EDITED", NULL)
            and node.origin
            and node.origin.label != tag
        ):
            raise OperationError(f"the tag {tag} would drop the word from the export")
        node.label = tag
        self._record(node, "label", tag)

    def _label(self, node: Tree, text: str) -> None:
        if not node.children:
            raise OperationError("only a phrase has a label; a word has a tag")
        _set_label(node, text)
        self._draft.record_rule(node)

    def _wrap(self, first: Tree, last: Tree, text: str) -> None:
        if first.parent is None and last is first:
            node = self._draft.root = Tree("", [first], start=first.start, end=first.end)
        elif first.parent is None or last.parent is not first.parent:
            raise OperationError("the two nodes are not sisters")
        else:
            start, end = sorted(first.parent.children.index(n) for n in (first, last))
            node = self._draft.wrap(first.parent, start, end + 1, "")
        _set_label(node, text)
        self._number(node)

    def _unwrap(self, node: Tree) -> None:
        if not node.children:
            raise OperationError("a word cannot be unwrapped")
        if node.parent is not None:
            self._draft.dissolve(node)
        elif len(node.children) == 1:
            self._draft.root = node.children[0]
            self._draft.root.parent = None
        else:
            raise OperationError("the root has several children, which need a parent")

    def _attach(self, node: Tree, target: Tree) -> None:
        """Move a node without changing the order of the words, or refuse."""
        if not target.children or target is node or node in target.ancestors():
            raise OperationError("a node can be attached only to a phrase outside it")
        if node.parent is None or node.parent is target:
            raise OperationError(f"{quote(node)} is a child of that phrase already")
        words = self.tree.words()
        self._draft.remove(node)
        position = sum(child.end <= node.start for child in target.children)
        self._draft.insert(target, position, node)
        self._draft.record_rule(node)
        if self.tree.words() != words:
            raise OperationError(f"attaching {quote(node)} there would change the order of words")

    def _add_null(self, parent: Tree, given: ParsedArguments) -> None:
        point = word_edits_of_tree(self._source).position_after(given.position, given.part)
        inside = any(child.start < point < child.end for child in parent.children)
        if not parent.children or inside or not parent.start <= point <= parent.end:
            word = word_number(given.position, given.part)
            raise OperationError(f"the place after word {word} is not between that node's children")
        node = self._draft.null_phrase("", given.value)
        _set_label(node, given.label)
        self._draft.insert(parent, sum(child.end <= point for child in parent.children), node)
        self._number(node)

    def _remove_null(self, node: Tree) -> None:
        if not node.is_wordless or node.parent is None:
            raise OperationError(f"{quote(node)} has words, and words are never removed")
        self._draft.remove(node)

    def _coindex(self, node: Tree, target: Address | None) -> None:
        null = null_of(node)
        if null is None:
            raise OperationError(f"{quote(node)} is no null element")
        null.index = 0 if target is None else self._index_of(self._find(target))
        self._draft.record_rule(null)

    def _role(self, node: Tree, value: str) -> None:
        if node.parent is None:
            raise OperationError("the root has no role")
        self._record(node, "role", value)

    def _head(self, node: Tree) -> None:
        self._role(node, "head")
        for sister in node.parent.children if node.parent else ():
            if sister is not node and sister.decisions and sister.decisions.get("role") == "head":
                sister.decisions = {k: v for k, v in sister.decisions.items() if k != "role"}

    def _coordination(self, node: Tree, value: str) -> None:
        if sum(bool(child.children) for child in node.children) < 2:
            raise OperationError(f"{quote(node)} has no two phrases to be conjuncts or appositives")
        self._record(node, "coordination", value)

    def _unlike(self, node: Tree, text: str) -> None:
        if not any(child.label in ("CC", "CONJP", ",", ":") for child in node.children[1:]):
            raise OperationError(f"{quote(node)} is no coordination")
        self._record(node, "unlike", parse_category(text).plain.text)

    def _align(self, remnant: Tree, target: Address | None) -> None:
        if target is None:
            remnant.gap = 0
        else:
            correlate = self._find(target)
            if correlate.end > remnant.start:
                raise OperationError("a correlate stands in the conjunct before its remnant")
            remnant.gap = correlate.gap or self._index_of(correlate)
            for sister in remnant.parent.children if remnant.parent else ():
                if sister is not remnant and sister.gap == remnant.gap:
                    sister.gap = 0
        self._record(remnant, "align", str(target or NONE))

    def _controller(self, clause: Tree, target: Address | None) -> None:
        subject = clause if clause.is_wordless else subject_of(clause)
        if subject is None and clause.label == "S":
            subject = self._draft.null_phrase("NP", "*")
            subject.tags = ("SBJ",)
            self._draft.insert(clause, 0, subject)
        if subject is None or not subject.is_wordless:
            raise OperationError(f"{quote(clause)} is no clause with a null subject")
        self._coindex(subject, target)


def check_chosen_categories(prepared: Tree) -> None:
    """Once roles are known: only an argument or a root has a category of its own to choose."""
    for node in prepared.walk():
        is_chosen = node.decisions is not None and "unlike" in node.decisions
        if is_chosen and node.parent is not None and node.role is not Role.COMPLEMENT:
            raise OperationError(
                f"{quote(node)} is no complement, so its place decides its category. "
                "Change its role first"
            )


def _set_label(node: Tree, text: str) -> None:
    label = split_label(text)
    if label.bare in ("", NULL, "EDITED", "CODE"):
        raise OperationError(f"{text!r} is no label for a phrase whose words are kept")
    node.label, node.tags = label.bare, label.tags
    node.index, node.gap = label.coindex or node.index, label.gap or node.gap
    respan(node)


def _decides_role(node: Tree) -> bool:
    return node.decisions is not None and "role" in node.decisions


def _impose_role(node: Tree) -> None:
    assert node.decisions is not None
    role = Role(node.decisions["role"])
    # Rules may have put the node under phrases of their own, with nothing beside it.
    sisters = [node]
    for parent in node.ancestors():
        sisters = parent.children
        if len(sisters) > 1 or parent.origin is not None:
            break
        node = parent
    if sisters[0].role is Role.CONJUNCT:
        for sister in sisters:
            sister.role = None
    if role is Role.HEAD:
        for sister in sisters:
            if sister.role is Role.HEAD:
                sister.role = None
    elif len(sisters) == 1:
        raise OperationError(f"{quote(node)} is an only child, and so the head of its parent")
    node.role = role
