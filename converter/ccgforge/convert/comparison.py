"""Comparing two analyses of one sentence, whether they come from results, patches or files."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ccgforge.convert.node_alignment import shown_pieces
from ccgforge.convert.sentence import Result, pieces_of
from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.core.signatures import SIGNATURES, Layer
from ccgforge.core.statements import Statement
from ccgforge.syntax.ccg.coindexation import indexed_category
from ccgforge.syntax.ccg.dependencies import KIND_NAMES, Dependency
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.relations import MODIFIED, relation_name

_LISTED = 3
_FACT_KINDS = ("tag", "category", "indices", "bracket", "head", "dependency")


class Bracket(NamedTuple):
    """A step of a derivation: its words, its category, and which of its children is the head."""

    span: Span
    category: str
    head: int
    is_binary: bool


@dataclass(frozen=True, slots=True)
class Analysis:
    """What can be compared of a sentence: words and categories by position, dependencies, steps.

    Two analyses must count positions alike. Those of results and patches count all the words of
    the sentence, because a correction can change which words are exported.
    """

    words: Mapping[int, str]
    categories: Mapping[int, str]
    dependencies: Sequence[Dependency]
    brackets: Sequence[Bracket] = ()
    derivation: Derivation | None = None

    @staticmethod
    def of(result: Result, like: Result | None = None) -> Analysis:
        """A result's words and dependencies. A failure counts by its fragments.

        Words are counted as in the result `like`, which may have split or joined them otherwise.
        """
        leaves = [leaf for piece in pieces_of(result) for leaf in piece.leaves()]
        own, other = result.sentence.word_edits, (like or result).sentence.word_edits
        positions = [leaf.start for leaf in leaves]
        if own != other:
            positions = [other.position_at(own.extent(each).start) for each in positions]
        placed = list(zip(positions, leaves, strict=True))[::-1]
        return Analysis(
            {position: leaf.word for position, leaf in placed},
            {position: leaf.category.text for position, leaf in placed},
            at_positions(result.dependencies, positions),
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
    """A word whose lexical category differs between two analyses.

    `position` counts from 0. A word with no category has an empty one.
    """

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
    """What changes from the `old` analysis to the `new`. Positions count the new one's words.

    `edited_words` are the positions of words that are split, joined or spelt otherwise than before.
    """

    old: Analysis = field(compare=False)
    new: Analysis = field(compare=False)
    categories: tuple[CategoryChange, ...]
    gained: tuple[Dependency, ...]
    lost: tuple[Dependency, ...]
    edited_words: tuple[int, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.categories or self.gained or self.lost or self.edited_words)

    def renumbered(self) -> dict[Dependency, Dependency]:
        """Each gained dependency that joins the same two words as a lost one, with that one."""
        lost = {(link.functor, link.argument): link for link in self.lost}
        pairs = ((link, lost.pop((link.functor, link.argument), None)) for link in self.gained)
        return {link: earlier for link, earlier in pairs if earlier}


def compare(before: Result, after: Result) -> Changes:
    """The difference between two results for one sentence."""
    old, new = Analysis.of(before, like=after), Analysis.of(after)
    links = _only_in(new, old), _only_in(old, new)
    return Changes(old, new, category_changes(old, new), *links, _edited_words(before, after, new))


def _edited_words(before: Result, after: Result, new: Analysis) -> tuple[int, ...]:
    was, now = before.sentence.word_edits, after.sentence.word_edits
    if was == now:
        return ()
    extents = {position: now.extent(position) for position in sorted(new.words)}
    return tuple(
        n for n, each in extents.items() if each != was.extent(was.position_at(each.start))
    )


def _only_in(one: Analysis, other: Analysis) -> tuple[Dependency, ...]:
    """A dependency that only changes its kind counts as shared."""
    shared = {link[:3] for link in other.dependencies}
    return tuple(link for link in one.dependencies if link[:3] not in shared)


def differing_steps(result: Result, other: Result) -> list[Derivation]:
    """The words and steps of `result` that `other` does not have with the same category."""
    known = {_key(step, other) for piece in shown_pieces(other) for step in piece.walk()}
    steps = (step for piece in shown_pieces(result) for step in piece.walk())
    return [step for step in steps if known and _key(step, result) not in known]


def _key(step: Derivation, result: Result) -> object:
    """A step's place in the source's text, with its category and its word."""
    extent = result.sentence.word_edits.extent
    return extent(step.start).start, extent(step.end - 1).end, step.category, step.word


def gained_links(old: Analysis, new: Analysis) -> list[Dependency]:
    """The dependencies between words that were not joined in this direction before."""
    pairs = old.unlabelled()
    return [link for link in new.dependencies if (link.functor, link.argument) not in pairs]


def describe_link(link: Dependency, analysis: Analysis) -> str:
    """A dependency in a linguist's words: '"maps" is the object of "drew"'."""
    functor, argument = (f'"{analysis.words[word]}"' for word in (link.functor, link.argument))
    relation = relation_name(analysis.categories[link.functor], link.slot)
    if relation == MODIFIED:
        return f"{functor} modifies {argument}"
    return f"{argument} is {relation} of {functor}"


