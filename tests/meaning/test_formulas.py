"""Each case of formulas.txt, and the ways in which a formula can fall short."""

import re
from pathlib import Path

import pytest
from nltk.sem import logic

from ccgforge import CcgforgeError, Settings, derive, open_corpus
from ccgforge.meaning.logical_form import meaning_of, term_of
from ccgforge.meaning.table import closed_classes
from ccgforge_resources import SAMPLE
from notation import derivation
from penn_notation import derive_text
from provers import HAS_PROVER, entails

LINES = Path(__file__).with_name("formulas.txt").read_text("utf-8").splitlines()
LINES = [line for line in LINES if line and not line.startswith("#")]
CASES = dict(zip(LINES[::2], LINES[1::2], strict=True))
PROFILES = [Settings(), Settings(profile="rebank")]
THANKED = """(S (NP-SBJ Mira/NNP) (VP thanked/VBD (NP {} sailor/NN)
                (PP for/IN (S-NOM (NP-SBJ *) (VP rowing/VBG)))))"""
MOST = "(S (NP-SBJ Most/JJS sailors/NNS) (VP sing/VBP))"


def in_the_actual_world(formula):
    def complete(match):
        name, arguments = match.groups()
        wanted = 2 if name.endswith("_rel") else 1
        is_role = name in ("agent", "theme", "recipient", "content", "related")
        lacks_world = not is_role and arguments.count(",") + 1 == wanted
        return f"{name}({arguments},actual)" if lacks_world else match[0]

    return re.sub(r"(\w+)\(([\w,]+)\)", complete, formula)


def symbols(formula):
    return set(re.findall(r"\w+", formula)) - set(
        re.findall(r"\b(?:[exyw]\d*|all|exists)\b", formula)
    )


def text_of(pieces):
    return "".join(piece.text for piece in pieces)


@pytest.mark.parametrize("tree", CASES, ids=lambda tree: "-".join(re.findall(r"(\w+)/", tree)))
def test_a_sentence_means_what_its_case_says(tree):
    """Without E, only the symbols are compared."""
    expected = in_the_actual_world(CASES[tree])
    for found in {derive_text(tree, settings=each).meaning.fol for each in PROFILES}:
        assert symbols(found) == symbols(expected)
        if HAS_PROVER:
            assert entails(found, expected) and entails(expected, found), found


@pytest.mark.parametrize("settings", PROFILES, ids=lambda each: each.profile)
def test_each_sentence_of_the_sample_has_a_closed_formula_and_each_step_a_term(settings):
    for result in (derive(sentence, (), settings) for sentence in open_corpus(SAMPLE)):
        if root := result.derivation:
            assert isinstance(result.meaning.to_nltk(), logic.Expression)
            assert not result.meaning.to_nltk().free(), result
            assert all(term_of(step, root, settings) for step in root.children)


def test_a_verbs_term_is_made_from_its_category():
    root = derive_text("(S (NP-SBJ Mira/NNP) (VP sings/VBZ))").derivation
    assert text_of(term_of(root.leaves()[1], root, Settings())) == (
        "λQ1 K1. Q1(⊤, λx1. K1(λe1. sing(e1) ∧ agent(e1, x1)))"
    )


def test_each_condition_knows_its_word():
    meaning = derive_text("(S (NP-SBJ A/DT young/JJ sailor/NN) (VP sang/VBD))").meaning
    found = {p.text: p.words for line in meaning.lines() for p in line.pieces if p.words}
    assert found == {"young(x1)": (1,), "sailor(x1)": (2,), "sing(e1)": (3,), "agent(e1, x1)": (3,)}


@pytest.mark.parametrize(("filler", "rower"), [("1", "Mira"), ("4", "x1"), ("none", "x2")])
def test_an_annotators_link_shows_in_the_formula(filler, rower):
    meaning = derive_text(THANKED.format("a/DT"), f"fill 6 1 {filler}").meaning
    assert "sailor(x1)" in str(meaning) and f"row(e2) ∧ agent(e2, {rower})" in str(meaning)
    assert not meaning.caveats


def test_a_link_that_a_quantifier_cannot_reach_is_flagged():
    tree = (
        "(S (S-ADV (NP-SBJ *-1) (VP Smiling/VBG)) ,/, (NP-SBJ-1 every/DT sailor/NN) (VP sang/VBD))"
    )
    (caveat,) = derive_text(tree).meaning.caveats
    assert caveat.word == "sailor" and "scope" in caveat.reason


def test_most_is_flagged():
    (remark,) = derive_text(MOST).meaning.remarks
    assert remark.startswith("“Most” is a proportion")


def test_only_a_pronoun_that_refers_is_flagged():
    tree = "(S (NP-SBJ It/PRP) (VP hit/VBD (NP that/DT boat/NN)))"
    assert [caveat.word for caveat in derive_text(tree).meaning.caveats] == ["It"]


def test_a_workspace_overrides_a_word():
    table = (
        "[determiners]\nmost = '\\R S. all x.((R(x) & typical(x)) -> S(x))'\n[caveats]\nmost = ''"
    )
    meaning = derive_text(MOST, settings=Settings(tables={"meaning": table})).meaning
    assert meaning.fol.startswith("all x1.((sailor(x1,actual) & typical(x1,actual)) -> ")
    assert not meaning.caveats


@pytest.mark.parametrize(
    ("term", "message"),
    [
        (r"\p. (p", 'has its end in place of "\\)"'),
        (r"\p. q", "does not bind its variable q"),
        (r"\p q. p & q", "must make a formula of 1 formula"),
    ],
)
def test_a_bad_term_is_refused(term, message):
    with pytest.raises(CcgforgeError, match=message):
        closed_classes(Settings(tables={"meaning": f"[operators]\nnot = '{term}'"}))


def test_nltk_can_work_with_a_long_formula():
    places = "(PP in/IN (NP (NP Leith/NNP) and/CC (NP Oban/NNP)))" * 6
    meaning = derive_text(f"(S (NP-SBJ Mira/NNP) (VP sang/VBD {places}))").meaning
    assert meaning.fol.count("sing_v") == 2**6 and not meaning.to_nltk().free()


def test_a_term_that_explodes_is_reported():
    places = "(PP in/IN (NP (NP Leith/NNP) and/CC (NP Oban/NNP)))" * 20
    meaning = derive_text(f"(S (NP-SBJ Mira/NNP) (VP sang/VBD {places}))").meaning
    assert meaning.formula is None and "5,000 steps" in meaning.problem
    with pytest.raises(CcgforgeError, match="There is no formula"):
        meaning.to_nltk()


def test_a_step_that_does_not_follow_is_reported():
    meaning = meaning_of(derivation("{S[dcl] {NP Mira} {NP Ivo}}"), Settings())
    assert 'no rule gives "Mira Ivo"' in meaning.problem
