"""The sentence's corrections, and its notes. Any one can be removed, and a lock unlocked."""

from collections.abc import Sequence

from PySide6.QtCore import Signal

from ccgforge.convert.node_alignment import Selection
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import Attribute
from ccgforge.core.statements import groups
from ccgforge.corpus.patches.judging import describe
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.state.keyboards import key_name
from ccgforge_editor.state.locks import describe_group, in_words, lock_of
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
            [self._cells(group) for _, group in self._listed()], ("muted", "muted", "muted")
        )
        self.button.hide()
        patch = self.document.outcome.patch
        records = patch.adjudications if patch else ()
        self.record.say("\n".join(f"As judge, {each.by} {describe(each)}." for each in records))
        self.record.setVisible(bool(records))

    def remove_current(self) -> None:
        if self.table.row >= 0:
            self.removal_wanted.emit(self._listed()[self.table.row][0])

    def _listed(self) -> list[tuple[int, Sequence[Operation]]]:
        """A statement and its solution are one line, under the index of the statement."""
        operations = self.document.outcome.operations
        return [(each.start, operations[each.start : each.stop]) for each in groups(operations)]

    def _cells(self, group: Sequence[Operation]) -> tuple[str, str, str, str]:
        first = group[0]
        when, place = first.at.replace("T", " ")[:16], self._place(first)
        text = describe_group(group) if first.signature.is_statement else self._text(first)
        if lock := lock_of(first, self.host.solving.locks):
            return when, first.by, text, f"Locked: {in_words(lock)}"
        return when, first.by, self.document.alignment.name(place) if place else "", text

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
            first = listed[self.table.row][1][0]
            self.button.say("Unlock" if lock_of(first, self.host.solving.locks) else "Remove")
            self.button.show()
            self.document.select(self._place(first))
