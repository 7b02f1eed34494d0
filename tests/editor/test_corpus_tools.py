import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from ccgforge_editor.commands.exporting import Exporter
from ccgforge_editor.commands.repeats import SimilarCorrections
from ccgforge_editor.commands.rule_effects import RuleEffects
from ccgforge_editor.panels.corpus.batch_dialog import BatchDialog
from ccgforge_editor.panels.registry import CORPUS_TITLES
from project import ROWED, SANG, SLEPT, TRANSITIVE, WITH_PP, files_of

ROWS = ROWED.replace("VBD rowed", "VBZ rows").replace("Monday", "Friday")
ADJUNCT = ROWED.replace("PP-CLR", "PP-TMP")
TREES = (
    ROWED,
    SLEPT,
    ROWS,
    SANG,
    ROWED.replace("Mira", "Ana"),
    ROWED.replace("Mira", "Bo"),
    ADJUNCT,
)


@pytest.fixture
def user(user):
    user.source.write_text("\n".join(TREES))
    return user


def panel(user, title):
    return user.window.panels[title]


def click(user, button):
    user.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)


def search(user, pattern):
    user.answer("Ctrl+F", pattern)
    panel(user, "Search").results.job.wait()
    return panel(user, "Search")


def export(user):
    out = user.window.preferences.export_folder = str(user.folder / "out")
    user.press("Ctrl+E")
    QApplication.activeModalWidget().button.click()
    user.window.findChild(Exporter).job.wait()
    user.activate()
    assert out in user.message
    return files_of(user.folder / "out/data")


def batch_dialog(user):
    dialog = user.window.findChild(BatchDialog)
    dialog.activateWindow()
    user.qtbot.waitUntil(dialog.isActiveWindow)
    dialog.job.wait()
    return dialog


def test_from_one_fix_to_all_its_like_to_a_changed_export_and_back_in_one_step(
    user, qtbot, believer
):
    believer.believe(*(tree.replace("PP-CLR", "PP-TMP") for tree in TREES[2:5]), TREES[5])
    user.open("tale.1")
    user.select("PP@5-6")
    user.press("R")
    after_one = export(user)
    qtbot.waitUntil(user.window.findChild(SimilarCorrections).button.isVisible)

    user.press("Shift+F")
    dialog = batch_dialog(user)
    assert [text.split()[0] for text in dialog.list.texts()] == ["tale.3", "tale.5", "tale.6"]
    assert f"rows: {WITH_PP} → {TRANSITIVE}" in dialog.list.texts()[0]
    assert dialog.list.hits.ticked == {0, 1}
    assert "less likely than what is there" in dialog.list.texts()[2]
    user.press("Down", "Space", "Down", "Space")
    assert dialog.button.text() == "Apply 2"
    user.press("Return")
    user.activate()
    assert user.saved("tale.3") == user.saved("tale.6") == ["role PP@5-6 adjunct"]
    assert user.saved("tale.5") == []
    auto = export(user)["AUTO/tale.auto"].decode()
    assert after_one["AUTO/tale.auto"].decode().count(f"<L {WITH_PP} ") == 3
    assert auto.count(f"<L {WITH_PP} ") == 1

    user.press("Ctrl+Z")
    assert user.saved("tale.3") == user.saved("tale.6") == []
    assert export(user) == after_one
    user.press("Ctrl+Shift+Z")
    assert export(user)["AUTO/tale.auto"].decode() == auto


def test_matches_are_listed_in_context_shown_and_made_the_queue(user, qtmodeltester):
    user.open("tale.2")
    found = search(user, "PP-CLR")
    qtmodeltester.check(found.results.hits)
    assert found.summary.text() == "4 matches in 4 sentences"
    assert found.results.texts()[1] == "tale.3 Mira rows the ferry [on Friday] . PP-CLR"
    found.field.setFocus()
    found.results.setFocus()
    assert user.document.id == "tale.2"
    user.press("Down", "Down")
    assert (user.document.id, user.selected()) == ("tale.3", ["PP-CLR"])
    click(user, found.queue)
    assert user.window.queue.ids == ["tale.1", "tale.3", "tale.5", "tale.6"]
    user.press("N")
    assert user.document.id == "tale.3"


def test_a_bad_pattern_gets_a_caret(user):
    found = search(user.open(), "VP < (NP")
    assert found.field.mistake.text().startswith("VP < (NP\n     ^ this bracket is never closed")
    assert not search(user, "VP < (NP)").field.mistake.isVisible()


def test_others_like_a_phrase_and_like_a_category(user):
    user.open("tale.1")
    found = panel(user, "Search")
    user.select("PP@5-6")
    user.press("Ctrl+L")
    found.results.job.wait()
    assert list(found.results.ids) == ["tale.1", "tale.3", "tale.5", "tale.6"]
    user.select("2", in_derivation=True)
    user.press("Ctrl+L")
    found.results.job.wait()
    assert found.field.text.text() == f'"{WITH_PP}" < rowed'
    assert list(found.results.ids) == ["tale.1", "tale.5", "tale.6"]


def test_a_typed_operation_is_checked_and_previewed_before_it_can_be_applied(user):
    search(user.open(), "NNP < Friday")
    user.press("Ctrl+B")
    dialog = batch_dialog(user)
    user.type("tag 6 NN")
    user.press("Return")
    assert "write {}" in dialog.detail.text()
    user.answer("Ctrl+A", "tag {} NN")
    dialog.job.wait()
    user.press("Space")
    assert (dialog.button.text(), user.saved("tale.3")) == ("Apply 1", [])
    dialog.operation.setText("tag {} NNS")
    assert dialog.button.text() == "Preview"
    user.press("Esc")
    assert user.saved("tale.3") == []


def test_the_lexicon_goes_from_a_word_to_its_categories_to_the_sentences(user):
    user.open("tale.1").select("2")
    user.press("Shift+L")
    lexicon = panel(user, "Lexicon")
    lexicon.job.wait()
    assert lexicon.partners.texts() == [f"3 {WITH_PP}", f"1 {TRANSITIVE}"]
    lexicon.partners.go_to(1)
    lexicon.uses.job.wait()
    assert list(lexicon.uses.ids) == ["tale.7"]
    for kind, text, ids in (("Categories", r"S[dcl]\NP", 1), ("Rules", "bare-noun", 7)):
        lexicon.kind.setCurrentText(kind)
        lexicon.filter.setFocus()
        user.answer("Ctrl+A", text)
        lexicon.uses.job.wait()
        assert len(lexicon.uses.ids) == ids


def test_the_sentences_that_a_rule_changes_become_the_queue(user):
    user.patches.mkdir()
    rule = 'name = "days"\npattern = "PP-CLR << Friday"\noperation = "role {} adjunct"'
    (user.patches / "ccgforge.toml").write_text(f"[[settings.rules]]\n{rule}")
    user.open().window.qactions["rule-effects"].trigger()
    user.window.findChild(RuleEffects).job.wait()
    user.press("Return")
    assert (user.window.queue.ids, user.sees("rows")) == (["tale.3"], TRANSITIVE)


def test_the_corpus_panels_are_made_on_first_use_and_each_has_its_button(user):
    window = user.open().window
    assert window.drawer.count() == 0
    window.show_panel("Lexicon")
    assert tuple(window.drawer.panels) == CORPUS_TITLES
    assert window.drawer.isVisible() and window.drawer.title == "Lexicon"
