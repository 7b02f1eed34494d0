"""Understood links through an export and back."""

import shutil

import pytest

from ccgforge import ExportOptions, Workspace, derive, export, open_corpus

TREES = """
(S (NP-SBJ-1 (NNP Bo)) (VP (VBD voiced) (NP (DT a) (NN yen)
  (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB row)))))))
(S (NP-SBJ-1 (NNP Bo)) (VP (VBZ is) (ADJP-PRD (JJ raring)
  (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB row)))))))
(S (NP-SBJ (NNP Bo)) (VP (VBD made) (NP (DT an) (NN attempt) (S (VP (TO to) (VP (VB row)))))))
(NP (NP (DT a) (NN crew)) (SBAR (WHNP-1 (-NONE- 0))
  (S (NP-SBJ (-NONE- *T*-1)) (VP (TO to) (VP (VB row))))))
"""


@pytest.fixture
def out(tmp_path):
    (tmp_path / "a.mrg").write_text(TREES)
    export(Workspace.open(tmp_path / "a.mrg"), tmp_path / "out", ExportOptions(), jobs=1)
    return tmp_path / "out"


def rowers(source, **options):
    results = map(derive, open_corpus(source, **options))
    return [[argument for verb, _, argument in each.links if verb == "row"] for each in results]


def test_an_export_has_all_its_links_when_it_is_read_back(out):
    expected = [["Bo"], ["Bo"], ["Bo"], ["crew"]]
    assert rowers(out / "data" / "AUTO") == expected
    assert rowers(out.parent / "a.mrg", base=out) == expected


def test_auto_alone_has_those_of_its_indices_and_of_the_rules_and_no_false_one(out):
    shutil.rmtree(out / "data" / "PARG")
    assert rowers(out / "data" / "AUTO") == [[], ["Bo"], ["Bo"], []]


def test_a_parg_file_for_other_words_is_not_used(out):
    parg = out / "data" / "PARG" / "a.parg"
    parg.write_text(parg.read_text().replace("voiced", "had"))
    assert rowers(out / "data" / "AUTO")[0] == []
