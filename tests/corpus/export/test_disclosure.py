"""A data sheet says what programs decided, and `pack` says what it publishes."""

import getpass
import json
from dataclasses import replace

import pytest

from project import Project, operation, run


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    project.fix("river.2", "approve", "--by", "ann")
    project.config = project.patches / "ccgforge.toml"
    project.config.write_text(project.config.read_text() + "[release]\n")
    return project


def packed(project, *options):
    project.convert()
    call = (project.out, "--patches", project.patches, "-o", project.root / "pack", "--jobs", "1")
    return run("pack", *call, *options)


def test_a_sentence_that_a_suggestion_changed_is_not_untouched(project):
    suggestion = replace(operation("role PP@5-6 adjunct"), suggested="role", probability=0.9)
    project.workspace().apply("river.1", suggestion)
    rule = "name = 'songs'\npattern = 'NNS < shanties'\noperation = 'tag {} NN'"
    project.config.write_text(f"{project.config.read_text()}[[settings.rules]]\n{rule}")
    project.convert()
    counts = json.loads((project.out / "datasheet.json").read_text())["counts"]
    assert (counts["reviews"]["suggested"], counts["reviews"]["untouched"]) == (1, 1)
    assert counts["by_program"] == {"rule:songs": 1, "suggested": 1}
    assert "a suggestion was applied" in (project.out / "datasheet.txt").read_text()


@pytest.mark.parametrize(
    ("typed", "listed"),
    [
        ("tag 4 ferry", "ferry"),
        ("tag 4 NN-ferry", "NN-ferry"),
        ("label PP@5-6 PP-Monday", "PP-Monday"),
        ("wrap 3 4 ferry", "ferry"),
        ("add-null VP@2-6 6 ferry *", "ferry"),
        ("category 4 ferry", "ferry"),
        ("category 4 N[ferry]", "N[ferry]"),
        ("dismiss ferry 4", "ferry"),
    ],
)
def test_a_word_that_was_typed_as_a_name_is_listed(project, typed, listed):
    project.fix("river.1", *typed.split())
    texts = json.loads(packed(project, "--json").stdout)["texts"]
    assert {(each["place"], each["text"]) for each in texts} == {("river.1", listed)}


def test_the_usual_tags_labels_and_categories_are_not_listed(project):
    for typed in ("tag 3 PRP$", "label PP@5-6 PP-TMP-2", r"category 5 (NP\NP)/NP"):
        project.fix("river.1", *typed.split())
    project.fix("river.3", "indices", "2", r"(S[dcl]\NP_1)/NP_2")
    assert packed(project).stderr == ""


def test_a_login_name_is_pointed_out(project, monkeypatch):
    monkeypatch.delenv("CCGFORGE_ANNOTATOR", raising=False)
    monkeypatch.setattr(getpass, "getuser", lambda: "mquill")
    project.fix("river.1", "approve")
    assert packed(project).stdout.endswith("\n  ann\n  mquill (your login name)\n")
