"""The questions of a whole corpus: kept in the index, weighed with its evidence, and grouped.

What a sentence raises by itself is cached, under a key for its result, its operations, the settings
and the model. The evidence of other sentences is applied on reading, so an answer reorders its like
at once, and nothing is worked out again.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ccgforge.convert.sentence import Result
from ccgforge.core.operations import Operation
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.index.workers import Task
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.sources.source_files import SourceFile
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.questions import likeness
from ccgforge.review.questions.asking import most_doubtful
from ccgforge.review.questions.decided import is_settled
from ccgforge.review.questions.entries import Asker, Depth, Entry
from ccgforge.review.questions.evidence import Evidence
from ccgforge.review.questions.habits import Habits, sampled_trees
from ccgforge.review.questions.propbank import Comparison, compare_with_propbank
from ccgforge.review.questions.question import MOST_SHOWN, WORTH_LISTING, Question
from ccgforge.review.search import Hit


class QuestionLine(NamedTuple):
    """A question in its sentence: one line of a concordance."""

    hit: Hit
    question: Question

    @property
    def is_ticked(self) -> bool:
        """Whether a batch changes it unless told otherwise."""
        return self.question.should_change


class QuestionGroup(NamedTuple):
    """The same question in several sentences, the most doubtful first."""

    kind: str
    key: str
    title: str
    lines: list[QuestionLine]

    @property
    def expected_errors(self) -> float:
        return sum(line.question.doubt for line in self.lines)


def grouped(lines: Sequence[QuestionLine]) -> list[QuestionGroup]:
    """The groups that should correct most come first."""
    groups: dict[str, QuestionGroup] = {}
    for line in sorted(lines, key=lambda line: -line.question.doubt):
        kind, key, title = line.question.kind, line.question.key, line.question.title
        groups.setdefault(key, QuestionGroup(kind, key, title, [])).lines.append(line)
    return sorted(groups.values(), key=lambda group: -group.expected_errors)


class CorpusQuestions:
    """The questions of a workspace's sentences, as far as they have been worked out.

    Any thread may call it. `model` is a model's folder, if not the workspace's. Without
    `with_parser`, a Penn tree has only its roles and compounds asked about.
    A search that `is_thorough` also finds those that are listed only on request.
    """

    def __init__(
        self,
        workspace: Workspace,
        propbank: Comparison | None = None,
        *,
        model: Path | None = None,
        with_parser: bool = True,
        is_thorough: bool = False,
    ) -> None:
        self.workspace, self.propbank = workspace, propbank
        self._model, self._depth = model, Depth(with_parser, is_thorough)
        self._lock = threading.RLock()
        self._habits: dict[str, Habits] = {}
        self._settings = workspace.settings
        self._entries: dict[str, Entry] = {}
        self._evidence = Evidence()
        # The sentences that `of` has seen since a scan began. That scan has their older patches.
        self._newer: set[str] = set()

    def of(
        self,
        outcome: Outcome,
        should_stop: Callable[[], bool] = lambda: False,
        most: int | None = MOST_SHOWN,
    ) -> list[Question]:
        """A sentence's questions that are worth a look, the most doubtful first.

        Once `should_stop` says so, this raises `CancelledError`.
        """
        return self._shown(self._asker_for(outcome).entry(outcome, should_stop), most)

    def known(self, outcome: Outcome, most: int | None = MOST_SHOWN) -> list[Question] | None:
        """The same if the index has them, or else None. Nothing is worked out."""
        file = self.workspace.corpus.file_of(outcome.result.sentence.id)
        entry = self._asker(file).stored(outcome) if file.section in self._habits else None
        return self._shown(entry, most) if entry else None

    def scan(
        self,
        jobs: int = 1,
        cancel: threading.Event | None = None,
        executor: Executor | None = None,
    ) -> Iterator[int]:
        """Work out every sentence's questions. After each chunk, it gives how many are done."""
        workspace, done = self.workspace, 0
        with self._lock:
            self._newer.clear()
        # Only this process can see the event, and so stop in the middle of a chunk.
        should_stop = cancel.is_set if cancel and jobs == 1 and not executor else None
        placement = workspace.placement(jobs, executor, cancel)

        def tasks() -> Iterator[Task[list[Entry]]]:
            for file in workspace.corpus.files:
                asker = self._asker(file)
                work = partial(Asker.entries, asker, should_stop)
                yield from workspace.tasks(work, f"questions {asker.key}", placement, [file])

        for entries in scan(tasks(), workspace.cache, jobs, executor, cancel):
            with self._lock:
                for entry in entries:
                    if entry.id not in self._newer:
                        self._record(entry)
            done += len(entries)
            yield done

    def use_propbank(
        self, path: Path | None, jobs: int = 1, cancel: threading.Event | None = None
    ) -> Comparison:
        """Let a PropBank decide the roles that it has. With no path, none does."""
        found = compare_with_propbank(self.workspace, path, jobs, cancel) if path else Comparison()
        self.propbank = found
        return found

    def count(self, id: str) -> int:
        """How many questions a sentence shows, as far as is known."""
        with self._lock:
            entry = self._entries.get(id)
            return len(most_doubtful(self._weighed(entry))[:MOST_SHOWN]) if entry else 0

    def lines(self, every: bool = False) -> list[QuestionLine]:
        """In the corpus's order: the questions that are worth listing, or `every` one."""
        return self._lines(lambda question: True, every)

    def groups(self) -> list[QuestionGroup]:
        return grouped(self.lines())

    def like(self, question: Question) -> list[QuestionLine]:
        """The same question everywhere, however unlikely its change is there."""
        return self._lines(lambda other: other.key == question.key, every=True)

    def like_correction(
        self, before: Outcome, operations: Sequence[Operation]
    ) -> list[QuestionLine] | None:
        """The other sentences' questions that these operations would answer there.

        It is None if no sentence has such a question, so that only a pattern can find their like.
        """
        key = likeness.key_of(self._asker_for(before).asked(before), operations)
        lines = self._lines(lambda question: question.key == key, every=True) if key else []
        lines = [line for line in lines if line.hit.id != before.result.sentence.id]
        return lines if lines or key.startswith(likeness.ALWAYS_ASKED) else None

    def is_likelier(self, outcome: Outcome, after: Result) -> bool:
        """Whether a sentence's result after some change is likelier than the one that it has."""
        asker = self._asker_for(outcome)
        entry = asker.entry(outcome)
        with self._lock:
            questions = self._weighed(entry)
        return likeness.is_likelier(asker.asked(outcome), after, questions)

    def has_persons_work(self, id: str) -> bool:
        return self._entries[id].has_persons_work

    def _asker_for(self, outcome: Outcome) -> Asker:
        return self._asker(self.workspace.corpus.file_of(outcome.result.sentence.id))

    def _asker(self, file: SourceFile) -> Asker:
        """A folder of the corpus is taken for one treebank."""
        workspace = self.workspace
        if file.section not in self._habits:
            files = [each for each in workspace.corpus.files if each.section == file.section]
            self._habits[file.section] = Habits.of(sampled_trees(files, workspace.cache))
        with self._lock:
            if workspace.settings != self._settings:
                self._settings, self._entries, self._evidence = workspace.settings, {}, Evidence()
        model, habits = self._model or workspace.model, self._habits[file.section]
        return Asker.of(workspace.settings, model, habits, self._depth, workspace.cache)

    def _record(self, entry: Entry) -> None:
        self._entries[entry.id] = entry
        self._evidence.record(entry.id, entry.testimony)

    def _shown(self, entry: Entry, most: int | None) -> list[Question]:
        with self._lock:
            self._newer.add(entry.id)
            self._record(entry)
            return most_doubtful(self._weighed(entry))[:most]

    def _weighed(
        self, entry: Entry, is_wanted: Callable[[Question], bool] = lambda question: True
    ) -> list[Question]:
        own, certain = list(entry.questions), []
        if self.propbank and entry.is_open:
            decided = dict(self.propbank.roles.get(entry.id, ()))
            own = [q for q in own if q.kind != "role" or q.span not in decided]
            disputed = self.propbank.questions.get(entry.id, ())
            certain = [q for q in disputed if not is_settled(entry.settled, q.kind, q.span)]
        weighed = (self._evidence.weighed(entry.id, q, self._settings) for q in own if is_wanted(q))
        return [*filter(is_wanted, certain), *filter(None, weighed)]

    def _lines(self, is_wanted: Callable[[Question], bool], every: bool) -> list[QuestionLine]:
        order = {file.name: place for place, file in enumerate(self.workspace.corpus.files)}
        with self._lock:
            entries = list(self._entries.values())
        lines = []
        for entry in sorted(entries, key=lambda each: (order.get(each.id.file, 0), each.id.number)):
            with self._lock:
                questions = self._weighed(entry, is_wanted)
            listed = questions if every else most_doubtful(questions, WORTH_LISTING)
            for each in sorted(listed, key=lambda question: question.span):
                lines.append(
                    QuestionLine(Hit(entry.id, "", each.kind, *each.span, entry.words), each)
                )
        return lines
