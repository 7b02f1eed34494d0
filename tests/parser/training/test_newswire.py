"""Rewritten trees and template sentences."""

import random
import re

import pytest

from ccgforge import Sentence, Status, derive, open_corpus, parse_tree
from ccgforge.core.settings import DEFAULTS
from ccgforge.parser.training.newswire.real_phrases import reusable_phrases
from ccgforge.parser.training.newswire.rewriting import NewswireRewriter, SourceTree
from ccgforge.parser.training.newswire.templates import PhraseMaker, sections
from ccgforge_resources import SAMPLE


def rewriter(seed=1):
    return NewswireRewriter([SourceTree(each.tree, "a", 1) for each in open_corpus(SAMPLE)], seed)


def restyled(text, path="unmarked"):
    return rewriter().restyled(SourceTree(parse_tree(text), path, 1))


@pytest.mark.parametrize(
    ("newer", "treebank_ii"),
    [
        (
            "(NP (DT a) (NML (JJ long) (HYPH -) (NN term)) (NN plan))",
            "(NP (DT a) (JJ long-term) (NN plan))",
        ),
        ("(NP (DT a) (NN buy) (HYPH -) (RP out))", "(NP (DT a) (NN buy-out))"),
        ("(NP (NML (NNP U.) (NNP S.) (NNP A.)) (NNS ports))", "(NP (NNP U.S.A.) (NNS ports))"),
        ("(NP (NML (JJ crude) (NN oil)) (NNS prices))", "(NP (JJ crude) (NN oil) (NNS prices))"),
        ("(PP (IN to) (NP (NNP Ola) (POS ’s)))", "(PP (TO to) (NP (NNP Ola) (POS 's)))"),
    ],
)
def test_newer_conventions_become_those_of_treebank_ii(newer, treebank_ii):
    tree = restyled(newer)
    assert repr(tree) == treebank_ii
    assert tree.end == len(tree.words())


def test_a_verb_gets_its_pp_complement_only_in_a_file_that_marks_none():
    text = """(S (NP-SBJ (PRP We)) (VP (VBD relied) (PP (IN on) (NP (NNS maps)))
        (PP-TMP (IN on) (NP (NNP Monday)))))"""
    assert re.findall(r"\(PP\S*", repr(restyled(text))) == ["(PP-CLR", "(PP-TMP"]
    assert "CLR" not in repr(restyled(text, path="a"))


def test_the_source_tree_is_not_changed():
    text = "(NP (NML (NN Sox2) (HYPH -) (NN Oct4)) (NNS cells) (PRN (-LRB- [) (CD 1) (-RRB- ])))"
    tree, made = parse_tree(text), rewriter()
    made.varied(made.restyled(SourceTree(tree, "b", 1)))
    assert repr(tree) == text


def test_a_real_clause_loses_its_object_to_a_relative_pronoun():
    tree = parse_tree("""(S (NP-SBJ (PRP We)) (VP (MD must) (VP (VB rely)
        (PP-CLR (IN on) (NP (NNS maps))) (NP-TMP (NN today)))) (. .))""")
    real = {name: [phrase] for name, phrase in reusable_phrases(tree)}
    made = PhraseMaker(random.Random(1), real).tree(
        "(NP (NP (NNS charts)) (SBAR (WHNP-1 (WDT that)) (S <real-gapped-clause>)))"
    )
    assert made.text() == "charts that we must rely on today"
    assert ("on", 1, "charts") in derive(Sentence("a.1", made), (), DEFAULTS).links
    assert "VB:real-right-edge" not in real


def test_a_predicate_is_no_object():
    tree = parse_tree("(S (NP-SBJ (PRP We)) (VP (VBP are) (NP-PRD (NNS pilots))))")
    assert not any("gapped" in name for name, _ in reusable_phrases(tree))


def test_template_sentences_convert_and_depend_only_on_the_seed():
    first, second = rewriter(), rewriter()
    trees = [first.sentence() for _ in range(300)]
    assert repr(second.sentence()) == repr(trees[0]) != repr(rewriter(2).sentence())
    statuses = [derive(Sentence("a.1", tree), (), DEFAULTS).status for tree in trees]
    assert statuses.count(Status.CONVERTED) >= 297


def test_every_slot_of_the_templates_names_something():
    phrases, words = sections("phrases.txt"), sections("words.txt")
    assert not phrases.keys() & words.keys()
    for template in (template for templates in phrases.values() for template in templates):
        assert template.count("(") == template.count(")"), template
        for tag, name in re.findall(r"<(?:([A-Z@]+):)?([a-z-]+)", template):
            is_a_verb_itself = tag[:1] in ("@", "V") and "-" not in name
            assert name in phrases or (tag and name in words) or is_a_verb_itself, template
