"""Changing many sentences, with one lock and one write for each patch file."""

from __future__ import annotations

import time
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from typing import NamedTuple

from ccgforge.model.errors import CcgforgeError
from ccgforge.model.ids import SentenceId
from ccgforge.patches.store import LOCK_SECONDS, NotSavedError

# Other writers give up after LOCK_SECONDS, so a long change pauses before that to let them in.
_HOLD_SECONDS = LOCK_SECONDS / 2
_PAUSE_SECONDS = 0.02

OneWrite = Callable[[], AbstractContextManager[None]]


class WriteReport(NamedTuple):
    """The sentences of one write, and the message of each that refused its change.

    If the write failed, `error` says why, and the changes are only in memory.
    """

    changed: list[str]
    refused: dict[str, str]
    error: str


def change_by_file(
    one_write: OneWrite, ids: Iterable[str], change: Callable[[str], object]
) -> Iterator[WriteReport]:
    """Call `change` with each id, inside a `one_write` block for each file."""
    by_file: dict[str, deque[str]] = defaultdict(deque)
    for id in ids:
        by_file[SentenceId(id).file].append(id)
    for waiting in by_file.values():
        while waiting:
            yield _change_some(one_write, waiting, change)
            if waiting:
                time.sleep(_PAUSE_SECONDS)


def _change_some(
    one_write: OneWrite, waiting: deque[str], change: Callable[[str], object]
) -> WriteReport:
    report = WriteReport([], {}, "")
    try:
        with one_write():
            deadline = time.monotonic() + _HOLD_SECONDS
            while waiting and time.monotonic() < deadline:
                id = waiting.popleft()
                try:
                    change(id)
                    report.changed.append(id)
                except CcgforgeError as error:
                    report.refused[id] = str(error)
    except NotSavedError as error:
        return report._replace(error=str(error))
    return report
