"""Panels as tabs: those about the selection, and those about the corpus."""

from collections.abc import Iterable

from PySide6.QtWidgets import QTabWidget

from ccgforge_editor.panels.panel import Panel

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
