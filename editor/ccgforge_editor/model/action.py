"""One row of the table of actions. Menus, keys, the palette and the key sheet all read it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

MENUS = ("File", "Edit", "Sentence", "Correct", "View", "Search", "Help")
Target = TypeVar("Target")


@dataclass(frozen=True)
class Action(Generic[Target]):
    """`run` gets the window, and raises CcgforgeError to tell the user why nothing was done.

    `keys` are separated by spaces. A line is drawn in the menu above an action that
    `starts_group`. One with `checked` is a switch. `short_text` is for a button.
    """

    name: str
    menu: str
    text: str
    keys: str
    run: Callable[[Target], object]
    checked: Callable[[Target], bool] | None = None
    short_text: str = ""
    needs_corpus: bool = True
    starts_group: bool = False
    in_context_menu: bool = False
