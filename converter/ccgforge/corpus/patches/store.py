"""A folder of patch files that other programs may change at any time."""

from __future__ import annotations

import os
import stat
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from ccgforge.core.errors import AttentionError, CcgforgeError
from ccgforge.corpus.patches.durable import (
    inside,
    locked,
    private_folder,
    remove_durably,
    write_durably,
)
from ccgforge.corpus.patches.folder_listing import (
    CAPITAL_SUFFIX,
    SUFFIX,
    PatchListing,
    list_patch_files,
)
from ccgforge.corpus.patches.git import is_in_repository
from ccgforge.corpus.patches.patch import Patch, PatchFile, PatchKey
from ccgforge.corpus.patches.patch_reader import PatchFileError, read_patches
from ccgforge.corpus.patches.patch_writer import (
    file_order,
    join_elements,
    split_elements,
    write_patch,
)
from ccgforge.corpus.patches.three_way import merge_changes
from ccgforge.corpus.patches.unmerged import check_merged

LOCK_SECONDS = 10.0
_MOST_LOADED = 32
Change = tuple[Patch | None, Patch | None]


class NotSavedError(AttentionError):
    """An error for a change that is made in memory, but could not be written."""


class PatchTable:
    """One file's patches by key. It keeps their XML, so a save serialises only what changed."""

    def __init__(self, file: PatchFile, data: bytes | None = None) -> None:
        self.patches: dict[PatchKey, Patch] = {patch.key: patch for patch in file.patches}
        self.comments = file.comments
        elements = split_elements(data, file) if data else None
        elements = elements or [write_patch(patch).encode() for patch in file.patches]
        in_order = sorted(zip(map(file_order, file.patches), elements, strict=True))
        self._order = [place for place, _ in in_order]
        self._elements = [element for _, element in in_order]

    def change(self, old: Patch | None, new: Patch | None) -> None:
        """Put `new` in the place of `old`. If someone else has changed `old`, merge the two."""
        keys = (patch.key for patch in (old, new) if patch)
        theirs = next((self._remove(key) for key in keys if key in self.patches), None)
        if merged := merge_changes(old, new, theirs):
            if merged.key in self.patches:
                self._remove(merged.key)
            at = bisect_left(self._order, file_order(merged))
            self._order.insert(at, file_order(merged))
            self._elements.insert(at, write_patch(merged).encode())
            self.patches[merged.key] = merged

    def add_comments(self, comments: Iterable[str]) -> None:
        self.comments = (*self.comments, *(text for text in comments if text not in self.comments))

    def to_xml(self, source: str) -> bytes:
        return join_elements(source, self.comments, self._elements)

    def _remove(self, key: PatchKey) -> Patch:
        at = bisect_left(self._order, file_order(self.patches[key]))
        del self._order[at], self._elements[at]
        return self.patches.pop(key)


@dataclass(slots=True)
class _LoadedFile:
    """A patch file in memory.

    `data` is what the disk had when the file had `stamp`. `table` has unsaved changes too.
    """

    table: PatchTable
    data: bytes | None
    stamp: object = None


