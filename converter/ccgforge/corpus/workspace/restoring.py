"""Putting back the copies that merges have kept of the patches that they changed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.operations import Operation
from ccgforge.corpus.patches.copies import Copies, copy_folders
from ccgforge.corpus.patches.history import by_key, keys_in_force, left_out, recorded
from ccgforge.corpus.patches.patch import Patch
from ccgforge.corpus.patches.store import NotSavedError
from ccgforge.corpus.workspace.workspace import Workspace


class Copy(NamedTuple):
    """A sentence's patch as it was before merge `number`, and what it has that is now `missing`."""

    number: int
    id: SentenceId
    patch: Patch
    missing: tuple[Operation, ...]


def kept_copies(workspace: Workspace) -> list[Copy]:
    """The copies that have something which their sentences lack now, oldest first."""
    present = workspace.placement().records
    found = []
    for number, folder in copy_folders(workspace.folder).items() if workspace.folder else ():
        placement = Workspace(workspace.corpus, folder, cache=workspace.cache).placement()
        for id, record in placement.records.items():
            patch = record.patch
            known = keys_in_force(present[id].patch if id in present else None)
            steps = (pair for side in patch.versions for pair in by_key(side).items())
            if missing := tuple(step for key, step in steps if key not in known):
                found.append(Copy(number, id, patch, missing))
    return found


def choose_copies(copies: Sequence[Copy], ids: Sequence[str], number: int | None) -> list[Copy]:
    """The newest copy of each sentence, or those of one merge. With no ids, all of that merge."""
    offered = {copy.id: copy for copy in copies if number in (None, copy.number)}
    for id in map(SentenceId, ids):
        if id not in offered:
            raise CcgforgeError(f"{id}: no copy has anything that it lacks")
    if not offered:
        raise CcgforgeError(f"no copy with the number {number} has anything to put back")
    return [offered[SentenceId(id)] for id in ids] or list(offered.values())


def restore_copies(workspace: Workspace, copies: Sequence[Copy]) -> None:
    """Make each its sentence's patch, as an annotator's own change that later merges respect.

    A patch that loses anything by this is copied in its turn.
    """
    if workspace.folder is None:
        raise CcgforgeError("there is no patches folder to restore in")
    patches = {copy.id: copy.patch for copy in copies}
    replaced, locator = Copies(workspace.folder), workspace.saver.locator

    def restore(id: str) -> None:
        found, patch = locator.find(id), patches[SentenceId(id)]
        if found.record and left_out([found.record], patch):
            replaced.keep({found.place.id: found.record})
        locator.put_merged(found, recorded(found.record, patch) or patch)

    for report in workspace.saver.change_each(patches, restore):
        if report.error or report.refused:
            raise NotSavedError(report.error or "; ".join(report.refused.values()))
