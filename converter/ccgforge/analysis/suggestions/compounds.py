"""The inner brackets of flat compounds, which the Penn Treebank leaves out (manual 2.5.8, 5.1).

Each span of a compound has a score, from its tags, its runs of names, and how its words behave
elsewhere in the corpus. A bracketing's odds against the flat one are the sum of its spans' scores.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from ccgforge.analysis.suggestions.weights import (
    Features,
    bundled_weights,
    log_odds,
    weighted_sum,
    word_lists,
)
from ccgforge.ccg.derivation import Span
from ccgforge.model.operations import Operation
from ccgforge.model.settings import Settings
from ccgforge.translate.tables import tables
from ccgforge.workspace.records.doubt import Doubt
from ccgforge.workspace.records.noun_groups import NounGroup
from ccgforge.workspace.records.record import Record

# The model knows many words, and the corpus's own evidence is what it lacks: they count alike.
_MODEL_SHARE = 0.5
# A treebank has inner brackets of its own if it has one for this many flat compounds.
_FLAT_FOR_EACH_BRACKET = 20
Bracketing = tuple[Span, ...]


class Compound(NamedTuple):
    id: str
    group: NounGroup
    words: tuple[str, ...]


class PhraseCounts:
    """How the words of a corpus's noun groups combine. Case is ignored."""

    def __init__(self, groups: Sequence[Compound]) -> None:
        self.alone: Counter[tuple[str, ...]] = Counter()
        self.endings: Counter[tuple[str, ...]] = Counter()
        self.followers: dict[tuple[str, ...], set[str]] = defaultdict(set)
        for each in groups:
            words = _lower(each.words)
            self.alone[words] += 1
            self.endings[words[-2:]] += 1
            for start, end in inner_spans(len(words)) if each.group.addresses else ():
                self.followers[words[start:end]].add(words[end])


def _lower(words: Sequence[str]) -> tuple[str, ...]:
    return tuple([word.lower() for word in words])


def groups_of(corpus: Sequence[Record]) -> list[Compound]:
    return [
        Compound(each.id, group, each.source_words[group.start : group.end])
        for each in corpus
        for group in each.noun_groups
    ]


def inner_spans(length: int) -> list[Span]:
    """The spans of two or more words before a compound's head.

    >>> inner_spans(4)
    [(0, 2), (0, 3), (1, 3)]
    """
    return [(start, end) for start in range(length - 2) for end in range(start + 2, length)]


@cache
def bracketings(length: int) -> tuple[Bracketing, ...]:
    """Each set of left brackets, outer ones first. What is not bracketed branches to the right.

    >>> bracketings(4)
    ((), ((1, 3),), ((0, 2),), ((0, 3),), ((0, 3), (0, 2)))
    """

    def inside(start: int, end: int) -> list[Bracketing]:
        if end - start < 3:
            return [()]
        found = inside(start + 1, end)
        for split in range(start + 2, end):
            lefts, rights = inside(start, split), inside(split, end)
            found += [((start, split), *left, *right) for left in lefts for right in rights]
        return found

    return tuple(inside(0, length))


def span_features(
    compound: Compound, span: Span, counts: PhraseCounts, settings: Settings
) -> Features:
    (start, end), words = span, _lower(compound.words)
    classes = [_word_class(tag) for tag in compound.group.tags]
    inner, closed = classes[start:end], tables(settings).words
    is_name = set(inner) == {"name"}
    starts_in_name = start > 0 and classes[start - 1] == classes[start] == "name"
    ends_in_name = classes[end - 1] == classes[end] == "name"
    has_suffix = words[-1] in closed["name-suffixes"]
    marks = {
        "bias": True,
        f"length {min(end - start, 4)}": True,
        f"first {inner[0]}": True,
        f"last {inner[-1]}": True,
        f"shape {inner[0]} {inner[-1]} {classes[end]}": True,
        f"opens with {words[start]}": True,
        f"ends with {words[end - 1]}": True,
        "whole name": is_name and not starts_in_name and not ends_in_name,
        "starts in a name": starts_in_name,
        "ends in a name": ends_in_name,
        "in a company's name": ends_in_name and has_suffix,
        "title before a name": ends_in_name and words[end - 1] in closed["titles"],
        "a term": _is_term(words[start:end]),
        "ends with a term": end - start > 2 and _is_term(words[end - 2 : end]),
        "ends in a term": _is_term(words[end - 1 : end + 1]),
        "starts in a term": start > 0 and _is_term(words[start - 1 : start + 1]),
        "opens with a description": words[start] in word_lists("words")["describing"],
        f"before {words[end]}": True,
        "at the start": start == 0,
        "before the head": end == len(words) - 1,
    }
    # The compound itself is no evidence for its last two words, nor are its repetitions.
    itself = counts.alone[words]
    across = counts.endings[words[end - 1 : end + 1]] - (itself if end == len(words) - 1 else 0)
    pairs = list(pairwise(words[start:end]))
    seen = {
        "stands alone": counts.alone[words[start:end]],
        "ends a phrase": min(counts.endings[pair] for pair in pairs),
        "before other words": len(counts.followers[words[start:end]]) - 1,
        "last word joins the next": across,
        "first word joins the head": counts.endings[words[start], words[-1]],
    }
    features = {name: 1.0 for name, holds in marks.items() if holds}
    return features | {name: 1 + math.log(n) / 2 for name, n in seen.items() if n > 0}


