"""Which words head the conjuncts of a derivation, and its remnants and their correlates.

Heads are those of the dependencies. Positions count the exported words from 0.
"""

import copy
from collections.abc import Collection, Iterator, Mapping
from functools import partial
from itertools import product

from ccgforge.core.settings import Settings
from ccgforge.parser.guidance import WordPair
from ccgforge.parser.rare_steps import is_cluster
from ccgforge.syntax.ccg.combinators import Schema
from ccgforge.syntax.ccg.dependencies import head_words
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.gapping import Remnant, find_gaps, infer_correlates, remnants_of
from ccgforge.syntax.ccg.rules import grammar, rule_of

_Heads = Mapping[Derivation, tuple[int, ...]]
# Against the depth of a correlate, which is all that an alignment otherwise goes by.
_STATED = -1000


def coordinated_heads(derivation: Derivation, settings: Settings) -> set[WordPair]:
    """The pairs of words that head two conjuncts of one coordination, the earlier word first.

    Any of its remnants' heads stands for an argument cluster or a gapped conjunct.
    """
    heads, rules = head_words(derivation, settings), grammar(settings)
    pairs: set[WordPair] = set()
    for node in _coordinations(derivation, settings):
        sides = []
        for side in node.children:
            clusters = (remnants_of(each, rules) or () for each in _clusters(side, settings))
            of_remnants = [word for each in clusters for r in each for word in heads[r.node]]
            sides.append({*heads[side], *of_remnants})
        pairs.update(product(sides[0], sides[1]))
    return pairs


def paired_heads(derivation: Derivation, settings: Settings) -> set[WordPair]:
    """The head of each remnant with that of its correlate, in gapping and in argument clusters."""
    heads, rules = head_words(derivation, settings), grammar(settings)
    nodes = [pair for gap in find_gaps(derivation, rules) for pair in gap.pairs]
    for node in _coordinations(derivation, settings):
        if is_cluster(node.category):
            left, right = (
                [remnants_of(each, rules) or [] for each in _clusters(side, settings)]
                for side in node.children
            )
            for later, earlier in product(right, left):
                nodes += _in_parallel(later, earlier)
    return {pair for a, b in nodes if b for pair in product(heads[a], heads[b])}


def with_gaps_aligned(
    derivation: Derivation, pairs: Collection[WordPair], settings: Settings
) -> Derivation:
    """The derivation with these remnants and correlates paired, where its gaps have them."""
    rules = grammar(settings)
    gaps = find_gaps(derivation, rules) if pairs else []
    heads = head_words(derivation, settings) if gaps else {}
    aligned = {}
    for gap in gaps:
        remnants = remnants_of(gap.step.children[1], rules) or []
        correlates = infer_correlates(remnants, gap.antecedent, partial(_preference, pairs, heads))
        found = [(r.node, c) for r, c in zip(remnants, correlates, strict=True)]
        if tuple(found) != gap.pairs:
            aligned[gap.step] = step = copy.copy(gap.step)
            step.alignment = tuple((remnant.span, c.span) for remnant, c in found if c)
    return derivation.with_leaves(aligned)


def _preference(
    pairs: Collection[WordPair], heads: _Heads, remnant: Derivation, correlate: Derivation
) -> int:
    is_stated = any(pair in pairs for pair in product(heads[remnant], heads[correlate]))
    return _STATED if is_stated else 0


def _schema(node: Derivation, settings: Settings) -> Schema | None:
    rule = rule_of(node, settings) if node.children else None
    return rule.schema if rule else None


def _coordinations(derivation: Derivation, settings: Settings) -> Iterator[Derivation]:
    return (node for node in derivation.walk() if _schema(node, settings) is Schema.COORDINATION)


def _clusters(conjunct: Derivation, settings: Settings) -> Iterator[Derivation]:
    """The clusters of remnants that a conjunct is, or that it is a list of."""
    schema = _schema(conjunct, settings)
    if schema in (Schema.COORDINATION, Schema.CONJUNCTION, Schema.ABSORPTION, Schema.GAPPING):
        for child in conjunct.children:
            yield from _clusters(child, settings)
    elif is_cluster(conjunct.category) or (
        conjunct.category.is_modifier and schema is Schema.COMPOSITION
    ):
        yield conjunct


def _in_parallel(
    later: list[Remnant], earlier: list[Remnant]
) -> Iterator[tuple[Derivation, Derivation]]:
    """Complements pair up in their order, and so do adjuncts."""
    for is_optional in (False, True):
        ours, theirs = (
            [remnant.node for remnant in side if remnant.is_optional == is_optional]
            for side in (later, earlier)
        )
        yield from zip(ours, theirs, strict=False)
