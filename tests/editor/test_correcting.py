import pytest
from PySide6.QtCore import Qt

from ccgforge.core.operations import Operation
from ccgforge.core.signatures import SIGNATURES, STATEMENT_PREFIX
from ccgforge.core.statements import grouped
from ccgforge_editor.dialogs.export import ExportDialog

SHIFT = Qt.KeyboardModifier.ShiftModifier
APPOSITION = "(S (VP (VB Ask) (NP (NP (NNP Bo)) (, ,) (NP (DT the) (NN cook)))))"
RECIPES = {
    "tag": ("tale.3", "3", "T", ">VB"),
    "label": ("tale.1", "PP@5-6", "T", ">pp-clr"),
    "wrap": ("tale.10", "1", "Shift+Right", "W", ">NML"),
    "unwrap": ("tale.2", "NP@3-5", "Del"),
    "attach": ("tale.2", "PP@4-5", "M", "#VP"),
    "add-null": ("tale.8", "2", "E", ">NP * after"),
    "remove-null": ("tale.6", "NP@5^1", "Del"),
    "coindex": ("tale.7", "NP@3^1", "I", "#“Ann”"),
    "split": ("tale.1", "4", "/", "#ket | tle"),
    "join": ("tale.10", "1", "Shift+J"),
    "respell": ("tale.1", "4", "Shift+W", "Ctrl+A", ">pot"),
    "role": ("tale.1", "5", "R"),
    "head": ("tale.10", "2", "H"),
    "coordination": ("tale.11", "NP@2-5", "J", "#Apposition"),
    "align": ("tale.5", "7", "G", "#No correlate"),
    "category": ("tale.1", "5", "C", ">PP/NP"),
    "bracket": ("tale.10", "1", "Shift+Right", "B"),
    "rule": ("tale.3", "VP@2-4", "Shift+R", ">forward-composition"),
    "step-head": ("tale.3", "VP@3-4", "Shift+H"),
    "indices": ("tale.7", "2", "Shift+I", "Return"),
    "approve": ("tale.1", "1", "Ctrl+Enter"),
    "exclude": ("tale.1", "1", "X"),
    "later": ("tale.1", "1", "L"),
    "note": ("tale.1", "1", "Shift+O", ">a name?"),
}


# The solver writes the first four, for the statements in test_stating.py.
WITHOUT_KEYS = ("fill", "pair", "unlike", "controller", "pin", "dismiss")


@pytest.mark.parametrize("name", [name for name in SIGNATURES if name not in WITHOUT_KEYS])
def test_every_operation_has_keys(user, name):
    id, address, *steps = RECIPES[name]
    user.source.write_text(user.source.read_text() + APPOSITION)
    user.open(id).select(address)
    user.follow(steps)
    (group,) = grouped(user.on_disk(id).operations)
    assert group[0].name.removeprefix(STATEMENT_PREFIX) == name, user.message
    user.press("Ctrl+Z")
    assert user.saved(id) == []


def test_a_correction_by_keyboard_reaches_the_export(user, qtbot):
    user.open("tale.1")
    user.press(*["Down"] * 5, "Left", "R", "Ctrl+E")
    dialog = user.window.findChild(ExportDialog)
    assert "8 of 10 sentences" in dialog.total.text()
    assert "1 failed, no derivation (unreadable 1)" in dialog.left_out.text()
    assert "1 proposed" in dialog.left_out.text()
    dialog.folder.setText(str(user.folder / "out"))
    qtbot.keyClick(dialog, Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: "Exported 8 of 10" in user.message)
    auto = (user.folder / "out/data/AUTO/tale.auto").read_text()
    assert r"(<L ((S[dcl]\NP)/PP)/NP VBD VBD put " in auto
    assert "kettle" not in "".join(path.read_text() for path in user.patches.glob("*.xml"))


def test_pressing_r_twice_leaves_no_correction(user):
    user.open("tale.1").select("PP@5-6")
    user.press("R", "R")
    assert user.saved() == []


def test_undo_goes_to_its_sentence_and_keeps_zoom_and_scroll_position(user):
    user.open("tale.1").select("PP@5-6")
    user.press("V", "R", *["+"] * 6)
    view = user.pane.view
    assert view.x > 0
    user.press("PgDown", "Ctrl+0", "Ctrl+Z")
    assert (user.document.id, user.saved()) == ("tale.1", [])
    assert user.pane.view == view
    user.press("Ctrl+Shift+Z")
    assert user.sees("on") == "PP/NP"
    assert user.pane.view == view


