"""Writing a file so that a crash leaves the old content or the new, and locking a folder."""

import os
import shutil
import stat
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ccgforge.core.errors import CcgforgeError

PRIVATE = ".ccgforge"
_ANYONE_MAY_WRITE = 0o666
# The pauses, in seconds, between tries to replace a file that another program has open.
_PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5)


def inside(folder: Path, name: str) -> Path:
    """The path of `name` below `folder`. Neither `..` nor a link may lead out of the folder."""
    path = folder / name
    if "\0" in name or not _is_below(folder, name):
        raise CcgforgeError(f"{path} leads outside {folder}, so it is not used")
    return path


def _is_below(folder: Path, name: str) -> bool:
    path = folder / name
    if path.name == name != ".." and not os.path.islink(path):  # noqa: PTH114  (it never raises)
        return True
    return folder.resolve() in Path(os.path.realpath(path)).parents


def make_folder(path: Path) -> None:
    """Make a folder and its parents. Inside a group's folder, the group can write there too."""
    if not path.is_dir():
        make_folder(path.parent)
        path.mkdir(exist_ok=True)
        with suppress(OSError):
            shared = path.parent.stat().st_mode
            # Anyone may write in a folder for temporary files, but that shares nothing.
            if shared & (stat.S_IWGRP | stat.S_IWOTH) and not shared & stat.S_ISVTX:
                path.chmod(stat.S_IMODE(path.stat().st_mode | shared))


def private_folder(folder: Path) -> Path:
    """The place in a folder for its lock and unfinished files, which git ignores."""
    private = inside(folder, PRIVATE)
    ignore = inside(folder, f"{PRIVATE}/.gitignore")
    if not ignore.exists():
        make_folder(private)
        ignore.write_bytes(b"*\n")
    return private


@contextmanager
def locked(folder: Path, seconds: float) -> Iterator[None]:
    """Keep other ccgforge processes out of a folder. The lock ends with its process."""
    from filelock import FileLock, Timeout

    private_folder(folder)
    path = inside(folder, f"{PRIVATE}/lock")
    if path.exists() and not os.access(path, os.W_OK):  # An earlier release made it for one user.
        path.unlink(missing_ok=True)
    lock = FileLock(path, mode=_ANYONE_MAY_WRITE)
    try:
        lock.acquire(timeout=seconds, poll_interval=0.005)
    except Timeout:
        raise TimeoutError(0, "another ccgforge is writing there") from None
    try:
        yield
    finally:
        lock.release()


def write_durably(path: Path, data: bytes, draft: Path) -> None:
    """Replace a file in one step, by way of `draft`, and return once it is on the disk."""
    make_folder(path.parent)
    try:
        draft.unlink(missing_ok=True)
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            _sync(stream.fileno())
        with suppress(OSError):
            shutil.copymode(path, draft)
        when_free(lambda: draft.replace(path))
    except BaseException:
        with suppress(OSError):
            draft.unlink()
        raise
    sync_folder(path.parent)


def remove_durably(path: Path) -> None:
    when_free(lambda: path.unlink(missing_ok=True))
    sync_folder(path.parent)


def sync_folder(folder: Path) -> None:
    """Make a renaming last. Windows and some network drives cannot sync a folder."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            _sync(descriptor)
        finally:
            os.close(descriptor)


def _sync(descriptor: int) -> None:
    """On macOS, `fsync` leaves the data in the drive's cache, and F_FULLFSYNC does not."""
    if sys.platform == "darwin":
        import fcntl

        with suppress(OSError):  # Not every file system has it.
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)
            return
    os.fsync(descriptor)


def when_free(change: Callable[[], object]) -> None:
    """Windows refuses to replace a file while a virus scanner or an indexer is reading it."""
    for pause in _PAUSES if sys.platform == "win32" else ():
        try:
            change()
            return
        except PermissionError:
            time.sleep(pause)
    change()
