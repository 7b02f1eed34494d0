"""Each way that a patch can replay, through the command line."""

import json
import re

import pytest

from project import ADJUNCT, ROWED, SANG, SLEPT, TRANSITIVE, WITH_PP, Project, run, without_history

PP_UNDER_NOUN = """(S (NP-SBJ (NNP Mira)) (VP (VBD rowed) (NP (NP (DT the) (NN ferry))
  (ADVP (IN on) (NP (NNP Monday))))) (. .))"""
OBJECT_AS_TIME = ROWED.replace("(NP (DT", "(NP-TMP (DT")


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    project.fix("river.1", *ADJUNCT, "--by", "annotator-1")
    return project


def test_identical(project):
    rows = project.convert()
    assert rows["river.1"] == {
        "id": "river.1",
        "status": "corrected",
        "replay": "identical",
        "edited": ["annotator-1"],
    }
    assert rows["river.2"] == {"id": "river.2", "status": "converted"}
    assert project.category("river.1", "rowed") == TRANSITIVE
    assert project.category("river.1", "on") == r"((S\NP)\(S\NP))/NP"


def test_a_reindented_source_is_identical(project):
    project.write(ROWED.replace(" (", "\n\t("), SLEPT, SANG)
    assert project.convert()["river.1"]["replay"] == "identical"


def test_moved_within_its_file(project):
    project.write(SANG, SLEPT, ROWED)
    rows = project.convert()
    assert (rows["river.3"]["replay"], "replay" in rows["river.1"]) == ("moved", False)
    assert project.category("river.3", "rowed") == TRANSITIVE


def test_moved_with_a_renamed_file_and_filed_anew_at_its_next_change(project):
    (project.source / "river.mrg").rename(project.source / "stream.mrg")
    assert project.convert()["stream.1"]["replay"] == "moved"
    project.fix("stream.1", "approve")
    assert [path.name for path in project.patches.glob("*.xml")] == ["stream.xml"]
    assert project.convert()["stream.1"]["replay"] == "identical"
    assert project.category("stream.1", "rowed") == TRANSITIVE


def test_moved_to_another_file(project):
    project.write(SANG)
    project.write(SANG, ROWED, SLEPT, name="lake")
    assert project.convert()["lake.2"]["replay"] == "moved"


def test_of_two_sentences_with_the_same_words_the_patch_stays_with_its_own(tmp_path):
    project = Project(tmp_path)
    project.write(SLEPT, ROWED, ROWED, SANG)
    project.fix("river.3", *ADJUNCT)
    project.write(SANG, SLEPT, ROWED, ROWED, SANG)
    project.convert()
    assert [project.category(f"river.{n}", "rowed") for n in (3, 4)] == [WITH_PP, TRANSITIVE]
    project.fix("river.3", "exclude")
    rows = project.convert()
    assert (rows["river.3"]["status"], rows["river.4"]["status"]) == ("excluded", "corrected")


def test_redundant_and_pruned_on_request(project):
    project.fix("river.1", "note", "checked twice")
    project.write(ROWED.replace("PP-CLR", "PP-TMP"), SLEPT, SANG)
    assert project.convert()["river.1"]["replay"] == "redundant"
    assert project.category("river.1", "rowed") == TRANSITIVE
    assert "river.1: pruned" in run("prune", "--patches", project.patches).stdout
    assert [step["name"] for step in project.show("river.1")["operations"]] == ["note"]


def test_redundant_comes_before_conflict(project):
    project.write(ROWED.replace("PP-CLR", "ADVP-TMP"), SLEPT, SANG)
    assert project.convert()["river.1"]["replay"] == "redundant"
    assert "pruned" in project.fix("river.1", "tag", "4", "NNS").stderr


def test_an_approval_alone_is_not_redundant(project):
    project.fix("river.2", "approve", "--by", "annotator-2")
    assert project.convert()["river.2"] == {
        "id": "river.2",
        "status": "approved",
        "replay": "identical",
        "accepted": ["annotator-2"],
    }


def test_conflict_exports_the_stored_result(project):
    project.write(PP_UNDER_NOUN, SLEPT, SANG)
    assert project.convert(status=1)["river.1"]["replay"] == "conflict"
    assert project.category("river.1", "on") == r"((S\NP)\(S\NP))/NP"
    assert "PP@5-6" in project.last.stderr


def test_a_tag_that_the_source_has_changed_otherwise_is_a_conflict(project):
    project.fix("river.3", "tag", "3", "NNP")
    project.write(ROWED, SLEPT, SANG.replace("NNS", "NN"))
    assert project.convert(status=1)["river.3"]["replay"] == "conflict"


