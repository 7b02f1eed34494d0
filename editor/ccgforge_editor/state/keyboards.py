"""What differs between keyboards: the names of their keys, and where their signs are."""

import sys
import unicodedata
from collections.abc import Collection

# Qt binds Ctrl to a Mac's Command key. Apple writes the modifiers in this order.
_MAC_MODIFIERS = {"Shift+": "⇧", "Ctrl+": "⌘"}
_MAC_KEYS = {"Del": "⌫", "Delete": "⌫", "Backspace": "⌫", "PgUp": "fn↑", "PgDown": "fn↓"}
_FIRST_AFTER_LATIN = "\u0370"


def key_name(key: str) -> str:
    """A key of the table of actions, as this system's keyboards label it."""
    if sys.platform != "darwin":
        return key
    signs = "".join(sign for name, sign in _MAC_MODIFIERS.items() if name in key)
    for name in _MAC_MODIFIERS:
        key = key.replace(name, "")
    return signs + _MAC_KEYS.get(key, key)


def is_unbound_character(typed: str, keys: Collection[str]) -> bool:
    """Whether a key press typed a character that is none of `keys`.

    Qt would try the key's other characters, and take a German `[`, which is AltGr+8, for 8. For a
    script other than Latin that is right: the Latin letter on the same key is meant.
    """
    if len(typed) != 1 or typed.isspace() or not typed.isprintable():
        return False
    is_other_script = typed >= _FIRST_AFTER_LATIN and unicodedata.category(typed)[0] in "LMN"
    return not is_other_script and not {typed.upper(), f"Shift+{typed.upper()}"} & {*keys}
