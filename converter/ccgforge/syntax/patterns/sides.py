"""A sentence's Penn tree and its derivation as patterns see them, each linked to the other."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, Protocol

from ccgforge.core.failures import Failure
from ccgforge.core.settings import Settings
from ccgforge.core.statuses import Status
from ccgforge.syntax.ccg.category import PUNCTUATION
from ccgforge.syntax.ccg.dependencies import Dependency
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.features import without_features
from ccgforge.syntax.ccg.rules import rule_of
from ccgforge.syntax.patterns.lemmas import lemma_values
from ccgforge.syntax.patterns.penn import PennView
from ccgforge.syntax.patterns.view import Node, View
from ccgforge.syntax.penn.tree import Role, Tree

PENN, CCG = "penn", "ccg"
ATTRIBUTES = {
    "word": "any word below the node",
    "head": "the head word, in lower case",
    "lemma": "the base form of the head word, as a verb",
    "tag": "the head word's part-of-speech tag",
    "penn": "the Penn label, with or without function tags",
    "function": "any function tag of the Penn label",
    "role": "head, complement, adjunct, conjunct and so on",
    "cat": "the category",
    "arity": "how many arguments the category takes",
    "rule": "the name or symbol of the rule that builds the step",
    "why": "any conversion rule or correction behind the category",
    "status": "the sentence's status",
    "reason": "why the sentence failed or waits",
    "flag": "any of the sentence's flags",
    "id": "the sentence's id",
}


class DerivedSide(Protocol):
    """The parts of a result that patterns read."""

    @property
    def status(self) -> Status: ...
    @property
    def derivation(self) -> Derivation | None: ...
    @property
    def dependencies(self) -> tuple[Dependency, ...]: ...
    @property
    def failure(self) -> Failure | None: ...
    @property
    def fragments(self) -> tuple[Derivation, ...]: ...
    @property
    def flags(self) -> tuple[str, ...]: ...
    @property
    def prepared(self) -> Tree | None: ...


class Sides:
    """The two searchable sides of one sentence: its Penn tree and its derivation.

    `analyse` is called only when a pattern asks for more than the Penn tree has.
    """

    def __init__(
        self, id: str, tree: Tree | None, analyse: Callable[[], DerivedSide], settings: Settings
    ) -> None:
        self.id, self.tree, self.settings = id, tree, settings
        self._analyse = analyse

    @cached_property
    def analysis(self) -> DerivedSide:
        return self._analyse()

    @cached_property
    def penn(self) -> PennSide:
        return PennSide(self)

    @cached_property
    def ccg(self) -> CcgSide:
        return CcgSide(self)

    def view(self, side: str) -> View[Any]:
        return self.penn if side == PENN else self.ccg

    def role(self, node: Tree) -> Role | None:
        """The role in the phrase that the node stands in, whatever preprocessing put between."""
        twin = self._prepared.get(_identity(node))
        above = node.parent and self._prepared.get(_identity(node.parent))
        while twin and twin.role is Role.HEAD and twin.parent and twin.parent is not above:
            if _identity(twin.parent) is not twin.parent:
                break
            twin = twin.parent
        return twin.role if twin else None

    def steps(self, node: Tree) -> list[Derivation]:
        """The steps over a Penn node's words, from the top down. A word has only its own."""
        twin = self._prepared.get(_identity(node), node)
        if not node.children:
            return self._steps.get((twin.start, twin.end), [])[-1:]
        for version in (twin, node):
            positions = [p for p in range(version.start, version.end) if p in self.leaves]
            inner = [p for p in positions if self.leaves[p].category not in PUNCTUATION]
            for kept in (positions, inner):
                if kept and (steps := self._steps.get((kept[0], kept[-1] + 1))):
                    return steps
        return []

    def phrases(self, step: Derivation) -> list[Tree]:
        """The Penn nodes over a step's words, from the top down."""
        return self._phrases.get(step, [])

    def head_word(self, node: Tree) -> Derivation | None:
        return next(map(head_leaf, self.steps(node)), None)

    def values(
        self, attribute: str, phrases: Sequence[Tree], steps: Sequence[Derivation]
    ) -> Iterable[str]:
        """An attribute of one constituent, given as Penn nodes and as steps."""
        match attribute:
            case "penn":
                return [label for node in phrases for label in (node.label, node.full_label)]
            case "function":
                return [tag for node in phrases for tag in node.tags]
            case "role":
                return [role for node in phrases[:1] if (role := self.role(node))]
            case "cat":
                return [step.category.text for step in steps]
            case "arity":
                return [str(step.category.arity) for step in steps]
            case "why":
                return [name for step in steps for name in step.why]
            case "rule":
                rules = (rule_of(step, self.settings) for step in steps if step.children)
                return [text for rule in rules if rule for text in (rule.name, rule.symbol)]
            case "head" | "lemma" | "tag":
                heads = map(head_leaf, steps[:1])
                return [text for head in heads for text in _of_word(attribute, head.word, head.tag)]
        return self._of_sentence(attribute)

    def _of_sentence(self, attribute: str) -> Iterable[str]:
        if attribute == "reason":
            return (self.analysis.failure.reason,) if self.analysis.failure else ()
        return self.analysis.flags if attribute == "flag" else (self.analysis.status,)

    def dependents(self, leaf: Derivation, link: str) -> list[Derivation]:
        """The words at the other end of `-->` or `<--`, with any slot and kind after it."""
        words, slot, kind = list(self.leaves.values()), link[3:].rstrip("BU"), link.lstrip("<->")
        pairs = (
            (each.functor, each.argument) if link[0] == "-" else (each.argument, each.functor)
            for each in self.analysis.dependencies
            if slot in ("", str(each.slot)) and kind.removeprefix(slot) in ("", each.kind)
        )
        return [words[there] for here, there in pairs if words[here] is leaf]

    @cached_property
    def leaves(self) -> dict[int, Derivation]:
        return {leaf.start: leaf for piece in self._pieces for leaf in piece.leaves()}

    @property
    def _pieces(self) -> tuple[Derivation, ...]:
        whole = self.analysis.derivation
        return (whole,) if whole else self.analysis.fragments

    @cached_property
    def _steps(self) -> dict[Span, list[Derivation]]:
        steps: dict[Span, list[Derivation]] = {}
        for piece in self._pieces:
            for step in piece.walk():
                steps.setdefault((step.start, step.end), []).append(step)
        return steps

    @cached_property
    def _phrases(self) -> dict[Derivation, list[Tree]]:
        phrases: dict[Derivation, list[Tree]] = {}
        for node in self.tree.walk() if self.tree else ():
            for step in self.steps(node):
                phrases.setdefault(step, []).append(node)
        return phrases

    @cached_property
    def _prepared(self) -> dict[object, Tree]:
        prepared = self.analysis.prepared
        return {_identity(node): node for node in prepared.walk()} if prepared else {}


