"""One operation on every match: a preview of each change, ticks, and one step to undo."""

from __future__ import annotations

import json
from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QProgressDialog, QWidget

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.signatures import SIGNATURES, usage
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.review import batch
from ccgforge.review.batch import Applicability, Change
from ccgforge.review.search import CorpusSearch
from ccgforge.syntax.patterns.query import Query
from ccgforge.syntax.patterns.template import Template
from ccgforge_editor.panels.corpus.fields import PatternField, button
from ccgforge_editor.panels.corpus.hits import HitList, HitRow
from ccgforge_editor.panels.corpus.results import start_search
from ccgforge_editor.panels.panel import PanelHost
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.questions import SharedQuestions
from ccgforge_editor.state.wording import count
from ccgforge_editor.views.labels import ElidedLabel, PlainLabel, column, named, row

_TONES = {
    Applicability.READY: "",
    Applicability.REVIEWED: "warning",
    Applicability.PROPOSAL: "warning",
    Applicability.UNUSUAL: "warning",
}
_LEFT = {
    Applicability.REVIEWED: "already reviewed",
    Applicability.PROPOSAL: "in proposals",
    Applicability.UNUSUAL: "unusual",
    Applicability.UNLIKELY: "less likely than what is there",
    Applicability.NO_EFFECT: "with no effect",
    Applicability.FAILS: "that would not verify",
    Applicability.REFUSED: "refused",
}


