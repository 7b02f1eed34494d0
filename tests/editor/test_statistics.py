import json

import pytest
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFileDialog

from ccgforge_editor.views.theme import theme_of
from ccgforge_resources import SAMPLE
from project import run


def counted(user):
    user.press("Shift+T")
    panel = user.window.panels["Statistics"]
    panel.job.wait()
    return panel


def click_row(user, table, text):
    item = table.topLevelItem(next(i for i, row in enumerate(table.texts()) if text in row))
    table.scrollToItem(item)
    user.click_at(table.viewport().mapTo(user.window, table.visualItemRect(item).center()))


def save(user, panel, path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
    user.click_at(panel.save.mapTo(user.window, panel.save.rect().center()))
    panel.job.wait()


def test_the_figures_and_the_report_are_those_of_the_command(user, monkeypatch):
    user.open("story_02.4", SAMPLE).select("4")
    user.press("R")
    panel, out = counted(user), user.folder / "out"
    user.qtbot.keyClicks(panel.test, "story_05\r")
    panel.job.wait()
    run("convert", SAMPLE, "--patches", user.patches, "-o", out)
    printed = json.loads(run("stats", out, "--test", "story_05", "--json").stdout)
    assert panel.findings.as_json() == printed
    run("stats", out, "--test", "story_05", "--html", user.folder / "command.html")
    save(user, panel, user.folder / "editor.html", monkeypatch)
    assert (user.folder / "editor.html").read_text() == (user.folder / "command.html").read_text()


def test_a_click_on_a_row_opens_its_sentences(user):
    panel = counted(user.open())
    click_row(user, panel.contents, "Commonest lexical categories")
    click_row(user, panel.figures, "NP[nb]/N")
    assert user.window.queue.ids[0] == user.document.id == "tale.1"
    assert "tale.6" in user.window.queue.ids
    assert "tale.2" not in user.window.queue.ids
    click_row(user, panel.contents, "Coverage")
    click_row(user, panel.figures, "failed")
    assert "tale.9" in user.window.queue.ids
    assert user.document.result.status == "failed"
    assert panel.isVisible()


def test_the_keys_open_a_row(user):
    counted(user.open("tale.2"))
    user.press("Tab", "Home", "Return", "N")
    assert user.window.queue.filter.value == "Coverage: converted"
    assert user.document.id == "tale.2"


def test_a_correction_here_or_on_disk_outdates_the_figures(user):
    panel = counted(user.open("tale.2"))
    user.press("X")
    assert "out of date" in panel.summary.text()
    assert not any("excluded" in row for row in panel.figures.texts())
    counted(user)
    assert "out of date" not in panel.summary.text()
    assert "excluded 1 10.00 open 1 sentence" in panel.figures.texts()
    user.colleague().apply("tale.1", *user.document.outcome.operations)
    user.window.scan.look_at_disk()
    assert "out of date" in panel.summary.text()
    user.press("Ctrl+Left", "Ctrl+Right")
    panel.job.wait()
    assert "excluded 2 20.00 open 2 sentences" in panel.figures.texts()


def test_growth_is_plotted(user):
    panel = counted(user.open())
    click_row(user, panel.contents, "Growth of rule types")
    assert panel.plot.endings[0] == f"all: {panel.findings.figures['rule_types']}"
    image, curve = panel.plot.grab().toImage(), QColor(theme_of(panel.palette()).accent)
    assert any(image.pixelColor(image.width() // 2, y) == curve for y in range(image.height()))


def test_a_corpus_with_no_derivation_has_figures_too(user):
    user.source.write_text("(S (NP-SBJ (PRP It)) (VP (VBD broke) (. .))")
    panel = counted(user.open())
    assert panel.figures.texts() == ["failed 1 100.00 open 1 sentence"]
    user.press("End")
    assert not panel.plot.grab().isNull()
    assert panel.plot.endings[0] == "all: 0"


def test_a_part_that_names_nothing_is_explained(user):
    panel = counted(user.open())
    user.qtbot.keyClicks(panel.train, "02-21\r")
    panel.job.wait()
    assert "names no sentences" in panel.summary.text()


@pytest.mark.parametrize(("name", "cause"), [("tale.mrg", ".html"), ("no/a.html", "cannot be")])
def test_a_report_that_is_refused_harms_nothing(user, monkeypatch, name, cause):
    before = user.source.read_text()
    save(user, counted(user.open()), user.folder / name, monkeypatch)
    assert cause in user.message
    assert user.source.read_text() == before
