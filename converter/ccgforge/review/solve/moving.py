"""What follows in a derivation if the phrase of one word moves to another word.

Moving a phrase is one decision, but the model charges for each bracket and each category that it
changes, and so puts them beyond any beam. The parser is therefore told to try them.
Positions are the parser's, and count the derivation's words alone.
"""

from collections.abc import Iterator
from itertools import product

from ccgforge.review.solve.structure import Pair, Relation, Structure
from ccgforge.syntax.ccg.category import BACKWARD, FORWARD, NP, PP, Category, N, functor
from ccgforge.syntax.ccg.chart.retargeting import modifier_of_result
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.heads import is_adjunct


def spans_after_move(structure: Structure, pair: Pair) -> set[Span]:
    """The spans that arise if a phrase of either word is cut loose and joined to the other's."""
    spans = {node: _span(structure, node) for node in structure.nodes}
    first, last = (structure.places[word] for word in sorted(pair))
    earlier, later = ([spans[node] for node in _movable(structure, w)] for w in sorted(pair))
    cuts = {end for _, end in earlier if end <= last}
    cuts |= {start for start, _ in later if start > first}
    starts = {start for start, end in spans.values() if start <= first < end}
    ends = {end for start, end in spans.values() if start <= last < end}
    found = set(product(starts, ends))
    found.update(product((start for start, _ in earlier), cuts), product(cuts, ends))
    for cut, (start, end) in product(cuts, spans.values()):
        if start < cut < end:
            found |= {(start, cut), (cut, end)}
    return found


def categories_after_move(structure: Structure, pair: Pair) -> Iterator[tuple[Span, Category]]:
    """The constituents that change, with their categories, if the first word modifies the second.

    An adjunct that reaches across the first word to a host between the two has to move as well.
    """
    word, host = pair
    first, last = sorted(pair)
    crossing = [
        own
        for own, old, relation in structure.governors
        if relation is Relation.ADJUNCT and first < old < last
        if (own > word if host < word else own < word)
    ]
    slash = BACKWARD if host < word else FORWARD
    hosts = (node.category for node in structure.projection(host) if not node.category.conj)
    modifiers = dict.fromkeys(modifier_of_result(each, slash) for each in hosts)
    for own, modifier in product((word, *sorted(crossing)), modifiers):
        for node, category in _as_modifier(structure, own, modifier):
            yield _span(structure, node), category


def _movable(structure: Structure, word: int) -> list[Derivation]:
    """The phrases that a word heads, and the nearest adjunct, such as its relative clause."""
    adjuncts = (each.phrase for each in structure.attachments if each.relation is Relation.ADJUNCT)
    nearest = next((node for node in adjuncts if node.start <= word < node.end), None)
    return [*structure.projection(word), *([nearest] if nearest else [])]


def _span(structure: Structure, node: Derivation) -> Span:
    return structure.places[node.start], structure.places[node.end - 1] + 1


def _as_modifier(
    structure: Structure, word: int, modifier: Category
) -> Iterator[tuple[Derivation, Category]]:
    """The new categories in the phrase of a word that becomes a modifier, and in its adjuncts."""
    own_category = structure.leaves[word].category
    if _giving(own_category, modifier) in (None, own_category):
        return
    for node in structure.projection(word):
        if not node.category.conj and (category := _giving(node.category, modifier)):
            yield node, category
    for each in structure.attachments:
        if each.relation is Relation.ADJUNCT and word in structure.heads[each.host]:
            slash = FORWARD if each.phrase.start < word else BACKWARD
            for own in structure.heads[each.phrase]:
                yield from _as_modifier(structure, own, functor(modifier, slash, modifier))


def _giving(category: Category, modifier: Category) -> Category | None:
    """A category with the same complements that gives a modifier. A verb has none."""
    if is_adjunct(category) or category in (PP, N) or category.base == NP.base:
        return modifier
    result = _giving(category.result, modifier) if category.slash else None
    return result and functor(result, category.slash, category.argument)
