"""Everything that is wrong with this sentence, its patch or the patches folder."""

from ccgforge.model.addresses import Address
from ccgforge_editor.model.wording import sentence_case
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.views.choice_list import ChoiceTable
from ccgforge_editor.views.labels import column


class ProblemsPanel(Panel):
    title = "Problems"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.table = ChoiceTable("Problems", 3)
        self.setLayout(column(self.table))
        self.setFocusProxy(self.table)
        self.table.currentItemChanged.connect(self._select)
        host.scan.job.finished.connect(self.invalidate)

    def count(self) -> int:
        return len(self._of_sentence()) + len(self.host.scan.problems)

    def refresh(self) -> None:
        rows = self._of_sentence()
        rows += [("corpus", "", message) for message in self.host.scan.problems]
        rows += [("note", "", note) for note in self.document.workspace.corpus.notes]
        self.table.fill(rows or [("", "", "No problems.")], ("bad", "muted"))

    def _of_sentence(self) -> list[tuple[str, str, str]]:
        outcome = self.document.outcome
        rows, failure = [], outcome.result.failure
        if failure and outcome.result.status.needs_attention:
            rows.append((failure.reason.value, failure.address, sentence_case(failure.message)))
            invalid = self.document.alignment.invalid_steps(self.document.workspace.settings)
            rows += [
                ("invalid-step", str(Address(start=step.start, end=step.end)), message)
                for step, message in invalid.items()
                if message != failure.message
            ]
        if outcome.message and not outcome.sides:
            rows.append((str(outcome.replay or "patch"), "", sentence_case(outcome.message)))
        return rows

    def _select(self) -> None:
        item = self.table.currentItem()
        if item and item.text(1):
            self.document.select(self.document.alignment.at(item.text(1)))
