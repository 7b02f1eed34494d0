"""Asks where and what to export, and says what will be left out and why."""

from collections import Counter
from pathlib import Path

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QLineEdit,
    QPushButton,
    QWidget,
)

from ccgforge.core.statuses import Status
from ccgforge.corpus.export.options import ExportOptions
from ccgforge.formats import formats_of
from ccgforge_editor.dialogs.format_list import FormatList
from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.wording import count
from ccgforge_editor.views.labels import PlainLabel, column, named, row

_WHY = {
    Status.FAILED: "no derivation",
    Status.PROPOSED: "no one has accepted the proposal yet",
    Status.EXCLUDED: "a person ruled it out",
    Status.EMPTY: "no words",
}


class ExportDialog(QDialog):
    """The dialog that asks for an export's folder, formats and options."""

    def __init__(self, parent: QWidget, scan: CorpusScan, folder: Path) -> None:
        super().__init__(parent)
        grammar = scan.grammar
        registry = formats_of(grammar)
        self.setWindowTitle(f"Export {grammar.title}")
        self.setMinimumWidth(620)
        self._scan = scan
        self.folder = named(QLineEdit(str(folder)), "Folder")
        browse = QPushButton("Choose…", autoDefault=False)
        boxes = FormatList(registry)
        self.formats = boxes.boxes
        for name, box in self.formats.items():
            box.setChecked(name in grammar.default_formats)
            box.toggled.connect(self._update)
        self.proposed = QCheckBox("Include &proposed sentences")
        self.ccgbank = QCheckBox("Only derivations that use CCGbank's &rules (no gapping)")
        self.only_accepted = QCheckBox("Only sentences that a person has &accepted")
        self.suggest = QCheckBox("Take the &likelier answer to each open question, and save none")
        self.total, self.left_out = PlainLabel().emphasise(), PlainLabel(wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        self.button = buttons.addButton("Export", QDialogButtonBox.ButtonRole.AcceptRole)
        self.button.setDefault(True)
        self.setLayout(
            column(
                row(PlainLabel("Folder"), self.folder, browse),
                boxes,
                self.only_accepted,
                self.proposed,
                self.ccgbank,
                self.suggest,
                self.total,
                self.left_out,
                None,
                buttons,
                margin=16,
                spacing=10,
            )
        )
        for box in (self.only_accepted, self.proposed, self.ccgbank, self.suggest):
            box.setHidden(not grammar.is_annotated)
            box.toggled.connect(self._update)
        browse.clicked.connect(self._browse)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.folder.textChanged.connect(self._update)
        scan.job.finished.connect(self._update)
        self._update()

    @property
    def options(self) -> ExportOptions:
        formats = tuple(name for name, box in self.formats.items() if box.isChecked())
        only = "accepted" if self.only_accepted.isChecked() else ""
        proposed = self.proposed.isChecked() and not only
        return ExportOptions(
            formats, proposed, self.ccgbank.isChecked(), self._scan.grammar.name, only
        )

    @property
    def takes_suggestions(self) -> bool:
        """Nobody has accepted a suggestion, so an export of what is accepted has none."""
        return self.suggest.isChecked() and not self.options.only

    def _browse(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, "Export to", self.folder.text()):
            self.folder.setText(folder)

    def _update(self) -> None:
        options, rows = self.options, self._scan.rows.values()
        self.button.setEnabled(bool(options.formats and self.folder.text().strip()))
        left = [each for each in rows if not each.status.is_exported(options.include_proposed)]
        lines = []
        for status, number in Counter(each.status for each in left).most_common():
            reasons = Counter(each.reason for each in left if each.status is status and each.reason)
            listed = ", ".join(f"{reason} {times:,}" for reason, times in reasons.most_common())
            causes = f" ({listed})" if listed else ""
            lines.append(f"Left out: {number:,} {status}, {_WHY[status]}{causes}")
        self.proposed.setEnabled(not options.only)
        self.suggest.setEnabled(not options.only)
        if options.only:
            waiting_rows = [
                each for each in rows if each.status.is_exported() and not each.accepted
            ]
            for review, number in Counter(each.review for each in waiting_rows).most_common():
                lines.append(f"Left out: {number:,} {review}, which nobody has accepted")
            left += waiting_rows
        if options.ccgbank_rules_only:
            lines.append("Also left out: any derivation with a rule that CCGbank lacks.")
        if waiting := sum(each.needs_look and each.reason != "disputed" for each in rows):
            lines.append(
                f"{count(waiting, 'patch', 'patches')} to look at: stored results are used."
            )
        lines += self._scan.problems[:3]
        total = f"{len(rows) - len(left):,} of {count(len(rows), 'sentence')} will be exported"
        partial = "" if self._scan.is_complete else ", of those converted so far"
        bound = "At most " if options.ccgbank_rules_only else ""
        self.total.say(f"{bound}{total}{partial}.")
        self.left_out.say("\n".join(lines) or "Nothing is left out.")
