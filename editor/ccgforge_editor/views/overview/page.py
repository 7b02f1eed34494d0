"""The overview's layout. `commands/overview.py` fills it in and answers its buttons."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QScrollArea, QWidget

from ccgforge_editor.views.buttons import Button, Look
from ccgforge_editor.views.labels import ElidedLabel, PlainLabel, column, named, row
from ccgforge_editor.views.overview.cards import Card
from ccgforge_editor.views.overview.file_list import FileList
from ccgforge_editor.views.overview.profile_choice import ProfileChoice
from ccgforge_editor.views.review_bar import REVIEW_TONES, ReviewBar

_WIDEST = 1180
_TOOL_ICONS = {"Lexicon": "book", "Statistics": "chart", "Team": "person", "Problems": "failure"}


class OverviewPage(QScrollArea):
    """The page of a corpus's passes and files. `work` is all that a profile's choice hides."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setAccessibleName("Overview")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.name, self.about = ElidedLabel().emphasise(2.0), ElidedLabel(tone="muted")
        self.bar = ReviewBar(height=8)
        self.reviews = {review: PlainLabel(tone=tone) for review, tone in REVIEW_TONES.items()}
        self.failures = Card("failure", "bad", "")
        self.questions = Card("question", "warning", "Answer the questions")
        self.sentences = Card("list", "accent", "Check every sentence")
        self.export = Card("export", "good", "Export")
        self.cards = (self.failures, self.questions, self.sentences, self.export)
        self.tools = {
            title: Button(title, icon, look=Look.FLAT).on_page()
            for title, icon in _TOOL_ICONS.items()
        }
        self.search = named(QLineEdit(), "Search the corpus")
        self.search.setPlaceholderText("Search for a word or a pattern")
        self.search.setFixedWidth(34 * self.fontMetrics().horizontalAdvance("n"))
        self.files = FileList()
        self.profiles = ProfileChoice()
        self.work = self._lay_out_work()
        content = QWidget(maximumWidth=_WIDEST)
        heading = column(self.name, self.about, spacing=4)
        content.setLayout(column(heading, self.profiles, self.work, margin=22, spacing=16))
        page = QWidget()
        page.setObjectName("page")
        layout = row(None, content, None)
        layout.setStretchFactor(content, 1000)
        page.setLayout(layout)
        self.setWidget(page)

    def ask_for_profile(self, asks: bool) -> None:
        self.profiles.setVisible(asks)
        self.work.setVisible(not asks)

    def _lay_out_work(self) -> QWidget:
        progress = column(self.bar, row(*self.reviews.values(), None, spacing=18), spacing=6)
        files = row(PlainLabel("Files").emphasise(1.2), None, *self.tools.values(), self.search)
        cards = row(*self.cards, spacing=14)
        layout = column(progress, cards, column(files, self.files, spacing=4), spacing=18)
        layout.setStretch(2, 1)
        work = QWidget()
        work.setLayout(layout)
        return work
