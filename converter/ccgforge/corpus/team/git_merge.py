"""Merging two branches' versions of a patch file, for git or after git has failed to."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.patches.durable import inside, locked, private_folder, write_durably
from ccgforge.corpus.patches.folder_listing import SUFFIX, list_patch_files
from ccgforge.corpus.patches.git import read_stages, unmerged_files
from ccgforge.corpus.patches.patch import PatchFile
from ccgforge.corpus.patches.patch_reader import PatchFileError, read_patches
from ccgforge.corpus.patches.patch_writer import write_patches
from ccgforge.corpus.patches.store import LOCK_SECONDS
from ccgforge.corpus.patches.three_way import merge_files
from ccgforge.corpus.patches.unmerged import read_sides


@dataclass(slots=True)
class GitMerge:
    """The files that were merged, and their disagreements. `notices` say what was not kept."""

    files: list[str] = field(default_factory=list)
    disagreements: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)

    def add(self, place: str, merged: PatchFile, notices: list[str]) -> None:
        self.files.append(place)
        self.disagreements += (patch.id for patch in merged.patches if patch.is_disputed)
        self.notices += notices


def merge_for_git(base: Path, ours: Path, theirs: Path, name: str | None) -> GitMerge:
    """Merge into `ours`. All three are git's temporary files, so messages use `name`."""
    contents = [path.read_bytes() for path in (base, ours, theirs)]
    place = name or _name_within(contents)
    merged, notices = merge_files(*read_sides(contents, place))
    write_durably(ours, write_patches(merged), ours.with_name(f".{ours.name}.draft"))
    report = GitMerge()
    report.add(place, merged, notices)
    return report


def finish_merge(folder: Path) -> GitMerge:
    """Merge the patch files that git lists as unmerged, keeping any work done in them since."""
    report, paths = GitMerge(), list_patch_files(folder).paths
    with locked(folder, LOCK_SECONDS):
        for name, stages in unmerged_files(folder).items():
            path = Path(paths[name]) if name in paths else inside(folder, name + SUFFIX)
            try:
                merged, notices = merge_files(*read_sides(read_stages(folder, stages), str(path)))
            except CcgforgeError as error:
                report.problems.append(str(error))
                continue
            if path.exists():
                data = path.read_bytes()
                try:
                    present = read_patches(data, str(path))
                    merged, _ = merge_files(PatchFile(""), merged, present)
                except PatchFileError:  # It has conflict markers, and perhaps edits by hand.
                    copy = private_folder(folder) / f"unmerged/{name}{SUFFIX}"
                    write_durably(copy, data, private_folder(folder) / "draft")
            merged = replace(merged, source=merged.source or name)
            write_durably(path, write_patches(merged), private_folder(folder) / "draft")
            report.add(str(path), merged, notices)
    return report


def _name_within(contents: list[bytes]) -> str:
    for data in contents:
        with suppress(PatchFileError):
            return read_patches(data, "").source + SUFFIX
    return "the patch file"
