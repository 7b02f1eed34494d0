"""Offering the actions that apply to the selection: as buttons, and in the context menu."""

from PySide6.QtCore import QObject, QPoint, QTimer
from PySide6.QtWidgets import QMenu

from ccgforge.syntax.penn.printed import printed_text
from ccgforge_editor.commands.links import effect_of_switching_role
from ccgforge_editor.state.reading import name_of_link
from ccgforge_editor.views.labels import tip
from ccgforge_editor.window import Window

# The commonest corrections have their buttons first. The others follow in their menu's order.
FIRST_BUTTONS = (
    *("attach", "role", "conjoin", "bracket", "category"),
    *("controller", "gapping", "unlike", "tag"),
)
_ON_A_LINK = ("attach", "role", "controller", "unwrap", "argument")


class SelectionActions(QObject):
    """The controller that fills the selection bar and the context `menu`."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window, self.menu = window, QMenu(window)
        # The rows are painted first, so that this costs a key press nothing.
        self._delay = QTimer(self, singleShot=True, interval=70)
        self._delay.timeout.connect(self.show_buttons)
        window.document.changed.connect(self._delay.start)
        window.document.selected.connect(self._delay.start)
        window.status.selection.more_wanted.connect(self._show_menu_above)
        for pane in (*window.panes.all, window.panes.proof):
            pane.menu_wanted.connect(self._show_menu)

    def show_buttons(self) -> None:
        window = self._window
        selection, words = (
            window.document.selection,
            window.document.alignment.result.sentence.words,
        )
        names = [name for name in self._applicable() if window.action_table[name].menu == "Correct"]
        names.sort(key=lambda name: (*FIRST_BUTTONS, name).index(name))
        text = ""
        if selection:
            text = printed_text(words[selection.start : selection.end])
            text = text or window.document.alignment.name(selection)
        if link := window.document.link:
            text = name_of_link(link, words)
        window.status.selection.offer(text, [window.qactions[name] for name in names])
        if "role" in names:
            action, effect = window.qactions["role"], effect_of_switching_role(window)
            text = tip(f"After this, {effect}.") if effect else action.toolTip()
            window.status.selection.buttons[action].setToolTip(text)

    def _applicable(self) -> list[str]:
        document, chosen = self._window.document, self._window.document.selection
        return [
            name
            for name, action in self._window.action_table.items()
            if chosen and action.applies and not action.refusal_in(document.grammar)
            if (name == "unwrap" and document.link) or action.applies(document.alignment, chosen)
            if name in _ON_A_LINK or not document.link
        ]

    def _fill_menu(self) -> None:
        window, applicable = self._window, self._applicable()
        self.menu.clear()
        for name, action in window.action_table.items():
            if action.starts_group:
                self.menu.addSeparator()
            if name in applicable:
                self.menu.addAction(window.qactions[name])

    def _show_menu(self, place: QPoint) -> None:
        if self._window.document.selection:
            self._fill_menu()
            self.menu.popup(place)

    def _show_menu_above(self, place: QPoint) -> None:
        self._fill_menu()
        self.menu.popup(place - QPoint(0, self.menu.sizeHint().height()))
