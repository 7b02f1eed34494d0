"""The one function that finds a sentence's questions."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from ccgforge.convert.sentence import Result
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.review.questions.compounds import compound_questions
from ccgforge.review.questions.conventions import convention_questions
from ccgforge.review.questions.decided import is_open_to_questions
from ccgforge.review.questions.evidence import Evidence
from ccgforge.review.questions.habits import TREEBANK_II, Habits
from ccgforge.review.questions.question import WORTH_A_LOOK, WORTH_KEEPING, Question
from ccgforge.review.questions.roles import role_questions
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.questions.subjects import subject_questions
from ccgforge.review.questions.unusual import with_unusual_parts
from ccgforge.review.solve.solver import Solver
from ccgforge_resources import MODEL

if TYPE_CHECKING:
    from ccgforge.parser.supertagger import Supertagger

MOST_SHOWN = 2


def questions_for(
    result: Result,
    settings: Settings = DEFAULTS,
    model: Supertagger | Path | None = MODEL,
    evidence: Evidence | None = None,
    habits: Habits = TREEBANK_II,
) -> list[Question]:
    """The questions about a result that are worth a look, the most doubtful first.

    With no `model`, only the tree's function tags and unusual parts raise any. `CorpusQuestions`
    gives the same for a workspace's sentences, with its treebank's habits and evidence.
    """
    if not is_open_to_questions(Outcome(result, result)):
        return []
    found = all_questions(AskedSentence(Solver(result, settings, model).problem, habits))
    weighed = ((evidence or Evidence()).weighed(result.sentence.id, q, settings) for q in found)
    return worth_a_look(filter(None, weighed))


def all_questions(
    asked: AskedSentence, with_parser: bool = True, least_doubt: float = WORTH_KEEPING
) -> list[Question]:
    """Also the less doubtful ones. A tree's roles and compounds are found without parsing."""
    found = [*role_questions(asked), *compound_questions(asked), *convention_questions(asked)]
    if asked.problem.has_tree and not with_parser:
        return found
    # The parser is imported on first use, so that it slows no start.
    from ccgforge.review.questions.rivals import rival_questions, second_opinion

    opinion = second_opinion(asked)
    found += (*rival_questions(asked, opinion, least_doubt), *subject_questions(asked))
    return list(with_unusual_parts(asked, found, opinion.on_part))


def worth_a_look(questions: Iterable[Question], most: int | None = None) -> list[Question]:
    doubtful = (question for question in questions if question.doubt >= WORTH_A_LOOK)
    return sorted(doubtful, key=lambda question: -question.doubt)[:most]
