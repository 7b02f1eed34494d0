"""A patch file in which git's merge is not finished: noticing one, and finishing it."""

from pathlib import Path

from ccgforge.corpus.patches.git import read_stages, unmerged_files
from ccgforge.corpus.patches.history import keys_in_force
from ccgforge.corpus.patches.patch import PatchFile
from ccgforge.corpus.patches.patch_reader import PatchFileError, read_patches
from ccgforge.corpus.patches.three_way import merge_files

SIDES = ("the common ancestor", "our side", "their side")


def read_sides(contents: list[bytes], place: str) -> list[PatchFile]:
    """The three `SIDES` of the file at `place`. One that lacks the file is empty."""
    return [
        read_patches(data, f"{place} ({side})") if data else PatchFile("")
        for data, side in zip(contents, SIDES, strict=True)
    ]


def check_merged(folder: Path, name: str, data: bytes | None, place: str) -> None:
    """Refuse a file that git lists as unmerged, unless it knows of all that both branches have."""
    stages = unmerged_files(folder).get(name)
    if stages is None:
        return
    merged, _ = merge_files(*read_sides(read_stages(folder, stages), place))
    present = read_patches(data, place) if data else PatchFile(name)
    if not _known(merged) <= _known(present):
        raise PatchFileError(
            f"{place}: git has not merged this file, and it lacks one branch's work. Before "
            f"`git add`, run: ccgforge merge-driver --finish {folder}"
        )


def _known(file: PatchFile) -> set[tuple[str, str, int]]:
    """Each key with its sentence's words, once as it stands and once for each withdrawal."""
    known = set()
    for patch in file.patches:
        known |= {(patch.words, key, 0) for key in (*keys_in_force(patch), *patch.history.covered)}
        for key, times, _ in patch.history.withdrawals:
            known |= {(patch.words, key, count) for count in range(times + 1)}
    return known
