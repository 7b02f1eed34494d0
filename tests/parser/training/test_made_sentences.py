"""Sentences that are put together from real clauses."""

import random
import re
from functools import cache

import pytest

from ccgforge import Sentence, derive, open_corpus, parse_tree
from ccgforge.parser.training.clauses import clauses_in
from ccgforge.parser.training.made_sentences import SentenceMaker
from ccgforge_resources import SAMPLE

TREES = [
    "(S (NP-SBJ (NNP Orla)) (VP (VBD drew) (NP (NNS maps))) (. .))",
    "(S (NP-SBJ (NNP Ivo)) (VP (VBD sold) (NP (NNS boats))) (. .))",
    "(S (NP-SBJ (NNS Crews)) (VP (VBD gave) (NP (NNP Tom)) (NP (NNS oars))) (. .))",
    "(S (NP-SBJ (NNS Crews)) (VP (VBD gave) (NP (NNP Sue)) (NP (NNS ropes))) (. .))",
    "(S (NP-SBJ (PRP You)) (VP (VBD said) (SBAR (IN that) (S (NP-SBJ (PRP it)) (VP (VBD sank))))))",
]


def made(trees, count, seed=1):
    maker = SentenceMaker(trees, random.Random(seed))
    return [tree for _ in range(count) if (tree := maker.tree())]


@cache
def made_of_few_clauses():
    return {tree.text(): tree for tree in made([parse_tree(text) for text in TREES], 2500)}


@pytest.mark.parametrize(
    ("pattern", "links"),
    [
        (r"Orla drew maps , and Ivo boats \.", "drew>Orla drew>Ivo drew>boats"),
        (r"Crews gave Tom oars and Sue ropes \.", "gave>Tom gave>Sue gave>ropes"),
        (r"Orla drew and Ivo sold boats \.", "drew>boats sold>boats sold>Ivo"),
        (r"Wh\w+ maps did you say (that )?Orla drew \?", "drew>maps drew>Orla"),
        (r"Who did you say drew maps \?", "drew>maps say>drew"),
        (r".*maps \w* ?Orla drew \w+ selling.*", "drew>maps selling>maps"),
        (r"Boats \w+ \w+ to sell \.", "sell>Boats"),
        (r"Orla , you said , drew maps \.", "said>drew drew>Orla"),
    ],
)
def test_each_construction_is_made_with_its_links(pattern, links):
    tree = next(tree for text, tree in made_of_few_clauses().items() if re.fullmatch(pattern, text))
    found = {f"{functor}>{word}" for functor, _, word in derive(Sentence("a.1", tree)).links}
    assert found >= set(links.split())


def test_the_wh_word_of_a_copular_question_is_its_predicate():
    text = "(S (NP-SBJ (DT The) (NN cook)) (VP (VBD was) (NP-PRD (DT the) (NN pilot))))"
    trees = [each for each in made([parse_tree(text)], 400) if each.text().startswith("Who was")]
    copulas = {derive(Sentence("a.1", each)).derivation.leaves()[1].category.text for each in trees}
    assert copulas == {"(S[q]/NP)/NP"}


def test_a_clause_is_cut_down_to_its_heads():
    tree = parse_tree("""(S (ADVP (RB Then)) (NP-SBJ-1 (NP (DT the) (NN pilot))
        (SBAR (WHNP-2 (WP who)) (S (NP-SBJ (-NONE- *T*-2)) (VP (VBD came)))))
        (VP (VBD tried) (S (NP-SBJ (-NONE- *-1))
        (VP (TO to) (VP (VB rely) (PP-CLR (IN on) (NP (NNS maps))))))) (. .))""")
    assert [parse_tree(each.text()).text() for each in clauses_in(tree)] == [
        "the pilot tried to rely on maps"
    ]


def test_a_passive_is_no_clause_to_build_on():
    text = "(S (NP-SBJ-1 (NNS Maps)) (VP (VBD were) (VP (VBN drawn) (NP (-NONE- *-1)))))"
    assert not list(clauses_in(parse_tree(text)))
    assert not made([parse_tree(text)], 50)


def test_made_sentences_convert_and_depend_only_on_the_seed():
    real = [each.tree for each in open_corpus(SAMPLE)]
    trees = made(real, 200)
    assert str(made(real, 5)[0]) == str(trees[0]) != str(made(real, 5, seed=2)[0])
    derived = [tree for tree in trees if derive(Sentence("a.1", tree)).derivation]
    assert len(derived) >= 0.97 * len(trees) > 100
