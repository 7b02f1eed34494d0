"""The two places for panels: beside the rows for this sentence, and below them for the corpus."""

from collections.abc import Iterable

from PySide6.QtWidgets import QTabWidget

from ccgforge_editor.panels.panel import Panel
from ccgforge_editor.state.document import Document

FIXES = "Fixes"


class Tabs(QTabWidget):
    """A set of panels as tabs. Each tab shows its panel's count beside the title."""

    def __init__(self, name: str, panels: Iterable[Panel] = ()) -> None:
        super().__init__(documentMode=True)
        self.setAccessibleName(name)
        self.tabBar().setDrawBase(False)
        self.tabBar().setExpanding(False)
        self.panels: dict[str, Panel] = {}
        self.add(panels)
        self.currentChanged.connect(lambda: self.panels[self.title].tab_chosen())

    def add(self, panels: Iterable[Panel]) -> None:
        for panel in panels:
            self.panels[panel.title] = panel
            self.addTab(panel, panel.title)

    @property
    def title(self) -> str:
        return list(self.panels)[self.currentIndex()]

    def bring_up(self, title: str) -> None:
        self.setCurrentWidget(self.panels[title])

    def recount(self) -> None:
        for place, (title, panel) in enumerate(self.panels.items()):
            text = f"{title} {count:,}" if (count := panel.count()) else title
            if text != self.tabText(place):
                self.setTabText(place, text)


class SentenceTabs(Tabs):
    """The tabs about the sentence. Fixes opens by itself for a sentence that needs attention."""

    def __init__(self, document: Document, panels: Iterable[Panel]) -> None:
        super().__init__("About this sentence", panels)
        self.setObjectName("sentence-tabs")
        self._document, self._usual_title = document, self.title
        self.currentChanged.connect(self._note_choice)
        document.arrived.connect(self.choose_for_sentence)

    def choose_for_sentence(self) -> None:
        """Show Fixes if the sentence needs attention, and otherwise the last panel chosen."""
        self.bring_up(FIXES if self._document.outcome.needs_attention else self._usual_title)

    def _note_choice(self) -> None:
        if self.title != FIXES and self._document.is_open:
            self._usual_title = self.title