class PennSide(PennView):
    """A sentence's Penn tree as patterns see it, linked to the derivation."""

    def __init__(self, sides: Sides) -> None:
        super().__init__(*([sides.tree] if sides.tree else []))
        self.sides = sides

    def head(self, node: Node[Tree]) -> Node[Tree] | None:
        if len(node.children) < 2:
            return next(iter(node.children), None)
        word = self.sides.head_word(node.item)
        over = (c for c in node.children if word and c.item.start <= word.start < c.item.end)
        return next(over, None)

    def values(self, node: Node[Tree], attribute: str) -> Iterable[str]:
        item = node.item
        if attribute == "word":
            return super().values(node, attribute)
        if attribute == "id":
            return (self.sides.id,)
        if attribute in ("head", "lemma", "tag") and not item.children:
            return _of_word(attribute, item.word, item.label)
        steps = () if attribute in ("penn", "function") else self.sides.steps(item)
        return self.sides.values(attribute, (item,), steps)

    def linked(self, node: Node[Tree], link: str) -> Iterable[Node[Any]]:
        sides = self.sides
        if link == "<->":
            found = (sides.ccg.node_of.get(id(step)) for step in sides.steps(node.item))
            return [other for other in found if other]
        word = sides.head_word(node.item)
        others = sides.dependents(word, link) if word else ()
        tags = (self.node_of[id(leaf)] for other in others for leaf in sides.phrases(other)[-1:])
        return [each for tag in tags for each in (tag, *tag.children)]


class CcgSide(View[Derivation]):
    """A sentence's derivation as patterns see it. That of a failed sentence has no nodes."""

    def __init__(self, sides: Sides) -> None:
        whole = sides.analysis.derivation
        super().__init__(*([whole] if whole else []))
        self.sides = sides

    def read(self, item: Derivation) -> tuple[str, str, Sequence[Derivation]]:
        return item.category.text, item.word, item.children

    def basic(self, node: Node[Derivation]) -> str:
        return node.label if node.is_word else without_features(node.item.category.plain).text

    def head(self, node: Node[Derivation]) -> Node[Derivation] | None:
        return node.children[node.item.head] if node.children else None

    def values(self, node: Node[Derivation], attribute: str) -> Iterable[str]:
        if attribute == "word":
            return [leaf.word for leaf in node.item.leaves()]
        if attribute == "id":
            return (self.sides.id,)
        phrases = self.sides.phrases(node.item) if attribute in ("penn", "function", "role") else ()
        return self.sides.values(attribute, phrases, (node.item,))

    def linked(self, node: Node[Derivation], link: str) -> Iterable[Node[Any]]:
        sides = self.sides
        if link == "<->":
            return [sides.penn.node_of[id(phrase)] for phrase in sides.phrases(node.item)]
        leaves = (self.node_of[id(leaf)] for leaf in sides.dependents(head_leaf(node.item), link))
        return [each for leaf in leaves for each in (leaf, *leaf.children)]


def head_leaf(step: Derivation) -> Derivation:
    while step.children:
        step = step.children[step.head]
    return step


def _of_word(attribute: str, word: str, tag: str) -> Iterable[str]:
    if attribute == "lemma":
        return lemma_values(word)
    return (tag if attribute == "tag" else word.lower(),)


def _identity(node: Tree) -> object:
    """What a node shares with its copies in the edited and the preprocessed tree."""
    return node.origin or (node.decisions or {}).get("made") or node
