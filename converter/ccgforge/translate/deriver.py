"""The state of one tree's category assignment, shared by the modules that derive its parts."""

from abc import ABC, abstractmethod

from ccgforge.ccg.category import Category
from ccgforge.ccg.derivation import Derivation
from ccgforge.ccg.rules import grammar
from ccgforge.model.provenance import declare
from ccgforge.model.settings import Settings
from ccgforge.penn.tree import Tree
from ccgforge.translate.categories import OwnCategories, punctuation_category
from ccgforge.translate.faults import Fault
from ccgforge.translate.preprocess.draft import Draft
from ccgforge.translate.steps import Steps
from ccgforge.translate.tables import tables

Why = tuple[str, ...]
AS_MARK = (declare("punctuation", "3.3", "A punctuation mark has its tag as category"),)


class Deriver(ABC):
    """What coordination and gapping need in order to derive the phrases inside a conjunct."""

    def __init__(self, draft: Draft, settings: Settings) -> None:
        self.own = OwnCategories(tables(settings), draft.fillers)
        self.has_traces = bool(draft.moved or draft.shared)
        self.steps = Steps()
        self.settings = settings
        self.grammar = grammar(settings)
        self.changes_types = "type-changing" not in settings.disabled
        # What each indexed node became, for the remnants of gapping.
        self.indexed: dict[Tree, Derivation] = {}
        self.proposals: list[Fault] = []

    @abstractmethod
    def phrase(self, node: Tree, category: Category, why: Why) -> Derivation:
        """Derive a node as `category`, with one more argument for each gap in it."""

    def mark(self, node: Tree) -> Derivation:
        return self.phrase(node, punctuation_category(node), AS_MARK)
