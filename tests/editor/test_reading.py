"""What makes a derivation easy to read: on the screen, and through a screen reader."""

from itertools import product
from math import dist

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QAccessible, QColor
from PySide6.QtWidgets import QApplication

from ccgforge.core.settings import DEFAULTS
from ccgforge.formats.drawing.figure import Face
from ccgforge.formats.drawing.outline import ROLE_MARKS
from ccgforge.formats.drawing.rows.marks import MarkKind, RowMark
from ccgforge.syntax.ccg.rules import grammar
from ccgforge_editor.dialogs.legend import Legend
from ccgforge_editor.views import speech
from ccgforge_editor.views.painting import measure
from ccgforge_editor.views.theme import LIGHT
from ccgforge_resources import SAMPLE

CLAUSE = "(S (NP-SBJ (DT the) (JJ old) (NN ferry)) (VP (VBD left) (NP (DT the) (NN pier{}))))"
LONG = f"(S {' (CC and) '.join(map(CLAUSE.format, range(12)))} (. .))"


def category_of(user, word):
    return next(text for text in user.row(word) if text.face is Face.CATEGORY)


def test_vp_is_written_on_request(user):
    user.open("tale.1").press("Ctrl+Shift+V")
    assert (user.sees("put"), user.sees("on")) == ("VP[dcl]/NP", r"(VP\VP)/NP")
    user.press("Ctrl+Shift+V")
    assert user.sees("on") == r"((S\NP)\(S\NP))/NP"


def test_the_brackets_of_a_category_have_a_colour_for_each_level(user):
    rows = user.open("tale.1").panes.rows
    user.window.resize(3400, 700)
    rows.zoom_by(3)
    QApplication.processEvents()
    text = category_of(user, "on")
    rows.centre_on(text.box.centre[0])
    picture = rows.viewport().grab().toImage()

    def colour_at(place):
        """The bracket colour that is nearest to the darkest pixel of a character."""
        left, right = (
            text.box.left + measure(text.text[:n], text.face) for n in (place, place + 1)
        )
        corners = QPointF(left, text.box.top), QPointF(right, text.box.bottom - 2)
        near, far = (rows.to_view(corner).toPoint() for corner in corners)
        pixels = product(range(near.x() + 1, far.x()), range(near.y(), far.y()))
        ink = min((picture.pixelColor(*pixel).getRgb() for pixel in pixels), key=sum)
        return min(LIGHT.brackets, key=lambda colour: dist(QColor(colour).getRgb(), ink))

    assert text.text == r"((S\NP)\(S\NP))/NP"
    assert colour_at(0) == colour_at(14) != colour_at(1) == colour_at(6)


@pytest.mark.parametrize(("before", "filler"), [(r"(S[dcl]\N", "we"), (r"(S[dcl]\NP)/N", "map")])
def test_pointing_at_a_slot_lights_its_filler(user, before, filler):
    rows = user.open("tale.6").panes.rows
    box = category_of(user, "drew").box
    place = QPointF(box.left + measure(before, Face.CATEGORY), box.centre[1])
    user.hover(rows.viewport().mapTo(user.window, rows.to_view(place).toPoint()))
    assert [text.text for text in rows.figure.texts if text.box in rows.marks.linked] == [filler]


def test_a_short_sentence_has_its_proof_below_the_rows_and_a_long_one_has_none(user, qtbot):
    panes = user.open("story_05.4", SAMPLE).panes
    qtbot.waitUntil(panes.proof.isVisible)
    assert panes.proof.y() > panes.rows.figure.height
    words = [text for text in panes.proof.figure.texts if text.face is Face.WORD]
    shown = [text.text for text in sorted(words, key=lambda text: text.box.left)]
    assert shown == list(user.document.result.sentence.words)
    user.window.go("story_06.1")
    panes.proof.redraw()
    assert panes.proof.isHidden()


def test_a_very_long_sentence_is_folded_to_fit_and_keeps_its_size_of_type(user):
    user.source.write_text(LONG)
    rows = user.open("tale.1").panes.rows
    assert "folded" in user.window.status.note.text()
    assert rows.zoom == 1 and rows.figure.height <= rows.viewport().height()
    user.press("Shift+Space")
    assert rows.figure.height > 2 * rows.viewport().height()
    user.select("41")
    user.press("0")
    assert rows.zoom >= 1
    assert [text.text for text in user.row("pier5") if text.face is Face.TAG] == ["NN"]


def test_the_legend_has_every_rule_role_and_mark(user):
    user.open("tale.1").press("Ctrl+Shift+L")
    explained = user.window.findChild(Legend).page.toPlainText().split()
    rules = [rule for rule in grammar(DEFAULTS).regular_rules() if rule.degree < 2]
    symbols = {rule.symbol.replace("x", "×") for rule in rules if not rule.beyond_ccgbank}
    signs = {RowMark((0, 1), kind, "", "").sign for kind in MarkKind}
    assert {*symbols - {"le×"}, "lex", "gap", *signs, *ROLE_MARKS.values()} <= {*explained}


def test_a_screen_reader_hears_the_rows_the_verdict_and_the_messages(user, monkeypatch):
    heard = []

    class Listener(QAccessible):
        isActive = staticmethod(lambda: True)
        updateAccessibility = staticmethod(lambda event: heard.append(event.message()))

    monkeypatch.setattr(speech, "QAccessible", Listener)
    user.open("tale.6").select("5")
    assert "tale.6, converted: the map that we drew" in heard
    assert "every step verifies" in heard
    assert heard[-1] == user.panes.rows.accessibleDescription()
    assert heard[-1].endswith(
        "category open S dcl backward NP close forward NP, argument 1: we, argument 2: map"
    )
    user.press("Ctrl+Z")
    assert heard[-1] == "There is nothing to undo."


def test_the_window_fits_a_1920_pixel_screen_at_a_scale_of_2(user):
    assert user.launch().window.minimumSizeHint().width() <= 960
    window = user.open("story_06.1", SAMPLE).window
    user.press("F9")
    for show in (window.show_overview, lambda: window.show_panel("Search")):
        show()
        window.resize(960, 500)
        QApplication.processEvents()
        assert window.size().toTuple() == (960, 500)
    accept = window.top_bar.buttons["accept"]
    assert accept.mapTo(window, accept.rect().bottomRight()).x() < 960
