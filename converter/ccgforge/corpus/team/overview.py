"""The team page: each person's progress, the agreement of each pair, and the disagreements."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from ccgforge.core.flags import Flag
from ccgforge.core.ids import SentenceId
from ccgforge.core.names import People
from ccgforge.corpus.index.summaries import Review, Summary
from ccgforge.corpus.patches.history import keys_in_force
from ccgforge.corpus.patches.patch import Patch
from ccgforge.corpus.patches.stored import StoredResult
from ccgforge.corpus.team.agreement import Agreement, answers_of
from ccgforge.corpus.team.folders import Annotator, FolderState, Team, in_order

OPEN, NOT_MERGED, SETTLED = "open", "not merged", "settled"
# The measures of agreement that the page shows.
MEASURES = ("sentences", "categories", "kappa", "brackets", "dependencies")
Table = list[tuple[str, ...]]


class Progress(NamedTuple):
    """Counts of one person's sentences: their assignment, or else their work in the project."""

    name: str
    assigned: int = 0
    words: int = 0
    accepted: int = 0
    excluded: int = 0
    edited: int = 0
    untouched: int = 0
    later: int = 0
    unmerged: int = 0


class Dispute(NamedTuple):
    """A sentence on which people differ. Its `state` is OPEN, NOT_MERGED or SETTLED."""

    id: SentenceId
    state: str
    annotators: tuple[str, ...]
    judge: str = ""

    @property
    def described(self) -> str:
        return f"{self.state} by {self.judge}" if self.judge else self.state


@dataclass(slots=True)
class Overview:
    """The contents of the team page.

    The agreement is that of the annotators' own results, before any judge's.
    """

    people: list[Progress]
    pairs: dict[tuple[str, str], Agreement]
    disputes: list[Dispute]
    problems: list[str]

    def progress_table(self) -> Table:
        """With a first row of headings, as in the other tables."""
        rows = ((name, *(f"{count:,}" for count in counts)) for name, *counts in self.people)
        return [Progress._fields, *rows]

    def agreement_table(self) -> Table:
        rows: Table = [("pair", "shared", *MEASURES)]
        for names, agreement in self.pairs.items():
            values = map(agreement.figures().get, MEASURES)
            figures = ("undefined" if value is None else f"{value:.3f}" for value in values)
            rows.append((" and ".join(names), f"{agreement.sentences:,}", *figures))
        return rows

    def dispute_table(self) -> Table:
        rows = ((each.id, each.described, ", ".join(each.annotators)) for each in self.disputes)
        return [("sentence", "state", "annotators"), *rows]


def overview(team: Team) -> Overview:
    """Annotators' folders count as they are now, whether or not they have been merged."""
    project = team.with_rows(team.project_patches(), team.project)
    annotators = team.annotators(project)
    people = People(each.name for each in annotators)
    unmerged = {id for annotator in annotators for id in annotator.unmerged}
    pairs: dict[tuple[str, str], Agreement] = defaultdict(Agreement)
    disputes = []
    for id in in_order(project.patches.keys() | unmerged):
        patch = project.patches[id].patch if id in project.patches else None
        answers = _answers(id, patch, annotators, people)
        for first, second in combinations(sorted(answers), 2):
            pairs[first, second].add(id, answers[first], answers[second])
        differ = len({result.analysis for result in answers.values()}) > 1
        if dispute := _dispute(id, patch, sorted(answers) if differ and id in unmerged else ()):
            disputes.append(dispute)
    disputes.sort(key=lambda each: (OPEN, NOT_MERGED, SETTLED).index(each.state))
    others = _others(project, {each.name for each in annotators}, people)
    problems = [*project.problems, *(text for each in annotators for text in each.work.problems)]
    return Overview(
        [*map(_progress, annotators), *others], dict(sorted(pairs.items())), disputes, problems
    )


def _answers(
    id: SentenceId, patch: Patch | None, annotators: Sequence[Annotator], people: People
) -> dict[str, StoredResult]:
    """What is in an annotator's folder is their answer, whatever name it was signed with."""
    own: dict[str, StoredResult] = {}
    seen: set[str] = set()
    for annotator in annotators:
        if theirs := annotator.work.record(id):
            seen |= keys_in_force(theirs) | theirs.history.withdrawn
            if result := next(iter(answers_of(theirs, people).values()), None):
                own[annotator.name] = result
    return (answers_of(patch, people, seen) if patch else {}) | own


def _dispute(id: SentenceId, patch: Patch | None, unmerged: Sequence[str]) -> Dispute | None:
    if patch and patch.is_disputed:
        return Dispute(id, OPEN, tuple(side.annotators for side in patch.versions))
    if unmerged:
        return Dispute(id, NOT_MERGED, tuple(unmerged))
    if patch and patch.adjudications:
        last = patch.adjudications[-1]
        return Dispute(id, SETTLED, tuple(side.annotators for side in last.sides), last.by)
    return None


def _progress(annotator: Annotator) -> Progress:
    ids = annotator.ids
    rows = [row for id, row in annotator.work.rows.items() if id in ids]
    words = sum(len(row.text.split()) for row in rows)
    return _counted(annotator.name, rows)._replace(
        assigned=len(ids), words=words, unmerged=len(annotator.unmerged)
    )


def _others(project: FolderState, known: set[str], people: People) -> Iterator[Progress]:
    """Those who work in the project's own folder, as a judge does, or a team that shares it."""
    rows: dict[str, list[Summary]] = defaultdict(list)
    for row in project.rows.values():
        for name in set(map(people.spelling, row.reviewers)) - known:
            rows[name].append(row)
    return (_counted(name, rows[name]) for name in sorted(rows))


def _counted(name: str, rows: Iterable[Summary]) -> Progress:
    counts: Counter[str] = Counter()
    for row in rows:
        counts[Review.EDITED if row.needs_look else row.review] += 1
        counts["later"] += Flag.LATER in row.flags
    return Progress(name, **counts)
