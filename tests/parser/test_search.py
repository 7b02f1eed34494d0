"""The search, on made-up scores: the sample's grammar, and a model that leans to one derivation."""

from collections import Counter
from functools import cache

import numpy as np
import pytest

from ccgforge import Operation, Sentence, Status, derive, open_corpus, parse_tree, verify
from ccgforge.convert.grammars import grammar_named
from ccgforge.convert.sentence import pieces_of
from ccgforge.core.settings import DEFAULTS
from ccgforge.parser.guidance import Guidance
from ccgforge.parser.model_folder import Inventory
from ccgforge.parser.search import best_parses
from ccgforge.parser.supertagger import Prediction, binary_steps
from ccgforge.syntax.ccg.chart.builder import StartingPoint
from ccgforge.syntax.ccg.chart.constraints import Constraints
from ccgforge.syntax.ccg.rules import grammar as rule_table
from ccgforge.syntax.ccg.rules import rule_of
from ccgforge_resources import SAMPLE

VERB_ATTACHED = """(S (NP-SBJ (PRP She)) (VP (VBD saw) (NP (DT the) (NN man))
    (PP (IN with) (NP (DT a) (NN lens)))) (. .))"""
NOUN_ATTACHED = """(S (NP-SBJ (PRP She)) (VP (VBD saw) (NP (NP (DT the) (NN man))
    (PP (IN with) (NP (DT a) (NN lens))))) (. .))"""
NOUN_PREPOSITION, VERB_PREPOSITION = r"(NP\NP)/NP", r"((S\NP)\(S\NP))/NP"


@cache
def sample(grammar):
    results = (grammar_named(grammar).derive(each, (), DEFAULTS) for each in open_corpus(SAMPLE))
    return [result for result in results if result.status is Status.CONVERTED]


class MadeUpModel:
    def __init__(self, grammar):
        roots = [result.derivation for result in sample(grammar)]
        lexical, unary, binary = Counter(), Counter(), Counter()
        for node in (node for root in roots for node in root.walk()):
            step = node.category.text, *(child.category.text for child in node.children)
            table, key = [(lexical, step[0]), (unary, step), (binary, (*step, node.head))][
                len(node.children)
            ]
            table[key] += 1
        steps = ("", *dict.fromkeys(step[0] for step in binary))
        tops = Counter(root.category.text for root in roots)
        self.grammar, self.is_learnt = grammar, True
        self.inventory = Inventory((), ("", *lexical), (), steps, lexical, tops, unary, binary)
        self.category_column = {name: n for n, name in enumerate(self.inventory.categories)}
        self.step_column = {name: n for n, name in enumerate(steps)}

    def leaning_to(self, derivation, otherwise=-5.0):
        size = len(derivation.leaves())
        categories = np.full((size, len(self.category_column)), -20.0)
        for row, leaf in zip(categories, derivation.leaves(), strict=True):
            if leaf.tag == "IN" and self.grammar == "ccg":
                row[[self.category_column[c] for c in (NOUN_PREPOSITION, VERB_PREPOSITION)]] = -3
            row[self.category_column[leaf.category.text]] = -0.01
        starts, ends = np.full((2, size + 1, size + 1), otherwise)
        steps = np.full((size + 1, len(self.step_column)), otherwise)
        for step, start, middle, end in binary_steps(derivation):
            starts[middle, start] = ends[middle, end] = -0.01
            steps[middle, self.step_column[step.category.text]] = -0.01
        return Prediction(self, categories, categories, starts, ends, steps)


model = cache(MadeUpModel)


def converted(text, *operations):
    return derive(Sentence("test.1", parse_tree(text)), [Operation.of(*o) for o in operations])


def leaning_to(text):
    return model("ccg").leaning_to(converted(text).derivation, otherwise=-1.0)


def completions(result, prediction, settings, count=5, firmness=4.0):
    """The parses under a result's constraints, around its brackets and categories."""
    initial = StartingPoint(pieces_of(result), result.edited)
    constraints = Constraints.of(result.operations, initial.words, rule_table(settings))
    categories = {span: [node.category for node in nodes] for span, nodes in initial.nodes.items()}
    guidance = Guidance(constraints, {*initial.nodes, *initial.phrases}, categories, firmness)
    return best_parses(initial.words.leaves, prediction, settings, count, guidance)


def category_of_with(parse):
    return parse.derivation.leaves()[4].category.text


@pytest.mark.parametrize("grammar", ["ccg", "gcg"])
def test_right_scores_give_the_converters_dependencies(grammar):
    target = grammar_named(grammar)
    for result in sample(grammar):
        prediction = model(grammar).leaning_to(result.derivation)
        guidance = Guidance(tree=result.edited)
        (parse,) = best_parses(result.derivation.leaves(), prediction, DEFAULTS, 1, guidance)
        assert not target.invalid_steps(parse.derivation, DEFAULTS)
        assert target.dependencies(parse.derivation, DEFAULTS) == result.dependencies


def test_an_ambiguous_preposition_gives_both_attachments_in_order():
    words = converted(VERB_ATTACHED).derivation.leaves()
    parses = best_parses(words, leaning_to(VERB_ATTACHED), DEFAULTS, count=5)
    assert [category_of_with(parse) for parse in parses] == [VERB_PREPOSITION, NOUN_PREPOSITION]
    assert parses[0].score > parses[1].score
    assert not any(verify(parse.derivation).problems for parse in parses)


def test_a_subject_is_not_raised_where_application_suffices():
    words = converted(VERB_ATTACHED).derivation.leaves()
    prediction = leaning_to(VERB_ATTACHED)
    prediction.starts[:], prediction.ends[:], prediction.steps[:] = 0, 0, 0
    for parse in best_parses(words, prediction, DEFAULTS, count=5):
        rules = [rule_of(step, DEFAULTS).name for step in parse.derivation.walk() if step.children]
        assert "forward-type-raising" not in rules


def test_categories_that_do_not_combine_are_never_glued():
    root = converted("(NP (DT the) (NN map))").derivation
    result = converted("(NP (DT the) (NN map))", ("category", "1", "PP"), ("category", "2", "PP"))
    assert completions(result, model("ccg").leaning_to(root), DEFAULTS) == []


@pytest.mark.parametrize(
    "constraint",
    [("category", "5", NOUN_PREPOSITION), ("bracket", "3-7", "wanted"), ("category", "3-7", "NP")],
)
def test_a_constraint_overrules_the_model(constraint):
    parses = completions(converted(VERB_ATTACHED, constraint), leaning_to(VERB_ATTACHED), DEFAULTS)
    assert [category_of_with(parse) for parse in parses] == [NOUN_PREPOSITION]


def test_penn_brackets_outweigh_a_mild_preference_of_the_model():
    result, prediction = converted(NOUN_ATTACHED), leaning_to(VERB_ATTACHED)
    firm, loose = (completions(result, prediction, DEFAULTS, 1, f)[0] for f in (8.0, 0.0))
    assert (category_of_with(firm), category_of_with(loose)) == (NOUN_PREPOSITION, VERB_PREPOSITION)
