"""Where the editor says that a result is unusual, and how it waits for fixes."""

import threading

from PySide6.QtCore import QTimer

from ccgforge.review.solve.solver import Solver

AS_A_COMMA = '"Mira" is a word, but has the category of a punctuation mark'


def test_an_unusual_result_shows_in_the_status_bar_and_the_queue(user):
    user.open("tale.1").select("1")
    verdict = user.window.status.verdict
    assert "verifies" in verdict.text()
    user.answer("C", ",")
    assert "unusual" in verdict.text()
    assert "punctuation mark" in verdict.toolTip()
    assert AS_A_COMMA in user.checks()
    user.press("PgDown")
    user.answer("Q", "unusual")
    listed = user.window.queue.ids
    assert "tale.1" in listed and "tale.2" not in listed


def test_a_preview_says_what_is_unusual_before_anything_is_saved(user, qtbot):
    user.open("tale.1").select("1")
    user.press("C")
    picker = user.window.picker
    picker.job.wait()
    user.type(",")
    qtbot.waitUntil(lambda: AS_A_COMMA in picker.warning.text())
    assert user.window.status.verdict.text().startswith("preview: ⚠")
    user.press("Esc")
    assert (user.saved(), user.window.status.verdict.text()[0]) == ([], "✓")


def test_a_constraint_names_the_other_words_that_it_changes(user, qtbot):
    user.open("tale.1").select("5")
    user.press("C")
    user.window.picker.job.wait()
    user.type("PP/NP")
    qtbot.waitUntil(lambda: 'also changes another word: "put"' in user.window.picker.warning.text())
    user.press("Return")
    assert 'also changes another word: "put"' in user.message


def test_the_model_orders_the_categories_and_unusual_ones_follow_the_usual(user):
    user.open("tale.1").select("5")
    user.press("C")
    picker = user.window.picker
    picker.job.wait()
    valid = [row for row in picker.list.texts() if "verifies" in row]
    assert valid[0].split()[0] == "PP/NP"
    assert r"(NP\NP)/NP" in {row.split()[0] for row in valid}
    assert any("model" in row for row in picker.list.texts())
    warned = ["unusual" in row for row in valid]
    assert warned == sorted(warned)


def test_the_window_goes_on_while_a_key_waits_for_the_fixes(user, monkeypatch):
    window_ran, find = threading.Event(), Solver.fixes

    def slow(*arguments, **options):
        assert window_ran.wait(30)
        return find(*arguments, **options)

    monkeypatch.setattr(Solver, "fixes", slow)
    user.open("tale.5").press("F")
    QTimer.singleShot(100, window_ran.set)
    user.press("1")
    assert user.saved() == ["approve"]
