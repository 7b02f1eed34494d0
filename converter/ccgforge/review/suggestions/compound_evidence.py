"""What speaks for and against a bracket around some words of a flat compound."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from ccgforge.convert.trees.tables import tables
from ccgforge.core.settings import Settings
from ccgforge.corpus.index.records.noun_groups import NounGroup
from ccgforge.review.weights import Features, word_lists
from ccgforge.syntax.ccg.derivation import Span

_INITIAL = re.compile(r"[a-z]\.")
_NUMERAL = re.compile("i{1,3}|iv|vi{0,3}|one|two")
# A noun with one of these endings is made from a verb, and takes its object on the left.
_FROM_VERB = re.compile(r".{3,}(ing|tion|sion|ment|ance|ence|ery)")
_HYPHENATED = re.compile(r"[^\W\d]+(-[^\W\d]+){1,2}")
# At this value, the prior holds back the weight of a sharply defined feature less.
_SHARP = 2.0

Words = tuple[str, ...]


class Compound(NamedTuple):
    """A flat compound, with its sentence's id and its words."""

    id: str
    group: NounGroup
    words: Words


class PhraseCounts:
    """Counts of how the words of a corpus combine. Case is ignored."""

    def __init__(self, groups: Sequence[Compound], sentences: Iterable[Sequence[str]]) -> None:
        self.alone: Counter[Words] = Counter()
        self.endings: Counter[Words] = Counter()
        self.followers: dict[Words, set[str]] = defaultdict(set)
        self.surnames: set[str] = set()
        for each in groups:
            words = lower(each.words)
            self.alone[words] += 1
            self.endings[words[-2:]] += 1
            if words[0] in word_lists("nouns", "words")["honorifics"]:
                self.surnames.add(words[-1])
            for start, end in inner_spans(len(words)) if each.group.addresses else ():
                self.followers[words[start:end]].add(words[end])
        self.hyphenated = Counter(each for words in sentences for each in _hyphenated(words))


def _hyphenated(sentence: Sequence[str]) -> Iterable[Words]:
    """The parts of each hyphenated word, whether or not the treebank splits it."""
    for at, word in enumerate(sentence):
        if word == "-" and 0 < at < len(sentence) - 1:
            yield lower((sentence[at - 1], sentence[at + 1]))
        elif "-" in word and _HYPHENATED.fullmatch(word):
            yield lower(word.split("-"))


def lower(words: Sequence[str]) -> Words:
    return tuple([word.lower() for word in words])


def inner_spans(length: int) -> list[Span]:
    """The spans of two or more words before a compound's head.

    >>> inner_spans(4)
    [(0, 2), (0, 3), (1, 3)]
    """
    return [(start, end) for start in range(length - 2) for end in range(start + 2, length)]


def span_features(
    compound: Compound, span: Span, counts: PhraseCounts, settings: Settings
) -> Features:
    words, classes = lower(compound.words), [_word_class(tag) for tag in compound.group.tags]
    marks = _shape_marks(compound, classes, span) | _lexical_marks(words, classes, span)
    sharp = _name_marks(words, classes, span, counts, settings) | _term_marks(words, span)
    seen = _corpus_counts(words, span, counts)
    return (
        {name: 1.0 for name, holds in marks.items() if holds}
        | {name: _SHARP for name, holds in sharp.items() if holds}
        | {name: 1 + math.log(n) / 2 for name, n in seen.items() if n > 0}
    )


def _word_class(tag: str) -> str:
    return "name" if tag.startswith("NNP") else tag if tag in ("NN", "NNS", "JJ") else "other"


def _shape_marks(compound: Compound, classes: list[str], span: Span) -> dict[str, bool]:
    start, end = span
    first, last = classes[start], classes[end - 1]
    return {
        "bias": True,
        f"length {min(end - start, 4)}": True,
        f"first {first}": True,
        f"last {last}": True,
        f"shape {first} {last} {classes[end]}": True,
        "ends in a plural": compound.group.tags[end - 1] in ("NNS", "NNPS"),
        "at the start": start == 0,
        "before the head": end == len(classes) - 1,
        "leaves out a noun before it": start > 0 and classes[start - 1] in ("NN", "NNS"),
    }


