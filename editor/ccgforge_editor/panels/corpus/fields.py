"""The field that a pattern is typed in, with a caret under any mistake."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QComboBox, QLineEdit, QToolButton, QWidget

from ccgforge.syntax.patterns.query import Query
from ccgforge.syntax.patterns.scanner import PatternError
from ccgforge.syntax.patterns.sides import ATTRIBUTES, CCG, PENN
from ccgforge_editor.views.labels import PlainLabel, column, named, row

_SIDES = {PENN: "Penn trees", CCG: "Derivations"}
_AROUND = 60
_HELP = (
    "<p>A &lt; B: parent of. A &lt;&lt; B: above. A $ B: sister of. A . B: just before. "
    '! negates.<br>@PP is any PP, "S[dcl]\\NP" a literal, /^VB/ a regular expression.<br>'
    f"@PP{{role=adjunct}} tests one of: {', '.join(ATTRIBUTES)}.</p>"
)


class PatternField(QWidget):
    """The input field for a pattern, which shows any mistake under it."""

    def __init__(self, *beside: QWidget) -> None:
        super().__init__()
        self.text = named(QLineEdit(), "Pattern")
        self.text.setToolTip(_HELP)
        self.text.setPlaceholderText("A word, or a pattern such as VP < (@PP{role=adjunct} << on)")
        self.side = named(QComboBox(), "Match in")
        self.side.addItems(list(_SIDES.values()))
        self.mistake = PlainLabel(tone="bad")
        self.mistake.setMinimumWidth(1)
        family = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()
        self.mistake.setStyleSheet(f'QLabel {{ font-family: "{family}"; padding: 2px 4px; }}')
        self.mistake.hide()
        line = row(self.text, self.side, *beside)
        line.setStretchFactor(self.text, 1)
        self.setLayout(column(line, self.mistake))
        self.setFocusProxy(self.text)

    def show_query(self, query: Query) -> None:
        self.text.setText(query.text)
        self.side.setCurrentText(_SIDES[query.side])

    def query(self) -> Query | None:
        """What is typed, or None once the mistake in it is shown."""
        try:
            query = Query(self.text.text(), list(_SIDES)[self.side.currentIndex()])
        except PatternError as error:
            cut = max(error.position - _AROUND, 0)
            line, caret = (each[cut:] for each in error.caret.split("\n"))
            self.show_error(f"{line}\n{caret} {error.problem}\n{error.hint}".rstrip())
            self.text.setFocus()
            self.text.setCursorPosition(error.position)
            return None
        self.show_error("")
        return query

    def show_error(self, text: str) -> None:
        self.mistake.say(text)
        self.mistake.setVisible(bool(text))


def button(text: str, call: Callable[[], object], hint: str = "") -> QToolButton:
    made = named(QToolButton(), text)
    made.setToolTip(hint)
    made.setText(text)
    made.clicked.connect(lambda: call())
    return made
