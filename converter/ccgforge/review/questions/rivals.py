"""The parser's other analyses: its uncertainties, or its second opinion on a tree.

Each place where a parse differs from the present derivation is weighed by itself. Only those that
are likely enough are turned into operations, which is what takes time.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from math import copysign, log1p
from typing import NamedTuple

from ccgforge.convert.plausibility.unusual import unusual_parts
from ccgforge.core.flags import Flag
from ccgforge.core.operations import OperationError
from ccgforge.core.statements import Statement
from ccgforge.parser.guidance import Guidance
from ccgforge.parser.rivals import rivals
from ccgforge.parser.scores import Scorer
from ccgforge.parser.search import best_parses
from ccgforge.review.questions import wording
from ccgforge.review.questions.calibration import Measures, log_odds, odds_of, shares
from ccgforge.review.questions.differences import (
    Stance,
    Topic,
    span_of,
    stance_of,
    statements_for,
    topic_of,
)
from ccgforge.review.questions.grafts import grafts
from ccgforge.review.questions.question import Answer, Question, in_order, keeping
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.solve.candidates import Candidate
from ccgforge.review.solve.locks import claim_of
from ccgforge.review.solve.mending import distance_to, mended
from ccgforge.review.solve.problem import Attempt, Problem
from ccgforge.review.solve.spelling import spell
from ccgforge.review.solve.structure import Structure
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.understood.settling import with_true_links

PARSED, ANNOTATED, BARE = "parsed", "annotated", "bare"
# A derivation that scores within so many nats of the parser's best is taken for the parser's own.
_AS_PARSED = 0.5
_RIVALS = 16
_LEAST_PROBABILITY = 0.07
_MOST_QUESTIONS = 5
_MOST_CHANGES = 3
# More edits than this would make another tree, which nobody has asked for.
_MOST_EDITS = 10
_GUESSED_TRACES = (Flag.ASSUMED_GAP, Flag.ASSUMED_SUBJECT, Flag.ASSUMED_PASSIVE)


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
        return Opinion(trust_in(asked), {})
    scorer = Scorer(asked.prediction, settings)
    source, parses = _parses(asked, scorer)
    found: dict[Topic, list[Rival]] = defaultdict(list)
    seen = {(now.shape, now.pairs)}
    for graft in grafts(present, parses):
        asked.problem.check_stop()
        after = Structure((with_true_links(graft, settings, earlier=present),), settings)
        if (after.shape, after.pairs) in seen or not asked.decided.allows(after):
            continue
        seen.add((after.shape, after.pairs))
        topic = topic_of(now, after)
        if topic and _is_asked(asked, topic, after, source):
            found[topic].append(Rival(after, measures(asked, after, scorer)))
    return Opinion(source, found, next(iter(parses), None))


def trust_in(asked: AskedSentence) -> str:
    """A tree with no traces may be a parser's, and in any case the converter had to guess."""
    tree = asked.result.edited if asked.problem.has_tree else None
    if tree is None:
        return BARE
    is_guessed = not asked.habits.traces or any(f in asked.result.flags for f in _GUESSED_TRACES)
    return BARE if is_guessed and not any(node.is_null for node in tree.walk()) else ANNOTATED


def _parses(asked: AskedSentence, scorer: Scorer) -> tuple[str, list[Derivation]]:
    """Against a tree, nothing but the best parse has a chance."""
    problem, words = asked.problem, list(asked.now.leaves.values())
    guidance = Guidance(should_stop=problem.should_stop)
    if problem.has_tree:
        parses = best_parses(words, scorer.prediction, asked.settings, 1, guidance)
        problem.check_stop()
        return trust_in(asked), [parse.derivation for parse in parses]
    best, others = rivals(words, scorer.prediction, asked.settings, guidance, _RIVALS)
    problem.check_stop()
    if best is None:
        return BARE, []
    base = asked.result.sentence.base
    is_own = asked.result.sentence.original is not None or (
        base is not None
        and len(base.leaves()) == len(words)
        and scorer.score(base) >= best.score - _AS_PARSED
    )
    parses = [best, *(rival.parse for rival in others if is_own)]
    return PARSED if is_own else BARE, [parse.derivation for parse in parses]


def _is_asked(asked: AskedSentence, topic: Topic, after: Structure, source: str) -> bool:
    """A tree's roles and compounds have questions of their own, by a more detailed standard."""
    now, word = asked.now, (topic.word, topic.word + 1)
    if any(asked.decided.settles(topic.kind, span) for span in (word, span_of(topic, now))):
        return False
    if source == PARSED:
        return after.pairs != now.pairs
    is_pp = topic.kind == "role" and now.leaves[topic.word].tag in ("IN", "TO")
    is_pp = is_pp and any(s.leaves[topic.word].category.target.base == "PP" for s in (now, after))
    return not (asked.problem.has_tree and (is_pp or topic.kind == "compound"))


