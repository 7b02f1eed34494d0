"""Folders and files are lost, come back old, or are renamed, and no work is lost by it."""

import json
import shutil
import unicodedata

import pytest

from project import ADJUNCT, TRANSITIVE, TeamProject, files_of, run

FIRST, SECOND = "annotator-1", "annotator-2"
ROLE = " ".join(ADJUNCT)


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.delenv("CCGFORGE_ANNOTATOR", raising=False)
    return TeamProject(tmp_path)


def put_back(copy, folder):
    shutil.rmtree(folder)
    shutil.copytree(copy, folder)


def steps(project, id="river.1"):
    return [step.name for step in project.workspace().outcome(id).operations]


def restore(project, *words):
    return json.loads(run("restore", "--patches", project.patches, "--json", *words).stdout)


def test_an_old_copy_neither_removes_work_nor_brings_back_what_was_undone(project):
    project.assign(FIRST, "--all")
    project.work(FIRST, "river.2", "exclude")
    old = shutil.copytree(project.folder(FIRST), project.root / "old")
    project.work(FIRST, "river.1", ROLE, "approve")
    project.work(FIRST, "river.2", "--undo")
    project.team("--merge")
    merged = project.patch_file.read_bytes()
    put_back(old, project.folder(FIRST))
    assert "may be an old copy" in project.team("--merge")["merge"]["notices"][0]
    assert project.patch_file.read_bytes() == merged
    assert (steps(project), steps(project, "river.2")) == (["role", "approve"], [])


def test_a_returned_folder_gets_what_was_assigned_while_it_was_away(project):
    project.fix("river.1", *ADJUNCT, "--by", "judge")
    project.assign(FIRST, "--search", "VBD < slept")
    sent = shutil.copytree(project.folder(FIRST), project.root / "sent")
    project.assign(FIRST, "--search", "PP-CLR")
    put_back(sent, project.folder(FIRST))
    project.team("--merge")
    assert steps(project) == ["role"]
    assert "river.1" in (project.folder(FIRST) / "my-sentences.tsv").read_text()
    assert project.show("river.1", patches=project.folder(FIRST))["status"] == "corrected"


@pytest.mark.parametrize("lost", ["river.xml", "assignments.tsv"])
def test_what_the_project_has_lost_comes_from_the_annotators(project, lost):
    project.assign(FIRST, SECOND, "--all", "--overlap", "100")
    for name in (FIRST, SECOND):
        project.work(name, "river.1", "approve")
    project.work(FIRST, "river.2", "approve")
    project.team("--merge")
    (project.patches / lost).unlink()
    assert project.team("--merge")["merge"]["waiting"] == ["river.2"]
    assert project.convert()["river.1"]["accepted"] == [FIRST, SECOND]


def test_withdrawn_acceptances_go_though_the_sentence_waits_again(project):
    project.assign(FIRST, SECOND, "--all", "--overlap", "100")
    for name in (FIRST, SECOND):
        project.work(name, "river.1", ROLE, "approve")
    project.team("--merge")
    for name, left in ((FIRST, [SECOND]), (SECOND, None)):
        project.work(name, "river.1", "--undo")
        project.team("--merge")
        row = project.convert()["river.1"]
        assert (row["status"], row.get("accepted")) == ("corrected", left)


def test_a_judges_change_stands_against_every_later_merge(project):
    project.assign(FIRST, SECOND, "--all", "--overlap", "100")
    project.work(FIRST, "river.1", ROLE, "approve")
    project.work(SECOND, "river.1", "label PP@5-6 PP-TMP", "approve")
    project.team("--merge")
    project.fix("river.1", "tag", "4", "NNS", "--by", "judge")
    assert project.team("--merge")["merge"]["merged"] == []
    project.fix("river.1", "--clear")
    assert project.team("--merge")["merge"]["merged"] == []
    assert steps(project) == []


