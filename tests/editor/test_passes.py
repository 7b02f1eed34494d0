"""The overview, its passes, and the buttons that do a day's work without a key."""

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from ccgforge.core.ids import SentenceId
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge_editor.commands.files import open_corpus
from ccgforge_editor.commands.selection_actions import SelectionActions
from ccgforge_editor.state.queue import EVERYTHING
from ccgforge_editor.views.labels import PlainLabel


def arrive(user, profile="ccgbank"):
    """Open the corpus with no sentence named, as from the command line."""
    open_corpus(user.launch().window, user.source, user.patches)
    page = user.window.overview
    QApplication.processEvents()
    if page.profiles.isVisible():
        user.push(page.profiles.cards[profile].button)
    user.window.scan.job.wait()
    QApplication.processEvents()
    return page


def test_a_new_corpus_asks_once_for_its_profile(user):
    arrive(user, "rebank")
    assert Workspace.open(None, user.patches).settings.profile == "rebank"
    open_corpus(user.launch().window, user.source, user.patches)
    assert user.window.is_on_overview and not user.window.overview.profiles.isVisible()


def test_the_overview_shows_what_needs_attention_and_return_starts_there(user):
    page = arrive(user)
    cards = page.failures, page.sentences, page.export
    assert [card.heading.text() for card in cards] == ["2", "10", "8"]
    assert "1 gapping" in page.failures.lines.text()
    user.press("Return")
    assert (user.window.is_on_overview, user.document.id) == (False, "tale.5")


def test_the_first_card_names_the_work_that_is_left(user):
    card = arrive(user).failures

    def after(id, *keys):
        user.window.go(SentenceId(id))
        user.press(*keys, "Ctrl+P")
        return card.heading.text(), card.title.text()

    assert after("tale.1") == ("2", "Mend the failures")
    assert after("tale.9", "X") == ("1", "Check the proposals")
    user.window.go(SentenceId("tale.1"))
    user.select("PP@5-6")
    user.press("R")
    assert after("tale.5", "Ctrl+Return") == ("1", "Accept the corrections")


def test_a_double_click_accepts_one_sentence_but_goes_on_by_two(user):
    buttons = user.open("tale.1").window.top_bar.buttons
    user.window.queue.set_filter(EVERYTHING)
    user.double_click(buttons["accept"])
    assert (user.document.id, user.saved("tale.1"), user.saved()) == ("tale.2", ["approve"], [])
    user.double_click(buttons["onward"])
    assert user.document.id == "tale.4"


def test_a_click_on_a_key_in_a_message_does_what_the_key_does(user):
    user.open("tale.1").press("Ctrl+Return")
    user.window.say("“Ctrl+P” is no key, but Ctrl+Z takes it back.")
    QApplication.processEvents()
    label = user.window.notice.findChild(PlainLabel)
    ((box, _),) = label.key_actions()
    user.click_at(label.mapTo(user.window, box.center()))
    assert user.saved("tale.1") == []


def test_no_key_acts_on_a_sentence_that_is_not_on_screen(user):
    arrive(user)
    user.press("X", "L", "O", "Ctrl+Shift+Z")
    assert not user.window.qactions["accept"].isEnabled()
    assert user.window.is_on_overview and user.saved("tale.1") == []


def test_each_pass_goes_on_where_it_was_left_also_in_a_later_run(user):
    page, buttons = arrive(user), user.window.top_bar.buttons
    user.push(page.sentences.button, buttons["accept"], buttons["onward"], buttons["overview"])
    user.push(page.failures.button, buttons["onward"], buttons["overview"])
    page = arrive(user)
    assert "You stopped at tale.3" in page.sentences.lines.text()
    assert page.sentences.heading.text() == "9"
    user.push(page.sentences.button)
    assert user.document.id == "tale.3"
    user.press("Ctrl+P")
    user.push(page.failures.button)
    assert user.document.id == "tale.9"


def test_back_retraces_the_sentences_that_were_seen(user):
    user.open("tale.2").press("N", "Ctrl+Return")
    back, seen = user.window.top_bar.buttons["back"], [user.document.id]
    for _ in range(2):
        user.push(back)
        seen.append(user.document.id)
    assert seen == ["tale.9", "tale.5", "tale.2"]


def test_a_file_opens_at_its_first_unfinished_sentence(user):
    user.open("tale.1").press("Ctrl+Return", "Ctrl+P")
    files = user.window.overview.files
    user.qtbot.wait(20)
    assert files.model().index(0).data().startswith("tale, 10 sentences, 1 done, 2 to mend")
    assert files.isVisible()
    user.click_at(files.viewport().mapTo(user.window, QPoint(20, 10)))
    assert user.document.id == "tale.2"


def test_the_selection_has_buttons_with_keys_for_the_corrections_that_apply(user):
    user.open("tale.1").select("PP@5-6")
    user.window.controller(SelectionActions).show_buttons()
    bar = user.window.status.selection
    shown = {button.key: button for button in bar.buttons.values() if button.isVisible()}
    assert bar.name.text() == "on coals" and {"R", "M", "C"} <= {*shown} and "I" not in shown
    assert "complement of “put”" in shown["R"].toolTip()
    assert user.saved() == []
    user.push(shown["R"])
    assert user.sees("on") == "PP/NP" and user.panes.rows.hasFocus()


def test_an_error_goes_at_the_next_action_and_any_message_after_a_while(user):
    user.open("tale.1").press("R")
    assert "Select a word" in user.message
    user.select("PP@5-6")
    assert user.message == ""
    user.press("Ctrl+Return")
    user.window.notice.timer.timeout.emit()
    assert not user.window.notice.isVisible()
