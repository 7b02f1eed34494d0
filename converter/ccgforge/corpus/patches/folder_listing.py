"""Finding the patch files of a folder. Each is either used, or named as one that is not."""

from __future__ import annotations

import os
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from ccgforge.core.names import composed

SUFFIX = ".xml"
# Some copying programs and file systems put a suffix into capitals.
CAPITAL_SUFFIX = ".XML"
ANNOTATORS = "annotators"
CONFIG = "ccgforge.toml"


@dataclass(slots=True)
class PatchListing:
    """The patch files that were found in a folder.

    `paths` are keyed by the source file's name. `unused` has a message for each other file.
    """

    paths: dict[str, str] = field(default_factory=dict)
    unused: dict[str, str] = field(default_factory=dict)


def list_patch_files(folder: Path) -> PatchListing:
    """The patch files below a folder, without those in its annotators' own folders."""
    listing, root = PatchListing(), os.path.realpath(folder)
    waiting, linked = [(os.fspath(folder), "")], {root}
    while waiting:
        path, prefix = waiting.pop()
        try:
            with os.scandir(path) as found:
                entries = sorted(found, key=lambda entry: entry.name, reverse=True)
        except OSError as error:
            listing.unused[prefix] = f"{path}: cannot be read: {error.strerror}"
            continue
        for entry in entries:
            name = prefix + entry.name
            if not (Path(entry).is_dir() if entry.is_symlink() else entry.is_dir()):
                _add_file(listing, name, entry)
            elif entry.name.startswith(".") or _is_annotators(prefix, entry):
                continue
            elif not entry.is_symlink():
                waiting.append((entry.path, f"{name}/"))
            elif _leads_to_new_files(target := os.path.realpath(entry), root, linked):
                # Its files are listed so that reading them fails with their names.
                linked.add(target)
                waiting.append((entry.path, f"{name}/"))
    # Ids have composed accents. A second file of the same name keeps its own, and is merged in.
    for name in [name for name in listing.paths if not name.isascii()]:
        if composed(name) not in listing.paths:
            listing.paths[composed(name)] = listing.paths.pop(name)
    return listing


def _add_file(listing: PatchListing, name: str, entry: os.DirEntry[str]) -> None:
    source, suffix = name[: -len(SUFFIX)], name[-len(SUFFIX) :]
    if suffix.lower() != SUFFIX or (entry.name.startswith(".") and not _has_patches(entry.path)):
        return
    if suffix not in (SUFFIX, CAPITAL_SUFFIX):
        listing.unused[name] = f"{entry.path}: not used: rename it to end in {SUFFIX}"
    elif source in listing.paths:
        listing.unused[name] = f"{entry.path}: not used, because {source}{SUFFIX} is there too"
    else:
        listing.paths[source] = entry.path


def _is_annotators(prefix: str, entry: os.DirEntry[str]) -> bool:
    return prefix == f"{ANNOTATORS}/" and Path(entry.path, CONFIG).exists()


def _leads_to_new_files(target: str, root: str, linked: set[str]) -> bool:
    is_related = Path(target).is_relative_to(root) or Path(root).is_relative_to(target)
    return target not in linked and not is_related


def _has_patches(path: str) -> bool:
    """Editors and file systems leave hidden files with the names of others."""
    with suppress(OSError), Path(path).open("rb") as stream:
        return b"<patches" in stream.read(400)
    return False
