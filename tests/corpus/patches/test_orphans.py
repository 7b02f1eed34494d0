"""A patch whose words are gone never blocks, joins or lands on an unrelated sentence."""

import unicodedata

import pytest

from project import ADJUNCT, ROWED, SANG, SLEPT, TRANSITIVE, WITH_PP, Project, run

# Each has seven words, as ROWED has. The second has its tags too.
OTHER = """(S (NP-SBJ (DT The) (JJ old) (NN stone) (NNS walls)) (VP (VBP last)
  (ADVP (RB long))) (. .))"""
ALIKE = ROWED.replace("Mira", "Ola").replace("ferry", "barge")


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    project.write(SLEPT, ROWED, ALIKE, SANG)
    project.fix("river.2", *ADJUNCT)
    project.fix("river.2", "approve")
    return project


def assert_is_back(project):
    project.write(SLEPT, ROWED, ALIKE, SANG)
    row = project.convert(status=None)["river.2"]
    assert (row["status"], row["replay"], len(row["accepted"])) == ("corrected", "identical", 1)
    assert project.category("river.2", "rowed") == TRANSITIVE


@pytest.mark.parametrize("step", ["approve", "pin", "exclude", "tag 4 NNS", "note x"])
def test_the_sentence_that_inherits_the_id_has_nothing_to_do_with_it(project, step):
    project.write(SLEPT, ALIKE, SANG)
    assert "replay" not in project.convert(status=1)["river.2"]
    project.fix("river.2", *step.split())
    shown = project.show("river.2")
    assert [each["name"] for each in shown["operations"]] == step.split()[:1]
    assert project.workspace().outcome("river.2").result.category_of("rowed") == WITH_PP
    assert [patch.id for patch in project.workspace().orphans()] == ["river.2"]
    assert_is_back(project)


@pytest.mark.parametrize("step", ["approve", "pin", "tag 3 JJ"])
def test_another_sentence_in_its_very_place_takes_corrections_of_its_own(project, step):
    project.write(SLEPT, OTHER, ALIKE, SANG)
    outcome = project.workspace().outcome("river.2")
    assert (outcome.replay, outcome.needs_look, outcome.operations) == ("orphaned", False, ())
    project.fix("river.2", "--clear", status=2)
    project.fix("river.2", *step.split())
    project.fix("river.2", "--undo")
    project.fix("river.2", *step.split())
    assert project.workspace().outcome("river.2").result.category_of("last") == r"S[dcl]\NP"
    assert len(project.workspace().orphans()) == 1
    assert_is_back(project)


@pytest.mark.parametrize(("choice", "category"), [("pin", TRANSITIVE), ("approve", WITH_PP)])
def test_after_a_respelling_a_choice_settles_it_and_the_old_words_keep_theirs(
    project, choice, category
):
    project.write(SANG, SLEPT, ROWED.replace("ferry", "fery"), ALIKE, SANG)
    assert project.convert(status=1)["river.3"]["replay"] == "orphaned"
    project.fix("river.3", choice)
    project.fix("river.3", "--undo", status=1)
    project.fix("river.3", choice)
    project.convert()
    assert project.category("river.3", "rowed") == category
    assert_is_back(project)


def test_a_patch_of_which_all_was_taken_back_is_no_orphan(project):
    project.fix("river.2", "--clear")
    project.write(SLEPT, SANG)
    assert not any("replay" in row for row in project.convert().values())


@pytest.mark.parametrize(("source", "patch"), [("NFD", "NFC"), ("NFC", "NFD"), ("NFD", "NFD")])
def test_ids_are_the_same_in_any_normal_form_of_the_file_names(tmp_path, source, patch):
    project, name = Project(tmp_path), "r\xedo"
    project.write(ROWED, SLEPT, name=name)
    project.fix(f"{name}.1", *ADJUNCT)
    stored = project.patches / f"{name}.xml"
    stored.write_text(unicodedata.normalize(patch, stored.read_text("utf-8")), "utf-8")
    for form, path in ((source, project.source / f"{name}.mrg"), (patch, stored)):
        path.rename(path.with_name(unicodedata.normalize(form, path.name)))
    project.fix(unicodedata.normalize("NFD", f"{name}.2"), "approve")
    rows = project.convert()
    assert [rows[f"{name}.{n}"]["replay"] for n in (1, 2)] == ["identical", "identical"]
    assert len(list(project.patches.glob("*.xml"))) == 1
    run("prune", "--patches", project.patches, "--orphans")
