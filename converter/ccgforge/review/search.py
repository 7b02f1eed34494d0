"""Searching a corpus as it stands after its patches."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import Any, NamedTuple, TypeVar

from ccgforge.convert.sentence import Sentence
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.patched_chunks import PatchedChunk
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.index.workers import CancelledError
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.shortlist import shortlist
from ccgforge.syntax.patterns.limits import MatchLimitError
from ccgforge.syntax.patterns.query import Query
from ccgforge.syntax.patterns.sides import Sides
from ccgforge.syntax.patterns.template import address_in
from ccgforge.syntax.patterns.view import Node
from ccgforge.syntax.penn.tree import Tree
from ccgforge.syntax.penn.word_edits import word_edits_of_tree

T = TypeVar("T")
Visit = Callable[[Sides, Sentence, Callable[[], Outcome]], list[T]]
# A search that ends sooner than this is not worth starting worker processes for.
_SECONDS_ALONE = 1.5


class Hit(NamedTuple):
    """A matching node, over `words[start:end]`. `address` is a Penn node's, or else a span."""

    id: SentenceId
    address: str
    label: str
    start: int
    end: int
    words: tuple[str, ...]

    @classmethod
    def of(cls, node: Node[Any], id: SentenceId, words: tuple[str, ...]) -> Hit:
        item = node.item
        is_penn = isinstance(item, Tree)
        address = address_in(item) if is_penn else item.address
        word_edits = word_edits_of_tree(item) if is_penn else item.word_edits
        words = tuple(map(str, word_edits.words)) or words
        return cls(id, address, node.label, item.start, item.end, words)

    def context(self, around: int = 6, most: int = 14) -> tuple[str, str, str]:
        """The words before, in and after the match, shortened."""
        words, start, end = self.words, self.start, self.end
        inside = words[start:end]
        if len(inside) > most:
            inside = (*inside[: most - 4], "…", *inside[-3:])
        before = (("…",) if start > around else ()) + words[max(start - around, 0) : start]
        after = words[end : end + around] + (("…",) if end + around < len(words) else ())
        return " ".join(before), " ".join(inside), " ".join(after)

    def in_context(self) -> str:
        return "{} [{}] {}".format(*self.context()).strip()


class CorpusSearch:
    """A search through a whole workspace. Afterwards `problems` names what could not be read."""

    def __init__(
        self, workspace: Workspace, jobs: int = 1, cancel: threading.Event | None = None
    ) -> None:
        self.workspace, self.jobs, self.cancel = workspace, jobs, cancel
        self.problems: list[str] = []

    def search(self, query: Query) -> Iterator[list[Hit]]:
        """The matching nodes in corpus order, a few at a time."""
        return self.visit(query, partial(_hits, query))

    def count(self, query: Query) -> int:
        return sum(map(sum, self.visit(query, partial(_count, query))))

    def visit(self, query: Query, visit: Visit[T]) -> Iterator[list[T]]:
        """What a picklable function gives for each sentence that the query could match."""
        workspace = self.workspace
        placement = workspace.placement(cancel=self.cancel)
        self.problems += placement.problems.values()
        tasks = workspace.tasks(
            partial(_visit, query, visit, workspace.cache, _Stop(self.cancel)), "", placement
        )
        results = scan(tasks, workspace.cache, self.jobs, None, self.cancel, _SECONDS_ALONE)
        for found, problems in results:
            self.problems += problems
            if found:
                yield found


class _Stop:
    """A signal that stops a search in this process between sentences. Workers are ended instead."""

    def __init__(self, cancel: threading.Event | None = None) -> None:
        self._cancel = cancel

    def check(self) -> None:
        if self._cancel is not None and self._cancel.is_set():
            raise CancelledError("cancelled")

    def __reduce__(self) -> tuple[type[_Stop], tuple[()]]:
        return _Stop, ()


def _visit(
    query: Query, visit: Visit[T], cache: Cache, stop: _Stop, chunk: PatchedChunk
) -> tuple[list[T], list[str]]:
    """What `visit` gives for a chunk's sentences, and a message for each that cannot be read."""
    found, problems = [], []
    for sentence in shortlist(chunk, query, cache):
        stop.check()
        if sentence.problem:
            problems.append(sentence.problem.message)
            continue
        outcome = lru_cache(partial(chunk.outcome, sentence))
        is_changed = sentence.id in chunk.patches or chunk.settings.rules
        tree = (outcome().result.edited if is_changed else None) or sentence.tree
        sides = Sides(sentence.id, tree, partial(lambda get: get().result, outcome), chunk.settings)
        try:
            found += visit(sides, sentence, outcome)
        except MatchLimitError as error:
            raise MatchLimitError(f"the search stopped at {sentence.id}: {error}") from None
    return found, problems


def _hits(query: Query, sides: Sides, sentence: Sentence, outcome: object) -> list[Hit]:
    nodes = [match.node for match in query.matches(sides)]
    words = tuple(sentence.words) if nodes else ()
    return [Hit.of(node, sentence.id, words) for node in nodes]


def _count(query: Query, sides: Sides, sentence: Sentence, outcome: object) -> list[int]:
    return [sum(1 for _ in query.matches(sides))]
