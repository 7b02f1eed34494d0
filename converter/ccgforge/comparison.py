"""Comparing two analyses of one sentence, whether they come from results, patches or files."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ccgforge.ccg.dependencies import Dependency
from ccgforge.ccg.derivation import Derivation, Span
from ccgforge.node_alignment import shown_pieces
from ccgforge.sentence import Result, pieces_of

_LISTED = 3


class Bracket(NamedTuple):
    """A step of a derivation: its words, its category, and which of its children is the head."""

    span: Span
    category: str
    head: int
    is_binary: bool


@dataclass(frozen=True, slots=True)
class Analysis:
    """What can be compared of a sentence: words and categories by position, dependencies, steps.

    Two analyses must count positions alike. Those of results and patches count the source's words,
    because a correction can change which words are exported.
    """

    words: Mapping[int, str]
    categories: Mapping[int, str]
    dependencies: Sequence[Dependency]
    brackets: Sequence[Bracket] = ()
    derivation: Derivation | None = None

    @staticmethod
    def of(result: Result) -> Analysis:
        """A result's words and dependencies. A failure counts by its fragments."""
        leaves = [leaf for piece in pieces_of(result) for leaf in piece.leaves()]
        return Analysis(
            {leaf.start: leaf.word for leaf in leaves},
            {leaf.start: leaf.category.text for leaf in leaves},
            at_positions(result.dependencies, [leaf.start for leaf in leaves]),
        )

    def heads(self) -> dict[tuple[Span, str], int]:
        """The span and category of each step, with its head child."""
        return {(step.span, step.category): step.head for step in self.brackets}

    def labelled(self) -> dict[tuple[int, str, int, int], str]:
        """Each dependency as functor, its category, slot and argument, with its kind."""
        return {
            (functor, self.categories[functor], slot, argument): kind
            for argument, functor, slot, kind in self.dependencies
        }

    def unlabelled(self) -> set[tuple[int, int]]:
        """Each dependency as functor and argument."""
        return {(link.functor, link.argument) for link in self.dependencies}


def at_positions(dependencies: Iterable[Dependency], positions: Sequence[int]) -> list[Dependency]:
    """Dependencies between exported words, renumbered by those words' positions in the source."""
    return [
        Dependency(positions[argument], positions[functor], slot, kind)
        for argument, functor, slot, kind in dependencies
    ]


class CategoryChange(NamedTuple):
    """`position` counts from 0. A word with no category has an empty one."""

    position: int
    word: str
    old: str
    new: str


def category_changes(old: Analysis, new: Analysis) -> tuple[CategoryChange, ...]:
    """The words whose lexical categories differ, in order."""
    words = {**old.words, **new.words}
    return tuple(
        CategoryChange(position, words.get(position, ""), was, now)
        for position in sorted({*old.categories, *new.categories})
        if (was := old.categories.get(position, "")) != (now := new.categories.get(position, ""))
    )


@dataclass(frozen=True, slots=True)
class Changes:
    """What changes from the `old` analysis to the `new`. Positions count the source's words."""

    old: Analysis = field(compare=False)
    new: Analysis = field(compare=False)
    categories: tuple[CategoryChange, ...]
    gained: tuple[Dependency, ...]
    lost: tuple[Dependency, ...]

    def __bool__(self) -> bool:
        return bool(self.categories or self.gained or self.lost)

    def renumbered(self) -> dict[Dependency, Dependency]:
        """Each gained dependency that joins the same two words as a lost one, with that one."""
        lost = {(link.functor, link.argument): link for link in self.lost}
        pairs = ((link, lost.pop((link.functor, link.argument), None)) for link in self.gained)
        return {link: earlier for link, earlier in pairs if earlier}


def compare(before: Result, after: Result) -> Changes:
    """The difference between two results for one sentence."""
    old, new = Analysis.of(before), Analysis.of(after)
    return Changes(old, new, category_changes(old, new), _only_in(new, old), _only_in(old, new))


def _only_in(one: Analysis, other: Analysis) -> tuple[Dependency, ...]:
    """A dependency that only changes its kind counts as shared."""
    shared = {link._replace(kind="") for link in other.dependencies}
    return tuple(link for link in one.dependencies if link._replace(kind="") not in shared)


def differing_steps(result: Result, other: Result) -> list[Derivation]:
    """The words and steps of `result` that `other` does not have with the same category."""
    known = {(step.span, step.category) for piece in shown_pieces(other) for step in piece.walk()}
    steps = (step for piece in shown_pieces(result) for step in piece.walk())
    return [step for step in steps if known and (step.span, step.category) not in known]


def describe_change(before: Result, after: Result) -> str:
    """What a person would get by choosing `after`: which words it links, and their categories."""
    if after.derivation is None:
        return f"does not verify: {after.failure.message}" if after.failure else after.status.value
    changes = compare(before, after)
    categories = _first_few([f"{each.word} {each.new}" for each in changes.categories if each.new])
    if before.derivation is None:
        return f"verifies; {categories}" if categories else "verifies"
    renumbered, parts = changes.renumbered(), []
    for verb, words, links in (
        ("adds", changes.new.words, [d for d in changes.gained if d not in renumbered]),
        ("drops", changes.old.words, [d for d in changes.lost if d not in renumbered.values()]),
    ):
        if pairs := _first_few([f"{words[d.functor]}→{words[d.argument]}" for d in links]):
            parts.append(f"{verb} {pairs}")
    return "; ".join(filter(None, [*parts, categories])) or "the same categories and dependencies"


def _first_few(items: list[str]) -> str:
    more = f" and {len(items) - _LISTED} more" if len(items) > _LISTED else ""
    return ", ".join(items[:_LISTED]) + more
