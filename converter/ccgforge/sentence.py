"""What `derive` takes and what it gives."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from ccgforge.ccg.dependencies import Dependency
from ccgforge.ccg.derivation import Derivation
from ccgforge.ccg.mended import mend_derivation
from ccgforge.model.failures import Failure
from ccgforge.model.flags import Flags
from ccgforge.model.ids import SentenceId
from ccgforge.model.mending import NO_MENDING, Mending
from ccgforge.model.operations import Operation
from ccgforge.model.statuses import Status
from ccgforge.penn.mended import mend_tree
from ccgforge.penn.tree import Tree


@dataclass(frozen=True, slots=True, init=False)
class Sentence:
    """One source tree, and `base`, an imported or pinned derivation to use in its place.

    A tree that cannot be read has a `problem` and its raw `text`. `flags` say what the reader
    assumed, and `line` where the tree starts in its file. If the reader could read the tree but
    refuses it, as for foreign tags, `refused` is the sentence as it stands.

    After a `split`, `join` or `respell`, a result's sentence has the mended words in its `tree`
    and `base`. Its `mending` says how they differ, and `source` is the sentence as it was read.
    """

    id: SentenceId
    tree: Tree | None
    base: Derivation | None = None
    problem: Failure | None = None
    text: str = ""
    flags: Flags = ()
    line: int = 0
    mending: Mending = field(default=NO_MENDING, compare=False, repr=False)
    source: Sentence | None = field(default=None, compare=False, repr=False)
    refused: Sentence | None = field(default=None, compare=False, repr=False)

    def __init__(
        self,
        id: str,
        tree: Tree | None,
        base: Derivation | None = None,
        problem: Failure | None = None,
        text: str = "",
        flags: Flags = (),
        line: int = 0,
        mending: Mending = NO_MENDING,
        source: Sentence | None = None,
        refused: Sentence | None = None,
    ) -> None:
        """The id may be given as plain text."""
        values = SentenceId(id), tree, base, problem, text, flags, line, mending, source, refused
        for name, value in zip(self.__dataclass_fields__, values, strict=True):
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

    def mended(self, mending: Mending, tree: Tree | None = None) -> Sentence:
        """The source's sentence with other words. Give the mended `tree` if it is at hand."""
        source = self.unmended
        if not mending.changes_words and not (source.base and source.base.mending.changes_words):
            return source
        tree = tree or (source.tree and mend_tree(source.tree, mending))
        base = source.base and mend_derivation(source.base, mending)
        return replace(source, tree=tree, base=base, mending=mending, source=source)


@dataclass(frozen=True, slots=True)
class Result:
    """A sentence after its operations: a verified derivation, or a failure.

    A failed sentence has `fragments`, the derivations of as many of its parts as could be built.
    A proposed one has a derivation, and a `failure` that says why it waits for a person.
    `edited` is the tree after tree edits (the source tree itself if there are none), and
    `prepared` the tree after preprocessing, with roles. `repair` has the operations that the
    converter itself added to get a failing tree through.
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


def pieces_of(result: Result) -> tuple[Derivation, ...]:
    """The derivation, or else as many of its parts as could be built."""
    return (result.derivation,) if result.derivation else result.fragments
