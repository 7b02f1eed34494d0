"""Copies of the patches from which a merge has removed something.

Each merge that removes anything leaves a numbered folder of patch files in `.ccgforge/removed`.
"""

from collections.abc import Mapping
from pathlib import Path

from ccgforge.core.ids import SentenceId
from ccgforge.corpus.patches.durable import PRIVATE, inside, private_folder
from ccgforge.corpus.patches.patch import Patch
from ccgforge.corpus.patches.store import PatchStore

REMOVED = f"{PRIVATE}/removed"
RESTORE_HINT = "`ccgforge restore` can put back what the merge has removed"


def copy_folders(folder: Path) -> dict[int, Path]:
    """The folders of copies by their numbers, oldest first."""
    paths = inside(folder, REMOVED).glob("*")
    return dict(sorted((int(path.name), path) for path in paths if path.name.isdecimal()))


def next_copy_folder(folder: Path) -> Path:
    private_folder(folder)
    return inside(folder, f"{REMOVED}/{max(copy_folders(folder), default=0) + 1}")


class Copies:
    """The copies of one merge. Its folder is made when the first patch is kept."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._store: PatchStore | None = None

    def keep(self, patches: Mapping[SentenceId, Patch]) -> None:
        """Returns once they are on the disk. Raises NotSavedError otherwise."""
        for id, patch in patches.items():
            if self._store is None:
                self._store = PatchStore(next_copy_folder(self._folder))
            self._store.change(id.file, None, patch)
        if self._store:
            self._store.save()
