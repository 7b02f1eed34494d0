"""Finding the names of keys in a message, so that they can be drawn as keys."""

import re

from ccgforge_editor.state.keyboards import key_name

_CHORD = r"(?:(?:Ctrl|Shift)\+)+\w+|F[0-9]{1,2}|Esc"
_KEY = rf"(?:{_CHORD}|Return|Delete|Backspace|Space|Tab|[A-Z1-9?])(?![\w/\\\[$+'-])"
_ONE_KEY = re.compile(rf"(?<![\w+]){_KEY}")
# Elsewhere a lone capital is a category, a name or an English word.
_PLACES = re.compile(
    r"""“[^”]*”|"[^"]*"|"""
    rf"(?P<keys>(?<![\w+])(?:{_CHORD})\b"
    rf"|(?<=[Pp]ress ){_KEY}(?:(?:,| or| and|, then) {_KEY})*"
    rf"|(?<=with )(?![NS]\b){_KEY}(?:(?:,| or| and) {_KEY})*(?=[.,])"
    rf"|(?<=or ){_KEY}(?= (?:to|for) )"
    rf"|(?:^|(?<=[.:;,(] )|(?<=\()|(?<=and )){_KEY}(?= (?:accepts|adds|asks|chooses|compares|edits"
    r"|excludes|goes|links|lists|realigns|removes|returns|shows|takes the marked)\b))"
)


def key_places(message: str) -> list[tuple[int, int]]:
    """Where each key starts and ends. Words in quotation marks are never keys.

    >>> text = "I links the trace. Press U or Shift+R to make “I press X” an S."
    >>> [text[start:end] for start, end in key_places(text)]
    ['I', 'U', 'Shift+R']
    """
    return [
        key.span()
        for place in _PLACES.finditer(message)
        if place["keys"]
        for key in _ONE_KEY.finditer(message, *place.span())
    ]


def with_key_names(message: str) -> tuple[str, list[tuple[int, int]]]:
    """The message with its keys as this system's keyboards label them, and their places in it."""
    text, places, done = "", [], 0
    for start, end in key_places(message):
        text += message[done:start]
        name = key_name(message[start:end])
        places.append((len(text), len(text) + len(name)))
        text, done = text + name, end
    return text + message[done:], places
