"""Pointing and choosing in the rows view."""

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication

from ccgforge.formats.drawing.figure import Face
from ccgforge_editor.commands.selection_actions import SelectionActions
from ccgforge_editor.main import first_size
from ccgforge_editor.views.marks import row_hint_place
from ccgforge_editor.views.painting import rectangle
from ccgforge_editor.views.theme import DARK
from ccgforge_resources import SAMPLE

# No table pairs an adjective with a finite verb phrase.
FAILING = """(S (NP-SBJ (NN Tea)) (VP (VBZ seems) (UCP-PRD (ADJP (RB very) (JJ hot)) (CC or)
    (VP (VBZ tastes) (NP (DT a) (NN treat))))) (. .))"""


def test_a_click_just_before_a_label_selects_that_phrase(user):
    user.open("tale.1")
    label = user.point("PP@5-6")
    user.click_at(QPoint(user.point("S@1-7").x(), label.y()))
    assert user.selected() == ["PP-LOC"]
    user.click_at((label + user.point("5")) / 2)
    assert user.selected() == ["IN"]


def test_pointing_at_an_argument_lights_its_row(user):
    rows = user.open("tale.6").panes.rows
    argument = user.row("drew")[-1]
    assert (argument.text, argument.face) == ("map", Face.UNBOUNDED)
    place = rows.to_view(rectangle(argument.box).center()).toPoint()
    user.hover(rows.viewport().mapTo(user.window, place))
    assert {key.word for key in rows.marks.hovered} == {"map"}


def test_the_key_of_any_target_is_on_the_page_and_covers_no_label(user):
    figure = user.open("story_06.2", SAMPLE).panes.rows.figure
    labels = [text.box for text in figure.texts if text.face is Face.PHRASE]
    for place in map(row_hint_place, labels):
        assert place.left() >= 0
        assert not any(place.intersects(rectangle(label, -0.5)) for label in labels)


def test_the_fragments_of_the_node_at_fault_are_marked_and_proved(user):
    user.source.write_text(FAILING)
    user.open("tale.1")
    assert user.document.result.derivation is None
    fragments = {r"S[adj]\NP", "conj", r"S[dcl]\NP"}
    assert set(user.selected(in_derivation=True)) == fragments
    user.window.tabs.panels["Proof"].proof.redraw()
    proved = {text.text for text in user.window.tabs.panels["Proof"].proof.figure.texts}
    assert fragments <= proved
    assert "Tea" not in proved


def test_a_right_click_keeps_the_selected_words_and_offers_what_applies(user):
    user.open("tale.10").select("1")
    user.press("Shift+Down")
    user.click("2", button=Qt.MouseButton.RightButton)
    assert user.selected() == ["JJ", "NN"]
    user.panes.rows.menu_wanted.emit(QPoint())
    offered = {action.text() for action in user.window.controller(SelectionActions).menu.actions()}
    user.window.controller(SelectionActions).menu.close()
    assert "Wrap in a phrase…" in offered
    assert "Gapping…" not in offered


def test_the_rows_keep_their_height_whatever_the_status_bar_holds(user):
    user.open("tale.1")
    height = user.panes.rows.height()
    user.window.status.conversion.report("Converting", 0.5)
    user.select("PP@5-6")
    user.press("R")
    QApplication.processEvents()
    assert user.panes.rows.height() == height


def test_the_first_window_fills_a_screen_unless_that_is_very_high():
    for screen in (QSize(1366, 728), QSize(1920, 1040)):
        assert first_size(screen) == screen
    assert 1200 < first_size(QSize(2560, 1400)).height() < 1400


def test_an_assumed_tag_is_marked_on_its_row(user):
    user.source.write_text("(S (NP-SBJ (NNS Tides)) (VP (VB turn)))")
    assert "! as VBP" in [text.text for text in user.open().row("turn")]
    assert "The tree has VB" in user.checks()


def test_listed_fixes_change_colour_with_the_theme(user):
    fixes = user.open("tale.5").window.show_panel("Fixes")
    fixes.job.wait()
    user.window.qactions["dark"].trigger()
    QApplication.processEvents()
    assert fixes.list.topLevelItem(0).foreground(1).color() == QColor(DARK.ink)
