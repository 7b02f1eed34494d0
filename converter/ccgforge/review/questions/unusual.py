"""Questions about the words and steps that a CCG treebank would hardly have."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ccgforge.core.statements import Statement
from ccgforge.review.questions.calibration import Measures, odds_of, shares
from ccgforge.review.questions.question import Question, keeping
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.syntax.ccg.derivation import Derivation

SOURCE = "unusual"


def with_unusual_parts(
    asked: AskedSentence, questions: Sequence[Question], opinion: Callable[[Derivation], Measures]
) -> Iterator[Question]:
    """The questions, and one for each unusual part that none of them is about.

    Such a question knows no other analysis. Its reading is the part's trait.
    """
    parts = [part for part in asked.unusual if not asked.decided.settles(SOURCE, part.node.span)]
    doubts = {
        part: shares([odds_of(SOURCE, {"bias": 1.0, **opinion(part.node)})])[0] for part in parts
    }
    for question in questions:
        own = [part for part in parts if asked.now.extent(part.node) == question.span]
        if own and question.doubt >= doubts[own[0]]:
            parts.remove(own[0])
            question = replace(question, evidence=own[0].message)
        yield question
    for part in parts:
        (node, message, trait), doubt = part, doubts[part]
        statement = Statement.of("category", node.address, node.category.text)
        name = asked.name(asked.now.extent(node) if asked.now.heads[node] else node.span)
        yield Question(
            "unusual",
            f"Is {name} really {node.category}?",
            (node.span,),
            f"unusual {trait}",
            f"unusual: {trait}",
            (keeping("Yes, that is meant", statement, 1 - doubt, trait),),
            SOURCE,
            message,
        )
