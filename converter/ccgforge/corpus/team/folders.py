"""A project's folder and its annotators' folders, as they are now.

Each annotator works in `annotators/NAME`, an ordinary patches folder, and so sees nobody else's
work.
"""

from __future__ import annotations

import threading
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.names import distinct_people, is_among
from ccgforge.corpus.index.placement import SerializedPatch
from ccgforge.corpus.index.summaries import Summary
from ccgforge.corpus.patches.folder_listing import ANNOTATORS
from ccgforge.corpus.patches.merge import has_same_work, merge_patches
from ccgforge.corpus.patches.patch import Patch
from ccgforge.corpus.team.last_merged import last_merged_folders, with_history
from ccgforge.corpus.workspace.assignments import (
    ALL_SENTENCES,
    OWN_SENTENCES,
    Assignment,
    annotator_folder,
    present_ids,
    read_assignments,
)
from ccgforge.corpus.workspace.config import NAME, read_config
from ccgforge.corpus.workspace.workspace import Workspace


@dataclass
class FolderState:
    """A folder's patches by sentence, and the rows of those and of the sentences asked for.

    `records` also has the patches of which all was taken back. Those of the `adapted` sentences
    have a history that is not saved yet. The patch files in `damaged` could not be read.
    """

    records: dict[SentenceId, SerializedPatch] = field(default_factory=dict)
    rows: dict[SentenceId, Summary] = field(default_factory=dict)
    damaged: set[str] = field(default_factory=set)
    problems: list[str] = field(default_factory=list)
    adapted: set[SentenceId] = field(default_factory=set)

    @cached_property
    def patches(self) -> dict[SentenceId, SerializedPatch]:
        return {id: record for id, record in self.records.items() if not record.is_empty}

    def record(self, id: SentenceId) -> Patch | None:
        return self.records[id].patch if id in self.records else None


@dataclass(slots=True, eq=False)
class Annotator:
    """One person in a project, with their assignments and their folder.

    `assigned` has the present id of each assignment, and the `unplaced` ones have none. Their
    patches of the `differing` sentences would change the project's. For those that are not
    `unmerged` too, only its history would change.
    """

    name: str
    assigned: dict[Assignment, SentenceId]
    unplaced: list[Assignment]
    work: FolderState
    ids: set[SentenceId]
    differing: set[SentenceId] = field(default_factory=set)
    unmerged: set[SentenceId] = field(default_factory=set)

    def has_finished(self, id: SentenceId) -> bool:
        return id in self.work.rows and self.work.rows[id].is_finished

    def compare_with(self, project: FolderState) -> None:
        for id, own in self.work.records.items():
            if id.file in project.damaged or own == project.records.get(id):
                continue
            present = project.record(id)
            merged = merge_patches((present, own.patch)) if present else own.patch
            if not has_same_work(present, merged):
                self.unmerged.add(id)
            if id in self.unmerged or not present or present.history != merged.history:
                self.differing.add(id)


