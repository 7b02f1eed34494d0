"""An annotation project in the editor, from sharing out the work to a rebuilt release."""

import json
import shutil

from PySide6.QtWidgets import QApplication

from ccgforge_editor.commands.exporting import Exporter
from ccgforge_editor.commands.releasing import Releaser
from ccgforge_editor.commands.teamwork import OwnSentences
from ccgforge_editor.panels.corpus.team import TeamPanel
from project import ADJUNCT, ROWED, SANG, SLEPT, TRANSITIVE, Project, files_of, run

from .test_releasing import choose, confirm

OFTHE = """(S (NP-SBJ (NNS Seals)) (VP (VBP dream) (PP-CLR (IN ofthe) (NP (NN sea)))) (. .))"""


def settle(user):
    """Wait for what the window does in the background."""
    window = user.window
    for job in (window.panel(TeamPanel).job, window.scan.job, window.controller(OwnSentences).job):
        job.wait()
        QApplication.processEvents()
    user.activate()
    user.panes.take_focus()


def work_as(user, project, name):
    user.open("", project.source)
    user.window.preferences.annotator = user.document.workspace.annotator = name
    user.press("Shift+M")
    settle(user)
    assert f"You are {name}, with 4 sentences" in user.message


def go(user, id):
    user.answer("Ctrl+G", id)
    assert user.document.id == id


def edit_the_word(user):
    go(user, "river.2")
    user.select("3")
    user.follow(["/", "#of | the"])
    user.select("3.2")
    user.follow(["T", ">DT", "M", "#NP “sea”", "Ctrl+Return"])


def test_what_a_merge_has_removed_is_put_back_and_that_can_be_undone(user, tmp_path):
    project = Project(tmp_path)
    project.write(ROWED, SANG)
    project.fix("river.1", *ADJUNCT)
    other = shutil.copytree(project.patches, tmp_path / "other")
    project.fix("river.1", "--undo", patches=other)
    run("merge", other, project.patches, "-o", project.patches)
    choose(user.open("river.2", project.source), "restore")
    (line,) = user.window.picker.list.texts()
    assert line.startswith("river.1 merge 1 role PP@5-6 adjunct")
    user.press("Return")
    assert (user.sees("rowed"), user.saved()) == (TRANSITIVE, ["role PP@5-6 adjunct"])
    choose(user, "restore")
    assert "No merge has removed anything" in user.message
    user.press("Ctrl+Z")
    assert user.saved() == []


def test_from_assigning_to_a_rebuilt_release(user, tmp_path):
    project = Project(tmp_path)
    project.write(ROWED, OFTHE, SANG, SLEPT)
    user.open("river.1", project.source)
    user.answer("Q", "all")
    dialog = choose(user, "assign")
    dialog.names.setText("first, second")
    dialog.overlap.setValue(100)
    dialog.button.click()
    settle(user)

    work_as(user, project, "first")
    go(user, "river.1")
    user.select("PP@5-6")
    user.press("R", "Ctrl+Return")
    edit_the_word(user)
    go(user, "river.3")
    user.press("Ctrl+Return")

    work_as(user, project, "second")
    go(user, "river.1")
    assert user.sees("on") == "PP/NP", "the other's correction is not shown"
    user.press("Ctrl+Return")
    edit_the_word(user)
    go(user, "river.3")
    user.press("Ctrl+Return")

    user.open("river.4", project.source)
    user.window.preferences.annotator = user.document.workspace.annotator = "judge"
    choose(user, "merge")
    settle(user)
    choose(user, "judge")
    settle(user)
    assert (user.window.queue.ids, user.document.id) == (["river.1"], "river.1")
    sides = [side.by for side in user.document.outcome.sides]
    user.press(str(sides.index("first") + 1), "Ctrl+Return")
    (record,) = user.on_disk("river.1").patch.adjudications
    assert (record.by, record.sides[record.choice].annotators) == ("judge", "first")

    export = confirm(user, choose(user, "release"), train="rest")
    export.folder.setText(str(project.out))
    export.only_accepted.setChecked(True)
    confirm(user, export, Exporter)
    assert (project.out / "parts/train.ids").read_text().split() == [
        f"river.{n}" for n in (1, 2, 3)
    ]
    assert project.category("river.1", "rowed") == TRANSITIVE
    assert project.category("river.2", "the") == "NP[nb]/N"
    rows = map(json.loads, (project.out / "status.jsonl").read_text().splitlines())
    assert [sorted(row.get("accepted", ())) for row in rows] == [
        ["first", "judge"],
        ["first", "second"],
        ["first", "second"],
        [],
    ]

    confirm(user, choose(user, "pack"), Releaser).reject()
    elsewhere = tmp_path / "elsewhere"
    folders = {
        "Pack": shutil.copytree(tmp_path / "out-pack", elsewhere / "pack"),
        "Treebank": shutil.copytree(project.source, elsewhere / "treebank"),
        "Export": elsewhere / "rebuilt",
    }
    found = confirm(user.launch(), choose(user, "check-release"), Releaser, **folders)
    assert "files match" in found.verdict.text()
    found.reject()
    assert files_of(elsewhere / "rebuilt") == files_of(project.out)
