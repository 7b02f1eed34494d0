import pytest

from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.syntax.ccg.category import CategoryError
from ccgforge.syntax.ccg.coindexation import (
    check_indices,
    indexed_category,
    subject_controlled,
    usual_indices,
)
from notation import category, derivation, reference_derivations, scorer


@pytest.mark.parametrize(
    ("plain", "indexed"),
    [
        ("N", "N"),
        ("TV", r"(S[dcl]\NP_1)/NP_2"),
        (r"PP/(S[ng]\NP)", r"PP/(S[ng]_1\NP_2)_1"),
        ("NP[nb]/N", "NP[nb]_1/N_1"),
        ("ADV/NP", r"((S_1\NP_2)_1\(S_1\NP_2)_1)/NP_3"),
        (r"(S[b]\NP)/(S[b]\NP)", r"(S[b]\NP_1)/(S[b]_2\NP_1:B)_2"),
        (r"(S[adj]\NP)/(S[adj]\NP)", r"(S[adj]_1\NP_2)_1/(S[adj]_1\NP_2)_1"),
        (r"(NP\NP)/(S[dcl]\NP)", r"(NP_1\NP_1)/(S[dcl]_2\NP_1:B)_2"),
        (r"((NP\NP)/(S[dcl]/NP))/N", r"((NP_1\NP_1)/(S[dcl]_2/N_3:U)_2)/N_3"),
        ("NP/(S[dcl]/NP)", "NP/(S[dcl]_1/NP_2)_1"),
        (r"(S[adj]\NP)/((S[to]\NP)/NP)", r"(S[adj]\NP_1)/((S[to]_2\NP_3)_2/NP_1:U)_2"),
        (r"TV/(S[dcl]\NP)", r"((S[dcl]\NP_1)/NP_2)/(S[dcl]_3\NP_2:U)_3"),
        (r"((S[b]\NP)/(S[to]\NP))/NP", r"((S[b]\NP_1)/(S[to]_2\NP_3:B)_2)/NP_3"),
        (r"((S[b]\NP)/(S[to]\NP))/PP", r"((S[b]\NP_1)/(S[to]_2\NP_1:B)_2)/PP_3"),
        (r"((S[adj]\NP)/S[em])/(S[adj]\NP)", r"((S[adj]\NP_1)/S[em]_2)/(S[adj]_3\NP_1:B)_3"),
        (r"(S[q]/(S[b]\NP))/NP", r"(S[q]/(S[b]_1\NP_2:B)_1)/NP_2"),
        (r"(S[dcl]\NP[expl])/(S[to]\NP)", r"(S[dcl]\NP[expl]_1)/(S[to]_2\NP_3)_2"),
        (r"ADV/(S[ng]\NP)", r"((S_1\NP_2)_1\(S_1\NP_2)_1)/(S[ng]_3\NP_2:B)_3"),
    ],
)
def test_usual_indices_follow_the_manual(plain, indexed):
    assert usual_indices(category(plain), DEFAULTS) == indexed


def test_subject_control_links_the_subject_past_the_object():
    verb = category(r"((S[dcl]\NP)/(S[to]\NP))/NP")
    assert subject_controlled(verb, DEFAULTS) == r"((S[dcl]\NP_1)/(S[to]_2\NP_1:B)_2)/NP_3"


def test_a_words_own_indices_are_kept():
    assert indexed_category(derivation("{N/N old N_7/N_8}"), DEFAULTS) == "N_7/N_8"


def test_a_workspace_can_replace_the_patterns():
    settings = Settings(tables=(("coindexation", "links = ['PP_i/NP_i']"),))
    assert usual_indices(category("PP/NP"), settings) == "PP_1/NP_1"


@pytest.mark.parametrize("text", ["", "PP/", "(PP/NP_1", "PP/NP_1:Q", r"PP\NP_1", "(" * 99])
def test_indices_that_do_not_spell_the_category_are_refused(text):
    with pytest.raises(CategoryError):
        check_indices(text, category("PP/NP"))


def test_the_indices_of_every_ccgbank_category_spell_it(data):
    for plain in map(category, scorer().ccgbank_grammar()[1]):
        assert check_indices(usual_indices(plain, DEFAULTS), plain).fits(plain)


def test_usual_indices_are_those_of_ccgbank(data):
    renumber = scorer()._renumbered
    leaves = [leaf for root in reference_derivations(data).values() for leaf in root.leaves()]
    differ = {
        w.indexed
        for w in leaves
        if renumber(usual_indices(w.category, DEFAULTS)) != renumber(w.indexed)
    }
    assert differ == set()
