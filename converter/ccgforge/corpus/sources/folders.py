"""The files of a source folder, less what is hidden and what ccgforge itself wrote there."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

from ccgforge.core.errors import CcgforgeError

_BACKUP_SUFFIXES = ("~", ".bak", ".orig")
_EXPORT_SIGNS = ("status.jsonl", "data")
_EXPORTED = (*_EXPORT_SIGNS, "report.txt", ".ccgforge")
_CONFIG = "ccgforge.toml"


def is_export(folder: Path) -> bool:
    return all(os.access(folder / name, os.F_OK) for name in _EXPORT_SIGNS)


def walk(root: Path, notes: list[str]) -> Iterator[tuple[Path, PurePosixPath]]:
    """The files below a folder in the order of their names. Links are followed once."""
    seen: set[Path] = set()
    stack = [(root, PurePosixPath())]
    while stack:
        path, relative = stack.pop()
        name = relative.name
        if name.startswith(".") or name == "__MACOSX":
            notes.append(f"{relative}: skipped: it is hidden")
        elif name.endswith(_BACKUP_SUFFIXES):
            notes.append(f"{relative}: skipped: it is a backup")
        elif os.path.isfile(path):  # noqa: PTH113  (Path.is_file raises where access is denied)
            if name != _CONFIG and not _is_patch_file(path):
                yield path, relative
        elif not os.path.isdir(path):  # noqa: PTH112
            notes.append(f"{relative}: skipped: it is a broken link or no ordinary file")
        elif (real := path.resolve()) not in seen:
            seen.add(real)
            try:
                names = set(os.listdir(path))  # noqa: PTH208
            except OSError as error:
                raise CcgforgeError(f"{path}: cannot be read: {error.strerror}") from error
            if names.issuperset(_EXPORT_SIGNS):
                notes.append(f"{relative if name else 'data'}: skipped: it is an export")
                names = set() if name else names.difference(_EXPORTED)
            elif _CONFIG in names:
                names.discard(".ccgforge")
            stack += [(path / child, relative / child) for child in sorted(names, reverse=True)]


def _is_patch_file(path: Path) -> bool:
    if path.name.endswith(".xml"):
        with suppress(OSError), path.open("rb") as stream:
            return b"<patches " in stream.read(200)
    return False
