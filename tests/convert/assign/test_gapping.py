import pytest

from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.category import parse_category
from penn_notation import derive_text, spelt_out


def steps(result):
    return [node for node in result.derivation.walk() if node.alignment]


def paired(result):
    words = result.sentence.words
    return {
        (" ".join(words[slice(*remnant)]), " ".join(words[slice(*correlate)]))
        for step in steps(result)
        for remnant, correlate in step.alignment
    }


def links(result):
    return {f"{functor}>{argument}" for functor, _, argument in result.links}


GROWS = "(S (NP-SBJ-1 Ann/NNP) (VP grows/VBZ (NP-2 rye/NN)))"
UNINDEXED = "(S (S (NP-SBJ Ann/NNP) (VP lent/VBD (NP Cy/NNP) (NP skis/NNS))) and/CC (S {}))"


def test_the_remnants_compose_into_a_clause_that_lacks_its_verb():
    result = derive_text(f"(S {GROWS} and/CC (S (NP-SBJ=1 Bo/NNP) (NP=2 oats/NNS)))")
    (step,) = steps(result)
    assert (result.status, result.failure.reason) == ("proposed", "gapping")
    assert step.category.text == "S[dcl][conj]"
    assert step.children[1].category.text == r"S\((S\NP)/NP)"
    assert [raised.category.text for raised in step.children[1].children] == [
        r"S/(S\NP)",
        r"(S\NP)\((S\NP)/NP)",
    ]
    assert paired(result) == {("Bo", "Ann"), ("oats", "rye")}


@pytest.mark.parametrize(
    ("tree", "expected"),
    [
        pytest.param(
            "(S (S (NP-SBJ-1 Ann/NNP) (VP is/VBZ (ADJP-PRD-2 calm/JJ))) ,/,"
            " (S (NP-SBJ=1 Bo/NNP) (ADJP-PRD=2 shy/JJ)))",
            "is>Bo is>shy shy>Bo",
            id="copula",
        ),
        pytest.param(
            "(S (S (NP-SBJ-1 Rye/NN) (VP was/VBD (VP sown/VBN (NP *-1) (PP-TMP-2 in/IN"
            " (NP May/NNP))))) and/CC (S (NP-SBJ=1 oats/NNS) (PP-TMP=2 during/IN (NP June/NNP))))",
            "sown>oats was>oats during>sown",
            id="passive and adjunct",
        ),
        pytest.param(
            "(S (S (NP-SBJ-1 Ann/NNP) (VP gave/VBD (NP-2 tea/NN) (PP-DTV-3 to/TO (NP Cy/NNP))))"
            " and/CC (S (NP-SBJ=1 Bo/NNP) (NP=2 jam/NN) (PP-DTV=3 unto/IN (NP Di/NNP))))",
            "gave>Bo gave>jam gave>unto",
            id="three remnants",
        ),
        pytest.param(
            f"(S (NP-SBJ I/PRP) (VP know/VBP (SBAR that/IN (S {GROWS} and/CC"
            " (S (NP-SBJ=1 Bo/NNP) (NP=2 oats/NNS))))))",
            "grows>Bo grows>oats",
            id="embedded",
        ),
        pytest.param(
            f"(S {GROWS} and/CC (S (ADVP now/RB) (NP-SBJ=1 Bo/NNP) (NP=2 oats/NNS) (ADVP too/RB)))",
            "grows>Bo grows>oats",
            id="unindexed adjuncts",
        ),
        pytest.param(
            f"(S {GROWS} and/CC (S (NP-SBJ=1 Bo/NNP) (NP=2 oats/NNS)) but/CC"
            " (S (NP-SBJ Cy/NNP) (VP rests/VBZ)))",
            "grows>Bo rests>Cy",
            id="a full conjunct follows",
        ),
    ],
)
def test_remnants_take_their_correlates_dependencies(tree, expected):
    result = derive_text(tree)
    assert result.status == "proposed", result.failure
    assert set(expected.split()) <= links(result)


def test_a_remnant_takes_its_correlates_category_whatever_its_label():
    result = derive_text(
        "(S (S (NP-SBJ-1 Ann/NNP) (VP is/VBZ (ADJP-PRD-2 calm/JJ))) and/CC"
        " (S (NP-SBJ=1 Bo/NNP) (ADVP-PRD=2 away/RB)))"
    )
    assert result.category_of("away") == r"S[adj]\NP"


def test_missing_indices_are_matched_in_order_and_flagged():
    result = derive_text(UNINDEXED.format("(NP-SBJ Bo/NNP) (NP Di/NNP) (NP skates/NNS)"))
    assert paired(result) == {("Bo", "Ann"), ("Di", "Cy"), ("skates", "skis")}
    assert "assumed-alignment" in result.flags


