"""What just happened, whether the derivation verifies, and whether the work is saved."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QProgressBar, QStatusBar, QToolButton, QWidget

from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.wording import count, sentence_case
from ccgforge_editor.views.labels import ElidedLabel, PlainLabel, named, row, tip


class Progress(QWidget):
    """A background job's progress, with a button that cancels it."""

    def __init__(self, name: str, job: Job) -> None:
        super().__init__(visible=False)
        self.label = PlainLabel(tone="muted")
        self.bar = named(QProgressBar(textVisible=False, maximum=1000), name)
        self.bar.setFixedWidth(90)
        self.cancel = named(QToolButton(), f"Cancel: {name}")
        self.cancel.setText("Cancel")
        self.cancel.clicked.connect(job.cancel)
        self.setLayout(row(self.label, self.bar, self.cancel, spacing=6))
        self.cancel.setStyleSheet("padding: 0 4px")
        for ending in (job.finished, job.failed, job.cancelled):
            ending.connect(self.hide)

    def report(self, text: str, share: float) -> None:
        self.label.say(text)
        self.bar.setValue(round(share * 1000))
        self.show()


class StatusBar(QStatusBar):
    """The bar with the last message, the verifier's verdict and the state of saving."""

    def __init__(self, document: Document, scan: CorpusScan) -> None:
        super().__init__(sizeGripEnabled=False)
        self._document, self._scan = document, scan
        self.verdict, self.message, self.saved = PlainLabel(), ElidedLabel(), PlainLabel()
        self.conversion = Progress("Conversion", scan.job)
        self.setContentsMargins(6, 0, 6, 0)
        self.addWidget(self.verdict)
        self.addWidget(self.message, 1)
        self.addPermanentWidget(self.conversion)
        self._tools = QWidget()
        self._tool_row = row(spacing=0)
        self._tools.setLayout(self._tool_row)
        self.addPermanentWidget(self._tools)
        self.addPermanentWidget(self.saved)
        self._tools.hide()
        document.opened.connect(self._tools.show)
        for signal in (document.changed, document.previewed, scan.judged):
            signal.connect(self._show_verdict)
        document.leaving.connect(self.say)
        document.save_state_changed.connect(self._show_saved)
        scan.progressed.connect(self._show_progress)

    def sizeHint(self) -> QSize:
        """The height is the same whatever the bar holds, so that the rows above keep theirs."""
        return QSize(super().sizeHint().width(), self.fontMetrics().height() + 8)

    def minimumSizeHint(self) -> QSize:
        return QSize(super().minimumSizeHint().width(), self.sizeHint().height())

    def say(self, text: str = "", tone: str = "") -> None:
        self.message.say(sentence_case(text), tone)

    def add_tool(self, title: str, call: Callable[[], object]) -> None:
        """Add a button for one of the panels about the corpus."""
        button = QToolButton()
        button.setObjectName("tool")
        button.setText(title)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.clicked.connect(lambda: call())
        self._tool_row.addWidget(button)

    def add_progress(self, name: str, job: Job) -> Progress:
        progress = Progress(name, job)
        self.insertPermanentWidget(self.findChildren(Progress).index(self.conversion) + 2, progress)
        progress.hide()
        return progress

    def _show_verdict(self) -> None:
        """The verdict on what is drawn, which may be a preview. Its tooltip has the reasons."""
        preview = self._document.preview
        result = preview or self._document.alignment.result
        parts = self._scan.unusual_parts(result)
        if parts:
            text, tone = "⚠ valid, but unusual", "warning"
        elif result.derivation:
            text, tone = "✓ every step verifies", "good"
        else:
            text, tone = "✗ no derivation", "bad" if result.failure else "muted"
        self.verdict.say(f"preview: {text}  " if preview else f"{text}  ", tone)
        self.verdict.setToolTip("".join(tip(sentence_case(part.message)) for part in parts))

    def _show_saved(self) -> None:
        workspace = self._document.workspace
        self.saved.say(*(("NOT SAVED", "bad") if workspace.unsaved else ("saved", "muted")))
        self.saved.setToolTip(tip(f"Corrections go to {workspace.folder}"))

    def _show_progress(self) -> None:
        scan = self._scan
        if scan.job.is_running and not scan.is_complete:
            done = count(len(scan.rows), "sentence")
            self.conversion.report(f"Converting: {done}", scan.share_done)
