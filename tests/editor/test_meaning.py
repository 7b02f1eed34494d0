from PySide6.QtCore import QPoint

from ccgforge import Operation
from ccgforge_editor.panels.selection.meaning import MeaningPanel


def page_of(user):
    user.press("Shift+A")
    return user.window.panel(MeaningPanel).page


def text_of(page):
    return page.toPlainText().replace("\xa0", " ")


def test_the_formula_follows_a_correction(user):
    page = page_of(user.open("tale.2"))
    assert "soup(x1) ∧ with(x1, x2)" in text_of(page)
    user.select("PP@4-5")
    assert "λ" in text_of(page) and "with spoons" in text_of(page)
    user.document.apply(Operation.of("attach", "PP@4-5", "VP@2-5"))
    assert "with(e1, x2)" in text_of(page)


def test_pointing_at_a_condition_lights_its_word(user):
    page = page_of(user.open("tale.2"))
    cursor = page.document().find("spoon")
    cursor.setPosition(cursor.selectionStart())
    point = page.cursorRect(cursor).center() + QPoint(6, 0)
    user.hover(page.viewport().mapTo(user.window, point))
    assert user.document.hover.span == (4, 5) and user.pane.marks.hovered
    user.click_at(page.viewport().mapTo(user.window, point))
    assert user.document.selection.span == (4, 5)


def test_words_stay_text_and_a_failure_has_no_formula(user):
    page = page_of(user.open("tale.8"))
    assert "<b>tea</b>(x1)" in text_of(page)
    user.window.go("tale.9")
    assert text_of(page) == "There is no formula, as there is no derivation"
