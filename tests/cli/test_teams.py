import json
import shutil
import subprocess
import sys

import pytest

from project import ADJUNCT, SLEPT, TRANSITIVE, WITH_PP, Project, files_of, run


@pytest.fixture
def team(tmp_path):
    return Project(tmp_path), tmp_path / "a", tmp_path / "b"


def merge(project, *folders, status=0):
    return run("merge", *folders, "--source", project.source, "-o", project.patches, status=status)


def test_different_sentences_and_equal_results_merge_by_themselves(team):
    project, a, b = team
    project.fix("river.1", *ADJUNCT, "--by", "annotator-1", patches=a)
    project.fix("river.1", "label", "PP@5-6", "PP-TMP", "--by", "annotator-2", patches=b)
    project.fix("river.1", "note", "temporal", "--by", "annotator-2", patches=b)
    project.fix("river.2", "approve", patches=a)
    project.fix("river.3", "exclude", patches=b)
    assert "does not need" in merge(project, a, b).stderr
    assert [row["status"] for row in project.convert().values()] == [
        "corrected",
        "approved",
        "excluded",
    ]
    assert project.category("river.1", "rowed") == TRANSITIVE
    assert "temporal" in project.patch_file.read_text()


@pytest.mark.parametrize(
    ("by", "category"), [("annotator-1", TRANSITIVE), ("annotator-2", WITH_PP)]
)
def test_a_disagreement_keeps_both_sides_until_one_is_taken(team, by, category):
    project, a, b = team
    project.fix("river.1", *ADJUNCT, "--by", "annotator-1", patches=a)
    project.fix("river.1", "approve", "--by", "annotator-2", patches=b)
    assert "river.1: conflict" in merge(project, a, b, status=1).stderr
    row = project.convert(status=1)["river.1"]
    assert (row["status"], row["reason"], row["replay"]) == ("failed", "disputed", "conflict")
    project.fix("river.1", "approve", status=1)
    sides = [side["by"] for side in project.show("river.1", status=1)["sides"]]
    assert "set aside" in project.fix("river.1", "--take", sides.index(by) + 1).stderr
    project.convert()
    assert project.category("river.1", "rowed") == category


def test_work_that_continues_a_shared_patch_wins(team):
    project, a, b = team
    project.fix("river.1", "approve", patches=a)
    shutil.copytree(a, b)
    project.fix("river.1", *ADJUNCT, patches=b)
    merge(project, a, b)
    project.convert()
    assert project.category("river.1", "rowed") == TRANSITIVE


def test_merging_into_one_of_the_folders_twice_changes_nothing_more(team):
    project, a, _ = team
    project.fix("river.1", *ADJUNCT, patches=a)
    project.fix("river.1", "exclude")
    merge(project, a, project.patches, status=1)
    once = files_of(project.patches)
    merge(project, project.patches, a, status=1)
    assert files_of(project.patches) == once


def test_patches_made_before_and_after_a_renaming_meet(team):
    project, a, b = team
    project.fix("river.1", *ADJUNCT, patches=a)
    project.fix("river.2", "approve", patches=a)
    (project.source / "river.mrg").rename(project.source / "stream.mrg")
    project.fix("stream.1", "exclude", patches=b)
    assert "stream.1: conflict" in merge(project, a, b, status=1).stderr
    assert project.convert(status=1)["stream.2"]["replay"] == "identical"


def test_orphans_survive_a_merge_and_a_damaged_file_stops_no_other(team):
    project, a, b = team
    project.fix("river.1", *ADJUNCT, patches=a)
    project.fix("river.2", "approve", patches=b)
    (b / "lake.xml").write_text("<patches")
    project.write(SLEPT)
    assert "lake.xml:1" in merge(project, a, b, status=1).stderr
    assert [patch.id for patch in project.workspace().orphans()] == ["river.1"]
    assert project.show("river.1")["status"] == "approved"


def test_agreement_on_a_worked_example(team):
    project, a, b = team
    project.fix("river.1", *ADJUNCT, patches=a)
    project.fix("river.1", "approve", patches=b)
    for folder in (a, b):
        project.fix("river.2", "approve", patches=folder)
        project.fix("river.3", "note", "no opinion yet", patches=folder)
    (pair,) = json.loads(run("agree", a, b, "--json").stdout)["pairs"]
    # Ten words; "rowed" and "on" differ. Both gave N 4 times, "." twice, and NP/N and S\NP once.
    chance = (4 * 4 + 2 * 2 + 1 + 1) / 100
    assert (pair["shared_sentences"], pair["sentences"], pair["categories"]) == (2, 0.5, 0.8)
    assert pair["kappa"] == pytest.approx((0.8 - chance) / (1 - chance))
    # Eight binary and three unary steps each,
    # of which "rowed the ferry" and "on Monday" have other categories.
    assert pair["brackets"] == pytest.approx(9 / 11)
    assert pair["unlabelled_brackets"] == 1
    # Six dependencies each; only the-ferry and slept-Otters have the same functor category.
    assert pair["dependencies"] == pytest.approx(2 / 6)
    assert [row["id"] for row in pair["most_different"]] == ["river.1"]
    assert "Cohen's kappa" in run("agree", a, b).stdout


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
@pytest.mark.parametrize(("id", "status"), [("river.2", 0), ("river.1", 1)])
def test_git_merges_through_the_driver(team, id, status):
    project, _, _ = team

    def git(*words):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        call = ["git", "-C", project.patches, *identity, "-c", "commit.gpgsign=false", *words]
        return subprocess.run(call, capture_output=True).returncode

    project.fix("river.3", "approve")
    (project.patches / ".gitattributes").write_text("*.xml merge=ccgforge\n")
    git("init", "-b", "main")
    git("config", "merge.ccgforge.driver", f"'{sys.executable}' -m ccgforge merge-driver %O %A %B")
    git("add", ".")
    git("commit", "-m", "start")
    git("checkout", "-b", "other")
    project.fix(id, "exclude")
    project.fix("river.3", "--undo")
    git("commit", "-am", "theirs")
    git("checkout", "main")
    project.fix("river.1", *ADJUNCT)
    git("commit", "-am", "ours")
    assert git("merge", "other", "-m", "merge") == status
    statuses = [row["status"] for row in project.convert(status=status).values()]
    expected = ["failed", "converted"] if status else ["corrected", "excluded"]
    assert statuses == [*expected, "converted"]
