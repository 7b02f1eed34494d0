"""Migrating a team folder of version 1, which kept its annotators' patches as last merged.

Patches of that time have no history. `annotators/.merged/NAME` shows what the project had taken
in, so that what a judge or a merge has replaced since does not come back as a disagreement.
"""

import shutil
from pathlib import Path

from ccgforge.corpus.patches.candidates import decision_keys
from ccgforge.corpus.patches.copies import next_copy_folder
from ccgforge.corpus.patches.durable import inside, make_folder
from ccgforge.corpus.patches.folder_listing import ANNOTATORS
from ccgforge.corpus.patches.history import covering, keys_in_force
from ccgforge.corpus.patches.patch import Patch


def last_merged_folders(project: Path) -> list[Path]:
    return sorted(path for path in _root(project).glob("*") if path.is_dir())


def with_history(present: Patch, last_merged: Patch) -> Patch:
    """The project's patch, standing for what it has replaced of a patch that it once took in.

    One that only lacks some of those operations may be an old copy, and replaces nothing.
    """
    taken = keys_in_force(last_merged)
    has_gone_on = any(decision_keys(side) - taken for side in present.versions)
    return covering(present, taken) if has_gone_on else present


def retire_last_merged(project: Path) -> None:
    """After a whole merge, the project's patches have their history, and these become copies."""
    for folder in last_merged_folders(project):
        target = next_copy_folder(project)
        make_folder(target.parent)
        shutil.move(folder, target)
    shutil.rmtree(_root(project), ignore_errors=True)


def _root(project: Path) -> Path:
    return inside(project, f"{ANNOTATORS}/.merged")
