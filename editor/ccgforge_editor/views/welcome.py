"""The first page: open a corpus, go back to a recent one, or try the sample."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QIcon
from PySide6.QtWidgets import QFrame, QWidget

from ccgforge_editor.state.preferences import RecentCorpus
from ccgforge_editor.views.buttons import Button, Detail, Look
from ccgforge_editor.views.choice_list import CardTable
from ccgforge_editor.views.labels import PlainLabel, column, row
from ccgforge_resources import ROOT


class Welcome(QFrame):
    """The page that shows until a corpus is open."""

    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._corpora: Sequence[RecentCorpus] = ()
        self._buttons = row(None)
        self.setObjectName("page")
        self._heading = PlainLabel("Recent").emphasise()
        self.problem = PlainLabel(tone="bad", wrap=True)
        self.recent = CardTable("Recent corpora", 3)
        self.recent.setMaximumHeight(250)
        self.recent.itemActivated.connect(self._open)
        self.recent.itemClicked.connect(self._open)
        logo = PlainLabel()
        logo.setPixmap(QIcon(str(ROOT / "icon.svg")).pixmap(56))
        page = QWidget(minimumWidth=620, maximumWidth=760)
        page.setLayout(
            column(
                row(logo, PlainLabel("ccgforge").emphasise(2.6), None, spacing=14),
                PlainLabel(
                    "Convert a Penn treebank to CCG, correct the derivations, and export a CCGbank."
                ),
                self._buttons,
                PlainLabel(
                    "You can also drop a treebank or a patches folder on this window.", "muted"
                ),
                self.problem,
                self._heading,
                self.recent,
                spacing=14,
            )
        )
        self.setLayout(column(None, row(None, page, None), None, None))

    def add_button(self, action: QAction, look: Look) -> Button:
        button = Button.of(action, look).on_page().with_detail(Detail.TEXT)
        self._buttons.insertWidget(self._buttons.count() - 1, button)
        return button

    def list_recent(self, corpora: Sequence[RecentCorpus]) -> None:
        self._corpora = corpora
        rows = [(Path(each.source).name, each.sentence, each.places) for each in corpora]
        self.recent.fill(rows, ("accent", "", "muted"))
        self._heading.setVisible(bool(corpora))
        self.recent.setVisible(bool(corpora))

    def _open(self) -> None:
        if self.isVisible():
            self.chosen.emit(self._corpora[self.recent.row])
