"""Finding the same constituent in a result's Penn tree and in its derivation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ccgforge.convert.grammars import grammar_of
from ccgforge.convert.sentence import Result, pieces_of
from ccgforge.core.addresses import Address, AddressError
from ccgforge.core.failures import Reason
from ccgforge.core.flags import Flag
from ccgforge.core.settings import Settings
from ccgforge.core.signatures import Layer
from ccgforge.core.word_edits import NO_WORD_EDITS, WordEdits
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.penn.addressing import address_of, find_node
from ccgforge.syntax.penn.printed import excerpt
from ccgforge.syntax.penn.tree import Role, Tree


@dataclass(frozen=True, slots=True)
class Selection:
    """Some words, with the Penn sisters that cover them and the step that does, if any do."""

    start: int
    end: int
    nodes: tuple[Tree, ...] = ()
    step: Derivation | None = None
    word_edits: WordEdits = NO_WORD_EDITS

    @property
    def node(self) -> Tree | None:
        return self.nodes[0] if len(self.nodes) == 1 else None

    @property
    def span(self) -> Span:
        """The words without any quotation marks at their edges, where the derivation tells."""
        return self.step.span if self.step else (self.start, self.end)

    @property
    def address(self) -> str:
        """The span as constraints name it."""
        return str(self.word_edits.address(self.span))


def shown_pieces(result: Result) -> tuple[Derivation, ...]:
    """The derivation, or as much of it as was built. An imported one is shown with its faults."""
    base, failure = result.sentence.base, result.failure
    untouched = all(operation.layer is Layer.REVIEW for operation in result.operations)
    is_imported = Flag.IMPORTED in result.flags
    if base and failure and failure.reason is Reason.INVALID_STEP and untouched and is_imported:
        return (base,)
    return pieces_of(result)


def identity(node: Tree) -> object:
    """What a node shares with its copies in the edited and the preprocessed tree."""
    return node.origin or (node.decisions or {}).get("made") or node


class NodeAlignment:
    """A result's Penn `nodes` and derivation `steps`, and the way from one to the other.

    The tree is the edited one, or with `preprocessed` the one after preprocessing.
    """

    def __init__(self, result: Result, preprocessed: bool = False) -> None:
        self.result, self.word_edits = result, result.sentence.word_edits
        self.tree = (result.prepared if preprocessed else None) or (
            result.edited or result.sentence.tree
        )
        self.pieces = shown_pieces(result)
        self.nodes = list(self.tree.walk()) if self.tree else []
        self.steps = [step for piece in self.pieces for step in piece.walk()]
        self.leaves = [step for step in self.steps if not step.children]

    @property
    def is_whole_but_failed(self) -> bool:
        """Whether one piece covers the sentence, and yet the sentence has no derivation."""
        return self.result.derivation is None and len(self.pieces) == 1

    def invalid_steps(self, settings: Settings) -> dict[Derivation, str]:
        """The steps on show that do not follow, each with the reason."""
        if not self.is_whole_but_failed:
            return {}
        return grammar_of(self.pieces[0]).invalid_steps(self.pieces[0], settings)

    @cached_property
    def parents(self) -> dict[Derivation, Derivation]:
        return {child: step for step in self.steps for child in step.children}

    @cached_property
    def _shown(self) -> dict[object, Tree]:
        return {identity(node): node for node in self.nodes}

    @cached_property
    def _prepared(self) -> dict[object, Tree]:
        prepared = self.result.prepared
        return {identity(node): node for node in prepared.walk()} if prepared else {}

    def shown(self, node: Tree) -> Tree | None:
        """The node on screen that stands for a node of any version of the tree."""
        return self._shown.get(identity(node))

    def prepared(self, node: Tree) -> Tree | None:
        """The same node in the tree after preprocessing."""
        return self._prepared.get(identity(node))

    def role_of(self, node: Tree) -> Role | None:
        """The role in the phrase that the node is shown in, whatever preprocessing put between."""
        prepared = self.prepared(node)
        while prepared and prepared.role in (Role.HEAD, None) and prepared.parent:
            if self.shown(prepared.parent):
                break
            prepared = prepared.parent
        is_remnant = prepared and prepared.parent and prepared.parent.label == "GAP"
        return prepared.role if prepared and not is_remnant else None

    def at(self, address: str) -> Selection | None:
        """What an address names here, if it still names anything."""
        try:
            place = Address.parse(address)
            span = self.word_edits.span(place)
        except AddressError:
            return None
        if place.made:
            node = self._shown.get(str(place.made))
            return self.of(node)
        source = self.result.sentence.tree
        try:
            node = self.shown(find_node(source, place)) if source else None
        except AddressError:
            node = None
        return self.of_node(node) if node else self.of_span(*span)

    def of(self, key: object) -> Selection | None:
        """The selection for the key of a drawn outline: a Penn node or a step."""
        if isinstance(key, Tree):
            return self.of_node(key)
        return self.of_step(key) if isinstance(key, Derivation) else None

    def of_node(self, node: Tree) -> Selection:
        steps = self._steps_over(node.start, node.end)
        if not node.children:
            return self._select(node.start, node.end, (node,), steps[-1] if steps else None)
        own = [step for step in steps if step.source is (node.origin or node)]
        return self._select(node.start, node.end, (node,), next(iter(own or steps), None))

    def of_step(self, step: Derivation) -> Selection:
        nodes = [node for node in self.nodes if self._trim(node.start, node.end) == step.span]
        if not step.children:
            nodes = [node for node in nodes if not node.children]
        own = [node for node in nodes if (node.origin or node) is step.source]
        return self._select(
            *step.span, tuple((own or nodes)[:1]) or self._sisters(*step.span), step
        )

    def of_span(self, start: int, end: int) -> Selection:
        steps = self._steps_over(start, end)
        if steps:
            return self.of_step(steps[-1] if end - start == 1 else steps[0])
        return self._select(start, end, self._sisters(start, end), None)

    def of_sisters(self, one: Tree, other: Tree) -> Selection:
        """The smallest run of sisters that holds both nodes."""
        paths = [[node, *node.ancestors()][::-1] for node in (one, other)]
        for left, right in zip(*paths, strict=False):
            if left is not right and left.parent:
                first, last = sorted(map(left.parent.children.index, (left, right)))
                run = left.parent.children[first : last + 1]
                steps = self._steps_over(run[0].start, run[-1].end)
                return self._select(run[0].start, run[-1].end, tuple(run), next(iter(steps), None))
        return self.of_node(min(paths, key=len)[-1])

    def carry(self, old: Selection | None) -> Selection | None:
        """The selection of an earlier result, found again in this one."""
        if old is None:
            return None
        if old.word_edits != self.word_edits:
            return self._same_text(old)
        node = old.node and self.shown(old.node)
        return self.of_node(node) if node else self.of_span(old.start, old.end)

    def name(self, selection: Selection) -> str:
        """The selection in a few words: its label or category, and its text."""
        if selection.node:
            return name_of(selection.node)
        words = [leaf.word for leaf in self.leaves if selection.start <= leaf.start < selection.end]
        return f"{selection.step.category if selection.step else ''} {quote(words)}".strip()

    def _select(
        self, start: int, end: int, nodes: tuple[Tree, ...], step: Derivation | None
    ) -> Selection:
        return Selection(start, end, nodes, step, self.word_edits)

    def _same_text(self, old: Selection) -> Selection | None:
        """A selection from before words were edited. Of a split word, the first part is taken."""
        if old.node and (old.node.children or old.node.is_null):
            return self.at(str(address_of(old.node)))
        start = self.word_edits.position_at(old.word_edits.extent(old.start).start)
        last = self.word_edits.position_at(old.word_edits.extent(old.end - 1).start)
        return self.of_span(start, last + 1)

    def _trim(self, start: int, end: int) -> Span:
        """The span without the words at its edges that the derivation leaves out."""
        while start < end and start not in self._positions:
            start += 1
        while start < end and end - 1 not in self._positions:
            end -= 1
        return start, end

    @cached_property
    def _positions(self) -> set[int]:
        return {leaf.start for leaf in self.leaves}

    def _steps_over(self, start: int, end: int) -> list[Derivation]:
        span = self._trim(start, end)
        return [step for step in self.steps if step.span == span]

    def _sisters(self, start: int, end: int) -> tuple[Tree, ...]:
        for node in reversed(self.nodes):
            if node.start <= start and end <= node.end and start < end:
                run = [c for c in node.children if start < c.end and c.start < end] or [node]
                if self._trim(run[0].start, run[-1].end) == self._trim(start, end):
                    return tuple(run)
        return ()


def address(node: Tree) -> str:
    """A node's address. A null element that is alone in a phrase is named by that phrase."""
    if node.is_null and node.parent and len(node.parent.children) == 1:
        node = node.parent
    return str(address_of(node))


def quote(words: Sequence[str], span: Span | None = None) -> str:
    """Words, or a span of them, in quotation marks. The middle of a long phrase is left out.

    >>> quote(["last", "year", "'s"])
    "“last year's”"
    """
    return f"“{excerpt(words, span, first=4, dots='…')}”"


def name_of(node: Tree) -> str:
    """A node's label and its words."""
    words = [leaf.word for leaf in node.words()] or [n.full_word for n in node.walk() if n.word]
    return f"{node.full_label} {quote(words)}"
