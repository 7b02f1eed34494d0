"""How the dependencies of two results differ, apart from slots that were only renumbered."""

from typing import NamedTuple

from ccgforge.ccg.dependencies import Dependency
from ccgforge.comparison import compare
from ccgforge.sentence import Result


class Differences(NamedTuple):
    """`renumbered` gives the earlier slot of a later dependency between the same two words."""

    gained: list[Dependency]
    lost: list[Dependency]
    renumbered: dict[Dependency, int]


def dependency_differences(before: Result, after: Result) -> Differences:
    changes = compare(before, after)
    old, new = (
        [leaf.start for leaf in side.derivation.leaves()] if side.derivation else []
        for side in (before, after)
    )
    had = {(old[link.functor], old[link.argument]): link for link in changes.lost}
    pairs = {
        link: had.pop((new[link.functor], new[link.argument]), None) for link in changes.gained
    }
    return Differences(
        [link for link, earlier in pairs.items() if earlier is None],
        [link for link in changes.lost if link not in pairs.values()],
        {link: earlier.slot for link, earlier in pairs.items() if earlier},
    )
