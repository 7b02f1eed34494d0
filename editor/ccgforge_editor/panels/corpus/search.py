"""The Search tab."""

from __future__ import annotations

from ccgforge.convert.node_alignment import identity
from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.index.records.record import sides_of
from ccgforge.syntax.patterns.likeness import like_phrase, like_step
from ccgforge.syntax.patterns.query import Query
from ccgforge_editor.panels.corpus.batch_dialog import open_batch
from ccgforge_editor.panels.corpus.fields import PatternField, button
from ccgforge_editor.panels.corpus.results import SearchResults
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.views.labels import PlainLabel, column, row


class SearchPanel(Panel):
    """The Search tab: a pattern and its matches."""

    title = "Search"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.results = SearchResults(host, "Matches", (30, 28, 24, 18))
        self.summary = PlainLabel(tone="muted")
        self.stop = button("Stop", self.results.job.cancel)
        self.queue = button("Make the queue", self.results.make_queue, "Step through them with N")
        self.batch = button("Fix all…", self.fix_all, "Apply one operation to every match")
        self.field = PatternField(self.summary, self.stop, self.queue, self.batch)
        self.setLayout(column(row(self.field, margin=8), self.results))
        self.setFocusProxy(self.field)
        self.field.text.returnPressed.connect(self.run)
        self.field.side.activated.connect(lambda: self.run() if self.field.text.text() else None)
        self.results.described.connect(self._describe)
        self.results.forget()

    def ask(self) -> None:
        self.host.show_panel(self.title, focus=True)
        self.field.text.selectAll()

    def search(self, query: Query) -> None:
        self.host.show_panel(self.title)
        self.field.show_query(query)
        self.run()

    def run(self) -> None:
        if query := self.field.query():
            self.results.search(query)
            self.results.setFocus()

    def find_like(self) -> None:
        """Search for the selection: by its category in the derivation, else by its shape."""
        document, panes = self.document, self.host.panes
        selection = document.selection
        if selection is None:
            raise CcgforgeError("Select a word or a phrase first.")
        sides = sides_of(document.alignment.result, document.workspace.settings)
        wanted = selection.node and identity(selection.node)
        nodes = (node for node in sides.penn.nodes if identity(node.item) == wanted)
        node = next(nodes, None)
        if selection.step and (node is None or panes.is_in_derivation):
            self.search(like_step(selection.step))
        elif node:
            self.search(like_phrase(node.item, sides))
        else:
            raise CcgforgeError("Select one node of the Penn tree, or one step of the derivation.")

    def fix_all(self) -> None:
        if not self.field.text.text().strip():
            open_batch(self, self.host, None, "")
        elif query := self.field.query():
            open_batch(self, self.host, query, "")
        else:
            self.host.show_panel(self.title, focus=True)

    def _describe(self, text: str, tone: str) -> None:
        self.summary.say(text, tone)
        self.stop.setVisible(self.results.job.is_running)
        self.queue.setEnabled(bool(self.results.ids))
