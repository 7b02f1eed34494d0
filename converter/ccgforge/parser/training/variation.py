"""Varying how a sentence is written, so that the network leans on neither stops nor capitals."""

from __future__ import annotations

import random

from ccgforge.parser.training.examples import Analysis, Example

_STOPS = (".", "!", "?")
_SHORT, _LONGEST_MINOR_WORD = 12, 3
# How often a sentence loses its last stop, and how often a short one does.
_WITHOUT_STOP, _SHORT_WITHOUT_STOP = 0.1, 0.3
# How often it is written in small letters, and a short one as a headline or in capitals.
_IN_LOWER_CASE, _IN_TITLE_CASE, _IN_CAPITALS = 0.06, 0.08, 0.01


def varied(example: Example, chance: random.Random) -> Example:
    """The example as it is, or now and then as a message or a headline would have it."""
    is_short, words = len(example.words) <= _SHORT, example.words
    without_stop = _SHORT_WITHOUT_STOP if is_short else _WITHOUT_STOP
    if chance.random() < _IN_LOWER_CASE:
        words, without_stop = tuple(w.lower() if w[0].isalpha() else w for w in words), 0.5
    elif is_short and chance.random() < _IN_TITLE_CASE:
        words, without_stop = _in_title_case(example, every_word=chance.random() < 0.5), 0.9
    elif is_short and chance.random() < _IN_CAPITALS:
        words = tuple(map(str.upper, words))
    example = example._replace(words=words)
    return _without_stop(example) if chance.random() < without_stop else example


def _in_title_case(example: Example, every_word: bool) -> tuple[str, ...]:
    words = []
    for word, tag in zip(example.words, example.source_tags, strict=True):
        is_minor = len(word) <= _LONGEST_MINOR_WORD and not tag.startswith(("N", "V", "J"))
        words.append(word if is_minor and not every_word else word[0].upper() + word[1:])
    return tuple(words)


def _without_stop(example: Example) -> Example:
    analyses = example.analyses
    if example.words[-1] not in _STOPS or not all(map(_absorbs_last_word, analyses.values())):
        return example
    shortened = {
        profile: each._replace(
            tags=each.tags[:-1], categories=each.categories[:-1], steps=each.steps[:-1]
        )
        for profile, each in analyses.items()
    }
    return Example(example.words[:-1], example.source_tags[:-1], shortened, example.style)


def _absorbs_last_word(analysis: Analysis) -> bool:
    """Whether the last word joins all the rest, and changes nothing."""
    last = len(analysis.steps)
    if not last or any(last in link for link in analysis.links):
        return False
    step = analysis.steps[-1]
    return step.start == 0 and step.category == step.left
