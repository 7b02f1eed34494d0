"""Patches that replay differently, disagreements, failing disks, and sources of other kinds."""

import errno
import os

import pytest
from PySide6.QtWidgets import QFileDialog, QMessageBox

from ccgforge.core.operations import Operation
from ccgforge.corpus.export.export import export
from ccgforge_editor.views.banner import Banner

VERB_MODIFIER, NOUN_MODIFIER = r"((S\NP)\(S\NP))/NP", r"(NP\NP)/NP"
AUTO = (
    "ID=tale.2 PARSER=GOLD NUMPARSE=1\n"
    r"(<T S[dcl] 1 2> (<L NP PRP PRP We NP>) (<L {0} VBD VBD ate {0}>) ) " + "\n"
)


def change_the_source(user):
    user.colleague().apply("tale.1", Operation("approve"))
    user.source.write_text(user.source.read_text().replace("PP-LOC", "PP-CLR"))
    return user.open("tale.1")


@pytest.mark.parametrize(("key", "category"), [("K", VERB_MODIFIER), ("Ctrl+Return", "PP/NP")])
def test_stored_and_new_result_stand_side_by_side_and_one_key_keeps_either(user, key, category):
    change_the_source(user)
    assert "patch: changed" in user.window.header.state.text()
    assert "tale.1" in user.window.queue.ids
    assert (user.sees("on", side=-2), user.sees("on")) == (VERB_MODIFIER, "PP/NP")
    assert user.panes.is_comparing
    user.press("X")
    assert "Choose one" in user.message
    user.press(key)
    outcome = user.on_disk("tale.1")
    assert (outcome.needs_look, outcome.result.category_of("on")) == (False, category)
    user.press("Ctrl+Z")
    assert user.on_disk("tale.1").needs_look
    assert user.panes.is_comparing


def test_a_disagreement_shows_both_sides_and_a_digit_takes_one(user):
    user.colleague("first").apply("tale.2", Operation.of("attach", "PP@4-5", "VP@2-5"))
    second = user.colleague("second", user.folder / "other")
    second.apply("tale.2", Operation("approve"))
    second.save_as(user.patches)
    user.open("tale.2")
    titles = [title for title, _ in user.panes.view_content.derivations]
    sides = dict(zip(titles, (user.sees("with", side=-2), user.sees("with")), strict=True))
    assert {title[3:]: sides[title] for title in sides} == {
        "first": VERB_MODIFIER,
        "second": NOUN_MODIFIER,
    }
    assert user.selected() == ["IN"]
    user.press(next(title[0] for title in sides if "first" in title))
    assert user.saved() == ["attach PP@4-5 VP@2-5"]
    assert [title for title, _ in user.panes.view_content.derivations] == ["second", "Your result"]
    user.press("Ctrl+Return")
    assert not user.panes.is_comparing


def test_changes_on_disk_appear_and_are_not_overwritten(user):
    user.open("tale.1")
    colleague = user.colleague()
    colleague.apply("tale.1", Operation.of("role", "PP@5-6", "complement"))
    colleague.apply("tale.5", Operation("approve"))
    user.window.scan.look_at_disk()
    user.window.scan.job.wait()
    assert user.sees("on") == "PP/NP"
    assert user.window.scan.rows["tale.5"].status == "approved"
    colleague.apply("tale.1", Operation.of("note", "mine"))
    user.press("L")
    assert user.saved() == ["role PP@5-6 complement", "note mine", "later"]


def test_a_full_disk_is_said_at_once_and_the_work_can_be_saved_elsewhere(user, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    user.open("tale.1").select("PP@5-6")
    alarm = user.window.findChild(Banner, "alarm")
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        patch.setattr(QMessageBox, "warning", lambda *a: QMessageBox.StandardButton.Cancel)
        user.press("R")
        assert user.sees("on") == "PP/NP"
        assert alarm.isVisible()
        assert "space" in alarm.text.text()
        assert user.window.status.saved.text() == "NOT SAVED"
        assert not user.window.close()
    user.patches = user.folder / "elsewhere"
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *a: str(user.patches))
    alarm.buttons["Save elsewhere…"].click()
    assert user.saved() == ["role PP@5-6 complement"]
    assert not alarm.isVisible()


def test_a_damaged_patch_file_is_named_and_left_alone(user):
    user.colleague().apply("tale.1", Operation("later"))
    (path,) = user.patches.glob("*.xml")
    path.write_text(damaged := path.read_text()[:-30])
    user.open("tale.2").press("L")
    assert path.name in user.message
    assert any(path.name in row for row in user.window.show_panel("Problems").table.texts())
    assert path.read_text() == damaged


def test_a_damaged_tree_is_listed_with_its_text_and_line(user):
    user.open("tale.9")
    assert user.panes.raw.isVisible()
    assert "11  (S (NP-SBJ (PRP It)) (VP (VBD broke) (. .))" in user.panes.raw.toPlainText()
    assert "closing bracket" in user.window.sections.panels["Fixes"].message.text()
    user.press("R", "C", "F", "PgDown")
    assert user.panes.penn.isVisible()


def test_an_imported_derivation_is_compared_with_ours(user):
    theirs = user.colleague(patches=user.folder / "theirs")
    theirs.apply("tale.2", Operation.of("attach", "PP@4-5", "VP@2-5"))
    export(theirs, user.folder / "bank")
    user.open(base=user.folder / "bank").answer("Ctrl+K", "ours differs")
    user.qtbot.waitUntil(lambda: user.window.queue.ids == ["tale.2"])
    assert "ours differs" in user.window.status.note.text()
    user.press("D")
    assert (user.sees("with", side=-2), user.sees("with")) == (
        NOUN_MODIFIER,
        VERB_MODIFIER,
    )
    assert {step.word for step in user.pane.marks.changed if step.word} == {"with"}


def test_an_auto_corpus_marks_a_bad_step_in_place_and_is_corrected_by_constraints(user):
    path = user.folder / "bank.auto"
    path.write_text(AUTO.format(r"S[dcl]\PP"))
    user.open(source=path)
    assert "Penn tree" not in [text.text for text in user.pane.figure.texts]
    assert user.row("We")[-1].text == "× invalid step"
    assert "expects PP on its left, but finds" in user.checks()
    user.select("2", in_derivation=True)
    user.press("E")
    assert "no Penn tree" in user.message
    user.answer("C", r"S[dcl]\NP")
    assert user.on_disk().result.links == {("ate", 1, "We")}
