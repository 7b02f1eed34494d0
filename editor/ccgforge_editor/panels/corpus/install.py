"""Adds the corpus tools to a window."""

from functools import partial

from ccgforge_editor.model.action import Action
from ccgforge_editor.panels.corpus.lexicon import LexiconPanel
from ccgforge_editor.panels.corpus.repeats import Repeats
from ccgforge_editor.panels.corpus.rules import RuleEffects
from ccgforge_editor.panels.corpus.search import SearchPanel
from ccgforge_editor.panels.corpus.suspects import SuspectsPanel
from ccgforge_editor.window import Window

Row = Action[Window]
first = partial(Row, starts_group=True)


def install(window: Window) -> None:
    search = SearchPanel(window)
    suspects, lexicon = SuspectsPanel(window, search), LexiconPanel(window)
    repeats, rules = Repeats(window), RuleEffects(window)
    for panel in (search, suspects, lexicon):
        window.add_panel(panel)
    # fmt: off
    for action in (
        first("search", "Search", "Search by pattern…", "Ctrl+F", lambda _: search.ask()),
        Row("like", "Search", "Find others like this", "Ctrl+L", lambda _: search.find_like(),
            in_context_menu=True),
        Row("lexicon", "Search", "Lexicon", "Shift+L", lambda _: lexicon.look_up()),
        first("suspects", "Search", "Suspects", "Shift+S",
              lambda _: window.show_panel(suspects.title, focus=True)),
        Row("suspect-fix", "Search", "Take the suspect's fix", "Y", lambda _: suspects.take_fix()),
        Row("propbank", "Search", "Compare with PropBank…", "",
            lambda _: suspects.choose_propbank()),
        first("fix-like", "Search", "Fix all like the last correction…", "Shift+F",
              lambda _: repeats.fix_all()),
        Row("fix-matches", "Search", "Fix every match…", "Ctrl+B", lambda _: search.fix_all()),
        Row("rule-effects", "Search", "What the standing rules change…", "", lambda _: rules.ask()),
    ):
        window.add_action(action)
    # fmt: on
