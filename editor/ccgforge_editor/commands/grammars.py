"""Switching the derivation, its panels and the queue between CCG and GCG."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ccgforge.model.errors import CcgforgeError
from ccgforge_editor.model.action import Action
from ccgforge_editor.window import Window

KEY = "Shift+G"
_SETS_CATEGORIES = "corrects the CCG derivation alone"
_CCG_ONLY = {
    **dict.fromkeys(("category", "bracket", "no-bracket", "rule"), _SETS_CATEGORIES),
    **dict.fromkeys(("step-head", "indices", "gapping", "unlike"), _SETS_CATEGORIES),
    **dict.fromkeys(("like", "lexicon", "compare"), "works on CCG derivations"),
    "accept": "approves the CCG derivation",
}


def install(window: Window) -> None:
    """Add the switch. It comes last, since it guards the actions that speak of CCG alone."""
    text = "Generalized categorial grammar"
    window.add_action(Action("gcg", "View", text, KEY, switch, _is_gcg, "GCG", starts_group=True))
    window.panes.frames[window.panes.derivation].add_button(window.qactions["gcg"])
    for name, reason in _CCG_ONLY.items():
        action = window.table[name]
        window.table[name] = replace(action, run=partial(_in_ccg, action.run, reason))


def switch(window: Window) -> None:
    """The selection, and a list of search results, stay as they are."""
    document, queue = window.document, window.queue
    lists, chosen, words = dict(queue.lists), queue.filter, queue.words
    window.panes.is_comparing = document.outcome.needs_look
    document.set_grammar("ccg" if _is_gcg(window) else "gcg")
    window.panes.refresh()
    window.tabs.suit_sentence()
    window.scan.restart()
    for name, ids in lists.items():
        queue.show_list(name, list(ids))
    queue.set_filter(chosen, words)
    name = document.grammar.upper()
    window.say(f"{name}: the queue is {name}'s too. Tree edits and roles correct both grammars.")


def _is_gcg(window: Window) -> bool:
    return window.document.grammar == "gcg"


def _in_ccg(run: Callable[[Window], object], reason: str, window: Window) -> object:
    # A patch that needs a look shows its two CCG results, whatever the grammar.
    if _is_gcg(window) and not window.document.outcome.needs_look:
        raise CcgforgeError(f"That {reason}. {KEY} goes back to CCG.")
    return run(window)