class BatchDialog(QDialog):
    """The dialog that previews an operation on every match, and applies the ticked changes.

    Editing the pattern or the operation clears the preview, so nothing is applied unseen. A
    correction starts ticked only where its result is likelier than what is there.
    """

    def __init__(
        self, parent: QWidget, host: PanelHost, query: Query | None, operation: str
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Fix every match")
        self.resize(min(1120, parent.width()), 540)
        self._host = host
        self.changes: list[Change] = []
        self.job = Job(self)
        self.field = PatternField()
        self.operation = named(QLineEdit(operation), "Operation")
        self.operation.setPlaceholderText(
            "role {} adjunct   ({} is the match, {x} the node named =x)"
        )
        self.operation.setToolTip("\n".join(map(usage, SIGNATURES)))
        self.list = HitList("Changes", (17, 20, 11, 52))
        self.summary, self.detail = ElidedLabel(), PlainLabel(wrap=True)
        self.detail.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self.detail.setAlignment(Qt.AlignmentFlag.AlignTop)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        self.button = buttons.addButton("Preview", QDialogButtonBox.ButtonRole.AcceptRole)
        self.button.setDefault(True)
        self._lay_out(buttons)
        buttons.accepted.connect(self.preview_or_apply)
        buttons.rejected.connect(self.reject)
        self.list.entered.connect(self.preview_or_apply)
        self.list.highlighted.connect(self._explain)
        self.list.hits.ticks_changed.connect(self._describe)
        self.job.progressed.connect(self._take)
        self.job.finished.connect(self._describe)
        self.job.failed.connect(self._fail)
        self.finished.connect(self.job.abandon)
        if query:
            self.field.show_query(query)
        for signal in (self.field.text.textChanged, self.field.side.currentIndexChanged):
            signal.connect(self._forget)
        self.operation.textChanged.connect(self._forget)
        self._is_previewed = False
        (self.operation if query else self.field).setFocus()
        if query and operation:
            self.preview()

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        labels = PlainLabel("Pattern"), PlainLabel("Operation")
        labels[0].setMinimumWidth(labels[1].sizeHint().width())
        hits = self.list.hits
        tools = (
            button("Tick all", lambda: hits.tick(set(range(len(hits.rows))))),
            button("Tick none", lambda: hits.tick(set())),
            button("Copy as a rule", self.copy_rule, "For the patches folder's ccgforge.toml"),
        )
        parts = (
            row(labels[0], self.field),
            row(labels[1], self.operation),
            self.list,
            self.detail,
            row(*tools, self.summary, buttons),
        )
        self.setLayout(column(*parts, margin=14, spacing=8))

    def preview_or_apply(self) -> None:
        if not self._is_previewed:
            self.preview()
        elif self.button.isEnabled():
            self.apply()

    def preview(self) -> None:
        self._forget()
        if query := self._checked():
            self._is_previewed, text = True, self.operation.text()
            workspace = self._host.document.workspace
            plan = partial(_plan, self._host.questions.shared, query, text)
            start_search(self.job, workspace, plan)
            self.list.setFocus()
            self._describe()

    def apply(self) -> None:
        host, document = self._host, self._host.document
        ticked = (self.changes[number] for number in sorted(self.list.hits.ticked))
        operations = batch.by_sentence(ticked, batch.new_stamp())
        progress = QProgressDialog("Saving the corrections", "Stop", 0, len(operations), self)
        progress.setWindowModality(Qt.WindowModality.WindowModal)
        progress.setMinimumDuration(700)
        self.button.setEnabled(False)
        tried: list[str] = []

        def change(id: SentenceId) -> Outcome:
            if progress.wasCanceled():
                raise CcgforgeError("stopped")
            progress.setValue(len(tried))
            tried.append(id)
            return batch.apply_verified(document.workspace, id, operations[id])

        text = f"{self.operation.text()} in {count(len(operations), 'sentence')}"
        refusals = document.change_many(text, list(operations), change)
        progress.reset()
        self.accept()
        done = count(len(operations) - len(refusals), "sentence")
        rest = f" {len(refusals):,} left as they were: {refusals[0]}" if refusals else ""
        host.say(f"Corrected {done}. Ctrl+Z takes all back.{rest}", "warning" if rest else "good")

    def copy_rule(self) -> None:
        if query := self._checked():
            name = f"rule-{len(self._host.document.workspace.settings.rules) + 1}"
            values = {"name": name, "pattern": query.text, "operation": self.operation.text()}
            entries = (values | {"in": query.side}).items()
            lines = (f"{key} = {json.dumps(text, ensure_ascii=False)}\n" for key, text in entries)
            QGuiApplication.clipboard().setText("[[settings.rules]]\n" + "".join(lines))
            self.detail.say("Paste it at the end of ccgforge.toml, and open the corpus again.")

    def _checked(self) -> Query | None:
        if query := self.field.query():
            try:
                Template.parse(self.operation.text(), query.pattern.names)
                return query
            except CcgforgeError as error:
                self.detail.say(str(error), "bad")
                self.operation.setFocus()
        return None

    def _forget(self) -> None:
        self.job.abandon()
        self.changes, self._is_previewed = [], False
        self.list.hits.clear()
        self.detail.say("", "")
        self._describe()

    def _fail(self, cause: str) -> None:
        self._forget()
        self.detail.say(cause, "bad")

    def _take(self, changes: list[Change]) -> None:
        hits, first = self.list.hits, len(self.changes)
        self.changes += changes
        hits.add(
            [
                HitRow(c.hit, c.detail, _TONES.get(c.verdict, "muted"), c.verdict.is_possible)
                for c in changes
            ]
        )
        hits.ticked.update(
            n for n, c in enumerate(changes, first) if c.verdict is Applicability.READY
        )
        if not first:
            self.list.go_to(0)
        self._describe()

    def _explain(self, number: int) -> None:
        change = self.changes[number]
        words = "{} [{}] {}".format(*change.hit.context(around=25, most=30))
        self.detail.say(f"{words.strip()}\n{change.operation or ''}: {change.detail}", "")

    def _describe(self) -> None:
        ticked, is_running = self.list.hits.ticked, self.job.is_running
        left = [c.verdict for number, c in enumerate(self.changes) if number not in ticked]
        matches = count(len(self.changes), "match", "matches")
        parts = [f"{matches} so far" if is_running else matches]
        parts += (f"{left.count(kind):,} {text}" for kind, text in _LEFT.items() if kind in left)
        self.summary.say(", ".join(parts) if self._is_previewed else "", "muted")
        self.button.setText(f"Apply {len(ticked):,}" if self._is_previewed else "Preview")
        self.button.setEnabled(not self._is_previewed or (bool(ticked) and not is_running))


def _plan(
    shared: SharedQuestions, query: Query, operation: str, search: CorpusSearch
) -> Iterator[list[Change]]:
    workspace = shared.workspace

    def is_likelier(change: Change) -> bool:
        try:
            after = workspace.preview(change.hit.id, *change.solved).result
            return shared.get().is_likelier(workspace.preview(change.hit.id), after)
        except CcgforgeError:
            return False

    for changes in batch.plan(search, query, operation):
        for change in changes:
            corrects = any(each.signature.is_correction for each in change.solved)
            if change.verdict is Applicability.READY and corrects and not is_likelier(change):
                detail = f"less likely than what is there. {change.detail}"
                change = change._replace(verdict=Applicability.UNLIKELY, detail=detail)
            yield [change]


def open_batch(parent: QWidget, host: PanelHost, query: Query | None, operation: str) -> None:
    dialog = BatchDialog(parent.window(), host, query, operation)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