def test_a_person_can_change_the_alignment():
    tree = UNINDEXED.format("(NP-SBJ Bo/NNP) (NP skates/NNS)")
    result = derive_text(tree, "align NP@7 NP@4")
    assert paired(result) == {("Bo", "Ann"), ("skates", "skis")}
    assert ("lent", 2, "skates") in result.links
    assert result.status == "corrected"


def test_a_lone_subject_is_proposed_as_an_ordinary_conjunct():
    result = derive_text(f"(S {GROWS} and/CC (S (NP-SBJ=1 Bo/NNP)))")
    assert (result.status, steps(result)) == ("proposed", [])
    assert result.derivation.children[1].children[1].category.text == "NP"


def test_accepted_gapping_is_approved():
    tree = f"(S {GROWS} and/CC (S (NP-SBJ=1 Bo/NNP) (NP=2 oats/NNS)))"
    assert derive_text(tree, "approve").status == "approved"


@pytest.mark.parametrize(
    ("tree", "word", "category"),
    [
        (
            "(NP (NP (NP sales/NNS) (PP-1 of/IN (NP rye/NN)) (PP-2 in/IN (NP May/NNP))) and/CC"
            " (NP (PP=1 from/IN (NP stock/NN)) (PP=2 during/IN (NP June/NNP))))",
            "from",
            r"(NP\NP)/NP",
        ),
        (
            "(S (NP-SBJ It/PRP) (VP fell/VBD (PP (PP to/TO (NP-1 ten/CD) (NP-TMP-2 today/NN))"
            " and/CC (PP (NP=1 six/CD) (NP-TMP=2 tonight/NN)))))",
            "to",
            r"(VP\VP)/NP",
        ),
    ],
)
def test_a_plain_cluster_is_preferred_inside_noun_phrases_and_pps(tree, word, category):
    result = derive_text(tree)
    assert (result.status, steps(result)) == ("converted", [])
    assert result.category_of(word) == parse_category(spelt_out(category)).text


def test_an_unrelated_correction_does_not_accept_the_gapping():
    tree = f"(S {GROWS} and/CC (S (NP-SBJ=1 Bo/NNP) (NP=2 oats/NNS)))"
    assert derive_text(tree, "tag 3 NNS").status == "proposed"
    assert derive_text(tree, "tag 3 NNS", "approve").status == "corrected"


def test_the_proposal_names_every_gapped_conjunct_and_each_remnant_with_no_correlate():
    result = derive_text(
        f"(S {GROWS} ,/, (S (NP-SBJ=1 Bo/NNP) (NP=2 oats/NNS)) and/CC"
        " (S (NP-SBJ=1 Cy/NNP) (NP=2 flax/NN) (PP-LOC near/IN (NP Oban/NNP))))"
    )
    assert result.failure.message == (
        'gapping pairs "Bo" with "Ann", "oats" with "rye"; gapping pairs "Cy" with "Ann", '
        '"flax" with "rye", and takes "near Oban" as an adjunct with no correlate'
    )


def test_a_message_prints_brackets_as_the_text_has_them():
    oats = "(NP=2 (NP oats/NNS) (PRN -LRB-/-LRB- (NP fodder/NN) -RRB-/-RRB-))"
    result = derive_text(f"(S {GROWS} and/CC (S (NP-SBJ=1 Bo/NNP) {oats}))")
    assert '"oats (fodder)" with "rye"' in result.failure.message


def test_the_index_of_a_remnants_head_pairs_the_remnant():
    result = derive_text(
        "(S (S (NP-SBJ-1 Ann/NNP) (VP seems/VBZ (S (NP-SBJ *-1) (VP to/TO (VP grow/VB"
        " (NP-2 rye/NN)))))) and/CC"
        " (S (NP-SBJ=1 Bo/NNP) (NP (NP=2 oats/NNS) (PP from/IN (NP Mull/NNP)))))"
    )
    assert paired(result) == {("Bo", "Ann"), ("oats from Mull", "rye")}
    assert "grow>oats" in links(result)


@pytest.mark.parametrize("profile", ["ccgbank", "rebank"])
@pytest.mark.parametrize("word", ["of", "from"])
def test_a_pp_is_paired_with_the_pp_inside_its_correlate(word, profile):
    result = derive_text(
        f"(S (S (NP-SBJ-1 These/DT) (VP are/VBP (NP-PRD-2 (NP maps/NNS) (PP {word}/IN"
        f" (NP Oban/NNP))))) and/CC (S (NP-SBJ=1 those/DT) (PP-PRD=2 {word}/IN (NP Mull/NNP))))",
        settings=Settings(profile=profile),
    )
    assert paired(result) == {("those", "These"), (f"{word} Mull", f"{word} Oban")}
    assert f"{word}>Mull" in links(result) and "are>Mull" not in links(result)
