"""Asks for the folders of a pack or of a check, and shows what came of it."""

import os
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QGridLayout,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QWidget,
)

from ccgforge_editor.views.labels import PlainLabel, column, named


class FoldersDialog(QDialog):
    """A dialog that asks for some folders.

    `verb` is its button. `folders` has each field's title and first value.
    """

    def __init__(
        self, parent: QWidget, verb: str, about: str, folders: Mapping[str, object], switch: str
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"{verb} a release")
        self.setMinimumWidth(620)
        self.fields = {title: named(QLineEdit(str(path)), title) for title, path in folders.items()}
        self.switch = QCheckBox(switch)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        self.button = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        self.button.setDefault(True)
        grid = QGridLayout()
        for line, (title, field) in enumerate(self.fields.items()):
            browse = QPushButton("Choose…", autoDefault=False)
            browse.clicked.connect(partial(self._browse, title))
            for place, widget in enumerate((PlainLabel(title), field, browse)):
                grid.addWidget(widget, line, place)
            field.textChanged.connect(self._update)
        layout = column(PlainLabel(about, wrap=True), margin=16, spacing=10)
        layout.addLayout(grid)
        layout.addLayout(column(self.switch, None, buttons, spacing=10))
        self.setLayout(layout)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._update()

    @property
    def folders(self) -> list[Path]:
        texts = (field.text().strip() for field in self.fields.values())
        # Unlike Path.expanduser, this leaves "~" before an unknown name as it is.
        return [Path(text).absolute() for text in map(os.path.expanduser, texts)]

    def set_unneeded(self, title: str, is_unneeded: bool) -> None:
        self.fields[title].setDisabled(is_unneeded)
        self._update()

    def _browse(self, title: str) -> None:
        if folder := QFileDialog.getExistingDirectory(self, title, self.fields[title].text()):
            self.fields[title].setText(folder)

    def _update(self) -> None:
        needed = (field for field in self.fields.values() if field.isEnabled())
        self.button.setEnabled(all(field.text().strip() for field in needed))


class FindingsDialog(QDialog):
    """A dialog that shows a verdict, and under it any lines that the user should read."""

    def __init__(
        self, parent: QWidget, title: str, verdict: str, tone: str, lines: Sequence[str] = ()
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(620)
        self.verdict = PlainLabel(verdict, tone, wrap=True)
        self.lines = named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), "Details")
        self.lines.setPlainText("\n".join(lines))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close, self)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(self.verdict, self.lines, buttons, margin=16, spacing=10))
        self.lines.setVisible(bool(lines))
        buttons.setFocus()
