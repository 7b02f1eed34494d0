"""Questions in the sentence, and the pass through them by group."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from ccgforge_editor.commands.exporting import Exporter
from ccgforge_editor.commands.repeats import SimilarCorrections
from ccgforge_editor.panels.sentence.questions import QuestionsPanel
from project import ROWED, SLEPT


def consisting(noun, label="PP"):
    return f"(S (NP-SBJ (PRP It)) (VP (VBZ consists) ({label} (IN of) (NP (NN {noun})))) (. .))"


FERRY = "(S (NP-SBJ (DT The) {} (NN ferry)) (VP (VBD sank)) (. .))"
NEW_YORK = "(NNP New) (NNP York)"
NOUNS = "clay", "sand", "moss"
ADJUNCT = r"((S\NP)\(S\NP))/NP"


@pytest.fixture
def user(user, believer):
    user.source.write_text("\n".join((SLEPT, *map(consisting, NOUNS), FERRY.format(NEW_YORK))))
    believer.believe(*(consisting(noun, "PP-CLR") for noun in NOUNS))
    believer.believe(FERRY.format(f"(NML {NEW_YORK})"))
    return user


def asked(user):
    """The questions on screen, once the background work is done."""
    user.window.questions.start()
    user.window.questions.job.wait()
    return [card for card in user.window.panel(QuestionsPanel).cards if card.isVisible()]


def groups(user):
    user.press("Shift+S")
    user.window.groups.job.wait()
    return user.window.tools.groups


def roles(user):
    """The category of "of" in each of the three like sentences, as saved."""
    return [user.on_disk(f"tale.{n}").result.category_of("of") for n in (2, 3, 4)]


def test_a_question_comes_unasked_and_shows_in_the_sentence_and_the_rows(user, qtbot):
    card = user.open("tale.2").window.panel(QuestionsPanel).cards[0]
    qtbot.waitUntil(card.isVisible, timeout=60_000)
    assert card.text.text() == "Does “consists” need “of clay”?"
    assert "? role" in [text.text for text in user.row("of")]
    assert ">clay</a>" in user.window.header.sentence.text()
    assert ">consists</a>" not in user.window.header.sentence.text()


def test_one_key_answers_and_undo_asks_again(user):
    asked(user.open("tale.2"))
    user.press("1")
    assert (user.actions, user.sees("of"), asked(user)) == (1, "PP/NP", [])
    assert roles(user)[0] == "PP/NP"
    user.press("Ctrl+Z")
    assert len(asked(user)) == 1


def test_pointing_at_an_answer_previews_it_and_a_click_takes_it(user, qtbot):
    answers = asked(user.open("tale.2"))[0].answers
    qtbot.wait(20)
    middle = answers.visualItemRect(answers.topLevelItem(0)).center()
    user.hover(answers.viewport().mapTo(user.window, middle))
    qtbot.waitUntil(lambda: user.sees("of") == "PP/NP")
    assert user.saved() == []
    user.click_at(answers.viewport().mapTo(user.window, middle))
    assert roles(user)[0] == "PP/NP"


def test_f_goes_to_the_answers_and_previews_the_first(user, qtbot):
    asked(user.open("tale.2"))
    user.press("F")
    qtbot.waitUntil(lambda: user.sees("of") == "PP/NP")
    user.press("Down", "Return")
    assert user.saved() and roles(user)[0] == ADJUNCT


def test_a_kept_analysis_is_not_asked_about_again_nor_called_right(user):
    asked(user.open("tale.2"))
    user.press("2")
    assert asked(user.open("tale.2")) == []
    assert roles(user)[0] == ADJUNCT
    assert "They miss some errors" in user.checks()


def test_the_next_sentence_opens_with_its_questions(user):
    asked(user.open("tale.1"))
    user.press("PgDown")
    assert "Does “consists” need “of clay”?" in user.checks()


def test_a_correction_by_hand_ends_the_question_and_offers_its_like(user):
    groups(user.open("tale.2"))
    user.press("Ctrl+W")
    user.window.go("tale.2")
    user.select("PP@3-4")
    user.press("R")
    assert asked(user) == []
    user.press("Shift+F")
    assert user.window.controller(SimilarCorrections).button.text() == "2 more like it"
    assert [line.hit.id for line in user.window.tools.groups.lines] == ["tale.3", "tale.4"]


def test_a_double_click_does_not_answer_the_question_that_takes_the_first_ones_place(
    user, believer
):
    tree = "(S (NP-SBJ (DT The) {} (NN ferry)) (VP (VBZ consists) ({} (IN of) (NP (NN tin)))))"
    user.source.write_text(tree.format(NEW_YORK, "PP"))
    believer.believe(tree.format(f"(NML {NEW_YORK})", "PP-CLR"))
    first, _ = asked(user.open("tale.1"))
    viewport, place = first.answers.viewport(), QPoint(40, 10)
    left, no_key = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    QTest.mouseClick(viewport, left, no_key, place)
    assert asked(user) == [first]
    second = QMouseEvent(QEvent.Type.MouseButtonDblClick, place, place, left, left, no_key)
    QApplication.sendEvent(viewport, second)
    QTest.mouseRelease(viewport, left, no_key, place)
    assert (user.sees("New"), user.sees("of")) == ("(N/N)/(N/N)", ADJUNCT)


def test_the_count_of_like_questions_follows_a_decision_on_their_group(user):
    panel = groups(user.open("tale.2"))
    panel.list.go_to([line.hit.id for line in panel.lines].index("tale.3"))
    (card,) = asked(user)
    assert card.like.isVisible() and card.like.text() == "2 more like it"
    user.press("Space", "Y")
    assert user.document.id == "tale.3" and not card.like.isVisible()


def test_one_key_changes_the_ticked_lines_and_one_undo_takes_all_back(user):
    panel = groups(user.open("tale.1"))
    assert (len(panel.lines), panel.list.hits.ticked) == (3, {0, 1, 2})
    panel.list.go_to([line.hit.id for line in panel.lines].index("tale.3"))
    user.press("Space", "Y")
    assert roles(user) == ["PP/NP", ADJUNCT, "PP/NP"]
    assert [line.hit.id for line in panel.lines] == ["tale.3"] and not panel.list.hits.ticked
    user.press("Shift+Y", "Y")
    assert user.sees("New") == "(N/N)/(N/N)"
    assert user.window.top_bar.progress.text() == "2 of 2 groups"
    user.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert [user.saved(f"tale.{number}") for number in range(2, 6)] == [[]] * 4
    asked(user)
    assert user.window.top_bar.progress.text() == "0 of 2 groups"


def test_a_line_whose_change_is_less_likely_than_not_is_not_ticked(user):
    panel = groups(user.open("tale.1"))
    line = panel.lines[0]
    change = line.question.change
    unsure = line.question.with_only(replace(change, probability=0.4))
    panel.begin(unsure.key, [line._replace(question=unsure)])
    assert (len(panel.lines), panel.list.hits.ticked) == (1, set())
    user.press("Y")
    assert "No line is ticked" in user.message and roles(user) == [ADJUNCT] * 3


def test_the_overview_counts_the_questions_and_their_pass_goes_on_where_it_was_left(user):
    user.open("tale.1").press("Ctrl+P")
    user.window.groups.job.wait()
    card = user.window.overview.questions
    assert card.heading.text() == "4" and "In 2 groups" in card.lines.text()
    user.push(card.button, user.window.tools.groups.skip)
    assert user.document.id == "tale.5"
    assert groups(user.open("tale.1")).group.kind == "compound"


def test_propbank_decides_a_role_and_what_does_not_line_up_is_named(user):
    user.source.write_text(ROWED)
    bank = user.folder / "tale.prop"
    bank.write_text(
        "tale.mrg 0 1 gold row row.01 ----- 1:0-rel 4:1-ARGM-TMP\n"
        "lake.mrg 0 1 gold row row.01 ----- 1:0-rel\n"
    )
    panel = user.open().window.tools.groups
    panel.use_propbank(bank)
    user.window.groups.job.wait()
    assert "ARGM-TMP" in panel.evidence.text() and panel.list.hits.ticked == {0}
    assert "lake fits none" in panel.summary.text()


def test_an_export_can_take_the_likelier_answers_and_saves_none(user):
    out = user.folder / "out"
    user.open("tale.1").window.preferences.export_folder = str(out)
    user.press("Ctrl+E")
    dialog = QApplication.activeModalWidget()
    dialog.suggest.setChecked(True)
    dialog.button.click()
    user.window.controller(Exporter).job.wait()
    assert (out / "data/AUTO/tale.auto").read_text("utf-8").count("<L PP/NP IN IN of") == 3
    assert roles(user) == [ADJUNCT] * 3
