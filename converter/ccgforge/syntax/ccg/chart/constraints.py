"""Constraint operations, read against a sentence's exported words."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Self

from ccgforge.core.addresses import Address
from ccgforge.core.operations import Operation, OperationError
from ccgforge.syntax.ccg.category import Category, parse_category
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.indexed import parse_indexed
from ccgforge.syntax.ccg.rules import RuleTable


class ExportedWords:
    """The exported words. The chart's spans count these; a derivation's count the source's."""

    def __init__(self, pieces: Sequence[Derivation], source_length: int = 0) -> None:
        self.leaves = [leaf for piece in pieces for leaf in piece.leaves()]
        self.whole = 0, len(self.leaves)
        self.source_length = max(source_length, pieces[-1].end)
        starts = [leaf.start for leaf in self.leaves]
        self.before = [bisect_left(starts, place) for place in range(self.source_length + 1)]

    def span(self, start: int, end: int) -> Span:
        return self.before[start], self.before[end]

    def addressed(self, address: Address) -> Span:
        first, last = self.leaves[0].word_edits.span(address)
        if last > self.source_length:
            raise OperationError(f"the sentence has only {self.source_length} words")
        start, end = self.span(first, last)
        if start == end:
            raise OperationError(f"{address} has no word that is part of the derivation")
        return start, end


def crosses(first: Span, second: Span) -> bool:
    return (
        first[0] < second[0] < first[1] < second[1] or second[0] < first[0] < second[1] < first[1]
    )


@dataclass(slots=True)
class Constraints:
    """A sentence's constraints, by span. Each replaces earlier ones of its name and span.

    A word's category is its lexical one. A longer span may have its category, and any span its
    rule, at any level of a chain of unary steps.
    """

    operations: dict[tuple[str, Span], Operation] = field(default_factory=dict)
    categories: dict[Span, Category] = field(default_factory=dict)
    rules: dict[Span, str] = field(default_factory=dict)
    heads: dict[Span, int] = field(default_factory=dict)
    indices: dict[Span, str] = field(default_factory=dict)
    correlates: dict[Span, Span] = field(default_factory=dict)
    forbidden: set[Span] = field(default_factory=set)
    wanted: set[Span] = field(default_factory=set)

    @classmethod
    def of(cls, operations: Iterable[Operation], words: ExportedWords, rules: RuleTable) -> Self:
        constraints = cls()
        for operation in operations:
            key = operation.name, words.addressed(operation.address)
            constraints.operations.pop(key, None)
            constraints.operations[key] = operation
        for (name, span), operation in constraints.operations.items():
            constraints._add(name, span, operation.parsed.value, rules)
            if target := operation.parsed.target:
                constraints.correlates[span] = words.addressed(target)
        return constraints

    def _add(self, name: str, span: Span, value: str, rules: RuleTable) -> None:
        is_word = span[1] - span[0] == 1
        if name == "category":
            self.categories[span] = parse_category(value)
            if is_word and self.categories[span].conj:
                raise OperationError("a word cannot be marked [conj]")
        elif name == "rule":
            if not any(value in (rule.name, rule.symbol) for rule in rules.regular_rules()):
                names = ", ".join(dict.fromkeys(rule.name for rule in rules.regular_rules()))
                raise OperationError(f"{value!r} is no rule. There are: {names}")
            self.rules[span] = value
        elif name == "step-head":
            if is_word:
                raise OperationError("one word is no step with two children")
            self.heads[span] = ("left", "right").index(value)
        elif name == "indices":
            if not is_word:
                raise OperationError("only a word has an indexed category")
            parse_indexed(value)
            self.indices[span] = value
        if (name, value) == ("bracket", "forbidden"):
            self.forbidden.add(span)
        elif not is_word:
            self.wanted.add(span)

    @property
    def solve_statement(self) -> bool:
        """Whether the solver chose them, and has seen what they give."""
        return any(each.solves_statement for each in self.operations.values())

    def allows(self, span: Span) -> bool:
        return span not in self.forbidden and not any(crosses(span, w) for w in self.wanted)
