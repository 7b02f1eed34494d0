import threading
from collections import Counter

import pytest
from click.testing import CliRunner
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QContextMenuEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from ccgforge.corpus.index.workers import CancelledError
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge_editor.commands.files import open_corpus
from ccgforge_editor.commands.helping import report_error
from ccgforge_editor.commands.selection_actions import SelectionActions
from ccgforge_editor.commands.tour import STOPS, Tour
from ccgforge_editor.dialogs.error import ErrorDialog
from ccgforge_editor.dialogs.key_sheet import KeySheet
from ccgforge_editor.main import edit
from ccgforge_editor.state.preferences import Preferences
from ccgforge_editor.state.queue import EVERYTHING


def listed(user):
    queue = user.window.queue
    return [queue.data(queue.index(row)).partition(",")[0] for row in range(queue.rowCount())]


def test_n_and_accept_walk_the_sentences_that_need_attention(user):
    user.open()
    assert listed(user) == ["tale.5", "tale.9"]
    user.press("N")
    assert user.document.id == "tale.5"
    user.press("Shift+N")
    assert user.document.id == "tale.9"
    user.press("X", "N", "Ctrl+Return")
    assert "No other sentence needs attention" in user.message
    assert user.window.queue_view.progress.text().startswith("2 of 2 finished")


def test_the_queue_is_filtered_and_grouped(user, qtmodeltester):
    queue = user.open("tale.2").window.queue
    user.press("L")
    user.answer("Q", "flag: later")
    assert listed(user) == ["tale.2"]
    user.answer("Q", "annotator")
    assert listed(user) == ["tale.2"]
    user.answer("Q", "reason: gap")
    assert listed(user) == ["tale.5"]
    queue.set_filter(EVERYTHING)
    queue.set_grouping("status")
    assert listed(user)[-4:] == ["proposed (1)", "tale.5", "failed (1)", "tale.9"]
    qtmodeltester.check(queue)


def test_typing_words_narrows_the_queue_and_return_opens_the_first(user):
    user.open().window.queue.set_filter(EVERYTHING)
    user.window.queue_view.words.setFocus()
    user.type("the inn")
    user.press("Return")
    assert (listed(user), user.document.id) == (["tale.4"], "tale.4")


def test_a_list_of_ids_becomes_the_queue(user):
    user.open().window.show_list("Found", ["tale.7", "tale.2"])
    assert (listed(user), user.document.id) == (["tale.7", "tale.2"], "tale.7")
    user.press("N")
    assert user.document.id == "tale.2"


def test_a_click_in_the_queue_opens_the_sentence_and_returns_the_keys(user):
    table = user.open().window.queue_view.table
    user.press("F9")
    middle = table.visualRect(user.window.queue.index(0)).center()
    user.click_at(table.viewport().mapTo(user.window, middle))
    assert user.document.id == "tale.5"
    assert user.panes.penn.hasFocus()


def test_go_to_shows_the_context_and_the_position_is_restored(user):
    user.open().answer("Ctrl+G", "3")
    assert "Before We ate soup with spoons. After The inn was warm and a bargain." in user.checks()
    user.launch()
    user.window.welcome.recent.setFocus()
    user.press("Return")
    assert user.document.id == "tale.3"


def test_the_first_sentence_is_editable_during_a_conversion_that_can_be_cancelled(
    user, monkeypatch, qtbot
):
    started = threading.Event()

    def endless(self, fields, jobs, executor, cancel, *rest):
        started.set()
        cancel.wait()
        raise CancelledError("cancelled")

    monkeypatch.setattr(Workspace, "records", endless)
    open_corpus(user.launch().window, user.source, user.patches, "tale.1")
    assert started.wait(5)
    QApplication.processEvents()
    user.select("PP@5-6")
    user.press("R")
    assert user.saved() == ["role PP@5-6 complement"]
    progress = user.window.status.conversion
    assert progress.isVisible()
    qtbot.mouseClick(progress.cancel, Qt.MouseButton.LeftButton)
    qtbot.waitUntil(progress.isHidden)
    monkeypatch.undo()
    user.press("F5")
    qtbot.waitUntil(lambda: user.window.scan.is_complete)
    assert user.window.scan.rows["tale.1"].status == "corrected"


def drop(user, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    nothing = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *nothing))


def test_a_dropped_file_opens_and_one_that_is_no_treebank_is_refused(user):
    table = user.folder / "table.export"
    table.write_text("#BOS 1\nHunde\tNN\t--\tSB\t500\n#EOS 1\n")
    drop(user.launch(), table)
    assert "NEGRA" in user.window.welcome.problem.text()
    drop(user, user.source)
    user.window.show_sentence()
    user.press("L")
    assert user.document.id == "tale.1"
    assert list((user.folder / "home/patches").glob("tale.mrg-*/*.xml"))


def test_the_tour_of_the_sample_leaves_the_keys_working(user):
    user.launch().press("Return", "F2", "F2", "R")
    banner = user.window.findChild(Tour).banner
    assert banner.text.text().startswith("Tour 3 of")
    assert user.sees("on") == r"((S\NP)\(S\NP))/NP"
    for stop in STOPS[3:]:
        user.press("F2")
        assert user.document.id == stop.sentence
        assert user.document.selection is not None
    user.press("F2")
    assert not banner.isVisible()


def test_no_key_is_bound_twice_and_the_key_sheet_has_them_all(user):
    window = user.launch().window
    keys = Counter(key.toString() for made in window.qactions.values() for key in made.shortcuts())
    assert "" not in keys
    assert [key for key, uses in keys.items() if uses > 1] == []
    user.press("F1")
    sheet = window.findChild(KeySheet).page.toPlainText()
    assert all(
        action.text.rstrip("…") in sheet for action in window.action_table.values() if action.keys
    )


def test_the_context_menu_corrects_the_node_under_the_pointer(user, qtbot):
    user.open("tale.1")
    point = user.point("PP@5-6")
    user.click_at(point, button=Qt.MouseButton.RightButton)
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, point)
    QApplication.sendEvent(user.panes.penn.viewport(), event)
    menu = user.window.controller(SelectionActions).menu
    qtbot.waitUntil(menu.isVisible)
    entry = menu.actionGeometry(user.window.qactions["role"]).center()
    qtbot.mouseClick(menu, Qt.MouseButton.LeftButton, pos=entry)
    assert user.saved() == ["role PP@5-6 complement"]


def test_an_unexpected_error_shows_details_to_copy_once(user):
    user.open("tale.2")
    for _ in range(2):
        report_error(user.window, ZeroDivisionError("<oops>"))
    (dialog,) = user.window.findChildren(ErrorDialog)
    dialog.copy.click()
    assert "ZeroDivisionError: <oops>" in QApplication.clipboard().text()
    assert "tale.2" in dialog.details.toPlainText()
    assert "are saved" in dialog.message.text()


@pytest.mark.parametrize("text", ["", "[1]", '{"places": [[1]], "theme": 3}', '{"font_size": "9"}'])
def test_damaged_preferences_give_the_defaults(tmp_path, text):
    (tmp_path / "editor.json").write_text(text)
    assert Preferences.load(tmp_path) == Preferences(tmp_path)


def test_a_wrong_call_is_refused_before_any_window_opens():
    result = CliRunner().invoke(edit, ["--sample", "elsewhere"])
    assert result.exit_code == 2
    assert "not both" in result.output


def test_a_corpus_that_needs_no_attention_lists_all_its_sentences(user):
    user.source.write_text("(S (NP-SBJ (PRP We)) (VP (VBD left)))")
    assert listed(user.open()) == ["tale.1"]
