import pytest
from lxml import etree
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QComboBox, QFileDialog, QLineEdit

from ccgforge.formats.drawing.figure import Face, Pen
from ccgforge_editor.views.theme import DARK, LIGHT, theme_of


def texts(pane, face):
    return [text.text for text in pane.figure.texts if text.face is face]


def drawn(user, id):
    """Open a sentence as a drawn tree and a proof."""
    user.open(id).press("V")
    return user.panes.trees


def test_selection_and_hover_light_the_same_constituent_everywhere(user):
    trees = drawn(user, "tale.1")
    user.select("PP@5-6")
    assert user.selected(in_derivation=True) == [r"(S\NP)\(S\NP)"]
    assert [leaf.word for leaf in trees.arcs.marks.selected] == ["on", "coals"]
    user.click("3-4", in_derivation=True)
    assert user.selected() == ["NP"]
    user.pause()
    user.hover(user.point("2", in_derivation=True))
    assert [node.word for node in trees.penn.marks.hovered] == ["put"]


def test_the_mark_under_the_pointer_outlasts_a_redraw_and_goes_when_the_pointer_does(user):
    rows = user.open("tale.1").panes.rows
    user.hover(user.point("PP@5-6"))
    user.panes.draw()
    assert user.document.hover.node in rows.marks.hovered
    user.hover(user.window.top_bar.geometry().center())
    assert not rows.marks.hovered


def test_arrows_follow_the_drawing_and_tab_changes_pane(user):
    trees = drawn(user, "tale.1")
    user.select("4")
    user.press("Up", "Right", "Tab")
    assert user.selected() == ["PP-LOC"]
    assert trees.derivation.hasFocus()
    user.press("Down")
    assert user.selected(in_derivation=True) == [r"S[dcl]\NP"]
    user.press("Up")
    assert sorted(user.selected()) == ["NP", "VBD"]


def test_the_tree_shows_roles_traces_and_what_preprocessing_changed(user):
    penn = drawn(user, "tale.6").penn
    assert {"h", "c", "a"} <= set(texts(penn, Face.NOTE))
    assert Pen.TRACE in {stroke.pen for stroke in penn.figure.strokes}
    assert not penn.marks.changed
    user.press("P")
    assert penn.marks.changed
    assert {">T", ">B"} <= set(texts(user.pane, Face.RULE))


def test_why_names_rules_with_their_manual_section(user):
    user.open("tale.1").select("PP@5-6")
    user.press("?")
    rows = user.window.tabs.currentWidget().table.texts()
    assert "forward-application" in rows[0]
    assert any("manual 3." in row and "adjunct" in row for row in rows)


def test_changes_are_highlighted_and_one_key_shows_the_automatic_version(user):
    trees = drawn(user, "tale.2")
    user.drag("PP@4-5", "VP@2-5")
    assert [step.word for step in user.pane.marks.changed if step.word] == ["with"]
    arcs = trees.arcs.figure.strokes
    assert {Pen.GAINED, Pen.LOST} <= {stroke.pen for stroke in arcs}
    assert "“with spoons” modifies “ate”" in user.message
    user.press("A")
    assert user.sees("with") == r"(NP\NP)/NP"
    user.press("A")
    assert user.sees("with") == r"((S\NP)\(S\NP))/NP"


def test_fold_and_focus_act_on_both_views(user):
    trees = drawn(user, "tale.1")
    user.select("PP@5-6")
    user.press("Space")
    user.window.questions.start()
    user.window.questions.job.wait()
    assert all("on coals" in texts(pane, Face.WORD) for pane in (trees.penn, trees.derivation))
    user.press("Space", "Z")
    assert all(
        set(texts(pane, Face.WORD)) == {"on", "coals"} for pane in (trees.penn, trees.derivation)
    )
    user.press("Z")
    assert "Mira" in texts(user.panes.penn, Face.WORD)


def test_views_scroll_together_and_fit_shows_everything(user):
    user.open("tale.1").press("V", *["+"] * 7)
    penn, derivation, _ = user.panes.shown
    bar = derivation.horizontalScrollBar()
    bar.triggerAction(bar.SliderAction.SliderToMaximum)
    assert penn.view.x == penn.horizontalScrollBar().maximum() > 0
    user.press("0")
    QApplication.processEvents()
    assert bar.maximum() == derivation.verticalScrollBar().maximum() == 0


def test_panes_can_be_put_above_each_other_and_the_proof_drawn_as_a_tree(user):
    user.open("tale.1").press("Shift+V", "3", "Ctrl+T")
    assert user.panes.trees.upper.orientation() == Qt.Orientation.Vertical
    boxes = {text.text: text.box for text in user.pane.figure.texts}
    assert boxes["S[dcl]"].top < boxes["Mira"].top


@pytest.mark.parametrize("view", ["rows", "Penn tree", "CCG derivation"])
def test_a_view_is_saved_in_each_format_and_copied(user, monkeypatch, view):
    user.open("tale.8")
    user.press(*{"rows": [], "Penn tree": ["V"], "CCG derivation": ["V", "Tab"]}[view])
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *a: (str(user.folder / a[2]), ""))
    for number in "1234":
        user.press("Ctrl+Shift+S", number)
    svg = etree.parse(user.folder / "tale.8.svg")
    words = [text.text for text in svg.iter("{*}text")]
    assert "<b>tea</b>" in words
    assert ("NP-SBJ" in words) == (view != "CCG derivation")
    assert QImage(str(user.folder / "tale.8.png")).width() > 300
    assert (user.folder / "tale.8.pdf").read_bytes().startswith(b"%PDF")
    user.press("Ctrl+C", "4")
    assert r"\textless{}b\textgreater{}tea" in QApplication.clipboard().text()
    QApplication.clipboard().clear()


def test_theme_and_font_size_are_remembered(user):
    size = user.open().window.font().pointSize()
    assert theme_of(user.panes.penn.palette()) is LIGHT
    user.answer("Ctrl+K", "dark")
    assert user.window.grab().toImage().pixelColor(600, 30).name() == DARK.window
    user.press("Ctrl+Shift+Up")
    user.open()
    assert theme_of(user.panes.penn.palette()) is DARK
    assert user.window.header.state.font().pointSize() == size + 1


def test_every_view_and_field_has_an_accessible_name(user):
    window = user.open().window
    kinds = (QAbstractScrollArea, QLineEdit, QComboBox)
    widgets = [widget for kind in kinds for widget in window.findChildren(kind)]
    own = [w for w in widgets if w.window() is window and type(w).__name__ != "QHeaderView"]
    assert len(own) > 10
    assert [widget for widget in own if not widget.accessibleName()] == []


def test_a_long_step_keeps_its_category_in_view_and_the_words_and_categories_stay_on_top(user):
    user.open("tale.1").press("V", *["+"] * 7)
    pane = user.pane
    pane.horizontalScrollBar().setValue(0)
    pane.verticalScrollBar().setValue(pane.verticalScrollBar().maximum())
    assert pane.view.y > 0
    root = user.document.result.derivation
    assert pane.viewport().rect().contains(pane.point_of(root))
    first = root.leaves()[0]
    assert pane.key_at(QPointF(pane.point_of(first).x(), 10)) is first
    top, bottom = pane.figure.pinned
    assert top < pane.figure.labels[first].top < pane.figure.labels[first].bottom <= bottom
