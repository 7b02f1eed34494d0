"""What `derive` takes and what it gives."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from ccgforge.core.abridging import first_words
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.failures import Failure
from ccgforge.core.flags import Flags
from ccgforge.core.ids import SentenceId
from ccgforge.core.operations import Operation
from ccgforge.core.original_text import OriginalText
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.core.statuses import Status
from ccgforge.core.word_edits import NO_WORD_EDITS, WordEdits
from ccgforge.syntax.ccg.dependencies import KIND_NAMES, Dependency
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.word_edits import edit_derivation_words
from ccgforge.syntax.penn.tree import Tree
from ccgforge.syntax.penn.word_edits import edit_tree_words

if TYPE_CHECKING:
    import lambeq
    import networkx
    import nltk

    from ccgforge.meaning.logical_form import Meaning


@dataclass(frozen=True, slots=True, init=False)
class Sentence:
    """One source tree, and `base`, an imported or pinned derivation to use in its place.

    A tree that cannot be read has a `problem` and its raw `text`. `flags` say what the reader
    assumed, and `line` where the tree starts in its file. If the reader could read the tree but
    refuses it, as for foreign tags, `refused` is the sentence as it stands.

    After a `split`, `join` or `respell`, a result's sentence has the edited words in its `tree`
    and `base`. Its `word_edits` says how they differ, and `source` is the sentence as it was read.

    A sentence that was parsed from plain text has that text as its `original`.
    """

    id: SentenceId
    tree: Tree | None
    base: Derivation | None = None
    problem: Failure | None = None
    text: str = ""
    flags: Flags = ()
    line: int = 0
    word_edits: WordEdits = field(default=NO_WORD_EDITS, compare=False, repr=False)
    source: Sentence | None = field(default=None, compare=False, repr=False)
    refused: Sentence | None = field(default=None, compare=False, repr=False)
    original: OriginalText | None = field(default=None, compare=False, repr=False)

    def __init__(
        self,
        id: str,
        tree: Tree | None,
        base: Derivation | None = None,
        problem: Failure | None = None,
        text: str = "",
        flags: Flags = (),
        line: int = 0,
        word_edits: WordEdits = NO_WORD_EDITS,
        source: Sentence | None = None,
        refused: Sentence | None = None,
        original: OriginalText | None = None,
    ) -> None:
        """The id may be given as plain text."""
        values = SentenceId(id), tree, base, problem, text, flags, line, word_edits, source, refused
        for name, value in zip(self.__dataclass_fields__, (*values, original), strict=True):
            object.__setattr__(self, name, value)

    @property
    def words(self) -> list[str]:
        """The words, quotation marks included."""
        if self.tree is not None:
            return [leaf.word for leaf in self.tree.words()]
        return [leaf.word for leaf in self.base.leaves()] if self.base else []

    @property
    def unmended(self) -> Sentence:
        """The sentence with the source's own words."""
        return self.source or self

    def with_word_edits(self, word_edits: WordEdits, tree: Tree | None = None) -> Sentence:
        """The source's sentence with other words. Give the edited `tree` if it is at hand."""
        source = self.unmended
        if not word_edits.changes_words and not (
            source.base and source.base.word_edits.changes_words
        ):
            return source
        tree = tree or (source.tree and edit_tree_words(source.tree, word_edits))
        base = source.base and edit_derivation_words(source.base, word_edits)
        return replace(source, tree=tree, base=base, word_edits=word_edits, source=source)


@dataclass(frozen=True, slots=True)
class Result:
    """A sentence after its operations: a verified derivation, or a failure.

    A failed sentence has `fragments`, the derivations of as many of its parts as could be built.
    A proposed one has a derivation, and a `failure` that says why it waits for a person.
    `edited` is the tree after tree edits (the source tree itself if there are none), and
    `prepared` the tree after preprocessing, with roles. `repair` has the operations that the
    converter itself added to get a failing tree through. It was derived with the `settings`.
    """

    sentence: Sentence
    operations: tuple[Operation, ...]
    status: Status
    derivation: Derivation | None = None
    dependencies: tuple[Dependency, ...] = ()
    failure: Failure | None = None
    fragments: tuple[Derivation, ...] = ()
    flags: Flags = ()
    edited: Tree | None = None
    prepared: Tree | None = None
    repair: tuple[Operation, ...] = ()
    settings: Settings = field(default=DEFAULTS, compare=False)

    def __repr__(self) -> str:
        words = first_words(self.sentence.words)
        return f"<Result {self.sentence.id} {self.status.value}: {words}>"

    def _repr_svg_(self) -> str | None:
        from ccgforge.formats.notebook import svg_of

        return svg_of(self)

    @property
    def meaning(self) -> Meaning:
        """The logical form, or the reason why there is none."""
        from ccgforge.meaning.logical_form import meaning_of

        return meaning_of(self.derivation, self.settings)

    def category_of(self, word: str) -> str:
        """The lexical category of the first word that is spelt so."""
        for leaf in self.derivation.leaves() if self.derivation else ():
            if leaf.word == word:
                return leaf.category.text
        raise KeyError(f"no derived word {word!r}: {self.failure or self.status}")

    @property
    def links(self) -> set[tuple[str, int, str]]:
        """The dependencies as (functor word, slot, argument word)."""
        words = [leaf.word for leaf in self.derivation.leaves()] if self.derivation else []
        return {(words[d.functor], d.slot, words[d.argument]) for d in self.dependencies}

    def to_nltk(self) -> nltk.Tree:
        """The derivation as a tree whose labels are categories."""
        from ccgforge.formats.notebook import nltk_tree

        return nltk_tree(self._required_derivation())

    def to_lambeq(self) -> lambeq.CCGTree:
        """The derivation as lambeq's tree, whose `to_diagram` gives a string diagram."""
        from ccgforge.formats.notebook import lambeq_tree

        return lambeq_tree(self._required_derivation())

    def _required_derivation(self) -> Derivation:
        if self.derivation is None:
            cause = self.failure.message if self.failure else f"it is {self.status.value}"
            raise CcgforgeError(f"{self.sentence.id} has no derivation: {cause}")
        return self.derivation

    def to_networkx(self) -> networkx.MultiDiGraph:
        """The dependency graph, which is empty if there is no derivation.

        Nodes are the derived words' positions from 0, with `sentence`, `position`, `word`, `tag`
        and `category`. Edges run from functor to argument, with `slot` and `kind`. One word can
        fill two slots of another, so two nodes can have several edges.
        """
        import networkx

        id = str(self.sentence.id)
        graph = networkx.MultiDiGraph(name=id)
        for at, leaf in enumerate(self.derivation.leaves() if self.derivation else ()):
            word, tag, category = str(leaf.word), leaf.tag, leaf.category.text
            graph.add_node(at, sentence=id, position=at, word=word, tag=tag, category=category)
        for argument, functor, slot, kind in self.dependencies:
            graph.add_edge(functor, argument, slot=slot, kind=KIND_NAMES[kind])
        return graph


Trial = Callable[[Sequence[Operation]], Result]
"""Derives a sentence with some more operations, and saves nothing."""


def pieces_of(result: Result) -> tuple[Derivation, ...]:
    """The derivation, or else as many of its parts as could be built."""
    return (result.derivation,) if result.derivation else result.fragments
