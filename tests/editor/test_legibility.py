from ccgforge_editor.main import show_on_screen
from ccgforge_editor.state.preferences import Preferences
from ccgforge_editor.views.choice_list import ChoiceTable
from ccgforge_editor.views.marks import label_of, row_hint_place
from ccgforge_editor.views.painting import rectangle
from ccgforge_resources import SAMPLE


def test_the_key_of_a_remnant_hides_no_label(user):
    user.open("story_04.9", SAMPLE).press("G")
    figure, hints = user.panes.penn.figure, user.panes.penn.marks.hints
    assert sorted(hints.values()) == ["5", "6"]
    for word in hints:
        square = row_hint_place(label_of(figure, word))
        assert not [text.text for text in figure.texts if square.intersects(rectangle(text.box))]


def test_a_long_cell_is_cut_only_to_make_room_for_another(qtbot):
    table, text = ChoiceTable("Fixes", 3), "a long description of a fix " * 3
    qtbot.addWidget(table)
    width = table.fontMetrics().horizontalAdvance(text)
    table.resize(width + 100, 100)
    table.fill([("1", text, "")])
    assert table.columnWidth(1) >= width
    table.fill([("1", text, "its effect")])
    assert table.columnWidth(1) < width


def test_the_theme_is_kept_without_quitting(user):
    user.open().qtbot.wait(1100)
    user.answer("Ctrl+K", "dark")
    user.qtbot.waitUntil(lambda: Preferences.load(user.folder / "home").theme == "dark")


def test_the_window_is_no_larger_than_its_screen(user):
    window = user.launch().window
    screen = window.screen().availableSize()
    window.resize(screen * 2)
    show_on_screen(window)
    assert window.size() == screen.expandedTo(window.minimumSize())


def test_a_smaller_window_keeps_the_selection_in_view(user):
    user.open("story_05.11", SAMPLE).press(*["+"] * 5, "Up")
    pane = user.panes.penn
    (node,) = pane.marks.cursor
    user.window.resize(900, 600)
    user.qtbot.wait(50)
    assert pane.viewport().rect().contains(pane.point_of(node))
