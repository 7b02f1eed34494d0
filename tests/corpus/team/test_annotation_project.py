"""`assign` and `team`, as whoever runs an annotation project uses them."""

import shutil

import pytest

from project import ADJUNCT, GAPPED, ROWED, SANG, SLEPT, TRANSITIVE, WITH_PP, TeamProject, run

FIRST, SECOND = "annotator-1", "annotator-2"
# Two PPs are tagged as complements.
TWICE = """(S (S (NP-SBJ (NNP Mira)) (VP (VBD rowed) (NP (DT the) (NN ferry))
  (PP-CLR (IN on) (NP (NNP Monday))))) (CC and) (S (NP-SBJ (NNP Ola)) (VP (VBD sang)
  (NP (NNS shanties)) (PP-CLR (IN at) (NP (NN dusk))))) (. .))"""


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.delenv("CCGFORGE_ANNOTATOR", raising=False)
    return TeamProject(tmp_path)


def ids(report):
    return {each["name"]: each["ids"] for each in report["annotators"]}


def test_the_queue_is_what_needs_attention_and_nothing_is_assigned_twice(project):
    project.write(ROWED, GAPPED, SLEPT, SANG)
    project.fix("river.1", *ADJUNCT)
    project.fix("river.3", "approve")
    assert ids(project.assign(FIRST, SECOND)) == {FIRST: ["river.1"], SECOND: ["river.2"]}
    assert project.show("river.1", patches=project.folder(FIRST))["status"] == "corrected"
    again = project.assign(FIRST, "--all")
    assert ids(again) == {FIRST: ["river.4"]}
    assert again["passed_over"] == {"assigned already": 2, "finished": 1}


def test_a_search_a_list_and_a_sample_choose_the_sentences(project):
    assert ids(project.assign(FIRST, "--search", "PP-CLR")) == {FIRST: ["river.1"]}
    listed = project.root / "ids.txt"
    listed.write_text("river.2\nriver.9\n")
    project.assign(FIRST, "--ids", listed, status=2)
    assert "there is no sentence 'river.9'" in project.last.stderr
    listed.write_text("river.2\nriver.3\tNP@1\n")
    assert project.assign(SECOND, "--ids", listed, "--sample", "1")["sentences"] == 1


@pytest.mark.parametrize(
    "words",
    [
        ["../up"],
        ["a/b"],
        [".a"],
        ["a", "a"],
        ["a", "A"],
        ["CON"],
        ["nul.x"],
        ["Com1"],
        ["a", "--overlap", "10"],
    ],
)
def test_a_wrong_call_assigns_nothing(project, words):
    project.assign(*words, "--all", status=2)
    assert not project.patches.exists()


def test_nobody_sees_the_others_work_on_the_overlap(project):
    project.fix("river.2", "later", "--by", FIRST)
    report = project.assign(FIRST, SECOND, "--all", "--overlap", "100")
    assert [each["overlap"] for each in report["annotators"]] == [2, 2]  # Not the begun one.
    project.work(FIRST, "river.1", " ".join(ADJUNCT), "approve")
    assert project.team("--merge")["merge"]["waiting"] == ["river.1"]
    for folder in (project.patches, project.folder(SECOND)):
        assert project.show("river.1", patches=folder)["operations"] == []
    assert FIRST not in (project.folder(SECOND) / "my-sentences.tsv").read_text()
    assert "Mira" not in (project.patches / "assignments.tsv").read_text()
    run("team", "--patches", project.folder(SECOND), status=2)


