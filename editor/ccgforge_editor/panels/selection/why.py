"""Why the selected constituent has its category."""

from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.state.why import explain
from ccgforge_editor.views.choice_list import CardTable
from ccgforge_editor.views.labels import column


class WhyPanel(Panel):
    """The tab that lists the rules behind the selection's category."""

    title = "Why"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.table = CardTable("The rules behind the category", 4)
        self.setLayout(column(self.table))
        self.setFocusProxy(self.table)
        self.document.selected.connect(self.invalidate)

    def refresh(self) -> None:
        document, selection = self.document, self.document.selection
        found = (
            explain(document.alignment, selection, document.workspace.settings) if selection else []
        )
        above = ["", *(reason.constituent for reason in found)]
        rows: list[tuple[str, ...]] = [
            reason._replace(constituent="") if reason.constituent == name else reason
            for reason, name in zip(found, above, strict=False)
        ]
        nothing = "No rule is recorded for this." if selection else "Select a word or a phrase."
        self.table.fill(rows or [("", "", "", nothing)], ("", "accent", "muted"))
