"""Replacing an export: all files are written aside first, and moved into place at the end."""

from __future__ import annotations

import filecmp
import json
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ccgforge.core.errors import AttentionError, CcgforgeError
from ccgforge.corpus.index.workers import interrupts_held
from ccgforge.corpus.patches.durable import PRIVATE, inside, locked, write_durably

_MANIFEST = "files.json"


class Staging:
    """An unfinished export: files that are written aside until all can be moved into place."""

    def __init__(self, out: Path) -> None:
        self._out = out
        self._private = out / PRIVATE
        self._work = self._private / "unfinished"
        self._files: dict[str, Path] = {}

    @property
    def files(self) -> Mapping[str, Path]:
        """Where each file that is written so far can be read."""
        return self._files

    def append(self, name: str, data: bytes) -> None:
        if name not in self._files:
            self._files[name] = self._work / str(len(self._files))
        with self._files[name].open("ab") as stream:
            stream.write(data)

    def _begin(self) -> None:
        self._clear()
        self._work.mkdir()

    def _clear(self) -> None:
        shutil.rmtree(self._work, ignore_errors=True)

    def _commit(self) -> None:
        ours = self._read_manifest()
        moves: list[tuple[Path | None, Path]] = []
        folders: dict[str, Path] = {}
        for name in sorted(ours | self._files.keys()):
            parent, _, leaf = name.rpartition("/")
            if parent not in folders:
                folders[parent] = inside(self._out, parent) if parent else self._out
            path, new = folders[parent] / leaf, self._files.get(name)
            if new is None:
                if path.is_file():
                    moves.append((None, path))
            elif not (path.is_file() and filecmp.cmp(new, path, shallow=False)):
                if path.is_dir() or (name not in ours and (path.exists() or path.is_symlink())):
                    raise CcgforgeError(
                        f"{path} is in the way, and ccgforge did not write it. "
                        "Move it, or export to another folder"
                    )
                moves.append((new, path))
        filecmp.clear_cache()
        with interrupts_held():
            # Should the power fail now, the next export still knows every file that may be ours.
            self._write_manifest(ours | self._files.keys())
            try:
                self._move(moves)
            except BaseException:
                with suppress(OSError):
                    self._write_manifest(ours)
                raise
            self._write_manifest(set(self._files))
            for new, path in moves:
                if new is None:
                    self._remove_empty_folders(path)

    def _move(self, moves: list[tuple[Path | None, Path]]) -> None:
        """Put each new file in its place. If one cannot be, put back all the old ones."""
        done: list[tuple[Path, Path]] = []
        try:
            for number, (new, path) in enumerate(moves):
                steps = [(path, self._work / f"old-{number}")] if path.exists() else []
                if new is not None:
                    path.parent.mkdir(parents=True, exist_ok=True)
                    steps.append((new, path))
                for source, target in steps:
                    source.replace(target)
                    done.append((source, target))
        except BaseException:
            for source, target in reversed(done):
                target.replace(source)
            raise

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


@contextmanager
def staged(out: Path) -> Iterator[Staging]:
    """Collect an export. It replaces the previous one only if the block ends without an error."""
    staging = Staging(out)
    try:
        with locked(out, seconds=2):
            try:
                staging._begin()
                yield staging
                staging._commit()
            finally:
                staging._clear()
    except OSError as error:
        path = str(error.filename2 or error.filename or "")
        place = f"{path}: " if path not in ("", str(out)) and PRIVATE not in path else ""
        raise AttentionError(f"cannot export to {out}: {place}{error.strerror or error}") from None
