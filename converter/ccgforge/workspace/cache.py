"""Results kept in the user's cache folder. Any entry may be deleted or damaged with no harm."""

from __future__ import annotations

import hashlib
import os
import pickle
import sys
import threading
import time
import zlib
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ccgforge.model.digests import digest_of
from ccgforge.model.version import VERSION
from ccgforge_resources import ROOT, TABLES

VARIABLE = "CCGFORGE_CACHE"
MAX_BYTES = 1 << 30
_SUFFIX = ".ccgforge-cache"
_SWEEP_SECONDS = 3600


@cache
def code_digest() -> bytes:
    """A hash of the converter's code and tables, so that editing either empties the cache."""
    digest = hashlib.sha256(f"{VERSION} {sys.version}".encode())
    package = Path(__file__).parents[1]
    paths = (*package.rglob("*.py"), *TABLES.rglob("*.*"), *(ROOT / "schema").glob("*"))
    for path in sorted(paths):
        with suppress(OSError):
            digest.update(path.name.encode() + path.read_bytes())
    if getattr(sys, "frozen", False):
        # A desktop bundle has its code inside the program.
        status = Path(sys.executable).stat()
        digest.update(f"{status.st_size} {status.st_mtime_ns}".encode())
    return digest.digest()


@dataclass(frozen=True, slots=True)
class Cache:
    """One file for each value. With no folder, nothing is kept."""

    folder: Path | None

    @classmethod
    def default(cls) -> Cache:
        """The folder that CCGFORGE_CACHE names (`off` for none), or else the system's."""
        if chosen := os.environ.get(VARIABLE):
            return cls(None if chosen == "off" else Path(chosen).absolute())
        from platformdirs import user_cache_path

        return cls(user_cache_path("ccgforge", appauthor=False))

    def get(self, key: str) -> object:
        """The value under a key, or None."""
        if self.folder is None:
            return None
        path = _path(self.folder, key)
        try:
            saved_key, value = pickle.loads(zlib.decompress(path.read_bytes()))
            os.utime(path)
        except Exception:  # Damaged bytes can make pickle raise nearly anything.
            return None
        return value if saved_key == key else None

    def put(self, key: str, value: object) -> None:
        if self.folder is None:
            return
        path = _path(self.folder, key)
        draft = path.with_name(f"{os.getpid()}-{threading.get_ident()}{_SUFFIX}")
        with suppress(OSError):
            # Entries hold the corpus's words, which may be licensed to this user alone.
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            try:
                draft.write_bytes(zlib.compress(pickle.dumps((key, value), -1), 1))
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)

    def sweep(self, limit: int = MAX_BYTES) -> None:
        """Once an hour, drop the entries that were used longest ago until the rest fit."""
        if self.folder is None:
            return
        marker = self.folder / "swept"
        with suppress(OSError):
            if marker.exists() and abs(time.time() - marker.stat().st_mtime) < _SWEEP_SECONDS:
                return
            marker.touch()
            entries = [(path.stat(), path) for path in self.folder.glob(f"*{_SUFFIX}")]
            for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime):
                limit -= status.st_size
                if limit < 0:
                    path.unlink()


def _path(folder: Path, key: str) -> Path:
    return folder / (digest_of(code_digest(), key)[:40] + _SUFFIX)
