"""The sentence's corrections, and its notes. Any one can be removed."""

from PySide6.QtCore import Signal

from ccgforge.convert.node_alignment import Selection
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import Attribute
from ccgforge.corpus.patches.judging import describe
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.state.keyboards import key_name
from ccgforge_editor.views.buttons import Button
from ccgforge_editor.views.choice_list import CardTable
from ccgforge_editor.views.labels import PlainLabel, column, row


class CorrectionsPanel(Panel):
    """The section that lists the sentence's corrections, verdicts and notes."""

    title = "Corrections"
    removal_wanted = Signal(int)

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.table = CardTable(self.title, 4)
        self.button = Button("Remove", "close", key_name("Del"))
        self.record = PlainLabel(wrap=True)
        below = column(self.record, row(self.button, None), spacing=4)
        below.setContentsMargins(10, 2, 10, 0)
        self.setLayout(column(self.table, below))
        self.setFocusProxy(self.table)
        self.button.clicked.connect(self.remove_current)
        self.table.itemSelectionChanged.connect(self._select)

    def count(self) -> int:
        return len(self._listed())

    def has_content(self) -> bool:
        patch = self.document.outcome.patch
        return bool(self.count() or (patch and patch.adjudications))

    def heading(self) -> str:
        return "Corrections and notes"

    def refresh(self) -> None:
        self.table.fill(
            [self._cells(step) for _, step in self._listed()], ("muted", "muted", "muted")
        )
        self.button.hide()
        patch = self.document.outcome.patch
        records = patch.adjudications if patch else ()
        self.record.say("\n".join(f"As judge, {each.by} {describe(each)}." for each in records))
        self.record.setVisible(bool(records))

    def remove_current(self) -> None:
        if self.table.row >= 0:
            self.removal_wanted.emit(self._listed()[self.table.row][0])

    def _listed(self) -> list[tuple[int, Operation]]:
        return list(enumerate(self.document.outcome.operations))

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
        if operation.signature.sets is Attribute.NOTE:
            return f"Note: {operation.arguments[0]}"
        was = operation.was or operation.old_replay
        return f"{operation}   (was {was})" if was else str(operation)

    def _select(self) -> None:
        listed = self._listed()
        if self.table.selectedItems() and 0 <= self.table.row < len(listed):
            self.button.show()
            self.document.select(self._place(listed[self.table.row][1]))
