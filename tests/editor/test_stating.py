"""Saying what is meant, by keys alone and by the mouse alone, with a Penn tree and without.

The grammar's costs rank the solutions here, so that nothing hangs on trained weights.
"""

import threading

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest
from tests.review.solve.test_statements import CLUSTER, GAPPING, RELIED, ROWING, SCOPE, UNLIKE

from ccgforge.core.statements import grouped
from ccgforge.corpus.export.export import export
from ccgforge.formats.drawing.figure import Face
from ccgforge.formats.drawing.rows.arguments import ShownLink
from ccgforge.review.solve import solver
from ccgforge_editor.state.prompt import Words

LEFT, NO_KEY = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
SPOONS = "(S (NP-SBJ (PRP We)) (VP (VBD ate) (NP (NP (NN rice)) (PP (IN with) (NP (NNS spoons))))))"
TWO = """(S (NP-SBJ (PRP We)) (VP (VBD saw) (NP (NP (NNS boats)) (PP (IN with) (NP (NNS sails))))
    (PP (IN near) (NP (DT the) (NN old) (NN pier)))) (. .))"""

# The tree, the word to select, the key, the answer, and the links that must and must not (!) hold.
CORRECTIONS = {
    "attachment": (SPOONS, "with", "M", "ate", "with>ate !with>rice ate>rice"),
    "role": (RELIED, "on", "R", "", "relied>on !on>relied on>maps"),
    "scope": (SCOPE, "Chile", "Shift+C", "Peru", "of>Peru of>Chile !sold>Chile"),
    "unlike": (UNLIKE, "bargain", "Shift+C", "quiet", "was>quiet was>bargain !and>was"),
    "gapping": (GAPPING, "Lee", "G", "Dana", "ordered>Lee ordered>chips ordered>fish !Lee>chips"),
    "cluster": (CLUSTER, "Lee", "G", "Ann", "gave>Lee gave>maps gave>books !Lee>maps"),
    "subject": (ROWING, "rowing", "S", "Orla", "rowing>Orla !rowing>Mira"),
    "nobody": (ROWING, "rowing", "S", "Nobody", "!rowing>Mira !rowing>Orla before>rowing"),
}
with_and_without_a_tree = pytest.mark.parametrize("has_tree", [True, False], ids=["tree", "none"])


@pytest.fixture(autouse=True)
def no_model(monkeypatch):
    monkeypatch.setattr(solver, "MODEL", None)


def show(user, tree, has_tree=True):
    user.source.write_text(tree)
    if not has_tree:
        export(user.colleague(patches=user.folder / "theirs"), user.folder / "bank")
    return user.open("tale.1", None if has_tree else user.folder / "bank/data/AUTO/tale.auto")


def position(user, word):
    return user.document.result.sentence.words.index(word)


def word_point(user, word):
    rows = user.panes.rows
    box = next(t.box for t in rows.figure.texts if t.text == word and t.face is Face.WORD)
    return rows.viewport().mapTo(user.window, rows.to_view(QPointF(*box.centre)).toPoint())


def link_point(user, functor, argument):
    link = ShownLink(position(user, functor), argument and position(user, argument))
    return user.panes.rows.viewport().mapTo(user.window, user.panes.rows.point_of(link))


def hold(user, start, end):
    """Drag, and keep the button down."""
    QTest.mousePress(user.window.windowHandle(), LEFT, NO_KEY, start)
    for point in (start + QPoint(0, 15), end):
        QTest.mouseMove(user.window.windowHandle(), point)


def drop(user, point):
    QTest.mouseRelease(user.window.windowHandle(), LEFT, NO_KEY, point)
    user.settle()


def drag(user, start, end):
    hold(user, start, end)
    drop(user, end)


def go_down_to(user, word):
    for _ in range(20):
        user.press("Down")
        if user.document.selection.span == (position(user, word), position(user, word) + 1):
            return
    raise AssertionError(f"the arrows do not reach {word}")


