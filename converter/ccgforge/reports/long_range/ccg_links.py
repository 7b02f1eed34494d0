"""From CCG's predicate-argument structure to the gold relations, by the categories of the slots."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from copy import copy

from ccgforge.convert.comparison import Analysis
from ccgforge.convert.trees.tables import tables
from ccgforge.core.settings import Settings
from ccgforge.formats.steps import bottom_up
from ccgforge.reports.long_range.gold import Link, LongRangeKind
from ccgforge.syntax.ccg.category import BACKWARD, FORWARD, Category, parse_category
from ccgforge.syntax.ccg.coindexation import indexed_category
from ccgforge.syntax.ccg.dependencies import Dependency, find_dependencies
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.heads import is_adjunct
from ccgforge.syntax.ccg.indexed import parse_indexed

_WH_TAGS = ("WP", "WP$", "WDT", "WRB")


def ccg_links(analysis: Analysis, settings: Settings) -> set[Link]:
    mapping = _CcgMapping(analysis, settings)
    return {*mapping.by_slots(), *mapping.predicates(), *mapping.wh_adverbs()}


def _layers(category: Category) -> list[Category]:
    """The functor that takes each slot, from slot 1 on."""
    return [*_layers(category.result), category] if category.slash else []


def _with_free_gaps_linked(root: Derivation, settings: Settings) -> Derivation:
    r"""CCGbank leaves the gap of NP/(S[dcl]/NP) or S[qem]/(S[dcl]\NP) unfilled. Here it is filled.

    The filler is the wh-word, or the noun or adjective that the wh-word takes first.
    """
    twins: dict[Derivation, Derivation] = {}
    for node in bottom_up(root):
        twin = twins[node] = copy(node)
        twin.children = tuple(twins[child] for child in node.children)
        layers = _layers(node.category) if node.tag in _WH_TAGS else []
        if not layers or any(map(is_adjunct, layers)) or layers[0].argument.target.base != "S":
            continue
        whole = term = parse_indexed(indexed_category(node, settings))
        for _ in layers[1:]:
            term = term.result
        if term.argument.slash and not term.argument.argument.mark:
            gap, filler = term.argument.argument, "" if term is whole else whole.argument.index
            for part in [part for part in gap.walk() if part.index == gap.index]:
                part.index = filler
            twin.indexed = str(whole)
    return twins[root]


class _CcgMapping:
    """The mapping of one sentence's CCG dependencies to the gold relations."""

    def __init__(self, analysis: Analysis, settings: Settings) -> None:
        dependencies: set[Dependency] = set(analysis.dependencies)
        self._tags: list[str] = []
        if (root := analysis.derivation) is not None:
            dependencies.update(find_dependencies(_with_free_gaps_linked(root, settings), settings))
            self._tags = [leaf.tag for leaf in root.leaves()]
        self._words, self._classes = analysis.words, tables(settings).words
        self._layers = {n: _layers(parse_category(c)) for n, c in analysis.categories.items()}
        self._fillers: dict[tuple[int, int], list[int]] = defaultdict(list)
        for argument, functor, slot, _ in dependencies:
            if 0 < slot <= len(self._layers[functor]):
                self._fillers[functor, slot].append(argument)

    def by_slots(self) -> Iterator[Link]:
        for (functor, slot), arguments in self._fillers.items():
            layers = self._layers[functor]
            layer, wanted = layers[slot - 1], layers[slot - 1].argument
            objects = [each for each in layers if self._takes_object(each)]
            for argument in arguments:
                if is_adjunct(layer):
                    yield LongRangeKind.MODIFIER, argument, functor
                elif wanted.base == "PP":
                    yield LongRangeKind.MODIFIER, functor, argument
                elif slot == 1 and layer.slash == BACKWARD and layer.result.base == "S":
                    yield LongRangeKind.SUBJECT, functor, argument
                elif objects and layer is objects[0]:
                    yield LongRangeKind.OBJECT, functor, argument
                elif self._is_auxiliary(functor, slot):
                    yield LongRangeKind.AUXILIARY, argument, functor
                elif wanted.target.base == "S":
                    yield LongRangeKind.CLAUSE, functor, argument

    def predicates(self) -> Iterator[Link]:
        """A noun phrase or a PP after a copula has the copula's subject."""
        for (functor, slot), arguments in self._fillers.items():
            if slot == 2 and self._is_in(functor, "copulas"):
                for subject in self._fillers.get((functor, 1), ()):
                    yield from (
                        (LongRangeKind.SUBJECT, predicate, subject) for predicate in arguments
                    )

    def wh_adverbs(self) -> Iterator[Link]:
        """A wh-adverb has no gap in CCGbank. It modifies the main verb of the clause it takes."""
        for (functor, slot), verbs in self._fillers.items():
            layers = self._layers[functor]
            wanted = layers[slot - 1].argument
            if (
                self._tags
                and self._tags[functor] == "WRB"
                and wanted.base == "S"
                and wanted.feature
            ):
                modifiers = self._fillers.get((functor, slot + 1), [functor])
                for verb in self._main_verbs(verbs):
                    yield from ((LongRangeKind.MODIFIER, verb, modifier) for modifier in modifiers)

    def _main_verbs(self, verbs: list[int]) -> Iterator[int]:
        for verb in verbs:
            slots = range(1, len(self._layers.get(verb, ())) + 1)
            below = [
                each
                for slot in slots
                if self._is_auxiliary(verb, slot)
                for each in self._fillers.get((verb, slot), ())
                if each > verb
            ]
            yield from self._main_verbs(below) if below else [verb]

    def _is_auxiliary(self, word: int, slot: int) -> bool:
        wanted = self._layers[word][slot - 1].argument
        is_modal = bool(self._tags) and self._tags[word] in ("MD", "TO")
        takes_verb = bool(wanted.slash) and wanted.target.feature in ("b", "pt", "ng", "pss")
        return takes_verb and (is_modal or self._is_in(word, "be", "have", "do"))

    def _is_in(self, word: int, *classes: str) -> bool:
        return any(self._words.get(word, "").lower() in self._classes[name] for name in classes)

    @staticmethod
    def _takes_object(layer: Category) -> bool:
        return layer.slash == FORWARD and layer.argument.base == "NP" and not is_adjunct(layer)
