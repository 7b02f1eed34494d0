"""A project's folder and its annotators' folders, as they are now.

Each annotator works in `annotators/NAME`, an ordinary patches folder, and so sees nobody else's
work. `annotators/.merged/NAME` has their patches as they were when the project last took them in.
"""

from __future__ import annotations

import threading
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.placement import SerializedPatch
from ccgforge.corpus.index.summaries import Summary
from ccgforge.corpus.workspace.assignments import (
    OWN_SENTENCES,
    Assignment,
    annotator_folder,
    present_ids,
    read_assignments,
)
from ccgforge.corpus.workspace.config import NAME, read_config
from ccgforge.corpus.workspace.workspace import Workspace


@dataclass(slots=True)
class FolderState:
    """A folder's patches by sentence, and the rows of those and of the sentences asked for.

    The patches of the source files in `damaged` could not be read.
    """

    patches: dict[SentenceId, SerializedPatch] = field(default_factory=dict)
    rows: dict[SentenceId, Summary] = field(default_factory=dict)
    damaged: set[str] = field(default_factory=set)
    problems: list[str] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Annotator:
    """One person in a project, with their assignments and their folder.

    `assigned` has the present id of each assignment. `merged` is what the project has taken.
    """

    name: str
    assigned: dict[Assignment, SentenceId]
    work: FolderState
    merged: FolderState

    @property
    def unmerged(self) -> list[SentenceId]:
        """The sentences whose patches have changed since the project took them in."""
        now, then = self.work.patches, self.merged.patches
        damaged = self.work.damaged | self.merged.damaged
        ids = sorted(now.keys() | then.keys(), key=lambda id: (id.file, id.number))
        return [id for id in ids if now.get(id) != then.get(id) and id.file not in damaged]

    def has_finished(self, id: SentenceId) -> bool:
        return id in self.work.rows and self.work.rows[id].is_finished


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

    def merged_folder(self, name: str) -> Path:
        return annotator_folder(self.folder, f".merged/{name}")

    def names(self) -> list[str]:
        """Those who have sentences or a folder."""
        folders = self.folder.glob(f"annotators/*/{OWN_SENTENCES}")
        assigned = {each.annotator for each in read_assignments(self.folder)}
        return sorted(assigned | {path.parent.name for path in folders})

    def annotators(self) -> list[Annotator]:
        ids = present_ids(read_assignments(self.folder), self.corpus, self.cache)
        return [
            self._annotator(name, {each: id for each, id in ids.items() if each.annotator == name})
            for name in self.names()
        ]

    def state_of(self, workspace: Workspace, ids: Collection[SentenceId] = ()) -> FolderState:
        state = self.patches_of(workspace)
        wanted = {*ids, *state.patches}
        names = {id.file for id in wanted}
        files = [file for file in self.corpus.files if file.name in names]
        for rows in workspace.summaries(self.jobs, None, self.cancel, files):
            state.rows.update((row.id, row) for row in rows if row.id in wanted)
        return state

    def patches_of(self, workspace: Workspace) -> FolderState:
        """A folder's state without its rows, so that nothing is converted."""
        placement = workspace.placement(self.jobs, None, self.cancel)
        unplaced = {*placement.orphans, *placement.strays}
        placed = (pair for file in placement.placed.values() for pair in file.items())
        orphans = (f"{workspace.folder}: {placement.describe_orphan(p)}" for p in placement.orphans)
        return FolderState(
            {SentenceId(id): packed for id, packed in placed if packed not in unplaced},
            damaged=set(placement.problems),
            problems=[*placement.problems.values(), *orphans],
        )

    def _annotator(self, name: str, assigned: dict[Assignment, SentenceId]) -> Annotator:
        folder = annotator_folder(self.folder, name)
        merged = self.patches_of(Workspace(self.corpus, self.merged_folder(name), cache=self.cache))
        try:
            if not (folder / NAME).is_file():
                raise CcgforgeError(f"{folder} has no {NAME}: put {name}'s folder back there")
            own = Workspace(self.corpus, folder, read_config(folder).settings, cache=self.cache)
        except CcgforgeError as error:
            everything = {file.name for file in self.corpus.files}
            work = FolderState(damaged=everything, problems=[str(error)])
            return Annotator(name, assigned, work, merged)
        work = self.state_of(own, assigned.values())
        if own.settings != self.project.settings:
            work.problems.append(
                f"{folder / NAME} has other settings than the project's. Make them equal"
            )
        return Annotator(name, assigned, work, merged)


def holders(annotators: Collection[Annotator]) -> dict[SentenceId, list[Annotator]]:
    """The annotators of each assigned sentence."""
    found = defaultdict(list)
    for annotator in annotators:
        for id in dict.fromkeys(annotator.assigned.values()):
            found[id].append(annotator)
    return dict(found)
