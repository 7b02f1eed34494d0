"""The keys on laptops, on a Mac and on layouts other than the American one."""

import re
import string
import sys

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication

from ccgforge_editor.actions import ACTIONS
from ccgforge_editor.dialogs.key_sheet import KeySheet

# What German, Swiss, French, Spanish, Italian, Nordic and Polish layouts type without AltGr.
CHARACTERS = {*string.ascii_uppercase, *string.digits, *".,-+=?/"}
ON_EVERY_LAPTOP = {"Return", "Backspace", "Space", "Esc", "Up", "Down", "Left", "Right"}
TAKEN_BY_MACOS = {"Ctrl+H", "Ctrl+M", "Ctrl+Space", "Ctrl+Tab", "Ctrl+,", "Ctrl+Shift+Q"}


def bare(key):
    return re.sub(r"^(Ctrl\+)?(Shift\+)?", "", key)


@pytest.mark.parametrize("action", [each for each in ACTIONS if each.keys], ids=lambda a: a.name)
def test_an_action_has_a_key_on_every_keyboard(action):
    keys = action.keys.split()
    assert {*map(bare, keys)} & (CHARACTERS | ON_EVERY_LAPTOP)
    assert all(bare(key) in CHARACTERS for key in keys if len(bare(key)) == 1)
    assert not TAKEN_BY_MACOS & {*keys}
    # Shift and a digit is a sign on most layouts, and the digit itself on French ones.
    assert not any(re.search(r"Shift\+\d", key) for key in keys)


@pytest.mark.parametrize(
    ("typed", "is_kept_from_actions"),
    [*((each, True) for each in "[]@€ł²"), *((each, False) for each in "8rR?/ к")],
)
def test_a_character_typed_with_altgr_does_not_run_the_action_of_its_key(
    user, typed, is_kept_from_actions
):
    user.open("tale.1")
    key, modifiers = ord(typed.upper()), Qt.KeyboardModifier.NoModifier
    event = QKeyEvent(QEvent.Type.ShortcutOverride, key, modifiers, typed)
    event.ignore()
    QApplication.sendEvent(QApplication.focusWidget(), event)
    assert event.isAccepted() == is_kept_from_actions


def test_the_delete_key_of_a_mac_removes_a_bracket(user):
    user.open("tale.2").select("NP@3-5")
    user.press("Backspace")
    assert user.saved() == ["unwrap NP@3-5"]


def test_a_mac_is_told_its_own_keys(user, monkeypatch):
    window = user.open("tale.5").window
    monkeypatch.setattr(sys, "platform", "darwin")
    window.say("Ctrl+Shift+Z redoes “Ctrl+Z”.")
    assert user.message == "⇧⌘Z redoes “Ctrl+Z”."
    user.press("Ctrl+K")
    assert "Undo ⌘Z Edit" in window.picker.list.texts()
    user.press("Esc", "F1")
    sheet = window.findChild(KeySheet).page.toPlainText()
    assert "⌘Return" in sheet
    assert "Ctrl" not in sheet
