"""The lists of panels, in the order of their tabs."""

from ccgforge_editor.panels.corpus.lexicon import LexiconPanel
from ccgforge_editor.panels.corpus.problems import ProblemsPanel
from ccgforge_editor.panels.corpus.search import SearchPanel
from ccgforge_editor.panels.corpus.statistics import StatisticsPanel
from ccgforge_editor.panels.corpus.suspects import SuspectsPanel
from ccgforge_editor.panels.corpus.team import TeamPanel
from ccgforge_editor.panels.panel import Panel
from ccgforge_editor.panels.sentence.checks import ChecksPanel
from ccgforge_editor.panels.sentence.fixes import FixesPanel
from ccgforge_editor.panels.sentence.operations import CorrectionsPanel, NotesPanel
from ccgforge_editor.panels.sentence.why import WhyPanel

SENTENCE_PANELS: tuple[type[Panel], ...] = (
    ChecksPanel,
    FixesPanel,
    WhyPanel,
    CorrectionsPanel,
    NotesPanel,
)
"""These are beside the rows."""

CORPUS_PANELS: tuple[type[Panel], ...] = (
    SearchPanel,
    SuspectsPanel,
    LexiconPanel,
    StatisticsPanel,
    TeamPanel,
    ProblemsPanel,
)
"""These are in the drawer below the rows, and each has a button in the status bar."""
