from itertools import product

import nltk
import pytest

from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.reports.phrase_structure import PhraseGrammar, surface_tree
from ccgforge.syntax.penn.reader import parse_tree, parse_trees
from ccgforge.syntax.penn.writer import write_tree
from ccgforge_resources import SAMPLE

# A unary chain, a cycle (NP -> NP, once the trace is gone), a long rule and recursion.
SMALL = """
(S (NP-SBJ (-NONE- *)) (VP (VB fish)))
(S (NP-SBJ (NP (NNS fish)) (SBAR (-NONE- *ICH*-1))) (VP (VB swim)))
(S (NP-SBJ (NNS fish)) (VP (VP (VB swim)) (CC and) (VP (VB fish))))
"""


def grammar_of(text, lexicalized=False):
    return PhraseGrammar.of(
        (surface_tree(t, DEFAULTS, lexicalized) for t in parse_trees(text)), lexicalized
    )


def test_rules_have_their_counts_and_probabilities():
    text = grammar_of(SMALL).text(probabilities=True)
    assert "# 2\nS -> NP VP [0.666666666667]\n# 1\nS -> VP [0.333333333333]\n" in text
    assert grammar_of(SMALL).size() == (7, 3, 14, 3, 4)


def test_the_normal_form_accepts_the_same_strings():
    grammar = grammar_of(SMALL)
    forms = [nltk.CFG.fromstring(each.text()) for each in (grammar, grammar.normal_form())]
    assert [form.is_chomsky_normal_form() for form in forms] == [False, True]
    strings = [s for n in range(1, 5) for s in product(["fish", "swim", "and"], repeat=n)]

    def accepted(form):
        parser = nltk.ChartParser(form)
        return {
            " ".join(words)
            for words in strings
            if any(
                parser.chart_parse(words).select(
                    start=0, end=len(words), lhs=form.start(), is_complete=True
                )
            )
        }

    phrases = ["fish", "swim", *(f"{a} and {b}" for a, b in product(["fish", "swim"], repeat=2))]
    language = {subject + phrase for subject in ("", "fish ") for phrase in phrases}
    assert accepted(forms[0]) == accepted(forms[1]) == language


def test_the_normal_form_keeps_probabilities():
    normal = nltk.PCFG.fromstring(grammar_of(SMALL).normal_form().text(probabilities=True))
    (parse,) = nltk.ViterbiParser(normal).parse(["fish", "swim"])
    # S -> NP VP, the NP is always "fish", VP -> VB, VB -> swim.
    assert parse.prob() == pytest.approx(2 / 3 * 1 * 4 / 5 * 1 / 2)


def test_a_lexicalized_tree_has_its_head_words():
    tree = parse_tree("(S (NP-SBJ (DT The) (NN dog)) (VP (VBD left) (NP (-NONE- *T*-1))))")
    assert write_tree(surface_tree(tree, lexicalized=True, settings=DEFAULTS)) == (
        "(S[left/VBD] (NP[dog/NN] (DT The) (NN dog)) (VP[left/VBD] (VBD left)))"
    )


@pytest.mark.parametrize("lexicalized", [False, True])
def test_nltk_loads_the_grammar_of_awkward_words(lexicalized):
    text = "".join(write_tree(sentence.tree) for sentence in open_corpus(SAMPLE))
    text += """(X (SYM \\) (SYM |) (# #) (SYM "'") (SYM ->) (SYM [0.5]) (ADVP|PRT (RB é)))"""
    grammar = grammar_of(text, lexicalized)
    for each in (grammar, grammar.normal_form()):
        loaded = nltk.PCFG.fromstring(each.text(probabilities=True))
        assert len(loaded.productions()) == each.size().rules + each.size().entries
        loaded.check_coverage(["\\", "|", "#", "->", "[0.5]", "'s", "é"])
