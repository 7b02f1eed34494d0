"""The questions that the parser raises.

Only the rivals that may be shown are turned into operations, which is what takes time.
"""

from __future__ import annotations

from collections.abc import Iterator

from ccgforge.core.operations import OperationError
from ccgforge.core.statements import Statement
from ccgforge.review.questions import wording
from ccgforge.review.questions.calibration import odds_of, shares
from ccgforge.review.questions.differences import (
    Stance,
    Topic,
    side_effects,
    span_of,
    stance_of,
    statements_for,
)
from ccgforge.review.questions.opinion import Opinion
from ccgforge.review.questions.question import (
    MOST_SHOWN,
    WORTH_A_LOOK,
    WORTH_LISTING,
    Answer,
    Question,
    in_order,
    keeping,
)
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.solve.candidates import Candidate
from ccgforge.review.solve.locks import claim_of
from ccgforge.review.solve.mending import distance_to, mended
from ccgforge.review.solve.problem import Attempt, Problem
from ccgforge.review.solve.spelling import spell
from ccgforge.review.solve.structure import Structure

_LEAST_PROBABILITY = 0.04
_MOST_CHANGES = 3
# An answer tells all that it changes, and one with more to tell is about no one place.
_MOST_SIDE_EFFECTS = 2
# More edits than this would make another tree, which nobody has asked for.
_MOST_EDITS = 10


def rival_questions(
    asked: AskedSentence, opinion: Opinion, is_thorough: bool
) -> Iterator[Question]:
    """Those that a sentence can show or a list can have, unless the search `is_thorough`."""
    weighed = []
    for topic, found in opinion.rivals.items():
        chances = shares([odds_of(opinion.source, rival.measures) for rival in found])
        ranked = sorted(zip(chances, found, strict=True), key=lambda each: -each[0])
        likely = [(p, rival.structure) for p, rival in ranked if p >= _LEAST_PROBABILITY]
        if likely:
            weighed.append((sum(chances), topic, likely[:_MOST_CHANGES]))
    count = 0
    for doubt, topic, likely in sorted(weighed, key=lambda each: -each[0]):
        if not is_thorough and doubt < (WORTH_A_LOOK if count < MOST_SHOWN else WORTH_LISTING):
            return
        local = [
            (probability, after)
            for probability, after in likely
            if len(side_effects(topic, asked.now, after)) <= _MOST_SIDE_EFFECTS
        ]
        if local and (question := _question(asked, topic, local, doubt, opinion.source)):
            count += 1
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
        next((part.message for part in asked.unusual if part.trait in changes[0].mends), ""),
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
    for statement in statements_for(topic, stance, structure, other):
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
