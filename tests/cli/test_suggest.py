import json

import pytest

from ccgforge.corpus.index.records.doubt import Doubt
from ccgforge.review.suggestions.finding import is_confident
from project import ROWED, SLEPT, Project, run

PLACED = """(S (NP-SBJ (PRP She)) (VP (VBD put) (NP (DT the) (NN kettle))
  (PP (IN on) (NP (DT the) (NN stove))) (PP (IN after) (NP (NN supper)))) (. .))"""
NAMED = "(S (NP-SBJ (DT The) (NNP Hong) (NNP Kong) (NN ferry)) (VP (VBD sank)) (. .))"
DESCRIBED = "(S (NP-SBJ (DT The) (JJ old) (JJ wooden) (NN ferry)) (VP (VBD sank)) (. .))"


def sentence(verb, preposition, noun, label="PP"):
    phrase = f"({label} (IN {preposition}) (NP (NN {noun})))"
    return f"(S (NP-SBJ (PRP It)) (VP (VBZ {verb}) {phrase}) (. .))"


CONSISTS = sentence("consists", "of", "clay")


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    project.patches.mkdir()
    return project


def suggest(project, *options, kinds="role,compound", status=0):
    arguments = project.source, "--patches", project.patches, "-j", 1, "--kind", kinds, "--json"
    return json.loads(run("suggest", *arguments, *options, status=status).stdout)


def operations(report):
    return [(each["id"], " ".join(*each["operations"])) for each in report["suggestions"]]


def test_a_selected_pp_is_suggested_as_a_complement_even_with_no_function_tags(project):
    project.write(PLACED, CONSISTS, sentence("rains", "during", "winter"))
    report = suggest(project, "--above", 0.5)
    assert operations(report) == [
        ("river.1", "role PP@5-7 complement"),
        ("river.2", "role PP@3-4 complement"),
    ]
    assert all(0.5 <= each["probability"] < 1 for each in report["suggestions"])
    assert not list(project.patches.glob("*.xml"))


def test_a_name_before_a_noun_gets_a_bracket_and_adjectives_do_not(project):
    project.write(NAMED, DESCRIBED)
    assert operations(suggest(project, "--apply")) == [("river.1", "wrap 2 3 NML")]
    project.convert()
    assert project.category("river.1", "Hong") == "(N/N)/(N/N)"
    assert project.category("river.2", "old") == "N/N"


@pytest.mark.parametrize(
    ("words", "wraps"),
    [
        ("Harbor/NNP Commissioner/NNP Ann/NNP Quill/NNP", ["wrap 1 2 NML"]),
        ("former/JJ Harbor/NNP Commissioner/NNP Quill/NNP", ["wrap 2 3 NML"]),
        ("team/NN captain/NN Ann/NNP Quill/NNP", ["wrap 1 2 NML"]),
        ("Commissioner/NNP Ann/NNP Quill/NNP", []),
        ("Ann/NNP B./NNP Quill/NNP", []),
    ],
)
def test_a_title_of_several_words_is_bracketed_and_a_persons_name_is_not(project, words, wraps):
    leaves = " ".join("({1} {0})".format(*each.split("/")) for each in words.split())
    project.write(f"(S (NP-SBJ {leaves}) (VP (VBD rowed)) (. .))")
    assert operations(suggest(project, "--apply")) == [("river.1", each) for each in wraps]


def test_a_pair_that_is_hyphenated_elsewhere_counts_as_a_term(project):
    plain = "(S (NP-SBJ (NN reed) (NN bed) (NN survey)) (VP (VBD ended)) (. .))"
    project.write(plain, "(S (NP-SBJ (JJ reed-bed) (NNS birds)) (VP (VBD left)) (. .))")
    assert "is written with a hyphen" in suggest(project)["suggestions"][0]["evidence"]


def test_both_ends_of_a_change_become_complements_beside_its_extent(project):
    ends = "(PP-DIR (TO to) (NP (CD 9))) (PP-DIR (IN from) (NP (CD 7)))"
    project.write(f"(S (NP-SBJ (NNS Tides)) (VP (VBD rose) (NP-EXT (CD 2) (NN %)) {ends}) (. .))")
    assert operations(suggest(project, "--apply")) == [
        ("river.1", "role PP@5-6 complement"),
        ("river.1", "role PP@7-8 complement"),
    ]
    assert "unusual" not in project.convert()["river.1"]["flags"]


@pytest.mark.parametrize(("noun", "count"), [("(CD 5) (NN %)", 1), ("(DT the) (NN mayor)", 0)])
def test_by_after_a_participle_may_give_an_extent_and_no_agent(project, noun, count):
    phrase = f"(VP (VBN increased) (PP (IN by) (NP {noun})))"
    project.write(f"(S (NP-SBJ (NNS Fares)) (VP (VBD were) {phrase}) (. .))")
    assert (
        operations(suggest(project, "--apply")) == [("river.1", "role PP@4-6 complement")] * count
    )


