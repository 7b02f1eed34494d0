"""The panels about the corpus. The window makes them when one is first wanted."""

from ccgforge_editor.panels.corpus.groups import GroupsPanel
from ccgforge_editor.panels.corpus.lexicon import LexiconPanel
from ccgforge_editor.panels.corpus.problems import ProblemsPanel
from ccgforge_editor.panels.corpus.search import SearchPanel
from ccgforge_editor.panels.corpus.statistics import StatisticsPanel
from ccgforge_editor.panels.corpus.team import TeamPanel
from ccgforge_editor.panels.panel import PanelHost


class CorpusTools:
    """The panels about the corpus. `all` has them in the order of their tabs."""

    def __init__(self, host: PanelHost) -> None:
        self.search = SearchPanel(host)
        self.groups = GroupsPanel(host)
        self.lexicon = LexiconPanel(host)
        self.statistics = StatisticsPanel(host)
        self.team = TeamPanel(host)
        self.problems = ProblemsPanel(host)
        self.all = (
            self.search,
            self.groups,
            self.lexicon,
            self.statistics,
            self.team,
            self.problems,
        )
        # A corpus may be open already, so these start as they do when one is opened.
        for panel in (self.lexicon, self.statistics, self.team):
            panel.forget()
