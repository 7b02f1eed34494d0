"""The sentences before and after this one."""

from ccgforge.syntax.penn.printed import printed_text
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.state.neighbours import beside
from ccgforge_editor.views.choice_list import CardTable
from ccgforge_editor.views.labels import column


class ContextPanel(Panel):
    """The section with the neighbouring sentences of the same file."""

    title = "Context"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.table = CardTable("The sentences before and after", 2)
        self._shown_id = ""
        self.setLayout(column(self.table))
        self.setFocusProxy(self.table)
        self.document.opened.connect(self._forget)
        self.document.source_changed.connect(self._forget)

    def has_content(self) -> bool:
        return True

    def refresh(self) -> None:
        id = self.document.id
        if id != self._shown_id:
            self._shown_id, file = id, self.document.workspace.corpus.file_of(id)
            others = (("Before", beside(file, id, -1)), ("After", beside(file, id, 1)))
            texts = ((name, self.host.scan.text_of(other)) for name, other in others if other)
            rows = [(name, printed_text(text.split())) for name, text in texts if text]
            self.table.fill(rows or [("", "Its file has no other sentence.")], ("", "muted"))

    def _forget(self) -> None:
        self._shown_id = ""
        self.invalidate()