def push_button(user, key):
    user.pause()
    buttons = user.window.status.selection.buttons.items()
    user.push(next(button for action, button in buttons if action.shortcut().toString() == key))


def click_line(user, table, text):
    user.qtbot.wait(1)
    item = table.topLevelItem(next(n for n, row in enumerate(table.texts()) if text in row))
    user.click_at(table.viewport().mapTo(user.window, table.visualItemRect(item).center()))


def wrong_links(user, wanted):
    found = {f"{functor}>{argument}" for functor, _, argument in user.on_disk().result.links}
    return [each for each in wanted.split() if (each.lstrip("!") in found) == each.startswith("!")]


@pytest.mark.parametrize("by", ["keys", "mouse"])
@with_and_without_a_tree
@pytest.mark.parametrize("name", CORRECTIONS)
def test_a_correction_takes_one_statement_and_no_category(user, name, has_tree, by):
    tree, word, key, answer, wanted = CORRECTIONS[name]
    show(user, tree, has_tree)
    assert wrong_links(user, wanted)
    if by == "keys":
        go_down_to(user, word)
        user.press(key)
        if answer:
            user.press("0" if answer == "Nobody" else str(position(user, answer) + 1))
    else:
        user.click_at(word_point(user, word))
        push_button(user, key)
        if answer == "Nobody":
            user.window.picker.job.wait()
            click_line(user, user.window.picker.list, answer)
        elif answer:
            user.click_at(word_point(user, answer))
    assert wrong_links(user, wanted) == [], user.message
    assert len(grouped(user.on_disk().operations)) == 1


@with_and_without_a_tree
def test_a_dragged_argument_is_previewed_before_the_drop(user, has_tree):
    show(user, SPOONS, has_tree)
    hold(user, link_point(user, "with", "rice"), word_point(user, "ate"))
    user.qtbot.waitUntil(lambda: "+ate" in [text.text for text in user.row("with")])
    assert user.window.picker.effect.text() == "“with spoons” modifies “ate”."
    assert user.saved() == []
    drop(user, word_point(user, "ate"))
    assert user.saved()[0] == "statement link 4 2"
    assert wrong_links(user, "with>ate !with>rice") == []
    user.press("Ctrl+Z")
    assert user.saved() == []


def test_a_drag_ends_with_nothing_on_its_own_row_or_after_esc(user):
    show(user, SPOONS)
    start = link_point(user, "with", "rice")
    drag(user, start, start)
    hold(user, start, word_point(user, "ate"))
    user.press("Esc")
    drop(user, word_point(user, "ate"))
    assert (user.saved(), user.window.picker.prompt, user.document.preview) == ([], None, None)


@with_and_without_a_tree
def test_keys_reach_an_argument_remove_it_and_give_its_slot_another(user, has_tree):
    show(user, ROWING, has_tree)
    user.press("Shift+E", "Up")
    assert user.document.link == ShownLink(4, 0)
    user.press("Del")
    assert user.row("rowing")[-2].text == "∅"
    user.press("Shift+E", "M", "3")
    assert wrong_links(user, "rowing>Orla !rowing>Mira") == []


def test_the_mouse_removes_a_link(user):
    show(user, ROWING).click_at(link_point(user, "rowing", "Mira"))
    push_button(user, "Del")
    assert user.saved()[0] == "statement unlink 5 1"


def test_a_number_that_begins_a_longer_one_waits(user):
    show(user, TWO.replace("(NN old)", "(JJ old) (JJ grey) (NN stone)")).select("4")
    user.press("M", "1")
    assert (user.saved(), user.window.picker.list.current.text) == ([], "“We”")
    user.press("Backspace", "2")
    assert wrong_links(user, "with>saw") == []


