"""The sentence's corrections, and its notes. Any one can be removed."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QPushButton

from ccgforge.convert.node_alignment import Selection
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import Attribute
from ccgforge.corpus.patches.judging import describe
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.views.choice_list import CardTable
from ccgforge_editor.views.labels import PlainLabel, column


class CorrectionsPanel(Panel):
    """The tab that lists the sentence's corrections."""

    title = "Corrections"
    hint = "Delete removes the marked correction. From the rows, Shift+Backspace asks which."
    removal_wanted = Signal(int)

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.table = CardTable(self.title, 4)
        self.button = QPushButton("Remove")
        self.button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        hint = PlainLabel(self.hint, "muted", wrap=True)
        self.record = PlainLabel(wrap=True)
        below = column(self.record, hint, self.button, margin=8, spacing=4)
        self.setLayout(column(self.table, below))
        self.setFocusProxy(self.table)
        self.button.clicked.connect(self.remove_current)
        self.table.itemSelectionChanged.connect(self._select)

    def count(self) -> int:
        return len(self._listed())

    def refresh(self) -> None:
        self.table.fill(
            [self._cells(step) for _, step in self._listed()], ("muted", "muted", "muted")
        )
        self.button.setEnabled(False)
        patch = self.document.outcome.patch
        records = patch.adjudications if patch else ()
        self.record.say("\n".join(f"As judge, {each.by} {describe(each)}." for each in records))
        self.record.setVisible(bool(records))

    def remove_current(self) -> None:
        if self.table.row >= 0:
            self.removal_wanted.emit(self._listed()[self.table.row][0])

    def _belongs(self, operation: Operation) -> bool:
        return operation.signature.sets is not Attribute.NOTE

    def _listed(self) -> list[tuple[int, Operation]]:
        return [
            pair for pair in enumerate(self.document.outcome.operations) if self._belongs(pair[1])
        ]

    def _cells(self, operation: Operation) -> tuple[str, str, str, str]:
        place = self._place(operation)
        when = operation.at.replace("T", " ")[:16]
        return (
            when,
            operation.by,
            self.document.alignment.name(place) if place else "",
            self._text(operation),
        )

    def _place(self, operation: Operation) -> Selection | None:
        addresses = operation.parsed.addresses
        return self.document.alignment.at(str(addresses[0])) if addresses else None

    def _text(self, operation: Operation) -> str:
        was = operation.was or operation.old_replay
        return f"{operation}   (was {was})" if was else str(operation)

    def _select(self) -> None:
        listed = self._listed()
        if self.table.selectedItems() and 0 <= self.table.row < len(listed):
            self.button.setEnabled(True)
            self.document.select(self._place(listed[self.table.row][1]))


class NotesPanel(CorrectionsPanel):
    """The tab that lists the sentence's notes."""

    title = "Notes"
    hint = "O adds a note on the sentence, and Shift+O one on the selected node."

    def _belongs(self, operation: Operation) -> bool:
        return operation.signature.sets is Attribute.NOTE

    def _text(self, operation: Operation) -> str:
        return operation.arguments[0]