def measures(asked: AskedSentence, after: Structure, scorer: Scorer) -> Measures:
    """How far the model prefers a derivation, and how sure it is of the links that differ."""
    now, links, places = asked.now, scorer.prediction.links, asked.now.places
    margin = scorer.score(after.pieces[0]) - scorer.score(now.pieces[0])
    unusual = len(unusual_parts(after.pieces[0], asked.settings)) - len(asked.unusual)
    found = {
        "bias": 1.0,
        # Beyond a few nats, the model is as often lost as it is sure.
        "margin": copysign(log1p(abs(margin)), margin),
        "size": log1p(len(now.pairs ^ after.pairs)),
        "unusual": max(min(unusual, 1), -1),
    }
    for name, pairs in (("gains", after.pairs - now.pairs), ("loses", now.pairs - after.pairs)):
        if pairs and links is not None:
            chances = [links.item(places[functor], places[argument]) for functor, argument in pairs]
            found[name] = log_odds(sum(chances) / len(chances))
    return found


def rival_questions(
    asked: AskedSentence, opinion: Opinion, least_doubt: float
) -> Iterator[Question]:
    weighed = []
    for topic, found in opinion.rivals.items():
        chances = shares([odds_of(opinion.source, rival.measures) for rival in found])
        ranked = sorted(zip(chances, found, strict=True), key=lambda each: -each[0])
        likely = [(p, rival.structure) for p, rival in ranked if p >= _LEAST_PROBABILITY]
        if likely and sum(chances) >= least_doubt:
            weighed.append((sum(chances), topic, likely[:_MOST_CHANGES]))
    for doubt, topic, likely in sorted(weighed, key=lambda each: -each[0])[:_MOST_QUESTIONS]:
        if question := _question(asked, topic, likely, doubt, opinion.source):
            yield question


def _question(
    asked: AskedSentence,
    topic: Topic,
    likely: list[tuple[float, Structure]],
    doubt: float,
    source: str,
) -> Question | None:
    now, first = asked.now, likely[0][1]
    present = stance_of(topic, now, first)
    statement = _statement(asked, topic, present, now, first)
    if statement is None or statement in asked.decided.statements:
        return None
    texts = wording.answers(asked, topic, [now, *(after for _, after in likely)])
    stances = [stance_of(topic, after, now) for _, after in likely]
    changes = [
        answer
        for text, stance, (probability, after) in zip(texts[1:], stances, likely, strict=True)
        if text and (answer := _answer(asked, topic, text, stance, after, probability))
    ]
    if not changes:
        return None
    own = span_of(topic, now)
    others = (span for each in (present, *stances) if each.fact for span in each.fact.spans)
    return Question(
        topic.kind,
        wording.question(asked, topic, first),
        tuple(dict.fromkeys((own, *others))),
        f"{topic.kind} {changes[0].reading}",
        changes[0].reading,
        in_order([keeping(texts[0], statement, 1 - doubt, present.reading), *changes]),
        source,
    )


def _answer(
    asked: AskedSentence,
    topic: Topic,
    text: str,
    stance: Stance,
    after: Structure,
    probability: float,
) -> Answer | None:
    statement = _statement(asked, topic, stance, after, asked.now)
    if statement and (attempt := _reach(asked.problem, after)):
        return asked.change(text, statement, attempt, probability, stance.reading)
    return None


def _statement(
    asked: AskedSentence, topic: Topic, stance: Stance, structure: Structure, other: Structure
) -> Statement | None:
    """One that is true of a derivation, and false of the other."""
    for statement in statements_for(topic, stance, structure):
        try:
            claim = claim_of(statement, asked.result, asked.now)
        except OperationError:
            continue
        if claim.holds(structure) and not claim.holds(other):
            return statement
    return None


def _reach(problem: Problem, goal: Structure) -> Attempt | None:
    """The tree edits that lead to a derivation, with constraints for what they cannot reach."""
    start = problem.start
    for attempt in mended(problem, goal, 0.0) if problem.has_tree else ():
        if attempt.result.derivation and len(attempt.candidate.operations) <= _MOST_EDITS:
            start = min(start, attempt, key=lambda each: distance_to(each, goal))
        if start.structure.shape == goal.shape:
            break
    if start.structure.shape == goal.shape:
        return start
    if constraints := spell(problem, Attempt(start.candidate, start.result, goal, True)):
        return problem.attempt(start.candidate.then(Candidate(constraints)))
    return None
