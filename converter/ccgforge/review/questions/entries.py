"""What the index keeps of a sentence's questions, and the work that fills it."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ccgforge.core.digests import digest_of
from ccgforge.core.ids import SentenceId
from ccgforge.core.settings import Settings
from ccgforge.core.statuses import Status
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.patched_chunks import PatchedChunk, settings_digest
from ccgforge.corpus.patches.fingerprints import tree_hash
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.sources.source_files import stamp
from ccgforge.review.questions.asking import all_questions
from ccgforge.review.questions.decided import Place, has_persons_work, is_open_to_questions
from ccgforge.review.questions.evidence import Testimony, testimony_of
from ccgforge.review.questions.habits import Habits
from ccgforge.review.questions.question import Question
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.solve.solver import Solver


class Entry(NamedTuple):
    """A sentence's questions before any other sentence is considered, and its own evidence."""

    id: SentenceId
    words: tuple[str, ...] = ()
    is_open: bool = False
    has_persons_work: bool = False
    questions: tuple[Question, ...] = ()
    settled: tuple[Place, ...] = ()
    testimony: Testimony = Testimony()


class Depth(NamedTuple):
    """How far questions are looked for: the arguments of `all_questions`."""

    with_parser: bool
    is_thorough: bool


class Asker(NamedTuple):
    """All that a sentence's entry depends on, besides the sentence. It can go to a worker."""

    settings: Settings
    model: Path | None
    habits: Habits
    depth: Depth
    cache: Cache
    key: str

    @classmethod
    def of(
        cls, settings: Settings, model: Path | None, habits: Habits, depth: Depth, cache: Cache
    ) -> Asker:
        """The bundled model is among the resources that every key of the cache covers."""
        files = [(path.name, stamp(path)) for path in sorted(model.glob("*"))] if model else []
        key = digest_of(settings_digest(settings), str(model), files, habits, depth)
        return cls(settings, model, habits, depth, cache, key)

    def asked(
        self, outcome: Outcome, should_stop: Callable[[], bool] = lambda: False
    ) -> AskedSentence:
        solver = Solver.of(outcome, self.settings, self.model, should_stop=should_stop)
        return AskedSentence(solver.problem, self.habits)

    def stored(self, outcome: Outcome) -> Entry | None:
        found: Entry | None = self.cache.get(self._key_for(outcome), Entry)
        return found

    def entry(self, outcome: Outcome, should_stop: Callable[[], bool] = lambda: False) -> Entry:
        """The index's entry. One that it lacks is worked out, and added."""
        if (entry := self.stored(outcome)) is None:
            entry = self._worked_out(outcome, should_stop)
            self.cache.put({self._key_for(outcome): entry})
        return entry

    def entries(self, should_stop: Callable[[], bool] | None, chunk: PatchedChunk) -> list[Entry]:
        return [self.entry(each, should_stop or (lambda: False)) for each in chunk.outcomes()]

    def _worked_out(self, outcome: Outcome, should_stop: Callable[[], bool]) -> Entry:
        result = outcome.replayed
        id, is_open = result.sentence.id, is_open_to_questions(outcome)
        if result.derivation is None or result.status is Status.EXCLUDED or outcome.needs_look:
            return Entry(id)
        asked = self.asked(outcome, should_stop)
        asked.problem.check_stop()
        return Entry(
            id,
            tuple(map(str, result.sentence.words)),
            is_open,
            has_persons_work(outcome.operations),
            tuple(all_questions(asked, *self.depth)) if is_open else (),
            asked.decided.places,
            testimony_of(asked, bool(outcome.accepted)),
        )

    def _key_for(self, outcome: Outcome) -> str:
        result = outcome.replayed
        steps = result.derivation.walk() if result.derivation else ()
        return "question " + digest_of(
            self.key,
            (str(result.sentence.id), tree_hash(result.sentence), result.sentence.words),
            [(step.start, step.end, step.category.text, step.tag) for step in steps],
            result.dependencies,
            [(str(op), op.suggested, op.solves_statement) for op in result.operations],
            (outcome.result.status, bool(outcome.accepted), outcome.needs_look),
        )
