"""The SQLite file in the user's cache folder. It holds the index, and other results of scans.

It is never the truth. If it is missing, damaged, locked or read-only, the work is done again.
"""

from __future__ import annotations

import hashlib
import os
import sqlite3
import sys
import threading
import time
import zlib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from ccgforge.core.version import VERSION
from ccgforge_resources import ROOT

VARIABLE = "CCGFORGE_CACHE"
FILE_NAME = "index-1.sqlite"
MAX_BYTES = 1 << 30
_LARGEST_HASHED_BYTES = 1 << 20
_LOCK_WAIT_SECONDS = 1.0
_PAUSE_SECONDS = 30.0
_DAY_SECONDS = 86_400
_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)
# Every value has a checksum, so there is no need to wait for the disk.
_SETUP = """
PRAGMA synchronous = OFF;
CREATE TABLE IF NOT EXISTS entries (key BLOB PRIMARY KEY, last_used INTEGER, value BLOB);
"""
_DROP_OLDEST = """
DELETE FROM entries WHERE rowid IN (
    SELECT id FROM (
        SELECT rowid AS id, sum(length(value)) OVER (ORDER BY last_used DESC, rowid DESC) AS total
        FROM entries
    ) WHERE total > ?
)
"""


@cache
def code_digest() -> bytes:
    """A hash of the library's code and all its resources. Every key includes it."""
    digest = hashlib.sha256(f"{VERSION} {sys.version}".encode())
    paths = [*Path(__file__).parents[2].rglob("*.py"), *ROOT.rglob("*")]
    if getattr(sys, "frozen", False):
        paths.append(Path(sys.executable))  # A desktop bundle has its code inside the program.
    for path in sorted(path for path in paths if path.suffix != ".pyc"):
        with suppress(OSError):
            status = path.stat()
            if status.st_size > _LARGEST_HASHED_BYTES:
                digest.update(f"{path.name} {status.st_size} {status.st_mtime_ns}".encode())
            else:
                digest.update(path.name.encode() + path.read_bytes())
    return digest.digest()


@dataclass(frozen=True, slots=True)
class Cache:
    """A store of values by key, shared by threads and processes. With no folder, it keeps none."""

    folder: Path | None

    @classmethod
    def default(cls) -> Cache:
        """The folder that CCGFORGE_CACHE names (`off` for none), or else the system's."""
        if chosen := os.environ.get(VARIABLE):
            return cls(None if chosen == "off" else Path(chosen).absolute())
        from platformdirs import user_cache_path

        return cls(user_cache_path("ccgforge", appauthor=False))

    def get(self, key: str, kind: Any) -> Any:
        """The value of type `kind` under a key, or None."""
        values = self.get_all({key: kind})
        return values[0] if values else None

    def get_all(self, kinds: Mapping[str, Any]) -> list[Any] | None:
        """The value under each key, with the type given for it, or None if any is missing."""
        keys, today = list(map(_hashed, kinds)), _today()
        among = f"key IN ({','.join('?' * len(keys))})"
        rows = self._execute(f"SELECT key, value, last_used FROM entries WHERE {among}", keys)
        if len(rows) < len(keys):
            return None
        if any(last_used != today for _, _, last_used in rows):
            self._execute(f"UPDATE entries SET last_used = ? WHERE {among}", [today, *keys])
        stored = {key: value for key, value, _ in rows}
        try:
            entries = [zlib.decompress(stored[key]) for key in keys]
        except (zlib.error, KeyError, TypeError):
            return None
        if not all(map(bytes.startswith, entries, keys)):
            return None
        values = (data[len(key) :] for key, data in zip(keys, entries, strict=True))
        return list(map(_deserialized, values, kinds.values()))

    def put(self, values: Mapping[str, object]) -> None:
        """Store all the values, or none. Each includes its key, to detect a mix-up."""
        if self.folder is None:
            return
        cells: list[object] = []
        # Text that is not Unicode, such as some file names, cannot be stored.
        with suppress(UnicodeEncodeError):
            for key, value in zip(map(_hashed, values), values.values(), strict=True):
                cells += key, _today(), zlib.compress(key + _serialized(value), 1)
            self._execute(
                f"REPLACE INTO entries VALUES {','.join(['(?,?,?)'] * len(values))}", cells
            )

    def trim(self, limit: int = MAX_BYTES) -> None:
        """If the data exceeds the limit, drop the least recently used. Then close the file."""
        used = self._execute(
            "SELECT (page_count - freelist_count) * page_size "
            "FROM pragma_page_count, pragma_freelist_count, pragma_page_size"
        )
        if used and used[0][0] > limit:
            self._execute(_DROP_OLDEST, [limit // 2])
        if self.folder is not None:
            _database(self.folder, os.getpid()).close()

    def _execute(self, statement: str, values: Sequence[object] = ()) -> list[Any]:
        if self.folder is None:
            return []
        return _database(self.folder, os.getpid()).execute(statement, values)


class _Database:
    """A connection that the threads of one process share. A statement that fails gives no rows."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._lock = threading.RLock()
        self._connection: sqlite3.Connection | None = None
        # After a lock has timed out, the file is left alone for a while, so that no scan crawls.
        self._paused_until = 0.0

    def execute(self, statement: str, values: Sequence[object]) -> list[Any]:
        with self._lock:
            if time.monotonic() < self._paused_until:
                return []
            try:
                return (self._connection or self._open()).execute(statement, values).fetchall()
            except (sqlite3.Error, OSError, UnicodeError) as error:
                self.close()
                code = getattr(error, "sqlite_errorcode", 0) & 0xFF
                if code == sqlite3.SQLITE_BUSY:
                    self._paused_until = time.monotonic() + _PAUSE_SECONDS
                elif code in _DAMAGE:
                    with suppress(OSError):
                        self._path.unlink()
                return []

    def close(self) -> None:
        with self._lock:
            if self._connection is not None:
                self._connection.close()
            self._connection = None

    def _open(self) -> sqlite3.Connection:
        if not self._path.exists():
            # The file holds the corpus's words, which may be licensed to this user alone.
            self._path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._path.touch(mode=0o600)
        self._connection = sqlite3.connect(
            self._path, timeout=_LOCK_WAIT_SECONDS, isolation_level=None, check_same_thread=False
        )
        self._connection.executescript(_SETUP)
        return self._connection


@cache
def _database(folder: Path, process_id: int) -> _Database:
    """A forked process must not use its parent's connection."""
    return _Database(folder / FILE_NAME)


def _serialized(value: object) -> bytes:
    """MessagePack. Unlike a pickle, it cannot name code to run: the reader gives the type."""
    from msgspec import msgpack

    return msgpack.encode(value, enc_hook=str.__str__)  # For subclasses, such as SentenceId.


def _deserialized(data: bytes, kind: Any) -> Any:
    from msgspec import msgpack

    # The hook builds the subclasses of str and dict: SentenceId and Counter.
    return msgpack.decode(data, type=kind, dec_hook=lambda subclass, plain: subclass(plain))


def _hashed(key: str) -> bytes:
    return hashlib.sha256(code_digest() + key.encode(errors="surrogatepass")).digest()[:20]


def _today() -> int:
    return int(time.time() // _DAY_SECONDS)
