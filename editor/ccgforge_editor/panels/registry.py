"""The one list of panels, in the order of their tabs."""

from ccgforge_editor.panels.corpus.lexicon import LexiconPanel
from ccgforge_editor.panels.corpus.search import SearchPanel
from ccgforge_editor.panels.corpus.statistics import StatisticsPanel
from ccgforge_editor.panels.corpus.suspects import SuspectsPanel
from ccgforge_editor.panels.panel import Panel
from ccgforge_editor.panels.sentence.dependencies import DependenciesPanel
from ccgforge_editor.panels.sentence.fixes import FixesPanel
from ccgforge_editor.panels.sentence.operations import CorrectionsPanel, NotesPanel
from ccgforge_editor.panels.sentence.problems import ProblemsPanel
from ccgforge_editor.panels.sentence.why import WhyPanel

PANELS: tuple[type[Panel], ...] = (
    # About the sentence on screen
    ProblemsPanel,
    FixesPanel,
    WhyPanel,
    DependenciesPanel,
    CorrectionsPanel,
    NotesPanel,
    # About the whole corpus
    SearchPanel,
    SuspectsPanel,
    LexiconPanel,
    StatisticsPanel,
)
