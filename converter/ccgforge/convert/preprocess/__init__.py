"""Preprocessing: the changes that make a Penn tree fit its CCG analysis (manual 3.12, B).

A rule that changes a tree before its roles are assigned belongs here, in the module for its
construction. rule.py says how to write one, and order.py puts the rules into phases. This module
runs them: each phrase, from the top down, meets the rules for its label, and so does each new one.
"""

from functools import lru_cache

from ccgforge.convert.preprocess.order import CCGBANK, RESTORATION, RuleOrder
from ccgforge.convert.preprocess.pruning import prune
from ccgforge.convert.preprocess.rule import PreprocessingRule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.tables import tables
from ccgforge.core.settings import Settings
from ccgforge.syntax.penn.tree import CONJUNCT, Tree

RULE_NAMES = frozenset(rule.name for rule in CCGBANK.whole_tree + CCGBANK.phrase)
_MOST_RELABELLINGS = 4
_MOST_SHAPES = 50_000
_Rules = list[PreprocessingRule]


def preprocess(tree: Tree, settings: Settings, order: RuleOrder) -> Draft:
    """A changed copy of a tree. Its root has no children and no word if nothing is left."""
    draft = Draft(tree.copy(), tables(settings).words)
    prune(draft)
    if draft.root.start == draft.root.end:
        return draft
    enabled = _enabled_rules(order, settings.disabled)
    for rule in enabled.whole_tree:
        draft.rule = rule.name
        rule.change(draft.root, draft)
    stack = [draft.root] if draft.root.children else []
    while stack:
        node = stack.pop()
        shape = [node.label]
        for child in node.children:
            shape.append(child.label)
        if (rules := enabled[tuple(shape)]) and node.start != node.end:
            _apply_rules(node, rules, draft, enabled)
        for child in node.children[::-1]:
            if child.children:
                stack.append(child)
    return draft


class _EnabledRules(dict[tuple[str, ...], _Rules]):
    """A cache of the rules worth trying on a phrase, by its label and its children's labels."""

    def __init__(self, order: RuleOrder, disabled: frozenset[str]) -> None:
        if RESTORATION.name in disabled:
            disabled |= {rule.name for rule in RESTORATION.rules}
        self.whole_tree = [rule for rule in order.whole_tree if rule.name not in disabled]
        self.phrase = [rule for rule in order.phrase if rule.name not in disabled]
        self.position = {rule.name: position for position, rule in enumerate(order.phrase)}
        self.last_for = {label: rule for rule in order.phrase for label in rule.at}

    def __missing__(self, shape: tuple[str, ...]) -> _Rules:
        if len(self) > _MOST_SHAPES:
            self.clear()
        label, *children = shape
        found = self[shape] = [
            rule
            for rule in self.phrase
            if (not rule.at or label in rule.at)
            and (not rule.having or not rule.having.isdisjoint(children))
        ]
        return found


_enabled_rules = lru_cache(maxsize=16)(_EnabledRules)


def _apply_rules(node: Tree, rules: _Rules, draft: Draft, enabled: _EnabledRules) -> None:
    """After a change, go on with the later rules that fit; after a new label, with all of them.

    A change by the last rule whose `at` names the phrase's label finishes the phrase.
    """
    relabellings, position = 0, enabled.position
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
        if rule is enabled.last_for.get(label) and not is_relabelled:
            return
        rules = enabled[node.label, *[child.label for child in node.children]]
        if is_relabelled:
            relabellings += 1
        else:
            rules = [later for later in rules if position[later.name] > position[rule.name]]
