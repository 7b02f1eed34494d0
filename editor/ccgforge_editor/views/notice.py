"""The last message, on a card in the window's corner that goes away by itself."""

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QFrame, QWidget

from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.labels import PlainLabel, column
from ccgforge_editor.views.speech import announce

_LETTERS_ACROSS, _MARGIN, _PADDING = 38, 7, 9
_LEAST_MILLISECONDS, _MILLISECONDS_A_LETTER = 2000, 55


class Notice(QFrame):
    """The card that floats over the lower right corner of `page`, so that it moves nothing.

    It stays for the time that it takes to read, or while the pointer is on it. A click closes it.
    """

    def __init__(self, page: QWidget) -> None:
        super().__init__(page)
        self.setObjectName("notice")
        self._page, self.tone = page, ""
        self._label = PlainLabel(wrap=True)
        self.setLayout(column(self._label, margin=_PADDING))
        self.timer = QTimer(self, singleShot=True)
        self.timer.timeout.connect(self._expire)
        page.installEventFilter(self)
        self.hide()

    def text(self) -> str:
        return self._label.text()

    def say(self, text: str, tone: str = "") -> None:
        """Show a message, or hide if there is none."""
        self.tone = tone
        self._label.say(text, tone)
        if text:
            self._place()
            self.raise_()
            self.timer.start(_LEAST_MILLISECONDS + _MILLISECONDS_A_LETTER * len(text))
            announce(self, text)
        self.setVisible(bool(text))

    def clear_error(self) -> None:
        """A refusal is about the last thing tried, so it goes when the user does anything else."""
        if self.tone == "bad":
            self.say("")

    @guarded
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and self.text():
            self._place()
        return False

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.say("")

    def _expire(self) -> None:
        if self.underMouse():
            self.timer.start(_LEAST_MILLISECONDS)
        else:
            self.say("")

    def _place(self) -> None:
        inset = 2 * (_PADDING + self.frameWidth())
        width = _LETTERS_ACROSS * self.fontMetrics().horizontalAdvance("n") - inset
        height = self._label.heightForWidth(width - inset) + inset
        page = self._page.size()
        left, top = page.width() - width - _MARGIN, page.height() - height - _MARGIN
        self.setGeometry(left, max(top, 0), width, height)
