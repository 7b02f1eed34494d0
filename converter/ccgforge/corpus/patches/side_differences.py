"""The differences between a judge's result and another side's, and taking one of them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, islice
from typing import NamedTuple

from ccgforge.convert.comparison import Analysis, compare
from ccgforge.convert.sentence import Result
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import Layer
from ccgforge.corpus.patches.patch import Operations
from ccgforge.corpus.patches.renumbering import appended, without_all
from ccgforge.syntax.ccg.derivation import Span

# How many combinations of the two sides' operations are tried before constraints are.
_MOST_COMBINATIONS = 128


class SideDifference(NamedTuple):
    """Words that another side analyses otherwise, and that depend on one another.

    `words` are positions from 0 in the other side's sentence. `text` says what taking the
    difference would change.
    """

    words: tuple[int, ...]
    text: str

    @property
    def span(self) -> Span:
        return self.words[0], self.words[-1] + 1


def differences(ours: Result, theirs: Result) -> list[SideDifference]:
    """The separate places where two derivations differ in categories or dependencies, in order."""
    if ours.derivation is None or theirs.derivation is None:
        return []
    old, new = Analysis.of(ours, like=theirs), Analysis.of(theirs)
    changes = compare(ours, theirs)
    recategorized = {change.position for change in changes.categories} | {*changes.edited_words}
    links = (*changes.gained, *changes.lost)
    groups = [{position} for position in recategorized]
    # A word that keeps its category only has another argument, so it is no difference itself.
    together = [{link.functor, link.argument} & recategorized or {link.functor} for link in links]
    word_edits = theirs.sentence.word_edits
    parts = (word_edits.parts(word_edits.extent(word).start.word) for word in changes.edited_words)
    for ends in (*together, *(recategorized.intersection(each) for each in parts)):
        joined = ends.union(*(group for group in groups if group & ends))
        groups = [*(group for group in groups if not group & ends), joined]
    return [
        SideDifference(words, _text(words, old, new)) for words in sorted(map(_ordered, groups))
    ]


def operations_for(
    difference: SideDifference, ours: Result, theirs: Result, derive: Callable[[Operations], Result]
) -> Operations | None:
    """Our operations, changed so that this difference goes their way and no other does.

    The sides' own operations are tried first, because they outlive converter changes best.
    """
    wanted = {each.words for each in differences(ours, theirs)} - {difference.words}
    for operations in _candidates(difference, ours, theirs):
        result = derive(operations)
        if result.derivation and {each.words for each in differences(result, theirs)} == wanted:
            return operations
    return None


def _candidates(difference: SideDifference, ours: Result, theirs: Result) -> Iterator[Operations]:
    own, other = ours.operations, theirs.operations
    toggles = [(True, at) for at in _only_in(other, own)]
    toggles += [(False, at) for at in _only_in(own, other)]
    sizes = range(1, len(toggles) + 1)
    subsets = (subset for size in sizes for subset in combinations(toggles, size))
    for subset in islice(subsets, _MOST_COMBINATIONS):
        kept = without_all(own, {at for is_added, at in subset if not is_added})
        if (
            joined := appended(kept, other, [at for is_added, at in subset if is_added])
        ) is not None:
            yield joined
    assert theirs.derivation is not None
    steps = list(theirs.derivation.walk())
    categories = tuple(
        Operation.of("category", step.address, step.category.text)
        for step in steps
        if not step.children and step.start in difference.words
    )
    yield (*own, *categories)
    known = {step.span for step in ours.derivation.walk()} if ours.derivation else set()
    brackets = (
        Operation.of("bracket", str(theirs.sentence.word_edits.address(span)), "wanted")
        for span in dict.fromkeys(step.span for step in steps)
        if span not in known and any(span[0] <= word < span[1] for word in difference.words)
    )
    yield (*own, *categories, *brackets)


def _only_in(operations: Sequence[Operation], others: Sequence[Operation]) -> list[int]:
    return [
        at
        for at, step in enumerate(operations)
        if step.layer is not Layer.REVIEW and step not in others
    ]


def _text(words: tuple[int, ...], old: Analysis, new: Analysis) -> str:
    parts = []
    for word in words:
        was, now = (each.categories.get(word, "nothing") for each in (old, new))
        if old.words.get(word, "") not in ("", new.words.get(word, "")):
            was = f"“{old.words[word]}” {was}"
        elif was == now:
            was, now = (f"takes {_arguments(word, each)}" for each in (old, new))
        parts.append(f"{new.words.get(word) or old.words[word]}: {was} → {now}")
    return "; ".join(parts)


def _arguments(functor: int, analysis: Analysis) -> str:
    links = (link for link in analysis.dependencies if link.functor == functor)
    return ", ".join(analysis.words[link.argument] for link in links) or "no word"


def _ordered(words: set[int]) -> tuple[int, ...]:
    return tuple(sorted(words))
