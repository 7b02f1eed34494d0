"""The proof of the selection."""

from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.views.labels import column
from ccgforge_editor.views.phrase_proof import PhraseProof


class ProofPanel(Panel):
    """The tab with the last steps of the selected phrase, as papers print them."""

    title = "Proof"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.proof = PhraseProof(self.document, host.preferences, "Proof of the selection")
        self.setLayout(column(self.proof))

    def tab_chosen(self) -> None:
        self.proof.redraw()
