"""Replacing an export: all files are written aside first, and moved into place at the end."""

from __future__ import annotations

import filecmp
import json
import shutil
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from ccgforge.core.errors import AttentionError, CcgforgeError
from ccgforge.core.file_names import check_writable_name
from ccgforge.corpus.index.workers import interrupts_held
from ccgforge.corpus.patches.durable import PRIVATE, inside, locked, when_free, write_durably
from ccgforge.corpus.workspace.config import NAME as CONFIG

_MANIFEST = "files.json"


class Staging:
    """An unfinished export: files that are written aside until all can be moved into place."""

    def __init__(self, out: Path) -> None:
        self._out = out
        self._private = out / PRIVATE
        self._work = self._private / "unfinished"
        self._files: dict[str, Path] = {}
        self._moves: list[tuple[Path, Path]] = []

    @property
    def files(self) -> Mapping[str, Path]:
        """Where each file that is written so far can be read."""
        return self._files

    def append(self, name: str, data: bytes) -> None:
        if name not in self._files:
            check_writable_name(self._out / name)
            self._files[name] = self._work / str(len(self._files))
        with self._files[name].open("ab") as stream:
            stream.write(data)

    def _begin(self, is_pack: bool) -> None:
        if not is_pack and CONFIG in self._read_manifest():
            raise CcgforgeError(
                f"{self._out} holds a pack, whose patch files an export would delete. "
                "Use another folder"
            )
        self._clear()
        self._work.mkdir()

    def _clear(self) -> None:
        shutil.rmtree(self._work, ignore_errors=True)

    def _commit(self) -> None:
        ours = self._read_manifest()
        paths = self._paths(ours | self._files.keys())
        stale = [paths[name] for name in sorted(ours - self._files.keys())]
        with interrupts_held():
            # Should the power fail now, the next export still knows every file that may be ours.
            self._write_manifest(ours | self._files.keys())
            try:
                # The stale files go first. On a disk that ignores case or Unicode normal forms,
                # one of them may be the very file that a new name stands for.
                for path in filter(Path.is_file, stale):
                    self._set_aside(path)
                    self._remove_empty_folders(path)
                self._put_in_place(paths, ours)
            except BaseException:
                for source, target in reversed(self._moves):
                    _move(target, source)
                for name in self._files:
                    self._remove_empty_folders(paths[name])
                with suppress(OSError):
                    self._write_manifest(ours)
                raise
            self._write_manifest(set(self._files))

    def _paths(self, names: set[str]) -> dict[str, Path]:
        folder_of = cache(lambda parent: inside(self._out, parent) if parent else self._out)
        parts = {name: name.rpartition("/") for name in sorted(names)}
        return {name: folder_of(parent) / leaf for name, (parent, _, leaf) in parts.items()}

    def _put_in_place(self, paths: Mapping[str, Path], ours: set[str]) -> None:
        """A file that is as it should be is left alone, and so keeps its time of change."""
        placed: dict[str, Path] = {}
        filecmp.clear_cache()
        for name, new in sorted(self._files.items()):
            path = paths[name]
            twin = placed.setdefault(unicodedata.normalize("NFC", name).casefold(), path)
            if twin is not path and path.exists() and path.samefile(twin):
                raise CcgforgeError(
                    f"{twin} and {path} would be one file on this disk. Rename one of their sources"
                )
            if path.is_file() and filecmp.cmp(new, path, shallow=False):
                continue
            if path.is_dir() or (name not in ours and (path.exists() or path.is_symlink())):
                raise CcgforgeError(
                    f"{path} is in the way, and ccgforge did not write it. "
                    "Move it, or export to another folder"
                )
            if path.exists():
                self._set_aside(path)
            _move(new, path)
            self._moves.append((new, path))

    def _set_aside(self, path: Path) -> None:
        aside = self._work / f"old-{len(self._moves)}"
        _move(path, aside)
        self._moves.append((path, aside))

    def _remove_empty_folders(self, path: Path) -> None:
        with suppress(OSError):
            for folder in path.relative_to(self._out).parents[:-1]:
                (self._out / folder).rmdir()

    def _read_manifest(self) -> set[str]:
        path = self._private / _MANIFEST
        if not path.exists():
            return set()
        with suppress(ValueError):
            names = json.loads(path.read_bytes())
            if isinstance(names, list) and all(isinstance(name, str) for name in names):
                return set(names)
        raise CcgforgeError(f"{path} is damaged. Delete the old export, or use another folder")

    def _write_manifest(self, names: set[str]) -> None:
        data = json.dumps(sorted(names), indent=0).encode() + b"\n"
        write_durably(self._private / _MANIFEST, data, self._work / _MANIFEST)


def _move(source: Path, target: Path) -> None:
    if not target.parent.is_dir():
        target.parent.resolve().mkdir(parents=True)
    when_free(lambda: source.replace(target))


@contextmanager
def staged(out: Path, is_pack: bool = False) -> Iterator[Staging]:
    """Collect an export. It replaces the previous one only if the block ends without an error."""
    check_writable_name(out)
    staging = Staging(out)
    try:
        with locked(out, seconds=2):
            try:
                staging._begin(is_pack)
                yield staging
                staging._commit()
            finally:
                staging._clear()
    except OSError as error:
        path = str(error.filename2 or error.filename or "")
        place = f"{path}: " if path not in ("", str(out)) and PRIVATE not in path else ""
        raise AttentionError(f"cannot export to {out}: {place}{error.strerror or error}") from None
