"""Taking the annotators' work into the project's folder, as often as one likes.

Each merge joins the project's patches with the annotators' as they are now. So it does no harm if
a folder is an old copy, and what the project has lost is taken in again.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

from ccgforge.core.ids import SentenceId
from ccgforge.core.names import is_among
from ccgforge.corpus.patches.copies import RESTORE_HINT, Copies
from ccgforge.corpus.patches.history import (
    by_key,
    describe_left_out,
    emptied,
    keys_in_force,
    left_out,
)
from ccgforge.corpus.patches.merge import has_same_work, merge_patches
from ccgforge.corpus.patches.patch import Patch
from ccgforge.corpus.patches.store import NotSavedError
from ccgforge.corpus.team.assigning import complete_folders
from ccgforge.corpus.team.folders import Annotator, Team, holders, in_order
from ccgforge.corpus.team.last_merged import retire_last_merged


@dataclass(slots=True)
class TeamMerge:
    """What a merge of the annotators' work into the project did.

    The `waiting` sentences are in the overlap, and one of their annotators has not finished. The
    project's patches for the `copied` ones lost an operation, and were copied first.
    """

    merged: list[SentenceId] = field(default_factory=list)
    waiting: list[SentenceId] = field(default_factory=list)
    disagreements: list[SentenceId] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    copied: list[SentenceId] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    def summary(self) -> str:
        text = (
            f"Sentences merged: {len(self.merged):,}; disagreements among them: "
            f"{len(self.disagreements):,}; waiting for a second annotator: {len(self.waiting):,}."
        )
        return f"{text} {RESTORE_HINT}." if self.copied else text


def merge_team(team: Team) -> TeamMerge:
    """Only what an annotator's folder records as taken back goes from the project."""
    report = TeamMerge(notices=complete_folders(team))
    project = team.project_patches()
    annotators, copies = team.annotators(project), Copies(team.folder)
    assigned = holders(annotators)
    report.problems += (text for each in annotators for text in each.work.problems)
    changed = {id for annotator in annotators for id in annotator.differing}
    results: dict[SentenceId, tuple[Patch | None, Patch]] = {}
    for id in in_order(changed | project.adapted):
        present = project.record(id)
        patches = [patch for each in annotators if (patch := each.work.record(id))]
        if _must_wait(id, assigned.get(id, []), annotators):
            if any(id in each.unmerged for each in annotators):
                report.waiting.append(id)
            patches = _taken_back_since_merged(id, present, annotators)
        if given := [patch for patch in (present, *patches) if patch]:
            results[id] = present, merge_patches(given)
    for _, ids in groupby(results, key=lambda id: id.file):
        _save(team, {id: results[id] for id in ids}, copies, report)
    for annotator in annotators:
        lacking = [
            id for id in project.patches if _lacks_own_work(annotator, id, project.record(id))
        ]
        if lacking:
            report.notices.append(
                f"{annotator.name}'s folder lacks merged work on {len(lacking):,} of their "
                f"sentences, such as {lacking[0]}, and may be an old copy. The project keeps it"
            )
    if not report.problems and not project.damaged:
        retire_last_merged(team.folder)
    return report


def _save(
    team: Team,
    results: dict[SentenceId, tuple[Patch | None, Patch]],
    copies: Copies,
    report: TeamMerge,
) -> None:
    """Save one file's merged patches, after copies of those that lose anything."""
    losing = {id: old for id, (old, new) in results.items() if old and left_out([old], new)}
    copies.keep(losing)
    saver = team.project.saver

    def put(id: str) -> None:
        found, (present, merged) = saver.locator.find(id), results[SentenceId(id)]
        if found.record and not has_same_work(found.record, present):  # A judge is at work.
            copies.keep({found.place.id: found.record})
            merged = merge_patches((found.record, merged))
        saver.locator.put_merged(found, merged)

    for written in saver.change_each(results, put):
        if written.error:
            raise NotSavedError(f"the merge has stopped: {written.error}")
        report.problems += (f"not merged: {cause}" for cause in written.refused.values())
        for id in map(SentenceId, written.changed):
            present, merged = results[id]
            if not has_same_work(present, merged):
                report.merged.append(id)
                report.disagreements += [id] if merged.is_disputed else []
            if id in losing:
                report.copied.append(id)
                report.notices += describe_left_out(id, [losing[id]], merged)


def _must_wait(
    id: SentenceId, sharing: Sequence[Annotator], annotators: Sequence[Annotator]
) -> bool:
    """Whether the sentence is in the overlap, or may be, and is not finished by all who have it."""
    words = {patch.words for each in annotators if (patch := each.work.record(id))}
    unsure = (each for each in annotators if any(one.words in words for one in each.unplaced))
    everybody = {*sharing, *unsure}
    return len(everybody) > 1 and not all(each.has_finished(id) for each in everybody)


def _taken_back_since_merged(
    id: SentenceId, present: Patch | None, annotators: Sequence[Annotator]
) -> list[Patch]:
    """What the project takes of a sentence that waits, if a verdict in it has been withdrawn.

    That is the finished work and the withdrawals, but no new work that is still going on.
    """
    if present is None or present.is_disputed:
        return []
    verdicts = {key for key, step in by_key(present.version).items() if step.signature.is_verdict}
    own = [(each, patch) for each in annotators if (patch := each.work.record(id))]
    if all(verdicts.isdisjoint(patch.history.withdrawn) for _, patch in own):
        return []
    known = keys_in_force(present).union(present.history.covered)
    return [
        patch if each.has_finished(id) or keys_in_force(patch) <= known else emptied(patch)
        for each, patch in own
    ]


def _lacks_own_work(annotator: Annotator, id: SentenceId, present: Patch | None) -> bool:
    """Whether the project has an operation of theirs that their folder knows nothing of."""
    if present is None or id not in annotator.ids or id.file in annotator.work.damaged:
        return False
    own = annotator.work.record(id)
    known = keys_in_force(own) | (own.history.withdrawn if own else set())
    steps = (pair for side in present.versions for pair in by_key(side).items())
    return any(key not in known and is_among(step.by, [annotator.name]) for key, step in steps)
