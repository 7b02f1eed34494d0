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
from ccgforge.review.questions.question import LEAST_FOR_ROLE, WORTH_A_LOOK, Question
from ccgforge.review.questions.roles import role_questions
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.questions.subjects import subject_questions
from ccgforge.review.questions.unusual import unusual_questions
from ccgforge.review.solve.solver import Solver
from ccgforge_resources import MODEL

if TYPE_CHECKING:
    from ccgforge.parser.supertagger import Supertagger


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
    return most_doubtful(filter(None, weighed))


def all_questions(
    asked: AskedSentence, with_parser: bool = True, is_thorough: bool = False
) -> list[Question]:
    """Also the less doubtful ones. A tree's roles and compounds are found without parsing.

    A thorough search adds those that are listed only on request: all the parser's runners-up, the
    conventions, and the unusual parts that are mostly right.
    """
    found = [*role_questions(asked), *compound_questions(asked)]
    found += convention_questions(asked) if is_thorough else ()
    if asked.problem.has_tree and not with_parser:
        return found
    # The parser is imported on first use, so that it slows no start.
    from ccgforge.review.questions.opinion import second_opinion
    from ccgforge.review.questions.rivals import rival_questions

    opinion = second_opinion(asked)
    found += (*rival_questions(asked, opinion, is_thorough), *subject_questions(asked))
    return [*found, *unusual_questions(asked, found, opinion.on_part, is_thorough)]


def most_doubtful(questions: Iterable[Question], least: float = WORTH_A_LOOK) -> list[Question]:
    for_role = max(least, LEAST_FOR_ROLE)
    doubtful = (q for q in questions if q.doubt >= (for_role if q.source == "role" else least))
    return sorted(doubtful, key=lambda question: -question.doubt)
