"""Switching the derivation, its panels and the queue between CCG and GCG."""

from ccgforge.convert.grammars import CCG, GRAMMAR_NAMES, check_profile, grammar_named
from ccgforge_editor.window import Window


def is_switched(window: Window) -> bool:
    return window.document.grammar != CCG


def switch(window: Window) -> None:
    """Show the next grammar. The selection and any list of search results stay as they are."""
    document, queue = window.document, window.queue
    lists, chosen, words = dict(queue.lists), queue.filter, queue.words
    place = GRAMMAR_NAMES.index(document.grammar.name) + 1
    grammar = grammar_named(GRAMMAR_NAMES[place % len(GRAMMAR_NAMES)])
    check_profile(grammar, document.workspace.settings)
    window.panes.is_comparing = document.outcome.needs_look
    document.set_grammar(grammar)
    window.panes.refresh()
    window.scan.restart()
    for name, ids in lists.items():
        queue.show_list(name, list(ids))
    queue.set_filter(chosen, words)
    name = document.grammar.title
    window.say(f"{name}: the queue is {name}'s too. Tree edits and roles correct both grammars.")
