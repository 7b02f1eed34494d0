"""How a preprocessing rule is declared.

A rule's docstring has one example, as a paragraph of its own, and that example is the rule's test:

    (NP (DT the) (JJ red) (NN door))  ->  (NP (DT:head the) (NOUN red door))

On the left is a Penn tree, which is converted with all the rules. On the right is that tree just
after this rule has changed it. There a phrase may show only its words, and a role may follow a
label after a colon. An index that a rule makes up is written as the lowest free number. If the rule
needs a person's decision, the example opens with "With the correction `role PP@3-4 complement`:".

The switches of the rebank profile and GCG's adjustments have such examples too.
"""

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
