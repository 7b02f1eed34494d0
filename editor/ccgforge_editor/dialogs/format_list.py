"""The export formats to tick, in groups, each with who reads it."""

from collections.abc import Mapping

from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from ccgforge.formats.format import Format
from ccgforge_editor.views.labels import PlainLabel

_GROUPS = {
    "As in CCGbank": {
        "auto": "derivations, for training CCG parsers",
        "parg": "dependencies, for scoring parsers",
        "lexicon": "words and categories, with counts",
        "tgrep2": "trees, for searching with TGrep2",
        "raw": "the words alone, as a parser's input",
    },
    "For CCG tools": {
        "stagged": "for training supertaggers",
        "candc-xml": "for programs that read C&C's XML",
        "jigg-xml": "for ccg2lambda",
        "prolog": "for Boxer",
        "lambeq": "for lambeq, in any profile",
    },
    "For other programs": {
        "json": "for your own scripts",
        "conllu": "for dependency parsers and UD tools",
        "graphml": "for Gephi, yEd and NetworkX",
        "penn": "corrected trees, for treebank tools",
    },
    "For people": {
        "html": "pages to read in a browser",
        "latex": "proofs to print in a paper",
    },
}
_ROWS = 12


class FormatList(QWidget):
    """The export formats as groups of check boxes.

    `boxes` has a check box for each format. One that no group names keeps its own summary.
    """

    def __init__(self, formats: Mapping[str, Format]) -> None:
        super().__init__()
        self.boxes = {name: QCheckBox(name) for name in formats}
        grouped = {name for group in _GROUPS.values() for name in group}
        rest = {name: formats[name].summary for name in formats if name not in grouped}
        groups = _GROUPS | {"Other formats": rest}
        if "auto" not in formats:
            groups = {"Formats": {name: formats[name].summary for name in formats}}
        grid, row, left = QGridLayout(self), 0, 0
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(6)
        for title, group in groups.items():
            if names := [name for name in group if name in formats]:
                if row >= _ROWS:
                    row, left = 0, left + 3
                    grid.setColumnMinimumWidth(left - 1, 20)
                heading = PlainLabel(title, "accent").emphasise()
                grid.addWidget(heading, row, left, 1, 2)
                for offset, name in enumerate(names, row + 1):
                    grid.addWidget(self.boxes[name], offset, left)
                    grid.addWidget(PlainLabel(group[name], "muted"), offset, left + 1)
                row += len(names) + 1
