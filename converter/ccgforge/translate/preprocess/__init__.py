"""Preprocessing: the changes that make a Penn tree fit its CCG analysis (manual 3.12, B).

The tree is pruned from the bottom up. Then each phrase, from the top down, meets the rules for its
label, module by module in the order of `_MODULES`. Phrases that a rule makes are visited in turn.
"""

from bisect import bisect_right
from functools import lru_cache

from ccgforge.model.settings import Settings
from ccgforge.penn.tree import Role, Tree
from ccgforge.translate.preprocess import (
    clauses,
    coordination,
    extraction,
    fragments,
    hyphens,
    multiwords,
    noun_phrases,
    parentheticals,
    quantities,
    tagging,
    verb_phrases,
)
from ccgforge.translate.preprocess.draft import Draft
from ccgforge.translate.preprocess.pruning import prune
from ccgforge.translate.preprocess.rule import DECLARED, Rule
from ccgforge.translate.tables import tables

_MODULES = (
    hyphens,
    fragments,
    multiwords,
    coordination,
    tagging,
    extraction,
    clauses,
    verb_phrases,
    parentheticals,
    quantities,
    noun_phrases,
)
RULES = tuple(
    rule for module in _MODULES for rule in DECLARED if rule.change.__module__ == module.__name__
)
RULE_NAMES = frozenset(rule.name for rule in RULES)
_MOST_RELABELLINGS = 4


def preprocess(tree: Tree, settings: Settings) -> Draft:
    """A changed copy of a tree. Its root has no children and no word if nothing is left."""
    draft = Draft(tree.copy(), tables(settings).words)
    prune(draft)
    if draft.root.start == draft.root.end:
        return draft
    stack = [draft.root] if draft.root.children else []
    while stack:
        node = stack.pop()
        if node.start != node.end:
            _apply_rules(node, draft, settings.disabled)
            for child in reversed(node.children):
                if child.children:
                    stack.append(child)
    return draft


def _apply_rules(node: Tree, draft: Draft, disabled: frozenset[str]) -> None:
    done, relabellings = -1, 0
    while node.children[0].role is not Role.CONJUNCT:
        label, edits = node.label, draft.edits
        positions = _rules_for(disabled, label, *[child.label for child in node.children])
        for position in positions[bisect_right(positions, done) :] if done >= 0 else positions:
            rule: Rule = RULES[position]
            draft.rule = rule.name
            rule.change(node, draft)
            if draft.edits != edits:
                done = position
                break
        else:
            return
        if node.label != label and relabellings < _MOST_RELABELLINGS:
            done, relabellings = -1, relabellings + 1


@lru_cache(maxsize=50_000)
def _rules_for(disabled: frozenset[str], label: str, *children: str) -> tuple[int, ...]:
    return tuple(
        position
        for position, rule in enumerate(RULES)
        if (not rule.at or label in rule.at)
        and (not rule.having or not rule.having.isdisjoint(children))
        and rule.name not in disabled
    )