def _is_term(words: Sequence[str]) -> bool:
    return any("-".join(words) in terms for terms in word_lists("terms").values())


def _word_class(tag: str) -> str:
    return "name" if tag.startswith("NNP") else tag if tag in ("NN", "NNS", "JJ") else "other"


def bracketing_chances(scores: Mapping[Span, float], length: int) -> dict[Bracketing, float]:
    odds = {each: math.exp(sum(scores[span] for span in each)) for each in bracketings(length)}
    total = sum(odds.values())
    return {bracketing: value / total for bracketing, value in odds.items()}


def suggest_compounds(
    corpus: Sequence[Record], model_chances: Mapping[tuple[str, Span], float], settings: Settings
) -> Iterator[tuple[str, Doubt]]:
    """The likeliest left brackets of each flat compound. `model_chances` are by id and span.

    In a treebank that has such brackets, a flat compound is meant to be flat, and gets none.
    """
    groups = groups_of(corpus)
    compounds = [each for each in groups if each.group.addresses]
    if sum(each.group.is_inner_bracket for each in groups) * _FLAT_FOR_EACH_BRACKET > len(
        compounds
    ):
        return
    counts, weights = PhraseCounts(groups), bundled_weights("compounds")
    for compound in compounds:
        group, length = compound.group, len(compound.words)
        features = {s: span_features(compound, s, counts, settings) for s in inner_spans(length)}
        scores = {span: weighted_sum(each, weights) for span, each in features.items()}
        by_model = {
            (start, end): model_chances.get((compound.id, (group.start + start, group.start + end)))
            for start, end in scores
        }
        for span, chance in by_model.items():
            if chance is not None:
                scores[span] += _MODEL_SHARE * (log_odds(chance) - scores[span])
        chances = bracketing_chances(scores, length)
        best = max(bracketings(length)[1:], key=chances.__getitem__)
        reasons = [
            reason
            for span in best
            for reason in _reasons(compound, span, features[span], counts, by_model[span])
        ]
        doubt = _doubt(compound, best, chances[best], reasons)
        yield compound.id, doubt._replace(present_chance=chances[()])


def _doubt(compound: Compound, best: Bracketing, chance: float, reasons: list[str]) -> Doubt:
    group, marked = compound.group, list(compound.words)
    for start, end in best:
        marked[start], marked[end - 1] = f"[{marked[start]}", f"{marked[end - 1]}]"
    bracketed = " ".join(marked[min(best)[0] : max(end for _, end in best)])
    wraps = tuple(
        Operation("wrap", (group.addresses[start], group.addresses[end - 1], "NML"))
        for start, end in best
    )
    evidence = f"{' '.join(marked)}: {'; '.join(reasons) or 'by its tags and words'}"
    return Doubt("compound", chance, group.start, group.end, evidence, wraps, f"{bracketed} …")


def _reasons(
    compound: Compound, span: Span, features: Features, counts: PhraseCounts, by_model: float | None
) -> Iterator[str]:
    """Only the evidence that speaks for the bracket."""
    words = compound.words[span[0] : span[1]]
    quoted = f"“{' '.join(words)}”"
    if "a term" in features:
        yield f"{quoted} is a common term"
    elif "whole name" in features:
        yield f"{quoted} is a name"
    if "title before a name" in features:
        yield f"{quoted} is a title"
    if times := counts.alone[_lower(words)]:
        yield f"{quoted} stands alone {'once' if times == 1 else f'{times:,} times'}"
    elif "before other words" in features:
        yield f"{quoted} modifies other words too"
    if by_model is not None and by_model > 0.5:
        yield f"the model gives {quoted} {by_model:.0%}"
