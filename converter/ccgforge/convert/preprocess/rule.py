"""How a preprocessing rule is declared."""

from collections.abc import Callable
from typing import NamedTuple

from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import labels
from ccgforge.core.provenance import declare
from ccgforge.syntax.penn.tree import Tree

Change = Callable[[Tree, Draft], None]


class PreprocessingRule(NamedTuple):
    """A change that is tried on phrases labelled `at` with a child labelled `having`.

    An empty set stands for any label.
    """

    name: str
    at: frozenset[str]
    having: frozenset[str]
    change: Change


def preprocessing_rule(
    name: str, manual: str, at: str = "", having: str = ""
) -> Callable[[Change], PreprocessingRule]:
    """Make a function a rule, for order.py to list. "Why?" shows its docstring's first line."""

    def make(change: Change) -> PreprocessingRule:
        declare(name, manual, (change.__doc__ or name).partition("\n")[0].strip(" ."))
        return PreprocessingRule(name, labels(at), labels(having), change)

    return make