def test_a_gapping_proposal_takes_suggestions_and_stays_a_proposal(project):
    full = "(S (NP-SBJ-1 (NNP Hong) (NNP Kong) (NNS crews)) (VP (VBD rowed) (NP-2 (NNS skiffs))))"
    project.write(f"(S {full} (CC and) (S (NP-SBJ=1 (PRP we)) (NP=2 (NNS punts))) (. .))")
    assert operations(suggest(project, "--apply")) == [("river.1", "wrap 1 2 NML")]
    assert project.convert()["river.1"]["status"] == "proposed"


def test_a_treebank_with_brackets_of_its_own_means_its_flat_compounds(project):
    project.write(NAMED, NAMED.replace("(NNP Hong) (NNP Kong)", "(NML (NNP Oak) (NNP Bay))"))
    assert operations(suggest(project)) == []


def test_applied_suggestions_are_marked_unaccepted_and_undone_together(project):
    project.write(CONSISTS, NAMED, SLEPT)
    stamp = suggest(project, "--apply")["stamp"]
    saved = project.workspace().outcome("river.1").operations
    assert [(each.suggested, each.probability > 0.5) for each in saved] == [("role", True)]
    rows = project.convert()
    assert project.category("river.1", "of") == "PP/NP"
    assert not any(row.get("accepted") for row in rows.values())
    assert operations(suggest(project)) == []
    project.fix("river.2", "note", "a ship")
    run("suggest", project.source, "--patches", project.patches, "--undo", stamp)
    left = [project.workspace().outcome(id).operations for id in ("river.1", "river.2")]
    assert [[each.name for each in own] for own in left] == [[], ["note"]]


@pytest.mark.parametrize(
    "work", [("approve",), ("exclude",), ("tag", "4", "NNS"), ("dismiss", "role", "3-4")]
)
def test_peoples_work_is_left_alone(project, work):
    project.write(CONSISTS)
    project.fix("river.1", *work)
    before = project.patch_file.read_bytes()
    assert suggest(project, "--apply")["stamp"] is None
    assert project.patch_file.read_bytes() == before


def test_evidence_cites_only_what_speaks_for_the_suggestion(project):
    others = [sentence("consists", "of", noun) for noun in ("sand", "moss", "peat")]
    project.write(CONSISTS, *others, sentence("consists", "of", "silt", "PP-CLR"))
    evidence = suggest(project)["suggestions"][0]["evidence"]
    assert "“consist” selects “of”" in evidence
    assert "this corpus" not in evidence


@pytest.mark.parametrize("is_split", [False, True])
def test_the_users_propbank_decides(project, is_split):
    project.write(ROWED, CONSISTS)
    if is_split:
        project.fix("river.1", "split", "1", "2")
    bank = project.root / "river.prop"
    bank.write_text(
        "river.mrg 0 1 gold row row.01 ----- 1:0-rel 4:1-ARGM-TMP\n"
        "river.mrg 1 1 gold consist consist.01 ----- 1:0-rel 2:1-ARGM-MNR\n"
    )
    report = suggest(project, "--propbank", bank)
    assert operations(report) == [("river.1", "role PP@5-6 adjunct")]
    assert report["suggestions"][0]["probability"] == 1


def test_groups_that_correct_most_are_printed_first(project):
    project.write(NAMED, CONSISTS, sentence("consists", "of", "moss"), CONSISTS)
    options = "--patches", project.patches, "-j", 1, "--kind", "role,compound"
    lines = run("suggest", project.source, *options).stdout.splitlines()
    assert lines[0].startswith("“consist of” with a complement: about ")
    assert "It consists [of moss] ." in "\n".join(lines[2:5])
    assert lines[5].startswith("[Hong Kong] …")


def test_an_unknown_kind_is_a_wrong_call(project):
    result = run("suggest", project.source, "--kind", "roles", status=2)
    assert "'roles' is none of role, compound, category" in result.output


@pytest.mark.parametrize(
    ("score", "present", "is_saved"), [(0.6, 1.0, True), (0.4, 1.0, False), (0.4, 0.3, True)]
)
def test_a_suggestion_is_saved_if_it_is_likelier_than_what_is_there(score, present, is_saved):
    assert is_confident(Doubt("compound", score, 0, 4, "", present_chance=present)) == is_saved


def test_only_saving_needs_a_patches_folder(project):
    project.write(CONSISTS)
    assert "role PP@3-4 complement" in run("suggest", project.source, "-j", 1).stdout
    assert "--patches" in run("suggest", project.source, "--apply", status=2).stderr
