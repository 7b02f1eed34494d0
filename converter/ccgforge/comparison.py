"""What a correction changes: lexical categories and dependencies."""

from dataclasses import dataclass
from typing import NamedTuple

from ccgforge.ccg.dependencies import Dependency
from ccgforge.ccg.derivation import Derivation
from ccgforge.sentence import Result


class CategoryChange(NamedTuple):
    """`position` counts source words from 0. A word with no category has an empty one."""

    position: int
    word: str
    old: str
    new: str


@dataclass(frozen=True, slots=True)
class Changes:
    """`gained` dependencies count the words of the later result, `lost` those of the earlier."""

    categories: tuple[CategoryChange, ...] = ()
    gained: tuple[Dependency, ...] = ()
    lost: tuple[Dependency, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.categories or self.gained or self.lost)


def compare(before: Result, after: Result) -> Changes:
    """The difference between two results for one sentence. A failure counts by its fragments."""
    old, new = _leaves(before), _leaves(after)
    categories = []
    for position, leaf in sorted((old | new).items()):
        was, now = (side[position].category.text if position in side else "" for side in (old, new))
        if was != now:
            categories.append(CategoryChange(position, leaf.word, was, now))
    had, has = _links(before, list(old)), _links(after, list(new))
    return Changes(
        tuple(categories),
        tuple(dependency for link, dependency in has.items() if link not in had),
        tuple(dependency for link, dependency in had.items() if link not in has),
    )


def _leaves(result: Result) -> dict[int, Derivation]:
    pieces = (result.derivation,) if result.derivation else result.fragments
    return {leaf.start: leaf for piece in pieces for leaf in piece.leaves()}


def _links(result: Result, positions: list[int]) -> dict[tuple[int, int, int], Dependency]:
    """Keyed by source positions, since a correction can change which words are exported."""
    return {(positions[d.argument], positions[d.functor], d.slot): d for d in result.dependencies}
