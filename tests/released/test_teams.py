"""Version 0.2.0 wrote team-0.2, and version 0.1.0 branches-0.1. Neither is ever made anew.

In team-0.2, a judge has corrected river.1 after a merge and settled river.2. river.3 is disputed
and river.4 waits. Since the last merge, annotator-1 has accepted river.6 and undone river.7.
"""

import hashlib
import shutil
from pathlib import Path

import pytest

from project import TRANSITIVE, TeamProject, run

FIRST, SECOND = "annotator-1", "annotator-2"


def copy_of(name, root):
    project = TeamProject(root)
    shutil.copytree(Path(__file__).parent / name, root, dirs_exist_ok=True)
    return project


def verdicts(project):
    rows = project.convert(status=None).values()
    return [row.get("accepted") or row.get("reason") or row["status"] for row in rows]


@pytest.fixture
def project(tmp_path):
    return copy_of("team-0.2", tmp_path)


def test_a_project_goes_on_from_where_it_was(project):
    judged = [["judge"], [SECOND, "judge"]]
    assert verdicts(project) == [*judged, "disputed", "converted", [FIRST], "converted", "excluded"]
    assert [each["unmerged"] for each in project.team(status=1)["people"][:2]] == [2, 0]
    merge = project.team("--merge", status=1)["merge"]
    assert (merge["merged"], merge["waiting"], merge["copied"]) == (["river.6"], ["river.4"], [])
    assert "such as river.7" in merge["notices"][0]
    assert not project.folder(".merged").exists()
    project.work(FIRST, "river.5", "--undo")
    project.work(SECOND, "river.4", "approve")
    project.work(SECOND, "river.3", "--undo", "role PP@5-6 adjunct", "approve")
    assert project.team("--merge")["merge"]["merged"] == ["river.3", "river.4", "river.5"]
    both = [FIRST, SECOND]
    assert verdicts(project) == [*judged, both, both, "corrected", [FIRST], "excluded"]
    assert project.category("river.3", "rowed") == TRANSITIVE


def test_a_pack_rebuilds_the_data_of_its_release(project):
    pack, rebuilt = project.root / "pack", project.root / "rebuilt"
    options = ("--patches", pack, "--rebuild-from", project.source, "--jobs", "1")
    run("check-release", rebuilt, *options, status=None)
    sums = [line.split() for line in (pack / "SHA256SUMS").read_text().splitlines()]
    data = {name: digest for digest, name in sums if name.startswith(("data/", "parts/"))}
    assert len(data) == 6
    assert {
        name: hashlib.sha256((rebuilt / name).read_bytes()).hexdigest() for name in data
    } == data


def test_git_keeps_an_undo_that_a_branch_of_version_1_could_not_record(tmp_path):
    project = copy_of("branches-0.1", tmp_path)
    run("merge-driver", *(tmp_path / name / "river.xml" for name in ("base", "a", "b")), status=1)
    run("merge", tmp_path / "a", tmp_path / "base", "-o", project.patches, status=1)
    assert verdicts(project)[:3] == ["converted", "excluded", "disputed"]
