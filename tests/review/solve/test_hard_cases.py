"""Fixes and statements whose first solution could be a valid derivation that makes no sense."""

import pytest

from ccgforge import Statement, derive
from ccgforge.core.signatures import Layer
from ccgforge.review.solve.solver import Solver
from ccgforge_resources import MODEL
from penn_notation import derive_text

ONE_GAP = """(S (NP-SBJ (NP The/DT map/NN) (SBAR (WHNP-1 that/WDT) (S (NP-SBJ we/PRP)
    (VP (VP drew/VBD (NP *T*-1)) and/CC (VP thanked/VBD (NP Bo/NNP) (PP for/IN (NP tea/NN)))))))
    (VP faded/VBD))"""
LOST_TRACE = """(S (NP-SBJ (NP The/DT nets/NNS) (SBAR (WHNP-1 that/WDT) (S (NP-SBJ we/PRP)
    (VP (VP have/VBP (VP cut/VBN (NP *T*-1))) ,/, (VP could/MD (VP mend/VB))))))
    (VP sank/VBD))"""
LOOSE_CLAUSE = """(NP (NP the/DT plan/NN) (SBAR (WHNP-1 that/WDT) (S (NP-SBJ they/PRP) (VP say/VBP)
    (SBAR 0 (S (NP-SBJ *T*-1) (VP has/VBZ (NP merit/NN)))))))"""
LOOSE_OPERATOR = """(S (NP-SBJ We/PRP) (VP met/VBD (NP (NP a/DT king/NN) (WHNP-1 who/WP)
    (SBAR (S (NP-SBJ *T*-1) (VP sold/VBD (NP maps/NNS)))))))"""
BARE_VERB = """(S (S (NP-SBJ *) (VP To/TO (VP row/VB (ADVP home/RB)))) ,/,
    (S (NP-SBJ you/PRP) (VP take/VB (NP the/DT oars/NNS))))"""
TWO_FILLERS = """(SINV (ADVP-PRD-TPC-1 Here/RB) (VP is/VBZ (ADVP-PRD *T*-1))
    (SBAR-NOM-SBJ (WHNP-1 what/WP) (S (NP-SBJ we/PRP) (VP caught/VBD (NP *T*-1)))))"""
WORTH = """(S (NP-SBJ Maps/NNS) (VP are/VBP (ADJP-PRD worth/JJ
    (S-NOM (NP-SBJ *) (VP keeping/VBG)))))"""
QUESTION = "(SBARQ (WHNP-1 What/WP) (SQ did/VBD (NP-SBJ we/PRP) (VP see/VB (NP *T*-1))))"
ASIDE = """(S (NP-SBJ-1 We/PRP) (VP want/VBP (S (NP-SBJ *-1) (VP to/TO (VP (VP mend/VB (NP *RNR*-2))
    (VP look/VB (PP-CLR at/IN (NP *RNR*-2))) (NP-2 nets/NNS))))))"""
MORE = """(S (ADVP (ADVP More/RBR) (PP than/IN (NP a/DT boat/NN))) ,/, (NP-SBJ it/PRP)
    (VP is/VBZ (NP-PRD a/DT home/NN)) ./.)"""
SHARED_AUXILIARY = """(S (NP-SBJ We/PRP) (VP know/VBP (SBAR that/IN (S (S (NP-SBJ-1 hay/NN)
    (VP was/VBD (VP cut/VBN (NP *-1)))) and/CC (S (NP-SBJ-2 *) (VP sold/VBN (NP *-2)))))))"""
SIGN = "(S (NP-SBJ We/PRP) (VP (VP row/VBP (NP boats/NNS)) +/SYM (VP mend/VBP (NP nets/NNS))))"
DULL = """(S (NP-SBJ We/PRP) (VP had/VBD (NP a/DT trip/NN) ,/, (ADJP (ADJP dull/JJ)
    (SBAR as/IN (S (NP-SBJ it/PRP) (VP was/VBD))))))"""


def faults(result, wanted):
    """The links of `wanted` that a result lacks, and those marked with ! that it has."""
    found = {f"{f}>{a}" for f, _, a in result.links} | {f"{f}{n}>{a}" for f, n, a in result.links}
    return [each for each in wanted.split() if (each.lstrip("!") in found) == each.startswith("!")]


