"""`--only accepted` gives away no tree or analysis that nobody saw."""

from dataclasses import replace

import pytest

from project import ADJUNCT, ROWED, SANG, SLEPT, Project, operation

ONLY = ("--only", "accepted")
RULE = "[[settings.rules]]\nname = 'days'\npattern = 'PP-CLR << Monday'\noperation = '{}'\n"


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    project.fix("river.3", "approve")
    return project


def add_rule(project, operation):
    config = project.patches / "ccgforge.toml"
    config.write_text(config.read_text() + RULE.format(operation))


def in_gcg(project, status=0):
    rows = project.convert(*ONLY, "--grammar", "gcg", status=status)
    trees = (project.out / "data/LINETREES/river.linetrees").read_text()
    assert ("Mira" in trees) == ("accepted" in rows["river.1"])
    assert "shanties" in trees
    return "Mira" in trees


def penn(project, status=0):
    project.rows = project.convert(*ONLY, "--format", "auto,penn", status=status)
    return (project.out / "data/PENN/river.mrg").read_text()


def test_a_corrected_tree_that_was_accepted_is_exported(project):
    project.fix("river.1", *ADJUNCT)
    project.fix("river.1", "label", "PP@5-6", "PP-TMP")
    project.fix("river.1", "approve")
    assert in_gcg(project)
    assert "PP-TMP" in penn(project)


@pytest.mark.parametrize(
    ("old", "new", "status"), [("PP-CLR", "PP-TMP", 1), ("NP-SBJ", "NP-SBJ-TTL", 0)]
)
def test_a_tree_that_changed_since_is_left_out_until_it_is_accepted(project, old, new, status):
    project.fix("river.1", "approve")
    project.write(ROWED.replace(old, new), SLEPT, SANG)
    assert not in_gcg(project, status)
    assert "Mira" not in penn(project, status)
    assert "tree-not-accepted" in project.rows["river.1"]["flags"]
    assert project.exported("river.1")
    project.fix("river.1", "approve")
    assert in_gcg(project)
    assert new in penn(project)


def test_a_later_standing_rule_gives_nothing_unseen(project):
    project.fix("river.1", "approve")
    add_rule(project, "label {} PP-TMP")
    assert not in_gcg(project, status=1)
    assert "PP-TMP" not in penn(project, status=1)


def test_gcg_leaves_out_what_was_corrected_for_ccg_alone(project):
    project.workspace().apply("river.1", operation(r"category 5 (NP\NP)/NP"))
    project.fix("river.1", "approve")
    assert not in_gcg(project)


def test_penn_has_no_tree_that_is_untouched_edited_or_excluded(project):
    project.fix("river.1", "respell", "4", "barge")
    project.fix("river.2", "exclude")
    project.write(ROWED, SLEPT, SANG, SLEPT.replace("Otters", "Voles"), "(S (NN cut")
    trees = penn(project, status=1)
    assert "shanties" in trees
    assert not any(word in trees for word in ("Mira", "Otters", "Voles", "cut"))


def test_what_a_batch_of_an_earlier_version_accepted_is_marked(project):
    stamp = "2026-01-01T10:00:00.000001Z"
    project.workspace().apply("river.1", replace(operation("approve"), at=stamp, batch=stamp))
    rows = project.convert(*ONLY)
    assert rows["river.1"]["flags"] == ["accepted-in-batch"]
    assert "flags" not in rows["river.3"]
    project.fix("river.1", "approve")
    assert "flags" not in project.convert(*ONLY)["river.1"]
