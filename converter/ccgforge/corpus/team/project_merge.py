"""Taking the annotators' work into the project's folder, as often as one likes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.patches.editing import PatchEditor
from ccgforge.corpus.patches.patch import Patch
from ccgforge.corpus.patches.replay import Replay
from ccgforge.corpus.patches.store import NotSavedError, PatchStore
from ccgforge.corpus.patches.three_way import merge_changes
from ccgforge.corpus.team.folders import Annotator, FolderState, Team, holders


@dataclass(slots=True)
class TeamMerge:
    """What a merge of the annotators' work into the project did.

    The `waiting` sentences are in the overlap, and one of their annotators has not finished.
    """

    merged: list[SentenceId] = field(default_factory=list)
    waiting: list[SentenceId] = field(default_factory=list)
    disagreements: list[SentenceId] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)

    def summary(self) -> str:
        return (
            f"Sentences merged: {len(self.merged):,}; disagreements among them: "
            f"{len(self.disagreements):,}; waiting for a second annotator: {len(self.waiting):,}."
        )


def merge_team(team: Team) -> TeamMerge:
    """Merge three ways, so that what an annotator has taken back since the last time goes too."""
    annotators, report = team.annotators(), TeamMerge()
    assigned = holders(annotators)
    changers: dict[SentenceId, list[Annotator]] = {}
    for annotator in annotators:
        report.problems += annotator.work.problems
        for id in annotator.unmerged:
            changers.setdefault(id, []).append(annotator)
    for id in list(changers):
        sharing = assigned.get(id, [])
        if sharing[1:] and not all(each.has_finished(id) for each in sharing):
            report.waiting.append(id)
            del changers[id]

    def merge(id: str) -> None:
        if team.project.edit(id, partial(_take_in, changers[SentenceId(id)])).sides:
            report.disagreements.append(SentenceId(id))

    for written in team.project.saver.change_each(changers, merge):
        if written.error:
            raise NotSavedError(f"the merge has stopped: {written.error}")
        report.problems += (f"not merged: {cause}" for cause in written.refused.values())
        ids = list(map(SentenceId, written.changed))
        report.merged += ids
        for annotator in annotators:
            _note_as_merged(team, annotator, [id for id in ids if annotator in changers[id]])
    return report


def _take_in(annotators: Sequence[Annotator], editor: PatchEditor) -> None:
    place, present = editor.place, editor.outcome.patch
    if editor.outcome.replay is Replay.ORPHANED:
        raise CcgforgeError(f"{place.id} has an orphaned patch in the project's folder")
    merged = present
    for annotator in annotators:
        then, now = (_patch(state, place.id) for state in (annotator.merged, annotator.work))
        merged = merge_changes(then, now, merged)
    editor.restore(merged and replace(merged, id=place.id, context=place.context), present)


def _note_as_merged(team: Team, annotator: Annotator, ids: Sequence[SentenceId]) -> None:
    store = PatchStore(team.merged_folder(annotator.name))
    for id in ids:
        if then := annotator.merged.patches.get(id):
            store.change(then.home, then.patch, None)
        if now := annotator.work.patches.get(id):
            store.change(now.home, None, now.patch)
    store.save()


def _patch(state: FolderState, id: SentenceId) -> Patch | None:
    return state.patches[id].patch if id in state.patches else None
