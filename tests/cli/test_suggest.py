import json

import pytest

from ccgforge.review.solve.solver import Solver
from project import ROWED, SLEPT, Project, files_of, run

NAMED = "(S (NP-SBJ (DT The) (NNP Hong) (NNP Kong) (NN ferry)) (VP (VBD sank)) (. .))"
DESCRIBED = "(S (NP-SBJ (DT The) (JJ old) (JJ wooden) (NN ferry)) (VP (VBD sank)) (. .))"
ON_NOUN = """(S (NP-SBJ (NNP Hong) (NNP Kong) (NNS crews)) (VP (VBD ate) (NP (NP (NN rice))
  (PP (IN with) (NP (NNS spoons))))) (. .))"""
ON_VERB = """(S (NP-SBJ (NNP Hong) (NNP Kong) (NNS crews)) (VP (VBD ate) (NP (NN rice))
  (PP (IN with) (NP (NNS spoons)))) (. .))"""


def bracketed(tree):
    return tree.replace("(NNP Hong) (NNP Kong)", "(NML (NNP Hong) (NNP Kong))")


def sentence(verb, preposition, noun, label="PP"):
    phrase = f"({label} (IN {preposition}) (NP (NN {noun})))"
    return f"(S (NP-SBJ (PRP It)) (VP (VBZ {verb}) {phrase}) (. .))"


CONSISTS = sentence("consists", "of", "clay")


@pytest.fixture
def project(tmp_path, believer):
    project = Project(tmp_path)
    project.patches.mkdir()
    believer.believe(bracketed(NAMED), DESCRIBED, bracketed(ON_VERB))
    believer.believe(*(sentence("consists", "of", noun, "PP-CLR") for noun in ("clay", "moss")))
    return project


def suggest(project, *options, kinds="role,compound", status=0):
    arguments = project.source, "--patches", project.patches, "-j", 1, "--kind", kinds, "--json"
    return json.loads(run("suggest", *arguments, *options, status=status).stdout)


def operations(report):
    return [(each["id"], " ".join(*each["operations"])) for each in report["suggestions"]]


def test_a_suggestion_has_its_question_its_statement_and_its_links(project):
    project.write(CONSISTS, SLEPT)
    [row] = suggest(project, "--above", 0.5)["suggestions"]
    assert row["question"] == "Does “consists” need “of clay”?"
    assert row["statement"] == row["operations"][0] == ["role", "PP@3-4", "complement"]
    assert (row["gains"], row["loses"]) == ([[2, 3]], [[3, 2]])
    assert 0.5 < row["probability"] < 1
    assert not list(project.patches.glob("*.xml"))


def test_a_name_before_a_noun_gets_a_bracket_and_adjectives_do_not(project):
    project.write(NAMED, DESCRIBED)
    assert operations(suggest(project, "--apply")) == [("river.1", "wrap 2 3 NML")]
    project.convert()
    assert project.category("river.1", "Hong") == "(N/N)/(N/N)"
    assert project.category("river.2", "old") == "N/N"


def test_convert_takes_the_likelier_answers_and_saves_nothing(project):
    project.write(ON_NOUN, CONSISTS, CONSISTS, CONSISTS, SLEPT)
    project.fix("river.3", "tag", "4", "NNP")
    project.fix("river.4", "approve")
    before = files_of(project.patches)
    rows = project.convert("--suggest")
    assert files_of(project.patches) == before
    assert [id for id, row in rows.items() if "suggested" in row.get("flags", ())] == [
        "river.1",
        "river.2",
    ]
    assert rows["river.1"]["status"] == "converted"
    assert project.category("river.1", "Hong") == "(N/N)/(N/N)"
    assert project.category("river.1", "with") == r"((S\NP)\(S\NP))/NP"
    assert [project.category(f"river.{n}", "of") == "PP/NP" for n in (2, 3, 4)] == [
        True,
        False,
        False,
    ]
    assert "suggested" not in project.convert()["river.2"].get("flags", ())


def test_a_gcg_export_takes_suggestions_and_calls_none_a_correction(project):
    project.write(CONSISTS)
    row = project.convert("--suggest", "--grammar", "gcg")["river.1"]
    assert (row["status"], "suggested" in row["flags"]) == ("converted", True)


def test_suggestions_cannot_be_in_an_export_of_what_is_accepted(project):
    options = "-o", project.out, "--suggest", "--only", "accepted"
    assert "--only or --suggest" in run("convert", project.source, *options, status=2).stderr


def test_apply_saves_only_what_is_likelier_unless_told_otherwise(project, believer):
    project.write(sentence("smells", "of", "tar"))
    believer.believe(sentence("smells", "of", "tar"), sureness=0.3)
    assert suggest(project, "--apply")["stamp"] is None
    assert suggest(project, "--apply", "--above", 0.05)["stamp"]


def test_a_saved_suggestion_for_a_derivation_with_no_tree_locks_nothing(project):
    project.write(bracketed(ON_NOUN))
    project.convert()
    project.source, project.out = project.out, project.root / "again"
    [row] = suggest(project, "--apply", kinds="attachment")["suggestions"]
    assert row["statement"] == ["link", "6", "4"]
    assert not Solver(project.workspace().outcome("river.1").result).locks
    assert project.convert()["river.1"]["status"] == "converted"
    assert project.category("river.1", "with") == r"((S\NP)\(S\NP))/NP"


def test_a_gapping_proposal_takes_suggestions_and_stays_a_proposal(project, believer):
    full = "(S (NP-SBJ-1 (NNP Hong) (NNP Kong) (NNS crews)) (VP (VBD rowed) (NP-2 (NNS skiffs))))"
    gapped = f"(S {full} (CC and) (S (NP-SBJ=1 (PRP we)) (NP=2 (NNS punts))) (. .))"
    project.write(gapped)
    believer.believe(bracketed(gapped))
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
    assert lines[0].startswith("“of” as a complement of “consist”: about ")
    assert "It consists [of moss] ." in "\n".join(lines[2:5])
    assert lines[5].startswith("[hong kong] as a unit")


def test_an_unknown_kind_is_a_wrong_call(project):
    result = run("suggest", project.source, "--kind", "roles", status=2)
    assert "'roles' is none of role, compound, attachment" in result.output


def test_only_saving_needs_a_patches_folder(project):
    project.write(CONSISTS)
    assert "role PP@3-4 complement" in run("suggest", project.source, "-j", 1).stdout
    assert "--patches" in run("suggest", project.source, "--apply", status=2).stderr
