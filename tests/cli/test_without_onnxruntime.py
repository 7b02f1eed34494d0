"""On a Python that onnxruntime has no wheel for, all works but what needs the model."""

import sys

import pytest

from project import GAPPED, ROWED, TRANSITIVE, Project, run


@pytest.fixture
def project(tmp_path, monkeypatch):
    for library in ("onnxruntime", "tokenizers"):
        monkeypatch.setitem(sys.modules, library, None)
    project = Project(tmp_path)
    project.write(ROWED, GAPPED)
    return project


def test_sentences_are_shown_corrected_and_exported(project):
    project.fix("river.1", "role", "PP@5-6", "adjunct")
    assert project.show("river.2")["status"] == "proposed"
    run("status", project.source, "--patches", project.patches, "--suspects", "--jobs", "1")
    project.convert()
    assert project.category("river.1", "rowed") == TRANSITIVE


def test_parse_says_what_is_missing(project):
    (project.root / "text.txt").write_text("The ferry left.", "utf-8")
    message = run("parse", project.root / "text.txt", "-o", project.out, status=2).stderr
    assert "needs onnxruntime" in message
    assert not project.out.exists()
