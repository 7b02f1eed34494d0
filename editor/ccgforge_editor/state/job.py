"""Work in a background thread, whose progress and result are delivered in the window's thread."""

import queue
import threading
import time
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QCoreApplication, QEventLoop, QObject, QTimer, Signal

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.index.workers import CancelledError

Work = Callable[[Callable[[object], None], threading.Event], object]
"""Takes a function to report progress with, and the event that asks it to stop."""

_POLL_MILLISECONDS = 25
_TURN_SECONDS = 0.02


class Job(QObject):
    """A background job. Starting a new one discards the earlier job's results.

    The work must not touch a widget. An unexpected error is raised again in the window's thread.
    """

    progressed = Signal(object)
    finished = Signal(object)
    failed = Signal(str)
    cancelled = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._threads: list[threading.Thread] = []
        self._cancel = threading.Event()
        self._messages: queue.SimpleQueue[tuple[str, object]] = queue.SimpleQueue()
        self._timer = QTimer(self, interval=_POLL_MILLISECONDS)
        self._timer.timeout.connect(self._deliver)

    @property
    def is_running(self) -> bool:
        return self._timer.isActive()

    def start(self, work: Work) -> None:
        self.abandon()
        thread = threading.Thread(
            target=partial(_run, work, self._messages, self._cancel), daemon=True
        )
        self._threads = [*(each for each in self._threads if each.is_alive()), thread]
        thread.start()
        self._timer.start()

    def cancel(self) -> None:
        """Ask the work to stop. `cancelled` follows when it has."""
        self._cancel.set()

    def abandon(self) -> None:
        """Ask the work to stop, and discard its results."""
        self._cancel.set()
        self._timer.stop()
        self._cancel, self._messages = threading.Event(), queue.SimpleQueue()

    def wait(self) -> None:
        """Block until all work has ended, and deliver its results."""
        for thread in self._threads:
            thread.join()
        while not self._messages.empty():
            self._deliver()

    def wait_painting(self) -> None:
        """Wait for the present work while the window goes on painting. Key presses wait too."""
        flags = QEventLoop.ProcessEventsFlag
        while self.is_running:
            QCoreApplication.processEvents(flags.ExcludeUserInputEvents | flags.WaitForMoreEvents)

    def _deliver(self) -> None:
        """Emit the work's messages. They can come fast, so the window gets a turn between them."""
        deadline = time.monotonic() + _TURN_SECONDS
        while not self._messages.empty() and time.monotonic() < deadline:
            kind, value = self._messages.get()
            if kind == "progress":
                self.progressed.emit(value)
                continue
            self._timer.stop()
            if kind == "result":
                self.finished.emit(value)
            elif isinstance(value, CancelledError):
                self.cancelled.emit()
            elif isinstance(value, CcgforgeError | OSError):
                self.failed.emit(str(value))
            elif isinstance(value, Exception):
                self.failed.emit("an unexpected error stopped the work")
                raise value


def _run(
    work: Work, messages: queue.SimpleQueue[tuple[str, object]], cancel: threading.Event
) -> None:
    try:
        messages.put(("result", work(lambda value: messages.put(("progress", value)), cancel)))
    except Exception as error:
        messages.put(("error", error))