def test_equivalent_exports_the_stored_result(project):
    project.convert()
    seen = project.exported("river.1")
    project.write(ROWED.replace(")) (. .))", ") (. .)))"), SLEPT, SANG)
    assert project.convert()["river.1"]["replay"] == "equivalent"
    assert project.exported("river.1") == seen
    project.fix("river.1", "note", "a note changes no derivation")
    project.convert()
    assert project.exported("river.1") == seen


def test_changed_exports_the_stored_result_and_takes_no_operation(project):
    project.write(OBJECT_AS_TIME, SLEPT, SANG)
    assert project.convert(status=1)["river.1"]["replay"] == "changed"
    assert project.category("river.1", "rowed") == TRANSITIVE
    saved = project.patch_file.read_bytes()
    assert "choose first" in project.fix("river.1", "tag", "4", "NNS", status=1).stderr
    assert project.patch_file.read_bytes() == saved


@pytest.mark.parametrize(
    ("tree", "choice", "word", "category"),
    [
        (OBJECT_AS_TIME, "approve", "rowed", r"S[dcl]\NP"),
        (OBJECT_AS_TIME, "pin", "rowed", TRANSITIVE),
        (PP_UNDER_NOUN, "approve", "on", r"(NP\NP)/NP"),
        (PP_UNDER_NOUN, "pin", "on", r"((S\NP)\(S\NP))/NP"),
        (ROWED.replace("ferry", "barge"), "approve", "rowed", WITH_PP),
        (ROWED.replace("ferry", "barge"), "pin", "rowed", TRANSITIVE),
    ],
)
def test_a_choice_settles_it_and_can_be_undone(project, tree, choice, word, category):
    project.write(tree, SLEPT, SANG)
    before = project.convert(status=1)["river.1"]
    project.fix("river.1", choice)
    assert project.convert()["river.1"]["replay"] == "identical"
    assert project.category("river.1", word) == category
    project.fix("river.1", "--undo", status=1)
    assert project.convert(status=1)["river.1"] == before


def test_a_pinned_result_is_the_base_for_constraints(project):
    project.write(OBJECT_AS_TIME, SLEPT, SANG)
    project.fix("river.1", "pin")
    project.fix("river.1", "category", "5", r"(NP\NP)/NP")
    project.convert()
    assert project.category("river.1", "rowed") == TRANSITIVE
    assert project.category("river.1", "on") == r"(NP\NP)/NP"


def test_orphaned_exports_the_automatic_derivation_and_keeps_the_patch(project):
    saved = project.patch_file.read_bytes()
    project.write(ROWED.replace("ferry", "barge"), SLEPT, SANG)
    assert project.convert(status=1)["river.1"]["replay"] == "orphaned"
    assert project.category("river.1", "rowed") == WITH_PP
    project.fix("river.2", "approve")
    project.fix("river.2", "--undo")
    assert without_history(project.patch_file) == saved
    run("prune", "--patches", project.patches, "--orphans")
    assert "replay" not in project.convert()["river.1"]


def test_an_orphan_whose_file_is_gone_is_reported(project):
    project.write(SLEPT, name="lake")
    (project.source / "river.mrg").unlink()
    project.convert(status=1)
    assert "river.1: orphaned" in (project.out / "report.txt").read_text()
    report = json.loads(run("status", "--patches", project.patches, "--json", status=1).stdout)
    assert report["patches"] == [{"id": "river.1", "replay": "orphaned"}]


def test_one_file_of_a_corpus_ignores_the_patches_of_the_others(project):
    project.write(ROWED, name="lake")
    run("convert", project.source / "lake.mrg", "--patches", project.patches, "-o", project.out)
    assert project.category("lake.1", "rowed") == WITH_PP


def test_a_stored_result_that_does_not_verify_is_failed(project):
    text = project.patch_file.read_text()
    project.patch_file.write_text(re.sub('(n="4" category=)"N"', r'\1"PP"', text))
    row = project.convert(status=1)["river.1"]
    assert (row["status"], row["reason"]) == ("failed", "stored-result")
    assert project.exported("river.1") is None


def test_work_in_progress_is_saved_and_stays_failed(project):
    project.fix("river.2", "category", "1", "PP/PP")
    project.fix("river.2", "category", "2", "PP/PP")
    project.fix("river.2", "category", "3", "N")
    row = project.convert()["river.2"]
    assert (row["status"], row["replay"]) == ("failed", "identical")
    assert len(project.show("river.2")["operations"]) == 3