class PatchStore:
    """Patch files by the name of their source file, including changes that are not saved yet.

    A change is kept as (old patch, new patch) until it is saved, and is merged into whatever the
    file holds by then. With no folder, all changes stay in memory.
    """

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        self._loaded: dict[str, _LoadedFile] = {}
        self._changes: dict[str, list[Change]] = {}
        self._comments: dict[str, tuple[str, ...]] = {}
        self._locked = False

    @property
    def unsaved(self) -> bool:
        return bool(self._changes)

    def stamps(self) -> dict[str, object]:
        """For each patch file on the disk, a value that changes when the file does."""
        return {name: _stamp(path) for name, path in self.listing().paths.items()}

    def listing(self) -> PatchListing:
        if self.folder is None or not self.folder.is_dir():
            return PatchListing()
        return list_patch_files(self.folder)

    def names(self) -> list[str]:
        return sorted(self.listing().paths.keys() | self._changes.keys())

    def copy(self) -> PatchStore:
        """The same folder and unsaved changes, for another thread to read."""
        other = PatchStore(self.folder)
        other._changes = {name: list(changes) for name, changes in self._changes.items()}
        return other

    def copy_to(self, target: PatchStore) -> list[str]:
        """Give another store all patches as changes. Returns messages for files that cannot go."""
        messages = []
        for name in self.names():
            try:
                table = self.read(name)
            except PatchFileError as error:
                messages.append(f"not copied: {error}")
                table = (self._loaded.get(name) or self._load(name, None)).table
            for patch in table.patches.values():
                target.change(name, None, patch)
            target.add_comments(name, table.comments)
        return messages

    def place(self, name: str) -> str:
        """A patch file as messages name it."""
        return str((self.folder or Path()) / self._file_name(name))

    def content(self, name: str) -> bytes | None:
        """A patch file's bytes with its unsaved changes, or None if there is no such file."""
        return self.read(name).to_xml(name) if name in self._changes else self._bytes(name)

    def read(self, name: str) -> PatchTable:
        """A file's patches. The table is the same object until another program changes the file.

        Raises PatchFileError for a file that is damaged or too new.
        """
        loaded = self._loaded.get(name)
        stamp = _stamp(self.place(name)) if self.folder else None
        if loaded is None or stamp is None or stamp != loaded.stamp:
            data = self._bytes(name)
            if loaded is None or data != loaded.data:
                loaded = self._load(name, data)
            loaded.stamp = stamp
        return loaded.table

    def _load(self, name: str, data: bytes | None) -> _LoadedFile:
        file = PatchFile(name) if data is None else read_patches(data, self.place(name))
        loaded = _LoadedFile(PatchTable(file, data), data)
        loaded.table.add_comments(self._comments.get(name, ()))
        for old, new in self._changes.get(name, ()):
            loaded.table.change(old, new)
        self._loaded.pop(name, None)
        self._loaded[name] = loaded
        if len(self._loaded) > _MOST_LOADED:
            del self._loaded[next(iter(self._loaded))]
        return loaded

    def change(self, name: str, old: Patch | None, new: Patch | None) -> None:
        """Put `new` in the place of `old`, in memory. Files are saved in the order of changes."""
        self._changes.setdefault(name, []).append((old, new))
        if name in self._loaded:
            self._loaded[name].table.change(old, new)

    def add_comments(self, name: str, comments: tuple[str, ...]) -> None:
        """Give a file those of the comments that it does not have, in memory."""
        if comments:
            self._changes.setdefault(name, [])
            self._comments[name] = tuple(dict.fromkeys((*self._comments.get(name, ()), *comments)))
            if name in self._loaded:
                self._loaded[name].table.add_comments(comments)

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
                    self._comments.pop(name, None)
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
        """Lock other writers out, from reading a patch until the change to it is saved."""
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
            # A coarse clock can hide a change from a stamp, so a writer compares the bytes once.
            for loaded in self._loaded.values():
                loaded.stamp = None
            try:
                yield
            finally:
                self._locked = False

    def _write(self, folder: Path, name: str) -> None:
        table, path = self.read(name), self._path(name)
        # In a shared folder it may be another user's file, and can be replaced all the same.
        if path.exists() and not path.stat().st_mode & stat.S_IWUSR:
            raise PermissionError(0, f"{path.name} is read-only")
        # Git asks no merge driver about a file that one branch has deleted, so it stays there.
        is_kept = table.patches or table.comments or (path.exists() and is_in_repository(folder))
        data = table.to_xml(name) if is_kept else None
        if data:
            write_durably(path, data, private_folder(folder) / "draft")
        else:
            remove_durably(path)
        self._loaded[name] = _LoadedFile(table, data, _stamp(self.place(name)))

    def _file_name(self, name: str) -> str:
        if self.folder is not None and not os.path.lexists(f"{self.folder}/{name}{SUFFIX}"):
            is_in_capitals = os.path.lexists(f"{self.folder}/{name}{CAPITAL_SUFFIX}")
            if is_in_capitals:
                return name + CAPITAL_SUFFIX
            # The disk may have its accents in another normal form.
            if not name.isascii() and (path := self.listing().paths.get(name)):
                return Path(path).relative_to(self.folder).as_posix()
        return name + SUFFIX

    def _path(self, name: str) -> Path:
        try:
            return inside(self.folder or Path(), self._file_name(name))
        except CcgforgeError as error:
            raise PatchFileError(str(error)) from None

    def _bytes(self, name: str) -> bytes | None:
        if self.folder is None:
            return None
        path = self._path(name)
        try:
            data = path.read_bytes()
        except (FileNotFoundError, NotADirectoryError):
            data = None
        except OSError as error:
            raise PatchFileError(f"{path}: cannot be read: {error.strerror}") from None
        check_merged(self.folder, name, data, str(path))
        return data


def _stamp(path: str) -> object:
    try:
        status = os.stat(path)  # noqa: PTH116  (faster than Path, for thousands of files)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
