"""How far people have got with some sentences: a bar, and the same in words."""

from collections import Counter

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from ccgforge.corpus.index.summaries import Review
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.theme import Theme, theme_of

REVIEW_TONES = {
    Review.ACCEPTED: "good",
    Review.EXCLUDED: "muted",
    Review.EDITED: "accent",
    Review.UNTOUCHED: "muted",
}


def reviews_in_words(reviews: Counter[Review]) -> str:
    return ", ".join(f"{reviews[each]:,}\xa0{each}" for each in REVIEW_TONES if reviews[each])


def paint_reviews(
    painter: QPainter, box: QRectF, reviews: Counter[Review], total: int, theme: Theme
) -> None:
    """Draw the shares of `total` sentences that are accepted, excluded and edited."""
    parts, done = [(box.width(), theme.border)], 0
    for review, tone in REVIEW_TONES.items():
        if reviews[review] and review is not Review.UNTOUCHED:
            done += reviews[review]
            parts.insert(1, (box.width() * done / max(total, done), theme.tone(tone)))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    radius = box.height() / 2
    for width, colour in parts:
        painter.setBrush(QColor(colour))
        part = QRectF(box.left(), box.top(), max(width, box.height()), box.height())
        painter.drawRoundedRect(part, radius, radius)


class ReviewBar(QWidget):
    """A progress bar of the accepted, excluded and edited sentences, in three colours."""

    def __init__(self, height: int = 6) -> None:
        super().__init__()
        self.setFixedHeight(height)
        self.setAccessibleName("Progress")
        self._reviews: Counter[Review] = Counter()

    def show_counts(self, reviews: Counter[Review]) -> None:
        self._reviews = reviews.copy()
        self.setAccessibleDescription(reviews_in_words(reviews))
        self.setToolTip(self.accessibleDescription())
        self.update()

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        theme, reviews = theme_of(self.palette()), self._reviews
        with QPainter(self) as painter:
            paint_reviews(painter, QRectF(self.rect()), reviews, reviews.total(), theme)
