import pytest

from ccgforge.convert.conversion import convert
from ccgforge.core.settings import DEFAULTS
from penn_notation import derive_text, penn


def failure_of(tree):
    return convert(penn(tree), (), DEFAULTS).failure


def relative(clause):
    return f"(NP (NP hay/NN) (SBAR (WHNP-1 that/WDT) (S (NP-SBJ we/PRP) {clause})))"


def test_the_conjunct_that_lacks_the_gap_is_blamed():
    failure = failure_of(relative("(VP (VP cut/VBD (NP *T*-1)) and/CC (VP slept/VBD))"))
    assert failure.message.startswith("extraction from a coordination")
    assert 'the gap after "cut", which stands for "that", but "slept"' in failure.message
    assert failure.address == "VP@6"


def test_the_trace_with_no_filler_is_blamed_and_not_its_neighbour():
    failure = failure_of(relative("(VP gave/VBD (NP *T*-1) (PP-CLR to/TO (NP *RNR*-2)))"))
    assert 'the gap after "to"' in failure.message


def test_unlike_conjuncts_are_quoted_each_by_itself():
    conjuncts = "(NP none/NN) ,/, (ADJP minor/JJ) or/CC (VP leaks/VBZ)"
    failure = failure_of(f"(S (NP-SBJ Harm/NN) (VP is/VBZ (UCP-PRD {conjuncts})))")
    assert failure.message == r'cannot coordinate "minor" (S[adj]\NP) with "leaks" (S[dcl]\NP)'


def test_an_island_is_named():
    noun = "(NP (NP men/NNS) (VP eating/VBG (NP *T*-1)))"
    failure = failure_of(relative(f"(VP saw/VBD {noun})"))
    assert 'the gap after "eating"' in failure.message
    assert 'inside the verb phrase "eating"' in failure.message
    assert failure.address == "VP@6"


def test_a_gap_in_an_argument_cluster_is_named():
    pair = "(NP=1 {}/NNP) (NP=2 (NP news/NN) (PP of/IN (NP *T*-3)))".format
    phrase = f"(VP (VP gave/VBD {pair('Bo')}) and/CC (VP {pair('Cy')}))"
    failure = failure_of(f"(NP (NP one/NN) (SBAR (WHNP-3 whom/WP) (S (NP-SBJ we/PRP) {phrase})))")
    assert failure.reason == "argument-cluster"
    assert 'the gap after "of", which stands for "whom"' in failure.message


def test_a_phrase_that_only_the_last_conjunct_can_have_is_flagged():
    rank = "(PP=2 as/IN (NP the/DT {}/JJ (NML *RNR*-3)))".format
    first, second = f"(VP Mark/VB (NP=1 Bo/NNP) {rank('first')})", f"(NP=1 Cy/NNP) {rank('last')}"
    result = derive_text(f"(S (VP {first} and/CC (VP {second}) (NML-3 mate/NN)))")
    assert "sharing-given-up" in result.flags
    assert result.status == "proposed"
    assert '"mate" is shared by 2 phrases' in result.failure.message


def test_a_verb_phrase_is_a_noun_only_where_the_tree_cites_it():
    failure = failure_of("(S (VP See/VB (NP the/DT (NML (VP leaks/VBZ)))))")
    assert 'the verb phrase "leaks"' in failure.message


@pytest.mark.parametrize(
    ("tree", "flag"),
    [
        ("(S (NP-SBJ Hay/NN) (VP costs/NNS (NP money/NN)))", "assumed-tag"),
        ("(S (NP John/NNP) (VP left/VBD))", "assumed-subject"),
        ("(S (NP-TPC-1 Hay/NN) (NP-SBJ we/PRP) (VP cut/VBP (NP *-1)))", "assumed-index"),
    ],
)
def test_a_rule_that_overrules_the_tree_leaves_a_flag(tree, flag):
    result = derive_text(tree)
    assert (result.status, flag in result.flags) == ("converted", True)