def stated(text, *statements, model=MODEL):
    result = derive_text(text)
    for each in statements:
        best = Solver(result, model=model).solve(Statement.of(*each.split()))[0]
        assert not best.replaces
        result = derive(result.sentence, (*result.operations, *best.operations))
    return result


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (ONE_GAP, "drew2>map thanked2>Bo !thanked>map"),
        (LOST_TRACE, "cut2>nets mend2>nets could1>we"),
        (LOOSE_CLAUSE, "say>has has1>plan !has>they"),
        (LOOSE_OPERATOR, "who>sold sold1>king"),
        (BARE_VERB, "take1>you take2>oars !you>take"),
    ],
    ids=["one gap", "a lost trace", "a trace is kept", "a wh-word keeps its clause", "a subject"],
)
def test_the_first_fix_keeps_what_the_tree_says(text, wanted):
    result = derive_text(text)
    assert result.status.needs_attention
    assert faults(Solver(result).fixes()[0].result, wanted) == []


def test_a_fix_that_joins_nothing_new_is_named_by_the_phrase_at_fault():
    headline = Solver(derive_text(TWO_FILLERS)).fixes()[0].headline
    assert "“is”" in headline and "understood" not in headline


@pytest.mark.parametrize(
    ("text", "statements", "wanted"),
    [
        (WORTH, ["link 4 1"], "keeping2>Maps !keeping1>Maps"),
        (QUESTION, ["link 4 1"], "see2>What see1>we What>did"),
        (ASIDE, ["link 4 7"], "mend2>nets !mend1>nets"),
        (MORE, ["link 1 6"], "More1>it than>More is>it is>home"),
        (SHARED_AUXILIARY, ["conjoin 6 8"], "was>cut was>sold sold>hay"),
        (SIGN, ["conjoin 2 5"], "row>We mend>We mend>nets !+>row"),
        (DULL, ["link 7 6", "link 6 2"], "as>dull dull>had had>trip !had>dull"),
    ],
    ids=["worth", "question", "shared object", "predicate", "auxiliary", "sign", "role"],
)
def test_a_statement_is_met_as_it_is_meant(text, statements, wanted):
    assert faults(stated(text, *statements), wanted) == []


def test_an_object_gap_is_derived_and_not_filled():
    result = stated(WORTH, "link 4 1")
    assert all(each.layer is not Layer.LINK for each in result.operations)
    assert result.category_of("worth") == r"(S[adj]\NP)/((S[ng]\NP)/NP)"


def test_a_conjunct_with_a_finite_verb_is_mended_and_not_taken_as_gapped():
    result = derive_text("""(S (S (NP-SBJ Bo/NNP) (VP sold/VBD (NP maps/NNS))) and/CC
        (S (NP-SBJ we/PRP) (NP bought/VBD (NP nets/NNS))))""")
    assert result.status.needs_attention
    assert faults(Solver(result).fixes()[0].result, "bought1>we bought2>nets !sold>we") == []


GAPPED = """(S (S (NP-SBJ=3-1 Decks/NNS) (VP were/VBD (VP=4 washed/VBN (NP *-1)))) and/CC
    (S (NP-SBJ=3-2 hulls/NNS) (VP=4 sealed/VBN (NP *-2)
    (S-ADV (NP-SBJ *-2) (VP facing/VBG (NP land/NN))))))"""


def test_an_understood_subject_in_a_gapped_conjunct_is_unlinked_by_a_fill():
    assert faults(derive_text(GAPPED), "facing>hulls") == []
    result = stated(GAPPED, "unlink 7 5")
    assert faults(result, "!facing>hulls !facing>Decks were>hulls were>sealed") == []
    assert any(each.name == "fill" for each in result.operations)


def test_a_headline_says_that_a_gapping_is_undone():
    best = Solver(derive_text(GAPPED)).solve(Statement.of("unlink", 2, 5))[0]
    assert best.headline.endswith("which undoes the gapping in “hulls sealed facing land”")


def test_a_headline_closes_the_brackets_that_it_opens():
    result = derive_text("""(S (NP-SBJ We/PRP) (VP saw/VBD (NP (NP eels/NNS)
        (PP in/IN (NP -LRB-/-LRB- M/NN -RRB-/-RRB-)))))""")
    assert Solver(result).solve(Statement.of("link", 4, 2))[0].headline == "“in (M)” modifies “saw”"