def test_the_page_shows_progress_agreement_and_disagreements_before_and_after_a_merge(project):
    project.assign(FIRST, SECOND, "--all", "--overlap", "100")
    project.work(FIRST, "river.1", " ".join(ADJUNCT), "approve")
    project.work(SECOND, "river.1", "approve")
    for name in (FIRST, SECOND):
        project.work(name, "river.2", "approve")
    project.work(SECOND, "river.3", "tag 3 NN", "later")
    before = project.team()
    counts = ("assigned", "words", "accepted", "edited", "untouched", "later", "unmerged")
    assert [[each[key] for key in counts] for each in before["people"]] == [
        [3, 14, 2, 0, 1, 0, 2],
        [3, 14, 2, 1, 0, 1, 3],
    ]
    # Of ten words, "rowed" and "on" have other categories.
    assert [(pair["sentences"], pair["categories"]) for pair in before["pairs"]] == [(0.5, 0.8)]
    assert [(d["id"], d["state"]) for d in before["disagreements"]] == [("river.1", "not merged")]
    assert project.team("--merge", status=1)["disagreements"][0]["state"] == "open"
    assert project.convert(status=1)["river.2"]["accepted"] == [FIRST, SECOND]
    project.fix("river.1", "--take", "1", "--by", "judge")
    after = project.team("--merge")
    assert after["pairs"] == before["pairs"] and after["merge"]["merged"] == []
    assert "river.1   settled by judge" in run("team", "--patches", project.patches).stdout


def test_what_an_annotator_takes_back_after_a_merge_goes_at_the_next(project):
    project.assign(FIRST, "--all")
    project.work(FIRST, "river.1", " ".join(ADJUNCT), "approve")
    project.team("--merge")
    project.fix("river.1", "note", "seen", "--by", "judge")
    project.work(FIRST, "river.1", "--clear", "approve")
    project.team("--merge")
    assert project.convert()["river.1"]["accepted"] == [FIRST]
    assert project.category("river.1", "rowed") == WITH_PP
    assert "seen" in project.patch_file.read_text()


@pytest.mark.parametrize("mishap", ["folder away", "file damaged"])
def test_work_that_cannot_be_read_is_not_taken_for_undone(project, mishap):
    project.assign(FIRST, "--all")
    project.work(FIRST, "river.1", "approve")
    project.team("--merge")
    if mishap == "folder away":
        shutil.rmtree(project.folder(FIRST))
    else:
        (project.folder(FIRST) / "river.xml").write_text("<patches")
    assert FIRST in project.team("--merge", status=1)["problems"][0]
    assert project.convert()["river.1"]["accepted"] == [FIRST]


def test_assignments_follow_their_sentences_and_can_be_withdrawn(project):
    project.assign(FIRST, "--all")
    project.work(FIRST, "river.1", "approve")
    project.write(GAPPED, ROWED, SLEPT.replace("Otters", "Voles"), SANG)
    assert ids(project.assign(SECOND, "--all")) == {SECOND: ["river.1"]}
    assert len(project.assign(FIRST, "--withdraw")["withdrawn"]) == 2
    assert ids(project.assign(SECOND, "--all")) == {SECOND: ["river.3", "river.4"]}
    assert project.team("--merge")["merge"]["merged"] == ["river.2"]


def test_a_damaged_list_is_named_with_its_line(project):
    project.assign(FIRST, "--all")
    with (project.patches / "assignments.tsv").open("a") as listed:
        listed.write("<<<<<<< ours\n")
    project.assign(SECOND, "--all", status=2)
    assert "assignments.tsv:5: expected an id" in project.last.stderr


def test_a_judge_takes_one_difference_from_each_side_and_all_is_on_record(project):
    project.write(TWICE)
    project.assign(FIRST, SECOND, "--all", "--overlap", "100")
    project.work(FIRST, "river.1", "role PP@5-6 adjunct", "approve")
    project.work(SECOND, "river.1", "role PP@11-12 adjunct", "approve")
    project.team("--merge", status=1)
    project.fix("river.1", "--take", "1", "--by", "judge")
    project.fix("river.1", "--take-difference", "2", "--by", "judge")
    assert "accepted" not in project.convert()["river.1"]
    project.fix("river.1", "approve", "--by", "judge")
    assert project.convert()["river.1"]["accepted"] == ["judge"]
    assert {project.category("river.1", verb) for verb in ("rowed", "sang")} == {TRANSITIVE}
    (record,) = project.workspace().outcome("river.1").patch.adjudications
    assert (record.by, record.choice, record.taken) == ("judge", 0, ((1, (8, 11)),))
    assert [side.annotators for side in record.sides] == [FIRST, SECOND]
