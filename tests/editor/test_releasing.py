"""Naming a release's parts, packing it and checking it, from the File menu."""

import shutil

import pytest
from PySide6.QtWidgets import QApplication

from ccgforge.corpus.workspace.config import read_config
from ccgforge.corpus.workspace.parts import Parts
from ccgforge_editor.commands.exporting import Exporter
from ccgforge_editor.commands.files import open_corpus
from ccgforge_editor.commands.releasing import Releaser
from project import ROWED, SANG, SLEPT, Project, files_of


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    project.write(SLEPT.replace("Otters", "Seals"), name="sea")
    project.write(ROWED, SANG)
    return project


def choose(user, action):
    user.window.qactions[action].trigger()
    return QApplication.activeModalWidget()


def confirm(user, dialog, runner=None, **fields):
    """Fill in a dialog and press its button. Gives the dialog that follows."""
    for title, text in fields.items():
        dialog.fields[title.replace("_", " ")].setText(str(text))
    dialog.button.click()
    if runner:
        user.window.controller(runner).job.wait()
    return QApplication.activeModalWidget()


def release(user, project):
    export = confirm(user, choose(user, "release"), train="rest", test="sea")
    export.folder.setText(str(project.out))
    confirm(user, export, Exporter)


def test_the_parts_are_counted_as_they_are_typed(user, project):
    user.open("river.1", project.source).press("Ctrl+Return")
    user.window.scan.job.wait()
    dialog = choose(user, "release")
    dialog.fields["train"].setText("r*")
    assert [label.text() for label in dialog.counts["train"]] == ["1", "2", "1"]
    assert [label.text() for label in dialog.counts[""]] == ["1", "1", "0"]
    for pattern, message in (("*", "in both the train part"), ("<b>", "'<b>' names no sentences")):
        dialog.fields["test"].setText(pattern)
        assert message in dialog.message.text()
        assert not dialog.button.isEnabled()
    dialog.reject()
    assert read_config(user.patches).parts is None


def test_a_release_is_packed_and_then_rebuilt_with_no_corpus_open(user, project):
    project.fix("river.1", "note", "<b>the ferry</b>")
    user.open("river.1", project.source)
    release(user, project)
    assert read_config(user.patches).parts == Parts(train="rest", test="sea")
    assert (project.out / "parts" / "test.ids").read_text() == "sea.1\n"

    found = confirm(user, choose(user, "pack"), Releaser)
    assert "publishes this typed text" in found.verdict.text()
    assert found.lines.toPlainText() == "river.1: note: <b>the ferry</b>"
    found.reject()

    copy, rebuilt = shutil.copytree(project.source, project.root / "copy"), project.root / "rebuilt"
    folders = {"Pack": project.root / "out-pack", "Treebank": copy, "Export": rebuilt}
    found = confirm(user.launch(), choose(user, "check-release"), Releaser, **folders)
    assert "files match" in found.verdict.text()
    assert files_of(rebuilt) == files_of(project.out)
    found.reject()

    (copy / "sea.mrg").unlink()
    found = confirm(user, choose(user, "check-release"), Releaser, **folders)
    assert found.lines.toPlainText().startswith("source sea is missing from your copy")
    found.reject()


def test_a_release_that_is_out_of_date_is_not_packed(user, project):
    user.open("river.1", project.source)
    release(user, project)
    user.window.qactions["accept"].trigger()
    found = confirm(user, choose(user, "pack"), Releaser)
    assert "Export again" in found.verdict.text()
    found.reject()


def test_one_file_of_the_source_is_no_release(user, project):
    project.fix("sea.1", "approve")
    open_corpus(user.launch().window, project.source / "sea.mrg", user.patches)
    assert choose(user, "release") is None
    assert "whole source" in user.message
