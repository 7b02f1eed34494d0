"""Preprocessing: the changes that make a Penn tree fit its CCG analysis (manual 3.12, B).

The tree is pruned, and `TREE_RULES` complete its annotation. Then each phrase, from the top down,
meets the rules for its label, in the order of `_MODULES`. New phrases are visited in their turn.
"""

from collections.abc import Sequence
from functools import lru_cache
from types import ModuleType

from ccgforge.model.settings import Settings
from ccgforge.penn.tree import CONJUNCT, Tree
from ccgforge.translate.preprocess import (
    auxiliaries,
    clauses,
    coordination,
    extraction,
    fillers,
    fragments,
    hyphens,
    indices,
    missing_nulls,
    missing_tags,
    multiwords,
    noun_phrases,
    parentheticals,
    quantities,
    separators,
    tagging,
    verb_phrases,
)
from ccgforge.translate.preprocess.draft import Draft
from ccgforge.translate.preprocess.pruning import prune
from ccgforge.translate.preprocess.rule import DECLARED, PreprocessingRule
from ccgforge.translate.tables import tables

_MODULES = (
    hyphens,
    fragments,
    multiwords,
    separators,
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
_MOST_SHAPES = 50_000


def _rules_of(*modules: ModuleType) -> tuple[PreprocessingRule, ...]:
    return tuple(
        r for module in modules for r in DECLARED if r.change.__module__ == module.__name__
    )


TREE_RULES = _rules_of(missing_tags, missing_nulls, indices, fillers)
RULES = _rules_of(*_MODULES)
RULE_NAMES = frozenset(rule.name for rule in TREE_RULES + RULES)
_ORDER = {rule.name: position for position, rule in enumerate(RULES)}
_LAST_FOR = {label: rule.name for rule in RULES for label in rule.at}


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
    applicable = _applicable(settings.disabled)
    stack = [draft.root] if draft.root.children else []
    while stack:
        node = stack.pop()
        shape = [node.label]
        for child in node.children:
            shape.append(child.label)
        if (rules := applicable[tuple(shape)]) and node.start != node.end:
            _apply_rules(node, rules, draft, applicable)
        for child in node.children[::-1]:
            if child.children:
                stack.append(child)
    return draft


class _Applicable(dict[tuple[str, ...], tuple[PreprocessingRule, ...]]):
    """The rules worth trying on a phrase, by its label followed by those of its children."""

    def __init__(self, disabled: frozenset[str]) -> None:
        self._rules = [rule for rule in RULES if rule.name not in disabled]

    def __missing__(self, shape: tuple[str, ...]) -> tuple[PreprocessingRule, ...]:
        if len(self) > _MOST_SHAPES:
            self.clear()
        label, *children = shape
        found = self[shape] = tuple(
            rule
            for rule in self._rules
            if (not rule.at or label in rule.at)
            and (not rule.having or not rule.having.isdisjoint(children))
        )
        return found


_applicable = lru_cache(maxsize=16)(_Applicable)


def _apply_rules(
    node: Tree, rules: Sequence[PreprocessingRule], draft: Draft, applicable: _Applicable
) -> None:
    """After a change, go on with the later rules that fit; after a new label, with all of them."""
    relabellings = 0
    while rules and node.children[0].role is not CONJUNCT:
        label, edits = node.label, draft.edits
        for rule in rules:
            draft.rule = rule.name
            rule.change(node, draft)
            if draft.edits != edits:
                break
        else:
            return
        is_relabelled = node.label != label and relabellings < _MOST_RELABELLINGS
        if rule.name == _LAST_FOR.get(label) and not is_relabelled:
            return
        rules = applicable[node.label, *[child.label for child in node.children]]
        if is_relabelled:
            relabellings += 1
        else:
            rules = [later for later in rules if _ORDER[later.name] > _ORDER[rule.name]]
