"""Counting rules, and the searches that find the uses of a lexical entry or a rule."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from ccgforge.corpus.index.records.record import Record, lines_of
from ccgforge.syntax.patterns.query import Query
from ccgforge.syntax.patterns.scanner import quoted
from ccgforge.syntax.patterns.sides import CCG


def count_rules(records: Iterable[Record]) -> Counter[str]:
    """How often each rule is used, proposals included. The records need `rule_lines`."""
    return Counter(lines_of(each.rule_lines for each in records))


def uses_of_entry(word: str = "", category: str = "") -> Query:
    """The words that are spelt so, or have that category, or both."""
    label = quoted(category) if category else "__"
    return Query(f"{label}{{status!=excluded}} <: ({quoted(word) if word else '__'} !< __)", CCG)


def uses_of_rule(name: str) -> Query:
    return Query(f"{{rule={quoted(name)}, status!=excluded}}", CCG)
