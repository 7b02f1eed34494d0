"""The parser's part in a search: derivations that meet the statements, and their scores."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from copy import copy
from functools import cached_property
from math import inf

from ccgforge.convert.grammars import CCG
from ccgforge.core.errors import CcgforgeError, MissingLibraryError
from ccgforge.core.signatures import Layer
from ccgforge.parser.guidance import Guidance, Link
from ccgforge.parser.scores import Scorer
from ccgforge.parser.search import MAX_WORDS, best_parses
from ccgforge.parser.stand_in import stand_in_prediction
from ccgforge.parser.supertagger import Prediction, Supertagger, load_model
from ccgforge.review.solve.claims import Demands
from ccgforge.review.solve.moving import categories_after_move, spans_after_move
from ccgforge.review.solve.problem import Problem
from ccgforge.review.solve.structure import Pair, Structure
from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.ccg.chart.builder import StartingPoint
from ccgforge.syntax.ccg.chart.constraints import Constraints
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.rules import grammar
from ccgforge_resources import MODEL

# A derivation that scores within so many nats of the parser's best is taken for the parser's own.
_AS_PARSED = 0.5


def parser_for(problem: Problem) -> SentenceParser | None:
    is_possible = problem.grammar.is_annotated and 0 < len(problem.now.leaves) <= MAX_WORDS
    if not is_possible:
        return None
    if prediction := _predict(problem):
        return SentenceParser(problem, prediction, has_model=True)
    prediction = stand_in_prediction(problem.now.pieces, problem.settings)
    return SentenceParser(problem, prediction, has_model=False)


def _predict(problem: Problem) -> Prediction | None:
    """The bundled model stands in for one of another grammar or profile."""
    words = problem.now.leaves.values()
    tags = [leaf.original_tag for leaf in words] if problem.has_tree else None
    for given in (problem.model, MODEL) if problem.model else ():
        try:
            model = given if isinstance(given, Supertagger) else load_model(given)
        except MissingLibraryError:
            return None
        if model.grammar == CCG.name and problem.settings.profile in model.profiles:
            return model.predict([w.word for w in words], tags, profile=problem.settings.profile)
    return None


class SentenceParser:
    """The parser for one sentence. Without a model for its profile, it uses the grammar's costs."""

    def __init__(self, problem: Problem, prediction: Prediction, has_model: bool) -> None:
        self._problem = problem
        self.prediction, self.has_model = prediction, has_model
        self._scorer = Scorer(self.prediction, problem.settings)
        self._scores: dict[Derivation, float] = {}

    def score(self, derivation: Derivation) -> float:
        """The log-probability of any derivation of the sentence's words."""
        if derivation not in self._scores:
            self._scores[derivation] = self._scorer.score(derivation)
        return self._scores[derivation]

    @cached_property
    def made_the_derivation(self) -> bool:
        """Whether the sentence came from this parser, so that no person stands behind any of it."""
        problem = self._problem
        base, words = problem.result.sentence.base, list(problem.now.leaves.values())
        is_pinned = any(each.signature.pins for each in problem.result.operations)
        if problem.has_tree or is_pinned or not self.has_model:
            return False
        if base is None or not problem.result.derivation or len(base.leaves()) != len(words):
            return True
        best = best_parses(words, self.prediction, problem.settings)
        if not best or self.score(base) >= best[0].score - _AS_PARSED:
            return True
        own, found = (Structure((each,), problem.settings) for each in (base, best[0].derivation))
        return own.shape == found.shape

    def parses(
        self,
        start: Problem,
        demands: Demands,
        about: Collection[int],
        firmness: float,
        count: int,
        may_widen: bool = True,
        doubt: Callable[[Structure], int] = lambda structure: 0,
    ) -> list[Structure]:
        """The best derivations that meet the demands. Any other change to `start` costs `firmness`.

        `about` has the words whose analysis is in question. `doubt` is as for a `Guidance`.
        """
        problem, initial = self._problem, StartingPoint(start.now.pieces, start.result.edited)
        settings, places = problem.settings, problem.now.places
        rules = grammar(settings)
        try:
            constraints = Constraints.of(demands.constraints, initial.words, rules)
        except CcgforgeError:
            return []
        names = {rule.symbol: rule.name for rule in reversed(rules.regular_rules())}
        constraints.rules = {span: names.get(n, n) for span, n in constraints.rules.items()}

        def placed(pairs: Sequence[Pair]) -> list[Pair]:
            return [(places[first], places[second]) for first, second in pairs]

        new = [(f, a) for f, a, _ in demands.links if (f, a) not in start.now.pairs]
        moved: dict[Span, list[Category]] = {}
        for pair in new:
            for span, category in categories_after_move(start.now, pair):
                moved.setdefault(span, []).append(category)

        def read(derivation: Derivation) -> Structure:
            if derivation not in structures:
                is_own = self.made_the_derivation
                whole = derivation if is_own else _grafted(derivation, initial, about)
                structures[derivation] = Structure((whole,), settings)
            return structures[derivation]

        structures: dict[Derivation, Structure] = {}
        guidance = Guidance(
            constraints,
            {*initial.nodes, *initial.phrases},
            {span: [node.category for node in nodes] for span, nodes in initial.nodes.items()},
            firmness,
            links=[Link(places[f], places[a], slot) for f, a, slot in demands.links],
            forbidden_links=[Link(*pair) for pair in placed(demands.forbidden_links)],
            conjuncts=placed(demands.conjuncts),
            gaps=placed(demands.gaps),
            fillers=self._fillers,
            kept_gaps=placed(sorted(problem.now.paired)),
            other_spans={span for pair in new for span in spans_after_move(start.now, pair)},
            other_categories=moved,
            present_score=self.score(present) if (present := start.result.derivation) else inf,
            may_widen=may_widen,
            doubt=lambda derivation: doubt(read(derivation)),
            should_stop=problem.should_stop,
        )
        words = list(problem.now.leaves.values())
        found = best_parses(words, self.prediction, settings, count, guidance)
        problem.check_stop()
        return [read(parse.derivation) for parse in found]

    @cached_property
    def _fillers(self) -> dict[tuple[int, int], tuple[int, ...]]:
        """What `fill` operations have set, which will be set in any other derivation too."""
        problem = self._problem
        places, word_edits = problem.now.places, problem.result.sentence.word_edits
        filled = {
            (word_edits.span(each.address)[0], int(each.parsed.value))
            for each in problem.operations_in_force
            if each.layer is Layer.LINK
        }
        return {
            (places[word], slot): tuple(places[each] for each in words)
            for word, leaf in problem.now.leaves.items()
            for slot, words in leaf.fillers
            if (word, slot) in filled
        }


def _grafted(node: Derivation, initial: StartingPoint, about: Collection[int]) -> Derivation:
    """A parse with the initial analysis of each constituent that it has with the same category.

    Whatever the model thinks of the others, only those with a word of `about` are in question.
    """
    if not any(node.start <= word < node.end for word in about):
        for old in initial.nodes.get(initial.words.span(*node.span), ())[::-1]:
            if old.category is node.category and not node.category.conj:
                return old
    if not node.children:
        return node
    twin = copy(node)
    twin.children = tuple(_grafted(child, initial, about) for child in node.children)
    return twin
