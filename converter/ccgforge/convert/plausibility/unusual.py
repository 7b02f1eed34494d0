"""The parts of a derivation that a CCG treebank would hardly have, each with the reason."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from ccgforge.convert.grammars import grammar_of
from ccgforge.convert.plausibility.counts import BundledCounts, CorpusCounts, bundled_counts
from ccgforge.convert.plausibility.reasons import reason_for
from ccgforge.convert.plausibility.traits import TraitKind, step_trait, word_traits
from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.core.signatures import Layer
from ccgforge.syntax.ccg.category import PUNCTUATION, Category
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.rules import grammar

# Two letters or digits in a row make a word. The names of brackets, as in -LRB-, do not.
_WORD = re.compile(r"(?!-?[LR][RCS]B-?$).*[^\W_]{2}|[aAI]$")
_MOST_REMEMBERED = 100_000


class UnusualPart(NamedTuple):
    """A word or a step of a derivation, and why it is unusual."""

    node: Derivation
    message: str
    trait: str = ""
    """What was counted. It is the same for categories that differ only in what they modify."""

    @property
    def span(self) -> str:
        """Its words, as `fix` takes them: 9, or 12-15."""
        return self.node.address


def unusual_parts(
    derivation: Derivation | None,
    settings: Settings,
    corpus: CorpusCounts | None = None,
    id: str = "",
) -> list[UnusualPart]:
    """The unusual words and steps, from left to right. Only CCG derivations have any.

    The other sentences of `corpus` can make a trait usual. The sentence `id` itself cannot.
    """
    bundled, parts = counts_for(settings), []
    rare = sorted(_rare(derivation, settings), key=lambda each: each[0].span)
    for node, traits in rare:
        for trait in traits:
            if corpus is None or not corpus.vouches_for(trait, id, bundled):
                seen = bundled.counts[trait] + (corpus.elsewhere(trait, id) if corpus else 0)
                reason = reason_for(trait, node, seen, grammar(settings))
                parts.append(UnusualPart(node, reason, trait))
                break
    return parts


def rare_traits(derivation: Derivation | None, settings: Settings) -> tuple[str, ...]:
    """The traits that the open corpora hardly have. Nearly every sentence has none."""
    return tuple(sorted({trait for _, traits in _rare(derivation, settings) for trait in traits}))


def is_unusual(traits: Iterable[str], settings: Settings, corpus: CorpusCounts, id: str) -> bool:
    """Whether a sentence with these `rare_traits` has unusual parts."""
    return not all(corpus.vouches_for(trait, id, counts_for(settings)) for trait in traits)


def is_witness(result: Result) -> bool:
    """Whether a sentence counts as evidence for others.

    A constraint can force any category, so its result counts only once a person has accepted it.
    """
    if not result.status.is_exported():
        return False
    for operation in reversed(result.operations):
        if operation.signature.approves:
            break
        if operation.layer is Layer.CONSTRAINT:
            return False
    return True


def counts_for(settings: Settings) -> BundledCounts:
    return bundled_counts(settings.switches)


@cache
def _remembered(settings: Settings) -> dict[tuple[str | Category, ...], tuple[str, ...]]:
    """The rare traits of each tag with its category, and of each step, as they are met."""
    return {}


def _rare(
    derivation: Derivation | None, settings: Settings
) -> list[tuple[Derivation, tuple[str, ...]]]:
    """This runs on every converted sentence, so a usual node costs only one look-up."""
    if derivation is None or not grammar_of(derivation).is_annotated:
        return []
    remembered, nodes = _remembered(settings), [derivation]
    found: list[tuple[Derivation, tuple[str, ...]]] = []
    key: tuple[str | Category, ...]
    for node in nodes:
        if children := node.children:
            nodes += children
            key = node.category, children[0].category, children[-1].category
        elif node.category in PUNCTUATION and _WORD.match(node.word):
            found.append((node, (f"{TraitKind.PUNCTUATION} {node.category}",)))
            continue
        else:
            key = node.tag, node.category
        if len(children) == 1:
            key = key[:2]
        traits = remembered.get(key)
        if traits is None:
            if len(remembered) > _MOST_REMEMBERED:
                remembered.clear()
            traits = remembered[key] = _rare_at(node, settings)
        if traits:
            found.append((node, traits))
    return _without_tags(found) if found and _is_untagged(nodes) else found


def _rare_at(node: Derivation, settings: Settings) -> tuple[str, ...]:
    if node.children:
        traits: tuple[str, ...] = (step_trait(node, grammar(settings)),)
    else:
        traits = word_traits(node.tag, node.category)
    return tuple(trait for trait in traits if trait and counts_for(settings).shortfall(trait))


def _is_untagged(nodes: list[Derivation]) -> bool:
    """A parser that does not tag, such as EasyCCG, writes POS for every word."""
    return all(node.tag == "POS" for node in nodes if not node.children)


def _without_tags(
    found: list[tuple[Derivation, tuple[str, ...]]],
) -> list[tuple[Derivation, tuple[str, ...]]]:
    return [
        (node, tuple(trait for trait in traits if not trait.startswith(TraitKind.TAG)))
        for node, traits in found
    ]
