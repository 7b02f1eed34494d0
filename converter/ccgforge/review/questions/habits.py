"""What a treebank marks. That it lacks a mark in one tree means something only if it uses it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.chunks import chunks
from ccgforge.corpus.sources.source_files import SourceFile
from ccgforge.parser.styles import Roles, Style
from ccgforge.review.questions.noun_groups import noun_groups
from ccgforge.syntax.penn.tree import Tree

# A treebank uses a mark if it has it in at least this share of the places where it could stand.
_IN_USE = 0.02
_BRACKETS_IN_USE = 0.05
_SAMPLED_FILES = 8
_SAMPLED_TREES = 320


class Habits(NamedTuple):
    """The marks that a treebank uses. The defaults are those of Treebank II."""

    traces: bool = True
    function_tags: bool = True
    closely_related: float = 0.3
    """The share of verbs' PPs that have the function tag -CLR, to the nearest tenth."""
    inner_brackets: bool = False
    """NML, inside compounds."""

    @property
    def style(self) -> Style:
        """The style of the model's second opinion: this treebank's roles, and every bracket."""
        return Style(Roles.TREEBANK if self.closely_related else Roles.UNMARKED, True)

    @classmethod
    def of(cls, trees: Iterable[Tree]) -> Habits:
        seen = Counter[str]()
        for tree in trees:
            nodes, groups = list(tree.walk()), list(noun_groups(tree))
            pps = [n for n in nodes if n.label == "PP" and n.parent and n.parent.label == "VP"]
            seen.update(
                trees=1,
                traced=any(node.is_null for node in nodes),
                pps=len(pps),
                tagged=sum(bool(pp.tags) for pp in pps),
                close=sum("CLR" in pp.tags for pp in pps),
                flat=sum(group.is_flat_compound for group in groups),
                inner=sum(group.phrase.label == "NML" for group in groups),
            )
        return cls(
            seen["traced"] > _IN_USE * seen["trees"],
            seen["tagged"] > _IN_USE * seen["pps"],
            round(seen["close"] / max(seen["pps"], 1), 1),
            seen["inner"] > _BRACKETS_IN_USE * seen["flat"],
        )


TREEBANK_II = Habits()


def sampled_trees(files: Sequence[SourceFile], cache: Cache) -> Iterator[Tree]:
    """The first trees of a few files from all over the list."""
    files = [file for file in files if file.has_trees]
    chosen = files[:: len(files) // _SAMPLED_FILES + 1]
    for file in chosen:
        chunk = next(chunks(file, cache))
        numbers = {entry.number for entry in chunk.entries[: _SAMPLED_TREES // len(chosen)]}
        yield from (each.tree for each in chunk.only(numbers).sentences() if each.tree)