def test_what_a_merge_removes_can_be_restored_and_then_stays(project):
    project.assign(FIRST, "--all")
    project.work(FIRST, "river.1", ROLE, "approve")
    project.team("--merge")
    project.work(FIRST, "river.1", "--clear", "exclude")
    assert project.team("--merge")["merge"]["copied"] == ["river.1"]
    assert "taken back: approve" in project.last.stderr
    operations = [f"{ROLE} ({FIRST})", f"approve ({FIRST})"]
    assert restore(project)["copies"] == [{"copy": 1, "id": "river.1", "operations": operations}]
    restore(project, "river.1")
    project.team("--merge")
    assert project.convert()["river.1"]["accepted"] == [FIRST]
    assert project.category("river.1", "rowed") == TRANSITIVE
    restore(project, "--copy", "2")
    assert steps(project) == ["exclude"]
    run("restore", "river.2", "--patches", project.patches, status=2)


def test_merging_folders_respects_an_undo_and_keeps_a_copy(project):
    project.fix("river.1", *ADJUNCT)
    other = shutil.copytree(project.patches, project.root / "other")
    project.fix("river.1", "--undo", patches=other)
    assert "ccgforge restore" in run("merge", other, project.patches, "-o", project.patches).stderr
    assert steps(project) == []
    restore(project, "river.1")
    assert steps(project) == ["role"]


@pytest.mark.parametrize("change", ["renamed", "stem shared"])
def test_assignments_and_the_overlap_follow_a_file_to_its_new_ids(project, change):
    project.assign(FIRST, SECOND, "--all", "--overlap", "100")
    project.work(FIRST, "river.1", "approve")
    moved = project.source / ("stream.mrg" if change == "renamed" else "a/river.mrg")
    moved.parent.mkdir(exist_ok=True)
    (project.source / "river.mrg").rename(moved)
    if change == "stem shared":
        project.write("(NP (NN Reeds))", name="b/river")
    id = "stream.1" if change == "renamed" else "a/river.1"
    page = project.team("--merge")
    assert page["merge"]["waiting"] == [id]
    assert [each["assigned"] for each in page["people"]] == [3, 3]
    project.work(SECOND, id, "approve")
    project.team("--merge")
    assert project.convert()[id]["accepted"] == [FIRST, SECOND]


def test_assignments_whose_sentences_are_gone_are_named(project):
    project.assign(FIRST, "--all")
    project.write("(NP (NN Reeds))")
    assert "3 of the sentences assigned to" in project.team(status=1)["problems"][0]
    project.assign(FIRST, "--withdraw")
    project.team()


@pytest.mark.parametrize("name", ["O'Neil", "D\u2019Arcy", "प्रिया शर्मा", "Zo\xeb"])
def test_real_names_have_folders_in_any_capitals_and_normal_form(project, name):
    project.assign(name, "--sample", "1", "--all")
    returned = unicodedata.normalize("NFD", name.upper())
    project.assign(returned, "--all")
    project.work(name, "river.1", "approve")
    project.folder(name).rename(project.folder(returned))
    assert [(each["name"], each["assigned"]) for each in project.team("--merge")["people"]] == [
        (name, 3)
    ]
    assert project.convert()["river.1"]["accepted"] == [name]


def test_capitals_do_not_make_a_second_annotator(project):
    for id, name in (("river.1", "ann"), ("river.1", "Ann"), ("river.2", "ANN")):
        project.fix(id, "approve", "--by", name)
    assert project.convert()["river.1"]["accepted"] == ["ann"]
    page = project.team()
    assert ([each["accepted"] for each in page["people"]], page["pairs"]) == ([2], [])


@pytest.mark.parametrize("by", ["", " --by lab"])
def test_one_name_on_two_folders_hides_no_disagreement(project, monkeypatch, by):
    project.assign(FIRST, SECOND, "--all", "--overlap", "100")
    monkeypatch.setenv("CCGFORGE_ANNOTATOR", "lab")
    project.work(FIRST, "river.1", ROLE + by, "approve" + by)
    project.work(SECOND, "river.1", "approve" + by)
    assert [each["id"] for each in project.team()["disagreements"]] == ["river.1"]
    (pair,) = project.team("--merge", status=1)["pairs"]
    assert (pair["annotators"], pair["sentences"]) == ([FIRST, SECOND], 0)
    before = files_of(project.patches)
    project.team("--merge", status=1)
    assert files_of(project.patches) == before
