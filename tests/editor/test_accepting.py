"""What is accepted is what is drawn, and where the editor goes afterwards."""

import pytest

from ccgforge.core.operations import Operation
from ccgforge_editor.state.queue import EVERYTHING, Filter


def drawn(user):
    return [str(each.result.derivation) for _, each in user.panes.view_content.derivations]


@pytest.mark.parametrize("keys", [["D"], ["A"], ["A", "A"], ["Shift+D"], ["Shift+D", "Shift+D"]])
def test_the_new_result_of_a_changed_patch_is_drawn_when_it_is_accepted(user, keys):
    user.colleague().apply("tale.1", Operation("approve"))
    user.source.write_text(user.source.read_text().replace("PP-LOC", "PP-CLR"))
    user.open("tale.1").press(*keys)
    stored, new = drawn(user)
    user.press("Ctrl+Return")
    assert str(user.on_disk("tale.1").result.derivation) == new != stored


def test_a_conflict_draws_what_the_operations_that_still_apply_give(user):
    user.colleague().apply("tale.2", Operation.of("attach", "PP@4-5", "VP@2-5"))
    user.source.write_text(user.source.read_text().replace("(PP (IN with)", "(ADVP (IN with)"))
    user.open("tale.2")
    assert user.document.outcome.replay == "conflict"
    _, new = drawn(user)
    user.press("Ctrl+Return")
    assert str(user.on_disk("tale.2").result.derivation) == new


def test_a_preview_is_not_accepted(user):
    user.open("tale.1")
    user.document.show_preview(
        user.document.trial()([Operation.of("role", "PP@5-6", "complement")])
    )
    user.press("Ctrl+Return")
    assert "preview" in user.message
    assert user.saved() == []


@pytest.mark.parametrize("chosen", [Filter("file", "tale"), EVERYTHING])
def test_accepting_goes_to_the_next_unfinished_sentence_of_the_queue(user, chosen):
    user.colleague().apply("tale.2", Operation("approve"))
    user.colleague().apply("tale.4", Operation("exclude"))
    user.colleague().apply("tale.7", Operation.of("tag", "3", "NN"))
    user.open("tale.1").window.queue.set_filter(chosen)
    visited = []
    for _ in range(3):
        user.press("Ctrl+Return")
        visited.append(user.document.id)
    assert visited == ["tale.3", "tale.5", "tale.6"]


def test_accepting_the_last_of_a_list_stays_there(user):
    user.open().window.show_list("Found", ["tale.7", "tale.2"])
    user.press("Ctrl+Return", "Ctrl+Return")
    assert user.document.id == "tale.2"
    assert "no other unfinished sentence" in user.message


@pytest.mark.parametrize("edit", ["join 1-6", "join 3-4", "join 6-7", "split 4 3", "split 6 1"])
@pytest.mark.parametrize("view", [[], ["V"]])
def test_differences_can_be_walked_between_versions_with_other_words(user, edit, view):
    user.colleague().apply("tale.1", Operation.of(*edit.split()))
    user.open("tale.1").press(*view, "D", ".", ".", ",", ",")
    words = len(user.document.result.sentence.words)
    assert user.panes.differences
    assert all(0 <= mark.span[0] < mark.span[1] <= words for mark in user.panes.row_marks)
    assert user.document.selection.end <= words


def test_differences_can_be_walked_when_only_the_stored_result_has_joined_words(user):
    user.colleague().apply("tale.1", Operation.of("join", "1-6"))
    other = user.colleague("second", user.folder / "other")
    other.apply("tale.1", Operation.of("split", 4, 3))
    other.save_as(user.patches)
    user.open("tale.1").press(".", ".", ",", ",")
    assert user.document.selection.end <= 7
