"""The one record of a sentence, from which the queue, search, lexicon and statistics work.

To add a field, declare it in `Record` and fill it in below. The index stores it by its annotation.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from sys import intern
from typing import NamedTuple

from ccgforge.convert.grammars import TargetGrammar
from ccgforge.convert.plausibility.unusual import is_witness, rare_traits
from ccgforge.convert.sentence import Result
from ccgforge.core.ids import SentenceId
from ccgforge.core.settings import Settings
from ccgforge.core.statuses import Status
from ccgforge.corpus.index.summaries import Summary, summarize
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.syntax.ccg.dependencies import Dependency
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.lexicon import entries_of
from ccgforge.syntax.ccg.rules import grammar as rule_table
from ccgforge.syntax.patterns.sides import Sides

TOP = "TOP"
LEXICON_FIELDS = ("status", "entry_lines")
QUEUE_FIELDS = (*LEXICON_FIELDS, "summary", "rare_traits", "is_witness")
# The pattern attributes whose values are among a record's `search_terms`.
INDEXED_ATTRIBUTES = ("cat", "rule", "why", "status", "reason", "flag")


class Record(NamedTuple):
    """The index's entry for one sentence.

    A query names the fields that it needs. It gets `id`, and defaults for all others.
    """

    id: SentenceId
    status: str = ""
    reason: str = ""
    section: str = ""
    """The folder of an export that the sentence goes into."""
    summary: Summary | None = None
    """The sentence's row in the queue."""
    search_terms: str = ""
    """In lower case, a line for each derived word and each value of INDEXED_ATTRIBUTES."""
    rare_traits: tuple[str, ...] = ()
    """The categories and steps of its derivation that the open corpora hardly have."""
    is_witness: bool = False
    """Whether it has rare traits, and can make them usual in other sentences."""

    # For the lexicon. One text for a sentence is much quicker to load than a tuple.
    entry_lines: str = ""
    """A lexical entry for each derived word."""
    rule_lines: str = ""
    """The name of each step's rule."""

    # For statistics. These are empty unless the sentence is exported.
    words: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    categories: tuple[str, ...] = ()
    productions: tuple[str, ...] = ()
    """Each step as `parent -> child child`. The root counts as one (manual table 4.3)."""
    dependencies: tuple[str, ...] = ()
    """Each dependency's kind (empty if it is local), a space, and its functor's category."""

    def with_derivation(self, derivation: Derivation, links: Sequence[Dependency]) -> Record:
        """This record with the fields for statistics."""
        leaves = []
        productions = [f"{TOP} -> {derivation.category.text}"]
        for node in derivation.walk():
            if node.children:
                below = " ".join([child.category.text for child in node.children])
                productions.append(intern(f"{node.category.text} -> {below}"))
            else:
                leaves.append((node.word, node.tag, node.category.text))
        words, tags, categories = zip(*leaves, strict=True)
        return self._replace(
            words=words,
            tags=tags,
            categories=categories,
            productions=tuple(productions),
            dependencies=tuple([intern(f"{d.kind} {categories[d.functor]}") for d in links]),
        )


def record_of(outcome: Outcome, settings: Settings, grammar: TargetGrammar, section: str) -> Record:
    """The whole record. A grammar that people do not annotate has only the queue's fields."""
    result, record = outcome.result, record_for_queue(outcome, settings, grammar)
    if not grammar.is_annotated:
        return record
    sides = sides_of(result, settings)
    pieces = (result.derivation,) if result.derivation else result.fragments
    steps = [step for piece in pieces for step in piece.walk()]
    rule_for = rule_table(settings).rule
    rules = [
        (step, rule)
        for step in steps
        if step.children and (rule := rule_for(step.category, *[c.category for c in step.children]))
    ]
    terms = {step.word for step in steps}
    terms.update([rule.name for _, rule in rules], [rule.symbol for _, rule in rules])
    terms.update(*(sides.values(name, (), steps) for name in INDEXED_ATTRIBUTES if name != "rule"))
    record = record_for_statistics(result, section)._replace(
        summary=record.summary,
        rare_traits=record.rare_traits,
        is_witness=record.is_witness,
        search_terms="\n".join(sorted(terms)).lower(),
        entry_lines=record.entry_lines,
    )
    if result.derivation is None or result.status is Status.EXCLUDED:
        return record
    return record._replace(rule_lines="\n".join([rule.name for _, rule in rules]))


def record_for_queue(outcome: Outcome, settings: Settings, grammar: TargetGrammar) -> Record:
    """The part of a record that has QUEUE_FIELDS."""
    summary, derivation = summarize(outcome), outcome.result.derivation
    entries = entries_of(derivation) if derivation and grammar.is_annotated else ()
    traits = rare_traits(derivation, settings)
    return Record(
        summary.id,
        summary.status.value,
        summary=summary,
        rare_traits=traits,
        is_witness=bool(traits) and is_witness(outcome.result),
        entry_lines="\n".join(entries),
    )


def record_for_statistics(result: Result, section: str) -> Record:
    """The part of a record that describes the sentence as an export would have it."""
    reason = result.failure.reason.value if result.failure else ""
    record = Record(result.sentence.id, result.status.value, reason, section)
    if result.derivation and result.status.is_exported():
        return record.with_derivation(result.derivation, result.dependencies)
    return record


def lexical_entries(records: Iterable[Record]) -> Iterator[str]:
    """The entries that count in a lexicon. The records need LEXICON_FIELDS."""
    texts = (each.entry_lines for each in records if each.status != Status.EXCLUDED)
    return lines_of(texts)


def lines_of(texts: Iterable[str]) -> Iterator[str]:
    return chain.from_iterable(text.split("\n") for text in texts if text)


def sides_of(result: Result, settings: Settings) -> Sides:
    tree = result.edited or result.sentence.tree
    return Sides(result.sentence.id, tree, lambda: result, settings)
