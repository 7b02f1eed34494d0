"""Asks which files make a release's train, dev and test parts, and counts what each would hold."""

from collections import Counter

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QLineEdit, QWidget

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.workspace.parts import REST, FilePlace, Parts
from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.wording import sentence_case
from ccgforge_editor.views.labels import PlainLabel, column, named

_NO_PART = ""
_COLUMNS = ("files", "sentences", "accepted")


class PartsDialog(QDialog):
    """The dialog that divides a corpus's files into train, dev and test parts."""

    def __init__(
        self, parent: QWidget, scan: CorpusScan, files: list[FilePlace], parts: Parts
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Release")
        self.setMinimumWidth(620)
        self._scan, self._files = scan, files
        self.fields = {
            name: named(QLineEdit(text), f"Files of the {name} part")
            for name, text in parts._asdict().items()
        }
        self.counts = {name: [PlainLabel() for _ in _COLUMNS] for name in (*self.fields, _NO_PART)}
        self.message = PlainLabel(wrap=True)
        self.message.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        self.button = buttons.addButton("Save and export…", QDialogButtonBox.ButtonRole.AcceptRole)
        self.button.setDefault(True)
        how = (
            "Name each part by sections (00, 02-21), folders or file names with wildcards, "
            f"such as {files[0][0][:-1]}*, with commas between them. One part can be “{REST}”. "
            "Every export then has these parts, a data sheet and checksums."
        )
        layout = column(PlainLabel(how, wrap=True), margin=16, spacing=10)
        layout.addLayout(self._table())
        layout.addLayout(column(self.message, None, buttons))
        self.setLayout(layout)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        for field in self.fields.values():
            field.textChanged.connect(self._update)
        scan.job.finished.connect(self._count_files)
        self._count_files()

    @property
    def parts(self) -> Parts:
        return Parts(*(field.text().strip() for field in self.fields.values()))

    def _table(self) -> QGridLayout:
        grid, right = QGridLayout(), Qt.AlignmentFlag.AlignRight
        grid.setHorizontalSpacing(14)
        grid.setColumnStretch(1, 1)
        for place, title in enumerate(_COLUMNS, 2):
            grid.addWidget(PlainLabel(title, "muted"), 0, place, right)
        for line, (name, labels) in enumerate(self.counts.items(), 1):
            grid.addWidget(PlainLabel(name or "in no part", "" if name else "muted"), line, 0)
            if name:
                grid.addWidget(self.fields[name], line, 1)
            for place, label in enumerate(labels, 2):
                grid.addWidget(label, line, place, right)
        return grid

    def _count_files(self) -> None:
        rows = self._scan.rows.values()
        self._by_file = (
            Counter(name for name, _ in self._files),
            Counter(row.id.file for row in rows),
            Counter(row.id.file for row in rows if row.accepted),
        )
        self._update()

    def _update(self) -> None:
        try:
            part_of, problems = self.parts.assign(self._files)
        except CcgforgeError as error:
            part_of, problems = {}, [str(error)]
        for part, labels in self.counts.items():
            names = [name for name, _ in self._files if part_of.get(name, _NO_PART) == part]
            for label, by_file in zip(labels, self._by_file, strict=True):
                label.say(f"{sum(by_file[name] for name in names):,}")
        self.button.setEnabled(not problems)
        if problems:
            self.message.say(sentence_case(problems[0]), "bad")
        else:
            is_complete = self._scan.is_complete
            self.message.say("" if is_complete else "The corpus is still being counted.", "muted")
