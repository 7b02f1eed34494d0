"""Keeps background work out of the way of the keys.

Python runs one thread at a time, so a thread that computes would halve the speed of a key press.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_LONGEST_KEY_SECONDS, _AFTER_DRAWING_SECONDS, _NAP_SECONDS = 0.25, 0.05, 0.02


class Pacer:
    """The time until which the window is busy with the user's last key."""

    def __init__(self) -> None:
        self.busy_until = 0.0

    def note_key(self) -> None:
        self.busy_until = time.monotonic() + _LONGEST_KEY_SECONDS

    def note_drawing(self) -> None:
        """The key has had its effect, and only the painting is left."""
        self.busy_until = time.monotonic() + _AFTER_DRAWING_SECONDS

    @contextmanager
    def painting(self) -> Iterator[None]:
        """Painting is the last thing that a key or a click makes the window do."""
        self.note_key()
        try:
            yield
        finally:
            self.busy_until = 0.0

    def pacing(self, cancel: threading.Event) -> threading.Event:
        """A job's `cancel` as an event that makes the work wait while the window is busy."""
        return _PacedEvent(self, cancel)


class _PacedEvent(threading.Event):
    """An event that is set when `cancel` is, and answers only once the window is idle."""

    def __init__(self, pacer: Pacer, cancel: threading.Event) -> None:
        super().__init__()
        self._pacer, self._cancel = pacer, cancel

    def is_set(self) -> bool:
        while time.monotonic() < self._pacer.busy_until and not self._cancel.wait(_NAP_SECONDS):
            continue
        return self._cancel.is_set()
