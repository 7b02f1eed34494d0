"""What "like this" means for a correction, and whether repeating it elsewhere is a good bet."""

from __future__ import annotations

from collections.abc import Sequence

from ccgforge.convert.sentence import Result
from ccgforge.core.operations import Operation
from ccgforge.review.questions import readings
from ccgforge.review.questions.calibration import odds_of
from ccgforge.review.questions.decided import subjects_of
from ccgforge.review.questions.differences import stance_of, topic_of
from ccgforge.review.questions.question import Question
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.questions.weighing import measures
from ccgforge.review.solve.structure import Structure

ALWAYS_ASKED = ("compound ",)
"""Where one of these has no question, it has no like."""


def key_of(asked: AskedSentence, operations: Sequence[Operation]) -> str:
    """The key of the question that some operations answer, or nothing if they change nothing."""
    result = asked.problem.derive((*asked.result.operations, *operations))
    before, after = asked.now, Structure.of(result, asked.settings)
    if not _are_comparable(asked, result, after):
        return ""
    topic = topic_of(before, after)
    if topic is None:
        verbs = (verb for verb, _ in sorted(before.pairs ^ after.pairs))
        for verb in map(after.content_word, verbs):
            return f"subject {readings.of_subject(before, verb, subjects_of(after, verb))}"
        return ""
    new = [span for span in after.extents - before.extents if span[0] <= topic.word < span[1]]
    if topic.kind == "compound" and asked.problem.has_tree and new:
        start, end = min(new, key=lambda span: span[1] - span[0])
        return f"compound {readings.of_bracket(result.sentence.words[start:end])}"
    return f"{topic.kind} {stance_of(topic, after, before).reading}"


def is_likelier(asked: AskedSentence, result: Result, questions: Sequence[Question]) -> bool:
    """A change that a question knows has its probability. Any other is put to the model.

    Any derivation is likelier than none.
    """
    from ccgforge.parser.scores import Scorer
    from ccgforge.review.questions.opinion import TREE

    before, after = asked.now, Structure.of(result, asked.settings)
    if not _are_comparable(asked, result, after):
        return result.derivation is not None and asked.result.derivation is None
    links = tuple(sorted(after.pairs - before.pairs)), tuple(sorted(before.pairs - after.pairs))
    for question in questions:
        for answer in question.changes:
            if any(links) and (answer.gains, answer.loses) == links:
                return question.should_change and answer is question.change
    if asked.prediction is None or (topic := topic_of(before, after)) is None:
        return False
    scorer = Scorer(asked.prediction, asked.settings)
    margin = scorer.score(after.pieces[0]) - scorer.score(before.pieces[0])
    return odds_of(TREE, measures(asked, topic, after, margin)) > 1


def _are_comparable(asked: AskedSentence, result: Result, after: Structure) -> bool:
    is_derived = result.derivation is not None and asked.result.derivation is not None
    return is_derived and after.leaves.keys() == asked.now.leaves.keys()
