"""Categories and rules that stand out from the rest of the corpus."""

from __future__ import annotations

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain

from ccgforge.corpus.index.records.doubt import Doubt
from ccgforge.corpus.index.records.record import Record
from ccgforge.syntax.ccg.category import parse_category
from ccgforge.syntax.patterns.query import Query
from ccgforge.syntax.patterns.scanner import quoted
from ccgforge.syntax.patterns.sides import CCG

_RARE = 2
# In a corpus with fewer words than this, being rare says less.
_AMPLE = 100_000
_MOST_ARGUMENTS = 3
SentenceDoubts = Iterator[tuple[str, Doubt]]


def rare_uses(corpus: Sequence[Record]) -> SentenceDoubts:
    categories = Counter(chain.from_iterable(each.source_categories for each in corpus))
    steps = Counter(step[:3] for each in corpus for step in each.type_changes)
    weight = 0.5 * min(1.0, categories.total() / _AMPLE) ** 0.5
    unusual = {
        c for c, n in categories.items() if c and (n <= _RARE or _arguments(c) > _MOST_ARGUMENTS)
    }
    for each in corpus:
        for at, category in enumerate(each.source_categories):
            if category not in unusual:
                continue
            word, count = each.source_words[at], categories[category]
            if (taken := _arguments(category)) > _MOST_ARGUMENTS:
                evidence = f"“{word}” takes {taken} arguments: {category}"
                others = Query(f"{quoted(category)} <: (__ !< __)", CCG)
                yield each.id, Doubt("arguments", 0.5, at, at + 1, evidence, others=others)
            else:
                evidence = f"“{word}” has {category}, which the corpus has {_times(count)}"
                others = Query(f"__ < ({quoted(word)} !< __)", CCG)
                doubt = Doubt("rare-category", weight / count, at, at + 1, evidence, others=others)
                yield each.id, doubt
        for step in each.type_changes:
            if (count := steps[step[:3]]) <= _RARE:
                evidence = (
                    f"the corpus has {' '.join(step.children)} → {step.parent} {_times(count)}"
                )
                others = Query(f"{{rule={quoted(step.rule)}}}", CCG)
                yield (
                    each.id,
                    Doubt("rare-rule", weight / count, *step[3:], evidence, others=others),
                )


def varying_contexts(corpus: Sequence[Record]) -> SentenceDoubts:
    """A word between the same two words, with a category that is not its usual one there."""
    first: dict[int, str] = {}
    varying, hashes = set(), []
    for each in corpus:
        # A hash is far smaller than its context, and a collision only adds work.
        middles = _middle_words(each)
        words, categories = each.source_words, each.source_categories
        hashes.append(array("q", [hash(words[at - 1 : at + 2]) for at in middles]))
        for at, key in zip(middles, hashes[-1], strict=True):
            if first.setdefault(key, categories[at]) != categories[at]:
                varying.add(key)
    uses: dict[tuple[str, ...], list[tuple[Record, int]]] = defaultdict(list)
    for each, keys in zip(corpus, hashes, strict=True):
        if not varying.isdisjoint(keys):
            for at, key in zip(_middle_words(each), keys, strict=True):
                if key in varying:
                    uses[each.source_words[at - 1 : at + 2]].append((each, at))
    for context, places in uses.items():
        counts = Counter(each.source_categories[at] for each, at in places)
        examples = {each.source_categories[at]: each.id for each, at in reversed(places)}
        for each, at in places:
            own = each.source_categories[at]
            usual, count = next((row for row in counts.most_common(2) if row[0] != own), ("", 0))
            if count >= counts[own]:
                evidence = (
                    f"in “{' '.join(context)}”, “{context[1]}” has {own} here, "
                    f"but {usual} {_times(count)} ({examples[usual]})"
                )
                left, word, right = map(quoted, context)
                others = Query(f"__ <: ({word} , {left} . {right})", CCG)
                score = 0.6 * count / (len(places) + 2)
                yield each.id, Doubt("context", score, at, at + 1, evidence, others=others)


def _middle_words(sentence: Record) -> list[int]:
    """The derived words that stand between two others. Punctuation says too little to count."""
    found, run = [], 0
    for at, word in enumerate(sentence.source_words):
        run = run + 1 if word[0].isalnum() and sentence.source_categories[at] else 0
        if run >= 3:
            found.append(at - 1)
    return found


@cache
def _arguments(text: str) -> int:
    """What a modifier modifies does not count."""
    category, count = parse_category(text), 0
    while category.slash and not category.is_modifier:
        category, count = category.result, count + 1
    return count


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count:,} times")
