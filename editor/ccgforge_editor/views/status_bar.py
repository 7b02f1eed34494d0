"""The bottom bar: the selection's corrections, the verifier's verdict and the state of saving."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QFrame, QProgressBar, QSizePolicy, QToolButton, QWidget

from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.wording import count, sentence_case
from ccgforge_editor.views.labels import PlainLabel, named, row, tip
from ccgforge_editor.views.selection_bar import SelectionBar
from ccgforge_editor.views.speech import announce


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
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Preferred)
        self.cancel.setStyleSheet("padding: 0 4px")
        for ending in (job.finished, job.failed, job.cancelled):
            ending.connect(self.hide)

    def report(self, text: str, share: float) -> None:
        self.label.say(text)
        self.bar.setValue(round(share * 1000))
        self.show()


class StatusBar(QFrame):
    """The bar at the bottom of the window. It also shows the progress of background jobs.

    `note` says when the views show something other than the sentence's own result.
    """

    def __init__(self, document: Document, scan: CorpusScan) -> None:
        super().__init__()
        self.setObjectName("status-bar")
        self._document, self._scan = document, scan
        self.selection = SelectionBar()
        self.note, self.verdict, self.saved = PlainLabel(), PlainLabel(), PlainLabel()
        self.conversion = Progress("Conversion", scan.job)
        self._extras = row(self.conversion)
        layout = row(self.selection, None, self._extras, self.note, self.verdict, self.saved)
        layout.setSpacing(12)
        layout.setStretchFactor(self.selection, 1000)
        layout.setContentsMargins(14, 1, 10, 0)
        self.setLayout(layout)
        for signal in (document.changed, document.previewed, scan.judged):
            signal.connect(self._show_verdict)
        document.save_state_changed.connect(self._show_saved)
        scan.progressed.connect(self._show_progress)

    def sizeHint(self) -> QSize:
        """The height is the same whatever the bar holds, so that the rows above keep theirs."""
        return QSize(0, self.selection.sizeHint().height() + 6)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def show_work(self, is_shown: bool) -> None:
        """Show or hide all that is about the sentence."""
        for part in (self.selection, self.note, self.verdict):
            part.setVisible(is_shown)

    def add_widget(self, widget: QWidget) -> None:
        """Add a widget, which is hidden until it has something to say."""
        self._extras.addWidget(widget)
        widget.hide()

    def add_progress(self, name: str, job: Job) -> Progress:
        progress = Progress(name, job)
        self.add_widget(progress)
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
        text = f"preview: {text}" if preview else text
        if text != self.verdict.text():
            announce(self.verdict, text[0 if preview else 2 :])
        self.verdict.say(text, tone)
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
