"""From GCG's numbered relations to the gold relations (section 5 of the paper)."""

from collections import defaultdict
from collections.abc import Iterator

from ccgforge.convert.gcg.meaning import PREDICATE, Referent
from ccgforge.formats.gcg import Graph
from ccgforge.reports.long_range.gold import Link, LongRangeKind

# The number of each kind's relation, and whether it runs from the dependent to the head.
_NUMBERS = {
    LongRangeKind.SUBJECT: (1, False),
    LongRangeKind.OBJECT: (2, False),
    LongRangeKind.CLAUSE: (2, False),
    LongRangeKind.MODIFIER: (1, True),
    LongRangeKind.AUXILIARY: (2, True),
}


def gcg_links(graph: Graph) -> set[Link]:
    return {
        (kind, target, source) if is_reversed else (kind, source, target)
        for source, number, target in _GcgMapping(graph).relations()
        for kind, (wanted, is_reversed) in _NUMBERS.items()
        if number == wanted and source != target
    }


class _GcgMapping:
    """The mapping of one sentence's GCG relations to the gold relations."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._arguments: dict[Referent, list[Referent]] = defaultdict(list)
        for relation in graph.relations:
            self._arguments[relation.functor].append(relation.argument)

    def relations(self) -> Iterator[tuple[int, int, int]]:
        for functor, number, argument, _ in self._graph.relations:
            if self._is_conjunction(functor) and not functor.marks.endswith(PREDICATE):
                continue
            for source in self._words(functor, through_pronouns=False):
                for target in self._words(argument, through_pronouns=True):
                    # "Of" is mapped as a modifier is: its noun comes first, and its object second.
                    yield source, number + self._is_genitive(source), target
                    if self._is_genitive(target):
                        yield target, 1, source

    def _words(self, referent: Referent, through_pronouns: bool) -> set[int]:
        """A conjunction stands for its conjuncts, and a relative pronoun for its antecedent."""
        words, seen, stack = set(), set(), [referent]
        while stack:
            position, marks = stack.pop()
            own = Referent(position, marks.rstrip(PREDICATE))
            category = self._graph.categories.get(position)
            is_pronoun = through_pronouns and category is not None and "r" in category.nonlocals
            if not is_pronoun and not self._is_conjunction(own):
                words.add(position)
            elif own not in seen:
                seen.add(own)
                stack += self._arguments[own][-1:] if is_pronoun else self._arguments[own]
        return words

    def _is_conjunction(self, referent: Referent) -> bool:
        category = self._graph.categories.get(referent.position)
        return category is not None and any(each.operator == "d" for each in category.arguments)

    def _is_genitive(self, position: int) -> bool:
        category = self._graph.categories.get(position)
        return category is not None and category.primitive == "O"
