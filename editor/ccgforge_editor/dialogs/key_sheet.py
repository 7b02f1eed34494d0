"""Every key on one page, made from the table of actions."""

import re
from collections.abc import Iterable
from html import escape

from PySide6.QtWidgets import QDialog, QTextBrowser, QWidget

from ccgforge_editor.state.action import Action, Subject
from ccgforge_editor.state.keyboards import key_name
from ccgforge_editor.views.labels import column, named
from ccgforge_editor.views.theme import theme_of

_IN_ROWS = (
    ("↑ ↓", "Previous, next word or phrase"),
    ("← →", "Into the tree, the derivation"),
    ("Shift+↑ ↓", "Extend the selection"),
    ("Tab", "Same constituent, other side"),
    ("Drag", "Attach a node"),
    ("Ctrl+wheel", "Zoom"),
    ("1 to 9", "Apply a listed fix or answer"),
)
_COLUMNS = (
    ("Correct", "Team"),
    ("Sentence", "In the rows", "Edit", "Search"),
    ("View", "File", "Help"),
)


class KeySheet(QDialog):
    """The dialog that lists every key."""

    def __init__(self, parent: QWidget, actions: Iterable[Action[Subject]]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Keys")
        groups: dict[str, list[tuple[str, str]]] = {
            "In the rows": [(key_name(key), text) for key, text in _IN_ROWS]
        }
        for action in actions:
            if action.keys and action.menu:
                groups.setdefault(action.menu, []).append((_keys_of(action), action.text))
        colour = theme_of(parent.palette()).accent
        cells = "".join(
            f"<td><table>{''.join(_group(name, groups.get(name, []), colour) for name in names)}"
            "</table></td>"
            for names in _COLUMNS
        )
        self.page = named(QTextBrowser(), "Keys")
        self.page.setHtml(f'<table width="100%" cellpadding="6"><tr>{cells}</tr></table>')
        self.setLayout(column(self.page))
        self.resize(min(1120, parent.width() - 40), min(660, parent.height() - 40))


def _keys_of(action: Action[Subject]) -> str:
    """The action's first key, with its second if some keyboards lack the first."""
    keys = action.keys.split()
    shown = keys[:2] if re.fullmatch(r"F\d+|Pg\w+|Del|/", keys[0]) else keys[:1]
    return ", ".join(dict.fromkeys(map(key_name, shown)))


def _group(name: str, keys: list[tuple[str, str]], colour: str) -> str:
    rows = (
        f'<tr><td style="color: {colour}"><b>{escape(key)}</b>&nbsp;&nbsp;</td>'
        f"<td>{escape(text.rstrip('…'))}</td></tr>"
        for key, text in keys
    )
    return f'<tr><td colspan="2" style="padding-top: 8px"><h3>{name}</h3></td></tr>{"".join(rows)}'
