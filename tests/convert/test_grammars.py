"""What every target grammar must offer."""

import pickle
import subprocess
import sys

import pytest

from ccgforge.convert.grammars import GRAMMAR_NAMES, grammar_named, grammar_of
from ccgforge.convert.pipeline import derive
from ccgforge.convert.sentence import Sentence
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation
from ccgforge.core.settings import DEFAULTS
from ccgforge.formats import formats_of
from ccgforge.syntax.penn.reader import parse_tree
from project import ADJUNCT, ROWED

SENTENCE = Sentence("river.1", parse_tree(ROWED))


@pytest.fixture(params=GRAMMAR_NAMES)
def grammar(request):
    return grammar_named(request.param)


def test_a_derivation_verifies_and_each_step_has_a_rule(grammar):
    result = grammar.derive(SENTENCE, (), DEFAULTS)
    assert {("rowed", 1, "Mira")} <= result.links
    assert grammar_of(result.derivation) == grammar
    assert grammar.invalid_steps(result.derivation, DEFAULTS) == {}
    for step in filter(lambda step: step.children, result.derivation.walk()):
        assert grammar.rule_of(step, DEFAULTS).name and grammar.rule_symbol(step, DEFAULTS)


def test_a_step_with_its_categories_swapped_is_invalid(grammar):
    root = grammar.derive(SENTENCE, (), DEFAULTS).derivation
    step = next(step for step in root.walk() if step.text() == "the ferry")
    left, right = step.children
    left.category, right.category = right.category, left.category
    assert step in grammar.invalid_steps(root, DEFAULTS)
    assert grammar.rule_of(step, DEFAULTS) is None


def test_the_counterpart_of_a_result_keeps_its_corrections(grammar):
    corrected = derive(SENTENCE, [Operation.of(*ADJUNCT)])
    assert ("rowed", 2, "ferry") in grammar.counterpart(corrected, DEFAULTS).links


def test_its_formats_are_registered(grammar):
    formats = formats_of(grammar)
    assert [each.name for each in formats.values()] == list(grammar.formats)
    assert set(grammar.default_formats) <= formats.keys()


def test_it_can_be_sent_to_a_worker(grammar):
    assert pickle.loads(pickle.dumps(grammar)) == grammar


def test_gcg_ignores_constraints_but_not_decisions():
    gcg = grammar_named("gcg")
    assert gcg.applies(Operation.of(*ADJUNCT))
    assert not gcg.applies(Operation.of("category", "1", "NP"))


def test_an_unknown_grammar_is_refused():
    with pytest.raises(CcgforgeError, match="'hpsg' is no grammar"):
        grammar_named("hpsg")


def test_gcg_is_loaded_only_when_it_is_asked_for():
    script = (
        "import sys, ccgforge.cli.convert, ccgforge.cli.show, ccgforge.cli.draw;"
        "assert 'ccgforge.convert.gcg' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
