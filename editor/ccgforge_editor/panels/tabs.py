"""The tabs under the trees."""

from PySide6.QtWidgets import QTabWidget

from ccgforge_editor.model.document import Document
from ccgforge_editor.panels.panel import Panel

FIXES = "Fixes"


class Tabs(QTabWidget):
    """The panels by title. The Fixes tab opens by itself for a sentence that needs attention."""

    def __init__(self, document: Document) -> None:
        super().__init__(documentMode=True)
        self.setAccessibleName("Panels")
        self.tabBar().setDrawBase(False)
        self.tabBar().setExpanding(False)
        self.panels: dict[str, Panel] = {}
        self._document = document
        self._usual_title = "Dependencies"
        self.currentChanged.connect(self._note_choice)
        document.changed.connect(self.recount)
        document.arrived.connect(self.choose_for_sentence)

    @property
    def title(self) -> str:
        return list(self.panels)[self.currentIndex()]

    def add(self, panel: Panel) -> None:
        self.panels[panel.title] = panel
        self.addTab(panel, panel.title)

    def bring_up(self, title: str) -> Panel:
        self.setCurrentWidget(self.panels[title])
        return self.panels[title]

    def recount(self) -> None:
        for place, (title, panel) in enumerate(self.panels.items()):
            text = f"{title} ({count:,})" if (count := panel.count()) else title
            if text != self.tabText(place):
                self.setTabText(place, text)

    def _note_choice(self) -> None:
        if self.title != FIXES and self._document.is_open:
            self._usual_title = self.title
        self.panels[self.title].tab_chosen()

    def choose_for_sentence(self) -> None:
        """Show Fixes if the sentence needs attention, and otherwise the last panel chosen."""
        if self.panels[self.title].stays_up:
            return
        self.bring_up(FIXES if self._document.outcome.needs_attention else self._usual_title)
