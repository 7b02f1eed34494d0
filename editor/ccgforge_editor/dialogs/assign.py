"""Asks whom to share the queue out to."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QSpinBox, QWidget

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.team.assigning import check_names
from ccgforge_editor.state.wording import count, sentence_case
from ccgforge_editor.views.labels import PlainLabel, column

_EXPLANATION = (
    "Each annotator gets about as many words, and a patches folder of their own. "
    "Sentences that are finished or assigned already are passed over."
)


class AssignChoices(NamedTuple):
    """The user's answers in the assignment dialog."""

    names: list[str]
    overlap: int
    seed: int
    sample: int


class AssignDialog(QDialog):
    """The dialog that shares out the queue among annotators."""

    def __init__(self, parent: QWidget, queue: str, size: int, known: Sequence[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Assign the queue")
        self.setMinimumWidth(520)
        self._known = known
        self.names = QLineEdit(", ".join(known), placeholderText="Names, with commas between them")
        self.overlap = QSpinBox(maximum=100, suffix=" %")
        self.sample = QSpinBox(minimum=1, maximum=max(size, 1), value=size)
        self.seed = QSpinBox(maximum=999_999)
        self.problem = PlainLabel(tone="bad", wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        self.button = buttons.addButton("Assign", QDialogButtonBox.ButtonRole.AcceptRole)
        self.button.setDefault(True)
        form = QFormLayout()
        form.addRow("&Annotators", self.names)
        form.addRow("&Overlap, for two people", self.overlap)
        form.addRow("At &most this many, drawn at random", self.sample)
        form.addRow("&Seed", self.seed)
        heading = PlainLabel(f"{queue}: {count(size, 'sentence')}", wrap=True).emphasise()
        explanation = PlainLabel(_EXPLANATION, "muted", wrap=True)
        layout = column(heading, explanation, self.problem, buttons, margin=16, spacing=10)
        layout.insertLayout(2, form)
        self.setLayout(layout)
        self.names.setFocus()
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.names.textChanged.connect(self._check)
        self.overlap.valueChanged.connect(self._check)
        self._check()

    @property
    def choices(self) -> AssignChoices:
        names = [name for part in self.names.text().split(",") if (name := part.strip())]
        return AssignChoices(names, self.overlap.value(), self.seed.value(), self.sample.value())

    def _check(self) -> None:
        names, overlap, *_ = self.choices
        problem = ""
        try:
            check_names(names, self._known, overlap)
        except CcgforgeError as error:
            problem = sentence_case(str(error))
        self.problem.say(problem if names else "")
        self.button.setEnabled(not problem)
