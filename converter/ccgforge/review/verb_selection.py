"""What is known of a verb and a preposition before any corpus is read.

The sources are the lists of verbs.toml, and counts from the PropBank of the English Web Treebank.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache

from ccgforge.review.weights import (
    Features,
    bundled_weights,
    probability_of,
    read_rows,
    weighted_sum,
    word_lists,
)

# The number of imagined cases that pull a counted share of arguments toward the expected one.
_IMAGINED = 2.0
_MOST_PAIRS = 50_000


class VerbTable:
    """Counts of how often each verb's PP is an argument and a modifier, by preposition."""

    def __init__(self, rows: Iterator[list[str]]) -> None:
        self._counts: dict[tuple[str, str], list[int]] = defaultdict(lambda: [0, 0])
        for verb, preposition, arguments, modifiers in rows:
            for key in ((verb, preposition), (verb, ""), ("", preposition)):
                self._counts[key][0] += int(arguments)
                self._counts[key][1] += int(modifiers)

    def counts(self, verb: str, preposition: str) -> tuple[int, int]:
        """Arguments and modifiers. An empty verb or preposition stands for all."""
        arguments, modifiers = self._counts.get((verb, preposition), (0, 0))
        return arguments, modifiers

    def share(self, verb: str, preposition: str, expected: float) -> float:
        arguments, modifiers = self.counts(verb, preposition)
        return (arguments + _IMAGINED * expected) / (arguments + modifiers + _IMAGINED)


@cache
def verb_table() -> VerbTable:
    return VerbTable(read_rows("verb-prepositions"))


def is_listed(verb: str, preposition: str) -> bool:
    """Whether the verb itself is listed as having a role for this preposition."""
    return verb in word_lists("verbs", "selecting").get(preposition, ())


def classes_of(verb: str, preposition: str) -> list[str]:
    """The verb's classes that say whether it has a role for this preposition.

    >>> classes_of("bury", "under"), classes_of("bury", "with"), classes_of("stroll", "to")
    (['placing'], [], ['moving'])
    """
    prepositions = word_lists("verbs", "class-prepositions")
    return [
        name
        for table in ("classes", "classes-without-roles")
        for name, verbs in word_lists("verbs", table).items()
        if verb in verbs and preposition in prepositions[name]
    ]


def is_selected(verb: str, preposition: str) -> bool:
    """Whether the verb or its class has a role for this preposition."""
    with_roles = word_lists("verbs", "classes").keys()
    return is_listed(verb, preposition) or not with_roles.isdisjoint(classes_of(verb, preposition))


def pair_features(verb: str, preposition: str) -> Features:
    selected = "selected" if is_selected(verb, preposition) else "not selected"
    has_other_roles = any(verb in verbs for verbs in word_lists("verbs", "selecting").values())
    marks = (
        "bias",
        selected,
        f"preposition {preposition}",
        f"{selected} {preposition}",
        f"{selected} by {'a listed' if has_other_roles else 'an unlisted'} verb",
        *(f"class {name}" for name in classes_of(verb, preposition)),
    )
    return dict.fromkeys(marks, 1.0)


@lru_cache(maxsize=_MOST_PAIRS)
def expected_share(verb: str, preposition: str) -> float:
    """How often such a PP should be an argument, going by pairs like this one."""
    return probability_of(weighted_sum(pair_features(verb, preposition), bundled_weights("pairs")))


def argument_share(verb: str, preposition: str) -> float:
    """The expected share, corrected by this very pair's counts."""
    return verb_table().share(verb, preposition, expected_share(verb, preposition))
