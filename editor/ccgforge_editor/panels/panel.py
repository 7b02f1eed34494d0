"""The base class of panels, and what a panel may ask of the window that holds it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from ccgforge.core.ids import SentenceId
from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.passes import Passes
from ccgforge_editor.state.preferences import Preferences
from ccgforge_editor.state.prompt import Choice
from ccgforge_editor.state.question_groups import QuestionGroups
from ccgforge_editor.state.questions import OpenQuestions
from ccgforge_editor.state.queue import Queue
from ccgforge_editor.state.solving import Solving
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.sentence_views import SentenceViews

SomePanel = TypeVar("SomePanel", bound="Panel")


class PanelHost(Protocol):
    """The part of the main window that panels use. `Window` documents each method."""

    document: Document
    preferences: Preferences
    scan: CorpusScan
    queue: Queue
    solving: Solving
    passes: Passes
    questions: OpenQuestions
    groups: QuestionGroups
    panes: SentenceViews

    def panel(self, kind: type[SomePanel]) -> SomePanel: ...

    def show_panel(self, title: str, focus: bool = False) -> Panel: ...

    def show_list(self, name: str, ids: Sequence[SentenceId]) -> None: ...

    def go(self, id: SentenceId) -> None: ...

    def say(self, text: str, tone: str = "") -> None: ...

    def take(self, choice: Choice) -> None: ...

    def attempt(self, call: Callable[[], object]) -> None: ...


class Panel(QWidget):
    """A section or a tab. It is refreshed when the sentence changes, but only while it is visible.

    One beside the rows is about 300 pixels wide, and one about the corpus as wide as the window.
    """

    title = ""

    def __init__(self, host: PanelHost) -> None:
        super().__init__()
        self.host, self.document = host, host.document
        self._is_stale = True
        self._refreshed_for: object = None
        self.setAccessibleName(self.title)
        self.document.changed.connect(self._follow_document)

    def refresh(self) -> None:
        """Show the document as it is now."""

    def count(self) -> int:
        """The number that the tab shows beside its title, if not 0."""
        return 0

    def has_content(self) -> bool:
        """Whether a section has anything to show. It is asked at each redraw."""
        return self.count() > 0

    def heading(self) -> str:
        """What stands above a section."""
        return self.title

    def tab_chosen(self) -> None:
        """Called when this panel's tab becomes the current one."""

    def invalidate(self) -> None:
        """Refresh now if the panel is visible, and otherwise when it is next shown."""
        self._is_stale = not (self.isVisible() and self.document.is_open)
        if not self._is_stale:
            self._refreshed_for = self.document.alignment
            self.refresh()

    def _follow_document(self) -> None:
        """A section that the change has just brought into view is up to date already."""
        if self._refreshed_for is not self.document.alignment:
            self.invalidate()

    @guarded
    def showEvent(self, event: QShowEvent) -> None:
        if self._is_stale:
            self.invalidate()
