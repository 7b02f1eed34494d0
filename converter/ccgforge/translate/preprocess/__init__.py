"""Preprocessing: the changes that make a Penn tree fit its CCG analysis (manual 3.12, B).

The tree is pruned, and `TREE_RULES` complete its annotation. Then each phrase, from the top down,
meets the rules for its label, in the order of `_MODULES`. New phrases are visited in their turn.
"""

from bisect import bisect_right
from functools import lru_cache
from types import ModuleType

from ccgforge.model.settings import Settings
from ccgforge.penn.tree import Role, Tree
from ccgforge.translate.preprocess import (
    auxiliaries,
    clauses,
    coordination,
    extraction,
    fragments,
    hyphens,
    indices,
    missing_nulls,
    missing_tags,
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
    auxiliaries,
    coordination,
    tagging,
    extraction,
    clauses,
    verb_phrases,
    parentheticals,
    quantities,
    noun_phrases,
)
_MOST_RELABELLINGS = 4


def _rules_of(*modules: ModuleType) -> tuple[Rule, ...]:
    return tuple(
        r for module in modules for r in DECLARED if r.change.__module__ == module.__name__
    )


TREE_RULES = _rules_of(missing_tags, missing_nulls, indices)
RULES = _rules_of(*_MODULES)
RULE_NAMES = frozenset(rule.name for rule in TREE_RULES + RULES)


def preprocess(tree: Tree, settings: Settings) -> Draft:
    """A changed copy of a tree. Its root has no children and no word if nothing is left."""
    draft = Draft(tree.copy(), tables(settings).words)
    prune(draft)
    if draft.root.start == draft.root.end:
        return draft
    for rule in TREE_RULES:
        if rule.name not in settings.disabled:
            draft.rule = rule.name
            rule.change(draft.root, draft)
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
