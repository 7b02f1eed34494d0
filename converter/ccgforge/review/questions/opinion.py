"""The parser's other analyses: its uncertainties, or its second opinion on a tree.

Each place where a parse differs from the present derivation is weighed by itself.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ccgforge.parser.guidance import Guidance
from ccgforge.parser.rivals import rivals
from ccgforge.parser.scores import Scorer
from ccgforge.parser.search import best_parses
from ccgforge.parser.supertagger import Prediction
from ccgforge.review.questions.calibration import Measures
from ccgforge.review.questions.compounds import flat_compounds
from ccgforge.review.questions.differences import Topic, side_effects, span_of, stance_of, topic_of
from ccgforge.review.questions.grafts import grafts
from ccgforge.review.questions.idle import is_idle
from ccgforge.review.questions.misreadings import is_misreading
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.questions.single_changes import single_changes
from ccgforge.review.questions.weighing import measures
from ccgforge.review.solve.structure import Structure
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.understood.settling import with_true_links

PARSED, TREE = "parsed", "tree"
# A derivation that scores within so many nats of the parser's best is taken for the parser's own.
_AS_PARSED = 0.5
_RIVALS = 16


class Rival(NamedTuple):
    """The present derivation with one place analysed otherwise, and what speaks for that."""

    structure: Structure
    measures: Measures


class Opinion(NamedTuple):
    """The rivals on each topic. `source` says who made the present derivation."""

    source: str
    rivals: dict[Topic, list[Rival]]
    best: Derivation | None = None

    def on_part(self, part: Derivation) -> Measures:
        """What speaks against an unusual part. Less does if the parser comes to it unaided."""
        if self.source == PARSED:
            return {"parsed": 1.0}
        nodes = self.best.walk() if self.best else ()
        is_found = any(node.span == part.span and node.category is part.category for node in nodes)
        return {"agreed": float(is_found)}


def second_opinion(asked: AskedSentence) -> Opinion:
    now, settings, present = asked.now, asked.settings, asked.now.pieces[0]
    if asked.prediction is None:
        return Opinion(TREE, {})
    if asked.problem.has_tree and _agrees(asked.prediction, now):
        return Opinion(TREE, {}, present)
    scorer = Scorer(asked.prediction, settings)
    source, parses = _parses(asked, scorer)
    found: dict[Topic, list[Rival]] = defaultdict(list)
    seen, score = {(now.shape, now.pairs)}, scorer.score(present)
    for graft in grafts(present, parses):
        asked.problem.check_stop()
        for topic, after in _one_place_each(now, graft, source):
            if (after.shape, after.pairs) in seen or not asked.decided.allows(after):
                continue
            seen.add((after.shape, after.pairs))
            if _is_asked(asked, topic, after, source):
                margin = scorer.score(after.pieces[0]) - score
                found[topic].append(Rival(after, measures(asked, topic, after, margin)))
    return Opinion(source, found, next(iter(parses), None))


def _one_place_each(
    now: Structure, graft: Derivation, source: str
) -> Iterator[tuple[Topic, Structure]]:
    """A graft's changes one by one. It stays whole only if its topic cannot change alone.

    The runners-up for parsed text have the single changes already.
    """
    after = _linked(now, graft)
    if (topic := topic_of(now, after)) is None:
        return
    is_needed, is_several = True, source == TREE and side_effects(topic, now, after)
    for derivation in single_changes(now, after) if is_several else ():
        part = _linked(now, derivation)
        own, loses_more = topic_of(now, part), (now.pairs & after.pairs) - part.pairs
        if own and not loses_more and not side_effects(own, now, part):
            yield own, part
            if own == topic and stance_of(own, part, now) == stance_of(own, after, now):
                is_needed = False
    if is_needed:
        yield topic, after


def _linked(now: Structure, derivation: Derivation) -> Structure:
    linked = with_true_links(derivation, now.settings, earlier=now.pieces[0])
    return Structure((linked,), now.settings)


def _agrees(prediction: Prediction, now: Structure) -> bool:
    """If the model's likeliest categories and links are the present ones, no parse is needed."""
    own = [leaf.category.text for leaf in now.leaves.values()]
    if prediction.links is None or prediction.best_categories() != own:
        return False
    likely = {(f, a) for f, a in zip(*(prediction.links > 0.5).nonzero(), strict=True) if f != a}
    return likely == {(now.places[f], now.places[a]) for f, a in now.pairs}


def _parses(asked: AskedSentence, scorer: Scorer) -> tuple[str, list[Derivation]]:
    """Against a tree or an imported derivation, nothing but the best parse has a chance."""
    problem, words = asked.problem, list(asked.now.leaves.values())
    guidance = Guidance(should_stop=problem.should_stop)
    if problem.has_tree:
        parses = best_parses(words, scorer.prediction, asked.settings, 1, guidance)
        problem.check_stop()
        return TREE, [parse.derivation for parse in parses]
    best, others = rivals(words, scorer.prediction, asked.settings, guidance, _RIVALS)
    problem.check_stop()
    if best is None:
        return TREE, []
    base = asked.result.sentence.base
    is_own = asked.result.sentence.original is not None or (
        base is not None
        and len(base.leaves()) == len(words)
        and scorer.score(base) >= best.score - _AS_PARSED
    )
    parses = [best, *(rival.parse for rival in others if is_own)]
    return PARSED if is_own else TREE, [parse.derivation for parse in parses]


def _is_asked(asked: AskedSentence, topic: Topic, after: Structure, source: str) -> bool:
    """A difference that changes no link, or only a convention, is not worth anybody's time."""
    now, word = asked.now, (topic.word, topic.word + 1)
    if any(asked.decided.settles(topic.kind, span) for span in (word, span_of(topic, now))):
        return False
    if is_misreading(now, after):
        return False
    if source == PARSED:
        return after.pairs != now.pairs
    if after.pairs == now.pairs and topic.kind != "tag" and not asked.unusual:
        return False
    if is_idle(topic, now, after):
        return False
    return not (asked.problem.has_tree and _has_own_question(asked, topic, after))


def _has_own_question(asked: AskedSentence, topic: Topic, after: Structure) -> bool:
    """A tree's roles and flat compounds are judged by a more detailed standard."""
    now = asked.now
    if topic.kind == "role" and now.leaves[topic.word].tag in ("IN", "TO"):
        return any(each.leaves[topic.word].category.target.base == "PP" for each in (now, after))
    groups = () if asked.habits.inner_brackets else flat_compounds(asked)
    governors = {other for word, other, _ in now.governors | after.governors if word == topic.word}
    words = {topic.word, *governors}
    return bool(governors) and any(words <= set(range(*group.span)) for group in groups)
