"""After a correction, counts the other places in the corpus where the same one would apply.

The corpus panels are imported on first use, so that the editor starts sooner.
"""

from __future__ import annotations

from collections.abc import Iterator

from PySide6.QtCore import QObject, Qt, QTimer

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.index.records.record import sides_of
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.review.batch import Applicability, Change, plan
from ccgforge.review.search import CorpusSearch
from ccgforge.syntax.patterns.likeness import like_correction
from ccgforge.syntax.patterns.query import Query
from ccgforge_editor.panels.corpus.fields import button
from ccgforge_editor.state.job import Job
from ccgforge_editor.views.labels import tip
from ccgforge_editor.window import Window

_MOST_COUNTED = 200
# The count waits for a pause, so that it does not slow a run of corrections.
_DELAY_MILLISECONDS = 350


class SimilarCorrections(QObject):
    """The “more like it” button. `like` is the pattern and operation that repeat the last edit."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self.like: tuple[Query, str] | None = None
        self.job = Job(self)
        self.button = button("More like it", lambda: window.attempt(self.fix_all))
        self.button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        window.status.add_widget(self.button)
        self._window, self._found = window, 0
        self._before: Outcome | None = None
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._delay.timeout.connect(self._count)
        self.job.progressed.connect(self._take)
        self.job.finished.connect(self._show)
        document = window.document
        document.opened.connect(self._forget)
        document.arrived.connect(self._remember)
        document.edited.connect(self._after_edit)
        window.closing.connect(self._delay.stop)

    def fix_all(self) -> None:
        from ccgforge_editor.panels.corpus.batch_dialog import open_batch

        if self.like is None:
            raise CcgforgeError(
                "First correct one role, head, tag, label, attachment, bracket or category."
            )
        open_batch(self._window, self._window, *self.like)

    def _remember(self) -> None:
        self._before = self._window.document.outcome

    def _forget(self) -> None:
        self.like, self._found = None, 0
        self._delay.stop()
        self.job.abandon()
        self.button.hide()

    def _after_edit(self, after: Outcome) -> None:
        before, window = self._before, self._window
        self._remember()
        added = after.operations[-1:]
        is_here = before is not None and before.result.sentence.id == after.result.sentence.id
        is_single = before and is_here and added and after.operations[:-1] == before.operations
        if is_single and (added[0].signature.approves or added[0].signature.is_comment):
            return
        self._forget()
        if before and is_single and after.result.derivation and not _is_in_batch(window):
            sides = sides_of(before.result, window.document.workspace.settings)
            self.like = like_correction(added[0], sides)
            if self.like:
                self._delay.start()

    def _count(self) -> None:
        from ccgforge_editor.panels.corpus.results import start_search

        if like := self.like:
            start_search(self.job, self._window.document.workspace, lambda s: _ready(s, *like))

    def _take(self, changes: list[Change]) -> None:
        self._found += len(changes)

    def _show(self) -> None:
        number = f"{_MOST_COUNTED}+" if self._found >= _MOST_COUNTED else str(self._found)
        text = f"{number} more like it (Shift+F)" if self._found else "No more like it"
        self.button.setText(text)
        self.button.setAccessibleName(text)
        self.button.setToolTip(tip(self.like[0].text) if self.like else "")
        weight = "bold" if self._found else "normal"
        self.button.setStyleSheet(f"padding: 0 4px; font-weight: {weight}")
        self.button.show()


def _is_in_batch(window: Window) -> bool:
    from ccgforge_editor.panels.corpus.batch_dialog import BatchDialog

    own = Qt.FindChildOption.FindDirectChildrenOnly
    return any(dialog.isVisible() for dialog in window.findChildren(BatchDialog, options=own))


def _ready(search: CorpusSearch, query: Query, operation: str) -> Iterator[list[Change]]:
    found = 0
    for changes in plan(search, query, operation):
        ready = [change for change in changes if change.verdict is Applicability.READY]
        yield ready
        found += len(ready)
        if found >= _MOST_COUNTED:
            return
