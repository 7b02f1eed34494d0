"""The lists of panels, in the order of their tabs."""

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

CORPUS_TITLES = ("Search", "Suspects", "Lexicon", "Statistics", "Team", "Problems")
"""The panels of `CorpusTools`, which open below the rows. Each has a button in the status bar."""
