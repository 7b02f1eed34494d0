"""A sentence as every source of questions sees it: with the model's predictions, made once."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from ccgforge.convert.grammars import CCG
from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.plausibility.unusual import UnusualPart, unusual_parts
from ccgforge.core.errors import MissingLibraryError
from ccgforge.core.operations import Operation
from ccgforge.core.statements import Statement
from ccgforge.parser.styles import DETAILED_STYLE, NEWSWIRE_STYLE
from ccgforge.review.questions.decided import Decided
from ccgforge.review.questions.habits import Habits
from ccgforge.review.questions.question import Answer
from ccgforge.review.solve.headlines import Focus, Headlines
from ccgforge.review.solve.problem import Attempt, Problem
from ccgforge.review.solve.structure import Structure
from ccgforge.syntax.ccg.derivation import Span
from ccgforge.syntax.penn.printed import as_printed
from ccgforge_resources import MODEL

if TYPE_CHECKING:
    from ccgforge.parser.supertagger import Prediction, Supertagger

# The model's memory grows with the square of a sentence's length.
_MOST_WORDS = 120
_QUOTATION_TAGS = ("``", "''", "LQU", "RQU")
_DEPTHS = dict.fromkeys("([{", 1) | dict.fromkeys(")]}", -1)
_PLAIN_PROFILE = "ccgbank"


class AskedSentence:
    """A derived sentence whose questions are being found."""

    def __init__(self, problem: Problem, habits: Habits) -> None:
        self.problem, self.habits = problem, habits
        self.result, self.settings, self.now = problem.result, problem.settings, problem.now
        self.decided = Decided(problem)

    @cached_property
    def alignment(self) -> NodeAlignment:
        return NodeAlignment(self.result)

    @cached_property
    def unusual(self) -> list[UnusualPart]:
        return unusual_parts(self.result.derivation, self.settings)

    @cached_property
    def _models(self) -> list[Supertagger]:
        """Those that can be asked. The bundled model stands in for one that cannot."""
        from ccgforge.parser.supertagger import Supertagger, load_model

        own = self.problem.model
        if own is None or len(self.now.leaves) > _MOST_WORDS:
            return []
        try:
            model = own if isinstance(own, Supertagger) else load_model(own)
            fits = model.grammar == CCG.name and self.settings.profile in model.profiles
            models = [model] if fits else [model, load_model(MODEL)]
        except MissingLibraryError:
            return []
        return [model for model in models if model.grammar == CCG.name]

    @cached_property
    def prediction(self) -> Prediction | None:
        """The model's own view of the words. It is not shown their tags, which may be wrong."""
        profile, words = self.settings.profile, [leaf.word for leaf in self.now.leaves.values()]
        model = next((model for model in self._models if profile in model.profiles), None)
        style = self.habits.style if self.problem.has_tree else NEWSWIRE_STYLE
        return model.predict(words, profile=profile, style=style) if model else None

    @cached_property
    def detailed_places(self) -> dict[int, int]:
        """The row of each word in the `detailed` prediction, which has no quotation marks."""
        leaves = self.now.leaves.values()
        words = (leaf.start for leaf in leaves if leaf.tag not in _QUOTATION_TAGS)
        return {word: place for place, word in enumerate(words)}

    @cached_property
    def detailed(self) -> Prediction | None:
        """The prediction with PropBank's roles and inner brackets, which no profile changes."""
        leaves = [self.now.leaves[word] for word in self.detailed_places]
        for model in self._models[:1]:
            return model.predict(
                [leaf.word for leaf in leaves],
                [leaf.original_tag for leaf in leaves],
                profile=_PLAIN_PROFILE if _PLAIN_PROFILE in model.profiles else None,
                style=DETAILED_STYLE,
            )
        return None

    @cached_property
    def _headlines(self) -> Headlines:
        return Headlines(self.result.sentence.words, Structure((), self.settings), Focus((0, 0)))

    def name(self, span: Span) -> str:
        """Some words in quotation marks, with their number if the sentence has them again.

        A bracket that opens among them is closed, if the next word does that.
        """
        (start, end), words = span, self.result.sentence.words
        depth = sum(_DEPTHS.get(as_printed(word), 0) for word in words[start:end])
        while depth > 0 and end < len(words) and _DEPTHS.get(as_printed(words[end])) == -1:
            depth, end = depth - 1, end + 1
        return self._headlines.name((start, end))

    def address(self, span: Span) -> str:
        return str(self.result.sentence.word_edits.address(span))

    def change(
        self,
        text: str,
        statement: Statement,
        attempt: Attempt,
        probability: float,
        reading: str,
        operations: Sequence[Operation] = (),
    ) -> Answer | None:
        """The answer that an attempt gives, unless it fails or overrules what a person has said.

        It is saved as the statement with the attempt's operations, or else as `operations`.
        """
        after, before = attempt.structure, self.now
        if attempt.result.derivation is None or not self.decided.allows(after, attempt.result):
            return None
        is_same = after.shape == before.shape and after.pairs == before.pairs
        if is_same or attempt.result.status.is_exported() != self.result.status.is_exported():
            return None
        known = {part.trait for part in self.unusual}
        unusual = {part.trait for part in unusual_parts(attempt.result.derivation, self.settings)}
        return Answer(
            text,
            statement,
            tuple(operations) or statement.with_solution(attempt.candidate.operations),
            probability,
            reading,
            tuple(sorted(after.pairs - before.pairs)),
            tuple(sorted(before.pairs - after.pairs)),
            is_unusual=not unusual <= known,
            mends=tuple(sorted(known - unusual)),
        )
