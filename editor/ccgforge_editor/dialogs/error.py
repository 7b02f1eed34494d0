"""What the user sees of an error that the program did not expect."""

import platform
import traceback

from PySide6 import __version__ as qt_version
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QPlainTextEdit, QWidget

from ccgforge.core.version import VERSION
from ccgforge_editor.views.labels import PlainLabel, column


class ErrorDialog(QDialog):
    """The dialog that reports an unexpected error."""

    def __init__(self, parent: QWidget, error: BaseException, place: str, is_saved: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle("Unexpected error")
        system = f"Python {platform.python_version()}, Qt {qt_version}, {platform.platform()}"
        trace = "".join(traceback.format_exception(error))
        self.details = QPlainTextEdit(f"ccgforge {VERSION}, {system}\n{place}\n\n{trace}")
        self.details.setReadOnly(True)
        self.details.setAccessibleName("Details")
        state = "are saved" if is_saved else "are still in memory; save them from the red bar"
        self.message = PlainLabel(
            f"The editor met a fault of its own. Your corrections {state}, and you can go on. "
            "Please include these details when you report it.",
            wrap=True,
        )
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close, self)
        self.copy = buttons.addButton("Copy the details", QDialogButtonBox.ButtonRole.ActionRole)
        self.copy.clicked.connect(self._copy)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(self.message, self.details, buttons, margin=16, spacing=10))
        self.resize(680, 400)

    def _copy(self) -> None:
        QApplication.clipboard().setText(self.details.toPlainText())
