"""One row of the table of actions. Menus, keys, the palette and the key sheet all read it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from ccgforge.convert.grammars import CCG, TargetGrammar
from ccgforge.convert.node_alignment import NodeAlignment, Selection
from ccgforge_editor.state.keyboards import key_name

MENUS = ("File", "Edit", "Sentence", "Correct", "View", "Search", "Team", "Help")
Subject = TypeVar("Subject")


@dataclass(frozen=True)
class Action(Generic[Subject]):
    """Something that the user can do from a menu, a key or the palette.

    `run` gets the window, and raises CcgforgeError to tell the user why nothing was done. `keys`
    are separated by spaces. An action with an empty `menu` is reached by its keys alone. A line is
    drawn in the menu above one that `starts_group`. One with `checked` is a switch. `short_text`
    and `icon` are for a button. It is offered for the selection if it `applies` to that. One that
    `navigates` works on the overview, although its menu is about the sentence.

    Two fields limit it to some grammars. `operation` is the operation that it records, where a
    grammar may lack that. `reads_annotated` means that it reads the derivations that people approve
    and store, which are CCG's.
    """

    name: str
    menu: str
    text: str
    keys: str
    run: Callable[[Subject], object]
    checked: Callable[[Subject], bool] | None = None
    short_text: str = ""
    needs_corpus: bool = True
    starts_group: bool = False
    applies: Callable[[NodeAlignment, Selection], bool] | None = None
    operation: str = ""
    reads_annotated: bool = False
    icon: str = ""
    navigates: bool = False

    @property
    def needs_sentence(self) -> bool:
        """Whether it acts on the sentence on screen, and so must not while none is."""
        is_general = self.menu in ("File", "Search", "Team", "Help") and not self.applies
        return self.needs_corpus and not (is_general or self.navigates)

    @property
    def key_on_button(self) -> str:
        return self.shown_key.replace("Shift+", "⇧").replace("Return", "↵")

    @property
    def shown_key(self) -> str:
        """Its first key as this system's keyboards label it, or "" if it has none."""
        return key_name(self.keys.partition(" ")[0])

    def refusal_in(self, grammar: TargetGrammar) -> str:
        """Why the action does not work in this grammar, or "" if it does."""
        if self.operation in grammar.ignored_operations:
            return f"That corrects the {CCG.title} derivation alone."
        if self.reads_annotated and not grammar.is_annotated:
            return f"That works on {CCG.title} derivations."
        return ""
