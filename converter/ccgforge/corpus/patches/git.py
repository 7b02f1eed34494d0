"""Patch files in a git repository: setting up the merge driver, and finding what git left unmerged.

If git cannot run a driver, it leaves our side in the file, with no conflict marker.
"""

from __future__ import annotations

import os
import shlex
import subprocess
import sys
from functools import lru_cache
from pathlib import Path

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.names import composed
from ccgforge.corpus.patches.durable import private_folder, write_durably
from ccgforge.corpus.patches.folder_listing import SUFFIX

ATTRIBUTES = ".gitattributes"
# The installed driver's exit status for a merged file that has a disagreement. Python itself ends
# with 1 if it cannot start ccgforge, and that must be told apart.
DISAGREEMENT_STATUS = 3
_RULE = b"*.xml merge=ccgforge"
# A folder may come from anyone, so its repository's settings get to run no program.
_SAFE_SETTINGS = ("-c", "core.fsmonitor=false", "-c", "protocol.allow=never")
_STAGES = (b"1", b"2", b"3")


def install_driver(folder: Path) -> None:
    """Have this clone merge the folder's patch files with this installation of ccgforge."""
    if not is_in_repository(folder):
        raise CcgforgeError(f"{folder} is in no git repository")
    _git(folder, "config", "--local", "merge.ccgforge.name", "ccgforge patch files")
    _git(folder, "config", "--local", "merge.ccgforge.driver", driver_command())
    path = folder / ATTRIBUTES
    data = path.read_bytes() if path.exists() else b""
    if b"\0" in data:  # PowerShell's `>>` writes UTF-16, which git cannot read.
        data = data.replace(b"\0", b"").replace(b"\xff\xfe", b"")
    lines = data.splitlines()
    lines += [] if _RULE in lines else [_RULE]
    write_durably(path, b"\n".join(lines) + b"\n", private_folder(folder) / "draft")


def driver_command() -> str:
    """What git runs, through `sh` on every system. If ccgforge fails, git merges by lines."""
    program = [Path(sys.executable).as_posix()]
    if not getattr(sys, "frozen", False):
        program += ["-P", "-m", "ccgforge"]
    call = shlex.join(program).replace("%", "%%")
    return (
        f"{call} merge-driver --name %P %O %A %B; "
        f"case $? in 0) ;; {DISAGREEMENT_STATUS}) exit 1;; "
        "*) git merge-file -L ours -L base -L theirs %A %O %B; exit 1;; esac"
    )


def unmerged_files(folder: Path) -> dict[str, dict[bytes, str]]:
    """For each patch file that git lists as unmerged, by name, the object of each stage."""
    if not is_in_repository(folder):
        return {}
    real = folder.resolve()
    try:
        status = _index_file(real).stat()
        return _unmerged(real, (status.st_mtime_ns, status.st_size, status.st_ino))
    except (OSError, CcgforgeError):  # Without git, or before a first commit, nothing is unmerged.
        return {}


def read_stages(folder: Path, stages: dict[bytes, str]) -> list[bytes]:
    """The common ancestor, our side and theirs. One that git lacks is empty."""
    return [_blob(folder.resolve(), stages[each]) if each in stages else b"" for each in _STAGES]


@lru_cache(maxsize=16)
def _unmerged(folder: Path, index_stamp: object) -> dict[str, dict[bytes, str]]:
    files: dict[str, dict[bytes, str]] = {}
    for entry in filter(None, _git(folder, "ls-files", "--unmerged", "-z").split(b"\0")):
        facts, _, path = entry.partition(b"\t")
        _, blob, stage = facts.split()
        name = composed(os.fsdecode(path))
        if name.lower().endswith(SUFFIX):
            files.setdefault(name[: -len(SUFFIX)], {})[stage] = blob.decode()
    return files


@lru_cache(maxsize=16)
def _index_file(folder: Path) -> Path:
    return folder / os.fsdecode(_git(folder, "rev-parse", "--git-path", "index").strip())


@lru_cache(maxsize=8)
def _blob(folder: Path, name: str) -> bytes:
    return _git(folder, "cat-file", "blob", name)


def is_in_repository(folder: Path) -> bool:
    real = folder.resolve()
    return any(os.path.lexists(each / ".git") for each in (real, *real.parents))


def _git(folder: Path, *arguments: str) -> bytes:
    try:
        done = subprocess.run(
            ["git", "-C", folder, *_SAFE_SETTINGS, *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=os.environ | {"GIT_NO_LAZY_FETCH": "1"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            check=False,
        )
    except OSError as error:
        raise CcgforgeError(f"cannot run git: {error.strerror}") from None
    if done.returncode:
        raise CcgforgeError(f"git failed in {folder}: {os.fsdecode(done.stderr).strip()}")
    return done.stdout
