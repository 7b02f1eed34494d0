"""A result as a patch stores it, without its words, and rebuilding a derivation from it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ccgforge.convert.sentence import Result, Sentence
from ccgforge.core.digests import short_hash
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.provenance import declare
from ccgforge.core.settings import DEFAULT_PROFILE, Settings
from ccgforge.core.signatures import Layer
from ccgforge.core.statuses import Status
from ccgforge.core.version import VERSION
from ccgforge.core.word_edits import NO_WORD_EDITS, Cut, Extent, WordEdits
from ccgforge.syntax.ccg.category import parse_category
from ccgforge.syntax.ccg.dependencies import Dependency
from ccgforge.syntax.ccg.derivation import Derivation, Fillers, Span
from ccgforge.syntax.penn.tree import Tree

STORED = declare("stored-result", "", "The derivation that was saved with this sentence's patch")
_MAX_DEPTH = 400


class StoredResultError(CcgforgeError):
    """An error for a stored result that does not fit its sentence."""


class StoredWord(NamedTuple):
    """A leaf of a stored derivation.

    `position` is that of the source word. A split, joined or respelt word has an `edited` extent.
    `fillers` name words by their places among the leaves, as dependencies do.
    """

    position: int
    category: str
    tag: str
    indexed: str = ""
    edited: Extent | None = None
    fillers: Fillers = ()

    @property
    def extent(self) -> Extent:
        return self.edited or Extent.whole(self.position)


class StoredStep(NamedTuple):
    """A step of a stored derivation. It joins the last `children` nodes that have no parent."""

    category: str
    children: int
    head: int
    alignment: tuple[tuple[Span, Span], ...] = ()


# A derivation's nodes, children before their parent.
Nodes = tuple[StoredWord | StoredStep, ...]


@dataclass(frozen=True, slots=True)
class StoredResult:
    """The result that the annotator saw. A failed, excluded or empty sentence has no `nodes`.

    `edited` is the hash of the tree after its tree edits, if there are any.
    """

    status: Status
    nodes: Nodes = ()
    dependencies: tuple[Dependency, ...] = ()
    converter: str = field(default=VERSION, compare=False)
    profile: str = field(default=DEFAULT_PROFILE, compare=False)
    edited: str = field(default="", compare=False)

    @classmethod
    def of(cls, result: Result, settings: Settings) -> StoredResult:
        has_edits = any(operation.layer is Layer.TREE for operation in result.operations)
        edited = hash_of_tree(result.edited) if has_edits else ""
        if result.derivation is None or not result.status.is_exported(include_proposed=True):
            return cls(result.status, profile=settings.profile, edited=edited)
        nodes = flatten(result.derivation)
        return cls(result.status, nodes, result.dependencies, VERSION, settings.profile, edited)

    @property
    def analysis(self) -> tuple[object, ...]:
        """Equal for two results that would be exported alike, whoever accepted them."""
        return (self.nodes, self.dependencies) if self.nodes else (self.status,)

    @property
    def is_known(self) -> bool:
        return self.converter != UNKNOWN_RESULT.converter

    def labelled_dependencies(self) -> set[tuple[Extent, str, int, Extent, str]]:
        """(functor, its category, slot, argument, kind), with words as places in the source."""
        words = [node for node in self.nodes if isinstance(node, StoredWord)]
        return {
            (words[functor].extent, words[functor].category, slot, words[argument].extent, kind)
            for argument, functor, slot, kind in self.dependencies
        }


# In the place of a result that nobody has seen, after a merge that took all corrections back.
UNKNOWN_RESULT = StoredResult(Status.CONVERTED, converter="")


def hash_of_tree(tree: Tree | None) -> str:
    nodes = tree.walk() if tree else ()
    return short_hash(f"{node.full_label} {node.full_word or len(node.children)}" for node in nodes)


def flatten(derivation: Derivation) -> Nodes:
    nodes: list[StoredWord | StoredStep] = []
    stack, word_edits = [derivation], derivation.word_edits
    places = {leaf.start: place for place, leaf in enumerate(derivation.leaves())}
    while stack:
        node = stack.pop()
        category = node.category.text
        if node.children:
            nodes.append(StoredStep(category, len(node.children), node.head, node.alignment))
            stack.extend(node.children)
        else:
            extent = word_edits.extent(node.start)
            edited = None if extent.is_unchanged else extent
            word = StoredWord(extent.start.word, category, node.tag, node.indexed, edited)
            nodes.append(word._replace(fillers=_renumbered(node.fillers, places)))
    return tuple(reversed(nodes))


def _renumbered(fillers: Fillers, numbers: Mapping[int, int]) -> Fillers:
    return tuple((slot, tuple(numbers[word] for word in words)) for slot, words in fillers)


def check_shape(nodes: Nodes, dependencies: tuple[Dependency, ...] = ()) -> None:
    """Refuse nodes that are not one tree over words in order, or dependencies outside it."""
    depths: list[int] = []
    words, last = 0, Cut(0)
    for node in nodes:
        if isinstance(node, StoredWord):
            if not last <= node.extent.start < node.extent.end:
                raise StoredResultError(f"word {node.position + 1} is out of order")
            words, last = words + 1, node.extent.end
            depths.append(0)
        elif not node.head < node.children <= len(depths):
            raise StoredResultError(f"the step to {node.category} lacks a child")
        else:
            depths[-node.children :] = [max(depths[-node.children :]) + 1]
    if len(depths) > 1:
        raise StoredResultError("its steps do not join into one derivation")
    if depths and depths[0] > words + _MAX_DEPTH:
        raise StoredResultError("it has more unary steps than any derivation needs")
    fillers = (each for node in nodes if isinstance(node, StoredWord) for each in node.fillers)
    if any(place >= words for _, places in fillers for place in places):
        raise StoredResultError("a slot is filled by a word that the derivation does not have")
    if any(max(link.argument, link.functor) >= words for link in dependencies):
        raise StoredResultError("a dependency names a word that the derivation does not have")


def with_stored_words(nodes: Nodes, sentence: Sentence) -> Sentence:
    """The sentence with its words split, joined and respelt as a stored derivation has them."""
    leaves = [node for node in nodes if isinstance(node, StoredWord)]
    edited = [leaf.edited for leaf in leaves if leaf.edited]
    if sentence.source and set(sentence.word_edits.extents) >= {leaf.extent for leaf in leaves}:
        return sentence
    source = sentence.unmended
    return source.with_word_edits(
        WordEdits.with_extents(source.words, edited) if edited else NO_WORD_EDITS
    )


def rebuild(nodes: Nodes, sentence: Sentence) -> Derivation:
    """Put the sentence's words back into a stored derivation."""
    sentence = with_stored_words(nodes, sentence)
    tree = sentence.tree
    if tree is not None:
        words = {leaf.start: (leaf.word, leaf.label) for leaf in tree.words()}
    else:
        leaves = sentence.base.leaves() if sentence.base else []
        words = {leaf.start: (leaf.word, leaf.original_tag) for leaf in leaves}
    # Parents come first in a walk, so the lowest node over each span is the one that stays.
    sources = {(node.start, node.end): node for node in tree.walk()} if tree else {}
    stored_words = (node for node in nodes if isinstance(node, StoredWord))
    position_at = sentence.word_edits.position_at
    positions = {place: position_at(node.extent.start) for place, node in enumerate(stored_words)}
    stack: list[Derivation] = []
    for node in nodes:
        category = parse_category(node.category)
        if isinstance(node, StoredWord):
            position = position_at(node.extent.start)
            if position not in words:
                raise StoredResultError(f"the sentence has no word {node.position + 1}")
            word, original = words[position]
            made = Derivation.leaf(category, word, position, node.tag, original, node.indexed)
            made.fillers = _renumbered(node.fillers, positions)
        else:
            children = tuple(stack[-node.children :])
            del stack[-node.children :]
            made = Derivation(category, children, node.head, alignment=node.alignment)
        made.why, made.source = (STORED,), sources.get(made.span)
        if made.source is None and made.children:
            made.source = made.children[made.head].source
            while made.source is not None and not (
                made.source.start <= made.start and made.end <= made.source.end
            ):
                made.source = made.source.parent
        stack.append(made)
    return stack[0]
