"""A folder of patch files that other programs may change at any time."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from ccgforge.model.errors import AttentionError, CcgforgeError
from ccgforge.patches.durable import inside, locked, private_folder, sync_folder, write_durably
from ccgforge.patches.merge import merge_changes
from ccgforge.patches.patch import Patch, PatchFile
from ccgforge.patches.patch_reader import PatchFileError, read_patches
from ccgforge.patches.patch_writer import write_patches

SUFFIX = ".xml"
LOCK_SECONDS = 10.0
Change = tuple[Patch | None, Patch | None]


class NotSavedError(AttentionError):
    """A change is made in memory, but could not be written."""


class PatchStore:
    """Patch files by the name of their source file, with unsaved changes laid over them.

    A change is kept as (old patch, new patch) until it is saved, and is merged into whatever the
    file holds by then. With no folder, all changes stay in memory.
    """

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        self._parsed: dict[str, tuple[bytes, PatchFile]] = {}
        self._changes: dict[str, list[Change]] = {}
        self._locked = False

    @property
    def unsaved(self) -> bool:
        return bool(self._changes)

    def stamps(self) -> dict[str, object]:
        """For each patch file on the disk, a value that changes when the file does."""
        stamps: dict[str, object] = {}
        folders = [(os.fspath(self.folder), "")] if self.folder and self.folder.is_dir() else []
        while folders:
            path, prefix = folders.pop()
            with os.scandir(path) as entries:
                for entry in entries:
                    if entry.name.startswith("."):
                        continue
                    if entry.is_dir(follow_symlinks=False):
                        folders.append((entry.path, f"{prefix}{entry.name}/"))
                    elif entry.name.endswith(SUFFIX):
                        stamps[prefix + entry.name.removesuffix(SUFFIX)] = _stamp(entry.path)
        return stamps

    def names(self) -> list[str]:
        return sorted(self.stamps().keys() | self._changes.keys())

    def copy(self) -> PatchStore:
        """The same folder and unsaved changes, for another thread to read."""
        twin = PatchStore(self.folder)
        twin._changes = {name: list(changes) for name, changes in self._changes.items()}
        return twin

    def copy_to(self, target: PatchStore) -> list[str]:
        """Give another store all patches as changes. Returns messages for files that cannot go."""
        messages = []
        for name in self.names():
            try:
                file = self.read(name)
            except PatchFileError as error:
                messages.append(f"not copied: {error}")
                file = self._with_changes(self._parsed.get(name, (b"", PatchFile(name)))[1], name)
            for patch in file.patches:
                target.change(name, None, patch)
        return messages

    def place(self, name: str) -> str:
        """A patch file as messages name it."""
        return str((self.folder or Path()) / (name + SUFFIX))

    def content(self, name: str) -> bytes | None:
        """A patch file's bytes with its unsaved changes, or None if there is no such file."""
        return write_patches(self.read(name)) if name in self._changes else self._bytes(name)

    def read(self, name: str) -> PatchFile:
        """Raises PatchFileError for a file that is damaged or too new."""
        data = self._bytes(name)
        if data is None:
            file = PatchFile(name)
        elif name in self._parsed and self._parsed[name][0] == data:
            file = self._parsed[name][1]
        else:
            file = read_patches(data, self.place(name))
            self._remember(name, data, file)
        return self._with_changes(file, name)

    def _with_changes(self, file: PatchFile, name: str) -> PatchFile:
        for old, new in self._changes.get(name, ()):
            file = _changed(file, old, new)
        return file

    def change(self, name: str, old: Patch | None, new: Patch | None) -> None:
        """Put `new` in the place of `old`, in memory. Files are saved in the order of changes."""
        self._changes.setdefault(name, []).append((old, new))

    def create(self, files: dict[str, bytes]) -> None:
        """Write those of these files that the folder does not have yet."""
        if self.folder is not None:
            with self._saving(self.folder):
                for name, data in files.items():
                    path = inside(self.folder, name)
                    if not path.exists():
                        write_durably(path, data, private_folder(self.folder) / "draft")

    def save(self) -> dict[str, tuple[object, object]]:
        """Write all changes, and return each file's stamp before and after.

        Raises NotSavedError, and then keeps the changes that it could not write.
        """
        stamps = {}
        if self.folder is not None and self._changes:
            with self._saving(self.folder):
                for name in list(self._changes):
                    before = _stamp(self.place(name))
                    self._write(self.folder, name)
                    stamps[name] = before, _stamp(self.place(name))
                    del self._changes[name]
        return stamps

    @contextmanager
    def _saving(self, folder: Path) -> Iterator[None]:
        try:
            with self._lock(folder):
                yield
        except (OSError, CcgforgeError) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            raise NotSavedError(f"cannot save in {folder}: {cause}") from None

    @contextmanager
    def exclusive(self) -> Iterator[None]:
        """Hold the folder from a reading to the save that depends on it."""
        with ExitStack() as stack:
            if self.folder is not None:
                # With no lock the change is still made in memory, and `save` reports the cause.
                with suppress(OSError, CcgforgeError):
                    stack.enter_context(self._lock(self.folder))
            yield

    @contextmanager
    def _lock(self, folder: Path) -> Iterator[None]:
        if self._locked:
            yield
            return
        with locked(folder, LOCK_SECONDS):
            self._locked = True
            try:
                yield
            finally:
                self._locked = False

    def _write(self, folder: Path, name: str) -> None:
        file, path = replace(self.read(name), source=name), self._path(name)
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError(0, f"{path.name} is read-only")
        if file.patches or file.comments:
            data = write_patches(file)
            write_durably(path, data, private_folder(folder) / "draft")
            self._remember(name, data, file)
        else:
            path.unlink(missing_ok=True)
            sync_folder(path.parent)

    def _remember(self, name: str, data: bytes, file: PatchFile) -> None:
        self._parsed.pop(name, None)
        self._parsed[name] = data, file
        if len(self._parsed) > 32:
            del self._parsed[next(iter(self._parsed))]

    def _path(self, name: str) -> Path:
        try:
            return inside(self.folder or Path(), name + SUFFIX)
        except CcgforgeError as error:
            raise PatchFileError(str(error)) from None

    def _bytes(self, name: str) -> bytes | None:
        if self.folder is None:
            return None
        path = self._path(name)
        try:
            return path.read_bytes()
        except (FileNotFoundError, NotADirectoryError):
            return None
        except OSError as error:
            raise PatchFileError(f"{path}: cannot be read: {error.strerror}") from None


def _stamp(path: str) -> object:
    try:
        status = os.lstat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def _changed(file: PatchFile, old: Patch | None, new: Patch | None) -> PatchFile:
    patches = {patch.key: patch for patch in file.patches}
    theirs = patches.pop(old.key, None) if old else None
    if theirs is None and new is not None:
        theirs = patches.pop(new.key, None)
    if merged := merge_changes(old, new, theirs):
        patches[merged.key] = merged
    return replace(file, patches=tuple(patches.values()))
