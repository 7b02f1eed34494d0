"""Messages for a user who started the editor from a menu or an icon, with no terminal to read."""

import io
import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout, suppress

_TITLE = "ccgforge"


def run_without_terminal(command: Callable[[], object]) -> None:
    """Run a command that ends by exiting, and show in a box what it printed."""
    printed = io.StringIO()
    try:
        with redirect_stdout(printed), redirect_stderr(printed):
            command()
    except Exception:
        traceback.print_exc(file=printed)
        raise SystemExit(1) from None
    finally:
        if text := printed.getvalue().strip():
            show_message(text)


def show_message(text: str) -> None:
    if sys.platform == "win32":
        import ctypes

        # Windows's own box needs no Qt, and the message may be that Qt cannot start.
        ctypes.windll.user32.MessageBoxW(None, text, _TITLE, 0)
        return
    with suppress(ImportError):
        from PySide6.QtCore import Qt
        from PySide6.QtWidgets import QApplication, QMessageBox

        if QApplication.instance() is None:
            QApplication([_TITLE])
        box = QMessageBox(QMessageBox.Icon.Information, _TITLE, text)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.exec()
