"""The lists of panels, in the order in which they show."""

from ccgforge_editor.panels.panel import Panel
from ccgforge_editor.panels.selection.meaning import MeaningPanel
from ccgforge_editor.panels.selection.proof import ProofPanel
from ccgforge_editor.panels.selection.why import WhyPanel
from ccgforge_editor.panels.sentence.checks import ChecksPanel
from ccgforge_editor.panels.sentence.context import ContextPanel
from ccgforge_editor.panels.sentence.fixes import FixesPanel
from ccgforge_editor.panels.sentence.operations import CorrectionsPanel
from ccgforge_editor.panels.sentence.questions import QuestionsPanel

SENTENCE_PANELS: tuple[type[Panel], ...] = (
    FixesPanel,
    QuestionsPanel,
    ChecksPanel,
    CorrectionsPanel,
    ContextPanel,
)
"""The sections of the column beside the rows."""

SELECTION_PANELS: tuple[type[Panel], ...] = (ProofPanel, WhyPanel, MeaningPanel)
"""The tabs below that column."""

CORPUS_TITLES = ("Search", "Question groups", "Lexicon", "Statistics", "Team", "Problems")
"""The panels of `CorpusTools`, which open in a drawer below the rows."""
