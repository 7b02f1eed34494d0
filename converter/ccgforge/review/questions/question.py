"""A question about a derivation, and its answers. Positions count a sentence's words from 0."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ccgforge.core.operations import Operation
from ccgforge.core.statements import Statement
from ccgforge.review.questions.usage import Grouping
from ccgforge.syntax.ccg.derivation import Span

KINDS = {
    "role": "whether a phrase is a complement or an adjunct",
    "compound": "how the words of a compound group",
    "attachment": "what a phrase belongs to",
    "coordination": "what a conjunction joins",
    "subject": "who the understood subject is",
    "tag": "which class a word is of",
    "category": "what a word takes, or what it gives",
    "unusual": "whether a rare category or step is meant",
}
CONVENTIONS = ("particle", "apposition")
"""The kinds that have no doubt, and are listed only when they are named."""
_ABOUT_A_WORD = ("attachment", "coordination", "tag", "category", "unusual")
NARROWER_KINDS = {
    "propbank": ("role",),
    "particle": ("role",),
    "apposition": ("coordination",),
    "context": _ABOUT_A_WORD,
    "arguments": ("category", "unusual"),
    "rare-category": ("category", "unusual"),
    "rare-rule": ("unusual",),
}
"""Further names that `dismiss` and `status --kind` take, with the kinds that they are among."""
WORTH_A_LOOK = 0.05
"""The least doubt at which a person who reads the sentence anyway is asked."""
WORTH_LISTING = 0.25
"""The least at which a question is listed for a whole corpus, where it costs a visit."""
LEAST_FOR_ROLE = 0.15
"""Nearly every role is in some doubt, since the line between the two is a fine one."""
MOST_SHOWN = 2


@dataclass(frozen=True, slots=True)
class Answer:
    """One analysis of what a question is about: a statement, and the operations that save it."""

    text: str
    statement: Statement
    operations: tuple[Operation, ...]
    probability: float
    reading: str
    """What it says of the words themselves, so the same for like answers in other sentences."""
    gains: tuple[tuple[int, int], ...] = ()
    """The links that it adds, as functor and argument."""
    loses: tuple[tuple[int, int], ...] = ()
    keeps: bool = False
    """Whether it is the analysis that the sentence has."""
    is_unusual: bool = False
    """Whether it brings in a category or a step that a treebank would hardly have."""
    mends: tuple[str, ...] = ()
    """The traits of the unusual parts that it does away with."""
    grouping: Grouping | None = None
    """The brackets that it gives a compound."""

    @property
    def corrections(self) -> tuple[Operation, ...]:
        """Its operations without the statement."""
        return tuple(each for each in self.operations if each.signature.is_correction)


@dataclass(frozen=True, slots=True)
class Question:
    """A part of a derivation that may be wrong. Its answers are in order, the likeliest first."""

    kind: str
    text: str
    spans: tuple[Span, ...]
    """The words that it asks about, and then those that its answers relate them to."""
    key: str
    """The same for the same question in other sentences."""
    title: str
    """The name of the group of questions with its key."""
    answers: tuple[Answer, ...]
    source: str
    """What raised it. That is also the name of its weights in the calibration."""
    evidence: str = ""
    """What speaks for a change, if anything but the model does."""

    @property
    def span(self) -> Span:
        return self.spans[0]

    @property
    def kept(self) -> Answer:
        return next(answer for answer in self.answers if answer.keeps)

    @property
    def changes(self) -> list[Answer]:
        return [answer for answer in self.answers if not answer.keeps]

    @property
    def change(self) -> Answer | None:
        """The likeliest other analysis. Only a question about an unusual part may have none."""
        return next(iter(self.changes), None)

    @property
    def doubt(self) -> float:
        """The probability that the present analysis is wrong."""
        return 1 - self.kept.probability

    @property
    def should_change(self) -> bool:
        """Whether a change is likelier than not, and leads to nothing unusual."""
        first = self.answers[0]
        return not first.keeps and first.probability > 0.5 and not first.is_unusual

    def with_answers(self, answers: Iterable[Answer]) -> Question:
        return replace(self, answers=in_order(answers))

    def with_only(self, change: Answer) -> Question:
        """The narrower question of whether one of its changes is right."""
        kept = replace(self.kept, probability=1 - change.probability)
        evidence = self.evidence if change is self.change else ""
        key, title = f"{self.kind} {change.reading}", change.reading
        return replace(self, key=key, title=title, evidence=evidence).with_answers([kept, change])


def in_order(answers: Iterable[Answer]) -> tuple[Answer, ...]:
    """The likeliest first. What is there wins a tie."""
    return tuple(sorted(answers, key=lambda answer: (-answer.probability, not answer.keeps)))


def keeping(text: str, statement: Statement, probability: float, reading: str) -> Answer:
    """The answer that changes nothing. Its statement holds already, and locks that choice."""
    return Answer(text, statement, statement.with_solution(), probability, reading, keeps=True)
