"""The contract of preprocessing: one order, unique names, and provenance for every change."""

import ast
import importlib
import pkgutil
from pathlib import Path

import pytest

from ccgforge.convert import preprocess
from ccgforge.convert.gcg import adjustments, preparation
from ccgforge.convert.preprocess.order import CCGBANK, RuleOrder
from ccgforge.convert.preprocess.rule import PreprocessingRule
from ccgforge.convert.trees import alignment
from ccgforge.core.provenance import declare
from ccgforge.core.settings import DEFAULTS, Settings
from penn_notation import derive_text, penn

MODULES = [
    *(
        importlib.import_module(f"{preprocess.__name__}.{module.name}")
        for module in pkgutil.iter_modules(preprocess.__path__)
        if module.name != "draft"
    ),
    alignment,
    adjustments,
    preparation,
]
ANNOTATION = {"role", "tags", "label", "index", "gap", "word", "changes"}
APPOSITION = "(S (NP-SBJ Sales/NNS) (VP (VP fell/VBD) ,/, (NP a/DT sign/NN)))"


def test_rules_change_a_node_only_through_the_draft():
    writes = [
        f"{module.__name__}:{node.lineno}"
        for module in MODULES
        for node in ast.walk(ast.parse(Path(module.__file__).read_text("utf-8")))
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
        if node.attr in ANNOTATION
    ]
    assert writes == []


@pytest.mark.parametrize(
    ("tree", "word", "rule"),
    [
        ("(NP the/DT door/NN)", "the", "noun-level"),
        ("(NP (QP at/IN least/JJS two/CD) maps/NNS)", "at", "at-least"),
        ("(VP (VP sang/VBD) and/CC (VP left/VBD))", "and", "conjuncts"),
    ],
)
def test_a_role_that_a_rule_sets_is_explained(tree, word, rule):
    (leaf,) = (leaf for leaf in derive_text(tree).derivation.leaves() if leaf.word == word)
    assert rule in leaf.why


def test_every_rule_is_in_the_order_once():
    rules = {r for m in MODULES for r in vars(m).values() if isinstance(r, PreprocessingRule)}
    listed = CCGBANK.whole_tree + CCGBANK.phrase + adjustments.ADJUSTMENT_ORDER
    assert sorted(rule.name for rule in listed) == sorted(rule.name for rule in rules)


def test_another_order_is_another_analysis():
    def labels(order):
        root = preprocess.preprocess(penn("(NP the/DT rich/JJ)"), DEFAULTS, order).root
        return [node.label for node in root.walk()]

    assert labels(CCGBANK) == ["NP", "DT", "NOUN", "NN"]
    only_tags = tuple(rule for rule in CCGBANK.phrase if rule.name == "noun-phrase-tags")
    assert labels(RuleOrder((), only_tags)) == ["NP", "DT", "NN"]


def test_a_name_cannot_be_declared_twice():
    with pytest.raises(ValueError, match="comma-apposition is declared twice"):
        declare("comma-apposition", "", "Something else")


def test_comma_apposition_names_both_the_phrase_and_its_step():
    steps = [s for s in derive_text(APPOSITION).derivation.walk() if "comma-apposition" in s.why]
    assert [step.text() for step in steps][:2] == [", a sign", "a sign"]
    assert derive_text(APPOSITION, "role XNP@3-5/comma-apposition adjunct").status == "corrected"


def test_without_restoration_nothing_is_assumed():
    parsed = "(NP (NP maps/NNS) (SBAR (WHNP which/WDT) (S (NP we/PRP) (VP drew/VBD))))"
    restored = derive_text(parsed)
    assert restored.category_of("drew") == r"(S[dcl]\NP)/NP"
    assert restored.flags
    plain = derive_text(parsed, settings=Settings(disabled={"restoration"}))
    assert plain.category_of("drew") == r"S[dcl]\NP"
    assert not plain.flags
