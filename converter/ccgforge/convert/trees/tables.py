"""The converter's rule tables, compiled once for each Settings."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ccgforge.convert.trees.labels import labels
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.category import Category, parse_category


class HeadRule(NamedTuple):
    """The rule that finds the head child of phrases with one label.

    `ranks` gives each label its rank, and whether the rightmost such child is the one.
    """

    from_right: bool
    ranks: dict[str, tuple[int, bool]]


@dataclass(frozen=True, slots=True)
class Tables:
    """The tables of heads, complements, categories and words, in the form that rules use."""

    heads: dict[str, HeadRule]
    complement_tags: frozenset[str]
    adjunct_tags: frozenset[str]
    complements_after: dict[str, frozenset[str]]
    complements_before: dict[str, frozenset[str]]
    categories: dict[str, Category]
    verb_features: dict[str, str]
    complementizers: dict[str, str]
    words: dict[str, frozenset[str]]


@lru_cache(maxsize=16)
def tables(settings: Settings) -> Tables:
    complements, categories = settings.table("complements"), settings.table("categories")
    return Tables(
        {label: _head_rule(rule) for label, rule in settings.table("heads").items()},
        labels(complements["complement-tags"]),
        labels(complements["adjunct-tags"]),
        _sets(complements["after"]),
        _sets(complements["before"]),
        {label: parse_category(c) for label, c in _inverse(categories["labels"]).items()},
        _inverse(categories["verbs"]),
        _inverse(categories["complementizers"]),
        {name: _with_curly_apostrophes(words) for name, words in settings.table("words").items()},
    )


def _head_rule(text: str) -> HeadRule:
    ranks: dict[str, tuple[int, bool]] = {}
    from_right = False
    for rank, item in enumerate(text.split()):
        if item in ("<", ">"):
            from_right = item == ">"
        else:
            for label in item.split("|"):
                ranks.setdefault(label, (rank, from_right))
    return HeadRule(text.lstrip().startswith(">"), ranks)


def _sets(table: dict[str, str]) -> dict[str, frozenset[str]]:
    return {name: labels(members) for name, members in table.items()}


def _inverse(table: dict[str, str]) -> dict[str, str]:
    return {member: name for name, members in table.items() for member in members.split()}


def _with_curly_apostrophes(words: str) -> frozenset[str]:
    return labels(words) | labels(words.replace("'", "’"))
