"""The one scan. All work on a whole corpus goes through it."""

import threading
import time
from collections.abc import Generator, Iterable
from concurrent.futures import Executor
from typing import TypeVar

from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.workers import Task, Workers

T = TypeVar("T")


def scan(
    tasks: Iterable[Task[T]],
    cache: Cache,
    jobs: int = 1,
    executor: Executor | None = None,
    cancel: threading.Event | None = None,
    seconds_alone: float = 0.0,
) -> Generator[T, None, None]:
    """The results of the tasks, in order. Only a few are ahead at a time, so memory stays flat.

    They run on `executor`, or on `jobs` new processes, or else in this one. Processes start only
    when a second task misses the cache and `seconds_alone` have passed.
    """
    with Workers(cache, jobs, executor, cancel, time.monotonic() + seconds_alone) as workers:
        yield from workers.map(tasks)
