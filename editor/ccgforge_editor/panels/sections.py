"""The column beside the rows, in which each panel about the sentence is a section."""

from collections.abc import Iterable

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QScrollArea, QWidget

from ccgforge_editor.panels.panel import Panel
from ccgforge_editor.state.document import Document
from ccgforge_editor.views.choice_list import CardTable
from ccgforge_editor.views.labels import PlainLabel, column


class Sections(QScrollArea):
    """Panels one below another, each under its title and as high as its content.

    A panel shows while it has content, or from when it is brought up until the sentence changes.
    """

    recounted = Signal()

    def __init__(self, document: Document, panels: Iterable[Panel]) -> None:
        super().__init__(widgetResizable=True)
        self.setAccessibleName("About this sentence")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.panels = {panel.title: panel for panel in panels}
        self._document, self._brought_up = document, ""
        self._headings = {title: PlainLabel(title, "muted").emphasise() for title in self.panels}
        layout = column()
        for title, panel in self.panels.items():
            self._headings[title].setContentsMargins(10, 10, 10, 2)
            layout.addWidget(self._headings[title])
            layout.addWidget(panel)
            for table in panel.findChildren(CardTable):
                table.grow_with_content()
        layout.addStretch(1)
        page = QWidget(minimumWidth=1)
        page.setObjectName("page")
        page.setLayout(layout)
        self.setWidget(page)
        document.changed.connect(self._close_brought_up)

    @property
    def shown(self) -> list[Panel]:
        return [panel for panel in self.panels.values() if not panel.isHidden()]

    def bring_up(self, title: str) -> None:
        self._brought_up = title
        self.recount()
        self.ensureWidgetVisible(self._headings[title])

    def recount(self) -> None:
        """Show the panels that have content now, under their present headings."""
        for title, panel in self.panels.items():
            is_shown = title == self._brought_up or panel.has_content()
            self._headings[title].setVisible(is_shown)
            panel.setVisible(is_shown)
            if is_shown:
                self._headings[title].say(panel.heading())
        self.recounted.emit()

    def _close_brought_up(self) -> None:
        if self._brought_up:
            self._brought_up = ""
            self.recount()
