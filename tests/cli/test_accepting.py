"""Nothing is accepted unseen."""

import pytest

from project import ADJUNCT, GAPPED, ROWED, TRANSITIVE, Project, run


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


@pytest.mark.parametrize("options", [(), ("--dry-run",), ("--also", "reviewed")])
def test_a_batch_cannot_accept(project, options):
    call = ("batch", project.source, "--patches", project.patches, "S", "approve", *options)
    assert "a person has seen" in run(*call, status=2).stderr
    assert not project.patch_file.exists()


def test_approve_prints_what_it_accepted(project):
    project.fix("river.1", *ADJUNCT)
    for name in ("ann", "bo", "bo"):
        printed = project.fix("river.1", "approve", "--by", name).stdout
        assert "Mira rowed the ferry on Monday ." in printed
        assert f"2 rowed {TRANSITIVE} slot 2 4 ferry" in " ".join(printed.split())
    assert "Derivation" not in project.fix("river.1", "note", "fine").stdout


def test_a_proposal_that_is_accepted_is_printed(project):
    project.write(GAPPED)
    assert "Ana baked bread and Bo buns" in project.fix("river.1", "approve").stdout


def test_show_gives_the_result_that_approve_takes_after_a_conflict(project):
    project.fix("river.1", *ADJUNCT)
    project.write(ROWED.replace("(PP-CLR", "(ADVP-CLR"))
    shown = project.show("river.1", status=1)
    assert shown["replay"] == "conflict"
    project.fix("river.1", "approve")
    assert shown["new"]["derivation"] == project.show("river.1")["derivation"]
