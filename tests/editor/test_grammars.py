"""The switch between CCG and GCG."""

import json

import pytest
from PySide6.QtWidgets import QApplication

from ccgforge_editor.commands.exporting import Exporter
from ccgforge_editor.dialogs.export import ExportDialog
from ccgforge_editor.views.rendering import KINDS, render

STRAY = """
(S (NP-SBJ (NNS Otters)) (VP (VBD slept)) (. .))
(NP (NP (DT the) (NN map))
    (SBAR (WHNP-1 (WDT which)) (S (NP-SBJ (PRP we)) (VP (VBD drew) (NP (-NONE- *RNR*-1))))))
(S (NP-SBJ (PRP We)) (VP (VP (VBD sang)) (CC and) (VP (VBG ate) (NP (NNS figs)))) (. .))
"""


def switch(user):
    user.press("Shift+G")
    user.window.scan.job.wait()
    QApplication.processEvents()
    return user


def title(user):
    return next(text.text for text in user.pane.figure.texts if text.text.endswith(" derivation"))


def cells(panel):
    table = panel.table
    items = (table.topLevelItem(row) for row in range(table.topLevelItemCount()))
    return [item.text(column) for item in items for column in range(table.columnCount())]


def test_the_pane_switches_and_the_selection_stays_linked(user):
    user.open("tale.6").select("VP@5")
    assert user.sees("drew") == r"(S[dcl]\NP)/NP"
    switch(user)
    assert (title(user), user.sees("drew")) == ("GCG derivation", "V-aN-bN")
    assert user.selected(in_derivation=True) == ["V-aN-gN"]
    assert {"Gb", "Fa"} <= {text.text for text in user.pane.figure.texts}
    user.click("SBAR@3-5", in_derivation=True)
    assert (user.selected(in_derivation=True), user.selected()) == (
        ["C-gN"],
        ["SBAR"],
    )
    switch(user)
    assert (title(user), user.selected(in_derivation=True)) == ("CCG derivation", [r"NP\NP"])


def test_why_names_the_inference_rule_and_the_reannotation_rules(user):
    switch(user.open("tale.6")).select("VP@5")
    user.press("?")
    shown = cells(user.window.tabs.currentWidget())
    assert shown[1:3] == ["Gb", "paper 3"]
    assert {"gcg-argument-gap", "gcg-finite-verb"} <= set(shown)


def test_the_queue_has_the_failures_of_the_grammar_shown(user):
    user.source.write_text(STRAY)
    user.open("tale.1")
    assert not user.window.scan.rows["tale.3"].needs_attention
    switch(user)
    assert "tale.3" in user.window.queue.ids
    while user.document.id != "tale.3":
        user.press("N")
    assert user.window.header.state.text().endswith("failed: unlike coordination")
    assert user.selected() == ["VP"]
    user.click("4")
    user.answer("T", "VBD")
    assert (user.sees("ate"), user.saved()) == ("V-aN-bN", ["tag 4 VBD"])
    assert not user.window.scan.rows["tale.3"].needs_attention
    user.press("Ctrl+Z")
    assert user.window.scan.rows["tale.3"].needs_attention


def test_a_listed_fix_gives_a_gcg_derivation(user):
    user.source.write_text(STRAY)
    switch(user.open("tale.3")).press("F", "1")
    assert user.sees("sang").startswith("V-aN")
    assert user.document.result.status == "corrected"


def test_one_correction_serves_both_grammars(user):
    switch(user.open("tale.2")).select("PP@4-5")
    assert user.sees("with") == "A-aN-bN"
    user.drag("PP@4-5", "VP@2-5")
    assert user.sees("with") == "R-aN-bN"
    assert '"ate" is argument 1 of "with"' in user.message
    user.press("A")
    assert user.sees("with") == "A-aN-bN"
    switch(user)
    assert user.sees("with") == r"((S\NP)\(S\NP))/NP"


def test_an_understood_subject_is_set_in_gcg_too(user):
    switch(user.open("tale.7")).select("5")
    user.follow(["S", "#“Ann”"])
    assert ("leave", 1, "Ann") in user.on_disk().result.links


@pytest.mark.parametrize("key", ["C", "Shift+C", "B", "Shift+R", "G", "U", "D", "Ctrl+Return"])
def test_what_is_about_ccg_alone_is_refused_in_words(user, key):
    switch(user.open("tale.2")).select("3")
    user.press(key)
    assert user.message.endswith("Shift+G goes back to CCG.")
    assert (user.window.picker.prompt, user.saved()) == (None, [])


def test_a_constraint_is_listed_as_not_applying(user):
    user.open("tale.2").select("3")
    user.answer("C", "NP")
    switch(user)
    assert "category 3 NP" in user.checks().partition("do not apply to GCG:")[2]


def test_every_sentence_shows_in_every_panel_and_picture(user):
    switch(user.open("tale.1"))
    user.window.show_list("some", ["tale.2", "tale.1"])
    assert switch(switch(user)).window.queue.ids == ["tale.2", "tale.1"]
    for id in user.window.scan.rows:
        user.window.go(id)
        for name in user.window.panels:
            user.window.show_panel(name)
    for suffix in KINDS:
        assert render(user.pane.drawing, suffix, user.document.workspace.settings)
    assert b"V-aN" in render(user.pane.drawing, ".tex", user.document.workspace.settings)


def test_the_export_is_in_the_grammar_shown(user):
    switch(user.open("tale.1")).press("Ctrl+E")
    dialog = user.window.findChild(ExportDialog)
    dialog.folder.setText(str(user.folder / "out"))
    assert dialog.total.text().startswith("8 of 10")
    dialog.button.click()
    user.window.findChild(Exporter).job.wait()
    rows = (user.folder / "out" / "status.jsonl").read_text().splitlines()
    trees = (user.folder / "out" / "data" / "LINETREES" / "tale.linetrees").read_text()
    assert trees.count("\n") == sum(json.loads(row)["status"] == "converted" for row in rows) == 8
