"""Each rule's docstring example is its test. convert/preprocess/rule.py gives the notation."""

import inspect
import re
from itertools import count
from typing import NamedTuple

import pytest

from ccgforge.convert import conversion, rebank
from ccgforge.convert.gcg import adjustments, preparation
from ccgforge.convert.preprocess.order import CCGBANK, RuleOrder
from ccgforge.convert.preprocess.pruning import PRUNING_RULES, prune
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.tables import tables
from ccgforge.core.operations import Operation
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.syntax.penn.reader import parse_tree

PREPROCESSING = CCGBANK.whole_tree + CCGBANK.phrase
RULES = PREPROCESSING + rebank.ORDER + adjustments.ADJUSTMENT_ORDER
EXAMPLE = re.compile(
    r"(?:[^\n]*`(?P<name>[^`]+)`:\s+)?(?P<before>\(.*\))\s+->\s+(?P<after>\(.*\))", re.S
)
every_rule = pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.change.__name__)


class Node(NamedTuple):
    """A tree as an example writes it. A node has `words` where the example omits its children."""

    label: str
    role: str
    children: list
    words: list


def examples_of(function):
    paragraphs = (inspect.getdoc(function) or "").split("\n\n")
    return [example for text in paragraphs if (example := EXAMPLE.fullmatch(text))]


def read_expected(text):
    stack = [Node("", "", [], [])]
    for label, role, word in re.findall(r"\(([^\s()]+?)(?::([a-z]+))?(?=\s)|([^\s()]+|\))", text):
        if label:
            stack.append(Node(label, role, [], []))
        elif word == ")":
            node = stack.pop()
            assert bool(node.children) != bool(node.words), "write either children or bare words"
            stack[-1].children.append(node)
        else:
            stack[-1].words.append(word)
    (root,) = stack[0].children
    return root


def snapshot(root):
    """A copy of the tree, in which each index that a rule made up is the lowest free number."""
    indices = sorted({node.index for node in root.walk()})
    free = (number for number in count(1) if number not in indices)
    short = {str(index): str(next(free)) for index in indices if index > 1000}

    def renumber(text):
        return re.sub(r"\d+$", lambda number: short.get(number[0], number[0]), text)

    def copy(node):
        children = [copy(child) for child in node.children]
        words = [word for child in children for word in child.words] or [renumber(node.full_word)]
        return Node(
            renumber(node.full_label), node.role.value if node.role else "", children, words
        )

    return copy(root)


def matches(expected, found):
    if expected.label != found.label or expected.role not in ("", found.role):
        return False
    if expected.words:
        return expected.words == found.words
    return len(expected.children) == len(found.children) and all(
        map(matches, expected.children, found.children)
    )


def written(node):
    inside = " ".join(map(written, node.children) if node.children else node.words)
    return f"({node.label}:{node.role} {inside})" if node.role else f"({node.label} {inside})"


def convert_example(rule, disabled=()):
    """The tree after each change, with the rule that made it, and the tree that is left at last."""
    (example,) = examples_of(rule.change)
    tree, history = parse_tree(example["before"]), []
    entries = re.findall(r"With `(.+)` in the table `(.+)`", example[0])
    settings = Settings(
        disabled,
        tables={table: entry for entry, table in entries},
        profile="rebank" if rule in rebank.ORDER else "ccgbank",
    )
    corrections = re.findall(r"With the correction `(.+)`", example[0])

    def watched(each):
        def change(node, context):
            draft = getattr(context, "draft", context)
            edits = draft.edits
            each.change(node, context)
            if draft.edits != edits:
                history.append((each, snapshot(draft.root)))

        return each._replace(change=change)

    with pytest.MonkeyPatch.context() as patch:
        order = RuleOrder(*(tuple(map(watched, r)) for r in (CCGBANK.whole_tree, CCGBANK.phrase)))
        patch.setattr(conversion, "CCGBANK", order)
        patch.setattr(rebank, "ORDER", tuple(map(watched, rebank.ORDER)))
        if rule in adjustments.ADJUSTMENT_ORDER:
            patch.setattr(
                adjustments, "ADJUSTMENT_ORDER", tuple(map(watched, adjustments.ADJUSTMENT_ORDER))
            )
            last = preparation.prepare(tree, None, settings).root
        else:
            operations = [Operation.of(*text.split()) for text in corrections]
            last = conversion.convert(tree, operations, settings).prepared
    return history, snapshot(last)


def expected_of(rule):
    examples = examples_of(rule.change)
    assert len(examples) == 1, f"{rule.change.__name__} needs one example: (...)  ->  (...)"
    return read_expected(examples[0]["after"])


@every_rule
def test_a_rule_does_what_its_example_shows(rule):
    expected = expected_of(rule)
    history, _ = convert_example(rule)
    results = [tree for changer, tree in history if changer == rule]
    shown = [f"{changer.name}: {written(tree)}" for changer, tree in history]
    assert any(matches(expected, tree) for tree in results), "\n".join(shown)


@every_rule
def test_without_the_rule_its_example_does_not_come_out(rule):
    expected = expected_of(rule)
    # The one rule with no name serves two switches.
    disabled = [rule.name] if rule.name else ["of-argument", "restrictive-modifier"]
    history, last = convert_example(rule, disabled)
    assert not any(matches(expected, tree) for _, tree in [*history, (None, last)]), written(last)
    assert last != convert_example(rule)[1], "other rules or the tables make up for this one"


@pytest.mark.parametrize("name", PRUNING_RULES)
def test_pruning_does_what_its_examples_show(name):
    (example,) = (example for example in examples_of(prune) if example["name"] == name)
    draft = Draft(parse_tree(example["before"]), tables(DEFAULTS).words)
    prune(draft)
    found = snapshot(draft.root)
    assert matches(read_expected(example["after"]), found), written(found)
    assert any(name in node.changes for node in draft.root.walk())
