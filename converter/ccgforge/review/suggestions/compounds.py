"""The inner brackets of flat compounds, which the Penn Treebank leaves out (manual 2.5.8, 5.1).

Each span of a compound has a score, from its tags, its runs of names, and how its words behave
elsewhere in the corpus. A bracketing's odds against the flat one are the sum of its spans' scores.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.corpus.index.records.doubt import Doubt
from ccgforge.corpus.index.records.record import Record
from ccgforge.review.suggestions.compound_evidence import (
    Compound,
    PhraseCounts,
    inner_spans,
    lower,
    span_features,
)
from ccgforge.review.weights import (
    Features,
    bundled_weights,
    log_odds,
    weighted_sum,
)
from ccgforge.syntax.ccg.derivation import Span

# The model knows many words, and the corpus's own evidence is what it lacks: they count alike.
_MODEL_SHARE = 0.5
# A treebank has inner brackets of its own if it has one for this many flat compounds.
_FLAT_FOR_EACH_BRACKET = 20
NESTED = "inside another bracket"
Bracketing = tuple[Span, ...]


def groups_of(corpus: Sequence[Record]) -> list[Compound]:
    return [
        Compound(each.id, group, each.source_words[group.start : group.end])
        for each in corpus
        for group in each.noun_groups
    ]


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


def nested(bracketing: Bracketing) -> int:
    """How many brackets lie inside another. Annotators leave many of those out."""
    return sum(any(k <= i and j < m for k, m in bracketing) for i, j in bracketing)


def bracketing_chances(scores: Mapping[Span, float], length: int) -> dict[Bracketing, float]:
    cost = bundled_weights("compounds").get(NESTED, 0.0)
    odds = {
        each: math.exp(sum(scores[span] for span in each) + cost * nested(each))
        for each in bracketings(length)
    }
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
    counts = PhraseCounts(groups, (each.source_words for each in corpus))
    weights = bundled_weights("compounds")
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
    if times := counts.alone[lower(words)]:
        yield f"{quoted} stands alone {'once' if times == 1 else f'{times:,} times'}"
    elif counts.hyphenated[lower(words)]:
        yield f"{quoted} is written with a hyphen elsewhere"
    elif "before other words" in features:
        yield f"{quoted} modifies other words too"
    if by_model is not None and by_model > 0.5:
        yield f"the model gives {quoted} {by_model:.0%}"