def test_a_fix_over_many_sentences_is_one_step_to_undo(user):
    user.open("tale.8")
    operations = {id: [Operation.of("tag", "1", "NN")] for id in ("tale.1", "tale.2")}
    operations["tale.3"] = [Operation.of("tag", "99", "NN")]
    (refusal,) = user.document.change_many(
        "retag", list(operations), lambda id: user.document.workspace.apply(id, *operations[id])
    )
    assert "tale.3" in refusal
    assert user.saved("tale.1") == user.saved("tale.2") == ["tag 1 NN"]
    user.press("Ctrl+Z")
    assert user.saved("tale.1") == user.saved("tale.2") == []


def test_any_one_correction_can_be_removed_from_the_list(user):
    user.open("tale.1").select("PP@5-6")
    user.press("R", "L")
    user.window.show_panel("Corrections", focus=True).table.go_to(0)
    user.press("Del")
    assert user.saved() == ["later"]


def test_removing_a_wrap_asks_about_what_depends_on_it(user):
    user.open("tale.10").select("1")
    user.click("2", modifier=SHIFT)
    user.answer("W", "NML")
    user.answer("T", "ADJP")
    assert user.saved() == ["wrap 1 2 NML", "label +1 ADJP"]
    user.press("Shift+Backspace", "1")
    assert "1 other correction" in user.window.picker.title.text()
    user.pick("Remove them all")
    assert user.saved() == []


def test_only_phrases_that_keep_the_order_of_words_are_offered_as_parents(user):
    user.open("tale.1").select("PP@5-6")
    user.press("M")
    phrases = [row.split()[1] for row in user.window.picker.list.texts() if row[0].isalpha()]
    assert sorted(phrases) == ["NP", "S"]


def test_the_category_picker_checks_syntax_and_lists_what_verifies_first(user):
    user.open("tale.1").select("5")
    user.press("C")
    picker = user.window.picker
    picker.job.wait()
    rows = picker.list.texts()
    assert "verifies" in rows[0]
    assert any(row.startswith(r"((S\NP)\(S\NP))/NP 1× with this word") for row in rows)
    user.type("(NP//")
    assert "is not a category" in picker.note.text()
    user.press("Return", "Esc")
    assert (user.saved(), picker.isVisible()) == ([], False)


def test_a_candidate_under_the_pointer_is_previewed_and_not_saved(user, qtbot):
    user.open("tale.2").select("PP@4-5")
    user.press("M")
    user.hover(user.point("VP@2-5"))
    qtbot.waitUntil(lambda: user.sees("with") == r"((S\NP)\(S\NP))/NP")
    user.press("Esc")
    assert (user.sees("with"), user.saved()) == (r"(NP\NP)/NP", [])


def test_a_failed_sentence_shows_its_fault_and_cannot_be_accepted(user):
    user.open("tale.1").select("5")
    user.press("Shift+B")
    assert "failed" in user.window.header.state.text()
    assert user.panes.penn.marks.faulty
    assert "Cannot meet" in user.checks()
    user.press("Ctrl+Return")
    assert "cannot be accepted" in user.message
    assert user.saved() == ["bracket 5 forbidden"]


def test_f_and_a_digit_apply_a_listed_fix(user):
    user.open("tale.5")
    user.press("F")
    panel = user.window.sections.panels["Fixes"]
    panel.job.wait()
    listed = panel.list.choices[0]
    user.press("1")
    assert user.saved() == [str(operation) for operation in listed.operations]
    assert not user.on_disk().needs_attention


def test_typing_a_note_triggers_no_command_and_the_note_stays_text(user):
    user.open("tale.8")
    user.answer("O", "<i>next</i> 1 x?")
    assert user.saved("tale.8") == ["note <i>next</i> 1 x?"]
    assert user.window.panels["Corrections"].table.texts()[0].endswith("<i>next</i> 1 x?")
    assert "&lt;b&gt;tea" in user.window.header.sentence.text()


def test_f_on_a_sound_sentence_lists_other_analyses(user):
    user.open("tale.2").select("PP@4-5")
    user.press("F")
    panel = user.window.sections.panels["Fixes"]
    panel.job.wait()
    user.press(next(row[0] for row in panel.list.texts() if 'to the VP "ate' in row))
    assert user.saved() == ["statement link 4 2", "unwrap NP@3", "attach PP@4-5 VP@2-5"]
