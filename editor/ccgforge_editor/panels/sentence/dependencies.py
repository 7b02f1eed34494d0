"""The dependencies as arcs, with those that the last correction gained and lost."""

from PySide6.QtCore import QPointF

from ccgforge.layout.drawings import DrawingOptions, draw_dependencies
from ccgforge.node_alignment import NodeAlignment
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.views.labels import column
from ccgforge_editor.views.painting import measure
from ccgforge_editor.views.pane import Pane


class DependenciesPanel(Panel):
    title = "Dependencies"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.pane = Pane(self.document, "Dependencies")
        self._id = ""
        self.setLayout(column(self.pane))
        self.setFocusProxy(self.pane)
        self.document.previewed.connect(self.invalidate)
        self.pane.tabbed.connect(host.panes.take_focus)
        host.panes.followers.append(self.pane)

    def refresh(self) -> None:
        document = self.document
        alignment, baseline = document.alignment, document.baseline
        if document.preview:
            alignment, baseline = NodeAlignment(document.preview), document.result
        elif document.shows_automatic:
            baseline = None
        options = DrawingOptions(document.workspace.settings, measure, baseline=baseline)
        self.pane.show_drawing(draw_dependencies(alignment, options))
        if self._id != document.id:
            self._id = document.id
            self.pane.reset_view()
        elif self.pane.zoom_is_automatic:
            across = self.pane.to_figure(QPointF(self.pane.viewport().rect().center())).x()
            self.pane.reset_view()
            self.pane.centre_on(across)
        self.pane.reveal_selection()
