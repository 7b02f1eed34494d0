"""The state of one tree's category assignment, shared by the modules that derive its parts."""

from abc import ABC, abstractmethod

from ccgforge.convert.assign.categories import OwnCategories, punctuation_category
from ccgforge.convert.assign.steps import Steps
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.faults import Fault
from ccgforge.convert.trees.tables import tables
from ccgforge.core.provenance import declare
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.rules import grammar
from ccgforge.syntax.penn.tree import Tree

Why = tuple[str, ...]
AS_MARK = (declare("punctuation", "3.3", "A punctuation mark has its tag as category"),)


class Deriver(ABC):
    """The interface through which coordination and gapping derive the phrases in a conjunct."""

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