def _lexical_marks(words: Words, classes: list[str], span: Span) -> dict[str, bool]:
    (start, end), lists = span, word_lists("nouns", "words")
    first, last, following = words[start], words[end - 1], words[end]
    return {
        f"opens with {first}": True,
        f"ends with {last}": True,
        f"before {following}": True,
        "opens with a description": first in lists["describing"],
        "opens with a kind": first in lists["classifying"],
        "opens with a nationality": first in lists["nationalities"],
        "opens with a hyphenated word": "-" in first,
        "ends with a bound noun": last in lists["bound-nouns"],
        "ends with a verbal noun": classes[end - 1] != "JJ" and bool(_FROM_VERB.fullmatch(last)),
        "before a general head": _is_among(following, lists["general-heads"]),
    }


def _is_among(noun: str, singulars: frozenset[str]) -> bool:
    return noun in singulars or noun[:-1] in singulars or f"{noun[:-3]}y" in singulars


def _name_marks(
    words: Words, classes: list[str], span: Span, counts: PhraseCounts, settings: Settings
) -> dict[str, bool]:
    (start, end), lists = span, word_lists("nouns", "words")
    starts_in_name = start > 0 and classes[start - 1] == classes[start] == "name"
    ends_in_name = classes[end - 1] == classes[end] == "name"
    is_name = set(classes[start:end]) == {"name"}
    is_company = words[-1] in tables(settings).words["name-suffixes"]
    person = _start_of_person(words, classes, counts)
    # An adjective such as "former" stays outside a title.
    is_whole = all(word in lists["describing"] for word in words[:start])
    is_whole = is_whole and words[start] not in lists["describing"]
    return {
        "whole name": is_name and not starts_in_name and not ends_in_name,
        "starts in a name": starts_in_name,
        "ends in a name": ends_in_name and end != person,
        "in a company's name": ends_in_name and is_company,
        "in an institution's name": ends_in_name and words[-1] in lists["institutions"],
        "before a numeral": bool(_NUMERAL.fullmatch(words[end])),
        "title before a name": end == person and is_whole,
        "end of a title": end == person and not is_whole,
        "in a person's name": person < end < len(words),
        "a person's name": is_name and _is_full_name(words[start:end]) and end < person,
    }


def _start_of_person(words: Words, classes: list[str], counts: PhraseCounts) -> int:
    """Where the person's name starts that ends a compound. With none, it is the length."""
    lists = word_lists("nouns", "words")
    if words[-1] in lists["institutions"] or words[-1] in lists["titles"]:
        return len(words)
    start = len(words)
    while start and classes[start - 1] == "name" and words[start - 1] not in lists["titles"]:
        start -= 1
    if 0 < start < len(words) and words[start - 1] in lists["titles"]:
        return start if len(words) - start <= 3 else len(words)
    for at in range(start, len(words) - 1):
        if _is_full_name(words[at:]):
            return at
    return start if words[-1] in counts.surnames else len(words)


def _is_full_name(words: Words) -> bool:
    is_given = words[0] in word_lists("nouns", "words")["first-names"]
    return (is_given or bool(_INITIAL.fullmatch(words[0]))) and len(words) <= 3


def _term_marks(words: Words, span: Span) -> dict[str, bool]:
    start, end = span
    return {
        "a term": _is_term(words[start:end]),
        "ends with a term": end - start > 2 and _is_term(words[end - 2 : end]),
        "ends in a term": _is_term(words[end - 1 : end + 1]),
        "starts in a term": start > 0 and _is_term(words[start - 1 : start + 1]),
    }


def _is_term(words: Words) -> bool:
    return _is_among("-".join(words), _terms())


@cache
def _terms() -> frozenset[str]:
    return frozenset().union(*word_lists("nouns", "terms").values())


def _corpus_counts(words: Words, span: Span, counts: PhraseCounts) -> dict[str, int]:
    start, end = span
    inner = words[start:end]
    plural = (*inner[:-1], f"{inner[-1]}s")
    # The compound itself is no evidence for its last two words, nor are its repetitions.
    itself = counts.alone[words] if end == len(words) - 1 else 0
    return {
        "stands alone": counts.alone[inner] + counts.alone[plural] + counts.hyphenated[inner],
        "ends a phrase": min(counts.endings[pair] for pair in pairwise(inner)),
        "before other words": len(counts.followers[inner]) - 1,
        "last word joins the next": counts.endings[words[end - 1 : end + 1]] - itself,
        "first word joins the head": counts.endings[words[start], words[-1]],
    }
