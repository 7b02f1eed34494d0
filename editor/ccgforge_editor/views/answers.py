"""A question as a card, with a line and a key for each answer."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QFrame, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.prompt import Choice
from ccgforge_editor.state.queue import Index
from ccgforge_editor.views.buttons import Button, Look
from ccgforge_editor.views.choice_list import ChoiceList
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.keycaps import paint_keycap
from ccgforge_editor.views.labels import PlainLabel, column, row
from ccgforge_editor.views.theme import theme_of, tint

_KEY, _TEXT, _PROBABILITY, _DETAIL = range(4)
_PADDING, _GAP = 6, 4
_WRAPPED = Qt.TextFlag.TextWordWrap


class _AnswerDelegate(QStyledItemDelegate):
    """The painter of an answer: its key, text, probability and links. The likeliest is first."""

    def __init__(self, answers: AnswerList) -> None:
        super().__init__(answers)
        self._answers = answers

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, self._boxes(index)[1].bottom() + _PADDING + _GAP)

    @guarded
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme, line = theme_of(option.palette), option.fontMetrics.height()
        key, text, probability, detail = (_cell(index, place) for place in range(4))
        is_marked, is_first = option.state & QStyle.StateFlag.State_Selected, index.row() == 0
        frame = QRectF(0.5, 0.5, option.rect.width() - 1, option.rect.height() - _GAP - 1)
        painter.save()
        painter.translate(option.rect.topLeft())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QColor(theme.accent if is_marked else theme.border))
        painter.setBrush(QColor(theme.selected) if is_marked else tint(theme.paper, 1))
        painter.drawRoundedRect(frame, 5, 5)
        if key:
            paint_keycap(painter, QRect(_PADDING, _PADDING, line + 2, line), key, theme)
        for box, words, tone in zip(self._boxes(index), (text, detail), ("", "muted"), strict=True):
            painter.setPen(QColor(theme.tone(tone)))
            painter.drawText(box, _WRAPPED, words)
        font = QFont(option.font)
        font.setBold(is_first)
        painter.setFont(font)
        painter.setPen(QColor(theme.accent if is_first else theme.muted))
        corner = frame.adjusted(0, _PADDING - 0.5, -_PADDING, 0)
        painter.drawText(corner, Qt.AlignmentFlag.AlignRight, probability)
        painter.restore()

    def _boxes(self, index: Index) -> tuple[QRect, QRect]:
        """Those of the text and of the detail below it."""
        metrics = self._answers.fontMetrics()
        left = 2 * _PADDING + metrics.height() + 2
        width = self._answers.viewport().width() - left - _PADDING
        text = QRect(left, _PADDING, width - metrics.horizontalAdvance(" 100%"), 0)
        text.setHeight(metrics.boundingRect(text, _WRAPPED, _cell(index, _TEXT)).height())
        detail = QRect(left, text.bottom() + 1, width, 0)
        if words := _cell(index, _DETAIL):
            detail.setHeight(metrics.boundingRect(detail, _WRAPPED, words).height())
        return text, detail


def _cell(index: Index, place: int) -> str:
    return str(index.sibling(index.row(), place).data() or "")


class AnswerList(ChoiceList):
    """The answers to one question. Up and Down lead on past its ends, with `left` as -1 or 1."""

    left = Signal(int)

    def __init__(self, document: Document, scan: CorpusScan) -> None:
        super().__init__(document, scan, "Answers")
        self.setAllColumnsShowFocus(False)
        self.setItemDelegate(_AnswerDelegate(self))
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)

    def set_keys(self, first: int | None) -> None:
        """Number the answers from `first`. With None, the number keys belong to another list."""
        for place, choice in enumerate(self.choices):
            if item := self.topLevelItem(place):
                key = str(first + place) if first and first + place < 10 else ""
                item.setText(_KEY, key)
                spoken = f"{key} {choice.text}, {choice.note}. {choice.detail}"
                item.setData(_KEY, Qt.ItemDataRole.AccessibleTextRole, spoken)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}.get(Qt.Key(event.key()))
        if step and not 0 <= self.row + step < len(self.choices):
            self.left.emit(step)
        else:
            super().keyPressEvent(event)


class QuestionCard(QFrame):
    """A question, what speaks for a change, the answers, and a button for the others like it."""

    clicked = Signal()

    def __init__(self, document: Document, scan: CorpusScan) -> None:
        super().__init__()
        self.setObjectName("question")
        self.text = PlainLabel(wrap=True).emphasise()
        self.evidence = PlainLabel(tone="muted", wrap=True)
        self.answers = AnswerList(document, scan)
        self.like = Button("", "list", look=Look.FLAT)
        self.like.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        layout = column(self.text, self.evidence, self.answers, row(self.like, None), spacing=4)
        layout.setContentsMargins(8, 7, 8, 4)
        self.setLayout(layout)

    def ask(self, text: str, evidence: str, choices: Sequence[Choice]) -> None:
        self.text.say(text)
        self.evidence.say(evidence)
        self.evidence.setVisible(bool(evidence))
        self.answers.setAccessibleName(text)
        self.answers.offer(choices, numbered=False)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.clicked.emit()
