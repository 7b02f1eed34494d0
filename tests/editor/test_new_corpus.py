"""From pasted text to a corpus that is open for correction."""

import subprocess
import sys

from PySide6.QtCore import Qt
from PySide6.QtGui import QTextCursor
from PySide6.QtTest import QTest

import ccgforge
from ccgforge_editor.commands.texts import CorpusFromText

EASY = "It rained."
HARD = "Whatever the old man that we met said he had sold the boys found and kept."
RUNAWAY = " ".join(["Word"] * 260) + "."


def dialog_with(user, text):
    user.launch().press("Ctrl+N")
    dialog = user.window.controller(CorpusFromText).dialog
    dialog.text.setPlainText(text)
    dialog.forward.click()
    dialog.folder.setText(str(user.folder / "notes"))
    return dialog


def parse(user, dialog):
    dialog.forward.click()
    user.window.controller(CorpusFromText).job.wait()
    user.window.scan.job.wait()
    user.activate()


def test_breaks_are_edited_and_the_least_confident_sentence_comes_first(user):
    dialog = dialog_with(user, f"{EASY} {HARD}\n\nDogs bark\n\nat cats.")
    assert dialog.sentences == [EASY, HARD, "Dogs bark", "at cats."]
    dialog.breaks.moveCursor(QTextCursor.MoveOperation.End)
    for key in (Qt.Key.Key_Home, Qt.Key.Key_Backspace):
        QTest.keyClick(dialog.breaks, key)
    parse(user, dialog)
    assert (user.folder / "notes/notes.txt").read_text().splitlines()[2] == "Dogs bark at cats."
    assert user.document.id == "notes.2" and "Parsed 3 of 3 sentences" in user.message
    order = user.window.queue.ids
    assert order[0] == "notes.2" and len(order) == 3
    user.press("Ctrl+Return")
    assert user.document.id == order[1]
    assert (user.folder / "notes/patches/notes.xml").is_file()


def test_a_sentence_with_no_parse_opens_as_failed_with_its_words(user):
    dialog = dialog_with(user, f"{EASY}\n\n{RUNAWAY}")
    assert "will get no parse" in dialog.message.text()
    parse(user, dialog)
    result = user.document.result
    assert (result.sentence.id, result.failure.reason) == ("notes.2", "no-parse")
    assert len(result.sentence.words) == 261


def test_a_folder_in_use_is_refused_and_the_text_is_kept(user):
    dialog = dialog_with(user, EASY)
    dialog.folder.setText(str(user.folder))
    dialog.forward.click()
    assert dialog.isVisible() and "is in use" in dialog.message.text()
    dialog.folder.setText(str(user.source / "below-a-file"))
    dialog.forward.click()
    user.window.controller(CorpusFromText).job.wait()
    assert dialog.isVisible() and "Nothing was saved" in dialog.message.text()
    assert dialog.sentences == [EASY]
    dialog.reject()


def test_a_dropped_text_file_is_offered_for_parsing(user):
    path = user.folder / "letter.txt"
    path.write_text("The café shut.", "cp1252")
    user.launch().window.dropped.emit(str(path))
    dialog = user.window.controller(CorpusFromText).dialog
    assert dialog.text.toPlainText() == "The café shut."
    assert dialog.target == user.folder / "letter-corpus"
    dialog.reject()


def test_the_export_of_the_parse_command_opens_in_the_same_order(user):
    ccgforge.parse(f"{EASY} {HARD}", user.folder / "out")
    user.open(source=user.folder / "out")
    assert user.window.queue.ids == ["text.2", "text.1"]


def test_the_editor_starts_without_the_parser_the_exports_and_their_libraries():
    ours = ("parser.supertagger", "corpus.export.export", "meaning.table", "review.questions")
    heavy = {"numpy", "onnxruntime", "nupunkt", "regex", *(f"ccgforge.{name}" for name in ours)}
    code = f"import sys, ccgforge_editor.assembly; sys.exit(bool({heavy} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
