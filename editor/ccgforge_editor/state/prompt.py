"""Something that the editor asks, with the answers that it offers."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, repeat

from ccgforge.convert.sentence import Result
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation
from ccgforge.core.statements import Statement
from ccgforge.syntax.penn.tree import Tree

HINT_KEYS = "123456789abcdefghijklmnopqrstuvwxyz"
_MOST_SHOWN = 200
_IGNORED = re.compile(r"[()\s]")


@dataclass(frozen=True, slots=True)
class Words:
    """A word or a folded phrase as something to point at, whichever tree or preview is drawn."""

    start: int
    end: int

    @classmethod
    def at(cls, position: int) -> Words:
        return cls(position, position + 1)


@dataclass(frozen=True, slots=True)
class Choice:
    """An answer. Taking it calls `run`, or else makes the `statement` or applies `operations`.

    `result` is its preview, if that is already known. `target` is where it is in the sentence.
    `warning` says what it would make unusual. A list finds that out itself from a known `result`.
    In a numbered prompt it is taken by its own `key`, or else by its place in the list.
    """

    text: str
    detail: str = ""
    operations: tuple[Operation, ...] = ()
    run: Callable[[], object] | None = None
    result: Result | None = None
    target: Tree | Words | None = None
    note: str = ""
    warning: str = ""
    statement: Statement | None = None
    key: str = ""


Refinements = Callable[[Callable[[], bool]], Iterable[Sequence[Choice]]]
"""Gives better and better lists of choices, until the function that it is passed says to stop."""


@dataclass(frozen=True, slots=True)
class Prompt:
    """A title with its choices, which the picker shows.

    A `numbered` prompt is answered by a choice's key. Any other filters them by typed text.
    `typed` makes a choice of the text itself, or raises CcgforgeError to say what is wrong with it.
    `refinements` are better lists of choices, worked out in the background.
    """

    title: str
    choices: Sequence[Choice] = ()
    numbered: bool = False
    typed: Callable[[str], Choice] | None = None
    refinements: Refinements | None = None
    text: str = ""
    search_details: bool = False

    def matching(self, text: str, choices: Sequence[Choice]) -> tuple[list[Choice], str]:
        """The choices that fit the text, the text itself first, and what is wrong with it."""
        if self.numbered:
            keys = chain(HINT_KEYS, repeat(""))
            return [replace(c, key=c.key or key) for c, key in zip(choices, keys, strict=False)], ""
        wanted = _plain(text)
        if not wanted:
            return list(choices[:_MOST_SHOWN]), ""
        found = [choice for choice in choices if wanted in _plain(choice.text)]
        found.sort(key=lambda choice: not _plain(choice.text).startswith(wanted))
        if self.search_details:
            words = text.casefold().split()
            found += [
                choice
                for choice in choices
                if all(word in f"{choice.text} {choice.detail}".casefold() for word in words)
                and choice not in found
            ]
        if self.typed is None:
            return found[:_MOST_SHOWN], "" if found else "Nothing matches"
        try:
            own = self.typed(text.strip())
        except CcgforgeError as error:
            return found[:_MOST_SHOWN], "" if found else str(error)
        first = next((choice for choice in choices if choice.text == own.text), own)
        return [first, *(choice for choice in found[:_MOST_SHOWN] if choice is not first)], ""


def _plain(text: str) -> str:
    return _IGNORED.sub("", text).casefold()