@with_and_without_a_tree
def test_a_drag_along_the_words_selects_them_for_unlike_coordination(user, has_tree):
    show(user, UNLIKE, has_tree)
    drag(user, word_point(user, "bargain"), word_point(user, "quiet"))
    assert (user.document.selection.span, user.window.picker.prompt) == ((3, 7), None)
    push_button(user, "U")
    user.window.picker.job.wait()
    click_line(user, user.window.picker.list, "“a bargain” is coordinated with “quiet”")
    assert wrong_links(user, "was>quiet was>bargain") == []


def test_another_solution_is_a_number_key_away_and_replaces_the_first(user):
    show(user, TWO).click_at(link_point(user, "near", "saw"))
    user.press("Del")
    rivals = user.window.solving.rivals.solutions
    assert "✓ applied" in user.window.panels["Fixes"].list.texts()[0]
    user.press("2")
    assert user.on_disk().result.links == rivals[1].result.links != rivals[0].result.links
    assert len(grouped(user.on_disk().operations)) == 1
    user.press("Ctrl+Z")
    assert (user.saved(), user.document.undo_stack.canUndo()) == ([], False)


@pytest.mark.parametrize("by", ["keys", "mouse"])
def test_a_lock_is_shown_and_unlocking_it_keeps_a_later_statement(user, by):
    show(user, TWO)
    drag(user, link_point(user, "with", "boats"), word_point(user, "saw"))
    drag(user, link_point(user, "near", "saw"), word_point(user, "sails"))
    assert {Words.at(3), ShownLink(3, 1), ShownLink(5, 4)} <= user.panes.rows.marks.locked
    assert "Locked: “with” is linked to “saw”" in user.checks()
    if by == "keys":
        user.follow(["Shift+Backspace", "#Unlock: “with”"])
    else:
        panel = user.window.show_panel("Corrections")
        click_line(user, panel.table, "Locked: “with”")
        user.push(panel.button)
    assert wrong_links(user, "with>boats near>sails") == []
    assert ShownLink(3, 1) not in user.panes.rows.marks.locked


@pytest.mark.parametrize("stop", ["Esc", "Cancel", "leaving"])
def test_the_window_goes_on_during_a_search_which_can_be_stopped(user, monkeypatch, stop):
    stopped = threading.Event()

    def endless(self, statement):
        while not self.problem.should_stop():
            stopped.wait(0.01)
        stopped.set()
        self.problem.check_stop()

    monkeypatch.setattr(solver.Solver, "solve", endless)
    monkeypatch.setattr(user, "settle", lambda: None)
    show(user, SPOONS + RELIED).select("4")
    user.press("M", "2", "Down", "Ctrl+Return")
    assert user.document.selection.span == (4, 5)
    assert "still being solved" in user.message
    if stop == "Esc":
        user.press("Esc")
    elif stop == "Cancel":
        bars = user.window.status.findChildren(type(user.window.status.conversion))
        user.push(next(bar.cancel for bar in bars if bar.isVisible()))
    else:
        user.window.go("tale.2")
    user.qtbot.waitUntil(lambda: stopped.is_set() and "was stopped" in user.message)
    assert user.saved("tale.1") == user.saved("tale.2") == []


def test_a_statement_with_no_solution_says_so_and_saves_nothing(user, monkeypatch):
    monkeypatch.setattr(solver.Solver, "solve", lambda *_: [])
    show(user, SPOONS)
    drag(user, link_point(user, "with", "rice"), word_point(user, "We"))
    assert "“with” is linked to “We”" in user.message and "Nothing was saved" in user.message
    assert user.saved() == []


def test_the_preview_of_a_split_word_keeps_its_rows_in_line(user):
    show(user, SPOONS).select("3")
    user.press("/", "Down")
    user.qtbot.waitUntil(lambda: "ce" in [text.text for text in user.pane.figure.texts])
    words = [text.text for text in user.pane.figure.texts if text.face is Face.WORD]
    assert words == ["We", "ate", "ri", "ce", "with", "spoons"]
    assert {"IN", r"(NP\NP)/NP"} <= {text.text for text in user.row("with")}