def describe_change(before: Result, after: Result) -> str:
    """What a person would get by choosing `after`: its new links, and then its new categories."""
    if after.derivation is None:
        return f"does not verify: {after.failure.message}" if after.failure else after.status.value
    changes = compare(before, after)
    categories = _first_few([f"{each.word} {each.new}" for each in changes.categories if each.new])
    if others := side_effects(before, after):
        categories = describe_side_effects(others)
    if before.derivation is None:
        return f"verifies; {categories}" if categories else "verifies"
    links = gained_links(changes.old, changes.new) or changes.gained
    gained = _first_few([describe_link(link, changes.new) for link in links])
    words = changes.old.words
    lost = _first_few([f'"{words[d.functor]}" loses "{words[d.argument]}"' for d in changes.lost])
    edited_words = " ".join(changes.new.words[position] for position in changes.edited_words)
    parts = filter(None, [edited_words and f'reads "{edited_words}"', gained or lost, categories])
    return "; ".join(parts) or "the same categories and dependencies"


def side_effects(before: Result, after: Result) -> list[CategoryChange]:
    """The categories that new constraints changed in words that none of them names."""
    added = after.operations[len(before.operations) :]
    if after.derivation is None or not added:
        return []
    if added[0].signature.is_statement:  # The constraints of its solution are side effects too.
        stated = Statement.stored_as(added[0])
        added = (Operation(stated.kind, stated.arguments),) if stated.kind in SIGNATURES else ()
    if not added or any(op.layer is not Layer.CONSTRAINT for op in added):
        return []
    spans = (after.sentence.word_edits.span(op.address) for op in added)
    named = {start for start, end in spans if end - start == 1}
    return [change for change in compare(before, after).categories if change.position not in named]


def describe_side_effects(changes: Sequence[CategoryChange]) -> str:
    listed = _first_few([f'"{each.word}" {each.old} → {each.new}' for each in changes])
    words = "another word" if len(changes) == 1 else f"{len(changes)} other words"
    return f"the constraint also changes {words}: {listed}"


def _first_few(items: list[str]) -> str:
    more = f" and {len(items) - _LISTED} more" if len(items) > _LISTED else ""
    return ", ".join(items[:_LISTED]) + more


def summarize_change(before: Result, after: Result) -> str:
    """How two results differ, for a report on many sentences. Empty if they do not."""
    changes = compare(before, after)
    parts = [f"{c.word}: {c.old or 'none'} → {c.new or 'none'}" for c in changes.categories]
    if changes.edited_words:
        parts.insert(0, f"reads {' '.join(changes.new.words[n] for n in changes.edited_words)}")
    if len(parts) > _LISTED:
        parts[_LISTED:] = [f"{len(parts) - _LISTED} more"]
    if changes.gained or changes.lost:
        parts.append(f"dependencies +{len(changes.gained)} -{len(changes.lost)}")
    if not parts and _exported(before) != _exported(after):
        parts.append("the same categories, with other steps, heads or tags")
    return "; ".join(parts)


def _exported(result: Result) -> object:
    """Equal for two results that would be exported alike."""
    if result.derivation is None or not result.status.is_exported(include_proposed=True):
        return result.status
    steps = result.derivation.walk()
    shape = [(s.category, s.span, s.head, s.alignment, s.tag, s.indexed) for s in steps]
    return shape, result.dependencies


def changed_facts(
    old: Analysis, new: Analysis, settings: Settings
) -> Iterator[tuple[str, str, str, str]]:
    """Every difference as its kind, its place, what was there and what is there now."""
    before, after = (_facts(each, old, new, settings) for each in (old, new))
    for key in sorted(before | after, key=lambda key: _FACT_KINDS.index(key[0])):
        if before.get(key) != after.get(key):
            yield *key, before.get(key, ""), after.get(key, "")


def _facts(
    analysis: Analysis, old: Analysis, new: Analysis, settings: Settings
) -> dict[tuple[str, str], str]:
    """What an analysis says, by kind and place. What only one side could say is left out."""
    facts = {}
    names = {n: f"{n + 1} {word}" for n, word in {**old.words, **new.words}.items()}
    for n in sorted(old.categories.keys() & new.categories.keys()):
        facts["category", names[n]] = analysis.categories[n]
    for argument, functor, slot, kind in analysis.dependencies:
        facts["dependency", f"{names[functor]}, slot {slot}, {names[argument]}"] = KIND_NAMES[kind]
    if analysis.derivation and old.derivation and new.derivation:
        for n, leaf in enumerate(analysis.derivation.leaves()):
            facts["tag", names[n]] = leaf.tag
            if old.categories[n] == new.categories[n]:
                facts["indices", names[n]] = _indices_in_order(indexed_category(leaf, settings))
        shared = old.heads().keys() & new.heads().keys()
        for ((start, end), category), head in analysis.heads().items():
            place = ("bracket", f"{start + 1}-{end}")
            facts[place] = f"{category} over {facts[place]}" if place in facts else category
            if ((start, end), category) in shared:
                facts["head", f"{start + 1}-{end} {category}"] = ("left", "right")[head]
    return facts


def _indices_in_order(indexed: str) -> str:
    """Index numbers are arbitrary, so they are compared by their order."""
    seen: dict[str, int] = {}
    return re.sub(r"_[0-9]+", lambda m: f"_{seen.setdefault(m[0], len(seen) + 1)}", indexed)
