"""How the trees are shown."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication

from ccgforge.convert.node_alignment import Selection
from ccgforge.core.errors import CcgforgeError
from ccgforge_editor.commands.selected import require_no_open_choice
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.state.versions import versions
from ccgforge_editor.views.theme import DARK, LIGHT
from ccgforge_editor.window import Window

_FONT_SIZES = range(7, 25)


def _selection(window: Window) -> Selection:
    selection = window.document.selection
    if selection is None or selection.end - selection.start < 2:
        raise CcgforgeError("Select a phrase of several words first.")
    return selection


def zoom(window: Window, factor: float) -> None:
    for pane in window.panes.shown:
        pane.zoom_by(factor)
        pane.reveal_selection()


def fit(window: Window) -> None:
    """Show the whole sentence. A long one folds its finished phrases before it shrinks."""
    window.panes.fold_to_fit()
    for pane in window.panes.shown:
        pane.fit()


def reset_zoom(window: Window) -> None:
    for pane in window.panes.shown:
        pane.zoom_is_automatic = True
        pane.reset_view()
        pane.reveal_selection()


def fold(window: Window) -> None:
    selection, framing = _selection(window), window.panes.framing
    spans, folded = {selection.span, (selection.start, selection.end)}, set(framing.folded)
    window.panes.set_framing(
        replace(framing, folded=folded - spans if spans & folded else folded | spans)
    )


def unfold_all(window: Window) -> None:
    window.panes.set_framing(replace(window.panes.framing, folded=()))


def narrow(window: Window) -> None:
    """Show only the selected phrase, or the whole sentence again."""
    framing = window.panes.framing
    window.panes.set_framing(
        replace(framing, focus=None if framing.focus else _selection(window).span)
    )


def toggle_automatic(window: Window) -> None:
    document = window.document
    require_no_open_choice(window)
    if not document.outcome.operations:
        raise CcgforgeError("This sentence has no corrections: this is the automatic version.")
    window.panes.is_comparing = False
    document.show(automatic=not document.shows_automatic)


def toggle_preprocessed(window: Window) -> None:
    window.document.show(preprocessed=not window.document.shows_preprocessed)


def toggle_comparison(window: Window) -> None:
    require_no_open_choice(window)
    if versions(window.document.outcome, window.document.workspace.settings) is None:
        raise CcgforgeError("This sentence has only one version.")
    window.panes.compare(not window.panes.is_comparing)


def toggle_drawn_trees(window: Window) -> None:
    """Switch between the rows, and the drawn tree with the proof."""
    window.preferences.shows_rows = not window.preferences.shows_rows
    window.panes.refresh()
    window.panes.take_focus()


def toggle_derivation_tree(window: Window) -> None:
    window.preferences.derivation_as_tree = not window.preferences.derivation_as_tree
    window.preferences.shows_rows = False
    window.panes.refresh()


def toggle_vp(window: Window) -> None:
    window.preferences.writes_vp = not window.preferences.writes_vp
    window.document.changed.emit()


def toggle_scrolling_together(window: Window) -> None:
    window.preferences.scroll_together = not window.preferences.scroll_together


def choose_arrangement(window: Window) -> None:
    def arrange(value: str) -> None:
        window.preferences.arrangement, window.preferences.shows_rows = value, False
        window.panes.refresh()

    texts = {"automatic": "Whichever shows more", "beside": "Side by side", "above": "One above"}
    choices = [Choice(text, run=partial(arrange, value)) for value, text in texts.items()]
    window.ask(Prompt("Arrange the drawn tree and the proof", choices, numbered=True))


def toggle_queue(window: Window) -> None:
    window.panes.take_focus()
    window.workbench.fold_queue(not window.queue_view.isHidden())


def toggle_sentence_only(window: Window) -> None:
    window.panes.take_focus()
    window.workbench.is_bare = not window.workbench.is_bare
    window.workbench.show_parts()
    window.drawer.hide()


def is_dark(window: Window) -> bool:
    if window.preferences.theme in ("light", "dark"):
        return window.preferences.theme == "dark"
    return QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark


def toggle_theme(window: Window) -> None:
    window.preferences.theme = "light" if is_dark(window) else "dark"
    apply_theme(window)


def change_font_size(window: Window, step: int) -> None:
    size = (window.preferences.font_size or window.font().pointSize()) + step
    if size in _FONT_SIZES:
        window.preferences.font_size = size
        apply_theme(window)


def apply_theme(window: Window) -> None:
    """Give the window the preferred theme and font size."""
    theme = DARK if is_dark(window) else LIGHT
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.GeneralFont)
    if window.preferences.font_size in _FONT_SIZES:
        font.setPointSize(window.preferences.font_size)
    # Taking a style sheet off puts back the palette that it found, so that comes first.
    window.setStyleSheet("")
    QApplication.setPalette(theme.palette())
    QApplication.setFont(font)
    window.setPalette(theme.palette())
    window.setFont(font)
    window.setStyleSheet(theme.style_sheet())
    window.queue_view.fit_rows()
    if window.document.is_open:
        window.document.changed.emit()
        window.panes.refresh()
