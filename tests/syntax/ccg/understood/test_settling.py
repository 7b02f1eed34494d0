from dataclasses import replace
from pathlib import Path

import pytest

from ccgforge.convert.pipeline import derive
from ccgforge.convert.sentence import Sentence
from ccgforge.core.profiles import LINK_RULES
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.syntax.ccg.dependencies import find_dependencies
from ccgforge.syntax.ccg.understood.settling import with_true_links
from claims import check, read_cases
from locations import DOCS
from penn_notation import derive_text

CASES = read_cases(Path(__file__).parent / "links.txt")
OF_2005 = Settings(disabled={"true-links"})
each_case = pytest.mark.parametrize(("name", "tree", "expected"), CASES, ids=[c[0] for c in CASES])


def shape(derivation):
    return [(node.category, node.span, node.head) for node in derivation.walk()]


@each_case
@pytest.mark.parametrize("profile", ["ccgbank", "rebank"])
def test_links_from_a_tree(name, tree, expected, profile):
    result = derive_text(tree, settings=Settings(profile=profile))
    check(result, expected)
    old = derive_text(tree, settings=replace(OF_2005, profile=profile))
    assert shape(result.derivation) == shape(old.derivation)


@pytest.mark.parametrize(("name", "tree", "expected"), [c for c in CASES if c[0] in LINK_RULES])
def test_links_from_words_alone(name, tree, expected):
    old = derive_text(tree, settings=OF_2005)
    found = with_true_links(old.derivation, DEFAULTS)
    check(replace(old, derivation=found, dependencies=find_dependencies(found, DEFAULTS)), expected)
    again = with_true_links(found, DEFAULTS)
    assert find_dependencies(again, DEFAULTS) == find_dependencies(found, DEFAULTS)


@pytest.mark.parametrize("rule", LINK_RULES)
def test_each_rule_can_be_switched_off_or_be_the_only_one(rule):
    _, tree, expected = next(case for case in CASES if case[0] == rule)
    for settings in (OF_2005, Settings(disabled={rule})):
        with pytest.raises(AssertionError):
            check(derive_text(tree, settings=settings), expected)
    result = derive_text(tree, settings=replace(OF_2005, enabled={rule}))
    check(result, expected)
    assert {rule, "indexed-subject"} & {why for w in result.derivation.leaves() for why in w.why}
    assert f"| `{rule}` |" in (DOCS / "configuration.md").read_text("utf-8")


def test_a_link_rule_is_no_reason_to_refuse_another_grammar():
    assert not Settings(enabled={"adjective-control"}).switches


PROMISE = "(S (NP-SBJ Bo/NNP) (VP promised/VBD (NP Orla/NNP) (S (VP to/TO (VP row/VB)))))"


def test_indices_hold_what_they_can():
    leaves = derive_text(PROMISE).derivation.leaves()
    assert leaves[1].indexed == r"((S[dcl]\NP_1)/(S[to]_2\NP_1:B)_2)/NP_3"
    assert not any(leaf.fillers for leaf in leaves)


def test_indices_that_a_person_chose_win():
    chosen = r"indices 2 ((S[dcl]\NP_1)/(S[to]_2\NP_3:B)_2)/NP_3"
    check(derive_text(PROMISE, chosen), "row>Orla row!Bo")


def test_an_imported_derivation_without_indices_gets_true_links():
    base = derive_text(PROMISE, settings=OF_2005).derivation
    check(derive(Sentence("test.1", None, base)), "row>Bo row!Orla")


def test_links_follow_a_constraint_that_moves_a_clause():
    tree = (
        "(S (NP-SBJ Bo/NNP) (VP saw/VBD (NP a/DT man/NN) (S-ADV (VP mending/VBG (NP nets/NNS)))))"
    )
    check(derive_text(tree), "mending>Bo")
    check(derive_text(tree, "category 3-6 NP"), "mending>man mending!Bo")


def test_the_superlative_of_at_least_has_no_subject():
    result = derive_text("(S (NP-SBJ Bo/NNP) (VP rowed/VBD (ADVP at/IN least/JJS)))")
    assert result.category_of("least") == r"S[asup]\NP"
    assert [link for link in result.links if link[0] == "least"] == []


WASHED = """(S (S (NP-SBJ=3-1 Decks/NNS) (VP were/VBD (VP=4 washed/VBN (NP *-1)))) and/CC
    (S (NP-SBJ=3-2 hulls/NNS) (VP=4 sealed/VBN (NP *-2) (S-ADV (NP-SBJ *) (VP {})))))"""
ROWS = """(S (S (NP-SBJ-1 Bo/NNP) (VP rows/VBZ (NP-2 skiffs/NNS) {})) and/CC
    (S (NP-SBJ=1 Ann/NNP) (NP=2 punts/NNS) (S-PRP{} (VP to/TO (VP train/VB)))))"""
PROMISES = """(S (S (NP-SBJ-1 Bo/NNP) (VP promised/VBD (NP-2 Orla/NNP)
    (S{} (VP to/TO (VP row/VB))))) and/CC (S (NP-SBJ=1 Ann/NNP) (NP=2 Ivo/NNP) {}))"""


@pytest.mark.parametrize("profile", ["ccgbank", "rebank"])
@pytest.mark.parametrize(
    ("tree", "expected"),
    [
        (WASHED.format("using/VBG (NP tar/NN)"), "sealed>hulls using!hulls using!Decks"),
        (WASHED.format("being/VBG (ADJP-PRD old/JJ)"), "sealed>hulls sealed!Decks being!Decks"),
        (ROWS.format("", ""), "train>Ann train!Bo train!punts"),
        (
            ROWS.format("(S-PRP-3 (VP to/TO (VP relax/VB)))", "=3"),
            "relax>Bo relax!Ann train>Ann train!Bo",
        ),
        (
            PROMISES.format("-3", "(S=3 (VP to/TO (VP bail/VB)))"),
            "row>Bo row!Ann row!Orla bail>Ann bail!Bo bail!Ivo",
        ),
        (PROMISES.format("", ""), "row>Bo row>Ann row!Orla row!Ivo"),
    ],
    ids=["instrument", "participle", "no correlate", "purposes", "control", "shared clause"],
)
def test_each_conjunct_of_a_gapping_has_its_own_true_links(tree, expected, profile):
    result = derive_text(tree, "approve", settings=Settings(profile=profile))
    assert any(step.alignment for step in result.derivation.walk())
    check(result, expected)
