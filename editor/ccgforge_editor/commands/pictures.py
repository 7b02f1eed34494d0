"""Copying and saving a view as SVG, PNG, PDF or LaTeX."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication, QFileDialog

from ccgforge.core.errors import CcgforgeError
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.views.pane import Pane
from ccgforge_editor.views.rendering import KINDS, render
from ccgforge_editor.window import Window


def _pane(window: Window) -> Pane:
    pane = window.panes.active
    if not pane.figure.texts:
        raise CcgforgeError("There is nothing to draw for this sentence.")
    return pane


def _rendered(window: Window, pane: Pane, suffix: str) -> bytes:
    drawing = window.panes.draw_rows() if pane is window.panes.rows else pane.drawing
    assert drawing is not None
    return render(drawing, suffix, window.document.workspace.settings)


def choose_picture(window: Window, saves: bool) -> None:
    pane, act = _pane(window), save if saves else copy
    choices = [Choice(kind.name, run=partial(act, window, pane, s)) for s, kind in KINDS.items()]
    prompt = f"{'Save' if saves else 'Copy'} the {pane.accessibleName()} as"
    window.ask(Prompt(prompt, choices, numbered=True))


def copy(window: Window, pane: Pane, suffix: str) -> None:
    content, kind, data = _rendered(window, pane, suffix), KINDS[suffix], QMimeData()
    data.setData(kind.mime, content)
    if kind.is_text:
        data.setText(content.decode())
    QApplication.clipboard().setMimeData(data)
    window.say(f"Copied as {kind.name}.")


def save(window: Window, pane: Pane, suffix: str) -> None:
    name, kind = window.document.id.rpartition("/")[2] + suffix, KINDS[suffix]
    path = QFileDialog.getSaveFileName(window, "Save", name, f"{kind.name} (*{suffix})")[0]
    if path:
        try:
            Path(path).write_bytes(_rendered(window, pane, suffix))
        except OSError as error:
            raise CcgforgeError(f"{path} cannot be written: {error.strerror}") from error
        window.say(f"Saved {path}")