class Team:
    """A project's annotators, read from the folders of the project that `workspace` has open."""

    def __init__(
        self, workspace: Workspace, jobs: int = 1, cancel: threading.Event | None = None
    ) -> None:
        if workspace.folder is None:
            raise CcgforgeError("a team needs a patches folder: name it with --patches")
        if (workspace.folder / OWN_SENTENCES).is_file():
            raise CcgforgeError(
                f"{workspace.folder} is one annotator's folder. Open the project's folder for this"
            )
        self.folder, self.corpus, self.cache = workspace.folder, workspace.corpus, workspace.cache
        self.jobs, self.cancel = jobs, cancel
        # A workspace of its own leaves alone what the caller's one has shown to its annotator.
        self.project = Workspace(
            self.corpus, self.folder, workspace.settings, cache=self.cache, model=workspace.model
        )

    def assignments(self) -> list[Assignment]:
        """The project's list. If that is lost, the annotators' own lists together give it."""
        if (self.folder / ALL_SENTENCES).exists():
            return read_assignments(self.folder)
        lists = (read_assignments(folder, OWN_SENTENCES) for folder in self._folders())
        return list(dict.fromkeys(each for own in lists for each in own))

    def names(self) -> list[str]:
        """Those who have sentences or a folder."""
        assigned = distinct_people(sorted({each.annotator for each in self.assignments()}))
        theirs = {annotator_folder(self.folder, name) for name in assigned}
        others = (folder.name for folder in self._folders() if not _is_one_of(folder, theirs))
        return sorted({*assigned, *others})

    def annotators(self, project: FolderState) -> list[Annotator]:
        """Each annotator, compared with the `project`'s patches."""
        assignments = self.assignments()
        ids = present_ids(assignments, self.corpus, self.cache)
        annotators = []
        for name in self.names():
            own = [each for each in assignments if is_among(each.annotator, [name])]
            assigned = {each: ids[each] for each in own if each in ids}
            unplaced = [each for each in own if each not in ids]
            work = self._work_of(name, assigned.values())
            work.problems += _describe_unplaced(name, unplaced)
            annotators.append(Annotator(name, assigned, unplaced, work, set(assigned.values())))
            annotators[-1].compare_with(project)
        return annotators

    def project_patches(self) -> FolderState:
        """The project's own patches, without their rows."""
        state = self.patches_of(self.project)
        for folder in last_merged_folders(self.folder):
            last = self.patches_of(Workspace(self.corpus, folder, cache=self.cache)).records
            for id in last.keys() & state.records.keys():
                stored = state.records[id]
                adapted = SerializedPatch.of(
                    stored.home, with_history(stored.patch, last[id].patch)
                )
                if adapted != stored:
                    state.records[id] = adapted
                    state.adapted.add(id)
        return state

    def with_rows(
        self, state: FolderState, workspace: Workspace, ids: Collection[SentenceId] = ()
    ) -> FolderState:
        wanted = {*ids, *state.patches}
        names = {id.file for id in wanted}
        files = [file for file in self.corpus.files if file.name in names]
        for rows in workspace.summaries(self.jobs, None, self.cancel, files):
            state.rows.update((row.id, row) for row in rows if row.id in wanted)
        return state

    def patches_of(self, workspace: Workspace) -> FolderState:
        """A folder's state without its rows, so that nothing is converted."""
        placement = workspace.placement(self.jobs, None, self.cancel)
        orphans = (f"{workspace.folder}: {placement.describe_orphan(p)}" for p in placement.orphans)
        return FolderState(
            dict(placement.records),
            damaged=set(placement.problems),
            problems=[*placement.problems.values(), *orphans],
        )

    def _folders(self) -> list[Path]:
        return sorted(path.parent for path in self.folder.glob(f"{ANNOTATORS}/*/{OWN_SENTENCES}"))

    def _work_of(self, name: str, assigned: Collection[SentenceId]) -> FolderState:
        folder = annotator_folder(self.folder, name)
        try:
            if not (folder / NAME).is_file():
                raise CcgforgeError(f"{folder} has no {NAME}: put {name}'s folder back there")
            own = Workspace(self.corpus, folder, read_config(folder).settings, cache=self.cache)
        except CcgforgeError as error:
            everything = {file.name for file in self.corpus.files}
            return FolderState(damaged=everything, problems=[str(error)])
        work = self.with_rows(self.patches_of(own), own, assigned)
        if own.settings != self.project.settings:
            work.problems.append(
                f"{folder / NAME} has other settings than the project's. Make them equal"
            )
        return work


def _is_one_of(folder: Path, others: Iterable[Path]) -> bool:
    """A disk that ignores capitals has one folder under several names."""
    return any(other.exists() and folder.samefile(other) for other in others)


def _describe_unplaced(name: str, unplaced: Sequence[Assignment]) -> list[str]:
    if not unplaced:
        return []
    return [
        f"{len(unplaced):,} of the sentences assigned to {name} are no longer in the source, such "
        f"as {unplaced[0].id}. If they are gone for good, `ccgforge assign --withdraw` drops them"
    ]


def in_order(ids: Iterable[SentenceId]) -> list[SentenceId]:
    return sorted(ids, key=lambda id: (id.file, id.number))


def holders(annotators: Collection[Annotator]) -> dict[SentenceId, list[Annotator]]:
    """The annotators of each assigned sentence."""
    found = defaultdict(list)
    for annotator in annotators:
        for id in dict.fromkeys(annotator.assigned.values()):
            found[id].append(annotator)
    return dict(found)
