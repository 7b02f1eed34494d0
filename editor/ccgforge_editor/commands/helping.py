"""The command palette, the key sheet, the legend and the report of an unexpected error."""

from PySide6.QtCore import Qt

from ccgforge.core.settings import DEFAULTS
from ccgforge_editor.dialogs.error import ErrorDialog
from ccgforge_editor.dialogs.key_sheet import KeySheet
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.window import Window


def show_palette(window: Window) -> None:
    choices = [
        Choice(action.text, action.menu, run=made.trigger, note=action.shown_key)
        for name, action in window.action_table.items()
        if (made := window.qactions[name]).isEnabled() and action.menu and name != "palette"
    ]
    window.ask(Prompt("Command", choices, search_details=True))


def show_keys(window: Window) -> None:
    sheet = KeySheet(window, window.action_table.values())
    sheet.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    sheet.show()


def show_legend(window: Window) -> None:
    from ccgforge_editor.dialogs.legend import Legend

    document = window.document
    settings = document.workspace.settings if document.is_open else DEFAULTS
    legend = Legend(window, document.grammar, settings)
    legend.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    legend.show()


def report_error(window: Window, error: BaseException) -> None:
    """Show an unexpected error. One that repeats, as an error in painting would, is shown once."""
    if not any(dialog.isVisible() for dialog in window.findChildren(ErrorDialog)):
        document = window.document
        place = f"At sentence {document.id}" if document.is_open else "No corpus was open"
        is_saved = not (document.is_open and document.workspace.unsaved)
        ErrorDialog(window, error, place, is_saved).show()
