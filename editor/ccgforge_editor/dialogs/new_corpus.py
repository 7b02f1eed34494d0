"""Takes plain text, and lets the user edit its sentence breaks before it is parsed."""

from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QTextBlockFormat, QTextCursor
from PySide6.QtWidgets import (
    QDialog,
    QFileDialog,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QStackedWidget,
    QTextEdit,
    QWidget,
)

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.sources.corpus import open_texts
from ccgforge.parser.search import MAX_WORDS
from ccgforge.parser.sentence_breaks import split_sentences
from ccgforge.parser.tokenizer import tokenize
from ccgforge.syntax.penn.decoding import read_text
from ccgforge_editor.state.parsed_corpus import check_new_folder
from ccgforge_editor.state.wording import count
from ccgforge_editor.views.labels import PlainLabel, column, named, row

# More than this makes a text box slow. The command line has no such limit.
_MOST_CHARACTERS = 1_000_000
_SENTENCE_GAP, _HANGING_INDENT = 8, 24


class NewCorpusDialog(QDialog):
    """The dialog for a new corpus: a page for the text, then one with a sentence to a paragraph."""

    def __init__(self, parent: QWidget, home: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle("New corpus from text")
        self.resize(820, 560)
        self._home, self._split_text = home, ""
        self.text = named(QPlainTextEdit(tabChangesFocus=True), "Text")
        self.text.setPlaceholderText("Paste English text here, or open a text file.")
        self.breaks = named(QTextEdit(acceptRichText=False, tabChangesFocus=True), "Sentences")
        self.folder = named(QLineEdit(str(_unused(home / "corpus"))), "Folder")
        self.message = PlainLabel(wrap=True)
        self.open_file = QPushButton("&Open a text file…", autoDefault=False)
        self.back = QPushButton("&Back", autoDefault=False)
        self.forward = QPushButton(default=True)
        browse, cancel = (QPushButton(text, autoDefault=False) for text in ("Choose…", "Cancel"))
        instructions = (
            "Each paragraph is one sentence. Press Return to divide one, "
            "or Backspace at its start to join it to the one before."
        )
        self._pages = QStackedWidget()
        for parts in (
            (row(PlainLabel("Text").emphasise(), None, self.open_file), self.text),
            (
                PlainLabel("Check the sentence breaks").emphasise(),
                PlainLabel(instructions, "muted", wrap=True),
                self.breaks,
                row(PlainLabel("Save in"), self.folder, browse),
            ),
        ):
            page = QWidget()
            page.setLayout(column(*parts, spacing=8))
            self._pages.addWidget(page)
        buttons = row(self.message, cancel, self.back, self.forward)
        buttons.setStretchFactor(self.message, 1)
        self.setLayout(column(self._pages, buttons, margin=16, spacing=10))
        recount = QTimer(self, singleShot=True, interval=200)
        recount.timeout.connect(self._count)
        self.breaks.textChanged.connect(recount.start)
        self.open_file.clicked.connect(self._choose_file)
        browse.clicked.connect(self._choose_folder)
        cancel.clicked.connect(self.reject)
        self.back.clicked.connect(lambda: self._turn_to(0))
        self.forward.clicked.connect(self._go_on)
        self._turn_to(0)

    @property
    def sentences(self) -> list[str]:
        lines = self.breaks.toPlainText().split("\n")
        return [" ".join(line.split()) for line in lines if line.strip()]

    @property
    def target(self) -> Path:
        return Path(self.folder.text().strip()).expanduser().absolute()

    def load(self, path: Path) -> None:
        """Take the text of a file, or say why it has none."""
        self._turn_to(0)
        try:
            file = open_texts(path).files[0]
            text, guess = read_text(file.path)
        except (CcgforgeError, OSError) as error:
            self.message.say(str(error), "bad")
            return
        if self._fits(text):
            self.text.setPlainText(text)
            self.folder.setText(str(_unused(path.absolute().with_name(f"{file.name}-corpus"))))
            self.message.say(f"Read as {guess}: check the accents." if guess else "", "warning")

    def _fits(self, text: str) -> bool:
        if len(text) > _MOST_CHARACTERS:
            self.message.say(
                f"This text has more than {_MOST_CHARACTERS:,} characters. "
                "Parse it with `ccgforge parse`, and open the export here.",
                "bad",
            )
        return len(text) <= _MOST_CHARACTERS

    def _choose_file(self) -> None:
        if path := QFileDialog.getOpenFileName(self, "Open a text file", str(self._home))[0]:
            self.load(Path(path))

    def _choose_folder(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, "Save the corpus in"):
            is_empty = not any(Path(folder).iterdir())
            self.folder.setText(
                folder if is_empty else str(_unused(Path(folder, self.target.name)))
            )

    def _turn_to(self, page: int) -> None:
        self._pages.setCurrentIndex(page)
        self.back.setVisible(page == 1)
        self.forward.setText(("&Next", "&Parse")[page])
        self.message.say("")
        (self.text, self.breaks)[page].setFocus()

    def _go_on(self) -> None:
        if self._pages.currentIndex() == 0:
            self._split()
            return
        try:
            if not self.sentences or not self.folder.text().strip():
                raise CcgforgeError(
                    "There must be a sentence to parse, and a folder to save it in."
                )
            check_new_folder(self.target)
        except (CcgforgeError, RuntimeError) as error:
            self.message.say(str(error), "bad")
        else:
            self.accept()

    def _split(self) -> None:
        """Edited breaks are kept on going back and forth, unless the text has changed."""
        text = self.text.toPlainText()
        if not text.strip():
            self.message.say("Paste some text, or open a file.", "bad")
        elif self._fits(text):
            if text != self._split_text:
                self._split_text = text
                self._show_sentences([each.text for each in split_sentences(text)])
            self._turn_to(1)
            self._count()

    def _show_sentences(self, sentences: list[str]) -> None:
        # The space at the end of each keeps two sentences apart when they are joined.
        self.breaks.setPlainText(" \n".join(sentences))
        paragraph = QTextBlockFormat()
        paragraph.setBottomMargin(_SENTENCE_GAP)
        paragraph.setLeftMargin(_HANGING_INDENT)
        paragraph.setTextIndent(-_HANGING_INDENT)
        cursor = QTextCursor(self.breaks.document())
        cursor.select(QTextCursor.SelectionType.Document)
        cursor.mergeBlockFormat(paragraph)
        self.breaks.document().clearUndoRedoStacks()

    def _count(self) -> None:
        if self._pages.currentIndex() == 0:
            return
        sentences = self.sentences
        # A token has at least one character, so only long sentences need counting.
        too_long = (s for s in sentences if len(s) > MAX_WORDS and len(tokenize(s)) > MAX_WORDS)
        total = count(len(sentences), "sentence")
        if first := next(too_long, ""):
            warning = f'"{first[:40]}…" has more than {MAX_WORDS} words, and will get no parse.'
            self.message.say(f"{total}. {warning}", "warning")
        else:
            self.message.say(total, "muted")


def _unused(folder: Path) -> Path:
    """The folder, or else the first like it with a number that does not exist yet."""
    found, number = folder, 1
    while found.exists():
        number += 1
        found = folder.with_name(f"{folder.name}-{number}")
    return found
