"""How far people have got with the queue: a bar, and the same in words."""

from collections import Counter

from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from ccgforge.corpus.index.summaries import Review
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.theme import theme_of

_TONES = {Review.ACCEPTED: "good", Review.EXCLUDED: "muted", Review.EDITED: "warning"}


class ReviewBar(QWidget):
    """A progress bar of the accepted, excluded and edited sentences, in three colours."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(6)
        self.setAccessibleName("Progress through the queue")
        self._reviews: Counter[Review] = Counter()

    @property
    def in_words(self) -> str:
        counts = ((self._reviews[review], review) for review in (*_TONES, Review.UNTOUCHED))
        return ", ".join(f"{count:,}\xa0{review}" for count, review in counts if count)

    def show_counts(self, reviews: Counter[Review]) -> None:
        self._reviews = reviews.copy()
        self.setAccessibleDescription(self.in_words)
        self.update()

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        theme, total = theme_of(self.palette()), max(self._reviews.total(), 1)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.border))
            left = done = 0
            for review, tone in _TONES.items():
                done += self._reviews[review]
                right = round(self.width() * done / total)
                painter.fillRect(left, 0, right - left, self.height(), QColor(theme.tone(tone)))
                left = right
