"""Running the tasks of a scan in order, from the cache, in this process or in others."""

from __future__ import annotations

import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, wait
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, Generic, TypeVar, get_type_hints

from ccgforge.core.errors import AttentionError, CcgforgeError
from ccgforge.core.garbage import collection_paused
from ccgforge.corpus.index.cache import Cache

T = TypeVar("T")
_TASKS_AHEAD_PER_WORKER = 4
_POLL_SECONDS = 0.05


class CancelledError(CcgforgeError):
    """The error that ends a scan which its caller has stopped."""


class WorkerError(AttentionError):
    """The error for a worker process that ended in the middle of its work."""


@dataclass(frozen=True, slots=True)
class Task(Generic[T]):
    """One call of a scan."""

    name: str
    """The file that it works on, for messages."""
    key: str
    """A cache key for everything that the result depends on. Without one, nothing is cached."""
    call: Callable[[], T]
    """A picklable function, usually a `partial`. Its result is cached by its return annotation."""
    result: T | None = None
    """The result, if it is known without the call."""


def all_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


class Workers:
    """The processes that run one `scan`'s tasks. Only `scan` creates it."""

    def __init__(
        self,
        cache: Cache,
        jobs: int,
        executor: Executor | None,
        cancel: threading.Event | None,
        alone_until: float,
    ) -> None:
        self._cache, self._jobs, self._cancel = cache, jobs, cancel
        self._executor, self._alone_until = executor, alone_until
        self._owned = False
        self._misses = 0
        self._window = _TASKS_AHEAD_PER_WORKER * (all_cores() if executor else jobs)

    def __enter__(self) -> Workers:
        return self

    def __exit__(self, error: type[BaseException] | None, *details: object) -> None:
        if self._owned and self._executor is not None:
            if error is not None:
                # A busy worker is not waited for. Before Python 3.14 this has no public call.
                for process in list((getattr(self._executor, "_processes", None) or {}).values()):
                    process.kill()
            self._executor.shutdown(cancel_futures=True)
        self._cache.trim()

    def map(self, tasks: Iterable[Task[T]]) -> Iterator[T]:
        ahead: deque[tuple[str, Future[T]]] = deque()
        try:
            for task in tasks:
                self._check()
                ahead.append((task.name, self._start(task)))
                while ahead and (len(ahead) > self._window or ahead[0][1].done()):
                    yield self._finish(*ahead[0])
                    ahead.popleft()
            while ahead:
                yield self._finish(*ahead[0])
                ahead.popleft()
        except BrokenExecutor:
            near = f" at or soon after {ahead[0][0]}" if ahead else ""
            raise WorkerError(
                f"a worker process died{near}, perhaps for lack of memory. Try fewer --jobs"
            ) from None
        finally:
            for _, future in ahead:
                future.cancel()

    def _check(self) -> None:
        if self._cancel is not None and self._cancel.is_set():
            raise CancelledError("cancelled")

    def _start(self, task: Task[T]) -> Future[T]:
        value = task.result
        if value is None and task.key:
            value = self._cache.get(task.key, _result_type(task.call))
        if value is None:
            self._misses += 1
            is_worthwhile = self._misses > 1 and time.monotonic() >= self._alone_until
            if self._executor is None and self._jobs > 1 and is_worthwhile:
                self._executor, self._owned = _pool(self._jobs), True
            if self._executor is not None:
                with interrupts_held():
                    return self._executor.submit(_run, task, self._cache)
            value = _run(task, self._cache)
        done: Future[T] = Future()
        done.set_result(value)
        return done

    def _finish(self, name: str, future: Future[T]) -> T:
        while not (future.done() or wait([future], _POLL_SECONDS).done):
            self._check()
        return future.result()


@contextmanager
def interrupts_held() -> Iterator[None]:
    """Put off Ctrl+C and termination. A process that starts meanwhile inherits the mask."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _run(task: Task[T], cache: Cache) -> T:
    # Trees are cyclic and live until the task ends, so collecting before then frees nothing.
    with collection_paused():
        value = task.call()
    if task.key:
        cache.put({task.key: value})
    return value


def _result_type(call: Callable[..., object]) -> Any:
    return _result_type(call.func) if isinstance(call, partial) else _return_annotation(call)


@cache
def _return_annotation(function: Callable[..., object]) -> Any:
    return get_type_hints(function)["return"]


def _pool(jobs: int) -> Executor:
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    # `spawn` is safe beside threads, and behaves alike on every system.
    # Windows cannot wait on more than 61 processes.
    return ProcessPoolExecutor(min(jobs, 61), multiprocessing.get_context("spawn"), _prepare)


def _prepare() -> None:
    """A worker leaves Ctrl+C to its parent, and never outlives it."""
    import multiprocessing

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGTERM})

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
