"""A working tree, and the few ways in which a rule may change it."""

from ccgforge.convert.trees.faults import Fault
from ccgforge.core.flags import Flag
from ccgforge.syntax.penn.labels import NULL
from ccgforge.syntax.penn.tree import HEAD, Role, Tree

# Indices that rules make up start here, clear of any that a treebank uses.
_FIRST_NEW_INDEX = 10**9
_MOST_EDITS_PER_WORD = 100


class Draft:
    """A working copy of a tree, with what the rules have learnt about it.

    Every change goes through these methods, which record the current `rule` on the node.
    `fillers` maps each index to its node. `moved` and `shared` have the indices of *T* and *RNR*
    traces. `nulls` and `clauses` list the null elements and the clauses that pruning left.
    `flags` say what was assumed, and `misplaced` has the words tagged with a phrase label.
    `doubts` are analyses that are probably wrong, and make the derivation a proposal.
    """

    def __init__(self, root: Tree, words: dict[str, frozenset[str]]) -> None:
        self.root = root
        self.words = words
        self.rule = ""
        self.edits = 0
        self.fillers: dict[int, Tree] = {}
        self.moved: set[int] = set()
        self.shared: set[int] = set()
        self.misplaced: list[Tree] = []
        self.flags: list[Flag] = []
        self.doubts: list[Fault] = []
        self.nulls: list[Tree] = []
        self.clauses: list[Tree] = []
        self.has_nulls = False
        self.has_function_tags = False
        self.has_gapping = False
        self._next_index = _FIRST_NEW_INDEX

    def record_rule(self, node: Tree) -> None:
        """Record that the current rule changed a node, for "why?" to show."""
        self.edits += 1
        if self.rule not in node.changes:
            node.changes += (self.rule,)

    def flag(self, flag: Flag) -> None:
        if flag not in self.flags:
            self.flags.append(flag)

    def new_index(self) -> int:
        self._next_index += 1
        return self._next_index

    def relabel(self, node: Tree, label: str, even_if_chosen: bool = False) -> None:
        """Change a label or tag. One that a person chose is normally kept."""
        if node.label != label and (even_if_chosen or "label" not in (node.decisions or ())):
            node.label = label
            self.record_rule(node)

    def add_tag(self, node: Tree, tag: str) -> None:
        if tag not in node.tags:
            self.set_tags(node, (*node.tags, tag))

    def drop_tags(self, node: Tree, *tags: str) -> None:
        self.set_tags(node, tuple(tag for tag in node.tags if tag not in tags))

    def set_tags(self, node: Tree, tags: tuple[str, ...]) -> None:
        if tags != node.tags:
            node.tags = tags
            self.record_rule(node)

    def set_role(self, node: Tree, role: Role) -> None:
        node.role = role
        self.record_rule(node)

    def set_index(self, node: Tree, index: int) -> None:
        if index != node.index:
            node.index = index
            self.record_rule(node)

    def set_gap_index(self, node: Tree, index: int) -> None:
        """Set the index after `=`, which pairs a remnant with its correlate."""
        if index != node.gap:
            node.gap = index
            self.record_rule(node)

    def change_null(self, null: Tree, kind: str, index: int) -> None:
        """Make a null element one of another kind or index."""
        null.word, null.index = kind, index
        self.record_rule(null)
        if kind == "*T*":
            self.moved.add(index)

    def wrap(
        self,
        parent: Tree,
        start: int,
        end: int,
        label: str,
        role: Role | None = None,
        tags: tuple[str, ...] = (),
    ) -> Tree:
        """Put `parent.children[start:end]` under a new node."""
        if self.edits > _MOST_EDITS_PER_WORD * (self.root.end + 1):
            raise RuntimeError(f"the rule {self.rule} does not come to an end")
        children = parent.children[start:end]
        node = Tree(label, children, "", tags, 0, 0, children[0].start, children[-1].end)
        node.parent, node.role, node.changes = parent, role, (self.rule,)
        for child in children:
            if child.role is HEAD and role is None:
                node.role = HEAD
        parent.children[start:end] = [node]
        self.edits += 1
        return node

    def dissolve(self, node: Tree) -> None:
        """Put a node's children in its place."""
        parent = node.parent
        assert parent is not None
        position = parent.children.index(node)
        parent.children[position : position + 1] = node.children
        for child in node.children:
            child.parent = parent
        self.record_rule(parent)

    def remove(self, node: Tree) -> None:
        """Cut a node out, and with it any phrase that it leaves empty."""
        parent = node.parent
        assert parent is not None
        if len(parent.children) == 1 and parent.parent is not None:
            self.remove(parent)
        else:
            self.set_children(parent, [child for child in parent.children if child is not node])

    def insert(self, parent: Tree, position: int, node: Tree) -> None:
        if node.start == node.end:
            before = parent.children[position - 1].end if position else parent.start
            for part in node.walk():
                part.start = part.end = before
        self.set_children(parent, [*parent.children[:position], node, *parent.children[position:]])

    def set_children(self, node: Tree, children: list[Tree]) -> None:
        node.children = children
        for child in children:
            child.parent = node
        self.record_rule(node)
        respan(node)

    def null_phrase(self, label: str, kind: str, index: int = 0, *tags: str) -> Tree:
        """A phrase that holds a null element, to be inserted."""
        null = Tree(NULL, [], kind, index=index)
        node = Tree(label, [null], tags=tags)
        null.changes = node.changes = (self.rule,)
        if kind == "*T*":
            self.moved.add(index)
        return node

    def bind_at(self, node: Tree, index: int) -> None:
        """Let the gap of this index end at a node, as it does under a null relative pronoun."""
        operator = self.null_phrase("WHNP", "0")
        operator.index, operator.role = index, Role.FILLER
        self.insert(node, 0, operator)


def respan(node: Tree) -> None:
    """Make the spans of a node and its ancestors fit their children."""
    current: Tree | None = node
    while current is not None:
        worded = [child for child in current.children if child.start != child.end]
        span = (worded[0].start, worded[-1].end) if worded else (current.start, current.start)
        if span == (current.start, current.end):
            return
        current.start, current.end = span
        current = current.parent
