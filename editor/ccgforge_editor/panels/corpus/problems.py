"""Everything that is wrong with the source files or the patches folder."""

from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.views.choice_list import ChoiceTable
from ccgforge_editor.views.labels import column


class ProblemsPanel(Panel):
    """The tab that lists the problems with source files and patches."""

    title = "Problems"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.table = ChoiceTable("Problems", 2)
        self.setLayout(column(self.table))
        self.setFocusProxy(self.table)
        host.scan.job.finished.connect(self.invalidate)

    def count(self) -> int:
        return len(self.host.scan.problems)

    def refresh(self) -> None:
        rows = [("problem", message) for message in self.host.scan.problems]
        rows += [("note", note) for note in self.document.workspace.corpus.notes]
        self.table.fill(rows or [("", "The source and the patches have no problems.")], ("bad",))
